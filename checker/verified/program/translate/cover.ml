(* Searches for the trees of case distinctions that cover all pairs of a basis. *)

open Box

let nat = To_coq.nat

(* The codes of [Knowledge.v]. *)
let code_of_f (box : Box.t) (slot : int) : int = 2 * box.f.index.(slot)
let code_of_h (box : Box.t) (slot : int) : int = (2 * box.h.index.(slot)) + 1

let code (box : Box.t) (p : Chains.point) (position : int) : int =
  if p.of_f.(position) >= 0 then code_of_f box p.of_f.(position) else code_of_h box p.of_h.(position)

let by_axis (o : outline) (item : int -> int option) : Variable.shift =
  let slots = List.init (Array.length o.axis) Fun.id in
  let on_axis a _ = Array.of_list (List.filter_map item (List.filter (fun s -> o.axis.(s) = a + 1) slots)) in
  Array.mapi on_axis o.widths

let branch (box : Box.t) (condition : condition) (holds : Verified.cases) (fails : Verified.cases) : Verified.cases =
  let inequality slot lower upper place : Verified.inequality =
    { axis = nat box.h.axis.(slot); lower = nat lower; upper = nat upper; strict = place land 1 = 0 } in
  let coded (o : outline) factor parity =
    To_coq.variable (Variable.moved (fun _ i -> (2 * i) + parity) o.lead.(factor).variable) in
  match condition with
  | At_least (slot, place) -> IfLess (inequality slot (2 * ((place - 1) / 2)) (code_of_h box slot) place, holds, fails)
  | At_most (slot, place) -> IfLess (inequality slot (code_of_h box slot) (2 * (place / 2)) place, holds, fails)
  | Different (x, y) -> IfSame (coded box.f x 0, coded box.h y 1, fails, holds)

let chain (box : Box.t) (p : Chains.point) ({ element = k; at; spare_of_f; spare_of_h; _ } : Chains.t)
    : Verified.cases =
  let codes = by_axis k (fun slot -> if k.is_leading.(slot) then Some (code box p at.(slot)) else None) in
  let spare (side : outline) = Option.map (fun factor -> To_coq.variable side.lead.(factor).variable) in
  Chain (nat k.number, To_coq.images codes, spare box.f spare_of_f, spare box.h spare_of_h)

let replay (replays : Replays.t) (box : Box.t) (p : Chains.point) : Verified.cases =
  let shifted (o : outline) at : Steps.shifted =
    { fact = o.number; shift = by_axis o (fun slot -> Some (at.(slot) - p.first.(o.axis.(slot) - 1))) } in
  let f = shifted box.f p.f_at and h = shifted box.h p.h_at in
  let ends = Array.append p.first [| Array.length p.of_f |] in
  let codes = Array.mapi (fun a first -> Array.init (ends.(a + 1) - first) (fun i -> code box p (first + i))) p.first in
  Replay (To_coq.images codes, To_coq.images f.shift, To_coq.images h.shift, Replays.take replays f h)

let block ~(is_ordered : bool) (elements : outline array) (replays : Replays.t) (f : outline) (h : outline)
    : Verified.cases =
  let with_each_of_h x = List.init (Array.length h.lead) (fun y -> (x, y)) in
  let overlaps = List.concat (List.init (Array.length f.lead) with_each_of_h) in
  let rec cover box : Verified.cases =
    if is_empty box then Absurd
    else if List.exists (fun (x, y) -> are_same box x y) overlaps then with_overlap box
    else under box (List.map (fun (x, y) -> Different (x, y)) overlaps) (fun () : Verified.cases -> Coprime)
  and with_overlap box =
    let p = Chains.point box in
    match Chains.find ~is_ordered elements box p with
    | Some found -> under box found.conditions (fun () -> chain box p found)
    | None ->
      let at_place slot place = [ At_least (slot, place); At_most (slot, place) ] in
      under box (List.concat (List.rev (List.mapi at_place (Array.to_list p.places)))) (fun () -> replay replays box p)
  (* The reason holds where all conditions do. The parts in which one fails are covered anew. *)
  and under box conditions reason =
    match conditions with
    | [] -> reason ()
    | condition :: rest when is_known box condition -> under box rest reason
    | condition :: rest ->
      let holds, fails = split box condition in
      branch box condition (under holds rest reason) (cover fails) in
  cover (whole f h)

let trees (r : Ring.t) (basis : Polynomial.t list) (given : Certificate.replays) : Verified.cases list list =
  let is_ordered = match given with In_tables _ -> true | With_steps _ -> false in
  let elements = Array.of_list (List.mapi (outline r) basis) in
  let replays = Replays.of_certificate r basis given in
  let row (f : outline) = List.init (f.number + 1) (fun h -> block ~is_ordered elements replays f elements.(h)) in
  let trees = List.map row (Array.to_list elements) in
  Replays.require_all_due replays;
  trees
