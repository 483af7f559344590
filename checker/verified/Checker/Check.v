(** The checker. Nothing in a [witness] is trusted. *)

From Equicert Require Export Pairs Presentation Conclusions.
Set Implicit Arguments.
Unset Strict Implicit.

(** A Gröbner basis of the ideal of some given polynomials. *)
Record groebner := Groebner {
  basis : seq expression;
  from_given : derivation;
  to_given : derivation;
  trees : seq (seq cases) }.

(** A list that lies in the ideal of a basis, and generates its elements without eliminated variables. *)
Record generation := Generation { generating : seq expression; from_basis : derivation; to_survivors : derivation }.

(** [given] is what was presented before the stage, in the order and with the signs that its derivations use. *)
Record stage := Stage { stage_ring : declaration; given : seq expression; stage_basis : groebner; leaves : generation }.

Inductive evidence :=
| Evident
| Generates (g : generation)
| GeneratesWithin (g : generation) (of_lemmas of_elements : seq reach)
(** From the basis, or without one from the given polynomials. *)
| Derived (d : derivation)
(** The scale times the polynomial, less the remainder, is derived from the basis. *)
| Leaves (by_scale : Z) (remainder : expression) (d : derivation).

Record witness := Witness {
  start : opening;
  stages : seq stage;
  last_given : seq expression;
  last_basis : option groebner;
  for_claims : seq evidence }.

Definition survivors (A : pred var) (basis : seq expression) := [seq b <- basis | every A (lead b)].

Section Check.
Variable s : statement.
Let F := fields_of s.
Let r := ring s.

Definition is_basis_of (order : declaration) (given : seq expression) (g : groebner) :=
  derives F given (basis g) (from_given g) &&& derives F (basis g) given (to_given g) &&&
  is_groebner F order (basis g) (trees g).

Definition is_generation (A : pred var) (basis : seq expression) (g : generation) :=
  are_over A (survivors A basis) &&&
  derives F basis (generating g) (from_basis g) &&& derives F (generating g) (survivors A basis) (to_survivors g).

Definition is_stage (presented : seq expression) (t : stage) :=
  generate_alike F presented (given t) &&& is_basis_of (stage_ring t) (given t) (stage_basis t) &&&
  is_generation (predU (kept (stage_ring t)) (declared r)) (basis (stage_basis t)) (leaves t).

Fixpoint leads_to (presented : seq expression) (stages : seq stage) (last : seq expression) :=
  if stages is t :: rest then is_stage presented t &&& leads_to (generating (leaves t)) rest last
  else generate_alike F presented last.

Definition is_member (facts : seq expression) (p : expression) (d : derivation) :=
  are_over (declared r) [:: p] &&& derives F facts [:: p] d.

Definition generate_j (b : seq expression) (generators : seq generator) (g : generation) :=
  closes s generators (generating g) &&& are_over (kept r) (generating g) &&& is_generation (kept r) b g.

Definition is_non_member (b : seq expression) (p : expression) (c : Z) (remainder : expression) (d : derivation) :=
  is_led_by_first_term F r remainder &&& every (fun e => ~~ may_divide [::] (lead e) (lead remainder)) b &&&
  derives F b [:: times c [::] p ++ negated remainder] d.

Definition is_kernel := if ideal_of s is Kernel _ then true else false.

Definition follows_from_basis (b : seq expression) (c : claim) (e : evidence) :=
  let of_j := survivors (kept r) b in
  match c, e with
  | Basis claimed, Evident => claimed == b
  | EliminatedBasis claimed, Evident => (claimed == of_j) &&& are_over (kept r) of_j
  | GeneratedBy generators, Generates g => generate_j b generators g
  | GeneratedForEachN _ generators, Generates g => every vanishes_or_stays (generating g) &&& generate_j b generators g
  | GeneratedForEachN from generators, GeneratesWithin g of_lemmas of_elements =>
    generate_j b generators g &&& derivations_fit s from (generating g) of_j (to_survivors g) of_lemmas of_elements
  | Member p, Derived d => is_member b p d
  | NonMember p, Leaves c remainder d => is_non_member b p c remainder d
  | Radical, Evident => is_kernel ||| are_over (kept r) of_j &&& every (fun p => uniq (lead p)) of_j
  | Prime, Evident => is_kernel
  | _, _ => false
  end.

Definition follows_without_basis (given : seq expression) (c : claim) (e : evidence) :=
  if (c, e) is (Member p, Derived d) then is_member given p d else false.

Definition check (w : witness) : bool :=
  opens s (start w) &&& leads_to (presented (start w)) (stages w) (last_given w) &&&
  if last_basis w is Some g then
    are_over (declared r) (basis g) &&& is_basis_of r (last_given w) g &&&
    all2 (follows_from_basis (basis g)) (claims s) (for_claims w)
  else all2 (follows_without_basis (last_given w)) (claims s) (for_claims w).

End Check.
