(* Polynomials as the format writes them: with their terms in the order of a ring. *)

open Verdict

type t = (Z.t * Variable.monomial) list

(* The residue c with -p/2 < c <= p/2. *)
let residue (r : Ring.t) (c : Z.t) : Z.t =
  if Z.sign r.modulus = 0 then c
  else
    let c = Z.erem c r.modulus in
    if Z.gt c (Z.shift_right r.modulus 1) then Z.sub c r.modulus else c

(* The encodings of the variables with their exponents, descending. *)
let factors (r : Ring.t) (m : Variable.monomial) : (int list * int) list =
  List.sort (Fun.flip compare) (List.map (fun (v, e) -> (Ring.encoding r v, e)) (Variable.powers m))

(* Keys compare as monomials do. *)
let key (r : Ring.t) (m : Variable.monomial) : (int * (int list * int) list) list =
  let degree = List.fold_left (fun sum (v, e) -> sum + (r.classes.(List.hd v).weight * e)) 0 in
  let block factors =
    match r.order with
    | None | Some Lex -> (0, factors)
    | Some Deglex -> (degree factors, factors)
    | Some Degrevlex -> (degree factors, List.rev_map (fun (v, e) -> (v, -e)) factors) in
  let kept, eliminated =
    List.partition (fun (v, _) -> List.hd v < Array.length r.classes - r.eliminate) (factors r m) in
  [ block eliminated; block kept ]

let sum (r : Ring.t) (terms : t) : t =
  let add collected (key, c, m) =
    match collected with
    | (last, d, _) :: rest when last = key -> (key, Z.add c d, m) :: rest
    | _ -> (key, c, m) :: collected in
  let keyed = List.rev_map (fun (c, m) -> (key r m, c, m)) terms in
  let descending = List.fold_left add [] (List.sort (fun (a, _, _) (b, _, _) -> compare a b) keyed) in
  List.filter_map (fun (_, c, m) -> let c = residue r c in if Z.sign c = 0 then None else Some (c, m)) descending

let negated (p : t) : t = List.map (fun (c, m) -> (Z.neg c, m)) p
let lead (p : t) : Variable.monomial = snd (List.hd p)
let subscripts (p : t) : Variable.subscript list = List.concat_map (fun (_, m) -> Variable.subscripts_of m) p
let widths (r : Ring.t) (p : t) : int array = Variable.widths r.axes (subscripts p)
let is_kept (r : Ring.t) (p : t) : bool = List.for_all (fun (_, m) -> Array.for_all (Ring.is_kept r) m) p

let coefficient (r : Ring.t) (value : Cbor.t) : Z.t =
  let c = Cbor.integer value in
  limit "the length of a coefficient" (1 lsl 20) (Z.numbits c);
  require (Z.sign c <> 0 && Z.equal c (residue r c)) "a number is 0 or not reduced";
  c

let factor (r : Ring.t) (value : Cbor.t) : Variable.t * int =
  let undeclared () = reject "a factor is not of a declared class" in
  match Cbor.items value with
  | first :: rest when rest <> [] && Cbor.natural first < Array.length r.classes ->
    let c = r.classes.(Cbor.natural first) in
    let count = List.length c.letters in
    if List.length rest <> count + 1 then undeclared ();
    let values = List.map Ring.index (List.filteri (fun place _ -> place < count) rest) in
    if not (Ring.admits c values) then undeclared ();
    (Ring.variable c values, Cbor.natural (List.nth rest count))
  | _ -> undeclared ()

(* The checker in Coq writes a power as a list of that many variables. *)
let limit_degree (degree : int) : unit = limit "the degree of a monomial" 10_000 degree

let monomial (r : Ring.t) (value : Cbor.t) : Variable.monomial =
  let factors = Cbor.list (factor r) value in
  require (List.length factors <= 1000) "a monomial has too many factors";
  require (List.for_all (fun (_, e) -> e >= 1) factors) "an exponent is 0";
  require (Ring.ascends (List.rev_map (fun (v, _) -> Ring.encoding r v) factors)) "the factors are out of order";
  limit_degree (List.fold_left (fun degree (_, e) -> degree + min e (1 lsl 32)) 0 factors);
  Variable.monomial (List.concat_map (fun (v, e) -> List.init e (fun _ -> v)) factors)

let read (r : Ring.t) (value : Cbor.t) : t =
  let p = Cbor.list (fun term -> let c, m = Cbor.pair term in (coefficient r c, monomial r m)) value in
  require (Ring.ascends (List.rev_map (fun (_, m) -> key r m) p)) "the terms of a polynomial are out of order";
  p
