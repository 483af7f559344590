(** A derivation whose reaches fit takes place within the first n indices. *)

From Equicert Require Export Permutations Conclusions.
Set Implicit Arguments.
Unset Strict Implicit.

Definition inside (bound : nat -> nat) (v : var) := all (is_below bound) v.2.

Lemma all_inside bound g m : all (inside bound) (map (move g) m) =
  all (fun x => is_below bound (act g x)) (subscripts_of m).
Proof. by elim: m => //= v m ->; rewrite [RHS]all_cat /inside all_map. Qed.

Lemma below_width n g s a i : is_shift g -> all (fun x => is_below (fun _ => n) (act g x)) s -> i < width s a.+1 ->
  g a.+1 i < n.
Proof.
by move=> shift_g /allP small /width_attained [j /small less]; rewrite -(shift_le shift_g a.+1) => /leq_ltn_trans;
  apply.
Qed.

Lemma as_wideP n g m p : is_shift g -> is_as_wide m p ->
  all (within n) (map (move g) m) -> all (within n) (map (move g) (variables_of p)).
Proof.
move=> shift_g /allP wide; rewrite -[within n]/(inside (fun _ => n)) !all_inside => small.
by apply/allP => -[[|a] i] // /wide; apply: below_width.
Qed.

Lemma for_all_axes (r : reach) (Q : pred nat) a : every Q (axes_of r) -> 0 < bound_of r a.+1 -> Q a.+1.
Proof.
move=> /allP of_Q positive; apply: of_Q; rewrite mem_iota /= add1n ltnS ltnNge.
by apply: contraL positive => /(nth_default 0) /= ->.
Qed.

Lemma own_reachP p : all (inside (bound_of (own_reach p))) (variables_of p).
Proof.
apply/allP => v /in_subscripts_of of_v; apply/allP => -[[|a] i] // /of_v in_p.
have axis : a < foldr maxn 0 (map fst (subscripts p)).
  by rewrite /subscripts; elim: (subscripts_of _) in_p => //= x l IH; rewrite leq_max => /predU1P [<-|/IH ->];
    rewrite ?leqnn ?orbT.
by rewrite /is_below /= (nth_map 0) ?size_iota // nth_iota //; apply: width_gt in_p.
Qed.

Local Open Scope ring_scope.

Section Reach.
Variables (K : fieldType) (s : statement) (admitted : is_admitted K (fields_of s)).
Variables (generators : seq generator) (closed : seq expression).
Hypothesis is_closed : closes s generators closed.
Local Notation P := (polynomial K).
Local Notation M := (@meaning K).
Local Notation sym := (is_sym (closure s)).

Lemma over_shifted (A : pred var) g p : all A (map (move g) (variables_of p)) -> in_subring A (rename g (M p)).
Proof. by rewrite all_map => /(over_meaning (K := K)) of_p; apply: (over_rename of_p). Qed.

(** The ideal of those images of the generators that lie within the bounds. *)
Definition up_to (bound : nat -> nat) := Id (fun f : P => orbits s generators f /\ in_subring (inside bound) f).

Lemma closed_up_to bound f : shifts closed f -> in_subring (inside bound) f -> up_to bound f.
Proof.
move=> /(closesP admitted is_closed).2 [f' [->|of_f'] E] of_f; apply: (signed_ideal E); first exact: Id0.
by apply: ideal_gen; split; last exact: (signed_over (signed_sym E)).
Qed.

(** How a map of the indices acts on the orbits. *)
Definition acting g : {rmorphism P -> P} := if sym then image_rmorphism K s g else rename_rmorphism K g.
Definition is_allowed g := if sym then is_injective g else is_shift g.

Lemma shift_allowed g : is_shift g -> is_allowed g.
Proof. by rewrite /is_allowed; case: ifP => // _; apply: shift_injective. Qed.

Lemma acting_rename g f : acting identity (rename g f) = acting g f.
Proof. by rewrite /acting; case: ifP => _; [apply: image_rename | apply: rename_id]. Qed.

Definition has_reach bound f := up_to bound (acting identity f).

Lemma transport own bound g f : is_allowed g -> (forall a i, i < own a.+1 -> g a.+1 i < bound a.+1)%N ->
  has_reach own f -> up_to bound (acting g f).
