(** Finitely many polynomials whose shifts are the orbit of a generator. *)

From Equicert Require Export Sums.
Set Implicit Arguments.
Unset Strict Implicit.

Definition on_this_axis (axes : seq nat) (a : nat) := count_mem a axes.

(** All lists of distinct subscripts on these axes, below the bounds. *)
Fixpoint placements (bound : nat -> nat) (axes : seq nat) : seq (seq subscript) :=
  if axes is a :: rest then
    [seq x :: s | s <- placements bound rest, x <- [seq x <- [seq (a, i) | i <- iota 0 (bound a)] | x \notin s]]
  else [:: [::]].

Definition sending (from to : seq subscript) : renaming := fun a i => (nth (0, 0) to (index (a, i) from)).2.

Definition moving (p : expression) := undup [seq x <- subscripts p | x.1 != 0].

Section Ring.
Variable r : declaration.

Definition entry_of (v : var) : expression := let: (c, w) := entry r v in [:: (c, [:: w])].

Definition permuted (p : expression) : seq expression :=
  let from := moving p in
  let axes := map fst from in
  [seq substituted entry_of (renamed (sending from to) p) | to <- placements (on_this_axis axes) axes].

(** Laplace's expansion along the first row. *)
Fixpoint determinant (y : nat) (rows columns : seq subscript) : expression :=
  if rows is top :: rest then
    let term j :=
      let others := take j columns ++ drop j.+1 columns in
      let minor := product (entry_of (y, [:: top; nth (0, 0) columns j])) (determinant y rest others) in
      if odd j then negated minor else minor in
    sum_of term (iota 0 (size columns))
  else [:: (1%Z, [::])].

Definition minors (t y a b : nat) : seq expression :=
  let choices axis :=
    [seq s <- placements (on_this_axis (nseq t a ++ nseq t b)) (nseq t axis) | sorted ltn (map snd s)] in
  let is_gapless s := map (act (ranking s)) s == s in
  let submatrices := [seq (rows, columns) | rows <- choices a, columns <- choices b] in
  [seq determinant y m.1 m.2 | m <- submatrices & is_gapless (m.1 ++ m.2)].

Definition representatives (closure : symmetry) (g : generator) : seq expression :=
  match g, closure with
  | Polynomial p, Inc => [:: p]
  | Polynomial p, Sym => permuted p
  | Minors t y a b, _ => minors t y a b
  end.

End Ring.

Definition is_on_axes (g : generator) := if g is Minors _ _ a b then (0 < a) && (0 < b) else true.

Definition fields_of (s : statement) := Fields (characteristic s) (invertible s).

Definition all_representatives (s : statement) (generators : seq generator) :=
  flatten (map (representatives (ring s) (closure s)) generators).

(** The shifts of the list are the orbits of the generators, up to signs and the polynomial 0. *)
Definition closes (s : statement) (generators : seq generator) (closed : seq expression) :=
  all is_on_axes generators &&& generate_alike (fields_of s) (all_representatives s generators) closed.

Definition are_over (A : pred var) (list : seq expression) := every (fun p => every A (variables_of p)) list.
