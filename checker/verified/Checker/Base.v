(** Loops that stop early, comparisons, and renamings that are given by lists. *)

From Coq Require Export BinInt.
From mathcomp Require Export all_ssreflect ssrZ.
From Equicert Require Export Specification.
Set Implicit Arguments.
Unset Strict Implicit.
Delimit Scope Z_scope with Z.

(** Coq's virtual machine evaluates both arguments of [&&] and [||], and so runs [all] and [has] to the end. *)
Notation "a &&& b" := (if a then b else false) (at level 40, left associativity, only parsing).
Notation "a ||| b" := (if a then true else b) (at level 50, left associativity, only parsing).

Definition every T (p : T -> bool) := fix loop s := if s is x :: t then p x &&& loop t else true.
Definition any T (p : T -> bool) := fix loop s := if s is x :: t then p x ||| loop t else false.

Definition compare_lists T (compare : T -> T -> comparison) := fix loop s t :=
  match s, t with
  | [::], [::] => Eq
  | [::], _ => Lt
  | _, [::] => Gt
  | x :: s', y :: t' => match compare x y with Eq => loop s' t' | other => other end
  end.

(** One order for all rings, in which sums are collected. The term order plays no part in that. *)
Definition compare_subscripts (x y : subscript) :=
  let: (a, i) := x in let: (b, j) := y in
  match Nat.compare a b with Eq => Nat.compare i j | other => other end.

Definition compare_vars (v w : var) :=
  let: (x, s) := v in let: (y, t) := w in
  match Nat.compare x y with Eq => compare_lists compare_subscripts s t | other => other end.

Definition compare_monomials := compare_lists compare_vars.

Definition same_var v w := if compare_vars v w is Eq then true else false.
Definition var_ge v w := if compare_vars v w is Lt then false else true.

Fixpoint exponent (v : var) (m : monomial) :=
  if m is w :: rest then (if same_var w v then (exponent v rest).+1 else exponent v rest) else 0.

(** The part of [a] that is not in [b]. *)
Definition cofactor (a b : monomial) : monomial := foldr (fun v rest => rem v rest) a b.

(** The images of 0, 1, ... on the axes 1, 2, ... *)
Definition images := seq (seq nat).

Definition on_axis T (default : T) (lists : seq T) (a : nat) := if a is b.+1 then nth default lists b else default.

(** Beyond the list, each index follows the one before. *)
Fixpoint extend (next : nat) (l : seq nat) (i : nat) :=
  if l is x :: rest then (if i is j.+1 then extend x.+1 rest j else x) else next + i.

Definition shift_of (g : images) : renaming := fun a => extend 0 (on_axis [::] g a).
Definition increasing (g : images) := every (sorted ltn) g.

Definition subscripts_of (m : monomial) : seq subscript := flatten (map snd m).
Definition variables_of (p : expression) : monomial := flatten (map snd p).
Definition subscripts (p : expression) := subscripts_of (variables_of p).

Definition renamed (g : renaming) (p : expression) : expression := [seq (t.1, map (move g) t.2) | t <- p].

(** One more than the largest index on an axis. *)
Definition width (s : seq subscript) (a : nat) := foldr (fun x w => if x.1 == a then maxn x.2.+1 w else w) 0 s.

Definition is_below (bound : nat -> nat) (x : subscript) := (x.1 == 0) ||| (x.2 < bound x.1).

(** The indices that occur on an axis, ascending. *)
Definition indices (s : seq subscript) (a : nat) := [seq i <- iota 0 (width s a) | (a, i) \in s].

(** Closes the gaps between the indices that occur. *)
Definition ranking (s : seq subscript) : renaming := fun a i => index i (indices s a).

(** Opens them again. The further indices go to [fresh] and beyond. *)
Definition placing (fresh : nat -> nat) (s : seq subscript) : renaming :=
  fun a i => let l := indices s a in nth (fresh a + (i - size l)) l i.

Definition gapless (v : var) : var := move (ranking v.2) v.
