(** Lexicographic orders, and when they are well founded. *)

From Coq Require Export Wellfounded.
From Equicert Require Export Renamings.
Set Implicit Arguments.
Unset Strict Implicit.

Definition flipped T (lt : rel T) : rel T := fun x y => lt y x.

Record is_linear (T : eqType) (lt : rel T) : Prop := {
  lt_irreflexive : irreflexive lt;
  lt_transitive : transitive lt;
  lt_connected : forall x y, ~~ lt x y -> ~~ lt y x -> x = y }.

Lemma flipped_linear (T : eqType) (lt : rel T) : is_linear lt -> is_linear (flipped lt).
Proof. by case=> irr trans connected; split=> // [y x z xy yz|x y ? ?]; [apply: trans yz xy | apply: connected]. Qed.

Lemma lexicographic_map T U (f : T -> U) (lt : rel T) (lt' : rel U) s t :
  {mono f : x y / lt x y >-> lt' x y} -> lexicographic lt' (map f s) (map f t) = lexicographic lt s t.
Proof. by move=> mono; elim: s t => [|x s IH] [|y t] //=; rewrite !mono IH. Qed.

Lemma lexicographic_flipped T (lt : rel T) s t : size s = size t -> lexicographic (flipped lt) t s =
  lexicographic lt s t.
Proof. by elim: s t => [|x s IH] [|y t] //= [/IH ->]. Qed.

(** In the proofs of accessibility below, [done] would unfold [Acc] for ever, and so is avoided. *)
Section Linear.
Variables (T : eqType) (lt : rel T) (linear : is_linear lt).

Lemma lt_asymmetric x y : lt x y -> lt y x = false.
Proof. by move=> xy; apply/negP => /(lt_transitive linear xy); rewrite lt_irreflexive. Qed.

Lemma not_lt_total : total (fun x y => ~~ lt x y).
Proof. by move=> x y; case: (boolP (lt x y)) => // /lt_asymmetric ->. Qed.

Lemma not_lt_transitive : transitive (fun x y => ~~ lt x y).
Proof.
move=> y x z xy yz; apply/negP => xz; case: (boolP (lt y x)) => [yx|/(lt_connected linear xy) E].
  by rewrite (lt_transitive linear yx xz) in yz.
by rewrite -E xz in yz.
Qed.

Lemma sort_perm s t : perm_eq s t -> sort (fun x y => ~~ lt x y) s = sort (fun x y => ~~ lt x y) t.
Proof. by apply/(perm_sortP not_lt_total not_lt_transitive) => x y /andP []; apply: lt_connected. Qed.

Lemma lexicographic_cons x y s t : lexicographic lt (x :: s) (y :: t) = lt x y || (x == y) && lexicographic lt s t.
Proof.
rewrite /=; case: (boolP (lt x y)) => //= xy; case: (boolP (lt y x)) => [|/(lt_connected linear xy) ->];
  rewrite ?eqxx //.
by case: eqP => // ->; rewrite lt_irreflexive.
Qed.

Lemma lexicographic_linear : is_linear (lexicographic lt).
Proof.
split.
- by elim=> //= x s ->; rewrite lt_irreflexive.
- elim=> [|y t IH] [|x s] [|z u] //; rewrite !lexicographic_cons.
  case/orP=> [xy|/andP [/eqP -> st]] /orP [yz|/andP [/eqP <- tu]]; rewrite ?xy ?yz //.
    by rewrite (lt_transitive linear xy).
  by rewrite eqxx (IH _ _ st) ?orbT.
elim=> [|x s IH] [|y t] //; rewrite !lexicographic_cons !negb_or => /andP [xy +] /andP [/(lt_connected linear xy) E].
by rewrite E eqxx => /IH /[apply] ->.
Qed.

Hypothesis founded : well_founded lt.

Lemma descending_wf : well_founded (fun s t => sorted (fun x y => ~~ lt x y) s /\ lexicographic lt s t).
Proof.
set R := fun s t => _; have of_nil : Acc R [::] by constructor=> -[|x s] [].
suff of_cons x t : path (fun x y => ~~ lt x y) x t -> Acc R (x :: t).
  by move=> t; constructor=> -[|x s] [descends _]; [apply: of_nil | apply: of_cons].
elim: (founded x) t => {}x _ smaller.
have grow t : Acc R t -> Acc R (x :: t).
  elim=> {}t _ IH; constructor=> -[|y s] [descends]; first by move=> _; apply: of_nil.
  rewrite lexicographic_cons.
  case/orP=> [yx|/andP [/eqP -> st]]; first exact: (smaller _ yx _ descends).
  by apply: IH; split=> //; apply: path_sorted descends.
elim=> [_|y t IH /andP [xy descends]]; apply: grow; first exact: of_nil.
case: (boolP (lt y x)) => [yx|/(lt_connected linear xy) E]; first exact: (smaller _ yx _ descends).
by rewrite -E in descends *; apply: IH.
Qed.

End Linear.

Lemma bounded_wf (T : eqType) (lt : rel T) n : is_linear lt -> well_founded lt ->
  well_founded (fun s t => size t <= n /\ size s <= n /\ lexicographic (flipped lt) t s).
Proof.
move=> /flipped_linear linear founded; elim: n => [|n IH]; first by case=> [|y t]; constructor=> -[|x s] [? [? ?]];
  exfalso.
set R := fun s t => _; suff of_cons x t : Acc R (x :: t).
  by move=> t; constructor=> -[|x s] [_ [_ ts]]; [exfalso; case: t ts | apply: of_cons].
elim: (founded x) t => {}x _ smaller t; elim: (IH t) => {}t _ shorter.
constructor=> -[|y s] [short_t [short_s]]; [move=> ?; by exfalso | rewrite (lexicographic_cons linear)].
by case/orP=> [/smaller|/andP [/eqP <- ts]]; [apply | apply: shorter].
Qed.

(** A relation is well founded if it maps into one that is. *)
Lemma wf_by T U (f : T -> U) (R : T -> T -> Prop) (S : U -> U -> Prop) :
  well_founded S -> (forall x y, R x y -> S (f x) (f y)) -> well_founded R.
Proof. by move=> /(wf_inverse_image _ _ _ f) founded sub; apply: wf_incl founded. Qed.

(** First by a measure, and among those of one measure by a relation that may depend on it. *)
Lemma wf_then T U (f : T -> U) (R : T -> T -> Prop) (S : U -> U -> Prop) (tie : U -> T -> T -> Prop) :
  well_founded S -> (forall u, well_founded (tie u)) ->
  (forall x y, R x y -> S (f x) (f y) \/ f x = f y /\ tie (f y) x y) -> well_founded R.
Proof.
move=> founded ties sub y; move E: (f y) => u; elim: (founded u) y E => {}u _ smaller y.
elim: (ties u y) => {}y _ tied E; constructor=> x /sub; rewrite E.
by case=> [/smaller|[E' /tied]]; apply.
Qed.

Lemma ltn_wf : well_founded (fun m n => m < n).
Proof. by apply: (wf_by (f := id) Wf_nat.lt_wf) => x y /ltP. Qed.

Lemma subscript_linear : is_linear subscript_lt.
Proof.
rewrite /subscript_lt; split=> [x|y x z|[a i] [b j] /= xy yx]; rewrite ?eqxx ?ltnn //; first by do !case: ifP; lia.
by apply/eqP; rewrite xpair_eqE; move: xy yx; do !case: ifP; lia.
Qed.

Lemma subscript_wf : well_founded subscript_lt.
Proof.
apply: (wf_then (f := fst) (tie := fun _ x y => x.2 < y.2) ltn_wf) => [_|x y]; first exact: (wf_by (f := snd) ltn_wf).
by rewrite /subscript_lt; case: eqP; [right | left].
Qed.

Lemma same_size_wf : well_founded (fun s t => size s = size t /\ lexicographic subscript_lt s t).
Proof.
apply: (wf_then (f := size) ltn_wf (fun n => bounded_wf n subscript_linear subscript_wf)) => s t [E st].
by right; rewrite lexicographic_flipped // E.
Qed.
