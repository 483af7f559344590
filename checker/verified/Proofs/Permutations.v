(** Permutations of the indices act on the entries of symmetric and skew families, and so on the orbits. *)

From mathcomp Require Import ssralg fingroup perm matrix.
From Equicert Require Export Closure.
Set Implicit Arguments.
Unset Strict Implicit.

(** The pairs whose order a map changes do not depend on the order in which they are listed. *)
Lemma inversions_perm (f : subscript -> subscript) s t : injective f -> perm_eq s t ->
  odd (inversions s + inversions (map f s)) = odd (inversions t + inversions (map f t)).
Proof.
move=> inj same; pose changes x y := subscript_lt y x (+) subscript_lt (f y) (f x).
have flip x y : x != y -> subscript_lt y x = ~~ subscript_lt x y.
  move=> /eqP differ; case: (boolP (subscript_lt x y)) => [/(lt_asymmetric subscript_linear) //|].
  by apply: contraNT => yx; apply/negPn/negP => /(lt_connected subscript_linear) /(_ yx).
have symmetric x y : changes x y = changes y x.
  case: (eqVneq x y) => [-> //|differ]; rewrite /changes (flip x y) // (flip (f x) (f y)) ?(inj_eq inj) //.
  by rewrite addNb addbN negbK.
pose twice l := \sum_(x <- l) \sum_(y <- l) changes x y.
suff E l : exists2 n, twice l = n.*2 & odd (inversions l + inversions (map f l)) = odd n.
  have [m of_s ->] := E s; have [n of_t ->] := E t; congr odd; apply: double_inj; rewrite -of_s -of_t.
  by rewrite /twice (perm_big _ same); apply: eq_bigr => x _; apply: perm_big.
elim: l => [|x l [n of_l parity]]; first by exists 0; rewrite /twice ?big_nil.
exists (\sum_(y <- l) changes x y + n).
  rewrite /twice !big_cons; under [X in _ + X]eq_bigr do rewrite big_cons symmetric.
  by rewrite big_split /= -/(twice l) of_l {1}/changes !(lt_irreflexive subscript_linear) /= add0n addnA addnn doubleD.
rewrite /= addnACA oddD parity [RHS]oddD; congr addb; elim: (l) => [|y u IH]; first by rewrite big_nil.
by rewrite big_cons /= addnACA oddD IH !oddD !oddb.
Qed.

Section Entries.
Variable r : declaration.

Lemma reorderedP v : (reordered r v).1 = v.1 /\ perm_eq (reordered r v).2 v.2.
Proof.
rewrite /reordered; set s := sort _ _; have sorted_s : perm_eq s v.2 by rewrite perm_sort.
set l := filter _ _; have : {subset l <= l} by []; case: {1 3 4}l => //= w _ /(_ _ (mem_head _ _)).
rewrite mem_filter => /andP [_ /mapP [p + ->]]; rewrite mem_permutations => of_p; split=> //=.
by apply: perm_trans sorted_s; apply/(perm_iotaP (0, 0)); exists p.
Qed.

Lemma reordered_perm v w : v.1 = w.1 -> perm_eq v.2 w.2 -> reordered r v = reordered r w.
Proof. by rewrite /reordered => -> /(sort_perm (flipped_linear subscript_linear)) ->. Qed.

Lemma entry_perm v : perm_eq (entry r v).2.2 v.2.
Proof. by have [_ ?] := reorderedP v; rewrite /entry; case: ifP => //; case: ifP => /=. Qed.

Lemma entry_twice g v : is_injective g ->
  let second := entry r (move g (entry r v).2) in entry r (move g v) = (Z.mul (entry r v).1 second.1, second.2).
Proof.
move=> /act_inj inj; have [name same] := reorderedP v.
have E : reordered r (move g (reordered r v)) = reordered r (move g v) by apply/reordered_perm/perm_map.
rewrite /= [entry r v]/entry; case: ifP => [skew|not_skew]; last first.
  by case: ifP => mirrored; rewrite /entry /= ?name not_skew mirrored ?E.
rewrite /entry /= name skew E /sign /= !(map_inj_uniq inj) (perm_uniq same); case: uniq => //=.
by have := inversions_perm inj same; rewrite !oddD; do 5!case: odd.
Qed.

End Entries.

Local Open Scope ring_scope.

Section Permutations.
Variables (K : fieldType) (s : statement).
Local Notation P := (polynomial K).
Local Notation image := (@image K s).
Local Notation minor := (minor K s).

Canonical image_additive g := [additive of image g as substitute_additive _].
Canonical image_rmorphism g := [rmorphism of image g as substitute_rmorphism _].

Lemma image_read g v : is_injective g -> image g (entry_value K s v) = entry_value K s (move g v).
Proof.
move=> inj; rewrite {1}/entry_value (rmorphM (image_rmorphism g)) /= /Closure.image substituteC substituteX
  /entry_value.
by rewrite [in RHS]entry_twice //= integerM (rmorphM (constant_rmorphism K)) mulrA.
Qed.

Lemma image_comp g h f : is_injective g -> image g (image h f) = image (compose g h) f.
Proof.
by move=> inj; rewrite [LHS]substitute_comp; apply: substitute_ext => v; rewrite -move_comp; apply: image_read.
Qed.

Lemma minor_perm t y rows columns rows' columns' : size rows' = t -> size columns' = t ->
  perm_eq rows rows' -> perm_eq columns columns' -> signed (minor t y rows columns) (minor t y rows' columns').
Proof.
have as_perm (l l' : seq subscript) : size l' = t -> perm_eq l l' ->
    exists p : 'S_t, forall i : 'I_t, nth (0, 0)%N l i = nth (0, 0)%N l' (p i).
  move=> /eqP of_size /(@tuple_permP _ _ _ (Tuple of_size)) [p ->]; exists p => i.
  by rewrite nth_mktuple (tnth_nth (0, 0)%N).
move=> /as_perm of_rows /as_perm of_columns /of_rows [p E] /of_columns [q E']; rewrite !minorE.
set A := \matrix_(i, j) _; set B := \matrix_(i, j) _.
have -> : A = row_perm p (col_perm q B) by apply/matrixP => i j; rewrite !mxE E E'.
rewrite row_permE col_permE !det_mulmx !det_perm [\det B * _]mulrC mulrA -signr_addb mulr_sign.
by case: ifP => _; [right | left].
Qed.

Lemma orbit_permuted g generator (f : P) : closure s = Sym -> is_injective g -> orbit s generator f ->
  exists2 f', orbit s generator f' & signed (image g f) f'.
Proof.
move=> sym inj; case: generator => [p|t y a b].
  rewrite /orbit sym => -[h /permutation_injective of_h ->].
  have [pi [perm same _]] := @extension id (subscripts p) _ (in2W (act_inj (compose_injective inj of_h))).
  by exists (image pi (meaning p)); [exists pi | left; rewrite (eq_image _ _ same); apply: image_comp].
move=> /orbit_of_minors [rows [columns [of_rows of_columns ->]]].
have -> : image g (minor t y rows columns) = minor t y (map (act g) rows) (map (act g) columns).
  rewrite !minorE -(det_map_mx (image_rmorphism g)); congr (\det _); apply/matrixP => i j.
  by rewrite !mxE /= image_read // !nth_act.
have sorts x c : is_choice t x c -> exists2 c', is_choice t x c' & perm_eq (map (act g) c) c'.
  move=> /[dup] /choice_size of_size /andP [/eqP axes /(sorted_uniq ltn_trans ltnn) /map_uniq distinct].
  have E : map (act g) c = map (pair x) (map snd (map (act g) c)).
    rewrite -(map_comp (pair x) snd); apply/esym/map_id_in => -[z i] /(map_f fst).
    by rewrite axes_acted axes mem_nseq /= => /andP [_ /eqP ->].
  exists (map (pair x) (sort leq (map snd (map (act g) c)))); last by rewrite {1}E perm_map // perm_sym perm_sort.
  apply/andP; split; last first.
    rewrite -map_comp map_id ltn_sorted_uniq_leq sort_uniq (sort_sorted leq_total) andbT.
    by apply: (@map_uniq _ _ (pair x)); rewrite -E (map_inj_uniq (act_inj inj)).
  have <- : size (sort leq (map snd (map (act g) c))) = t by rewrite size_sort !size_map.
  by apply/eqP; elim: (sort _ _) => //= i l ->.
have [rows' of_rows' same] := sorts _ _ of_rows; have [columns' of_columns' same'] := sorts _ _ of_columns.
exists (minor t y rows' columns'); first by apply/orbit_of_minors; exists rows', columns'.
exact: minor_perm (choice_size of_rows') (choice_size of_columns') same same'.
Qed.

Lemma orbit_shifted g generator (f : P) : is_on_axes generator -> is_shift g ->
  orbit s generator f -> orbit s generator (rename g f).
Proof.
move=> on_axes shift_g /(representativesP _ _ on_axes) [p [h [listed shift_h ->]]];
  apply/(representativesP _ _ on_axes).
by exists p, (compose g h); rewrite rename_comp; split; [| apply: compose_shift |].
Qed.

End Permutations.
