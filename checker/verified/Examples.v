(** Small statements, true and false, which show that the specification says something. *)

From mathcomp Require Import ssralg ssrint rat zmodp.
From Equicert Require Import Soundness Elimination.
Set Implicit Arguments.
Unset Strict Implicit.

(** x[1], x[2], ... *)
Definition x (i : nat) : var := (0, [:: (1, i.-1)]).
Definition line (o : order) := Declaration [:: Class 0 [:: 0] [:: Axis 1] [::] 1] 0 o [::] [::].
Definition term (m : monomial) : expression := [:: (1%Z, m)].

(** ** Fields *)

Definition over_fields (p n : Z) := Statement p n (line Lex) Inc (Generated [::] [::]) [::].

Example rationals_are_admitted : admits (over_fields 0 6) rat_fieldType. Proof. by []. Qed.
Example a_divisor_excludes_a_field : ~ admits (over_fields 0 6) (Fp_fieldType 3). Proof. by case. Qed.
Example a_modulus_admits_its_field : admits (over_fields 3 1) (Fp_fieldType 3). Proof. by split=> //; apply/eqP. Qed.
Example a_modulus_excludes_the_rationals : ~ admits (over_fields 3 1) rat_fieldType. Proof. by case=> /eqP. Qed.

(** ** Orders and entries *)

Lemma decided r a b : all_smaller r [:: a] b -> monomial_lt r a b.
Proof. by move/all_smallerP; apply; rewrite mem_head. Qed.

Example in_lex : monomial_lt (line Lex) [:: x 1; x 1] [:: x 2]. Proof. exact: decided. Qed.
Example by_degree : monomial_lt (line Deglex) [:: x 2] [:: x 1; x 1]. Proof. exact: decided. Qed.
Example in_deglex : monomial_lt (line Deglex) [:: x 2; x 2] [:: x 3; x 1]. Proof. exact: decided. Qed.
Example in_degrevlex : monomial_lt (line Degrevlex) [:: x 3; x 1] [:: x 2; x 2]. Proof. exact: decided. Qed.

Example not_in_lex : ~ monomial_lt (line Lex) [:: x 2] [:: x 1; x 1].
Proof. by move/(lt_trans in_lex)/lt_irr. Qed.

(** y[i,j] with i > j, skew. *)
Definition y (i j : nat) : var := (0, [:: (1, i.-1); (1, j.-1)]).
Definition skew := Declaration [:: Class 0 [:: 0; 1] [:: Axis 1; Axis 1] [:: (0, Greater, 1)] 1] 0 Lex [::] [:: 0].

Example only_one_triangle : declared skew (y 2 1) && ~~ declared skew (y 1 2). Proof. by []. Qed.
Example a_swap_negates : entry skew (y 1 2) = ((-1)%Z, y 2 1). Proof. by []. Qed.
Example the_diagonal_is_zero : (entry skew (y 2 2)).1 = 0%Z. Proof. by []. Qed.

(** ** Ideals of one monomial *)

Definition about (closure : symmetry) (m : monomial) :=
  Statement 0 1 (line Lex) closure (Generated [:: Polynomial (term m)] [::]).

Definition by_step (g : seq nat) (m : monomial) := Derivation [::] [:: Combination 1 [:: Step 0 [:: g] 1 m]].
Definition outside (m : monomial) := Leaves 1 (term m) (Derivation [::] [:: Combination 1 [::]]).

(** A power of one variable is a basis: two of its shifts are equal, or coprime. *)
Definition power_witness (m : monomial) :=
  let v := head (x 1) m in
  let same := Replay [:: [seq 2 * i | i <- iota 0 (width v.2 1)]] [::] [::] (Combination 1 [::]) in
  let pairs := IfSame (move (code false) v) (move (code true) v) same Coprime in
  Witness (Closed [:: term m] [::]) [::] [:: term m]
    (Some (Groebner [:: term m] (by_step [::] [::]) (by_step [::] [::]) [:: [:: pairs]])).

Definition square := [:: x 1; x 1].

Example of_the_squares :
  holds (about Inc square [:: Basis [:: term square]; Member (term [:: x 3; x 3; x 1]); NonMember (term [:: x 1])]).
