(** Comparisons, shifts, widths, and the closing and opening of gaps. *)

From mathcomp Require Export zify.
From Equicert Require Export Base.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma everyE T (p : pred T) : every p = all p. Proof. by []. Qed.
Lemma nat_eqbE m n : Init.Nat.eqb m n = (m == n). Proof. by []. Qed.

Lemma compareE m n : Nat.compare m n = if m == n then Eq else if m < n then Lt else Gt.
Proof. by elim: m n => [|m IH] [|n] //=; rewrite IH. Qed.

Definition decides_equality T (compare : T -> T -> comparison) := forall x y, compare x y = Eq <-> x = y.

Lemma compare_lists_eq T (compare : T -> T -> comparison) :
  decides_equality compare -> decides_equality (compare_lists compare).
Proof.
move=> decides; elim=> [|x s IH] [|y t] //=; split=> [|[/decides -> /IH]] //.
by case E: (compare x y) => // /IH ->; move/decides: E => ->.
Qed.

Lemma compare_subscriptsE x y : compare_subscripts x y = if x == y then Eq else if subscript_lt x y then Lt else Gt.
Proof. by case: x y => a i [b j]; rewrite /subscript_lt /= !compareE xpair_eqE; case: eqP => //=; case: ifP. Qed.

Lemma compare_subscripts_eq : decides_equality compare_subscripts.
Proof. by move=> x y; rewrite compare_subscriptsE; case: eqP => //; case: ifP. Qed.

Lemma compare_vars_eq : decides_equality compare_vars.
Proof.
have lists := compare_lists_eq compare_subscripts_eq.
move=> [x s] [y t] /=; rewrite compareE; case: eqP => [->|differ]; first by split=> [/lists ->|[/lists]].
by split=> [|[]] //; case: ifP.
Qed.

Lemma same_varE v w : same_var v w = (v == w).
Proof.
by rewrite /same_var; apply/idP/eqP => [|/compare_vars_eq ->] //; case E: compare_vars => // _; apply/compare_vars_eq.
Qed.

Lemma exponentE v m : exponent v m = count_mem v m.
Proof. by elim: m => //= w m ->; rewrite same_varE; case: eqP. Qed.

Lemma count_map_inj (T U : eqType) (f : T -> U) x s : injective f -> count_mem (f x) (map f s) = count_mem x s.
Proof. by move=> inj; rewrite count_map; apply: eq_count => y /=; rewrite inj_eq. Qed.

Lemma count_map_ge (T U : eqType) (f : T -> U) x s : count_mem x s <= count_mem (f x) (map f s).
Proof. by rewrite count_map; apply: sub_count => y /eqP /= ->. Qed.

Lemma count_gt0 (T : eqType) (x : T) s : (0 < count_mem x s) = (x \in s).
Proof. by rewrite -has_count has_pred1. Qed.

Lemma count_rem_one (T : eqType) (x y : T) s : count_mem x (rem y s) = count_mem x s - (y == x).
Proof.
rewrite count_rem /=; case: eqP => [->|_]; last by rewrite andbF.
by rewrite andbT -count_gt0; case: (count_mem x s).
Qed.

(** ** Renamings *)

Definition compose (g h : renaming) : renaming := fun a i => g a (h a i).
Definition identity : renaming := fun _ i => i.
Definition is_injective (g : renaming) := forall a, injective (g a).
Definition agree (s : seq subscript) (g h : renaming) := {in s, act g =1 act h}.

Lemma act_axis g x : (act g x).1 = x.1. Proof. by case: x => [[|a] i]. Qed.
Lemma act_comp g h x : act g (act h x) = act (compose g h) x. Proof. by case: x => [[|a] i]. Qed.
Lemma act_id x : act identity x = x. Proof. by case: x => [[|a] i]. Qed.

Lemma move_comp g h v : move g (move h v) = move (compose g h) v.
Proof. by rewrite /move /= -map_comp (eq_map (act_comp g h)). Qed.

Lemma move_id v : move identity v = v.
Proof. by case: v => y s; rewrite /move /= (eq_map act_id) map_id. Qed.

Lemma map_move_comp g h m : map (move g) (map (move h) m) = map (move (compose g h)) m.
Proof. by rewrite -map_comp (eq_map (move_comp g h)). Qed.

Lemma eq_move g h v : agree v.2 g h <-> move g v = move h v.
Proof. by rewrite /move; split=> [/eq_in_map ->|[/eq_in_map]]. Qed.

Lemma in_subscripts_of x (v : var) (m : monomial) : v \in m -> x \in v.2 -> x \in subscripts_of m.
Proof. by move=> in_m in_v; apply/flatten_mapP; exists v. Qed.

Lemma in_variables_of (v : var) t (p : expression) : t \in p -> v \in t.2 -> v \in variables_of p.
Proof. by move=> in_p in_t; apply/flatten_mapP; exists t. Qed.

