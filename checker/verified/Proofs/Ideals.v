(** Subrings, substitutions and ideals. *)

From Equicert Require Export Polynomials.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Ideals.
Variable K : fieldType.
Local Notation P := (polynomial K).
Implicit Types (f g h : P) (m : monomial) (c : K) (A : pred var) (G H : collection K) (Q : monomial -> Prop).

Lemma polynomial_ind (R : P -> Prop) : R 0 -> (forall c m f, R f -> R (constant c * XX m + f)) -> forall f, R f.
Proof. by move=> zero more f; apply: (@supported_ind _ (fun _ => True)) => // c m g _; apply: more. Qed.

Lemma supported0 Q : supported Q (0 : P).
Proof. by move=> m; rewrite coefficient0 eqxx. Qed.

Lemma supportedD Q f g : supported Q f -> supported Q g -> supported Q (f + g).
Proof.
move=> of_f of_g m; rewrite coefficientD; have [->|/of_f //] := eqVneq (coefficient f m) 0.
by rewrite add0r => /of_g.
Qed.

Lemma supportedN Q f : supported Q f -> supported Q (- f).
Proof. by move=> of_f m; rewrite coefficientN oppr_eq0 => /of_f. Qed.

Lemma supported_term Q c m : (forall m', perm_eq m m' -> Q m') -> supported Q (constant c * XX m).
Proof. by move=> of_m m'; rewrite coefficient_term; case: ifP => [/of_m|] //; rewrite eqxx. Qed.

Lemma term_mul c d a b : constant c * XX a * (constant d * XX b) = constant (c * d) * XX (a ++ b).
Proof. by rewrite mulrACA rmorphM XX_cat. Qed.

Lemma supportedM Q1 Q2 Q f g : supported Q1 f -> supported Q2 g ->
  (forall a b m, Q1 a -> Q2 b -> perm_eq (a ++ b) m -> Q m) -> supported Q (f * g).
Proof.
move=> of_f of_g product; move: f of_f; apply: supported_ind => [|c a f of_a IH].
  by rewrite mul0r; apply: supported0.
rewrite mulrDl; apply: supportedD IH; move: g of_g; apply: supported_ind => [|d b g of_b IH].
  by rewrite mulr0; apply: supported0.
by rewrite mulrDr term_mul; apply: supportedD IH; apply: supported_term => m; apply: product.
Qed.

(** ** Subrings *)

Lemma over0 A : in_subring A (0 : P). Proof. exact: supported0. Qed.
Lemma overD A f g : in_subring A f -> in_subring A g -> in_subring A (f + g). Proof. exact: supportedD. Qed.
Lemma overN A f : in_subring A f -> in_subring A (- f). Proof. exact: supportedN. Qed.

Lemma overM A f g : in_subring A f -> in_subring A g -> in_subring A (f * g).
Proof. by move=> of_f of_g; apply: (supportedM of_f of_g) => a b m of_a of_b /perm_all <-; rewrite all_cat of_a. Qed.

Lemma over_term A c m : all A m -> in_subring A (constant c * XX m).
Proof. by move=> of_m; apply: supported_term => m' /perm_all <-. Qed.

Lemma overC A c : in_subring A (constant c).
Proof. by rewrite -[constant c]mulr1 -(XX_nil K); apply: over_term. Qed.

Lemma over1 A : in_subring A (1 : P).
Proof. by rewrite -(rmorph1 (constant_rmorphism K)); apply: overC. Qed.

Lemma overXX A m : all A m -> in_subring A (XX m : P).
Proof. by move/(@over_term A 1); rewrite rmorph1 mul1r. Qed.

Lemma overX A v : A v -> in_subring A (X v : P).
Proof. by move=> of_v; rewrite -XX_one; apply: overXX; rewrite /= of_v. Qed.

Lemma over_power A f k : in_subring A f -> in_subring A (f ^+ k).
Proof. by move=> of_f; elim: k => [|k IH]; [apply: over1 | rewrite exprS; apply: overM]. Qed.

Lemma over_sub A (B : pred var) f : (forall v, A v -> B v) -> in_subring A f -> in_subring B f.
Proof. by move=> sub of_f m /of_f; apply: sub_all. Qed.

Lemma overT f : in_subring predT f. Proof. by move=> m _; rewrite all_predT. Qed.

Lemma overI A (B : pred var) f : in_subring (predI A B) f <-> in_subring A f /\ in_subring B f.
Proof.
split=> [both|[of_A of_B] m nz]; last by rewrite all_predI of_A ?of_B.
by split; apply: over_sub both => v /andP [].
Qed.

Lemma over_ind A (R : P -> Prop) :
  (forall c, R (constant c)) -> (forall v, A v -> R (X v)) ->
  (forall f g, R f -> R g -> R (f + g)) -> (forall f g, R f -> R g -> R (f * g)) -> forall f, in_subring A f -> R f.
Proof.
move=> of_c of_v sum product; apply: supported_ind => [|c m f of_m IH].
  by rewrite -(rmorph0 (constant_rmorphism K)); apply: of_c.
apply: sum IH; apply: (product _ _ (of_c c)); elim: m of_m => [_|v m IH /= /andP [/of_v ? /IH ?]].
  by rewrite XX_nil -(rmorph1 (constant_rmorphism K)); apply: of_c.
by rewrite XX_cons; apply: product.
Qed.

(** ** Substitutions *)

Lemma morphisms_agree (S : ringType) (h1 h2 : {rmorphism P -> S}) A f : in_subring A f ->
  (forall c, h1 (constant c) = h2 (constant c)) -> (forall v, A v -> h1 (X v) = h2 (X v)) -> h1 f = h2 f.
Proof.
move=> of_f of_c of_v; move: f of_f; apply: over_ind => // f g E1 E2.
  by rewrite !rmorphD E1 E2.
by rewrite !rmorphM E1 E2.
Qed.

Lemma eq_substitute A (x y : var -> P) f : in_subring A f -> (forall v, A v -> x v = y v) ->
  substitute x f = substitute y f.
Proof. by move=> of_f same; apply: (morphisms_agree of_f) => [c|v /same] /=; rewrite ?substituteC ?substituteX. Qed.

Lemma substitute_id A (x : var -> P) f : in_subring A f -> (forall v, A v -> x v = X v) -> substitute x f = f.
Proof.
move=> of_f same; apply: (morphisms_agree (h2 := [rmorphism of idfun]) of_f) => [c|v /same] /=.
  exact: substituteC.
by rewrite substituteX.
Qed.

Lemma substitute_comp (x y : var -> P) f : substitute x (substitute y f) = substitute (fun v => substitute x (y v)) f.
Proof.
apply: (morphisms_agree (h1 := [rmorphism of substitute x \o substitute y]) (@overT f)) => [c|v _] /=.
  by rewrite !substituteC.
by rewrite !substituteX.
Qed.

Lemma substitute_ext (x y : var -> P) f : x =1 y -> substitute x f = substitute y f.
Proof. by move=> same; apply: (eq_substitute (@overT f)) => v _. Qed.

Lemma substitute_term (x : var -> P) c m : substitute x (constant c * XX m) = constant c * \prod_(v <- m) x v.
Proof. by rewrite rmorphM rmorph_prod /= substituteC; under eq_bigr do rewrite substituteX. Qed.

Lemma rename_term (g : renaming) c m : rename g (constant c * XX m) = constant c * XX (map (move g) m).
Proof. by rewrite /rename substitute_term /XX big_map. Qed.

Lemma renameXX (g : renaming) m : rename g (XX m : P) = XX (map (move g) m).
Proof. by have := rename_term g 1 m; rewrite rmorph1 !mul1r. Qed.

Lemma renameC (g : renaming) c : rename g (constant c) = constant c. Proof. exact: substituteC. Qed.
Lemma renameX (g : renaming) v : rename g (X v : P) = X (move g v). Proof. exact: substituteX. Qed.

Lemma substitute_rename (x : var -> P) (g : renaming) f :
  substitute x (rename g f) = substitute (fun v => x (move g v)) f.
Proof. by rewrite /rename substitute_comp; apply: substitute_ext => v; rewrite substituteX. Qed.

Lemma over_substitute A (B : pred var) (x : var -> P) f :
  in_subring A f -> (forall v, A v -> in_subring B (x v)) -> in_subring B (substitute x f).
Proof.
move=> of_f of_x; move: f of_f; apply: over_ind => [c|v /of_x|f g|f g]; rewrite ?substituteC ?substituteX //.
- exact: overC.
- by rewrite rmorphD; apply: overD.
- by rewrite rmorphM; apply: overM.
Qed.

Lemma over_rename A (B : pred var) (g : renaming) f : in_subring A f -> (forall v, A v -> B (move g v)) ->
  in_subring B (rename g f).
Proof. by move=> of_f moved; apply: (over_substitute of_f) => v /moved /overX. Qed.

(** Sets the variables outside [A] to 0. *)
Definition restrict A := substitute (fun v => if A v then X v else 0 : P).

Lemma restrict_id A f : in_subring A f -> restrict A f = f.
Proof. by move=> of_f; apply: (substitute_id of_f) => v ->. Qed.

Lemma over_restrict A f : in_subring A (restrict A f).
Proof. by apply: (over_substitute (@overT f)) => v _; case: ifP => [/overX|_] //; apply: over0. Qed.

(** ** Ideals *)

Lemma ideal_gen A G g : G g -> ideal A G g.
Proof. by move=> of_g; rewrite -[g]addr0 -[g]mul1r; apply: ideal_add (over1 _) of_g (ideal_zero _ _). Qed.

Lemma idealD A G f g : ideal A G f -> ideal A G g -> ideal A G (f + g).
Proof. by elim=> [|c h k of_c of_h _ IH /IH]; rewrite ?add0r // -addrA; apply: ideal_add. Qed.

Lemma idealM A G h f : in_subring A h -> ideal A G f -> ideal A G (h * f).
Proof.
move=> of_h; elim=> [|c g k of_c of_g _ IH]; first by rewrite mulr0; apply: ideal_zero.
by rewrite mulrDr mulrA; apply: ideal_add => //; apply: overM.
Qed.

Lemma idealN A G f : ideal A G f -> ideal A G (- f).
Proof. by rewrite -mulN1r; apply/idealM/overN/over1. Qed.

Lemma ideal_sub A (B : pred var) G H f :
  (forall v, A v -> B v) -> (forall g, G g -> ideal B H g) -> ideal A G f -> ideal B H f.
Proof.
move=> sub gens; elim=> [|c g k of_c /gens of_g _ IH]; first exact: ideal_zero.
by apply: idealD IH; apply: idealM of_g; apply: over_sub of_c.
Qed.

Lemma ideal_over A G f : (forall g, G g -> in_subring A g) -> ideal A G f -> in_subring A f.
Proof. by move=> gens; elim=> [|c g k of_c /gens of_g _ IH]; [apply: over0 | apply/(overD _ IH)/overM]. Qed.

(** The ideal in the ring of all variables. *)
Definition Id := @ideal K predT.

Lemma Id0 G : Id G 0. Proof. exact: ideal_zero. Qed.
Lemma IdM G h f : Id G f -> Id G (h * f). Proof. exact/idealM/overT. Qed.
Lemma IdB G f g : Id G f -> Id G g -> Id G (f - g). Proof. by move=> of_f /idealN; apply: idealD. Qed.
Lemma Id_sub G H f : (forall g, G g -> Id H g) -> Id G f -> Id H f. Proof. exact: ideal_sub. Qed.
Lemma Id_of_ideal A G H f : (forall g, G g -> Id H g) -> ideal A G f -> Id H f. Proof. exact: ideal_sub. Qed.

Lemma Id_morphism (h : {rmorphism P -> P}) G H f : (forall g, G g -> Id H (h g)) -> Id G f -> Id H (h f).
Proof.
move=> gens; elim=> [|c g k _ /gens of_g _ IH]; first by rewrite rmorph0; apply: Id0.
by rewrite rmorphD rmorphM; apply: idealD IH; apply: IdM.
Qed.

Lemma Id_vanishes (h : {rmorphism P -> P}) G f : (forall g, G g -> h g = 0) -> Id G f -> h f = 0.
Proof.
move=> gens; elim=> [|c g k _ /gens of_g _ IH]; first exact: rmorph0.
by rewrite rmorphD rmorphM of_g IH mulr0 addr0.
Qed.

(** A combination for a polynomial of a subring can be made within that subring. *)
Lemma contract A G H f : (forall g, G g -> ideal A H (restrict A g)) -> in_subring A f -> Id G f -> ideal A H f.
Proof.
move=> gens /restrict_id {2}<-; rewrite /restrict; elim=> [|c g k _ /gens of_g _ IH].
  by rewrite rmorph0; apply: ideal_zero.
by rewrite rmorphD rmorphM; apply: idealD IH; apply: idealM of_g; apply: over_restrict.
Qed.

Lemma substitute_congruent A G (x : var -> P) f :
  in_subring A f -> (forall v, A v -> Id G (X v - x v)) -> Id G (f - substitute x f).
Proof.
move=> of_f of_v; move: f of_f; apply: over_ind => [c|v /of_v|f g If Ig|f g If Ig]; rewrite ?substituteX //.
- by rewrite substituteC subrr; apply: Id0.
- by rewrite rmorphD opprD addrACA; apply: idealD.
have expand (a b c d : P) : a * b - c * d = a * (b - d) + d * (a - c).
  by rewrite !mulrBr addrA [d * a]mulrC subrK [d * c]mulrC.
by rewrite rmorphM expand; apply: idealD; apply: IdM.
Qed.

End Ideals.
