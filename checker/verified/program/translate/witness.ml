(* Turns a certificate into the statement and the witness that the checker in Coq takes. *)

open Verdict

(* A stage whose basis has been dealt with. *)
type finished = {
  given : Polynomial.t list;
  groebner : Verified.groebner;
  from_given : Facts.derivation;
  survivors : Polynomial.t list;
}

let given_in (r : Ring.t) (p : Opening.presentation) : Polynomial.t list =
  Ring.must_agree p.variables (Opening.all r);
  Closed_list.of_polynomials r Inc p.polynomials

let finish (p : Opening.presentation) ({ stage_ring = r; basis; ideal; replays; _ } : Certificate.stage) : finished =
  let given = given_in r p in
  require (not (List.mem [] basis)) "an element of the basis is 0";
  List.iter (fun b -> Divisors.note r (fst (List.hd b))) basis;
  let from_given = at "basis elements" (fun () -> Facts.derive r given ideal.lemmas basis ideal.of_elements) in
  let to_given = at "generators" (fun () -> Facts.directly r basis given ideal.of_generators) in
  let groebner : Verified.groebner =
    { basis = To_coq.expressions basis; from_given = Facts.to_coq from_given; to_given = Facts.to_coq to_given;
      trees = Cover.trees r basis replays } in
  { given; groebner; from_given; survivors = List.filter (Polynomial.is_kept r) basis }

(* A closed list that generates the survivors, their derivation, and the evidence for both inclusions. *)
let generated_by (symmetry : Verified.symmetry) (stage : Certificate.stage) (f : finished)
    ((generators, proof) : Certificate.generator list * Certificate.equality)
    : Polynomial.t list * Facts.derivation * Verified.generation =
  at "generated_by" (fun () ->
    let r = stage.stage_ring in
    let closed = Closed_list.close r symmetry generators in
    require (List.for_all (Polynomial.is_kept r) closed) "it has an eliminated variable";
    let d = Facts.derive r closed proof.lemmas f.survivors proof.of_elements in
    let from_basis = Facts.to_coq (Facts.directly r stage.basis closed proof.of_generators) in
    (closed, d, { Verified.generating = To_coq.expressions closed; from_basis; to_survivors = Facts.to_coq d }))

let stage (symmetry : Verified.symmetry) (p : Opening.presentation) (stage : Certificate.stage)
    : Opening.presentation * Verified.stage =
  let f = finish p stage in
  let itself places =
    let proof place : Steps.combination = { scale = Z.one; steps = [ (Z.one, Facts.unshifted place) ] } in
    Facts.to_coq { stated = []; proofs = List.map proof places } in
  let polynomials, leaves =
    match stage.leaves with
    | Some claimed -> let closed, _, generation = generated_by symmetry stage f claimed in (closed, generation)
    | None ->
      let place i b = if Polynomial.is_kept stage.stage_ring b then [ i ] else [] in
      ( f.survivors,
        { generating = To_coq.expressions f.survivors; from_basis = itself (List.concat (List.mapi place stage.basis));
          to_survivors = itself (List.mapi (fun i _ -> i) f.survivors) } ) in
  ( { variables = Opening.kept stage.stage_ring; polynomials },
    { stage_ring = To_coq.declaration stage.stage_ring; given = To_coq.expressions f.given; stage_basis = f.groebner;
      leaves } )

type claims = (Verified.claim * Verified.evidence) list

let about_generators (claim : Certificate.claim) (last : Certificate.stage) (f : finished) ~(has_stages : bool)
    : claims =
  let r = claim.ring in
  let for_each_n generators closed d generation : claims =
    match Each_n.evidence r claim.symmetry closed f.survivors d generation with
    | Some (from, evidence) -> [ (GeneratedForEachN (To_coq.nat from, To_coq.generators r generators), evidence) ]
    | None -> [] in
  match last.leaves with
  | Some ((generators, _) as claimed) ->
    let closed, d, generation = generated_by claim.symmetry last f claimed in
    for_each_n generators closed d generation @ [ (GeneratedBy (To_coq.generators r generators), Generates generation) ]
  | None when claim.kernel_of = None && claim.nonzero = [] && r.eliminate = 0 && not has_stages ->
    for_each_n claim.generators f.given f.from_given
      { generating = To_coq.expressions f.given; from_basis = f.groebner.to_given;
        to_survivors = f.groebner.from_given }
  | None -> []

