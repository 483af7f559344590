(** What a Gröbner basis says of subrings, non-members and powers. *)

From Equicert Require Export Criterion Saturation Check.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma may_divideP g d m sent : is_shift g -> all (fun p => p.2 == act g p.1) sent ->
  divides (map (move g) d) m -> may_divide sent d m.
Proof.
move=> shift_g; elim: d m sent => //= v d IH m sent by_g divisor; apply/hasP; exists (move g v).
  by rewrite mem_undup -count_gt0; apply: leq_trans (divisor _); rewrite /= eqxx.
have all_by_g : all (fun p => p.2 == act g p.1) (undup (zip v.2 (map (act g) v.2) ++ sent)).
  by rewrite (eq_all_r (mem_undup _)) all_cat by_g andbT; elim: v.2 => //= x l ->; rewrite eqxx.
apply/andP; split; [apply/andP; split; first exact: (eqxx v.1) |]; last first.
  by apply: IH all_by_g _ => u; rewrite count_rem_one; have /= :=
    divisor u; move: (count_mem _ _) (count_mem _ _) (_ == u); lia.
apply/allP => -[[[|a] i] x] /(allP all_by_g) /eqP /= ->; apply/allP => -[[b j] y] /(allP all_by_g) /eqP /= ->.
  by case: act => *; rewrite /= eqxx.
case: b => [|b]; rewrite /= eqxx shift_ge //= eqSS; case: eqP => //= <-; case: ltnP => //= later.
by have := shift_gap shift_g a.+1 i (j - i); rewrite subnKC.
Qed.

Definition is_stable (A : pred var) := forall g v, is_shift g -> A (move g v) = A v.

Local Open Scope ring_scope.

Section Basis.
Variables (K : fieldType) (r : declaration) (b : seq expression) (gb : is_gb K r b).
Local Notation P := (polynomial K).
Local Notation M := (@meaning K).
Implicit Types (f : P) (A : pred var).

Lemma division_step A c m f p g : led r c m f -> in_subring A f -> p \in b -> is_shift g ->
  divides (map (move g) (lead p)) m ->
  exists2 q, in_subring A q & smaller r m (f - q * rename g (M p)).
Proof.
move=> of_f in_ring /(gb_led gb) of_p shift_g /cofactorP; move: (cofactor _ _) => n same.
exists (constant (c / integer (lead_coefficient p)) * XX n).
  by apply: over_term; have := led_over of_f in_ring; rewrite -(perm_all _ same) all_cat => /andP [].
have [_] := led_perm same (led_times n (mulf_neq0 of_f.1 (invr_neq0 of_p.1)) (led_rename shift_g of_p)).
by rewrite (divfK of_p.1) => /supportedN /(supportedD of_f.2); rewrite opprB addrA subrK.
Qed.

(** Division stays in a subring that holds each shifted element whose leading monomial it holds. *)
Lemma reduction A (H : collection K) f :
  (forall p g, p \in b -> is_shift g -> all A (map (move g) (lead p)) -> in_subring A (rename g (M p)) /\
    Id H (rename g (M p))) ->
  in_subring A f -> spans b f -> Id H f.
Proof.
move=> stays; elim/(lead_ind (K := K) (gb_weights gb)): f => [_ _|c m f of_f IH in_ring in_ideal]; first exact: Id0.
have [p [g [listed shift_g divisor]]] := gb_divisor gb in_ideal (led_leading of_f).
have [of_p in_H] := stays _ _ listed shift_g (divides_all divisor (led_over of_f in_ring)).
have [q of_q /IH rest] := division_step of_f in_ring listed shift_g divisor.
rewrite -[f](subrK (q * rename g (M p))); apply: idealD (IdM _ in_H); apply: rest.
  exact/(overD in_ring)/overN/overM.
exact/(IdB in_ideal)/IdM/spans_stable/spans_gen.
Qed.

