(** Theorem 1.7 of Brouwer and Draisma. Only Mathematical Components is used here. [Conclusion.v] proves it. *)
From mathcomp Require Import all_ssreflect ssralg fingroup perm matrix.
From SsrMultinomials Require Import mpoly.
Local Open Scope ring_scope.

Definition pentad {R : ringType} (y : nat -> nat -> R) :=
  let c i j k l m := y i j * y j k * y k l * y l m * y m i in
  (c 1 2 3 4 5)%N - (c 1 2 3 5 4)%N - (c 1 2 4 3 5)%N + (c 1 2 4 5 3)%N + (c 1 2 5 3 4)%N - (c 1 2 5 4 3)%N -
  (c 1 3 2 4 5)%N + (c 1 3 2 5 4)%N + (c 1 3 4 2 5)%N - (c 1 3 5 2 4)%N + (c 1 4 2 3 5)%N - (c 1 4 3 2 5)%N.
Definition off_diagonal_minor {R : ringType} (y : nat -> nat -> R) :=
  \det (\matrix_(i < 3, j < 3) y (4 + i)%N (1 + j)%N).

Section TwoFactor.
Variables (K : fieldType) (n : nat) (at_least_6 : (6 <= n)%N).
(** There is a variable for each pair i > j, and both y i j and y j i name it. *)
Definition pairs := [finType of {p : 'I_n * 'I_n | (p.2 < p.1)%N}].
Definition y (i j : 'I_n) : {mpoly K[#|pairs|]} := \sum_(p : pairs | val p \in [:: (i, j); (j, i)]) 'X_(enum_rank p).
Definition s (i : 'I_n) : {mpoly K[n + n]} := 'X_(lshift n i).
Definition t (i : 'I_n) : {mpoly K[n + n]} := 'X_(rshift n i).
Definition phi : {mpoly K[#|pairs|]} -> {mpoly K[n + n]} :=
  mmap (@mpolyC _ K) (fun k => let: (i, j) := val (enum_val k : pairs) in s i * s j + t i * t j).
(** The variables with indices from 1 to 6, moved by a permutation. *)
Definition moved (g : 'S_n) (i j : nat) := let at_ k := g (widen_ord at_least_6 (inord k.-1)) in y (at_ i) (at_ j).

Definition kernel_is_generated := forall f, phi f = 0 <->
  exists a b, f = \sum_(g : 'S_n) (a g * pentad (moved g) + b g * off_diagonal_minor (moved g)).
End TwoFactor.

Definition theorem_1_7 := forall K n (at_least_6 : (6 <= n)%N), kernel_is_generated K n at_least_6.