Lemma eq_renamed g h p : agree (subscripts p) g h -> renamed g p = renamed h p.
Proof.
move=> same; apply/eq_in_map => t in_p; congr pair; apply/eq_in_map => v /(in_variables_of in_p) in_t.
by apply/eq_move => x /(in_subscripts_of in_t) /same.
Qed.

Lemma renamed_comp g h p : renamed g (renamed h p) = renamed (compose g h) p.
Proof. by rewrite /renamed -map_comp; apply: eq_map => t /=; rewrite map_move_comp. Qed.

Lemma act_inj g : is_injective g -> injective (act g).
Proof. by move=> inj [[|a] i] [[|b] j] //= [<-] /inj ->. Qed.

Lemma move_inj g : is_injective g -> injective (move g).
Proof. by move=> /act_inj /inj_map inj [x s] [y t] [-> /inj ->]. Qed.

Lemma identity_shift : is_shift identity. Proof. by []. Qed.
Lemma compose_shift g h : is_shift g -> is_shift h -> is_shift (compose g h).
Proof. by move=> of_g of_h a i j /(of_h a) /(of_g a). Qed.

Lemma compose_injective g h : is_injective g -> is_injective h -> is_injective (compose g h).
Proof. by move=> of_g of_h a i j /of_g /of_h. Qed.

Section Shift.
Variables (g : renaming) (shift_g : is_shift g).

Lemma shift_le a i j : (g a i <= g a j) = (i <= j). Proof. exact: (leq_mono (shift_g a)). Qed.
Lemma shift_lt a i j : (g a i < g a j) = (i < j). Proof. by rewrite !ltnNge shift_le. Qed.
Lemma shift_injective : is_injective g. Proof. by move=> a; apply/incn_inj/shift_le. Qed.

Lemma shift_gap a i k : g a i + k <= g a (i + k).
Proof. by elim: k => [|k IH]; rewrite ?addn0 // !addnS; apply: leq_ltn_trans IH (shift_g _ _). Qed.

Lemma shift_ge a i : i <= g a i.
Proof. by have := shift_gap a 0 i; rewrite add0n; lia. Qed.

Lemma act_lt x y : subscript_lt (act g x) (act g y) = subscript_lt x y.
Proof.
rewrite /subscript_lt !act_axis; case: x y => [a i] [b j] /=; case: eqP => // <-.
by case: a => //= a; rewrite shift_lt.
Qed.

End Shift.

Lemma extend_increasing next l : sorted ltn l -> forall i j, i < j -> extend next l i < extend next l j.
Proof.
move=> ascending; apply: (@homo_ltn _ (extend next l) (fun m n => m < n) ltn_trans).
elim: l next ascending => [|x l IH] next /=; first by move=> _ i; lia.
by move=> ascending [|i]; [case: l ascending {IH} => [|y l /andP []] /=; lia | apply/IH/path_sorted/ascending].
Qed.

Lemma extend_nth next l i : i < size l -> extend next l i = nth 0 l i.
Proof. by elim: l next i => //= x l IH _ [|i] // /IH. Qed.

Lemma shift_ofP g : increasing g -> is_shift (shift_of g).
Proof.
move=> /allP ascending a; apply: extend_increasing; case: a => //= a.
by case: (ltnP a (size g)) => [/(mem_nth [::]) /ascending|/(nth_default [::]) ->].
Qed.

(** ** Widths and gaps *)

Lemma width_le s a n : (width s a <= n) = all (fun x : subscript => (x.1 == a) ==> (x.2 < n)) s.
Proof. by elim: s => //= x s <-; case: eqP => //= _; rewrite geq_max. Qed.

Lemma width_gt s x : x \in s -> x.2 < width s x.1.
Proof. by move=> in_s; have := leqnn (width s x.1); rewrite width_le => /allP /(_ _ in_s); rewrite eqxx. Qed.

Lemma width_attained s a i : i < width s a -> exists2 j, (a, j) \in s & i <= j.
Proof. by rewrite ltnNge width_le => /allPn [[b j] in_s] /=; case: eqP => //= <-; rewrite -leqNgt; exists j. Qed.

Lemma mem_indices s a i : (i \in indices s a) = ((a, i) \in s).
Proof. by rewrite mem_filter mem_iota /=; apply/andb_idr/width_gt. Qed.

Lemma indices_sorted s a : sorted ltn (indices s a).
Proof. exact/(sorted_filter ltn_trans)/iota_ltn_sorted. Qed.

Lemma indices_shifted g s a : is_shift g -> indices (map (act g) s) a.+1 = map (g a.+1) (indices s a.+1).
Proof.
move=> shift_g; apply: (irr_sorted_eq ltn_trans ltnn (indices_sorted _ _)) => [|i].
  exact: (homo_sorted (shift_g a.+1) _ (indices_sorted _ _)).
