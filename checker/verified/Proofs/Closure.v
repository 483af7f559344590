(** The shifts of the representatives of a generator are its orbit. *)

From mathcomp Require Import ssralg matrix.
From Equicert Require Export Derivations TermOrders Orbits.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma mem_placements bound axes t :
  (t \in placements bound axes) = [&& map fst t == axes, uniq t & all (fun x : subscript => x.2 < bound x.1) t].
Proof.
elim: axes t => [[]|a axes IH t] //=; apply/allpairsPdep/idP => [[u [x [+ + ->]]]|].
  rewrite IH mem_filter /= => /and3P [/eqP -> -> ->] /andP [-> /mapP [i + ->]].
  by rewrite mem_iota /= eqxx andbT.
case: t => // -[b i] u /and3P [/eqP [-> E] /andP [new distinct] /andP [small rest]].
by exists u, (a, i); rewrite IH E eqxx mem_filter new map_f ?mem_iota //=; split=> //; apply/andP.
Qed.

Lemma axes_acted g s : map fst (map (act g) s) = map fst s.
Proof. by rewrite -map_comp; apply: eq_map => x; apply: act_axis. Qed.

Lemma opening_ranking s t : {subset t <= s} -> map (act (opening_of s)) (map (act (ranking s)) t) = t.
Proof. by move=> sub; rewrite -map_comp; apply: map_id_in => x /sub; apply: placing_ranking. Qed.

Lemma ranked_placement s t : {subset t <= s} -> uniq t -> 0 \notin map fst t ->
  map (act (ranking s)) t \in placements (on_this_axis (map fst s)) (map fst t).
Proof.
move=> sub distinct moves;
  rewrite mem_placements axes_acted eqxx (@map_uniq _ _ (act (opening_of s))) ?opening_ranking //=.
rewrite all_map; apply/allP => -[[|a] i] in_t; first by rewrite (map_f fst in_t) in moves.
exact/ranking_bound/sub.
Qed.

Lemma act_sending from to x : map fst to = map fst from -> x \in from -> x.1 != 0 ->
  act (sending from to) x = nth (0, 0) to (index x from).
Proof.
case: x => [[|a] i] // axes in_from _; rewrite [RHS]surjective_pairing; congr pair.
have sizes : size to = size from by rewrite -(size_map fst to) axes size_map.
by rewrite -(nth_map _ 0 fst) ?axes ?(nth_map (0, 0)) ?sizes ?index_mem ?nth_index.
Qed.

Lemma mem_moving p x : (x \in moving p) = (x.1 != 0) && (x \in subscripts p).
Proof. by rewrite mem_undup mem_filter. Qed.

Section Entries.
Variables (r : declaration) (g : renaming) (shift_g : is_shift g).