Proof.
move=> allowed fits; have moved v : inside own v -> inside bound (move g v).
  by rewrite /inside all_map; apply: sub_all => -[[|a] i] // /fits.
have -> : acting g f = acting g (acting identity f).
  by move: allowed; rewrite /acting /is_allowed; case: ifP => _ ? /=; rewrite ?rename_id ?image_comp.
apply: Id_morphism => e [[generator listed of_e] small]; move: allowed; rewrite /acting /is_allowed.
case E: (closure s) => /= allowed.
  have on_axes : is_on_axes generator.
    by case/andP: is_closed => + _; elim: (generators) listed => //= x l IH [->|/IH ?] /andP [].
  by apply: ideal_gen; split; [exists generator => //; apply: orbit_shifted | apply: (over_rename small)].
have [e' of_e' same] := orbit_permuted E allowed of_e; apply/(signed_ideal same)/ideal_gen.
split; first by exists generator.
apply/(signed_over (signed_sym same))/(over_substitute small) => v /moved of_v.
by apply/overM/overX; [apply: overC | rewrite /inside (perm_all _ (entry_perm _ _))].
Qed.

(** Under [Sym], a permutation that agrees with the shift keeps the further indices within the bounds. *)
Lemma transport_sym own bound g p : sym -> is_shift g -> (forall a, own a.+1 <= bound a.+1)%N ->
  all (fun x => is_below bound (act g x)) (subscripts p) -> has_reach own (M p) -> up_to bound (acting g (M p)).
Proof.
move=> is_sym shift_g larger small.
have [pi [/permutation_injective inj same stays]] :=
  @extension bound (subscripts p) _ (in2W (act_inj (shift_injective shift_g))).
rewrite -acting_rename -(eq_rename _ same) acting_rename; apply: transport => [|a i /leq_trans less].
  by rewrite /is_allowed is_sym.
apply: stays (less _ (larger a)); apply: sub_all small => -[[|b] j] // /[dup] below ->.
by rewrite andbT; apply: leq_ltn_trans (shift_ge shift_g _ _) below.
Qed.

Lemma stays_withinP p own r g : is_shift g -> stays_within (closure s) p own r g ->
  has_reach (bound_of own) (M p) -> up_to (bound_of r) (acting g (M p)).
Proof.
move=> shift_g /orP [/for_all_axes fits|/andP [/andP [is_sym /for_all_axes larger] small]].
  apply: transport (shift_allowed shift_g) _ => a i less; have /fits /orP [] := leq_ltn_trans (leq0n i) less; first lia.
  by apply: leq_ltn_trans; rewrite shift_le //; lia.
by apply: transport_sym => // a; case: (posnP (bound_of own a.+1)) => [->|/larger].
Qed.

Lemma reaches_holdP facts script reaches : size script = size reaches ->
  (forall fact, fact \in facts -> has_reach (bound_of fact.2) (M fact.1)) ->
  proves_all (fields_of s) [seq collected fact.1 | fact <- facts] script ->
    reaches_hold (closure s) facts (zip script reaches) ->
  forall fact, fact \in zip (map fst script) reaches -> has_reach (bound_of fact.2) (M fact.1).
Proof.
elim: script reaches facts
  => [|[p c] script IH] [|r reaches] //= facts [sizes] known /andP [proved rest] /andP [fit more].
have subspace : is_subspace (has_reach (bound_of r)).
  by split=> [|f f'|d f]; rewrite /has_reach ?rmorph0 ?rmorphD ?rmorphM; [apply: Id0 | apply: idealD | apply: IdM].
have of_p : has_reach (bound_of r) (M p).
  rewrite -meaning_collected; apply: (provesP admitted subspace proved fit) => step + shift_g.
  rewrite /has_reach rmorphM acting_rename; case: (ltnP (fact step) (size facts)) => [in_range|beyond _]; last first.
    by rewrite nth_default ?size_map // meaning_nil rmorph0 mulr0; apply: Id0.
  rewrite (nth_map ([::], [::])) // meaning_collected; have := known _ (mem_nth ([::], [::]) in_range).
  by case: nth => q own of_q /(stays_withinP shift_g) /(_ of_q); apply: IdM.
move=> fact /predU1P [-> //|]; apply: (IH _ (rcons facts (p, r))); rewrite ?map_rcons // => {}fact.
by rewrite mem_rcons => /predU1P [->|/known].
Qed.

Theorem derivations_fitP from elements d of_lemmas of_elements n g b :
  derives (fields_of s) closed elements d -> derivations_fit s from closed elements d of_lemmas of_elements ->
  (from <= n)%N -> is_shift g -> b \in elements -> all (within n) (map (move g) (lead b)) ->
  in_subring (within n) (rename g (M b)) /\ up_to (fun _ => n) (rename g (M b)).
Proof.
move=> /andP [/eqP sizes proved] /and4P [/eqP of_size + as_written reaches] large shift_g listed of_lead.
rewrite all2E => /andP [/eqP sizes' /allP fit].
have plain h p : is_shift h -> p \in closed ++ elements -> acting h (M p) = rename h (M p).
  rewrite /acting; case: sym as_written => // /allP as_written shift_h /as_written /(over_meaning (K := K)) of_p.
  apply: (eq_substitute of_p) => v /eqP E.
  by rewrite /entry_value entry_move // E /= C1 mul1r.
have [r paired] : exists r, (b, r) \in zip elements of_elements.
  by move: listed; rewrite -{1}(@unzip1_zip _ _ elements of_elements) ?sizes' // => /mapP [[b' r] ? ->]; exists r.
have /andP [wide /for_all_axes narrow] := fit _ paired; have small := as_wideP shift_g wide of_lead.
split; first exact: over_shifted.
have of_b : has_reach (bound_of r) (M b).
  apply: (@reaches_holdP _ _ _ _ _ _ reaches (b, r)).
  - by rewrite !size_cat size_zip -sizes minnn of_size sizes'.
  - move=> _ /mapP [p in_closed ->]; rewrite /has_reach (plain _ _ identity_shift) ?mem_cat ?in_closed //.
    apply: closed_up_to; first by exists p, identity; split=> //; apply: identity_shift.
    by rewrite rename_id; apply/over_meaning/own_reachP.
  - by rewrite -map_comp.
  - by rewrite map_cat zip_cat ?size_map // -/(unzip1 (zip _ _)) unzip1_zip ?sizes // mem_cat paired orbT.
move: small; rewrite -plain ?mem_cat ?listed ?orbT // -[within n]/(inside (fun _ => n)) all_inside => small.
case: (boolP sym) => [is_sym|/negbTE is_inc].
  apply: transport_sym of_b => // a; case: (posnP (bound_of r a.+1)) => [-> //|/[dup] positive /narrow].
  case/orP=> [|/andP [_ /leq_trans]]; last exact.
  by rewrite -[(b, r).2]/r -(prednK positive) => /(below_width shift_g small); apply/leq_ltn_trans/shift_ge.
apply: transport (shift_allowed shift_g) _ of_b => a i less; have := narrow _ (leq_ltn_trans (leq0n i) less).
by rewrite is_inc orbF => /(leq_trans less); apply: below_width.
Qed.

(** Setting the variables beyond n to 0 leaves a shift of such a polynomial, or 0. *)
Lemma vanishes_or_staysP n f : every vanishes_or_stays closed -> in_subring (within n) f -> spans closed f ->
  up_to (fun _ => n) f.
Proof.
move=> /allP wide of_f in_ideal; apply: Id_of_ideal (contract (H := up_to (fun _ => n)) _ of_f in_ideal) => //.
move=> _ [p [g [listed shift_g ->]]]; case: (boolP (all (within n) (map (move g) (variables_of p))))
  => [/over_shifted small|large].
  by rewrite restrict_id //; apply/ideal_gen/closed_up_to => //; exists p, g.
suff -> : restrict (within n) (rename g (M p)) = 0 by apply: ideal_zero.
rewrite /restrict substitute_rename /meaning rmorph_sum;
  apply: big1_seq => t /= /(allP (wide _ listed)) /(as_wideP (n := n) shift_g).
move=> /contra /(_ large) /allPn [_ /mapP [v in_t ->] /negbTE outside].
by rewrite substitute_term (big_rem v) //= outside mul0r mulr0.
Qed.

End Reach.