rewrite mem_indices; apply/mapP/mapP => [[[[|b] j] in_s] // [-> ->]|[j]]; first by exists j; rewrite ?mem_indices.
by rewrite mem_indices => in_s ->; exists (a.+1, j).
Qed.

Lemma ranking_shifted g s x : is_shift g -> act (ranking (map (act g) s)) (act g x) = act (ranking s) x.
Proof.
case: x => [[|a] i] // shift_g; rewrite /act /ranking /= -/(act g) indices_shifted // index_map //.
exact: shift_injective.
Qed.

Lemma placing_ranking fresh s x : x \in s -> act (placing fresh s) (act (ranking s) x) = x.
Proof. by case: x => [[|a] i] // in_s; rewrite /act /placing /ranking /= nth_index ?mem_indices. Qed.

Lemma placing_shift fresh s : (forall a, width s a <= fresh a) -> is_shift (placing fresh s).
Proof.
move=> beyond a i j lt; rewrite /placing; set l := indices s a; case: (ltnP j (size l)) => in_l.
  rewrite !(set_nth_default 0) ?(ltn_trans lt) //.
  by apply: (sorted_ltn_nth ltn_trans 0 (indices_sorted s a)) => //; apply: ltn_trans in_l.
rewrite (nth_default _ in_l); case: (ltnP i (size l)) => i_in_l; last by rewrite nth_default //; lia.
have := mem_nth (fresh a + (i - size l)) i_in_l; rewrite mem_indices => /width_gt /=.
by move/leq_trans; apply; apply: leq_trans (beyond a) (leq_addr _ _).
Qed.

Lemma ranking_bound s a i : (a, i) \in s -> ranking s a i < count_mem a (map fst s).
Proof.
rewrite -mem_indices -index_mem => /leq_trans; apply; rewrite count_map -size_filter -(size_map (pair a)).
apply: uniq_leq_size => [|x /mapP [j]]; last by rewrite mem_indices => in_s ->; rewrite mem_filter /= eqxx.
by rewrite map_inj_uniq ?filter_uniq ?iota_uniq // => j k [].
Qed.

Definition opening_of (s : seq subscript) := placing (width s) s.
Lemma opening_shift s : is_shift (opening_of s). Proof. exact: placing_shift. Qed.

Lemma gapless_move g v : is_shift g -> gapless (move g v) = gapless v.
Proof.
by move=> shift_g; rewrite /gapless /move /= -map_comp; congr pair; apply: eq_map => x; apply: ranking_shifted.
Qed.

Lemma move_gapless fresh v : move (placing fresh v.2) (gapless v) = v.
Proof.
by rewrite /gapless move_comp -[RHS]move_id; apply/eq_move => x in_v; rewrite -act_comp placing_ranking ?act_id.
Qed.

(** ** An injective map of finitely many subscripts extends to a permutation *)

Definition swap (a i j : nat) : renaming :=
  fun b k => if b != a then k else if k == i then j else if k == j then i else k.

Lemma swapK a i j b : involutive (swap a i j b).
Proof. by move=> k; rewrite /swap; case: (b != a) => //; do !case: ifP; lia. Qed.

Lemma permutation_injective g : is_permutation g -> is_injective g.
Proof. by move=> perm a; apply: bij_inj. Qed.

(** If the subscripts and their images are below a bound, the permutation keeps all that is below it there. *)
Lemma extension (bound : nat -> nat) s g : {in s &, injective (act g)} ->
  exists pi, [/\ is_permutation pi, agree s pi g &
    all (fun x => is_below bound x && is_below bound (act g x)) s -> forall a i, i < bound a -> pi a i < bound a].
Proof.
elim: s => [_|x s IH inj]; first by exists identity; split=> // a; exists id.
have [|pi [perm same below]] := IH; first by apply: sub_in2 inj => y; rewrite inE orbC => ->.
case: x inj => [[|a] i] inj.
  by exists pi; split=> [|y|/andP [_ /below]] //; rewrite inE => /predU1P [->|/same].
exists (compose (swap a.+1 (pi a.+1 i) (g a.+1 i)) pi); split.
- by move=> b; apply: bij_comp (inv_bij (swapK _ _ _ b)) (perm b).
- move=> y in_s; have [->|differs] := eqVneq y (a.+1, i); first by rewrite /act /compose /swap /= !eqxx.
  have /same E : y \in s by rewrite inE (negbTE differs) in in_s.
  have apart_pi : act pi y != act pi (a.+1, i) by rewrite (inj_eq (act_inj (permutation_injective perm))).
  have apart_g : act g y != act g (a.+1, i) by rewrite (inj_in_eq inj) ?mem_head.
  rewrite -act_comp; move: apart_pi apart_g; rewrite E; case: (act g y) => [[|b] k] //.
  by rewrite /act /swap /= !xpair_eqE; case: (b.+1 == a.+1) => //= /negbTE -> /negbTE ->.
move=> /andP [/andP [] ]; rewrite {1 2}/is_below /= => own image /below {}below b k /below.
by rewrite /compose /swap; case: eqP => //= ->; do !case: ifP => // _; move=> _; apply: below.
Qed.