Lemma reordered_move v : reordered r (move g v) = move g (reordered r v).
Proof.
rewrite /reordered /= -(map_sort (leT' := fun x y => ~~ subscript_lt y x)) => [|x y]; last by rewrite act_lt.
move: (sort _ _) => t; rewrite size_map; elim: (permutations _) => //= p l IH.
rewrite (eq_map (nth_act g t)) (map_comp (act g) (nth (0, 0) t)) -[(v.1, map (act g) (map _ p))]/(move g (v.1,
  map _ p)).
by rewrite declared_move //; case: ifP.
Qed.

Lemma entry_move v : entry r (move g v) = ((entry r v).1, move g (entry r v).2).
Proof.
have same t : inversions (map (act g) t) = inversions t.
  by elim: t => //= x t ->; rewrite count_map; congr (_ + _); apply: eq_count => y /=; rewrite act_lt.
rewrite /entry reordered_move /sign /= !same map_inj_uniq; last exact/act_inj/shift_injective.
by case: ifP => //; case: ifP.
Qed.

End Entries.

Local Open Scope ring_scope.

Section Closure.
Variables (K : fieldType) (s : statement).
Local Notation P := (polynomial K).
Local Notation M := (@meaning K).
Local Notation entry_value := (entry_value K s).
Implicit Types (f : P) (g : renaming) (p : expression) (G H : collection K).

(** Renames, and reads the variables as entries. *)
Definition image g := substitute (fun v => entry_value (move g v)).

Lemma read_move g v : is_shift g -> entry_value (move g v) = rename g (entry_value v).
Proof. by move=> shift_g; rewrite /Specification.entry_value entry_move // rmorphM /= renameC renameX. Qed.

Lemma meaning_entry v : M (entry_of (ring s) v) = entry_value v.
Proof. by rewrite /entry_of /Specification.entry_value; case: entry => c w; rewrite meaning_term XX_one. Qed.

Lemma image_rename g h f : image g (rename h f) = image (compose g h) f.
Proof. by rewrite /image substitute_rename; apply: substitute_ext => v; rewrite move_comp. Qed.

Lemma image_renamed g p : image g (M p) = substitute entry_value (M (renamed g p)).
Proof. by rewrite meaning_renamed substitute_rename. Qed.

Lemma eq_image g h p : agree (subscripts p) g h -> image g (M p) = image h (M p).
Proof. by rewrite !image_renamed => /eq_renamed ->. Qed.

Lemma rename_image g h f : is_shift g -> rename g (image h f) = image (compose g h) f.
Proof.
by move=> shift_g; rewrite [LHS]substitute_comp; apply: substitute_ext => v; rewrite -move_comp [RHS]read_move.
Qed.

Lemma meaning_permuted g p : M (substituted (entry_of (ring s)) (renamed g p)) = image g (M p).
Proof. by rewrite meaning_substituted image_renamed; apply/substitute_ext/meaning_entry. Qed.

Lemma permuted_complete p pi : is_permutation pi -> shifts (permuted (ring s) p) (image pi (M p)).
Proof.
move=> /permutation_injective /act_inj inj; pose from := moving p; pose t := map (act pi) from.
pose to := map (act (ranking t)) t; have axes : map fst to = map fst from by rewrite !axes_acted.
exists (substituted (entry_of (ring s)) (renamed (sending from to) p)), (opening_of t); split.
- apply/mapP; exists to => //; rewrite -(axes_acted pi); apply: ranked_placement => //.
    by rewrite map_inj_uniq ?undup_uniq.
  by rewrite axes_acted; apply/mapP => -[x + E]; rewrite mem_moving -E.
- exact: opening_shift.
rewrite meaning_permuted rename_image; last exact: opening_shift.
apply: eq_image => -[[|a] i] // in_p; have in_from : (a.+1, i) \in from by rewrite mem_moving.
rewrite -act_comp act_sending // -(nth_act (opening_of t)) opening_ranking // nth_act.
by rewrite nth_index.
Qed.

Lemma permuted_sound p f : shifts (permuted (ring s) p) f -> exists2 pi, is_permutation pi & f = image pi (M p).
Proof.
move=> [_ [g [/mapP [to + ->] shift_g ->]]]; rewrite mem_placements => /and3P [/eqP axes distinct _].
have sizes : size to = size (moving p) by rewrite -(size_map fst to) axes size_map.
have [|pi [perm same _]] := @extension id (subscripts p) (compose g (sending (moving p) to)).
  move=> x y of_x of_y; rewrite -(act_comp g _ x) -(act_comp g _ y) => /(act_inj (shift_injective shift_g)) E.
  have := congr1 fst E; rewrite !act_axis; case: x y of_x of_y E => [[|a] i] [b j] of_x of_y + /= axis;
    rewrite -axis // in of_y *.
  have [in_x in_y] : (a.+1, i) \in moving p /\ (a.+1, j) \in moving p by rewrite !mem_moving.
  rewrite !act_sending // => /eqP; rewrite nth_uniq ?sizes ?index_mem // => /eqP /(congr1 (nth (0, 0)%N (moving p))).
  by rewrite !nth_index.
by exists pi; rewrite // meaning_permuted rename_image //; apply/esym/eq_image.
Qed.

(** ** Minors *)

Definition minor : nat -> nat -> seq subscript -> seq subscript -> P := locked (fun t y rows columns =>
  \det (\matrix_(i < t, j < t) entry_value (y, [:: nth (0, 0)%N rows i; nth (0, 0)%N columns j]))).

Lemma minorE t y rows columns :
  minor t y rows columns =
    \det (\matrix_(i < t, j < t) entry_value (y, [:: nth (0, 0)%N rows i; nth (0, 0)%N columns j])).
Proof. by unlock minor. Qed.

Lemma meaning_determinant t y rows columns : size rows = t -> size columns = t ->
  M (determinant (ring s) y rows columns) = minor t y rows columns.
Proof.
elim: t rows columns => [|t IH] [|top rows] // columns; first by rewrite minorE det_mx00 meaning_term C1 XX_nil mulr1.
move=> [of_rows] of_columns; rewrite [determinant _ _ _ _]/= meaning_sum_of minorE (expand_det_row _ ord0) of_columns.
rewrite -[iota 0 t.+1]/(index_iota 0 t.+1) big_mkord; apply: eq_bigr => j _.
have signs q : M (if odd j then negated q else q) = (-1) ^+ j * M q.
  by rewrite -signr_odd mulr_sign; case: (odd j); rewrite ?meaning_negated.
have inside : (j < size columns)%N by rewrite of_columns.
have others : size (take j columns ++ drop j.+1 columns) = t.
  by rewrite size_cat size_take size_drop inside of_columns; have := ltn_ord j; lia.
rewrite signs meaning_product meaning_entry (IH _ _ of_rows others) minorE.
rewrite mxE /matrix.cofactor mulrCA; congr (_ * (_ * \det _)); apply/matrixP => i k; rewrite !mxE /=.
congr (entry_value (y, [:: _; _])); rewrite nth_cat size_take inside /bump nth_drop.
by case: ltnP => [before|after]; [rewrite nth_take | congr nth; lia].
Qed.

Lemma minor_shifted g t y rows columns : is_shift g ->
  rename g (minor t y rows columns) = minor t y (map (act g) rows) (map (act g) columns).
Proof.
move=> shift_g; rewrite !minorE -(det_map_mx (rename_rmorphism K g)); congr (\det _); apply/matrixP => i j.
by rewrite !mxE /= -read_move // !nth_act.
Qed.

Definition is_choice t a (c : seq subscript) := (map fst c == nseq t a) && sorted ltn (map snd c).

Lemma choice_size t a c : is_choice t a c -> size c = t.
Proof. by move=> /andP [/eqP /(congr1 size)]; rewrite size_map size_nseq. Qed.

Lemma choice_shifted g t a c : is_shift g -> is_choice t a.+1 (map (act g) c) = is_choice t a.+1 c.
Proof.
move=> shift_g; rewrite /is_choice axes_acted; case: eqP => //= axes.
rewrite -[RHS](@mono_sorted _ _ (g a.+1) ltn ltn (shift_lt shift_g a.+1)) -!map_comp; congr sorted;
  apply/eq_in_map => -[b i] /(map_f fst).
by rewrite axes mem_nseq /= => /andP [_ /eqP ->].
Qed.

Lemma orbit_of_minors t y a b f : orbit s (Minors t y a b) f <->
  exists rows columns, [/\ is_choice t a rows, is_choice t b columns & f = minor t y rows columns].
Proof.
have of_list x l : is_choice (size l) x (map (pair x) l) = sorted ltn l.
  rewrite /is_choice -[map snd _]map_comp map_id; apply/andb_idl => _; apply/eqP.
  by elim: l => //= i l ->.
have to_list x c : is_choice t x c -> c = map (pair x) (map snd c).
  move=> /andP [/eqP axes _]; rewrite -map_comp map_id_in // => -[z i] /(map_f fst).
  by rewrite axes mem_nseq /= => /andP [_ /eqP ->].
have same rows columns : size rows = t -> size columns = t -> minor t y (map (pair a) rows) (map (pair b) columns) =
    \det (\matrix_(i < t, j < t) entry_value (y, [:: (a, nth 0%N rows i); (b, nth 0%N columns j)])).
  move=> of_rows of_columns; rewrite minorE; congr (\det _).
  by apply/matrixP => i j; rewrite !mxE !(nth_map 0%N) ?of_rows ?of_columns.
split=> [[rows [columns [of_rows of_columns ? ? ->]]]|[rows [columns [of_rows of_columns ->]]]].
  exists (map (pair a) rows), (map (pair b) columns).
  by split; [rewrite -of_rows of_list | rewrite -of_columns of_list | rewrite same].
have [sizes sizes'] : size (map snd rows) = t /\ size (map snd columns) = t.
  by rewrite !size_map (choice_size of_rows) (choice_size of_columns).
exists (map snd rows), (map snd columns).
split; [exact: sizes | exact: sizes' | by case/andP: of_rows | by case/andP: of_columns |].
by rewrite -(same _ _ sizes sizes') -(to_list _ _ of_rows) -(to_list _ _ of_columns).
Qed.

Lemma minorsP t y a b f : orbit s (Minors t y a.+1 b.+1) f <-> shifts (minors (ring s) t y a.+1 b.+1) f.
Proof.
rewrite orbit_of_minors; split=> [[rows [columns [of_rows of_columns ->]]]|[_ [g [/mapP [m + ->] shift_g ->]]]];
  last first.
  rewrite mem_filter => /andP [_ /allpairsP [[rows columns] [+ + ->]]].
  rewrite !mem_filter !mem_placements /= => /and3P [? ? _] /and3P [? ? _].
  have [of_rows of_columns] : is_choice t a.+1 rows /\ is_choice t b.+1 columns by split; apply/andP.
  exists (map (act g) rows), (map (act g) columns); rewrite !choice_shifted // -minor_shifted //.
  by rewrite (meaning_determinant _ (choice_size of_rows) (choice_size of_columns)).
pose u := rows ++ columns; pose ranked := map (act (ranking u)); have opens := @opening_shift u.
have [in_rows in_columns] : {subset rows <= u} /\ {subset columns <= u} by split=> x; rewrite mem_cat => ->;
  rewrite ?orbT.
have axes : map fst u = nseq t a.+1 ++ nseq t b.+1.
  by rewrite map_cat; case/andP: of_rows => /eqP ->; case/andP: of_columns => /eqP ->.
have chosen x c : is_choice t x.+1 c -> {subset c <= u} ->
    ranked c \in [seq c <- placements (on_this_axis (map fst u)) (nseq t x.+1) | sorted ltn (map snd c)].
  move=> of_c sub; have /andP [_ ascending] : is_choice t x.+1 (ranked c).
    by rewrite -(choice_shifted _ _ _ opens) opening_ranking.
  case/andP: of_c => /eqP own /(sorted_uniq ltn_trans ltnn) /map_uniq distinct.
  by rewrite mem_filter ascending -own ranked_placement // own mem_nseq andbF.
exists (determinant (ring s) y (ranked rows) (ranked columns)), (opening_of u); split=> //.
  apply/mapP; exists (ranked rows, ranked columns) => //;
    rewrite mem_filter -axes allpairs_f ?chosen // andbT /= -map_cat.
  rewrite -/u -/(ranked u); have := @opening_ranking u u (fun _ => id); rewrite -/(ranked u) => E.
  apply/eqP; transitivity
    (map (act (ranking (map (act (opening_of u)) (ranked u)))) (map (act (opening_of u)) (ranked u))).
    by rewrite -[RHS]map_comp; apply: eq_map => x; rewrite /= ranking_shifted.
  by rewrite E.
rewrite (@meaning_determinant t) ?size_map ?(choice_size of_rows) ?(choice_size of_columns) //.
by rewrite (minor_shifted _ _ _ _ opens) (opening_ranking in_rows) (opening_ranking in_columns).
Qed.

(** ** All generators *)

Lemma representativesP generator f : is_on_axes generator ->
  orbit s generator f <-> shifts (representatives (ring s) (closure s) generator) f.
Proof.
case: generator => [p _|t y [|a] [|b] // _]; last exact: minorsP.
rewrite /orbit /representatives; case: closure.
  by split=> [[g shift_g ->]|[_ [g [/[1!inE] /eqP -> shift_g ->]]]]; [exists p, g; rewrite mem_head | exists g].
by split=> [[pi perm ->]|]; [apply: permuted_complete | apply: permuted_sound].
Qed.

Lemma shifts_cat a b f : shifts (a ++ b) f <-> shifts a f \/ shifts b f.
Proof.
split=> [[p [g []]]|[] [p [g [in_list ? ->]]]]; try by exists p, g; rewrite mem_cat in_list ?orbT.
by rewrite mem_cat => /orP [] ? ? ->; [left | right]; exists p, g.
Qed.

Lemma orbitsP generators f : all is_on_axes generators -> orbits s generators f <->
  shifts (all_representatives s generators) f.
Proof.
elim: generators => [_|generator rest IH /andP [/representativesP first /IH others]]; first by split=> [[]|[? [? []]]].
rewrite [all_representatives _ _]/= shifts_cat -first -others.
split=> [[x [->|in_rest] of_x]|[of_f|[x in_rest of_x]]]; [by left | by right; exists x | |].
  by exists generator; first left.
by exists x; first right.
Qed.

(** Up to its sign, each polynomial of [G] is one of [H]. *)
Definition lies_in G H := forall f, G f -> exists2 f', H f' & signed f f'.

Definition with_zero G : collection K := fun f => f = 0 \/ G f.

Lemma among_shifts a b : is_among K a b -> lies_in (shifts a) (shifts b).
Proof.
move=> sub _ [p [g [/sub [q in_b same] shift_g ->]]].
by exists (rename g (M q)); [exists q, g | apply: signed_morphism].
Qed.

Lemma lies_in_ideal A G H f : lies_in G (with_zero H) -> ideal A G f -> ideal A H f.
Proof.
by move=> sub; apply: ideal_sub => // g /sub [f' [->|of_f'] /signed_ideal]; apply;
  [apply: ideal_zero | apply: ideal_gen].
Qed.

Hypothesis admitted : is_admitted K (fields_of s).

Lemma closesP generators closed : closes s generators closed ->
  lies_in (orbits s generators) (with_zero (shifts closed)) /\
    lies_in (shifts closed) (with_zero (orbits s generators)).
Proof.
move=> /andP [/orbitsP same /(alikeP admitted) [/among_shifts forth /among_shifts back]].
have more l f : shifts l f -> shifts ([::] :: l) f by move=> of_f; apply/(shifts_cat [:: [::]]); right.
have less l f : shifts ([::] :: l) f -> with_zero (shifts l) f.
  case/(shifts_cat [:: [::]]) => [[_ [g [/[1!inE] /eqP -> _ ->]]]|]; [left | by right].
  by rewrite meaning_nil rmorph0.
split=> f; [move=> /same /more /forth | move=> /more /back] => -[f' /less of_f' ?]; exists f' => //.
by case: of_f' => [|/same]; [left | right].
Qed.

End Closure.
