(* Reads steps, and what is made of them: combinations, tables and rounds. *)

open Verdict

type shifted = { fact : int; shift : Variable.shift }
type row = { shifted : shifted; multiplier : Variable.monomial }
type step = Z.t * row
type combination = { scale : Z.t; steps : step list }

(* The ring of a round has the order of the round. *)
type round = { ring : Ring.t; table : row list; starts : step list list; forget : int list }

type 'a numbered = { by_number : (int, 'a) Hashtbl.t; written : (string, unit) Hashtbl.t }

(* One stretch of a file, with its numbering. *)
type reader = { r : Ring.t; shifteds : shifted numbered; multipliers : Variable.monomial numbered }

let reader (r : Ring.t) : reader =
  let fresh () = { by_number = Hashtbl.create 64; written = Hashtbl.create 64 } in
  { r; shifteds = fresh (); multipliers = fresh () }

let numbered (table : 'a numbered) (read : Cbor.t -> 'a) (value : Cbor.t) : 'a =
  match value with
  | List _ ->
    let item = read value in
    let spelling = Marshal.to_string value [ No_sharing ] in
    require (not (Hashtbl.mem table.written spelling)) "an item is written out twice";
    Hashtbl.add table.written spelling ();
    Hashtbl.add table.by_number (Hashtbl.length table.by_number) item;
    item
  | _ -> (
    match Hashtbl.find_opt table.by_number (Cbor.natural value) with
    | Some item -> item
    | None -> reject "a number refers to nothing")

let shifted (s : reader) : Cbor.t -> shifted =
  let image value = if Ring.index value = 0 then reject "a shift is not increasing" else Ring.index value - 1 in
  numbered s.shifteds (fun value ->
    match Cbor.items value with
    | fact :: axes when List.length axes = s.r.axes ->
      { fact = Cbor.natural fact; shift = Array.of_list (List.map (fun a -> Array.of_list (Cbor.list image a)) axes) }
    | _ -> reject "a shift does not have a list for each axis")

let row (s : reader) (fact : Cbor.t) (multiplier : Cbor.t) : row =
  { shifted = shifted s fact; multiplier = numbered s.multipliers (Polynomial.monomial s.r) multiplier }

let steps (s : reader) (items : Cbor.t list) : step list =
  let rec loop read = function
    | [] -> List.rev read
    | fact :: c :: multiplier :: rest -> loop ((Polynomial.coefficient s.r c, row s fact multiplier) :: read) rest
    | _ -> reject "a step has three items" in
  loop [] items

let in_twos (read : Cbor.t -> Cbor.t -> 'a) (value : Cbor.t) : 'a list =
  let rec loop found = function
    | [] -> List.rev found
    | a :: b :: rest -> loop (read a b :: found) rest
    | _ -> reject "expected groups of two items" in
  loop [] (Cbor.items value)

let combination (s : reader) (value : Cbor.t) : combination =
  match Cbor.items value with
  | scale :: rest -> { scale = Polynomial.coefficient s.r scale; steps = steps s rest }
  | [] -> reject "a combination has no scale"

let pair (s : reader) (f : Cbor.t) (h : Cbor.t) : shifted * shifted =
  let f = shifted s f in
  (f, shifted s h)

let replay (s : reader) (value : Cbor.t) : (shifted * shifted) * combination =
  match Cbor.items value with
  | [ f; h; steps ] -> let pair = pair s f h in (pair, combination s steps)
  | _ -> reject "a replay has three items"

let table_with_pairs (s : reader) (value : Cbor.t) : row list * (shifted * shifted) list =
  let table, pairs = Cbor.pair value in
  let table = in_twos (row s) table in
  (table, Cbor.non_empty (in_twos (pair s) pairs))

let round (s : reader) (value : Cbor.t) : round =
  match Cbor.items value with
  | [ order; eliminate; table; starts; forget ] ->
    let ring = { s.r with order = Some (Cbor.one_of Ring.orders order); eliminate = Cbor.natural eliminate } in
    require (ring.eliminate <= Array.length ring.classes) "too many eliminated classes";
    let table = in_twos (row s) table in
    let starts = Cbor.non_empty (Cbor.list (fun start -> steps s (Cbor.items start)) starts) in
    let forget = Cbor.list Cbor.natural forget in
    require (Ring.ascends forget) "the facts to forget are out of order";
    { ring; table; starts; forget }
  | _ -> reject "a round has five items"

(* Byte strings, each of which holds a list with a numbering of its own. *)
let parts (r : Ring.t) (read : reader -> Cbor.t -> 'a) (value : Cbor.t) : 'a list =
  let part : Cbor.t -> 'a list = function
    | Bytes bytes -> Cbor.non_empty (Cbor.list (read (reader r)) (Cbor.last_item { bytes; at = 0 }))
    | _ -> reject "expected a byte string" in
  List.concat_map part (Cbor.items value)
