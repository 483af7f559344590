(** Sums of expressions are sums of polynomials, and what is derived lies in the ideal. *)

From Coq Require Import Zdiv Znumtheory.
From Equicert Require Export Renamings Ideals Sums.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Meaning.
Variable K : fieldType.
Local Notation P := (polynomial K).
Local Notation M := (@meaning K).
Local Notation C z := (constant (@integer K z)).
Implicit Types (p q : expression) (f : P) (g h : renaming) (l : seq expression).

Lemma integerD a b : integer (Z.add a b) = integer a + integer b :> K. Proof. exact: rmorphD. Qed.
Lemma integerM a b : integer (Z.mul a b) = integer a * integer b :> K. Proof. exact: rmorphM. Qed.
Lemma integerN a : integer (Z.opp a) = - integer a :> K. Proof. exact: rmorphN. Qed.
Lemma integer1 : integer (Zpos xH) = 1 :> K. Proof. by []. Qed.
Lemma C0 : C Z0 = 0. Proof. exact: rmorph0. Qed.
Lemma C1 : C (Zpos xH) = 1. Proof. exact: rmorph1. Qed.
Lemma CN1 : C (Zneg xH) = -1. Proof. exact: rmorphN1. Qed.

Lemma meaning_nil : M [::] = 0. Proof. exact: big_nil. Qed.
Lemma meaning_cons t p : M (t :: p) = C t.1 * XX t.2 + M p. Proof. exact: big_cons. Qed.
Lemma meaning_cat p q : M (p ++ q) = M p + M q. Proof. exact: big_cat. Qed.
Lemma meaning_term c m : M [:: (c, m)] = C c * XX m. Proof. exact: big_seq1. Qed.

Lemma meaning_renamed g p : M (renamed g p) = rename g (M p).
Proof. by rewrite /meaning big_map rmorph_sum; apply: eq_bigr => t _ /=; rewrite rename_term. Qed.

Lemma rename_comp g h f : rename g (rename h f) = rename (compose g h) f.
Proof. by rewrite [LHS]substitute_rename; apply: substitute_ext => v; rewrite move_comp. Qed.

Lemma rename_id f : rename identity f = f.
Proof. by apply: (substitute_id (@overT _ f)) => v _; rewrite move_id. Qed.

Lemma eq_rename g h p : agree (subscripts p) g h -> rename g (M p) = rename h (M p).
Proof. by move/eq_renamed; rewrite -!meaning_renamed => ->. Qed.

Lemma over_meaning (A : pred var) p : all A (variables_of p) -> in_subring A (M p).
Proof.
elim: p => [_|t p IH]; first by rewrite meaning_nil; apply: over0.
by rewrite meaning_cons [all _ _]all_cat => /andP [of_t /IH]; apply/overD/over_term.
Qed.

Lemma meaning_plus p q : M (plus p q) = M p + M q.
Proof.
elim: p q => [q|[c m] p IHp]; first by rewrite meaning_nil add0r.
elim=> [|[d n] q IHq]; first by rewrite meaning_nil addr0.
rewrite [plus _ _]/= -/(plus ((c, m) :: p) q); case E: (compare_monomials m n).
- move/(compare_lists_eq compare_vars_eq): E => <-; rewrite [in RHS]meaning_cons [in RHS]meaning_cons addrACA.
  rewrite -mulrDl -rmorphD -integerD -IHp /=; case: Z.eqb_spec => [->|_]; last exact: meaning_cons.
  by rewrite C0 mul0r add0r.
- by rewrite meaning_cons IHq [M ((d, n) :: q)]meaning_cons addrCA.
- by rewrite meaning_cons IHp [M ((c, m) :: p)]meaning_cons addrA.
Qed.

Lemma meaning_sum_of T (F : T -> expression) s : M (sum_of F s) = \sum_(x <- s) M (F x).
Proof.
pose sum l := \sum_(p <- l) M p.
have of_carry l p : sum (carry p l) = M p + sum l.
  rewrite /sum; elim: l p => [|[|t q] l IH] p; rewrite [carry _ _]/carry -/carry !big_cons //.
    by rewrite meaning_nil add0r.
  by rewrite IH meaning_plus meaning_nil add0r addrCA addrA.
have of_digits l p : M (foldl plus p l) = M p + sum l.
  by rewrite /sum; elim: l p => [|q l IH] p /=; rewrite ?big_nil ?addr0 // IH meaning_plus big_cons addrA.
rewrite of_digits meaning_nil add0r; elim/last_ind: s => [|s x IH]; first by rewrite /sum !big_nil.
by rewrite foldl_rcons of_carry IH -cats1 big_cat big_seq1 addrC.
Qed.

Lemma meaning_collected p : M (collected p) = M p.
Proof. by rewrite meaning_sum_of; apply: eq_bigr => t _; rewrite meaning_term (XX_perm _ (permEl (perm_sort _ _))). Qed.

