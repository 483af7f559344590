(** Arithmetic on expressions, and the one rule that puts a polynomial into an ideal. *)

From Equicert Require Export Base.
Set Implicit Arguments.
Unset Strict Implicit.

(** The fields in which [modulus] is 0 and [divisor] is not. *)
Record fields := Fields { modulus : Z; divisor : Z }.

(** The coefficient times the multiplier times a shift of a fact. *)
Record step := Step { fact : nat; shift : images; factor : Z; multiplier : monomial }.

(** The scale times some polynomial is the sum of the steps. *)
Record combination := Combination { scale : Z; steps : seq step }.

(** Each lemma, and then each goal, is a combination of the premises and of what came before it. *)
Record derivation := Derivation { lemmas : seq (expression * combination); proofs : seq combination }.

(** Descending lists give a descending list. Other lists give the right sum too. *)
Fixpoint plus (p : expression) : expression -> expression :=
  if p is (c, m) :: p' then
    fix plus_p q :=
      if q is (d, n) :: q' then
        match compare_monomials m n with
        | Gt => (c, m) :: plus p' q
        | Lt => (d, n) :: plus_p q'
        | Eq => let e := Z.add c d in if Z.eqb e 0 then plus p' q' else (e, m) :: plus p' q'
        end
      else p
  else id.

(** A long sum is added up as a binary counter is. *)
Fixpoint carry (p : expression) (digits : seq expression) : seq expression :=
  match digits with
  | [::] => [:: p]
  | [::] :: higher => p :: higher
  | q :: higher => [::] :: carry (plus q p) higher
  end.

Definition sum_of T (f : T -> expression) (s : seq T) : expression :=
  foldl plus [::] (foldl (fun digits x => carry (f x) digits) [::] s).

Definition collected (p : expression) := sum_of (fun t => [:: (t.1, sort var_ge t.2)]) p.

Definition times (c : Z) (m : monomial) (p : expression) : expression :=
  [seq (Z.mul c t.1, merge var_ge m t.2) | t <- p].

Definition negated := times (-1) [::].
Definition product (p q : expression) := sum_of (fun t => times t.1 t.2 q) p.

Definition substituted (image : var -> expression) (p : expression) :=
  sum_of (fun t => foldr (fun v => product (collected (image v))) [:: (t.1, [::])] t.2) p.

Section Fields.
Variable F : fields.

Definition residue (c : Z) := if Z.eqb (modulus F) 0 then c else Z.modulo c (modulus F).
Definition vanishes (p : expression) := every (fun t => Z.eqb (residue t.1) 0) p.

Fixpoint divides_a_power (fuel : nat) (c : Z) :=
  Z.eqb (Z.abs c) 1 |||
  if fuel is less.+1 then
    let common := Z.gcd c (divisor F) in
    Z.ltb 1 common &&& divides_a_power less (Z.div c common)
  else false.

Definition is_unit (c : Z) :=
  Z.eqb (Z.gcd c (modulus F)) 1 ||| divides_a_power (Z.to_nat (Z.log2 (Z.abs c))) c.

Definition row (facts : seq expression) (s : step) :=
  times (factor s) (multiplier s) (renamed (shift_of (shift s)) (nth [::] facts (fact s))).

Definition proves (facts : seq expression) (p : expression) (c : combination) :=
  is_unit (scale c) &&& every (fun s => increasing (shift s)) (steps c) &&&
  vanishes (plus (times (Z.opp (scale c)) [::] p) (sum_of (row facts) (steps c))).

Fixpoint proves_all (facts : seq expression) (lemmas : seq (expression * combination)) :=
  if lemmas is (p, c) :: rest then
    let q := collected p in proves facts q c &&& proves_all (rcons facts q) rest
  else true.

Definition script (goals : seq expression) (d : derivation) := lemmas d ++ zip goals (proofs d).

Definition derives (premises goals : seq expression) (d : derivation) :=
  (size goals == size (proofs d)) &&& proves_all (map collected premises) (script goals d).

(** ** Lists that are the same up to order, repetition and signs *)

Definition reduced (p : expression) : expression :=
  [seq t <- [seq (residue t.1, t.2) | t <- p] | ~~ Z.eqb t.1 0].

Definition unsigned (p : expression) :=
  let q := reduced (collected p) in
  let minus := reduced (negated q) in
  if Z.ltb (head (0%Z, [::]) q).1 (head (0%Z, [::]) minus).1 then minus else q.

Definition compare_terms (s t : Z * monomial) :=
  match Z.compare s.1 t.1 with Eq => compare_monomials s.2 t.2 | other => other end.

Definition among (a b : seq expression) :=
  every (fun p => any (fun q => if compare_lists compare_terms p q is Eq then true else false) b) a.

Definition alike (a b : seq expression) :=
  let a' := map unsigned a in let b' := map unsigned b in among a' b' &&& among b' a'.

(** The polynomial 0 adds nothing to a list of generators. *)
Definition generate_alike (a b : seq expression) := alike ([::] :: a) ([::] :: b).

End Fields.
