(** The theorem: if the checker accepts a statement, it holds. *)

From Equicert Require Import Elimination Openings Reach.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Soundness.
Variables (K : fieldType) (s : statement) (admitted : is_admitted K (fields_of s)).
Local Notation P := (polynomial K).
Local Notation M := (@meaning K).
Local Notation R := (declared (ring s)).
Local Notation S := (kept (ring s)).
Local Notation presents := (presents K s).

Lemma declared_stable r : is_stable (declared r). Proof. by move=> g v /declared_move. Qed.
Lemma kept_stable r : is_stable (kept r). Proof. by move=> g v /kept_move. Qed.

(** ** Stages *)

Lemma presents_same l l' : (forall f : P, in_subring R f -> spans l f <-> spans l' f) -> presents l -> presents l'.
Proof. by move=> same of_l f; rewrite of_l; apply: provided; apply: same. Qed.

Lemma presents_alike l l' : generate_alike (fields_of s) l l' -> presents l -> presents l'.
Proof. by move=> same; apply: presents_same => f _; apply: alike_spans same. Qed.

Lemma is_basis_ofP r l g : is_basis_of s r l g -> presents l -> presents (basis g) /\ is_gb K r (basis g).
Proof.
move=> /andP [/andP [forth back] /(is_groebnerP admitted) gb] of_l; split=> //.
by apply: presents_same of_l => f _; split; [apply: derives_spans back | apply: derives_spans forth].
Qed.

Lemma is_generationP r A b g (f : P) : is_gb K r b -> is_stable A -> is_generation s A b g ->
  in_subring A f -> spans b f <-> spans (generating g) f.
Proof.
move=> gb stable /andP [/andP [in_ring back] forth] of_f; split; last exact: derives_spans back.
by move/(elimination gb stable in_ring of_f); apply: derives_spans forth.
Qed.

Lemma leads_toP l list last : leads_to s l list last -> presents l -> presents last.
Proof.
elim: list l => [|t list IH] l /=; first exact: presents_alike.
move=> /andP [/andP [/andP [same /is_basis_ofP of_basis] generation] /IH next] /(presents_alike same) /of_basis
  [of_b gb].
apply/next/(presents_same _ of_b) => f of_f; apply: (is_generationP gb _ generation).
  by move=> g v shift_g /=; rewrite kept_move ?declared_move.
by apply: over_sub of_f => v /= ->; rewrite orbT.
Qed.

(** ** Claims *)

Lemma is_memberP l p d : presents l -> is_member s l p d -> I s (M p).
Proof.
move=> of_l /andP [/andP [/over_meaning in_ring _] derived]; apply/of_l; split=> //.
exact: (derivesP admitted derived (mem_head _ _)).
Qed.

Lemma kernel_prime : is_kernel s -> is_true_of K s Prime.
Proof.
rewrite /is_kernel /= /J /I; case: ideal_of => // images _;
  split=> [[[_ [phi _ /eqP]]]|f g of_f of_g [[_ [phi of_phi]]]].
  by rewrite rmorph1 oner_eq0.
have in_R (e : P) : in_subring S e -> in_subring R e by apply/over_sub/kept_declared.
by rewrite rmorphM => /no_zero_divisors [] zero _; [left | right]; (split; [split; [apply: in_R | exists phi] |]).
Qed.

Section Claims.
Variables (b : seq expression) (of_b : presents b) (gb : is_gb K (ring s) b).

Lemma JE (f : P) : J s f <-> in_subring S f /\ spans b f.
Proof.
rewrite /J of_b; split=> [[[_ ?] ?]|[of_f ?]]; do ?split; try assumption.
by apply: over_sub of_f; apply: kept_declared.
Qed.

Section Generators.
Variables (generators : seq generator) (g : generation) (generate : generate_j s b generators g).

Let is_closed : closes s generators (generating g). Proof. by case/andP: generate => /andP []. Qed.
Let is_generated : is_generation s S b g. Proof. by case/andP: generate. Qed.

Let closed_kept (f : P) : shifts (generating g) f -> in_subring S f.
Proof. by case/andP: generate => /andP [_ in_ring] _; apply: (shifts_over (kept_stable _) in_ring). Qed.

Lemma J_closed (f : P) : J s f <-> in_subring S f /\ spans (generating g) f.
Proof. by rewrite JE; apply: provided; apply: (is_generationP gb (kept_stable _) is_generated). Qed.

Lemma generatedP : generates S (orbits s generators) (J (K := K) s).
Proof.
have [forth back] := closesP admitted is_closed; move=> f; rewrite J_closed;
  split=> [[of_f in_ideal]|/(lies_in_ideal forth) in_ideal].
  apply: (lies_in_ideal back); apply: contract of_f in_ideal => e of_e.
  by rewrite restrict_id; [apply: ideal_gen | apply: closed_kept].
by split; [apply: (ideal_over closed_kept in_ideal) | apply: Id_of_ideal in_ideal => e; apply: ideal_gen].
Qed.

