(** If the trees settle all pairs, the shifts of the basis are a Gröbner basis. *)

From Equicert Require Export Buchberger Interleavings Pairs.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma cofactor_map (f : var -> var) a b : injective f -> map f (cofactor a b) = cofactor (map f a) (map f b).
Proof.
move=> inj; elim: b => //= v b <-; elim: (cofactor a b) => //= w l IH.
by rewrite (inj_eq inj); case: ifP => //= _; rewrite IH.
Qed.

Lemma divides_map (f : var -> var) a L : injective f ->
  (forall v, v \in a -> count_mem v a <= count_mem (f v) L) -> divides (map f a) L.
Proof.
move=> inj small w; case: (boolP (w \in map f a)) => [/mapP [v /small ? ->]|/count_memPn -> //].
by rewrite count_map_inj.
Qed.

Local Open Scope ring_scope.

Section Criterion.
Variables (K : fieldType) (F : fields) (admitted : is_admitted K F) (r : declaration).
Local Notation M := (@meaning K).

Definition is_led (p : expression) := led r (integer (lead_coefficient p)) (lead p) (M p).

Lemma is_ledP p : is_led_by_first_term F r p -> is_led p.
Proof.
case: p => // -[c m] p /andP [/(is_unitP admitted) unit /all_smallerP small]; rewrite /is_led meaning_cons.
apply: led_intro => //=; elim: p small => [_|t p IH small]; first by rewrite meaning_nil; apply: supported0.
rewrite meaning_cons; apply: supportedD; first by apply/smaller_term/small; rewrite mem_head.
by apply: IH => a in_p; apply: small; rewrite inE in_p orbT.
Qed.

Variable basis : seq expression.

Record is_gb : Prop := {
  gb_weights : has_positive_weights r;
  gb_led : forall p, p \in basis -> is_led p;
  gb_divisor : forall (f : polynomial K) L, spans basis f -> leading_monomial r f L ->
    exists p g, [/\ p \in basis, is_shift g & divides (map (move g) (lead p)) L] }.

Hypothesis all_led : forall p, p \in basis -> is_led p.

Record member := Member { number : nat; under : renaming; in_basis : (number < size basis)%N;
  under_shift : is_shift under }.

Let of_member i := element basis (number i).
Let lc i : K := integer (lead_coefficient (of_member i)).
Let lm i := map (move (under i)) (lead (of_member i)).
Let poly i := constant (lc i)^-1 * rename (under i) (M (of_member i)).

Lemma member_led i : is_led (of_member i). Proof. exact/all_led/mem_nth/in_basis. Qed.

Lemma member_monic i : led r 1 (lm i) (poly i).
Proof.
have [nz _] := member_led i; have := led_times [::] (invr_neq0 nz) (led_rename (@under_shift i) (member_led i)).
by rewrite XX_nil mulr1 mulVf.
Qed.

Lemma shifted_member i : rename (under i) (M (of_member i)) = constant (lc i) * poly i.
Proof. by rewrite mulrA -rmorphM mulfV ?rmorph1 ?mul1r //; case: (member_led i). Qed.

Let key i := map (act (under i)) (places (lead (of_member i))).
Let earlier k i := (number k < number i)%N \/ number k = number i /\ lexicographic subscript_lt (key k) (key i).

Lemma earlier_wf : well_founded earlier.
Proof.
apply: (wf_then (f := number) ltn_wf (fun _ => wf_inverse_image _ _ _ key same_size_wf)) => k i [|[E less]];
  [by left | right].
by rewrite !size_map /of_member E.
Qed.

Section Block.
Variables (pair : bool -> member) (L : monomial).
Hypothesis common : forall b, divides (lm (pair b)) L.
Let G b := under (pair b).
Let first := number (pair false).
Let second := number (pair true).
Let G_shift b : is_shift (G b) := @under_shift (pair b).
Let G_inj b : injective (move (G b)) := move_inj (shift_injective (G_shift b)).
Local Notation own b := (lead (of_member (pair b))).
Local Notation is_settled := (settled r poly lm L (pair false) (pair true)).

Lemma sideE b : side first second b = number (pair b). Proof. by case: b. Qed.
Lemma lead_ofE b : lead_of basis first second b = own b. Proof. by case: b. Qed.

Lemma own_le b v : (count_mem v (own b) <= count_mem (move (G b) v) L)%N.
Proof. by rewrite -(count_map_inj v _ (@G_inj b)); apply: common. Qed.

Section Known.
Variables (k : knowledge) (sound : is_sound G k).

Lemma are_apartP b v w : are_apart k b v w -> move (G b) v != move (G (~~ b)) w.
Proof. by case: b => /(differP G_shift sound); rewrite !move_code // eq_sym. Qed.

Lemma is_coprimeP : is_coprime basis first second k -> is_settled.
Proof.
rewrite /is_coprime !lead_ofE => /allP apart; apply: (settled_coprime member_monic) => u; rewrite count_cat.
case: (boolP (u \in lm (pair false))) => [/mapP [v /apart /allP {}apart ->]|/count_memPn ->];
  last by rewrite addn0 common.
suff /count_memPn -> : move (G false) v \notin lm (pair true) by apply: common.
by apply/mapP => -[w /apart /are_apartP /eqP].
Qed.

Lemma exceedsP b v : exceeds basis first second k b v ->
  (count_mem (move (G b) v) (lm (pair (~~ b))) < count_mem v (own b))%N.
Proof.
rewrite /exceeds !lead_ofE exponentE => /andP [positive /allP small].
case: (boolP (move (G b) v \in lm (pair (~~ b)))) => [/mapP [w /small /orP [/are_apartP /eqP //|]]|/count_memPn -> //].
by rewrite exponentE => less ->; rewrite count_map_inj //; apply: G_inj.
Qed.

Lemma is_chainP n codes first_spare second_spare : is_chain basis first second k n codes first_spare second_spare ->
  has_reason r poly lm earlier L (pair false) (pair true).
Proof.
move=> /andP [/andP [/andP [/andP [inside /(ascendsP G_shift sound) [g shift_g coded_g]] /allP covered] for_first]
  for_second].
pose third := Member inside shift_g; pose spare b := if b then second_spare else first_spare.
pose rest b := map (move (G b)) (without (spare b) (own b)).
have rest_le b u : (count_mem u (rest b) <= count_mem u (lm (pair b)))%N.
  by rewrite !count_map; case: (spare b) => //= v; rewrite count_rem leq_subr.
have from_rest L' : (forall b, divides (rest b) L') -> divides (lm third) L'.
  move=> small; apply: divides_map (move_inj (shift_injective shift_g)) _ => v /covered /andP [/allP is_coded].
  have -> : move g v = move (value G) (move (coded codes) v).
    by rewrite move_comp; apply/eq_move => x /is_coded /coded_g; rewrite act_comp.
  have from b u : (count_mem u (map (move (name_of k b)) (without (spare b) (own b))) <= count_mem (move (value G) u)
    L')%N.
    apply: leq_trans (count_map_ge (move (value G)) _ _) _.
    by rewrite -map_comp (eq_map (move_name sound b)); apply: small.
  by rewrite !exponentE => /orP [] /leq_trans; apply; [apply: (from false) | apply: (from true)].
have replaced b : replaces basis first second k n codes b (spare b) ->
  can_replace lm earlier L third (pair b) (pair (~~ b)).
  case E: (spare b) => [v|] /=; last first.
    rewrite /precedes sideE => before; left; case: eqP before => [same /andP [/allP is_coded]|_]; [|by left].
    move/(comes_beforeP G_shift sound); rewrite -!map_comp (eq_map (act_name sound b)) => less; right; split=> //.
    by rewrite /key /of_member /= -same; congr (lexicographic _ _ _): less; apply/eq_in_map => x /is_coded /coded_g.
  move=> /exceedsP larger; have fits := own_le b v; right; exists (move (G b) v).
  have other : divides (lm (pair (~~ b))) (rem (move (G b) v) L).
    move=> u; rewrite count_rem_one; case: eqP => [<-|_]; last by rewrite subn0 common.
    by move: larger fits; rewrite /=; lia.
  split=> //; first by rewrite -count_gt0; apply: leq_trans fits; apply: leq_ltn_trans larger.
  apply: from_rest => b'; have [->|/negPf] := eqVneq b' b; last first.
    by case: (b) (b') other => [] [] // other _ u; apply: leq_trans (rest_le _ _) (other _).
  rewrite /rest E; apply: divides_map (@G_inj b) _ => w _; rewrite /= !count_rem_one (inj_eq (@G_inj b)).
  exact/leq_sub2r/own_le.
right; exists third; split; [|exact: (replaced false) | exact: (replaced true)].
by apply: from_rest => b u; apply: leq_trans (rest_le _ _) (common _ _).
Qed.

Lemma replayP codes g h c :
  settles F r basis (map collected basis) first second k (Replay codes g h c) -> is_settled.
Proof.
move=> /andP [/andP [/andP [/(ascendsP G_shift sound) [t shift_t coded_t] of_g] of_h]].
have through b u : factors_through basis first second k codes u b ->
    agree (subscripts (of_member (pair b))) (compose t (shift_of u)) (G b).
  rewrite /factors_through sideE => /andP [_ /allP agrees] x /agrees /andP [/coded_t].
  rewrite nat_eqbE -act_comp -(act_name sound) => -> /eqP E; congr act.
  by rewrite [LHS]surjective_pairing [RHS]surjective_pairing E !act_axis.
have leads b u : factors_through basis first second k codes u b -> map (move t) (map (move (shift_of u)) (own b)) =
  lm (pair b).
  move=> /through /eq_renamed /(congr1 lead); rewrite map_move_comp /lm /lead.
  by case: (of_member (pair b)).
have inj := move_inj (shift_injective shift_t).
have fact n : M (nth [::] (map collected basis) n) = M (element basis n).
  by rewrite /element; elim: (basis) n => [|p l IH] [|n] //=; rewrite meaning_collected.
rewrite /reduces !lead_ofE => /andP [/andP [proved inside] /all_smallerP small].
set A := lm (pair false) in leads *; set B := lm (pair true).
apply: (@settled_by _ _ _ _ _ (cofactor B A ++ A) _ _ _ (cofactor B A) (cofactor A B)) => //.
- by move=> v; rewrite count_cat count_cofactor; have := common false v; have := common true v; rewrite -/A -/B; lia.
- by apply: counts_perm => v; rewrite !count_cat !count_cofactor -/B; lia.
pose Q f := below r poly lm (cofactor B A ++ A) (rename t f).
have subspace : is_subspace Q.
  by split=> [|f f'|d f]; rewrite /Q ?rmorph0 ?rmorphD ?rmorphM /= ?renameC;
    [apply: span_zero | apply: spanD | apply: spanZ].
pose top s := multiplier s ++ map (move (shift_of (shift s))) (lead (element basis (Sums.fact s))).
have good : all (fun s => (Sums.fact s < size basis)%N && (top s \in map top (steps c))) (steps c).
  rewrite all_predI [all _ _]inside /=; elim: (steps c) => //= s l IH; rewrite mem_head /=.
  by apply: sub_all IH => s'; rewrite inE orbC => ->.
move: proved; set S := plus _ _ => proved; have : Q (M S).
  apply: (provesP admitted subspace proved good)
    => s /andP [in_range /small /(monomial_lt_shifted shift_t) less] shift_s.
  pose i := Member in_range (compose_shift shift_t shift_s).
  rewrite /Q rmorphM /= renameXX rename_comp fact (shifted_member i) mulrCA; apply: span_row.
  by move: less; rewrite !map_cat cofactor_map // (leads _ _ of_g) (leads _ _ of_h) map_move_comp.
have row b u d m : factors_through basis first second k codes u b ->
    rename t (M (row (map collected basis) (Step (number (pair b)) u d (sort var_ge m)))) =
    constant (integer d * lc (pair b)) * (XX (map (move t) m) * poly (pair b)).
  move=> /through /eq_rename E; rewrite meaning_row !rmorphM /= (XX_perm _ (permEl (perm_sort _ _))) renameC renameXX.
  by rewrite rename_comp fact E shifted_member -mulrA [XX _ * _]mulrCA.
rewrite /Q meaning_plus rmorphD /= (row false) // (row true) // !cofactor_map // (leads _ _ of_g) (leads _ _ of_h).
have regroup (a b : K) (p q : polynomial K) : a != 0 -> b != 0 ->
    constant (a * b)^-1 * (constant (b * a) * p + constant (- a * b) * q) = p - q.
  move=> ? ?; rewrite mulNr [b * a]mulrC (rmorphN (constant_rmorphism K)) mulNr -mulrBr mulrA.
  by rewrite -(rmorphM (constant_rmorphism K)) mulVf ?mulf_neq0 // rmorph1 mul1r.
move/(spanZ (lc (pair false) * lc (pair true))^-1).
by rewrite integerN (regroup _ _ _ _ (member_led (pair false)).1 (member_led (pair true)).1).
Qed.

End Known.

Lemma settlesP k tree : is_sound G k -> settles F r basis (map collected basis) first second k tree ->
  has_reason r poly lm earlier L (pair false) (pair true).
Proof.
elim: tree k => [e yes IHyes no IHno|v w yes IHyes no IHno|||n codes a b|codes g h c] k sound.
- case/andP=> /IHyes {}IHyes /IHno {}IHno; case: (boolP (is_true_inequality G e)) => [|/[dup] _];
    rewrite -?opposite_true.
    by move/(assume_sound G_shift sound).
  by move/(assume_sound G_shift sound).
- case/andP=> /IHyes {}IHyes /IHno {}IHno.
  by case: (eqVneq (move (value G) v) (move (value G) w))
    => [/(assume_same_sound G_shift sound)|/(assume_different_sound sound)].
- by rewrite /= (negbTE (not_absurd G_shift sound)).
- by move/(is_coprimeP sound); left.
- exact: is_chainP.
- by move/(replayP sound); left.
Qed.

End Block.

Lemma trees_suffice trees : is_groebner F r basis trees -> is_gb.
Proof.
move=> /andP [/andP [positive _] /allP blocks]; split=> // f L in_ideal leading.
have reasons L' i j : divides (lm i) L' -> divides (lm j) L' -> has_reason r poly lm earlier L' i j.
  wlog later : i j / (number j <= number i)%N => [sym of_i of_j|of_i of_j].
    by case/orP: (leq_total (number j) (number i)) => /sym; [apply | move=> ji; apply/has_reason_sym/ji].
  have of_row : number i \in iota 0 (size basis) by rewrite mem_iota in_basis.
  have of_column : number j \in iota 0 (number i).+1 by rewrite mem_iota.
  have := blocks _ of_row; rewrite everyE => /allP /(_ _ of_column).
  by apply: (@settlesP (fun b => if b then j else i)) => // -[].
have [|i divisor] := buchberger member_monic positive (all_settled earlier_wf reasons) _ leading.
  apply: Id_sub in_ideal => _ [p [g [/[dup] in_list + shift_g ->]]]; rewrite -index_mem => inside.
  rewrite -(nth_index [::] in_list) (shifted_member (Member inside shift_g)).
  by apply/IdM/ideal_gen; exists (Member inside shift_g).
by exists (of_member i), (under i); split=> //; [apply/mem_nth/in_basis | apply: under_shift].
Qed.

End Criterion.

Theorem is_groebnerP K F r basis trees : is_admitted K F -> is_groebner F r basis trees -> is_gb K r basis.
Proof.
move=> admitted /[dup] /andP [/andP [_ /allP led] _]; apply: (trees_suffice admitted) => p /led.
exact: is_ledP.
Qed.
