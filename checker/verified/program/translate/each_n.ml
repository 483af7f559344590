(* Finds from which n on the statement for each n follows from a derivation, if it does. *)

let is_as_wide (r : Ring.t) (p : Polynomial.t) (m : Variable.monomial) : bool =
  Variable.widths r.axes (Variable.subscripts_of m) = Polynomial.widths r p

(* The reaches of the lemmas, and of the elements. *)
let reaches (r : Ring.t) (symmetry : Verified.symmetry) (closed : Polynomial.t list) (d : Facts.derivation)
    : int array list * int array list =
  let facts = Hashtbl.create 64 in
  let add p reach = Hashtbl.add facts (Hashtbl.length facts) (Polynomial.widths r p, reach) in
  List.iter (fun p -> add p (Polynomial.widths r p)) closed;
  let after (_, ({ shifted; _ } : Steps.row)) =
    let widths, reach = Hashtbl.find facts shifted.fact in
    let top a bound = if bound = 0 then 0 else Variable.image shifted.shift (a + 1) (bound - 1) + 1 in
    Array.mapi (fun a own -> if symmetry = Inc then top a own else max own (top a widths.(a))) reach in
  let needed (c : Steps.combination) =
    List.fold_left (fun most step -> Array.map2 max most (after step)) (Array.make r.axes 0) c.steps in
  let of_lemmas = To_coq.map (fun (p, proof) -> let reach = needed proof in add p reach; reach) d.stated in
  (of_lemmas, To_coq.map needed d.proofs)

let evidence (r : Ring.t) (symmetry : Verified.symmetry) (closed : Polynomial.t list) (elements : Polynomial.t list)
    (d : Facts.derivation) (generation : Verified.generation) : (int * Verified.evidence) option =
  if r.axes = 0 then None
  else if List.for_all (fun p -> List.for_all (fun (_, m) -> is_as_wide r p m) p) closed then
    Some (1, Generates generation)
  else if not (List.for_all (fun b -> is_as_wide r b (Polynomial.lead b)) elements) then None
  else
    let of_lemmas, of_elements = reaches r symmetry closed d in
    let beyond_width b reach =
      let on_axis width reach = if reach > width then reach else 0 in
      Array.fold_left max 0 (Array.map2 on_axis (Polynomial.widths r b) reach) in
    let from = List.fold_left max 0 (List.map2 beyond_width elements of_elements) in
    let convert = To_coq.map To_coq.numbers in
    if from > 0 && symmetry = Inc then None
    else Some (max from 1, GeneratesWithin (generation, convert of_lemmas, convert of_elements))
