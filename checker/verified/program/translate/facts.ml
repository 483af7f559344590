(* Turns lemmas and rounds into a derivation, in which every lemma is stated with its combination. *)

open Verdict

(* A fact as the certificate knows it. [place] is its number in the derivation, which has further lemmas. *)
type fact = { polynomial : Polynomial.t; widths : int array; place : int }

type t = {
  ring : Ring.t;
  numbered : (int, fact) Hashtbl.t;
  mutable places : int;
  mutable lemmas : (Polynomial.t * Steps.combination) list;  (* the last comes first *)
}

type derivation = { stated : (Polynomial.t * Steps.combination) list; proofs : Steps.combination list }

let number (facts : t) (polynomial : Polynomial.t) (place : int) : unit =
  let fact = { polynomial; widths = Polynomial.widths facts.ring polynomial; place } in
  Hashtbl.add facts.numbered (Hashtbl.length facts.numbered) fact

let of_premises (ring : Ring.t) (premises : Polynomial.t list) : t =
  let facts = { ring; numbered = Hashtbl.create 64; places = List.length premises; lemmas = [] } in
  List.iteri (fun place p -> number facts p place) premises;
  facts

let look_up (facts : t) ({ fact; shift } : Steps.shifted) : fact =
  match Hashtbl.find_opt facts.numbered fact with
  | None -> reject "a step uses a fact that is not at hand"
  | Some found ->
    let acts width images = Array.length images = width && Ring.ascends (Array.to_list images) in
    require (Array.for_all2 acts found.widths shift) "a shift is not increasing on all indices of its polynomial";
    found

let unshifted (place : int) : Steps.row = { shifted = { fact = place; shift = [||] }; multiplier = [||] }
let placed (row : Steps.row) (fact : fact) : Steps.row = { row with shifted = { row.shifted with fact = fact.place } }

(* The same combination in the numbering of the derivation. A fact that has been forgotten adds nothing. *)
let combination (facts : t) ({ scale; steps } : Steps.combination) : Steps.combination =
  let step (c, (row : Steps.row)) =
    let fact = look_up facts row.shifted in
    if fact.polynomial = [] then None else Some (c, placed row fact) in
  Divisors.note facts.ring scale;
  { scale; steps = List.filter_map step steps }

let state (facts : t) (p : Polynomial.t) (proof : Steps.combination) : int =
  facts.lemmas <- (p, proof) :: facts.lemmas;
  facts.places <- facts.places + 1;
  facts.places - 1

let run (facts : t) ({ ring; table; starts; forget } : Steps.round) : unit =
  let x = Division.matrix ring in
  let sorted = Hashtbl.create 64 in
  let row (source : Steps.row) =
    let fact = look_up facts source.shifted in
    let number = source.shifted.fact in
    if not (Hashtbl.mem sorted number) then Hashtbl.add sorted number (Polynomial.sum ring fact.polynomial);
    Division.row x (placed source fact) (Hashtbl.find sorted number) in
  let table = Division.table x (To_coq.map row table) in
  let lemma dividend (scale, steps, remainder) =
    let content, p = Division.normalised ring remainder in
    let own (c, (row : Division.row)) = if row.terms = [||] then None else Some (Z.mul scale c, row.source) in
    Divisors.note ring content;
    let place = state facts p { scale = content; steps = List.filter_map own dividend @ steps } in
    (p, Division.row x (unshifted place) p) in
  let forwards earlier start =
    let dividend = To_coq.map (fun (c, source) -> (c, row source)) start in
    let divisors = List.rev_append (List.rev table) (List.rev_map snd earlier) in
    lemma dividend (Division.divide x dividend divisors) :: earlier in
  let backwards later (p, own) =
    match Division.divide x [ (Z.one, own) ] (List.map snd later) with
    | _, [], _ -> (p, own) :: later
    | division -> lemma [ (Z.one, own) ] division :: later in
  let lemmas = List.fold_left backwards [] (List.fold_left forwards [] starts) in
  List.iter (fun (p, (row : Division.row)) -> number facts p row.source.shifted.fact) lemmas;
  let forget_fact number =
    require (Hashtbl.mem facts.numbered number) "an unknown fact is forgotten";
    Hashtbl.replace facts.numbered number { polynomial = []; widths = Array.make ring.axes 0; place = 0 } in
  List.iter forget_fact forget

(* Drops the lemmas that no goal needs. The checker would only spend time on them. *)
let pruned (premises : int) (lemmas_backwards : (Polynomial.t * Steps.combination) list)
    (proofs : Steps.combination list) : derivation =
  let count = premises + List.length lemmas_backwards in
  let is_needed = Array.init count (fun place -> place < premises) in
  let mark (c : Steps.combination) =
    List.iter (fun (_, (row : Steps.row)) -> is_needed.(row.shifted.fact) <- true) c.steps in
  List.iter mark proofs;
  List.iteri (fun i (_, proof) -> if is_needed.(count - 1 - i) then mark proof) lemmas_backwards;
  let places = Array.make (count + 1) 0 in
  Array.iteri (fun place needed -> places.(place + 1) <- places.(place) + Bool.to_int needed) is_needed;
  let renumbered (c : Steps.combination) : Steps.combination =
    let step (c, (row : Steps.row)) =
      (c, { row with shifted = { row.shifted with fact = places.(row.shifted.fact) } }) in
    { c with steps = To_coq.map step c.steps } in
  let needed = List.filteri (fun i _ -> is_needed.(count - 1 - i)) lemmas_backwards in
  { stated = List.rev_map (fun (p, c) -> (p, renumbered c)) needed; proofs = To_coq.map renumbered proofs }

let derive (ring : Ring.t) (premises : Polynomial.t list) (lemmas : Certificate.lemmas) (goals : Polynomial.t list)
    (proofs : Steps.combination list) : derivation =
  let facts = of_premises ring premises in
  let numbered what work = List.iteri (fun i item -> at (Printf.sprintf "%s %d" what (i + 1)) (fun () -> work item)) in
  (match lemmas with
   | Stated lemmas ->
     numbered "lemma" (fun (p, proof) -> number facts p (state facts p (combination facts proof))) lemmas
   | Rounds rounds -> numbered "round" (run facts) rounds);
  let proofs = To_coq.map (fun (_, proof) -> combination facts proof) (Certificate.combine "proofs" goals proofs) in
  let derivation = pruned (List.length premises) facts.lemmas proofs in
  (match lemmas with
   | Stated lemmas -> require (List.compare_lengths lemmas derivation.stated = 0) "a lemma is never used"
   | Rounds _ -> ());
  derivation

let directly (ring : Ring.t) (premises : Polynomial.t list) (goals : Polynomial.t list)
    (proofs : Steps.combination list) : derivation =
  derive ring premises (Rounds []) goals proofs

let to_coq ({ stated; proofs } : derivation) : Verified.derivation =
  { lemmas = To_coq.map (fun (p, c) -> (To_coq.expression p, To_coq.combination c)) stated;
    proofs = To_coq.map To_coq.combination proofs }