Proof.
exact: (check_sound (w := power_witness square [:: Evident; Derived (by_step [:: 2] [:: x 1]); outside [:: x 1]])).
Qed.

Example permutations_lower_an_index : holds (about Sym [:: x 2] [:: Member (term [:: x 1])]).
Proof. exact: (check_sound (w := power_witness [:: x 1] [:: Derived (by_step [::] [::])])). Qed.

Example shifts_do_not : holds (about Inc [:: x 2] [:: NonMember (term [:: x 1])]).
Proof. exact: (check_sound (w := power_witness [:: x 2] [:: outside [:: x 1]])). Qed.

(** ** False statements about the ideal of the squares *)

Local Open Scope ring_scope.
Local Notation Q := rat_fieldType.
Local Notation squares := (about Inc square [::]).

Lemma refuted c : ~ is_true_of Q squares c -> ~ holds (about Inc square [:: c]).
Proof. by move=> false_c /(_ Q _ c (or_introl erefl)) true_c; apply/false_c/true_c. Qed.

Lemma x_outside : ~ I (K := Q) squares (meaning (term [:: x 1])).
Proof. by apply: (@of_the_squares Q _ (NonMember _)) => //; right; right; left. Qed.

Lemma basis_of_squares : is_true_of Q squares (Basis [:: term square]).
Proof. by apply: (@of_the_squares Q _ (Basis _)) => //; left. Qed.

Lemma square_inside : J (K := Q) squares (meaning (term square)).
Proof.
split; last exact: over_meaning.
by apply: basis_of_squares.1; exists (term square), identity; rewrite rename_id; split=> //; apply: identity_shift.
Qed.

Lemma square_factors : meaning (term square) = meaning (term [:: x 1]) * meaning (term [:: x 1]) :> polynomial Q.
Proof. by rewrite -meaning_product. Qed.

Example no_member : ~ holds (about Inc square [:: Member (term [:: x 1])]).
Proof. exact/refuted/x_outside. Qed.

Example no_non_member : ~ holds (about Inc square [:: NonMember (term square)]).
Proof. by apply: refuted; apply; case: square_inside. Qed.

Example not_radical : ~ holds (about Inc square [:: Radical]).
Proof.
apply: refuted => radical; apply: x_outside; apply: (proj1 (radical _ 1%N _ _)); first exact: over_meaning.
by rewrite expr2 -square_factors; apply: square_inside.
Qed.

Example not_prime : ~ holds (about Inc square [:: Prime]).
Proof.
have in_ring : in_subring (kept (line Lex)) (meaning (term [:: x 1]) : polynomial Q) by apply: over_meaning.
apply: refuted => -[_ /(_ _ _ in_ring in_ring)]; rewrite -square_factors => /(_ square_inside).
by case=> -[/x_outside].
Qed.

Example too_large_a_basis : ~ holds (about Inc square [:: Basis [:: term [:: x 1]]]).
Proof.
apply: refuted => -[inside _]; apply/x_outside/inside.
by exists (term [:: x 1]), identity; rewrite rename_id; split=> //; apply: identity_shift.
Qed.

Lemma square_led : led (line Lex) (1 : Q) square (meaning (term square)).
Proof. exact: (@is_ledP Q (Fields 0 1) _ (line Lex) (term square)). Qed.

Example too_small_a_basis : ~ holds (about Inc square [:: Basis [::]]).
Proof. by apply: refuted => -[_ /(_ _ _ square_inside.1 (led_leading square_led))] [g [d [[p [h []]]]]]. Qed.

Lemma nothing_generates A (G : collection Q) : (forall g, ~ G g) -> ~ ideal A G (meaning (term square)).
Proof. by move=> none in_ideal; case: in_ideal (led_nonzero square_led) => [/eqP|? ? ? _ /none]. Qed.

Example too_few_generators : ~ holds (about Inc square [:: GeneratedBy [::]]).
Proof. by apply: refuted => generated; apply: nothing_generates (proj1 (generated _) square_inside) => g []. Qed.

Example too_few_for_some_n : ~ holds (about Inc square [:: GeneratedForEachN 1 [::]]).
Proof.
apply: refuted => /(_ 1%N isT (meaning (term square))) [generated _].
by apply: nothing_generates (generated (conj square_inside (over_meaning _))) => // g [[]].
Qed.
