(** The ring of polynomials. Later files use it only through the lemmas of this one. *)

From mathcomp Require Import all_ssreflect ssrint finmap.
From mathcomp Require Export ssralg zify.
From SsrMultinomials Require Export monalg.
From Equicert Require Export Base.
Set Implicit Arguments.
Unset Strict Implicit.
Export GRing.Theory.
Local Open Scope ring_scope.

Lemma power_productE m v : power_product m v = count_mem v m.
Proof.
rewrite /power_product; elim: m => [|w m IH]; first by rewrite big_nil cm1.
by rewrite big_cons cmM cmU IH.
Qed.

Lemma counts_perm (a b : monomial) : (forall v, count_mem v a = count_mem v b) -> perm_eq a b.
Proof. by move=> same; apply/allP => v _ /=; rewrite same. Qed.

Lemma power_product_eq a b : (power_product a == power_product b) = perm_eq a b.
Proof.
apply/cmP/idP => [same|/permP same v]; last by rewrite !power_productE same.
by apply: counts_perm => v; rewrite -!power_productE.
Qed.

Lemma power_product_onto (k : {cmonom var}) : exists m, k = power_product m.
Proof.
exists (flatten [seq nseq (k v) v | v <- finsupp k]); apply/eqP/cmP => v.
rewrite power_productE count_flatten sumnE !big_map.
under eq_bigr do rewrite count_nseq /=.
case: (mdomP k v) => [inside|outside].
  rewrite (bigD1_seq v) //= eqxx mul1n big1 ?addn0 // => w /negbTE -> //.
by rewrite big1_seq // => w /= inside; case: eqP outside => // <-; rewrite inside.
Qed.

Section Polynomials.
Variable K : fieldType.
Local Notation P := (polynomial K).
Implicit Types (f g : P) (m : monomial) (c : K).

Definition XX m : P := \prod_(v <- m) X K v.

Lemma XX_nil : XX [::] = 1. Proof. exact: big_nil. Qed.
Lemma XX_cons v m : XX (v :: m) = X K v * XX m. Proof. exact: big_cons. Qed.
Lemma XX_cat a b : XX (a ++ b) = XX a * XX b. Proof. exact: big_cat. Qed.
Lemma XX_perm a b : perm_eq a b -> XX a = XX b. Proof. exact: perm_big. Qed.
Lemma XX_one v : XX [:: v] = X K v. Proof. exact: big_seq1. Qed.

Lemma constant_is_rmorphism : rmorphism (@constant K).
Proof. by unlock constant; apply: (GRing.RMorphism.class (malgC_rmorphism _ _)). Qed.
Canonical constant_additive := Additive constant_is_rmorphism.
Canonical constant_rmorphism := RMorphism constant_is_rmorphism.

Lemma integer_is_rmorphism : rmorphism (integer K).
Proof. exact: (GRing.RMorphism.class [rmorphism of intmul (1 : K) \o int_of_Z]). Qed.
Canonical integer_additive := Additive integer_is_rmorphism.
Canonical integer_rmorphism := RMorphism integer_is_rmorphism.

Lemma termE c m : constant c * XX m = << c *g power_product m >>.
Proof.
have -> : XX m = << power_product m >>.
  rewrite /power_product; elim: m => [|v m IH]; first by rewrite XX_nil big_nil.
  by rewrite XX_cons big_cons IH; unlock X; rewrite malgM_def fgmulUU mulr1.
by unlock constant; rewrite malgM_def fgmulUU mulr1 Monoid.mul1m.
Qed.

Lemma coefficientE f m : coefficient f m = f@_(power_product m). Proof. by unlock coefficient. Qed.

Lemma coefficient0 m : coefficient (0 : P) m = 0.
Proof. by rewrite coefficientE mcoeff0. Qed.

Lemma coefficientD f g m : coefficient (f + g) m = coefficient f m + coefficient g m.
Proof. by rewrite !coefficientE mcoeffD. Qed.

Lemma coefficientN f m : coefficient (- f) m = - coefficient f m.
Proof. by rewrite !coefficientE mcoeffN. Qed.

