(** Buchberger's criterion. For two elements, a tree of case distinctions covers all pairs of their shifts. *)

From Equicert Require Export Sums Order Knowledge.
Set Implicit Arguments.
Unset Strict Implicit.

Inductive cases :=
(** Whether the inequality holds. *)
| IfLess (e : inequality) (yes no : cases)
(** Whether two coded variables, of the first and of the second shift, are the same. *)
| IfSame (v w : var) (yes no : cases)
| Absurd
| Coprime
(** A shift of a third element can take the place of either side. For each side, it precedes that side, or else
    neither it nor the other side needs all of the [spare] variable of that side's leading monomial. *)
| Chain (element : nat) (codes : images) (first_spare second_spare : option var)
(** The pair is the shift by [codes] of a pair whose S-polynomial is a combination below the lcm. *)
| Replay (codes first second : images) (c : combination).

Definition without (spare : option var) (m : monomial) := if spare is Some v then rem v m else m.

(** All subscripts up to the widths of a monomial, axis after axis. *)
Definition places (m : monomial) : seq subscript :=
  let s := subscripts_of m in
  [seq (a, i) | a <- iota 1 (foldr maxn 0 (map fst s)), i <- iota 0 (width s a)].

Section Criterion.
Variables (F : fields) (r : declaration) (basis : seq expression).

Definition element (n : nat) := nth [::] basis n.

Section Block.
Variables (facts : seq expression) (first second : nat).

Definition side (is_second : bool) := if is_second then second else first.
Definition lead_of (is_second : bool) := lead (element (side is_second)).

Definition are_apart (k : knowledge) (is_second : bool) (own other : var) :=
  if is_second then differ k (move (code false) other) (move (code true) own)
  else differ k (move (code false) own) (move (code true) other).

Definition is_coprime (k : knowledge) := every (fun v => every (are_apart k false v) (lead_of true)) (lead_of false).

(** The variable has a larger exponent in this side than in the other. *)
Definition exceeds (k : knowledge) (is_second : bool) (v : var) :=
  let own := exponent v (lead_of is_second) in
  let other := lead_of (~~ is_second) in
  (0 < own) &&& every (fun w => are_apart k is_second v w ||| (exponent w other < own)) other.

Definition precedes (k : knowledge) (n : nat) (codes : images) (is_second : bool) :=
  if n != side is_second then n < side is_second else
  let s := places (lead (element n)) in
  every (is_coded codes) s &&& comes_before k (map (act (coded codes)) s) (map (act (name_of k is_second)) s).

Definition replaces (k : knowledge) (n : nat) (codes : images) (is_second : bool) (spare : option var) :=
  if spare is Some v then exceeds k is_second v else precedes k n codes is_second.

Definition is_chain (k : knowledge) (n : nat) (codes : images) (first_spare second_spare : option var) :=
  let m := lead (element n) in
  let of_first := map (move (name_of k false)) (without first_spare (lead_of false)) in
  let of_second := map (move (name_of k true)) (without second_spare (lead_of true)) in
  let is_covered v :=
    let w := move (coded codes) v in
    let e := exponent v m in
    every (is_coded codes) v.2 &&& ((e <= exponent w of_first) ||| (e <= exponent w of_second)) in
  (n < size basis) &&& ascends k codes &&& every is_covered m &&&
  replaces k n codes false first_spare &&& replaces k n codes true second_spare.

(** The shift of this side is [codes] after [g]. *)
Definition factors_through (k : knowledge) (codes g : images) (is_second : bool) :=
  let s := subscripts (element (side is_second)) in
  let agrees x :=
    let y := act (shift_of g) x in
    is_coded codes y &&& Nat.eqb (act (coded codes) y).2 (act (name_of k is_second) x).2 in
  increasing g &&& every agrees s.

Definition reduces (g h : images) (c : combination) :=
  let a := map (move (shift_of g)) (lead_of false) in
  let b := map (move (shift_of h)) (lead_of true) in
  let of_first := Step first g (lead_coefficient (element second)) (sort var_ge (cofactor b a)) in
  let of_second := Step second h (Z.opp (lead_coefficient (element first))) (sort var_ge (cofactor a b)) in
  let top s := multiplier s ++ map (move (shift_of (shift s))) (lead (element (fact s))) in
  proves F facts (plus (row facts of_first) (row facts of_second)) c &&&
  every (fun s => fact s < size basis) (steps c) &&&
  all_smaller r (map top (steps c)) (cofactor b a ++ a).

Fixpoint settles (k : knowledge) (tree : cases) : bool :=
  match tree with
  | IfLess e yes no => settles (assume k e) yes &&& settles (assume k (opposite e)) no
  | IfSame v w yes no => settles (assume_same k v w) yes &&& settles (assume_different k v w) no
  | Absurd => is_absurd k
  | Coprime => is_coprime k
  | Chain n codes first_spare second_spare => is_chain k n codes first_spare second_spare
  | Replay codes g h c =>
    ascends k codes &&& factors_through k codes g false &&& factors_through k codes h true &&& reduces g h c
  end.

End Block.

Definition is_led_by_first_term (p : expression) :=
  if p is (c, m) :: tail then is_unit F c &&& all_smaller r (map snd tail) m else false.

(** Row n of [trees] has a tree for the element n, as the first, with each of 0, ..., n as the second. *)
Definition is_groebner (trees : seq (seq cases)) :=
  let facts := map collected basis in
  let is_settled n m := settles facts n m nothing_known (nth Coprime (nth [::] trees n) m) in
  has_positive_weights r &&& every is_led_by_first_term basis &&&
  every (fun n => every (is_settled n) (iota 0 n.+1)) (iota 0 (size basis)).

End Criterion.