Lemma meaning_times c m p : M (times c m p) = C c * XX m * M p.
Proof.
rewrite /meaning big_map mulr_sumr; apply: eq_bigr => t _ /=.
by rewrite -!/(XX _) term_mul integerM (XX_perm _ (permEl (perm_merge _ _ _))).
Qed.

Lemma meaning_negated p : M (negated p) = - M p.
Proof. by rewrite meaning_times CN1 XX_nil mulr1 mulN1r. Qed.

Lemma meaning_product p q : M (product p q) = M p * M q.
Proof. by rewrite meaning_sum_of [M p]/meaning mulr_suml; apply: eq_bigr => t _; rewrite meaning_times. Qed.

Lemma meaning_substituted image p : M (substituted image p) = substitute (fun v => M (image v)) (M p).
Proof.
rewrite meaning_sum_of [M p]/meaning rmorph_sum; apply: eq_bigr => -[c m] _ /=; rewrite substitute_term.
elim: m => [|v m IH] /=; first by rewrite meaning_term XX_nil big_nil.
by rewrite meaning_product meaning_collected IH big_cons mulrCA.
Qed.

(** ** The ideal of the shifts of a list *)

Definition spans l := Id (shifts (K := K) l).

Lemma spans_gen l p : p \in l -> spans l (M p).
Proof. by move=> in_l; apply: ideal_gen; exists p, identity; rewrite rename_id; split=> //; apply: identity_shift. Qed.

Lemma spans_stable l g f : is_shift g -> spans l f -> spans l (rename g f).
Proof.
move=> shift_g; apply: Id_morphism => _ [p [h [in_l shift_h ->]]] /=; apply: ideal_gen.
by exists p, (compose g h); rewrite rename_comp; split=> //; apply: compose_shift.
Qed.

Lemma spans_sub l l' f : (forall p, p \in l -> spans l' (M p)) -> spans l f -> spans l' f.
Proof. by move=> sub; apply: Id_sub => _ [p [g [/sub in_l shift_g ->]]]; apply: spans_stable. Qed.

