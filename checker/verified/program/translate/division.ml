(* Division by a table, which finds the coefficients that a certificate of version 2 leaves out. *)

open Verdict

(* A row with its terms by column. The first is the leading one. *)
type row = { source : Steps.row; terms : (int * Z.t) array }

(* Numbers the monomials, and holds the one polynomial that is being divided. *)
type matrix = {
  ring : Ring.t;
  columns : int Variable.Monomials.t;
  monomials : (int, Variable.monomial) Hashtbl.t;
  mutable values : Z.t array;
  mutable touched : int list;
}

let matrix (ring : Ring.t) : matrix =
  { ring; columns = Variable.Monomials.create 1024; monomials = Hashtbl.create 1024; values = [| Z.zero |];
    touched = [] }

let column (x : matrix) (m : Variable.monomial) : int =
  match Variable.Monomials.find_opt x.columns m with
  | Some column -> column
  | None ->
    let column = Hashtbl.length x.monomials in
    Polynomial.limit_degree (Array.length m);
    Variable.Monomials.add x.columns m column;
    Hashtbl.add x.monomials column m;
    if column = Array.length x.values then x.values <- Array.append x.values (Array.make column Z.zero);
    column

let lead (x : matrix) (row : row) : Variable.monomial = Hashtbl.find x.monomials (fst row.terms.(0))

(* The terms of the fact are in the order of the matrix. *)
let row (x : matrix) (source : Steps.row) (fact : Polynomial.t) : row =
  let shifted m = Variable.renamed (Variable.image source.shifted.shift) m in
  let term (c, m) = (column x (Variable.times source.multiplier (shifted m)), c) in
  { source; terms = Array.map term (Array.of_list fact) }

let table (x : matrix) (rows : row list) : row list =
  List.iter (fun row -> require (row.terms <> [||]) "a row of a table is 0") rows;
  require (Ring.ascends (List.rev_map (fun row -> Polynomial.key x.ring (lead x row)) rows)) "a table is out of order";
  rows

let add (x : matrix) (factor : Z.t) (row : row) : unit =
  let add_term (column, c) =
    if Z.sign x.values.(column) = 0 then x.touched <- column :: x.touched;
    x.values.(column) <- Polynomial.residue x.ring (Z.add x.values.(column) (Z.mul factor c)) in
  Array.iter add_term row.terms

(* Divides the sum of the multiples by each divisor in turn. Returns a scale, the multiples of the divisors that
   have to be added to the scaled sum, and the remainder that this gives. *)
let divide (x : matrix) (dividend : (Z.t * row) list) (divisors : row list) : Z.t * Steps.step list * Polynomial.t =
  List.iter (fun (c, row) -> add x c row) dividend;
  let step taken row =
    let column, leading = row.terms.(0) in
    let c = x.values.(column) in
    if Z.sign c = 0 then taken
    else
      let scale, factor =
        if Z.sign x.ring.modulus > 0 then (Z.one, Polynomial.residue x.ring (Z.mul c (Z.invert leading x.ring.modulus)))
        else
          let scale = Z.divexact (Z.abs leading) (Z.gcd c leading) in
          (scale, Z.divexact (Z.mul scale c) leading) in
      if not (Z.equal scale Z.one) then (
        x.touched <- List.sort_uniq Int.compare x.touched;
        List.iter (fun column -> x.values.(column) <- Z.mul scale x.values.(column)) x.touched);
      add x (Z.neg factor) row;
      (scale, factor, row.source) :: taken in
  let rescale (later, steps) (scale, factor, row) = (Z.mul later scale, (Z.neg (Z.mul later factor), row) :: steps) in
  let scale, steps = List.fold_left rescale (Z.one, []) (List.fold_left step [] divisors) in
  let take column =
    let c = x.values.(column) in
    x.values.(column) <- Z.zero;
    if Z.sign c = 0 then None else Some (c, Hashtbl.find x.monomials column) in
  let remainder = List.filter_map take x.touched in
  x.touched <- [];
  (scale, steps, Polynomial.sum x.ring remainder)

(* The content of a polynomial, and the polynomial divided by it. *)
let normalised (r : Ring.t) (p : Polynomial.t) : Z.t * Polynomial.t =
  require (p <> []) "a lemma is 0";
  let leading = fst (List.hd p) in
  if Z.sign r.modulus > 0 then
    let inverse = Z.invert leading r.modulus in
    (leading, To_coq.map (fun (c, m) -> (Polynomial.residue r (Z.mul c inverse), m)) p)
  else
    let content = Z.mul (Z.of_int (Z.sign leading)) (List.fold_left (fun common (c, _) -> Z.gcd common c) Z.zero p) in
    List.iter (fun (c, _) -> limit "the length of a coefficient" (1 lsl 20) (Z.numbits c)) p;
    (content, To_coq.map (fun (c, m) -> (Z.divexact c content, m)) p)
