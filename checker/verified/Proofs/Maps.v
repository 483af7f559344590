(** A list of images defines a homomorphism, whose kernel is the ideal of its graph. *)

From Equicert Require Export Closure Presentation.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma is_listed_move list g v : is_shift g -> is_listed list (move g v) = is_listed list v.
Proof. by move=> shift_g; rewrite /is_listed gapless_move. Qed.

(** A map that acts on a variable as a shift does, and carries the fresh indices along, carries the image along. *)
Lemma image_of_moved list g (h : renaming) fresh fresh' v : is_shift g -> agree v.2 h g ->
  (forall a i, h a.+1 (fresh a.+1 + i) = fresh' a.+1 + i) ->
  renamed h (image_of list fresh v) = image_of list fresh' (move g v).
Proof.
move=> shift_g same carried; rewrite /image_of is_listed_move // gapless_move //.
case: ifP => _; last by rewrite /renamed /= (proj1 (eq_move _ _ _) same).
rewrite renamed_comp; apply: eq_renamed => -[[|a] i] _ //; congr pair.
rewrite /compose /placing /= indices_shifted // size_map.
case: (ltnP i (size (indices v.2 a.+1))) => inside; last by rewrite !nth_default ?size_map.
by rewrite (nth_map (fresh a.+1 + (i - size (indices v.2 a.+1)))) //; have /[1!mem_indices] /same [] :=
  mem_nth (fresh a.+1 + (i - size (indices v.2 a.+1))) inside.
Qed.

Lemma placing_gapless fresh g y : is_shift g -> gapless y = y -> agree y.2 (placing fresh (move g y).2) g.
Proof. by move=> shift_g E; apply/eq_move; rewrite -{2}E -(gapless_move y shift_g) move_gapless. Qed.

Lemma own_agree rule g h : has_own_indices rule -> agree rule.1.2 g h -> agree (subscripts rule.2) g h.
Proof. by move=> /allP own same [[|a] i] // /own /same. Qed.

Local Open Scope ring_scope.

Section Maps.
Variable K : fieldType.
Local Notation P := (polynomial K).
Local Notation M := (@meaning K).
Implicit Types (f : P) (g : renaming) (phi : rules).

Definition map_of phi (v : var) : P := M (image_of phi (width v.2) v).

Lemma meaning_variable v : M (variable v) = X v.
Proof. by rewrite meaning_term C1 XX_one mul1r. Qed.

Lemma meaning_mapped phi p : M (mapped phi p) = substitute (map_of phi) (M p).
Proof. exact: meaning_substituted. Qed.

Lemma map_of_unlisted phi v : ~~ is_listed phi v -> map_of phi v = X v.
Proof. by rewrite /map_of /image_of => /negbTE ->; apply: meaning_variable. Qed.

Lemma listedP phi v : is_listed phi v -> exists y p g, [/\ (y, p) \in phi, is_shift g & v = move g y].
Proof.
move=> /mapP [[y p] listed /= E]; exists y, p, (opening_of v.2).
by rewrite -E move_gapless; split=> //; [rewrite E | apply: opening_shift].
Qed.

Section Defined.
Variables (phi : rules) (defined : defines_map phi).

Lemma listed_gapless y p : (y, p) \in phi -> gapless y = y.
Proof. by case/and3P: defined => _ /allP all_gapless _ /all_gapless /eqP. Qed.

Lemma shift_listed y p g : (y, p) \in phi -> is_shift g -> is_listed phi (move g y).
Proof. by move=> listed shift_g; rewrite /is_listed gapless_move // (listed_gapless listed) (map_f fst listed). Qed.

Lemma map_of_listed y p g : (y, p) \in phi -> is_shift g -> map_of phi (move g y) = rename g (M p).
Proof.
move=> listed shift_g; have [distinct _ /allP own] := and3P defined; have E := listed_gapless listed.
rewrite /map_of /image_of (shift_listed listed) // gapless_move // E meaning_renamed.
have -> : nth [::] (map snd phi) (index y (map fst phi)) = p.
  have inside : (index (y, p) phi < size phi)%N by rewrite index_mem.
  have := index_uniq y (i := index (y, p) phi) _ distinct; rewrite size_map (nth_map (y, p)) // nth_index // => -> //.
  by rewrite (nth_map (y, p)) // nth_index.
by apply/eq_rename/(own_agree (own _ listed))/placing_gapless.
Qed.

Lemma map_of_is_the_map : is_the_map phi (map_of phi).
Proof.
split=> [|v other]; first exact: map_of_listed.
by apply/map_of_unlisted/negP => /listedP [y [p [g [listed shift_g]]]]; apply: other listed shift_g.
Qed.

Lemma the_map_unique (x : var -> P) : is_the_map phi x -> x =1 map_of phi.
Proof.
move=> [on_listed on_others] v; case: (boolP (is_listed phi v)) => [/listedP [y [p [g [listed shift_g ->]]]]|other].
  by rewrite (on_listed _ _ _ listed) // (map_of_listed listed).
rewrite map_of_unlisted // on_others // => y p g listed shift_g E.
by rewrite E (shift_listed listed) in other.
Qed.

Lemma map_of_commutes g f : is_shift g -> substitute (map_of phi) (rename g f) = rename g (substitute (map_of phi) f).
Proof.
move=> shift_g; rewrite substitute_rename [RHS]substitute_comp; apply: substitute_ext => v; rewrite -/(rename g _).
case: (boolP (is_listed phi v)) => [/listedP [y [p [h [listed shift_h ->]]]]|other].
  by rewrite move_comp !(map_of_listed listed) ?rename_comp //; apply: compose_shift.
by rewrite !map_of_unlisted ?is_listed_move // renameX.
Qed.

Lemma graphP f : are_over (predC (is_listed phi)) (map snd phi) -> substitute (map_of phi) f = 0 <->
  spans (graph phi) f.
Proof.
have edge g y p : rename g (M (variable y ++ negated p)) = X (move g y) - rename g (M p).
  by rewrite meaning_cat meaning_negated meaning_variable (rmorphB (rename_rmorphism K g)) /= renameX.
move=> /allP unlisted; split=> [zero|].
  rewrite -[f]subr0 -zero; apply: (substitute_congruent (@overT _ f)) => v _.
  case: (boolP (is_listed phi v)) => [/listedP [y [p [g [listed shift_g ->]]]]|/map_of_unlisted ->];
    last by rewrite subrr; apply: Id0.
  by rewrite (map_of_listed listed) // -edge; apply/spans_stable/spans_gen/(map_f _ listed).
apply: Id_vanishes => _ [_ [g [/mapP [[y p] listed ->] shift_g ->]]].
rewrite edge rmorphB /= substituteX (map_of_listed listed) // map_of_commutes //.
by rewrite (substitute_id (over_meaning (unlisted _ (map_f snd listed))) (@map_of_unlisted phi)) subrr.
Qed.

(** If the way back undoes the map modulo an ideal, the kernel lies in that ideal. *)
Lemma retractionP (A : pred var) back l f : (forall v, A v -> ~~ is_listed back v) ->
  (forall p, p \in round_trips phi back -> spans l (M p)) -> in_subring A f -> substitute (map_of phi) f = 0 ->
    spans l f.
Proof.
move=> apart trips of_f zero; have [_ _ /allP own] := and3P defined.
have [n bounded] : exists n, in_subring (fun v : var => all (fun x : subscript => x.2 < n)%N v.2) f.
  have larger m n f' : (m <= n)%N -> in_subring (fun v : var => all (fun x : subscript => x.2 < m)%N v.2) f' ->
      in_subring (fun v : var => all (fun x : subscript => x.2 < n)%N v.2) f'.
    by move=> le; apply: over_sub => v; apply: sub_all => x /leq_trans; apply.
  move: (f) (@overT _ f); apply: over_ind => [c|v _|a b [m of_a] [n of_b]|a b [m of_a] [n of_b]].
  - by exists 0%N; apply: overC.
  - by exists (\max_(x <- v.2) x.2).+1; apply/overX/allP => x in_v; rewrite ltnS (big_rem x) //= leq_maxl.
  - by exists (m + n)%N; apply: overD; [apply: larger of_a | apply: larger of_b]; rewrite ?leq_addr ?leq_addl.
  - by exists (m + n)%N; apply: overM; [apply: larger of_a | apply: larger of_b]; rewrite ?leq_addr ?leq_addl.
pose psi v := M (image_of back (fun _ => n) v).
rewrite -[f]subr0 -(rmorph0 (substitute_rmorphism psi)) -zero /= substitute_comp.
apply: (substitute_congruent (proj2 (overI _ _ _) (conj of_f bounded))) => v /andP [/apart kept small].
case: (boolP (is_listed phi v)) => [/mapP [[y p] listed /= E]|/map_of_unlisted ->]; last first.
  by rewrite substituteX /psi /image_of (negbTE kept) meaning_variable subrr; apply: Id0.
pose g := placing (fun _ => n) v.2; have moved : move g y = v by rewrite -E move_gapless.
have shift_g : is_shift g by apply: placing_shift => a; rewrite width_le; apply: sub_all small => x ->; rewrite implybT.
have /trips /(spans_stable shift_g) :=
  map_f (fun rule => variable rule.1 ++ negated (substituted (image_of back (width rule.1.2)) rule.2)) listed.
rewrite meaning_cat meaning_negated meaning_variable (rmorphB (rename_rmorphism K g)) /= renameX moved
  meaning_substituted.
rewrite -[in map_of phi v]moved (map_of_listed listed) // substitute_rename [rename g _]substitute_comp.
congr (spans l (_ - _)); apply: (eq_substitute (over_meaning (allss (variables_of p)))) => t _.
rewrite -/(rename g _) -meaning_renamed (@image_of_moved _ g g _ (fun _ => n)) // => a i.
have sizes : size (indices v.2 a.+1) = width y.2 a.+1.
  rewrite -E; apply/anti_leq/andP; split.
    rewrite -moved indices_shifted // size_map size_filter moved E.
    by apply: leq_trans (count_size _ _) _; rewrite size_iota.
  rewrite width_le all_map; apply/allP => -[[|b] j] in_v //=; apply/implyP => /eqP <-.
  by rewrite /ranking index_mem mem_indices.
by rewrite /g /placing sizes nth_default ?sizes ?leq_addr // addKn.
Qed.

End Defined.

Variables (s : statement) (admitted : is_admitted K (fields_of s)).

Lemma extendsP claimed phi f : extends s claimed phi -> in_subring (declared (ring s)) f ->
  (exists2 x, is_the_map claimed x & substitute x f = 0) <-> substitute (map_of phi) f = 0.
Proof.
move=> /and4P [of_claimed of_phi /allP included /allP foreign] of_f.
have <- : substitute (map_of claimed) f = substitute (map_of phi) f.
  apply: (eq_substitute of_f) => v in_ring.
  case: (boolP (is_listed claimed v)) => [/listedP [y [p [g [listed shift_g ->]]]]|other].
    have /hasP [[y' q] listed' /andP [/eqP /= E /(vanishesP admitted) /eqP]] := included _ listed.
    rewrite meaning_collected meaning_cat meaning_negated subr_eq0 => /eqP same; rewrite E in listed'.
    by rewrite (map_of_listed of_claimed listed) // (map_of_listed of_phi listed') // same.
  rewrite !map_of_unlisted //; apply: contra other => /mapP [[y p] /foreign /= + E].
  by rewrite /is_listed E -{1}E -(declared_move _ (@opening_shift v.2)) move_gapless in_ring.
split=> [[x /(the_map_unique of_claimed) /substitute_ext <-] //|zero].
by exists (map_of claimed) => //; apply: map_of_is_the_map.
Qed.

End Maps.
