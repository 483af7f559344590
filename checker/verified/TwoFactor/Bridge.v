(** From the checker's statement, in infinitely many variables, to the statement for one n. *)

From mathcomp Require Import all_ssreflect ssralg ssrint fingroup perm.
From Equicert Require Import Permutations Maps Claim Identities.
From SsrMultinomials Require Import mpoly.
From Equicert Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** Both libraries of polynomials claim the notation {mpoly K[k]}. *)
Definition in_variables (K : fieldType) k := @mpoly_of k K (Phant K).

Lemma generated_by_variables (K : fieldType) k (Q : in_variables K k -> Prop) :
  (forall c : K, Q (mpolyC k c)) -> (forall i, Q 'X_i) ->
  (forall f g, Q f -> Q g -> Q (f + g)) -> (forall f g, Q f -> Q g -> Q (f * g)) -> forall f, Q f.
Proof.
move=> of_c of_x sum product; elim/mpolyind => [|c m f _ _ IH]; first by rewrite -mpolyC0.
apply: sum IH; rewrite -mul_mpolyC mpolyXE_id; apply: (product _ _ (of_c c)).
apply: (big_ind Q (of_c 1) product) => i _; elim: (m i) => [|e IH];
  [exact: (of_c 1) | rewrite exprS; apply: product (of_x i) IH].
Qed.

Lemma mmap_variable (K : fieldType) (S : comRingType) k (c : {rmorphism K -> S}) (x : 'I_k -> S) i :
  mmap c x 'X_i = x i.
Proof. by rewrite mmapX mmap1U. Qed.

Lemma as_permutation n w (h : nat -> nat) : injective h -> (w <= n)%N -> (forall k, k < w -> h k < n)%N ->
  exists g : 'S_n, forall k : 'I_n, (k < w)%N -> g k = h k :> nat.
Proof.
move=> inj wide small; pose first := [seq (1, k)%N | k <- iota 0 w].
have [pi [/permutation_injective perm_pi same stays]] :=
  @extension (fun _ => n) first _ (in2W (act_inj (g := fun _ => h) (fun _ => inj))).
have {}stays (k : 'I_n) : (pi 1 k < n)%N.
  apply: stays => //; rewrite all_map; apply/allP => i; rewrite mem_iota => /= less.
  by rewrite /is_below /= small ?(leq_trans less).
have inj_pi : injective (fun k => Ordinal (stays k)) by move=> i j [/perm_pi /val_inj].
exists (perm inj_pi) => k less; rewrite permE.
by have /same [] : (1%N, val k) \in first by rewrite map_f ?mem_iota.
Qed.

Section Bridge.
Variables (K : fieldType) (n : nat) (at_least_6 : (6 <= n)%N).
Local Notation P := (polynomial K).
Local Notation S := (in_variables K #|pairs n|).
Local Notation moved := (moved K n at_least_6).
Local Notation phi := (phi K n).
Canonical phi_additive := [additive of phi as [additive of mmap _ _]].
Canonical phi_rmorphism := [rmorphism of phi as [rmorphism of mmap _ _]].

(** [y] for any two numbers. *)
Definition y_at (i j : nat) : S :=
  \sum_(p : pairs n | (val (val p).1, val (val p).2) \in [:: (i, j); (j, i)]) 'X_(enum_rank p).

Lemma y_at_sym i j : y_at i j = y_at j i. Proof. by apply: eq_bigl => p; rewrite !inE orbC. Qed.

Lemma y_at_beyond i j : (n <= i)%N -> y_at i j = 0.
Proof. by move=> beyond; apply: big1 => -[[[a ?] [b ?]] ?]; rewrite !inE !xpair_eqE /= => ?; exfalso; lia. Qed.

Lemma y_at_pair (p : pairs n) : y_at (val p).1 (val p).2 = 'X_(enum_rank p).
Proof.
rewrite /y_at (big_pred1 p) // => q; case: p q => -[[a ?] [b ?]] /= ? [[[c ?] [d ?]] /= ?].
by rewrite !inE -val_eqE /= !xpair_eqE -!val_eqE /=; lia.
Qed.

Lemma phi_y (i j : 'I_n) : i != j -> phi (y K n i j) = s K n i * s K n j + t K n i * t K n j.
Proof.
wlog less : i j / (j < i)%N => [sym|_].
  case: (ltngtP i j) => [less|/sym //|/val_inj ->]; rewrite ?eqxx // eq_sym => /(sym _ _ less).
  by rewrite -[y K n j i]/(y_at j i) y_at_sym mulrC [t K n j * _]mulrC.
by rewrite [y K n i j](y_at_pair (exist _ (i, j) less)) [LHS]mmap_variable enum_rankK.
Qed.

Lemma phi_moved (g : 'S_n) : let at_ k := g (widen_ord at_least_6 (inord k.-1)) in
  are_alike 6 (fun i j => phi (moved g i j)) (fun i j => s K n (at_ i) * s K n (at_ j) + t K n (at_ i) * t K n (at_ j)).
Proof. by move=> at_ i j ? ? ?; apply: phi_y; rewrite (inj_eq perm_inj) -val_eqE /= !inordK; lia. Qed.

Definition is_generated (f : S) :=
  exists a b, f = \sum_(g : 'S_n) (a g * pentad (moved g) + b g * off_diagonal_minor (moved g)).

Lemma generated_in_kernel f : is_generated f -> phi f = 0.
Proof.
move=> [a [b ->]]; rewrite rmorph_sum; apply: big1 => g _; have alike := @phi_moved g.
rewrite rmorphD 2!(rmorphM phi_rmorphism (_ g)) pentad_morphism minor_morphism (eq_minor alike) minor_rank_two.
by rewrite (eq_pentad (fewer_alike alike)) pentad_rank_two 2!mulr0 addr0.
Qed.

Lemma generated0 : is_generated 0.
Proof. by exists (fun _ => 0), (fun _ => 0); rewrite big1 // => g _; rewrite !mul0r addr0. Qed.

Lemma generated_add g c d f : is_generated f ->
  is_generated (c * pentad (moved g) + d * off_diagonal_minor (moved g) + f).
Proof.
move=> [a [b ->]]; exists (fun h => (if h == g then c else 0) + a h), (fun h => (if h == g then d else 0) + b h).
under [RHS]eq_bigr do rewrite (mulrDl _ (a _)) (mulrDl _ (b _)) addrACA.
rewrite [RHS]big_split /=; congr (_ + _); rewrite (bigD1 g) //= eqxx big1 ?addr0 // => h /negbTE ->.
by rewrite 2!mul0r addr0.
Qed.

(** ** Between the two rings *)

Let variable (k : 'I_#|pairs n|) : P := let p := val (enum_val k) in X (y_var p.1 p.2).
Let up := [rmorphism of mmap (constant_rmorphism K) variable].
Let down := evaluate_rmorphism [rmorphism of @mpolyC #|pairs n| K]
  (fun v : var => if v.2 is [:: (_, i); (_, j)] then y_at i j else 0).

Lemma down_up f : down (up f) = f.
Proof.
elim/generated_by_variables: f => [c|k|f g Ef Eg|f g Ef Eg].
- by rewrite [up _]mmapC [LHS]evaluateC.
- by rewrite [up _]mmap_variable [LHS]evaluateX /= y_at_pair enum_valK.
- by rewrite (rmorphD up) (rmorphD down) Ef Eg.
- by rewrite (rmorphM up) (rmorphM down) Ef Eg.
Qed.

Lemma over_up (A : pred var) f : (forall i j, (j < i < n)%N -> A (y_var i j)) -> in_subring A (up f).
Proof.
move=> of_A; elim/generated_by_variables: f => [c|k|f g|f g].
- by rewrite [up _]mmapC; apply: overC.
- by rewrite [up _]mmap_variable; apply/overX/of_A; rewrite (valP (enum_val k)) /=.
- by rewrite (rmorphD up); apply: overD.
- by rewrite (rmorphM up); apply: overM.
Qed.

Lemma up_in_kernel f : phi f = 0 -> substitute (map_of K parametrisation) (up f) = 0.
Proof.
pose target k : P := match split k with inl i => X (s_var (i : 'I_n)) | inr i => X (t_var (i : 'I_n)) end.
pose up' := [rmorphism of mmap (constant_rmorphism K) target]; pose h :=
  substitute_rmorphism (map_of K parametrisation).
suff -> : substitute (map_of K parametrisation) (up f) = up' (phi f) by move=> ->; rewrite rmorph0.
elim/generated_by_variables: f => [c|k|f g Ef Eg|f g Ef Eg]; last 2 first.
- by rewrite (rmorphD up) (rmorphD h) (rmorphD phi_rmorphism) (rmorphD up'); congr (_ + _).
- by rewrite (rmorphM up) (rmorphM h) (rmorphM phi_rmorphism) (rmorphM up'); congr (_ * _).
- by rewrite [up _]mmapC substituteC [phi _]mmapC [RHS]mmapC.
rewrite [up _]mmap_variable /variable substituteX [phi _]mmap_variable; case: (enum_val k) => -[i j] /= less.
rewrite -/(up' _) (rmorphD up') 2!(rmorphM up') ![up' _]mmap_variable /target.
rewrite !(unsplitK (inl _)) !(unsplitK (inr _)).
have shift : is_shift (shift_of [:: [:: val j; val i]]) by apply: shift_ofP; rewrite /= less.
rewrite (@map_of_listed K parametrisation isT _ _ _ (mem_head _ _) shift) -meaning_renamed.
by rewrite [renamed _ _]/= meaning_cons meaning_term C1 !mul1r !XX_cons XX_nil !mulr1.
Qed.

Lemma down_read i j : down (entry_value K two_factor (y_var i j)) = y_at i j.
Proof.
rewrite /entry_value (rmorphM down) [down (constant _)]evaluateC [down (X _)]evaluateX [(entry _ _).1]/= integer1
  rmorph1
  mul1r.
move: (entry _ _).2.2 (entry_perm (ring two_factor) (y_var i j)) => l /= /[dup] /perm_size;
  case: l => [|x [|x' []]] // _ same.
have := mem_head x [:: x']; rewrite (perm_mem same) mem_seq2 => /orP [] /eqP E.
  by move: same; rewrite E perm_cons => /(@perm_small_eq _ _ [:: _] isT) [->].
by move: same; rewrite E (permPr (permEl (perm_catC [:: _] [:: _]))) perm_cons y_at_sym
  => /(@perm_small_eq _ _ [:: _] isT) [->].
Qed.

Definition is_in_y (v : var) := if v is (0, [:: (1, _); (1, _)])%N then true else false.

Lemma down_image (g : renaming) (p : expression) : all is_in_y (variables_of p) ->
  down (Closure.image two_factor g (meaning p)) = value_of (fun i j => y_at (g 1%N i.-1) (g 1%N j.-1)) p.
Proof.
pose h := image_rmorphism K two_factor g; rewrite -[Closure.image _ _ _]/(h _).
elim: p => [_|[c m] p IH]; first by rewrite meaning_nil (rmorph0 h) (rmorph0 down).
rewrite [all _ _]all_cat meaning_cons (rmorphD h) (rmorphD down) => /andP [of_m /IH ->]; congr (_ + _).
rewrite [h _]substitute_term (rmorphM down) [down (constant _)]evaluateC (rmorph_prod down); congr (_ * _).
  by rewrite /integer rmorphMz rmorph1.
elim: m of_m => [_|v m IHm /andP [+ /IHm]]; first by rewrite big_nil.
rewrite big_cons => + ->; case: v => -[|//] [|[[|[|//]] i] [|[[|[|//]] j] []]] // _.
by congr (_ * _); apply: down_read.
Qed.

(** The first w indices either go beyond n, or go where some permutation of n sends them. *)
Lemma beyond_or_permuted w (g : renaming) : is_permutation g -> (w <= 6)%N ->
  let y' i j := y_at (g 1%N i.-1) (g 1%N j.-1) in
  (exists2 k, (k < w)%N & lacks k y') \/ exists h, are_alike w y' (moved h).
Proof.
move=> /permutation_injective inj narrow y'.
case: (boolP (all (fun k => g 1 k < n)%N (iota 0 w))) => [/allP small|/allPn [k]];
  [right | rewrite mem_iota -leqNgt; left].
  have [|h same] := as_permutation (inj 1%N) (leq_trans narrow at_least_6); first by move=> k ?; apply: small;
    rewrite mem_iota.
  by exists h => i j ? ? _; rewrite /y' -[moved h i j]/(y_at _ _) /= !same /= ?inordK //; lia.
by exists k => // j; rewrite /y' [y_at _ (g _ k)]y_at_sym y_at_beyond.
Qed.

Lemma kernel_generated f : holds two_factor -> phi f = 0 -> is_generated f.
Proof.
move=> /(_ K) claim /up_in_kernel in_kernel; have admitted : admits two_factor K by split; last exact: oner_neq0.
have in_ring : in_subring (declared (ring two_factor)) (up f).
  apply: over_up => i j /andP [less _].
  by rewrite /declared /class_number /= /belongs /= eqxx /subscript_lt /= less.
have [+ _] := claim admitted _ (or_introl erefl) n (ltn_trans (isT : 0 < 5)%N at_least_6) (up f).
case/(_ _)/Wrap.
  split; last by apply: over_up => i j ?; rewrite /within /=; lia.
  by split; [split; last (exists (map_of K parametrisation); first exact: map_of_is_the_map) |].
rewrite -{2}(down_up f); elim=> [|c e rest _ [[generator listed of_e] _] _ IH]; first by rewrite (rmorph0 down);
  apply: generated0.
rewrite (rmorphD down) (rmorphM down); case: listed of_e => [<-|[<-|[]]] [g perm_g ->]; rewrite down_image //.
  rewrite pentad_value;
    case: (@beyond_or_permuted 5 g perm_g isT) => [[k less /(pentad_lacking less) ->]|[h /eq_pentad ->]].
    by rewrite mulr0 add0r.
  by have := generated_add h (down c) 0 IH; rewrite mul0r addr0.
rewrite minor_value; case: (@beyond_or_permuted 6 g perm_g isT) => [[k less /(minor_lacking less) ->]|[h /eq_minor ->]].
  by rewrite mulr0 add0r.
by have := generated_add h 0 (down c) IH; rewrite mul0r add0r.
Qed.

End Bridge.

Theorem from_the_claim : holds two_factor -> theorem_1_7.
Proof. by move=> claim K n at_least_6 f; split; [apply: kernel_generated | apply: generated_in_kernel]. Qed.
