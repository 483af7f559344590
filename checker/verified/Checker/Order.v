(** Decides the term order, by sorting the positions of the variables. *)

From Equicert Require Export Base.
Set Implicit Arguments.
Unset Strict Implicit.

Section Keys.
Variables (T : Type) (lt : rel T) (weight_of : T -> nat) (is_kept : pred T) (o : order).

(** The degree of a block of variables, and the variables in the order in which they are compared. *)
Definition block_key (m : seq T) : nat * seq T :=
  (if o is Lex then 0 else sumn (map weight_of m),
   if o is Degrevlex then sort (fun x y => ~~ lt y x) m else sort (fun x y => ~~ lt x y) m).

Definition block_key_lt (a b : nat * seq T) :=
  if a.1 != b.1 then a.1 < b.1
  else if o is Degrevlex then lexicographic (fun x y => lt y x) b.2 a.2
  else lexicographic lt a.2 b.2.

Definition blocks_key (m : seq T) := (block_key (filter (predC is_kept) m), block_key (filter is_kept m)).

Definition blocks_key_lt (a b : (nat * seq T) * (nat * seq T)) :=
  block_key_lt a.1 b.1 ||| ~~ block_key_lt b.1 a.1 &&& block_key_lt a.2 b.2.

End Keys.

Definition position_lt (s t : seq subscript) := if compare_lists compare_subscripts s t is Lt then true else false.
Definition number_in (position : seq subscript) := (head (0, 0) position).2.

Definition monomial_key (r : declaration) (m : monomial) :=
  blocks_key position_lt (fun p => weight (class_at r (number_in p)))
    (fun p => number_in p < size (classes r) - eliminate r) (ordering r) (map (position r) m).

(** Whether all the monomials are smaller than the bound. *)
Definition all_smaller (r : declaration) (monomials : seq monomial) (bound : monomial) :=
  let key := monomial_key r bound in
  every (fun m => blocks_key_lt position_lt (ordering r) (monomial_key r m) key) monomials.

Definition has_positive_weights (r : declaration) := all (fun c => 0 < weight c) (classes r).

(** The first term of an expression is to be its leading term. *)
Definition lead (p : expression) : monomial := (head (0%Z, [::]) p).2.
Definition lead_coefficient (p : expression) : Z := (head (0%Z, [::]) p).1.
