(** With a new variable for the inverse of each of some polynomials, an ideal becomes its saturation. *)

From mathcomp Require Import ssralg poly.
From Equicert Require Export Maps.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Saturation.
Variable K : fieldType.
Local Notation P := (polynomial K).
Local Notation M := (@meaning K).
Implicit Types (f d : P) (G H : collection K).

Definition adding G (e : P) : collection K := fun f => G f \/ f = e.

(** As a polynomial in u, a combination for f has the coefficients -f, -d f, -d^2 f, ... modulo the rest. *)
Lemma one_inverse (u : var) d G f : (forall g, G g -> in_subring (predC1 u) g) -> in_subring (predC1 u) d ->
  in_subring (predC1 u) f ->
  Id (adding G (X u * d - 1)) f -> exists k, Id G (d ^+ k * f).
Proof.
move=> of_G of_d of_f in_ideal.
pose in_u := evaluate_rmorphism [rmorphism of polyC \o @constant K] (fun v => if v == u then 'X else (X v : P)%:P).
have free e : in_subring (predC1 u) e -> in_u e = e%:P.
  move=> of_e; apply: (morphisms_agree (h2 := [rmorphism of polyC]) of_e) => [c|v /negbTE other].
    exact: evaluateC.
  by rewrite [LHS]evaluateX other.
have [c rest] : exists c : {poly P}, forall i, Id G (in_u f - c * ('X * d%:P - 1))`_i.
  elim: in_ideal => [|a g e _ of_g _ [c rest]]; first by exists 0 => i; rewrite rmorph0 mul0r subr0 coef0; apply: Id0.
  rewrite (rmorphD in_u) (rmorphM in_u); case: of_g => [of_g|->].
    exists c => i; rewrite -addrA coefD (free _ (of_G _ of_g)) coefMC.
    by apply: idealD (rest i); apply/IdM/ideal_gen.
  exists (in_u a + c) => i;
    rewrite (rmorphB in_u) (rmorphM in_u) (rmorph1 in_u) (free _ of_d) [in_u (X u)]evaluateX eqxx.
  by rewrite [(_ + c) * _]mulrDl opprD addrACA subrr add0r.
have {}rest i : Id G ((if i is j.+1 then - (c`_j * d) else f) + c`_i).
  have := rest i; rewrite (free _ of_f) mulrBr mulr1 opprB addrA addrAC coefD coefB mulrA coefMC coefMX coefC.
  by case: i => [|j] /=; rewrite ?mul0r ?subr0 ?sub0r.
suff powers k : Id G (d ^+ k * f + c`_k) by exists (size c); have := powers (size c); rewrite nth_default // addr0.
elim: k => [|k IH]; first by rewrite mul1r; apply: (rest 0%N).
by have := idealD (IdM d IH) (rest k.+1); rewrite mulrDr mulrA -exprS [d * c`_k]mulrC addrA addrK.
Qed.

Lemma product_ofM G d d' : product_of G d -> product_of G d' -> product_of G (d * d').
Proof. by elim=> [|g f of_g _ IH /IH]; rewrite ?mul1r // -mulrA; apply: product_mul. Qed.

Lemma product_of_power G d k : G d -> product_of G (d ^+ k).
Proof. by move=> of_d; elim: k => [|k IH]; [apply: product_one | rewrite exprS; apply: product_mul]. Qed.

Lemma product_of_over A G d : (forall g, G g -> in_subring A g) -> product_of G d -> in_subring A d.
Proof. by move=> of_G; elim=> [|g f /of_G ? _ ?]; [apply: over1 | apply: overM]. Qed.

Lemma product_of_signed G H d : lies_in G H -> product_of G d -> exists2 d', product_of H d' & signed d d'.
Proof.
move=> sub; elim=> [|g f /sub [g' of_g' E] _ [f' of_f' E']]; first by exists 1; [apply: product_one | left].
exists (g' * f'); first exact: product_mul.
by case: E E' => -> [] ->; [left | right; apply: mulrN | right; apply: mulNr | left; apply: mulrNN].
Qed.

Definition saturation G H f := exists2 d, product_of H d & Id G (d * f).

(** [inverts u d] says that the new variable u is to be the inverse of d. *)
Section Inverses.
Variables (is_old : pred var) (inverts : var -> P -> Prop) (G : collection K).
Hypothesis one_each : forall u d d', inverts u d -> inverts u d' -> d = d'.
Hypothesis of_inverts : forall u d, inverts u d -> ~~ is_old u /\ in_subring is_old d.
Hypothesis of_G : forall g, G g -> in_subring is_old g.

Let inverting (A : pred var) : collection K := fun g => G g \/ exists u d, [/\ A u, inverts u d & g = X u * d - 1].

Lemma many_inverses f : in_subring is_old f -> Id (inverting predT) f ->
  saturation G (fun d => exists u, inverts u d) f.
Proof.
move=> of_f in_ideal.
have [l [listed]] : exists l : seq var, (forall u, u \in l -> exists d, inverts u d) /\ Id (inverting (mem l)) f.
  elim: in_ideal => [|a g e _ [of_g|[u [d [_ of_u ->]]]] _ [l [listed IH]]]; first by exists [::]; split=> //;
    apply: Id0.
    by exists l; split=> //; apply: ideal_add (@overT _ a) _ IH; left.
  exists (u :: l); split=> [v /predU1P [->|/listed //]|]; first by exists d.
  apply: ideal_add (@overT _ a) _ _; first by right; exists u, d; rewrite /= mem_head.
  apply: Id_sub IH => h [?|[v [d' [/= in_l ? ->]]]]; apply: ideal_gen; [by left | right].
  by exists v, d'; rewrite /= inE in_l orbT.
elim: l f listed of_f {in_ideal} => [|u l IH] f listed of_f in_ideal.
  exists 1; first exact: product_one.
  by rewrite mul1r; apply: Id_sub in_ideal => g [?|[? [? []]]] //; apply: ideal_gen.
have {}IH := IH _ (fun v in_l => listed v (mem_behead (s := u :: l) in_l)).
case: (boolP (u \in l)) => [again|once].
  apply: IH of_f _; apply: Id_sub in_ideal => g [?|[v [d [/= in_l ? ->]]]]; apply: ideal_gen; [by left | right].
  by exists v, d; split=> //; case/predU1P: in_l => [->|].
have [d of_u] := listed u (mem_head _ _); have [new of_d] := of_inverts of_u.
have old (e : P) : in_subring is_old e -> in_subring (predC1 u) e by apply: over_sub => v; apply: contraTneq => ->.
have [||k] := @one_inverse u d (inverting (mem l)) f _ (old _ of_d) (old _ of_f).
- move=> g [/of_G /old //|[v [e [/= in_l /of_inverts [_ /old of_e] ->]]]].
  by apply/overD/overN/over1/overM/of_e/overX; apply: contraTneq in_l => ->.
- apply: Id_sub in_ideal => g [?|[v [e [/predU1P [->|in_l] of_v ->]]]]; apply: ideal_gen.
  + by left; left.
  + by right; rewrite (one_each of_u of_v).
  + by left; right; exists v, e.
case/IH => [|d' of_d']; first exact/overM/of_f/over_power.
by rewrite mulrA; exists (d' * d ^+ k) => //; apply/(product_ofM of_d')/product_of_power; exists u.
Qed.

End Inverses.

Lemma shifts_over (A : pred var) (l : seq expression) f :
  (forall g v, is_shift g -> A (move g v) = A v) -> are_over A l -> shifts l f -> in_subring A f.
Proof.
move=> stable /allP of_l [p [g [/of_l /over_meaning of_p shift_g ->]]].
by apply: (over_rename (of_p K)) => v; rewrite stable.
Qed.

Variable s : statement.

Lemma with_inversesP generators inverted f : can_invert s generators inverted -> in_subring (declared (ring s)) f ->
  spans (with_inverses generators inverted) f <-> saturation (shifts generators) (shifts (map snd inverted)) f.
Proof.
have edge g (u : var * expression) :
    rename g (M ((Zneg xH, [::]) :: times (Zpos xH) [:: u.1] u.2)) = X (move g u.1) * rename g (M u.2) - 1.
  rewrite meaning_cons meaning_times /= CN1 C1 XX_nil XX_one mulr1 mul1r addrC.
  by rewrite (rmorphB (rename_rmorphism K g)) rmorph1 rmorphM /= renameX.
move=> /and4P [distinct /allP own /allP foreign apart] of_f; split=> [in_ideal|[d of_d in_ideal]]; last first.
  have {in_ideal} : spans (with_inverses generators inverted) (d * f).
    by apply: spans_sub in_ideal => p in_list; apply: spans_gen; rewrite mem_cat in_list.
  elim: of_d => [|_ e [_ [g [/mapP [u listed ->] shift_g ->]]] _ IH]; first by rewrite mul1r.
  rewrite -mulrA => /(IdM (X (move g u.1))) multiple; apply: IH.
  have /(IdM (e * f)) /(IdB multiple) :
    spans (with_inverses generators inverted) (X (move g u.1) * rename g (M u.2) - 1).
    by rewrite -edge; apply/spans_stable/spans_gen => //; rewrite mem_cat (map_f _ listed) orbT.
  by rewrite [_ * (_ - 1)]mulrC mulrBl mul1r mulrA opprB addrC subrK.
case: (boolP (nilp inverted)) apart => [/nilP E _|_ apart].
  by exists 1; [apply: product_one | rewrite mul1r; move: in_ideal; rewrite /with_inverses E cats0].
have stable g v : is_shift g -> predC (is_new inverted) (move g v) = predC (is_new inverted) v.
  by move=> shift_g; rewrite /= /is_new gapless_move.
have old (e : P) : shifts generators e \/ shifts (map snd inverted) e -> in_subring (predC (is_new inverted)) e.
  by move/shifts_cat; apply: (shifts_over stable apart).
pose inverts v d := exists u g, [/\ u \in inverted, is_shift g, v = move g u.1 & d = rename g (M u.2)].
have shifted v d : inverts v d -> shifts (map snd inverted) d by move=> [u [g [/(map_f snd) ? ? _ ->]]]; exists u.2, g.
have [|||||d of_d] := @many_inverses (predC (is_new inverted)) inverts (shifts generators) _ _ _ f.
- move=> v _ _ [u [g [listed shift_g -> ->]]] [u' [h [listed' shift_h E ->]]].
  have same : u = u'.
    have := congr1 gapless E; rewrite !gapless_move // -(nth_index u listed) -(nth_index u listed').
    by rewrite -!(nth_map u u.1 (fun u => gapless u.1)) ?index_mem // => /eqP;
      rewrite nth_uniq ?size_map ?index_mem // => /eqP ->.
  by rewrite -same in E *; apply/eq_rename/(own_agree (own _ listed))/eq_move.
- move=> v d /[dup] /shifted of_d [u [g [listed shift_g -> _]]]; split; last by apply: old; right.
  by rewrite stable //= negbK /is_new (map_f _ listed).
- by move=> g ?; apply: old; left.
- apply: over_sub of_f => v; apply: contraL => /mapP [u /foreign outside E]; apply: contra outside.
  have ranked w : declared (ring s) (gapless w) = declared (ring s) w.
    by rewrite -(declared_move _ (@opening_shift w.2)) move_gapless.
  by rewrite -ranked E ranked.
- apply: Id_sub in_ideal => g /shifts_cat [?|[_ [h [/mapP [u listed ->] shift_h ->]]]]; apply: ideal_gen;
    [by left | right].
  by exists (move h u.1), (rename h (M u.2)); split; [| exists u, h | apply: edge].
by exists d => //; elim: of_d => [|g e [v /shifted ?] _ ?]; [apply: product_one | apply: product_mul].
Qed.

End Saturation.
