(** The first list of a proof presents the ideal of the statement. *)

From Equicert Require Export Saturation Leading.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Openings.
Variables (K : fieldType) (s : statement) (admitted : is_admitted K (fields_of s)).
Local Notation M := (@meaning K).
Local Notation R := (declared (ring s)).

(** The ideal of the shifts of the list meets the statement's ring in I. *)
Definition presents (l : seq expression) := forall f : polynomial K, I s f <-> in_subring R f /\ spans l f.

Lemma provided (A B C : Prop) : (A -> B <-> C) -> A /\ B <-> A /\ C.
Proof. tauto. Qed.

Lemma saturation_signed (G H H' : collection K) f : lies_in H H' -> saturation G H f -> saturation G H' f.
Proof.
move=> sub [d /(product_of_signed sub) [d' of_d' E] in_ideal]; exists d' => //; apply: signed_ideal in_ideal.
by case/signed_sym: E => ->; [left | right; apply: mulNr].
Qed.

Lemma opens_closed generators nonzero closed inverted : ideal_of s = Generated generators nonzero ->
  opens s (Closed closed inverted) -> presents (with_inverses closed inverted).
Proof.
rewrite /opens => E; rewrite E => /and4P [/(closesP admitted) [forth back] /(alikeP admitted) [sub sub'] inside can].
move=> f; rewrite /I E; apply: provided => of_f; rewrite (with_inversesP can of_f).
have in_R (g : polynomial K) : shifts closed g \/ shifts (map snd inverted) g -> in_subring (K := K) R g.
  by move/shifts_cat; apply: shifts_over inside => h v /declared_move.
have orbit g : orbits s (map Polynomial nonzero) g <->
  shifts (K := K) (all_representatives s (map Polynomial nonzero)) g.
  by apply: orbitsP; elim: (nonzero).
split=> [[d of_d in_ideal]|saturated].
  apply: (@saturation_signed _ (orbits s (map Polynomial nonzero))); first by move=> g /orbit; apply: among_shifts.
  by exists d => //; apply: Id_of_ideal (lies_in_ideal forth in_ideal) => g; apply: ideal_gen.
case: saturated => d of_d in_ideal.
have [|d' of_d' same] := @product_of_signed _ _ (orbits s (map Polynomial nonzero)) _ _ of_d.
  by move=> g /(among_shifts sub') [g' /orbit]; exists g'.
exists d' => //; apply: (lies_in_ideal back); apply: (@signed_ideal _ _ _ _ (d * f)).
  by case/signed_sym: same => ->; [left | right; apply: mulNr].
apply: contract in_ideal => [g of_g|]; first by rewrite restrict_id; [apply: ideal_gen | apply: in_R; left].
by apply: overM of_f; apply: product_of_over of_d => g ?; apply: in_R; right.
Qed.

Lemma opens_retracted claimed phi relations inverted back undoes : ideal_of s = Kernel claimed ->
  opens s (Retracted phi relations inverted back undoes) -> presents (with_inverses relations inverted).
Proof.
rewrite /opens => E; rewrite E => /and5P [extension can /allP related /allP units /andP [/allP foreign derived]].
have [_ defined _ _] := and4P extension; move=> f; rewrite /I E; apply: provided => of_f.
rewrite (extendsP admitted extension of_f); split.
  apply: (retractionP defined (back := back) _ _ of_f) => [v|p]; last exact: (derivesP admitted derived).
  apply: contraL => /mapP [rule /foreign + same]; rewrite -same.
  by rewrite -(declared_move _ (@opening_shift v.2)) move_gapless.
move=> /(with_inversesP can of_f) [d of_d in_ideal]; pose h := substitute_rmorphism (map_of K phi).
have : h (d * f) = 0.
  apply: Id_vanishes in_ideal => _ [p [g [/related /(vanishesP admitted) zero shift_g ->]]].
  by rewrite /= map_of_commutes // -meaning_mapped zero rmorph0.
rewrite rmorphM => /no_zero_divisors [|//]; elim: of_d => [|_ e [_ [g [/mapP [u /units unit ->] shift_g ->]]] _ IH].
  by rewrite rmorph1 => /eqP; rewrite oner_eq0.
rewrite rmorphM => /no_zero_divisors [|/IH //]; rewrite /= map_of_commutes // -meaning_mapped.
case: (mapped phi u.2) unit => // -[c m] [|//] /(is_unitP admitted) /eqP nz.
rewrite meaning_term rename_term => /(congr1 (fun e => coefficient e (map (move g) m))).
by rewrite coefficient_term perm_refl coefficient0.
Qed.

Theorem opensP o : opens s o -> presents (presented o).
Proof.
case E: (ideal_of s) => [generators nonzero|claimed];
  case: o => [closed inverted|phi|phi relations inverted back undoes];
  try by rewrite /opens E.
- exact: opens_closed E.
- rewrite /opens E => /andP [extension unlisted]; have [_ defined _ _] := and4P extension.
  by move=> f; rewrite /I E; apply: provided => of_f; rewrite (extendsP admitted extension of_f); apply: graphP.
- exact: opens_retracted E.
Qed.

End Openings.
