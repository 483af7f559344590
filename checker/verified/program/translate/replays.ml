(* The replays of a certificate, each with its steps, ready for the search to take. *)

open Verdict

type pair = Steps.shifted * Steps.shifted
type replay = { pair : pair; combination : Verified.combination; mutable is_due : bool }
type t = (string, replay) Hashtbl.t

let key (pair : pair) : string = Marshal.to_string pair [ No_sharing ]

let describe ((f, h) : pair) : string =
  let side ({ fact; shift } : Steps.shifted) =
    let axis images = String.concat "," (List.map (fun i -> string_of_int (i + 1)) (Array.to_list images)) in
    let images = String.concat "; " (List.map axis (Array.to_list shift)) in
    Printf.sprintf "b%d%s" (fact + 1) (if shift = [||] then "" else " under (" ^ images ^ ")") in
  Printf.sprintf "the pair %s and %s" (side f) (side h)

(* Version 1 lists its replays by their elements, and then by their words. *)
let rank ((f, h) : pair) : int * int * (bool * bool) list =
  let digits g g' =
    List.map (fun i -> (Array.mem i g', Array.mem i g)) (List.sort_uniq compare (Array.to_list (Array.append g g'))) in
  (f.fact, h.fact, List.concat (Array.to_list (Array.map2 digits f.shift h.shift)))

let of_table (basis : Facts.t) (add : pair -> Steps.combination -> unit) ((table, pairs) : Steps.row list * pair list) =
  let x = Division.matrix basis.ring in
  let element shifted = (Facts.look_up basis shifted).polynomial in
  let row (source : Steps.row) = Division.row x source (element source.shifted) in
  let table = Division.table x (To_coq.map row table) in
  let keyed = To_coq.map (fun row -> (Polynomial.key basis.ring (Division.lead x row), row)) table in
  let replay ((f, h) : pair) =
    let lead (side : Steps.shifted) = Variable.renamed (Variable.image side.shift) (Polynomial.lead (element side)) in
    let multiple own other = row { shifted = own; multiplier = Variable.cofactor (lead other) (lead own) } in
    let leading side = fst (List.hd (element side)) in
    let of_f = multiple f h in
    let lcm = Polynomial.key basis.ring (Division.lead x of_f) in
    let rec below rows = match rows with (key, _) :: rest when key >= lcm -> below rest | _ -> To_coq.map snd rows in
    (* If something is left, the checker refuses these steps. *)
    let scale, steps, _ = Division.divide x [ (leading h, of_f); (Z.neg (leading f), multiple h f) ] (below keyed) in
    add (f, h) { scale = Z.neg scale; steps } in
  List.iter replay pairs

let of_certificate (ring : Ring.t) (basis : Polynomial.t list) (given : Certificate.replays) : t =
  let facts = Facts.of_premises ring basis in
  let replays = Hashtbl.create 1024 in
  let add pair combination =
    if Hashtbl.mem replays (key pair) then reject "%s is replayed twice" (describe pair);
    Hashtbl.add replays (key pair) { pair; combination = To_coq.combination combination; is_due = false } in
  (match given with
   | In_tables tables -> List.iter (of_table facts add) tables
   | With_steps list ->
     List.iter (fun (pair, steps) -> at (describe pair) (fun () -> add pair (Facts.combination facts steps))) list;
     require (Ring.ascends (To_coq.map (fun (pair, _) -> rank pair) list)) "the replays are out of order");
  replays

(* The combination for the S-polynomial of a representative, with its two sides in either order. *)
let take (replays : t) (f : Steps.shifted) (h : Steps.shifted) : Verified.combination =
  let rank (side : Steps.shifted) = (side.fact, List.map Array.to_list (Array.to_list side.shift)) in
  let is_swapped = rank h < rank f in
  let pair = if is_swapped then (h, f) else (f, h) in
  match Hashtbl.find_opt replays (key pair) with
  | _ when f = h -> { scale = Z.one; steps = [] }
  | None -> reject "%s: its replay is missing" (describe pair)
  | Some replay ->
    replay.is_due <- true;
    if is_swapped then { replay.combination with scale = Z.neg replay.combination.scale } else replay.combination

let require_all_due (replays : t) : unit =
  let check _ replay = if not replay.is_due then reject "%s: its replay is not due" (describe replay.pair) in
  Hashtbl.iter check replays