Lemma for_each_n from :
  (forall n (f : P), (from <= n)%N -> J s f -> in_subring (within n) f -> up_to s generators (fun _ => n) f) ->
  is_true_of K s (GeneratedForEachN from generators).
Proof.
move=> derived n large up_to_n f; split=> [[of_f small]|in_ideal].
  apply: contract (derived _ _ large of_f small) => [e [of_e within_n]|]; last by apply/overI; split=> //; case: of_f.
  rewrite restrict_id; first exact: ideal_gen.
  by apply/overI; split=> //; have /generatedP [] := ideal_gen S of_e.
split; first by apply/generatedP; apply: ideal_sub in_ideal => [v /andP []|e [of_e _]] //; apply: ideal_gen.
by apply: (ideal_over (G := up_to_n (orbits s generators))) => [e []|] //;
  apply: ideal_sub in_ideal => [v /andP []|e] //; apply: ideal_gen.
Qed.

Lemma by_reaches from of_lemmas of_elements :
  derivations_fit s from (generating g) (survivors S b) (to_survivors g) of_lemmas of_elements ->
  is_true_of K s (GeneratedForEachN from generators).
Proof.
move=> fit; have /andP [/andP [in_ring _] derived] := is_generated.
apply: for_each_n => n f large /JE [of_f in_ideal] small.
apply: (reduction gb (A := predI S (within n)) _ _ in_ideal); last exact/overI.
move=> p h listed shift_h; rewrite all_predI => /andP [/(survives (kept_stable _) listed shift_h) survivor of_lead].
have [within_n ?] := derivations_fitP admitted is_closed derived fit large shift_h survivor of_lead.
by split=> //; apply/overI; split=> //; apply: (shifts_over (kept_stable _) in_ring); exists p, h.
Qed.

Lemma by_widths from : every vanishes_or_stays (generating g) -> is_true_of K s (GeneratedForEachN from generators).
Proof.
move=> wide; apply: for_each_n => n f _ /J_closed [_ in_ideal] small.
exact: (vanishes_or_staysP admitted is_closed wide small in_ideal).
Qed.

End Generators.

Lemma is_non_memberP p c remainder d : is_non_member s b p c remainder d -> ~ I s (M p).
Proof.
move=> /andP [/andP [/(is_ledP admitted) of_r none] derived] /of_b [_ in_ideal]; apply: (irreducible gb of_r none).
have := IdB (IdM (constant (integer c)) in_ideal) (derivesP admitted derived (mem_head _ _)).
by rewrite meaning_cat meaning_negated meaning_times XX_nil mulr1 opprB addrC subrK.
Qed.

Lemma follows_from_basisP c e : are_over R b -> follows_from_basis s b c e -> is_true_of K s c.
Proof.
move=> in_ring; case: c e => [claimed|claimed|generators|from generators|p|p||] [|g|g ? ?|d|c remainder d];
  try by move=> /notF [].
- move=> /eqP ->; have everything : survivors R b = b.
    apply/all_filterP; apply: sub_all in_ring => -[|t p] //.
    by rewrite everyE [all _ _]all_cat => /andP [].
  by rewrite /= -{1}everything; apply: (survivors_groebner gb (declared_stable _)); rewrite ?everything.
- by move=> /andP [/eqP -> of_j]; apply: (survivors_groebner gb (kept_stable _) of_j JE).
- exact: generatedP.
- by move=> /andP [wide generate]; apply: (by_widths generate).
- by move=> /andP [generate]; apply: (by_reaches generate).
- exact: is_memberP.
- exact: is_non_memberP.
- case/orP=> [/kernel_prime [_ prime]|/andP [of_j squarefree]] f k of_f.
    elim: k => [|k IH]; first by rewrite expr1.
    by rewrite exprS => /(prime _ _ of_f (over_power (k := k.+1) of_f)) [|/IH].
  by move=> /JE [_ /(squarefree_radical gb (kept_stable _) of_j squarefree of_f) ?]; apply/JE.
- exact: kernel_prime.
Qed.

End Claims.

Lemma all2_In T U (Q : T -> U -> bool) l l' x : all2 Q l l' -> List.In x l -> exists y, Q x y.
Proof. by elim: l l' => [|a l IH] [|y l'] //= /andP [? /IH ?] [<-|] //; exists y. Qed.

Lemma checkP w c : check s w -> List.In c (claims s) -> is_true_of K s c.
Proof.
move=> /andP [/andP [/(opensP admitted) first /leads_toP /(_ first) of_last]]; case: last_basis => [g|].
  move=> /andP [/andP [in_ring /is_basis_ofP /(_ of_last) [of_b gb]] evident] /(all2_In evident) [e].
  exact: follows_from_basisP.
by move=> evident /(all2_In evident) []; case: c => // p [] // d; apply: is_memberP.
Qed.

End Soundness.

Theorem check_sound (s : statement) (w : witness) : check s w = true -> holds s.
Proof. by move=> accepted K admitted c; apply: (checkP admitted accepted). Qed.