Lemma coefficient_term c a b : coefficient (constant c * XX a) b = if perm_eq a b then c else 0.
Proof. by rewrite termE coefficientE mcoeffU power_product_eq; case: ifP. Qed.

(** Every monomial of [f] has the property, in whichever order its variables are listed. *)
Definition supported (Q : monomial -> Prop) f := forall m, coefficient f m != 0 -> Q m.

Lemma supported_ind (Q : monomial -> Prop) (R : P -> Prop) :
  R 0 -> (forall c m f, Q m -> R f -> R (constant c * XX m + f)) -> forall f, supported Q f -> R f.
Proof.
move=> zero more f in_Q; rewrite (monalgE f).
have : {subset enum_fset (msupp f) <= msupp f} by [].
elim: (enum_fset _) => [|k l IH] sub; first by rewrite big_nil.
have [m E] := power_product_onto k; rewrite big_cons; set c := f@_k; rewrite E -termE; apply: more.
  by apply: in_Q; rewrite coefficientE -E mcoeff_neq0 sub ?mem_head.
by apply: IH => x in_l; rewrite sub // inE in_l orbT.
Qed.

Section Evaluate.
Variables (S : comRingType) (on_constants : {rmorphism K -> S}) (x : var -> S).
Let on_monomials (k : {cmonom var}) := \prod_(v <- finsupp k) x v ^+ k v.

Lemma on_monomials_morphism : mmorphism on_monomials.
Proof.
have wider (k : {cmonom var}) d : (finsupp k `<=` d)%fset -> on_monomials k = \prod_(v <- d) x v ^+ k v.
  by move=> sub; apply: big_fset_incl => // v _; rewrite -cmE_eq0 => /eqP ->.
split=> [a b|]; last by rewrite /on_monomials mdom1 big_seq_fset0.
rewrite (wider a _ (fsubsetUl _ (finsupp b))) (wider b _ (fsubsetUr (finsupp a) _)) -big_split /on_monomials mdomD.
by apply: eq_bigr => v _; rewrite cmM exprD.
Qed.

Lemma evaluate_is_rmorphism : rmorphism (evaluate on_constants x).
Proof.
unlock evaluate.
exact: (GRing.RMorphism.class (@mmap_rmorphism _ _ _ on_constants (MMorphism on_monomials_morphism))).
Qed.
Canonical evaluate_additive := Additive evaluate_is_rmorphism.
Canonical evaluate_rmorphism := RMorphism evaluate_is_rmorphism.

Lemma evaluateC c : evaluate on_constants x (constant c) = on_constants c.
Proof. by unlock evaluate constant; apply: (@mmapC _ _ _ on_constants (MMorphism on_monomials_morphism)). Qed.

Lemma evaluateX v : evaluate on_constants x (X K v) = x v.
Proof. by unlock evaluate X; rewrite mmapU /= (rmorph1 on_constants) mul1r mdomU big_seq_fset1 cmUU. Qed.

End Evaluate.

Canonical substitute_additive (x : var -> P) := [additive of substitute x as evaluate_additive _ x].
Canonical substitute_rmorphism (x : var -> P) := [rmorphism of substitute x as evaluate_rmorphism _ x].
Canonical rename_additive (g : renaming) := [additive of @rename K g as substitute_additive _].
Canonical rename_rmorphism (g : renaming) := [rmorphism of @rename K g as substitute_rmorphism _].

Lemma substituteC (x : var -> P) c : substitute x (constant c) = constant c. Proof. exact: evaluateC. Qed.
Lemma substituteX (x : var -> P) v : substitute x (X K v) = x v. Proof. exact: evaluateX. Qed.

End Polynomials.

Global Opaque X constant coefficient evaluate fgadd fgmul fgopp fgone fgzero.
Arguments XX {K} m : simpl never.
Arguments X {K} v : simpl never.
Arguments constant : simpl never.
Arguments coefficient : simpl never.
Arguments evaluate : simpl never.
Arguments substitute : simpl never.
Arguments rename : simpl never.
Arguments integer {K} z : simpl never.
Arguments meaning {K} p : simpl never.
