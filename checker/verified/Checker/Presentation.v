(** From the ideal I of a statement to a list of polynomials, whose shifts generate an ideal that meets
    the statement's ring in I. *)

From Equicert Require Export Orbits.
Set Implicit Arguments.
Unset Strict Implicit.

Definition rules := seq (var * expression).

(** New variables, each with the polynomial that it inverts. *)
Definition inverses := seq (var * expression).

Inductive opening :=
(** The closed lists of the generators, and of what is not to be zero. *)
| Closed (generators : seq expression) (inverted : inverses)
(** The graph of a map that extends the statement's. *)
| Graph (phi : rules)
(** Some relations of such a map, and a way [back] that undoes it once some monomials are inverted. *)
| Retracted (phi : rules) (relations : seq expression) (inverted : inverses) (back : rules) (undoes : derivation).

Definition variable (v : var) : expression := [:: (1%Z, [:: v])].

Definition is_listed (list : rules) (v : var) := gapless v \in map fst list.

(** The image of a shift of a listed variable. Indices beyond its own go to [fresh] and beyond. *)
Definition image_of (list : rules) (fresh : nat -> nat) (v : var) : expression :=
  if is_listed list v then renamed (placing fresh v.2) (nth [::] (map snd list) (index (gapless v) (map fst list)))
  else variable v.

Definition mapped (phi : rules) := substituted (fun v => image_of phi (width v.2) v).

Definition has_own_indices (rule : var * expression) :=
  all (fun x => (x.1 == 0) || (x \in rule.1.2)) (subscripts rule.2).

Definition defines_map (phi : rules) :=
  [&& uniq (map fst phi), all (fun rule => gapless rule.1 == rule.1) phi & all has_own_indices phi].

Section Opening.
Variable s : statement.
Let F := fields_of s.
Let R := declared (ring s).

(** The two maps agree on the statement's ring. *)
Definition extends (claimed phi : rules) :=
  let is_claimed rule := has (fun own => (own.1 == rule.1) && vanishes F (collected (own.2 ++ negated rule.2))) in
  [&& defines_map claimed, defines_map phi, all (fun rule => is_claimed rule phi) claimed &
      all (fun rule => ~~ R rule.1 || (rule.1 \in map fst claimed)) phi].

Definition graph (phi : rules) := [seq variable rule.1 ++ negated rule.2 | rule <- phi].

Definition is_new (inverted : inverses) (v : var) := gapless v \in [seq gapless u.1 | u <- inverted].

(** Each new variable inverts one polynomial, and occurs nowhere else. *)
Definition can_invert (generators : seq expression) (inverted : inverses) :=
  [&& uniq [seq gapless u.1 | u <- inverted], all has_own_indices inverted, all (fun u => ~~ R u.1) inverted &
      nilp inverted ||| are_over (predC (is_new inverted)) (generators ++ map snd inverted)].

Definition with_inverses (generators : seq expression) (inverted : inverses) :=
  generators ++ [seq ((-1)%Z, [::]) :: times 1 [:: u.1] u.2 | u <- inverted].

Definition is_unit_term (p : expression) := if p is [:: (c, _)] then is_unit F c else false.

(** y - back(phi(y)), with the fresh indices just beyond those of y. *)
Definition round_trips (phi back : rules) :=
  [seq variable rule.1 ++ negated (substituted (image_of back (width rule.1.2)) rule.2) | rule <- phi].

Definition presented (o : opening) : seq expression :=
  match o with
  | Closed generators inverted => with_inverses generators inverted
  | Graph phi => graph phi
  | Retracted _ relations inverted _ _ => with_inverses relations inverted
  end.

Definition opens (o : opening) :=
  match ideal_of s, o with
  | Generated generators nonzero, Closed closed inverted =>
    [&& closes s generators closed, alike F (all_representatives s (map Polynomial nonzero)) (map snd inverted),
        are_over R (closed ++ map snd inverted) & can_invert closed inverted]
  | Kernel claimed, Graph phi => extends claimed phi && are_over (predC (is_listed phi)) (map snd phi)
  | Kernel claimed, Retracted phi relations inverted back undoes =>
    [&& extends claimed phi, can_invert relations inverted, all (fun p => vanishes F (mapped phi p)) relations,
        all (fun u => is_unit_term (mapped phi u.2)) inverted, all (fun rule => ~~ R rule.1) back &
        derives F (presented o) (round_trips phi back) undoes]
  | _, _ => false
  end.

End Opening.
