(** What the checker deduces from its knowledge of two shifts is true of them. *)

From Equicert Require Export WellFounded Knowledge.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma in_orderE x y : in_order x y = (x <= y) && (odd x == odd y).
Proof. by elim: x y => [|x IH] [|y] //=; rewrite ?IH; lia. Qed.

Section TwoShifts.
Variable G : bool -> renaming.
Hypothesis shifts : forall side, is_shift (G side).

(** What a code stands for. *)
Definition value : renaming := fun a x => G (odd x) a x./2.

Definition is_true_inequality (e : inequality) := strict e + value (axis e) (lower e) <= value (axis e) (upper e).

Definition is_sound (k : knowledge) :=
  [/\ all is_true_inequality (inequalities k), all (fun p => value p.1.1 p.1.2 == value p.1.1 p.2) (pins k) &
      all (fun d => move value d.1 != move value d.2) (different k)].

Lemma value_code side a i : value a (code side a i) = G side a i.
Proof. by rewrite /value /code half_bit_double oddD odd_double addbF oddb. Qed.

Lemma move_code side v : move value (move (code side) v) = move (G side) v.
Proof. by rewrite move_comp; apply/eq_move => -[[|a] i] _ //; rewrite /act /compose /= value_code. Qed.

Lemma value_in_order a x y : in_order x y -> (x != y) + value a x <= value a y.
Proof.
rewrite in_orderE /value => /andP [le /eqP parity]; case: eqP => [->|differ] //.
by rewrite parity; apply: shifts; lia.
Qed.

Lemma opposite_true e : is_true_inequality (opposite e) = ~~ is_true_inequality e.
Proof. by rewrite /is_true_inequality /=; lia. Qed.

Section Known.
Variables (k : knowledge) (sound : is_sound k).

Lemma followsP e : follows k e -> is_true_inequality e.
Proof.
case: e => a x y s; rewrite /follows /is_true_inequality /=; case: ifP => [/(value_in_order a)|_].
  by case: s; rewrite /= ?nat_eqbE; lia.
case: sound => known _ _; elim: (inequalities k) known => //= -[b x' y' s'] l IH /andP [true_here /IH] {}IH.
case: ifP => // /andP [/andP [/andP [/(value_in_order a) low /(value_in_order a) high] /=]].
rewrite !nat_eqbE => /eqP E gap _; move: true_here low high gap; rewrite /is_true_inequality /= E.
by case: s {IH}; case: s'; case: (x == x'); case: (y' == y) => /=; lia.
Qed.

Lemma is_lessP a x y : is_less k a x y -> value a x < value a y.
Proof. exact: followsP. Qed.

Lemma assume_sound e : is_true_inequality e -> is_sound (assume k e).
Proof.
case: (sound) e => known pinned apart [a x y s] holds; split; rewrite //= ?holds //.
case: ifP => // /andP [_ /followsP]; move: holds; rewrite /is_true_inequality /= pinned andbT.
by case: (odd x) => /=; lia.
Qed.

Lemma assume_different_sound v w : move value v != move value w -> is_sound (assume_different k v w).
Proof. by case: sound => known pinned apart differ; split; rewrite //= differ. Qed.

Lemma value_pinned a x : value a (pinned (pins k) a x) = value a x.
Proof.
case: sound => _ + _; elim: (pins k) => //= -[[b y] z] l IH /andP [/eqP /= E /IH].
by case: ifP => // /andP []; rewrite !nat_eqbE => /eqP <- /eqP <-.
Qed.

Lemma act_name side x : act value (act (name_of k side) x) = act (G side) x.
Proof. by case: x => [[|a] i] //; rewrite /act /name_of /= value_pinned value_code. Qed.

Lemma move_name side v : move value (move (name_of k side) v) = move (G side) v.
Proof. by rewrite move_comp; apply/eq_move => x _; rewrite -act_comp act_name. Qed.

Lemma differP v w : differ k v w -> move value v != move value w.
Proof.
case/orP=> [/orP [|/hasP [[v' w'] known /andP []]]|].
- by rewrite nat_eqbE; apply: contra => /eqP [->].
- by rewrite !same_varE => /eqP <- /eqP <-; case: sound => _ _ /allP /(_ _ known).
apply: contraL => /eqP [_]; elim: v.2 w.2 => [|[a x] s IH] [|[b y] t] //= [E /IH /negbTE ->].
have /= same_axis := congr1 fst E; rewrite !act_axis /= in same_axis; rewrite -same_axis nat_eqbE eqxx /= in E *.
case: a E {same_axis} => [[->]|a [E]]; first by rewrite nat_eqbE eqxx.
by do 2!(case: (boolP (is_less _ _ _ _)) => [/is_lessP|_]; first by rewrite E ltnn).
Qed.

Lemma not_absurd : ~~ is_absurd k.
Proof.
case: (sound) => known _ /allP apart; apply/negP => /orP [/hasP [[v w] /apart /eqP differ]|].
  rewrite same_varE /= => /eqP /(congr1 (move value)).
  suff E u : move value (move (pinned (pins k)) u) = move value u by rewrite !E.
  by rewrite move_comp; apply/eq_move => -[[|a] i] _ //; rewrite /act /compose /= value_pinned.
elim: (inequalities k) known => //= e l IH /andP [holds /IH] {}IH.
by case: ifP => // /followsP; rewrite opposite_true holds.
Qed.

Lemma ascendsP codes : ascends k codes ->
  exists2 g, is_shift g & forall x, is_coded codes x -> act g x = act value (act (coded codes) x).
Proof.
move=> /allP ascending; exists (fun a => extend 0 (map (value a) (on_axis [::] codes a))).
  move=> [|a]; apply: extend_increasing => //.
  case: (ltnP a (size codes)) => [inside|/= /(nth_default [::]) -> //].
  by apply: (homo_sorted (@is_lessP a.+1)); apply: ascending; rewrite mem_iota.
by move=> [[|a] i] //; rewrite /is_coded /is_below /act /coded /= => inside; rewrite extend_nth ?size_map ?(nth_map 0).
Qed.

Lemma comes_beforeP s t : comes_before k s t -> lexicographic subscript_lt (map (act value) s) (map (act value) t).
Proof.
elim: s t => [|[a x] s IH] [|[b y] t] //;
  rewrite [comes_before _ _ _]/= !map_cons (lexicographic_cons subscript_linear).
rewrite !nat_eqbE => /andP [/eqP <-]; case: (eqVneq x y) => [-> /IH ->|_]; first by rewrite eqxx orbT.
by case: a => // a /is_lessP less; rewrite /subscript_lt /= eqxx less.
Qed.

End Known.

Lemma assume_same_sound k v w : is_sound k -> move value v = move value w -> is_sound (assume_same k v w).
Proof.
have equal k' x y : is_sound k' -> act value x = act value y -> is_sound (assume_equal k' (x, y)).
  case: x y => [[|a] x] [b y] // sound; rewrite /assume_equal; case: ifP => [_ _|/norP [_ /negPn /eqP <-] [E]];
    first exact: sound.
  by apply: assume_sound; first apply: (assume_sound sound); rewrite /is_true_inequality /= E.
rewrite /assume_same => + [_]; elim: v.2 w.2 k => [|x s IH] [|y t] // k sound [E /IH]; apply.
exact: equal.
Qed.

End TwoShifts.
