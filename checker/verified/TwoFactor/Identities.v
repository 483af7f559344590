(** The pentad and the minor in any commutative ring. *)

From mathcomp Require Import all_ssreflect ssralg ssrint ssrZ matrix ring.
From Equicert Require Import Claim Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Identities.
Variable R : comRingType.
Implicit Type y : nat -> nat -> R.

Lemma minor_expanded y : off_diagonal_minor y =
  let c i j k := y 4%N i * y 5%N j * y 6%N k in (c 1 2 3)%N - (c 1 3 2)%N - (c 2 1 3)%N + (c 2 3 1)%N + (c 3 1 2)%N -
    (c 3 2 1)%N.
Proof.
rewrite /off_diagonal_minor; do 3!rewrite !(expand_det_row _ ord0) !big_ord_recl !big_ord0 /cofactor.
rewrite !det_mx00 !mxE /= /bump /= !addnE /=; ring.
Qed.

Definition are_alike w y y' := forall i j, (0 < i <= w)%N -> (0 < j <= w)%N -> i != j -> y i j = y' i j.

Lemma fewer_alike w y y' : are_alike w.+1 y y' -> are_alike w y y'.
Proof. by move=> same i j /andP [? /leqW ?] /andP [? /leqW ?]; apply: same; apply/andP. Qed.

Lemma eq_pentad y y' : are_alike 5 y y' -> pentad y = pentad y'.
Proof. by move=> same; rewrite /pentad !same. Qed.

Lemma eq_minor y y' : are_alike 6 y y' -> off_diagonal_minor y = off_diagonal_minor y'.
Proof. by move=> same; rewrite !minor_expanded /= !same. Qed.

Lemma pentad_rank_two (s t : nat -> R) : pentad (fun i j => s i * s j + t i * t j) = 0.
Proof. rewrite /pentad; ring. Qed.

Lemma minor_rank_two (s t : nat -> R) : off_diagonal_minor (fun i j => s i * s j + t i * t j) = 0.
Proof. rewrite minor_expanded /=; ring. Qed.

Definition lacks k y := forall j, y k.+1 j = 0 /\ y j k.+1 = 0.

Lemma pentad_lacking k y : (k < 5)%N -> lacks k y -> pentad y = 0.
Proof.
move=> + zeros; have rows j := (zeros j).1; have columns j := (zeros j).2.
by case: k rows columns {zeros} => [|[|[|[|[|]]]]] // rows _ _; rewrite /pentad !rows; ring.
Qed.

Lemma minor_lacking k y : (k < 6)%N -> lacks k y -> off_diagonal_minor y = 0.
Proof.
move=> + zeros; have rows j := (zeros j).1; have columns j := (zeros j).2.
by case: k rows columns {zeros} => [|[|[|[|[|[|]]]]]] // rows columns _; rewrite minor_expanded /= ?rows ?columns; ring.
Qed.

(** The two as sums of products, which is how the checker's statement has them. *)
Definition value_of y (p : expression) : R :=
  let entry (v : var) := if v.2 is [:: (_, i); (_, j)] then y i.+1 j.+1 else 0 in
  foldr (fun term sum => (int_of_Z term.1)%:~R * foldr (fun v => *%R (entry v)) 1 term.2 + sum) 0 p.

Lemma pentad_value y : value_of y pentad_terms = pentad y.
Proof. rewrite /value_of /pentad /= Pnat.Pos2Nat.inj_1 /=; ring. Qed.

Lemma minor_value y : value_of y minor_terms = off_diagonal_minor y.
Proof. rewrite /value_of minor_expanded /= Pnat.Pos2Nat.inj_1 /=; ring. Qed.

End Identities.

Lemma pentad_morphism (R S : ringType) (h : {rmorphism R -> S}) y : h (pentad y) = pentad (fun i j => h (y i j)).
Proof. by rewrite /pentad !(rmorphD, rmorphN) !rmorphM. Qed.

Lemma minor_morphism (R S : comRingType) (h : {rmorphism R -> S}) y :
  h (off_diagonal_minor y) = off_diagonal_minor (fun i j => h (y i j)).
Proof. by rewrite -det_map_mx; congr (\det _); apply/matrixP => i j; rewrite !mxE. Qed.