let about_basis (claim : Certificate.claim) (f : finished) : claims =
  let is_squarefree b = List.for_all (fun (_, e) -> e = 1) (Variable.powers (Polynomial.lead b)) in
  let provided condition (claim : Verified.claim) = if condition then [ (claim, Verified.Evident) ] else [] in
  let is_kernel = claim.kernel_of <> None in
  provided is_kernel Prime
  @ provided (is_kernel || List.for_all is_squarefree f.survivors) Radical
  @ provided true (Basis f.groebner.basis)
  @ provided (claim.ring.eliminate > 0) (EliminatedBasis (To_coq.expressions f.survivors))

let non_member (r : Ring.t) (basis : Polynomial.t list)
    ((p, (remainder, proof)) : Polynomial.t * (Polynomial.t * Steps.combination)) : Verified.claim * Verified.evidence =
  require (remainder <> []) "the remainder is zero";
  Divisors.note r (fst (List.hd remainder));
  Divisors.note r proof.scale;
  (* The theorem needs this of the leading term alone, and the format asks it of all. *)
  let reduces b (_, m) = Verified.may_divide [] (To_coq.monomial (Polynomial.lead b)) (To_coq.monomial m) in
  require (not (List.exists (fun b -> List.exists (reduces b) remainder) basis))
    "a shift of the basis reduces the remainder";
  let d = Facts.directly r basis [ p ] [ { proof with scale = Z.one } ] in
  (NonMember (To_coq.expression p), Leaves (proof.scale, To_coq.expression remainder, Facts.to_coq d))

(* Each member gets those lemmas of the derivation that it needs. *)
let members (premises : Polynomial.t list) (members : Polynomial.t list) (d : Facts.derivation) : claims =
  let member p proof =
    let own = Facts.pruned (List.length premises) (List.rev d.stated) [ proof ] in
    (Verified.Member (To_coq.expression p), Verified.Derived (Facts.to_coq own)) in
  List.map2 member members d.proofs

let of_certificate (certificate : Certificate.t) : Verified.statement * Verified.witness =
  let claim = certificate.claim in
  let r = claim.ring in
  let first, start = Opening.of_certificate certificate in
  let stages, given, last_basis, claims =
    match certificate.proof with
    | Members_alone { in_ring; rounds; of_members } ->
      let given = given_in in_ring first in
      let d = Facts.derive in_ring given (Rounds rounds) claim.members of_members in
      ([], given, None, members given claim.members d)
    | With_basis { stages; last; of_members; of_non_members } ->
      let numbered (p, number) s =
        let next, converted = at (Printf.sprintf "stage %d" number) (fun () -> stage claim.symmetry p s) in
        ((next, number + 1), converted) in
      let (p, _), stages = List.fold_left_map numbered (first, 1) stages in
      let f = finish p last in
      let divisions = Certificate.combine "proofs of non-members" claim.non_members of_non_members in
      ( stages, f.given, Some f.groebner,
        about_generators claim last f ~has_stages:(stages <> []) @ about_basis claim f
        @ at "members" (fun () ->
          members last.basis claim.members (Facts.directly r last.basis claim.members of_members))
        @ at "non-members" (fun () -> List.map (non_member r last.basis) divisions) ) in
  let ideal_of : Verified.source =
    match claim.kernel_of with
    | Some map -> Kernel (To_coq.rules map.images)
    | None -> Generated (To_coq.generators r claim.generators, To_coq.expressions claim.nonzero) in
  ( { characteristic = r.modulus; invertible = Divisors.product (); ring = To_coq.declaration r;
      closure = claim.symmetry; ideal_of; claims = List.map fst claims },
    { start; stages; last_given = To_coq.expressions given; last_basis; for_claims = List.map snd claims } )
