(** Each term order is a well-order that products and shifts respect, and the checker decides it. *)

From Equicert Require Export WellFounded Order.
Set Implicit Arguments.
Unset Strict Implicit.

Implicit Types (a b c : monomial) (v w : var).

Record is_monomial_order (lt : monomial -> monomial -> Prop) : Prop := {
  order_irreflexive : forall a, ~ lt a a;
  order_transitive : forall a b c, lt a b -> lt b c -> lt a c;
  order_perm : forall a b a' b', perm_eq a a' -> perm_eq b b' -> lt a b -> lt a' b';
  order_times : forall c a b, lt a b -> lt (c ++ a) (c ++ b) }.

Section Lex.
Variables (lt : rel var) (linear : is_linear lt).

Lemma lex_order : is_monomial_order (lex lt).
Proof.
have trans := lt_transitive linear.
split=> [a [v]|a b c [v ab above_v] [w bc above_w]|a b a' b' /permP A /permP B [v]|c a b [v ab above]].
- by rewrite ltnn.
- case: (boolP (lt v w)) => [vw|vw].
    by exists w => [|u wu]; rewrite above_v //; [apply: above_w | apply: trans wu].
  case: (boolP (lt w v)) => [wv|/(lt_connected linear vw) E].
    by exists v => [|u vu]; rewrite -above_w //; [apply: above_v | apply: trans vu].
  by rewrite -E in bc above_w; exists v => [|u vu]; [apply: ltn_trans bc | rewrite above_v ?above_w].
- by move=> ab above; exists v => [|w]; rewrite -A -B //; apply: above.
by exists v => [|w /above]; rewrite !count_cat ?ltn_add2l // => ->.
Qed.

Lemma lexicographic_lex a b :
  lexicographic lt (sort (fun x y => ~~ lt x y) a) (sort (fun x y => ~~ lt x y) b) -> lex lt a b.
Proof.
set ge := fun x y => _; move=> ab.
apply: (order_perm lex_order (permEl (perm_sort ge a)) (permEl (perm_sort ge b))).
have absent x s w : path ge x s -> lt x w -> count_mem w (x :: s) = 0.
  move=> /(order_path_min (not_lt_transitive linear)) /allP below xw; apply/count_memPn.
  by apply: contraL xw => /predU1P [->|/below] //; rewrite lt_irreflexive.
move: ab (sort_sorted (not_lt_total linear) a) (sort_sorted (not_lt_total linear) b); rewrite -/ge.
elim: (sort ge a) (sort ge b) => [|x s IH] [|y t] //.
  by move=> _ _ descends; exists y => [|w /(absent _ _ _ descends) ->]; rewrite //= eqxx.
rewrite lexicographic_cons // => /orP [xy of_s of_t|/andP [/eqP <- /IH st] /path_sorted /st {}st /path_sorted /st].
  exists y => [|w yw]; first by rewrite (absent _ _ _ of_s xy) /= eqxx.
  by rewrite (absent _ _ _ of_t yw) (absent _ _ _ of_s (lt_transitive linear xy yw)).
exact: (order_times lex_order [:: x]).
Qed.

Lemma lex_lexicographic a b :
  lex lt a b -> lexicographic lt (sort (fun x y => ~~ lt x y) a) (sort (fun x y => ~~ lt x y) b).
Proof.
move=> ab; apply/negPn/negP => /(lt_connected (lexicographic_linear linear)) same.
apply: (order_irreflexive lex_order (a := a));
  case: (boolP (lexicographic _ _ _)) same => [/lexicographic_lex ba _|_ /(_ isT) E].
  exact: (order_transitive lex_order ab).
apply: (order_perm lex_order (perm_refl a) _ ab).
by rewrite -(perm_sort (fun x y => ~~ lt x y)) -E perm_sort.
Qed.

End Lex.

Lemma subscripts_linear : is_linear (lexicographic subscript_lt).
Proof. exact/lexicographic_linear/subscript_linear. Qed.

Lemma position_ltE s t : position_lt s t = lexicographic subscript_lt s t.
Proof.
rewrite /position_lt; elim: s t => [|x s IH] [|y t] //; rewrite (lexicographic_cons subscript_linear) -IH /=.
by rewrite compare_subscriptsE; case: eqP => [->|_]; rewrite ?(lt_irreflexive subscript_linear) //; case: subscript_lt.
Qed.

