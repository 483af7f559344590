(** Buchberger's criterion with the chain rule, for any family of monic polynomials in infinitely many variables. *)

From Equicert Require Export Leading.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Buchberger.
Variables (K : fieldType) (r : declaration).
Local Notation P := (polynomial K).
Local Notation lt := (monomial_lt r).
Variables (T : Type) (poly : T -> P) (lm : T -> monomial).
Hypothesis monic : forall i, led r 1 (lm i) (poly i).
Implicit Types (f g : P) (m n L : monomial) (c d : K) (i j k : T).

(** Sums of multiples whose leading monomials have a property. *)
Inductive span (B : monomial -> Prop) : P -> Prop :=
| span_zero : span B 0
| span_add c m i f : B (m ++ lm i) -> span B f -> span B (constant c * (XX m * poly i) + f).

Definition below L := span (lt^~ L).

Lemma span_row (B : monomial -> Prop) c m i : B (m ++ lm i) -> span B (constant c * (XX m * poly i)).
Proof. by move=> of_m; rewrite -[_ * _]addr0; apply: span_add of_m (span_zero _). Qed.

Lemma spanD B f g : span B f -> span B g -> span B (f + g).
Proof. by elim=> [|c m i h of_m _ IH /IH]; rewrite ?add0r // -addrA; apply: span_add. Qed.

Lemma span_times (B B' : monomial -> Prop) d n f :
  (forall m, B m -> B' (n ++ m)) -> span B f -> span B' (constant d * XX n * f).
Proof.
move=> sub; elim=> [|c m i h /sub of_m _ IH]; first by rewrite mulr0; apply: span_zero.
by rewrite mulrDr [_ * (XX m * _)]mulrA mulrA term_mul -mulrA; apply: span_add; rewrite -?catA.
Qed.

Lemma span_sub (B B' : monomial -> Prop) f : (forall m, B m -> B' m) -> span B f -> span B' f.
Proof. by move=> sub /(@span_times B B' 1 [::] _ sub); rewrite rmorph1 XX_nil !mul1r. Qed.

Lemma spanZ B c f : span B f -> span B (constant c * f).
Proof. by move/(@span_times B B c [::] _ (fun _ => id)); rewrite XX_nil mulr1. Qed.

Lemma spanN B f : span B f -> span B (- f).
Proof. by move/(spanZ (-1)); rewrite rmorphN1 mulN1r. Qed.

Lemma led_row c m i : c != 0 -> led r c (m ++ lm i) (constant c * (XX m * poly i)).
Proof. by move=> nz; have := led_times m nz (monic i); rewrite mulr1 mulrA. Qed.

Lemma below_smaller L f : below L f -> smaller r L f.
Proof.
elim=> [|c m i g less _ IH]; first exact: supported0.
apply: supportedD IH; have [->|nz] := eqVneq c 0; first by rewrite rmorph0 mul0r; apply: supported0.
exact: led_smaller (led_row m i nz) less.
Qed.

(** ** Pairs *)

(** The multiples of [i] and [j] that [L] leads differ by something below [L]. *)
Definition settled L i j :=
  forall m n, perm_eq (m ++ lm i) L -> perm_eq (n ++ lm j) L -> below L (XX m * poly i - XX n * poly j).

Lemma settled_sym L i j : settled L i j -> settled L j i.
Proof. by move=> ij m n of_m of_n; rewrite -opprB; apply/spanN/ij. Qed.

Lemma settled_trans L k i j : divides (lm k) L -> settled L i k -> settled L k j -> settled L i j.
Proof.
move=> /cofactorP of_k ik kj m n of_m of_n.
by have := spanD (ik _ _ of_m of_k) (kj _ _ of_k of_n); rewrite addrA subrK.
Qed.

Lemma settled_by L0 L i j m n : divides L0 L -> perm_eq (m ++ lm i) L0 -> perm_eq (n ++ lm j) L0 ->
  below L0 (XX m * poly i - XX n * poly j) -> settled L i j.
Proof.
move=> /cofactorP; move: (cofactor L L0) => q of_q of_m of_n small m' n' of_m' of_n'.
have same a a' k : perm_eq (a ++ lm k) L0 -> perm_eq (a' ++ lm k) L -> XX a' = XX q * XX a :> P.
  move=> of_a of_a'; rewrite -XX_cat; apply: XX_perm.
  by rewrite -(perm_cat2r (lm k)) (permPl of_a') -(permPl of_q) -catA perm_cat2l perm_sym.
rewrite (same _ _ _ of_m of_m') (same _ _ _ of_n of_n') -!mulrA -mulrBr -[XX q]mul1r -(rmorph1 (constant_rmorphism K)).
by apply: span_times small => a /(lt_timesl q); apply: lt_permr.
Qed.

Lemma settled_times L0 L i j : divides (lm i) L0 -> divides (lm j) L0 -> divides L0 L -> settled L0 i j ->
  settled L i j.
Proof. by move=> /cofactorP of_i /cofactorP of_j of_L /(_ _ _ of_i of_j); apply: settled_by. Qed.

Lemma settled_coprime L i j : divides (lm j ++ lm i) L -> settled L i j.
Proof.
move=> of_L; apply: (settled_by (n := lm i) of_L (perm_refl _)); first by rewrite perm_catC.
have tails k l : below (lm k ++ lm l) ((poly k - XX (lm k)) * poly l).
  have [_] := monic k; rewrite rmorph1 mul1r; move: (_ - _); apply: supported_ind => [|c m f less IH].
    by rewrite mul0r; apply: span_zero.
  by rewrite mulrDl -mulrA; apply: span_add IH; apply: lt_timesr.
have expand (a b p q : P) : b * p - a * q = (p - a) * q - (q - b) * p.
  by rewrite !mulrBl opprB [RHS]addrC [q * p]mulrC addrA subrK.
rewrite expand; apply: spanD (spanN (tails j i)).
by apply: span_sub (tails i j) => m; apply: lt_permr; rewrite perm_catC.
Qed.

(** ** The chain rule *)

Section Chains.
Variable precedes : T -> T -> Prop.

(** [k] can take the place of [i] beside [j]. *)
Definition can_replace L k i j :=
  precedes k i \/ exists v, [/\ v \in L, divides (lm k) (rem v L) & divides (lm j) (rem v L)].

Definition has_reason L i j :=
  settled L i j \/ exists k, [/\ divides (lm k) L, can_replace L k i j & can_replace L k j i].

Lemma has_reason_sym L i j : has_reason L i j -> has_reason L j i.
Proof. by case=> [/settled_sym|[k [? ? ?]]]; [left | right; exists k]. Qed.

Lemma all_settled : well_founded precedes ->
  (forall L i j, divides (lm i) L -> divides (lm j) L -> has_reason L i j) -> forall L i j, settled L i j.
Proof.
move=> founded reasons L; elim: (wf_inverse_image _ _ _ size ltn_wf L) => {}L _ shorter.
have proper v i j : v \in L -> divides (lm i) (rem v L) -> divides (lm j) (rem v L) -> settled L i j.
  move=> in_L of_i of_j; apply: settled_times of_i of_j _ (shorter _ _ i j) => [w|].
    by rewrite count_rem_one leq_subr.
  by rewrite /= size_rem //; case: (L) in_L.
move=> i; elim: (founded i) => {}i _ before_i j; elim: (founded j) => {}j _ before_j.
have divisor m k : perm_eq (m ++ lm k) L -> divides (lm k) L by move=> /permP same v; rewrite -same count_cat leq_addl.
move=> m n of_m of_n; suff: settled L i j by apply.
case: (reasons L i j (divisor _ _ of_m) (divisor _ _ of_n)) => // -[k [of_k for_i for_j]].
apply: (settled_trans of_k); first by case: for_j => [/before_j|[v [in_L ? ?]]] //; apply: proper in_L _ _.
by case: for_i => [/before_i|[v [in_L ? ?]]] //; apply: proper in_L _ _.
Qed.

End Chains.

(** ** The criterion *)

Hypothesis positive : has_positive_weights r.
Hypothesis pairs : forall L i j, settled L i j.

Lemma span_top (B : monomial -> Prop) f : span B f ->
  f = 0 \/ exists c m i, B (m ++ lm i) /\ below (m ++ lm i) (f - constant c * (XX m * poly i)).
Proof.
elim=> [|c m i {}f of_m _ IH]; [by left | right]; set row := constant c * _.
have alone : below (m ++ lm i) f ->
    exists d n j, B (n ++ lm j) /\ below (n ++ lm j) (row + f - constant d * (XX n * poly j)).
  by move=> small; exists c, m, i; rewrite -/row addrC addKr.
case: IH => [E|[d [n [j [of_n small]]]]]; first by apply: alone; rewrite E; apply: span_zero.
case: (monomial_trichotomy r (m ++ lm i) (n ++ lm j)) => [less|same|less].
- by exists d, n, j; rewrite -addrA; split=> //; apply: span_add.
- exists (c + d), n, j; split; first exact: of_n.
  have regroup (a b p q h : P) : a * p + h - (a + b) * q = a * (p - q) + (h - b * q).
    by rewrite mulrDl opprD addrACA mulrBr.
  rewrite (rmorphD (constant_rmorphism K)) regroup.
  by apply: spanD small; apply/spanZ/pairs.
apply: alone; rewrite -[f](subrK (constant d * (XX n * poly j))).
by apply: spanD (span_row _ _) => //; apply: span_sub small => a /lt_trans; apply.
Qed.

Theorem buchberger f L : Id (fun g => exists i, g = poly i) f -> leading_monomial r f L -> exists i, divides (lm i) L.
Proof.
move=> in_ideal leading; have nonzero : f <> 0 by move=> E; have := leading.1; rewrite E coefficient0 eqxx.
have : span (fun _ => True) f.
  elim: in_ideal => [|h _ g _ [i ->] _ IH]; [exact: span_zero | apply: spanD IH].
  elim/polynomial_ind: h => [|c m h IH]; first by rewrite mul0r; apply: span_zero.
  by rewrite mulrDl -mulrA; apply: span_add.
case/span_top => // -[c [m [i [_]]]]; move E: (m ++ lm i) => top.
elim: (monomial_wf positive top) c m i E => {}top _ IH c m i E.
have [->|nz /below_smaller small] := eqVneq c 0.
  by rewrite rmorph0 mul0r subr0 => /span_top [|[d [n [j [/IH]]]]] //; apply.
rewrite -E in small; have := led_add (led_row m i nz) small;
  rewrite addrC subrK => /led_unique /(_ leading) /permP same.
by exists i => v; rewrite -same count_cat leq_addl.
Qed.

End Buchberger.
