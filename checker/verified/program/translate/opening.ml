(* The first presentation of a statement's ideal, and the evidence for it. *)

open Verdict

(* The gapless variables of a presentation, in some ring, and its polynomials. *)
type presentation = { variables : Ring.t * Variable.t list; polynomials : Polynomial.t list }

let all (r : Ring.t) : Ring.t * Variable.t list = (r, r.gapless)
let kept (r : Ring.t) : Ring.t * Variable.t list = (r, Ring.kept r)
let term (m : Variable.monomial) : Polynomial.t = [ (Z.one, m) ]

(* Returns each new variable with what it inverts. *)
let saturated (plan : Certificate.plan) (p : presentation) (nonzero : Polynomial.t list)
    : presentation * (Variable.t * Polynomial.t) list =
  match (nonzero, plan.inverses) with
  | [], None -> (p, [])
  | _ :: _, Some (r, variables) ->
    Ring.must_agree (kept r) p.variables;
    require (not (List.exists (Ring.is_kept r) variables)) "an inverse is not a new variable";
    let classes = List.map (fun u -> List.hd (Ring.encoding r u)) variables in
    require (Ring.ascends classes) "the classes of the inverses do not ascend";
    let inverted = List.map (fun (f, u) -> (u, f)) (Certificate.combine "inverses" nonzero variables) in
    let inverting (u, f) = (Z.minus_one, [||]) :: List.map (fun (c, m) -> (c, Variable.times [| u |] m)) f in
    ({ variables = all r; polynomials = p.polynomials @ List.map inverting inverted }, inverted)
  | _ -> reject "inverses are due exactly if something is to be inverted"

(* The gapless variables behind the denominators, multiplied together where they have the same widths. *)
let denominators (r : Ring.t) (fractions : (Variable.monomial * Variable.monomial) list) : Polynomial.t list =
  let gapless = List.concat_map (fun (_, d) -> List.map Variable.gapless (Array.to_list d)) fractions in
  let widths (v : Variable.t) = Variable.widths r.axes v.subscripts in
  let product v = Variable.monomial (List.filter (fun w -> widths w = widths v) (List.sort_uniq compare gapless)) in
  Closed_list.of_polynomials r Inc (List.map (fun v -> term (product v)) gapless)

(* A variable d of a denominator has the inverse u * F / d, for a shift of one of the polynomials u * F - 1.
   Returns that inverse, and the row for that shift. Further indices of u go to [fresh] and beyond. *)
let inverse (r : Ring.t) (first_fact : int) (inverted : (Variable.t * Polynomial.t) list) (fresh : int -> int)
    (d : Variable.t) : Variable.monomial * Steps.shifted =
  let numbered = List.mapi (fun i (u, f) -> (first_fact + i, u, Polynomial.lead f)) inverted in
  let fact, (u : Variable.t), f = List.find (fun (_, _, f) -> Array.memq (Variable.gapless d) f) numbered in
  let image = Variable.placing fresh d in
  let shift = Array.mapi (fun a width -> Array.init width (image (a + 1))) (Variable.widths r.axes u.subscripts) in
  (Variable.cofactor (Variable.renamed image (Variable.times [| u |] f)) [| d |], { fact; shift })

(* With N / D for psi(phi(y)), the relation for y is (N - D y) / c, where c is their common factor. If U is the
   inverse of D, then y - N U = - U c (N - D y) / c - y (U D - 1), and U D - 1 is a telescoping sum. *)
let retracted (plan : Certificate.plan) ({ map_ring = r; images } : Certificate.map)
    (fractions : (Variable.monomial * Variable.monomial) list) : presentation * Verified.opening =
  let psi = Certificate.combine "fractions" (List.filter (fun t -> not (Ring.is_kept r t)) r.gapless) fractions in
  let all_of (n, d) = Variable.times n d in
  let check fraction =
    require (Array.for_all (Ring.is_kept r) (all_of fraction)) "the retraction has a variable of the target";
    let widths = Variable.widths r.axes (Variable.subscripts_of (all_of fraction)) in
    require (Array.for_all (fun width -> width <= 1000) widths) "the retraction is too wide" in
  List.iter check fractions;
  let product = List.fold_left (fun a b -> Polynomial.limit_degree (Array.length a); Variable.times a b) [||] in
  (* For each variable t of phi(y): the gapless one, and the shift that its fraction takes. *)
  let targets ((y : Variable.t), image) =
    let widths = Variable.widths r.axes y.subscripts in
    match image with
    | [ (c, m) ] when Z.equal c Z.one ->
      List.map (fun t -> (Variable.gapless t, Variable.placing (fun a -> widths.(a - 1)) t)) (Array.to_list m)
    | _ -> reject "a retraction needs a map whose images are monomials" in
  let sides rule =
    let shifted pick (t, image) = Variable.renamed image (pick (List.assq t psi)) in
    let side pick = product (List.map (shifted pick) (targets rule)) in
    (side fst, Variable.times (side snd) [| fst rule |]) in
  let relation rule =
    let n, dy = sides rule in
    [ (Z.one, Variable.cofactor n dy); (Z.minus_one, Variable.cofactor dy n) ] in
  let relations = List.map relation images in
  let presentation, inverted =
    saturated plan { variables = kept r; polynomials = relations } (denominators r fractions) in
  let inverses t =
    let fraction = List.assq t psi in
    let widths = Variable.widths r.axes (t.Variable.subscripts @ Variable.subscripts_of (all_of fraction)) in
    let of_variable d = (d, inverse r (List.length relations) inverted (fun a -> widths.(a - 1)) d) in
    List.map of_variable (Array.to_list (snd fraction)) in
  let back (t, (n, _)) = (t, term (product (n :: List.map (fun (_, (u, _)) -> u) (inverses t)))) in
  let undoes fact rule : Steps.combination =
    let shifted (t, image) =
      let shift_it (d, (u, (row : Steps.shifted))) =
        (Variable.moved image d, Variable.renamed image u,
          { row with shift = Array.mapi (fun a -> Array.map (image (a + 1))) row.shift }) in
      List.map shift_it (inverses t) in
    let inverses = List.concat_map shifted (targets rule) in
    let telescope (multiplier, steps) (d, u, shifted) =
      (product [ multiplier; u; [| d |] ], (Z.minus_one, { Steps.shifted; multiplier }) :: steps) in
    let _, steps = List.fold_left telescope ([| fst rule |], []) inverses in
    let n, dy = sides rule in
    let common = Variable.cofactor n (Variable.cofactor n dy) in
    let multiplier = product (common :: List.map (fun (_, u, _) -> u) inverses) in
    { scale = Z.one; steps = (Z.minus_one, { (Facts.unshifted fact) with multiplier }) :: steps } in
  let derivation = Facts.to_coq { stated = []; proofs = List.mapi undoes images } in
  ( presentation,
    Retracted (To_coq.rules images, To_coq.expressions relations, To_coq.rules inverted,
      To_coq.rules (List.map back psi), derivation) )

let of_certificate ({ claim; plan; _ } : Certificate.t) : presentation * Verified.opening =
  let r = claim.ring in
  match claim.kernel_of with
  | None ->
    require (plan.map = None) "the plan needs a map, and none is claimed";
    require (not (List.mem [] claim.nonzero)) "a polynomial of nonzero is 0";
    let closed = Closed_list.close r claim.symmetry claim.generators in
    let nonzero = Closed_list.of_polynomials r claim.symmetry claim.nonzero in
    let presentation, inverted = saturated plan { variables = all r; polynomials = closed } nonzero in
    (presentation, Closed (To_coq.expressions closed, To_coq.rules inverted))
  | Some claimed -> (
    require (claim.generators = [] && claim.nonzero = []) "a kernel has neither generators nor nonzero";
    Ring.must_agree (kept claimed.map_ring) (all r);
    let map = Option.value plan.map ~default:claimed in
    match plan.retraction with
    | Some fractions -> retracted plan map fractions
    | None ->
      let polynomials = List.map (fun (y, image) -> (Z.minus_one, [| y |]) :: image) map.images in
      (fst (saturated plan { variables = all map.map_ring; polynomials } []), Graph (To_coq.rules map.images)))