Definition is_subspace (Q : collection K) :=
  [/\ Q 0, forall f f', Q f -> Q f' -> Q (f + f') & forall c f, Q f -> Q (constant c * f)].

Lemma Id_subspace G : is_subspace (Id G).
Proof. by split=> [|f f'|c f]; [apply: Id0 | apply: idealD | apply: IdM]. Qed.

Definition signed f f' := f = f' \/ f = - f'.

Lemma signed_sym f f' : signed f f' -> signed f' f.
Proof. by case=> ->; [left | right; rewrite opprK]. Qed.

Lemma signed_trans f f' f'' : signed f f' -> signed f' f'' -> signed f f''.
Proof. by case=> -> [] ->; [left | right | right | left; rewrite opprK]. Qed.

Lemma signed_morphism (phi : {rmorphism P -> P}) f f' : signed f f' -> signed (phi f) (phi f').
Proof. by case=> ->; [left | right; rewrite rmorphN]. Qed.

Lemma signed_ideal A G f f' : signed f f' -> ideal A G f' -> ideal A G f.
Proof. by case=> -> //; apply: idealN. Qed.

Lemma signed_over A f f' : signed f f' -> in_subring A f' -> in_subring A f.
Proof. by case=> -> //; apply: overN. Qed.

(** ** Combinations *)

Definition is_admitted (F : fields) := @integer K (modulus F) = 0 /\ @integer K (divisor F) != 0.

Variables (F : fields) (admitted : is_admitted F).

Lemma residueE c : integer (residue F c) = integer c :> K.
Proof.
rewrite /residue; case: ifP => // _.
by rewrite [in RHS](Z_div_mod_eq_full c (modulus F)) integerD integerM admitted.1 mul0r add0r.
Qed.

Lemma vanishesP p : vanishes F p -> M p = 0.
Proof.
move=> /allP zero; apply: big1_seq => t /zero /Z.eqb_eq E.
by rewrite -residueE E C0 mul0r.
Qed.

Lemma is_unitP c : is_unit F c -> integer c != 0 :> K.
Proof.
rewrite /is_unit; case: Z.eqb_spec => [/Z.gcd_bezout [u [v E]] _|_].
  apply/eqP => zero; have /eqP := congr1 (@integer K) E.
  by rewrite integerD !integerM zero admitted.1 !mulr0 addr0 eq_sym oner_eq0.
have plus_minus_one d : Z.abs d = Zpos xH -> integer d != 0 :> K.
  by case: d => // p [->]; rewrite ?(integerN (Zpos xH)) ?oppr_eq0 oner_eq0.
move: (Z.to_nat (Z.log2 (Z.abs c))) => n; elim: n c => [|n IH] c /=; case: Z.eqb_spec => [/plus_minus_one|_] //.
move=> /andP [/Z.ltb_lt large /IH rest].
rewrite (Zdivide_Zdiv_eq (Z.gcd c (divisor F)) c) ?integerM ?mulf_neq0 //; [|lia|exact: Z.gcd_divide_l].
have [d E] := Z.gcd_divide_r c (divisor F); apply: contraNneq admitted.2 => zero.
by rewrite E integerM zero mulr0.
Qed.

Lemma meaning_row facts s :
  M (row facts s) = C (factor s) * (XX (multiplier s) * rename (shift_of (shift s)) (M (nth [::] facts (fact s)))).
Proof. by rewrite meaning_times meaning_renamed mulrA. Qed.

(** A combination lies in every subspace that holds its steps. *)
Lemma provesP (Q : collection K) (is_good : pred step) facts p c : is_subspace Q -> proves F facts p c ->
  all is_good (steps c) ->
  (forall s, is_good s -> is_shift (shift_of (shift s)) ->
     Q (XX (multiplier s) * rename (shift_of (shift s)) (M (nth [::] facts (fact s))))) ->
  Q (M p).
Proof.
move=> [zero sum scaled] /andP [/andP [/is_unitP unit shifts] /vanishesP] /eqP + good of_step.
rewrite meaning_plus meaning_times meaning_sum_of XX_nil mulr1 integerN rmorphN mulNr addrC subr_eq0 => /eqP E.
rewrite -[M p]mul1r -(rmorph1 (constant_rmorphism K)) -(mulVf unit) rmorphM -mulrA -E; apply: (scaled).
elim: (steps c) shifts good => [_ _|s l IH /andP [/shift_ofP shift_s /IH rest] /andP [good /rest]].
  by rewrite big_nil.
by rewrite big_cons meaning_row; apply/sum/scaled/of_step.
Qed.

Lemma proves_allP l facts script : (forall p, p \in facts -> spans l (M p)) -> proves_all F facts script ->
  forall p, p \in map fst script -> spans l (M p).
Proof.
elim: script facts => //= -[q c] script IH facts known /andP [proved rest].
have of_q : spans l (M (collected q)).
  apply: (provesP (Id_subspace _) proved (all_predT _)) => s _ shift_s; apply/IdM/spans_stable => //.
  case: (ltnP (fact s) (size facts)) => [/(mem_nth [::]) /known //|/(nth_default [::]) ->].
  by rewrite meaning_nil; apply: Id0.
move=> p /predU1P [->|]; first by rewrite -meaning_collected.
by apply: IH rest p => p; rewrite mem_rcons => /predU1P [->|/known].
Qed.

Lemma derivesP premises goals d p : derives F premises goals d -> p \in goals -> spans premises (M p).
Proof.
move=> /andP [/eqP sizes /proves_allP derived] is_goal; apply: derived.
  by move=> _ /mapP [q /spans_gen ? ->]; rewrite meaning_collected.
by rewrite map_cat mem_cat -/(unzip1 (zip _ _)) unzip1_zip ?sizes // is_goal orbT.
Qed.

Lemma derives_spans premises goals d f : derives F premises goals d -> spans goals f -> spans premises f.
Proof. by move=> derived; apply: spans_sub => p; apply: derivesP derived. Qed.

(** ** Lists that are alike *)

Lemma meaning_reduced p : M (reduced F p) = M p.
Proof.
rewrite /meaning big_filter big_map big_mkcond; apply: eq_bigr => t _ /=; rewrite -[in RHS]residueE.
by case: Z.eqb_spec => [->|] //=; rewrite C0 mul0r.
Qed.

Lemma meaning_unsigned p : signed (M (unsigned F p)) (M p).
Proof.
rewrite /unsigned; case: ifP => _; [right | left]; rewrite meaning_reduced ?meaning_collected //.
by rewrite meaning_negated meaning_reduced meaning_collected.
Qed.

Definition is_among (a b : seq expression) := forall p, p \in a -> exists2 q, q \in b & signed (M p) (M q).

Lemma alikeP a b : alike F a b -> is_among a b /\ is_among b a.
Proof.
have terms : decides_equality compare_terms.
  have monomials := compare_lists_eq compare_vars_eq; move=> [c m] [d n]; rewrite /compare_terms /=.
  by split=> [|[-> /monomials]]; rewrite ?Z.compare_refl //; case: Z.compare_spec => // -> /monomials ->.
suff amongP x y : among (map (unsigned F) x) (map (unsigned F) y) -> is_among x y.
  by move=> /andP [/amongP ? /amongP ?].
move=> /allP sub p /(map_f (unsigned F)) /sub /hasP [_ /mapP [q in_y ->]].
case E: compare_lists => // _; move/(compare_lists_eq terms): E => E; exists q => //.
by apply: signed_trans (meaning_unsigned q); rewrite -E; apply/signed_sym/meaning_unsigned.
Qed.

Lemma alike_spans a b f : generate_alike F a b -> spans a f <-> spans b f.
Proof.
have sub x y : is_among ([::] :: x) ([::] :: y) -> spans x f -> spans y f.
  move=> xy; apply: spans_sub => p /(mem_behead (s := [::] :: x)) /xy [q of_q /signed_ideal]; apply.
  by case/predU1P: of_q => [->|/spans_gen //]; rewrite meaning_nil; apply: Id0.
by move=> /alikeP [ab ba]; split; apply: sub.
Qed.

End Meaning.