Lemma survives A p g : is_stable A -> p \in b -> is_shift g -> all A (map (move g) (lead p)) -> p \in survivors A b.
Proof.
by move=> stable listed shift_g; rewrite mem_filter listed andbT all_map; apply: sub_all => v; rewrite /= stable.
Qed.

Lemma elimination A f : is_stable A -> are_over A (survivors A b) -> in_subring A f -> spans b f ->
  spans (survivors A b) f.
Proof.
move=> stable in_ring; apply: reduction => p g listed shift_g /(survives stable listed shift_g) survivor.
have shifted : shifts (survivors A b) (rename g (M p)) by exists p, g.
by split; [apply: (shifts_over stable in_ring) | apply: ideal_gen].
Qed.

Lemma survivors_groebner A (Q : collection K) : is_stable A -> are_over A (survivors A b) ->
  (forall f, Q f <-> in_subring A f /\ spans b f) -> groebner_basis r (shifts (survivors A b)) Q.
Proof.
move=> stable in_ring same; split=> [f shifted|f m /same [of_f in_ideal] leading].
  apply/same; split; first exact: (shifts_over stable in_ring).
  by case: shifted => p [g [+ shift_g ->]]; rewrite mem_filter => /andP [_ ?]; apply/spans_stable/spans_gen.
have [p [g [listed shift_g divisor]]] := gb_divisor gb in_ideal leading.
exists (rename g (M p)), (map (move g) (lead p)); split=> //;
  last exact: (led_leading (led_rename shift_g (gb_led gb listed))).
by exists p, g; split=> //; apply: survives stable listed shift_g (divides_all divisor (of_f _ leading.1)).
Qed.

Lemma irreducible c m f : led r c m f -> every (fun e => ~~ may_divide [::] (lead e) m) b -> ~ spans b f.
Proof.
move=> /led_leading leading /allP none /(gb_divisor gb) /(_ leading) [p [g [/none /negP + shift_g divisor]]].
by apply; apply: may_divideP divisor.
Qed.

(** A squarefree monomial that divides a power of m divides m. *)
Lemma squarefree_radical A f k : is_stable A -> are_over A (survivors A b) ->
  every (fun p => uniq (lead p)) (survivors A b) ->
  in_subring A f -> spans b (f ^+ k.+1) -> spans b f.
Proof.
move=> stable in_ring /allP squarefree;
  elim/(lead_ind (K := K) (gb_weights gb)): f => [_ _|c m f of_f IH of_A in_ideal]; first exact: Id0.
have [d [n [of_power sub]]] : exists d n, led r d n (f ^+ k.+1) /\ {subset n <= m}.
  elim: (k) => [|j [d [n [of_j sub]]]]; first by exists c, m; rewrite expr1; split.
  by exists (c * d), (m ++ n); rewrite exprS; split=> [|v]; [apply: led_mul | rewrite mem_cat => /orP [|/sub]].
have [p [g [listed shift_g divisor]]] := gb_divisor gb in_ideal (led_leading of_power).
have survivor := survives stable listed shift_g (divides_all divisor (led_over of_power (over_power (k := k.+1) of_A))).
have [|q of_q /IH rest] := division_step of_f of_A listed shift_g.
  move=> v; have := divisor v;
    rewrite count_uniq_mem ?(map_inj_uniq (move_inj (shift_injective shift_g))) ?squarefree //.
  by case: (v \in _) => //; rewrite !count_gt0 => /sub.
have multiple : spans b (q * rename g (M p)) by apply/IdM/spans_stable/spans_gen.
rewrite -[f](subrK (q * rename g (M p))); apply: (idealD _ multiple); apply: rest.
  by apply/(overD of_A)/overN/(overM of_q)/(shifts_over stable in_ring); exists p, g.
move: (q * _) multiple => e multiple; rewrite -[_ ^+ _](subrK (f ^+ k.+1)); apply: idealD in_ideal.
by rewrite subrXX mulrC addrAC subrr add0r; apply/IdM/idealN.
Qed.

End Basis.
