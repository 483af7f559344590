(** Leading terms, and what follows from their existence: induction, and that there are no zero divisors. *)

From Equicert Require Export Derivations TermOrders.
Set Implicit Arguments.
Unset Strict Implicit.

(** ** Divisibility *)

Lemma count_cofactor a b v : count_mem v (cofactor a b) = count_mem v a - count_mem v b.
Proof. by elim: b => [|w b IH] /=; rewrite ?subn0 // count_rem_one IH -subnDA addnC. Qed.

Lemma cofactorP a b : divides a b -> perm_eq (cofactor b a ++ a) b.
Proof. by move=> ab; apply: counts_perm => v; rewrite count_cat count_cofactor subnK. Qed.

Lemma divides_all (A : pred var) a b : divides a b -> all A b -> all A a.
Proof. by move=> /cofactorP /perm_all <-; rewrite all_cat => /andP []. Qed.

Local Open Scope ring_scope.

Section Leading.
Variables (K : fieldType) (r : declaration).
Local Notation P := (polynomial K).
Local Notation lt := (monomial_lt r).
Implicit Types (f g : P) (m n : monomial) (c d : K).

Definition lt_irr := order_irreflexive (monomial_order r).
Definition lt_trans := order_transitive (monomial_order r).

Lemma lt_perml a a' b : perm_eq a a' -> lt a b -> lt a' b.
Proof. by move=> same; apply: (order_perm (monomial_order r)). Qed.

Lemma lt_permr a b b' : perm_eq b b' -> lt a b -> lt a b'.
Proof. exact: (order_perm (monomial_order r)). Qed.

Lemma lt_timesl m a b : lt a b -> lt (m ++ a) (m ++ b). Proof. exact: (order_times (monomial_order r)). Qed.

Lemma lt_timesr m a b : lt a b -> lt (a ++ m) (b ++ m).
Proof. by move/(lt_timesl m); apply: (order_perm (monomial_order r)); rewrite perm_catC. Qed.

Definition smaller m f := supported (lt^~ m) f.
Definition led c m f := c != 0 /\ smaller m (f - constant c * XX m).

Lemma smaller_term m c n : lt n m -> smaller m (constant c * XX n).
Proof. by move=> less; apply: supported_term => n' /lt_perml; apply. Qed.

Lemma smaller_trans m n f : lt m n -> smaller m f -> smaller n f.
Proof. by move=> less of_f a /of_f /lt_trans; apply. Qed.

Lemma smaller_perm m n f : perm_eq m n -> smaller m f -> smaller n f.
Proof. by move=> same of_f a /of_f; apply: lt_permr. Qed.

Lemma smaller_times m c n f : smaller m f -> smaller (n ++ m) (constant c * XX n * f).
Proof.
move=> of_f; apply: (supportedM (@supported_term _ (perm_eq n) c n (fun _ => id)) of_f) => a b m' A less /lt_perml;
  apply.
by apply: lt_perml (lt_timesl n less); rewrite perm_cat2r.
Qed.

Lemma led_intro c m f : c != 0 -> smaller m f -> led c m (constant c * XX m + f).
Proof. by move=> nz of_f; split; rewrite // addrC addKr. Qed.

Lemma led_elim c m f : led c m f -> exists2 tail, smaller m tail & f = constant c * XX m + tail.
Proof. by case=> _ tail; exists (f - constant c * XX m); rewrite // addrC subrK. Qed.

Lemma led_perm c m n f : perm_eq m n -> led c m f -> led c n f.
Proof. by move=> same [nz /(smaller_perm same)]; rewrite (XX_perm _ same). Qed.

