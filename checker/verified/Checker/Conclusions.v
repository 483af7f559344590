(** The tests behind non-members, radical ideals and the statement for each n. *)

From Equicert Require Export Orbits Order.
Set Implicit Arguments.
Unset Strict Implicit.

(** ** Divisibility by a shift *)

(** What is true of a subscript and its image under a shift, beside another such pair. *)
Definition is_consistent (p q : subscript * subscript) :=
  let: ((a, i), (a', x)) := p in let: ((b, j), (_, y)) := q in
  [&& a == a', if a is 0 then i == x else i <= x & [|| a == 0, a != b, j < i | x + (j - i) <= y]].

(** False only if no shift that extends [sent] makes [d] a divisor of [m]. *)
Fixpoint may_divide (sent : seq (subscript * subscript)) (d m : monomial) :=
  if d is v :: rest then
    let may_go_to (w : var) :=
      let more := undup (zip v.2 w.2 ++ sent) in
      (v.1 == w.1) &&& every (fun p => every (is_consistent p) more) more &&& may_divide more rest (rem w m) in
    any may_go_to (undup m)
  else true.

(** ** The statement for each n *)

Definition is_as_wide (m : monomial) (p : expression) := every (is_below (width (subscripts_of m))) (subscripts p).

Definition vanishes_or_stays (p : expression) := every (fun t => is_as_wide t.2 p) p.

(** For the axes 1, 2, ..., a bound on the indices of the generators from which a fact is derived. *)
Definition reach := seq nat.
Definition bound_of (r : reach) := on_axis 0 r.
Definition axes_of (r : reach) := iota 1 (size r).

Definition is_sym (closure : symmetry) := if closure is Sym then true else false.

(** A shift of a fact with the reach [own] has the reach [r]. Under [Sym] a permutation can take its place. *)
Definition stays_within (closure : symmetry) (p : expression) (own r : reach) (g : renaming) :=
  let on_axis a := (bound_of own a == 0) ||| (g a (bound_of own a).-1 < bound_of r a) in
  every on_axis (axes_of own) |||
  is_sym closure &&& every (fun a => bound_of own a <= bound_of r a) (axes_of own) &&&
  every (fun x => is_below (bound_of r) (act g x)) (subscripts p).

Fixpoint reaches_hold (closure : symmetry) (facts : seq (expression * reach))
    (lemmas : seq ((expression * combination) * reach)) :=
  if lemmas is ((p, c), r) :: rest then
    let holds_of s :=
      let: (q, own) := nth ([::], [::]) facts (fact s) in stays_within closure q own r (shift_of (shift s)) in
    every holds_of (steps c) &&& reaches_hold closure (rcons facts (p, r)) rest
  else true.

Definition own_reach (p : expression) : reach :=
  let s := subscripts p in [seq width s a | a <- iota 1 (foldr maxn 0 (map fst s))].

(** Each shift of the element that lies within n >= [from] is derived within n. *)
Definition fits_from (closure : symmetry) (from : nat) (b : expression) (r : reach) :=
  let on_axis a := (bound_of r a <= width (subscripts b) a) || is_sym closure && (bound_of r a <= from) in
  is_as_wide (lead b) b &&& every on_axis (axes_of r).

(** There is a reach for each lemma of the derivation, and then for each element. *)
Definition derivations_fit (s : statement) (from : nat) (closed elements : seq expression) (d : derivation)
    (of_lemmas of_elements : seq reach) :=
  let is_read_as_written v := entry (ring s) v == (1%Z, v) in
  [&& size of_lemmas == size (lemmas d), all2 (fits_from (closure s) from) elements of_elements,
      ~~ is_sym (closure s) ||| are_over is_read_as_written (closed ++ elements) &
      reaches_hold (closure s) [seq (p, own_reach p) |
        p <- closed] (zip (script elements d) (of_lemmas ++ of_elements))].