(** Keys commute with maps that keep the order, the weights and the blocks. *)
Lemma blocks_key_map T U (f : T -> U) (lt : rel T) (lt' : rel U) wt wt' (is_kept : pred T) (is_kept' : pred U) o s t :
  {mono f : x y / lt x y >-> lt' x y} -> (forall x, wt' (f x) = wt x) -> (forall x, is_kept' (f x) = is_kept x) ->
  blocks_key_lt lt' o (blocks_key lt' wt' is_kept' o (map f s)) (blocks_key lt' wt' is_kept' o (map f t)) =
  blocks_key_lt lt o (blocks_key lt wt is_kept o s) (blocks_key lt wt is_kept o t).
Proof.
move=> mono weights blocks.
have key m : block_key lt' wt' o (map f m) = ((block_key lt wt o m).1, map f (block_key lt wt o m).2).
  rewrite /block_key -map_comp (eq_map weights); congr pair.
  by case: o => /=; apply/esym/map_sort => x y; rewrite mono.
have block m n : block_key_lt lt' o (block_key lt' wt' o (map f m)) (block_key lt' wt' o (map f n)) =
                 block_key_lt lt o (block_key lt wt o m) (block_key lt wt o n).
  rewrite !key; move: (block_key lt wt o m) (block_key lt wt o n) => k k'; rewrite /block_key_lt /=.
  by rewrite (lexicographic_map _ _ mono) (lexicographic_map (lt := fun x y => lt y x)) // => x y; rewrite mono.
have others : preim f (predC is_kept') =1 predC is_kept by move=> x /=; rewrite blocks.
by rewrite /blocks_key_lt /blocks_key !filter_map !(eq_filter blocks) !(eq_filter others) /= !block.
Qed.

Section Ring.
Variable r : declaration.

(** ** Shifts *)

Section Shift.
Variables (g : renaming) (shift_g : is_shift g).

Lemma nth_act s i : nth (0, 0) (map (act g) s) i = act g (nth (0, 0) s i).
Proof. by elim: s i => [|x s IH] [|i] //=. Qed.

Lemma values_move (c : class) v : values c (move g v) = map (act g) (values c v).
Proof. by rewrite /values /mkseq -map_comp; apply: eq_map => l /=; rewrite nth_act. Qed.

Lemma belongs_move v (c : class) : belongs (move g v) c = belongs v c.
Proof.
have inj := act_inj (shift_injective shift_g).
rewrite /belongs values_move /=; case: ifP => // _; move: (values c v) => s; congr [&& _, _ & _].
- by rewrite (eq_map (nth_act s)) (map_comp (act g) (nth (0, 0) s)); apply/eqP/eqP => [/(inj_map inj)|->].
- elim: (letters c) s => [|e l IH] [|[[|a] i] s] //=; rewrite IH //; by case: e.
- by apply: eq_all => -[[i [||]] j] /=; rewrite !nth_act ?act_lt // (inj_eq inj).
Qed.

Lemma class_number_move v : class_number r (move g v) = class_number r v.
Proof. exact/eq_find/belongs_move. Qed.

Lemma declared_move v : declared r (move g v) = declared r v. Proof. by rewrite /declared class_number_move. Qed.
Lemma kept_move v : kept r (move g v) = kept r v. Proof. by rewrite /kept class_number_move. Qed.

Lemma var_lt_move v w : var_lt r (move g v) (move g w) = var_lt r v w.
Proof.
have E u : position r (move g u) = map (act g) (position r u).
  by rewrite /position class_number_move values_move /= size_map map_cat.
by rewrite /var_lt !E; apply/lexicographic_map/act_lt.
Qed.

End Shift.

Lemma kept_declared v : kept r v -> declared r v.
Proof. by move/leq_trans; apply; apply: leq_subr. Qed.

(** ** The order of the variables *)

Lemma var_linear : is_linear (var_lt r).
Proof.
have [irr trans connected] := subscripts_linear.
split=> [v|w v u|[x s] [y t] /connected /[apply] [[same _ /= name]]]; [exact: irr | exact: trans |].
by rewrite same => /eqP; rewrite eqseq_cat ?size_mkseq // name => /andP [_ /eqP ->].
Qed.

Lemma var_wf : well_founded (var_lt r).
Proof.
pose start v := [:: (0, class_number r v); (0, size v.2)].
apply: (wf_then (f := start) same_size_wf (fun _ => wf_inverse_image _ _ _ (position r) same_size_wf)) => v w vw.
case: (eqVneq (start v) (start w)) => [E|differ]; [right | left]; split=> //.
  by split=> //; case: E => same sizes; rewrite /= !size_cat !size_mkseq same sizes.
move: vw differ; rewrite /var_lt /position !(lexicographic_cons subscript_linear) !eqseq_cons.
by do 2!case: subscript_lt => //; do 2!case: eqP => //.
Qed.

(** ** One block *)

Let weight_of v := weight (class_at r (class_number r v)).
Let key := block_key (var_lt r) weight_of (ordering r).
Let key_lt := block_key_lt (var_lt r) (ordering r).

Lemma degree_perm a b : perm_eq a b -> degree r a = degree r b.
Proof. by move=> same; apply/perm_sumn/perm_map. Qed.

Lemma by_degree_order tie : is_monomial_order tie -> is_monomial_order (by_degree_then r tie).
Proof.
case=> irr trans perm times; rewrite /by_degree_then.
split=> [a [|[_ /irr]]|a b c|a b a' b' A B|c a b]; rewrite ?ltnn //.
- by case=> [ab|[-> ab]] [bc|[<- bc]]; [left; apply: ltn_trans bc | left | left | right; split=> //; apply: trans bc].
- by rewrite (degree_perm A) (degree_perm B); case=> [|[E /(perm _ _ _ _ A B)]]; [left | right].
rewrite /degree !map_cat !sumn_cat ltn_add2l.
by case=> [|[-> /(times c)]]; [left | right].
Qed.

Lemma block_order : is_monomial_order (block_lt r).
Proof.
have forwards := lex_order var_linear; have [irr trans perm times] := lex_order (flipped_linear var_linear).
rewrite /block_lt; case: ordering => //; apply: by_degree_order => //.
by split=> [|a b c ab bc|a b a' b' A B|c a b] //; [apply: trans ab | apply: perm | apply: times].
Qed.

Lemma block_keyP a b : block_lt r a b <-> key_lt (key a) (key b).
Proof.
have lexP lt m n (linear : is_linear lt) := conj (@lex_lexicographic lt linear m n) (@lexicographic_lex lt linear m n).
have graded (tie : Prop) (decided : bool) : tie <-> decided ->
    degree r a < degree r b \/ degree r a = degree r b /\ tie <->
    (if degree r a != degree r b then degree r a < degree r b else decided).
  by case: eqP => [->|] /=; rewrite ?ltnn; intuition.
rewrite /block_lt /key_lt /key; case: ordering; [exact: lexP var_linear | apply: graded..].
  exact: lexP var_linear.
exact: lexP (flipped_linear var_linear).
Qed.

Lemma block_connected a b : ~~ key_lt (key a) (key b) -> ~~ key_lt (key b) (key a) -> perm_eq a b.
Proof.
have sorts le : sort le a = sort le b -> perm_eq a b by move=> E; rewrite -(perm_sort le) E perm_sort.
have forwards := lt_connected (lexicographic_linear var_linear).
have backwards := lt_connected (lexicographic_linear (flipped_linear var_linear)).
rewrite /key_lt /block_key_lt [_ == (key a).1]eq_sym; case: ltngtP => //= _.
by case: ordering => ab ba; [apply/sorts/forwards/ba | apply/sorts/forwards/ba | apply/sorts/backwards/ab].
Qed.

Lemma block_wf : has_positive_weights r -> well_founded (block_lt r).
Proof.
move=> /all_nthP positive; have size_le a : size a <= degree r a.
  elim: a => //= v a; rewrite -add1n; apply: leq_add; rewrite /class_at.
  by case: (ltnP (class_number r v) (size (classes r))) => [/positive|/(nth_default _) ->].
have lex_wf : well_founded (lex (var_lt r)).
  apply: (wf_by (f := sort (fun v w => ~~ var_lt r v w)) (descending_wf var_linear var_wf)) => a b ab.
  by split; [apply/sort_sorted/not_lt_total/var_linear | apply: (lex_lexicographic var_linear)].
rewrite /block_lt; case: ordering; [exact: lex_wf | by apply: (wf_then (f := degree r) ltn_wf (fun _ => lex_wf)) |].
pose ascending := sort (fun v w => ~~ var_lt r w v).
apply: (wf_then (f := degree r) ltn_wf (fun n => wf_inverse_image _ _ _ ascending (bounded_wf n var_linear var_wf))).
move=> a b [|[E /(lex_lexicographic (flipped_linear var_linear)) ba]]; [by left | right].
by rewrite !size_sort size_le -E size_le.
Qed.

(** ** Both blocks *)

Lemma monomial_order : is_monomial_order (monomial_lt r).
Proof.
have [irr trans perm times] := block_order; rewrite /monomial_lt.
split=> [a [/irr|[_ /irr]]|a b c|a b a' b' A B|c a b] //.
- case=> [ab|[A ab]] [bc|[B bc]]; [left; apply: trans bc | left; apply: perm ab | left; apply: perm bc | right] => //.
    by rewrite perm_sym.
  by split; [apply: perm_trans B | apply: trans bc].
- case=> [ab|[E ab]]; [left | right; split]; try by apply: perm ab; apply: perm_filter.
  by rewrite -(permPl (perm_filter _ A)) -(permPr (perm_filter _ B)).
by rewrite !filter_cat perm_cat2l; case=> [ab|[E ab]]; [left | right; split=> //]; apply: times.
Qed.

Let full_key := blocks_key (var_lt r) weight_of (kept r) (ordering r).

Lemma monomial_keyP a b : monomial_lt r a b <-> blocks_key_lt (var_lt r) (ordering r) (full_key a) (full_key b).
Proof.
split=> [[/block_keyP ab|[E /block_keyP ab]]|].
- exact/orP/or_introl.
- apply/orP; right; apply/andP; split=> //; apply/negP => /block_keyP.
  by move/(order_perm block_order (perm_refl _) E); apply: (order_irreflexive block_order).
rewrite /blocks_key_lt; case: ifP => [/block_keyP|/negbT ab /andP [ba /block_keyP]]; [by left | right].
by split=> //; apply: block_connected.
Qed.

Lemma monomial_trichotomy a b : [\/ monomial_lt r a b, perm_eq a b | monomial_lt r b a].
Proof.
have cases m n : [\/ block_lt r m n, perm_eq m n | block_lt r n m].
  case: (boolP (key_lt (key m) (key n))) => [/block_keyP|mn]; first exact: Or31.
  by case: (boolP (key_lt (key n) (key m))) => [/block_keyP|/(block_connected mn)]; [apply: Or33 | apply: Or32].
case: (cases (filter (predC (kept r)) a) (filter (predC (kept r)) b)) => E;
  [by apply: Or31; left | | by apply: Or33; left].
case: (cases (filter (kept r) a) (filter (kept r) b)) => E'; [by apply: Or31; right | apply: Or32 |].
  by rewrite -(perm_filterC (kept r) a) -(permPr (permEl (perm_filterC (kept r) b))) perm_cat.
by apply: Or33; right; rewrite perm_sym.
Qed.

Lemma monomial_wf : has_positive_weights r -> well_founded (monomial_lt r).
Proof.
move=> /block_wf founded; pose first a := sort (fun v w => ~~ var_lt r v w) (filter (predC (kept r)) a).
apply: (wf_then (f := first) founded (fun _ => wf_inverse_image _ _ _ (filter (kept r)) founded)).
move=> a b [ab|[/(sort_perm var_linear) E ab]]; [left | by right].
by apply: (order_perm block_order _ _ ab); rewrite perm_sym perm_sort.
Qed.

Lemma monomial_lt_shifted g a b : is_shift g -> monomial_lt r a b -> monomial_lt r (map (move g) a) (map (move g) b).
Proof.
move=> shift_g /monomial_keyP ab; apply/monomial_keyP.
rewrite (@blocks_key_map _ _ _ (var_lt r) _ weight_of _ (kept r)) // => v; [exact: var_lt_move | | exact: kept_move].
by rewrite /weight_of class_number_move.
Qed.

Lemma all_smallerP list bound a : all_smaller r list bound -> a \in list -> monomial_lt r a bound.
Proof.
move=> /allP /[apply]; rewrite /monomial_key (@blocks_key_map _ _ _ (var_lt r) _ weight_of _ (kept r)) //.
  by move/monomial_keyP.
by move=> v w; rewrite position_ltE.
Qed.

End Ring.