Lemma led_coefficient c m f n : led c m f -> ~ lt n m -> coefficient f n = if perm_eq m n then c else 0.
Proof.
move=> /led_elim [tail small ->] large; rewrite coefficientD coefficient_term.
by case: (eqVneq (coefficient tail n) 0) => [->|/small //]; rewrite addr0.
Qed.

Lemma led_leading c m f : led c m f -> leading_monomial r f m.
Proof.
move=> of_f; split=> [|n less]; first by rewrite (led_coefficient of_f (@lt_irr m)) perm_refl of_f.1.
rewrite (led_coefficient of_f) => [|/(lt_trans less) /lt_irr //].
by case: ifP => // /lt_perml /(_ less) /lt_irr.
Qed.

Lemma led_unique c m f n : led c m f -> leading_monomial r f n -> perm_eq m n.
Proof.
move=> of_f [nz largest]; have [nz_m above] := led_leading of_f.
by case: (monomial_trichotomy r m n) => [/above|//|/largest] zero; rewrite zero eqxx in nz nz_m.
Qed.

Lemma led_nonzero c m f : led c m f -> f != 0.
Proof. by move=> /led_leading [nz _]; apply: contraNneq nz => ->; rewrite coefficient0. Qed.

Lemma led_over (A : pred var) c m f : led c m f -> in_subring A f -> all A m.
Proof. by move=> /led_leading [nz _]; apply. Qed.

Lemma led_smaller c m n f : led c m f -> lt m n -> smaller n f.
Proof. by move=> /led_elim [tail small ->] less; apply: supportedD (smaller_trans less small); apply: smaller_term. Qed.

Lemma led_times c m d n f : d != 0 -> led c m f -> led (d * c) (n ++ m) (constant d * XX n * f).
Proof.
move=> nz of_f; have [tail small ->] := led_elim of_f; rewrite mulrDr term_mul.
by apply: led_intro; [rewrite mulf_neq0 ?of_f.1 | apply: smaller_times].
Qed.

Lemma led_add c m f g : led c m f -> smaller m g -> led c m (f + g).
Proof. by move=> [nz of_f] of_g; split=> //; rewrite addrAC; apply: supportedD. Qed.

Lemma led_mul c m f d n g : led c m f -> led d n g -> led (c * d) (m ++ n) (f * g).
Proof.
move=> of_f of_g; have [tail small ->] := led_elim of_f; rewrite mulrDl.
apply: led_add; first exact: (led_times m of_f.1 of_g).
move: tail small; apply: supported_ind => [|e a h less IH]; first by rewrite mul0r; apply: supported0.
rewrite mulrDl; apply: supportedD IH; have [->|nz] := eqVneq e 0; first by rewrite rmorph0 !mul0r; apply: supported0.
exact: (led_smaller (led_times a nz of_g) (lt_timesr n less)).
Qed.

Lemma led_rename (g : renaming) c m f : is_shift g -> led c m f -> led c (map (move g) m) (rename g f).
Proof.
move=> shift_g [nz small]; split; first exact: nz.
rewrite -rename_term -(rmorphB (rename_rmorphism K g)) /=.
move: (f - _) small; apply: supported_ind => [|d a h less IH]; first by rewrite rmorph0; apply: supported0.
by rewrite rmorphD /= rename_term; apply: supportedD IH; apply/smaller_term/monomial_lt_shifted.
Qed.

Hypothesis positive : has_positive_weights r.

Lemma smaller_or_zero (Q : monomial -> Prop) f : supported Q f ->
  f = 0 \/ exists c m, Q m /\ smaller m (f - constant c * XX m).
Proof.
move: f; apply: supported_ind => [|c m f of_m IH]; [by left | right].
have alone : smaller m f -> exists c' m', Q m' /\ smaller m' (constant c * XX m + f - constant c' * XX m').
  by move=> small; exists c, m; rewrite addrC addKr.
case: IH => [E|[d [n [of_n small]]]]; first by apply: alone; rewrite E; apply: supported0.
case: (monomial_trichotomy r m n) => [less|same|less].
- by exists d, n; rewrite -addrA; split=> //; apply: supportedD small; apply: smaller_term.
- by exists (c + d), n; rewrite (XX_perm _ same) rmorphD mulrDl opprD addrACA subrr add0r.
apply: alone; rewrite -[f](subrK (constant d * XX n)).
by apply: supportedD (smaller_trans less small) _; apply: smaller_term.
Qed.

Lemma lead_ind (R : P -> Prop) : R 0 ->
  (forall c m f, led c m f -> (forall g, smaller m g -> R g) -> R f) -> forall f, R f.
Proof.
move=> zero step.
suff bounded m c f : smaller m (f - constant c * XX m) -> R f.
  by move=> f; case: (@smaller_or_zero (fun _ => True) f) => [//|->|[c [m [_ /bounded]]]].
elim: (monomial_wf positive m) c f => {}m _ IH c f.
have lower g : smaller m g -> R g by case/smaller_or_zero => [->|[d [n [/IH]]]] //; apply.
by have [->|nz small] := eqVneq c 0; [rewrite rmorph0 mul0r subr0; apply: lower | apply: (step c m)].
Qed.

Lemma led_exists f : f = 0 \/ exists c m, led c m f.
Proof. by elim/lead_ind: f => [|c m f of_f _]; [left | right; exists c, m]. Qed.

End Leading.

Lemma no_zero_divisors (K : fieldType) (f g : polynomial K) : f * g = 0 -> f = 0 \/ g = 0.
Proof.
pose r := Declaration [::] 0 Lex [::] [::]; move=> /eqP zero.
case: (@led_exists K r isT f) => [|[c [m of_f]]]; first by left.
case: (@led_exists K r isT g) => [|[d [n of_g]]]; first by right.
by rewrite (negbTE (led_nonzero (led_mul of_f of_g))) in zero.
Qed.
