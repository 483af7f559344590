(** What a statement means. This is the only Coq file that a reader has to understand.

    Theorem [Soundness.check_sound] says that [holds s] is true whenever the checker accepts [s].
    Everything is counted from 0 here, so the variable that is printed as x[1] has the index 0. *)

From Coq Require Import BinInt.
From mathcomp Require Import all_ssreflect ssralg ssrint matrix finmap ssrZ.
From SsrMultinomials Require Import monalg.
Set Implicit Arguments.
Unset Strict Implicit.
Delimit Scope Z_scope with Z.

(** * Variables, and the maps that move them *)

(** A subscript is an axis and an index on it. "Axis" 0 has the indices that nothing moves. *)
Definition subscript := (nat * nat)%type.

(** A variable is the number of a name, and subscripts. *)
Definition var := (nat * seq subscript)%type.

(** A monomial is the product of a list of variables, and an expression is a sum of terms. *)
Definition monomial := seq var.
Definition expression := seq (Z * monomial).

(** For each axis, a map of its indices. *)
Definition renaming := nat -> nat -> nat.

Definition act (g : renaming) (x : subscript) : subscript := if x.1 is 0 then x else (x.1, g x.1 x.2).
Definition move (g : renaming) (v : var) : var := (v.1, map (act g) v.2).

Definition is_shift (g : renaming) := forall a i j, i < j -> g a i < g a j.
Definition is_permutation (g : renaming) := forall a, bijective (g a).

(** Whether the indices of a variable are among the first [n] of their axes. *)
Definition within (n : nat) (v : var) := all (fun x : subscript => (x.1 == 0) || (x.2 < n)) v.2.

Definition subscript_lt (x y : subscript) := if x.1 == y.1 then x.2 < y.2 else x.1 < y.1.

(** * The variables of a ring *)

Inductive extent := Axis (a : nat) | Range (low high : nat).
Inductive relation := Greater | AtLeast | Differs.

(** The letters of a class are numbered alphabetically, and [slots] has the letter in each position.
    So "y[j,i] i>j" has the slots 1, 0 and the condition (0, Greater, 1). *)
Record class := Class {
  name : nat;
  slots : seq nat;
  letters : seq extent;
  conditions : seq (nat * relation * nat);
  weight : nat }.

Inductive order := Lex | Deglex | Degrevlex.

(** The classes come smallest first, and the last [eliminate] of them are eliminated. *)
Record declaration := Declaration {
  classes : seq class;
  eliminate : nat;
  ordering : order;
  symmetric_names : seq nat;
  skew_names : seq nat }.

(** The subscript that each letter of a class stands for in a variable. *)
Definition values (c : class) (v : var) : seq subscript :=
  mkseq (fun letter => nth (0, 0) v.2 (index letter (slots c))) (size (letters c)).

Definition can_take (e : extent) (x : subscript) :=
  match e with Axis a => x.1 == a | Range low high => (x.1 == 0) && (low <= x.2 <= high) end.

Definition meets (value : nat -> subscript) (condition : nat * relation * nat) :=
  match condition with
  | (i, Greater, j) => subscript_lt (value j) (value i)
  | (i, AtLeast, j) => ~~ subscript_lt (value i) (value j)
  | (i, Differs, j) => value i != value j
  end.

Definition belongs (v : var) (c : class) :=
  if v.1 != name c then false else
  let all_values := values c v in
  let value := nth (0, 0) all_values in
  [&& v.2 == map value (slots c), all2 can_take (letters c) all_values & all (meets value) (conditions c)].

Section Ring.
Variable r : declaration.

(** A variable that is not declared counts as one of a further class. *)
Definition class_number (v : var) := find (belongs v) (classes r).
Definition class_at (number : nat) := nth (Class 0 [::] [::] [::] 1) (classes r) number.

Definition declared (v : var) := class_number v < size (classes r).
Definition kept (v : var) := class_number v < size (classes r) - eliminate r.

(** ** Entries

    In a symmetric or skew family, a name with subscripts in any order stands for the declared
    variable with those subscripts: in a skew family times the sign of the reordering, or 0. *)

(** The first rearrangement of a variable that is declared, or the sorted one if none is. *)
Definition reordered (v : var) : var :=
  let s := sort (fun x y => ~~ subscript_lt y x) v.2 in
  let orders := [seq (v.1, map (nth (0, 0) s) p) | p <- permutations (iota 0 (size s))] in
  head (v.1, s) (filter declared orders).

Fixpoint inversions (s : seq subscript) := if s is x :: t then count (subscript_lt^~ x) t + inversions t else 0.

Definition sign (s t : seq subscript) : Z :=
  if ~~ uniq s then 0%Z else if odd (inversions s + inversions t) then (-1)%Z else 1%Z.

Definition entry (v : var) : Z * var :=
  if v.1 \in skew_names r then (sign v.2 (reordered v).2, reordered v)
  else if v.1 \in symmetric_names r then (1%Z, reordered v)
  else (1%Z, v).

(** ** The term order *)

Fixpoint lexicographic T (lt : rel T) (s t : seq T) :=
  match s, t with
  | _, [::] => false
  | [::], _ => true
  | x :: s', y :: t' => if lt x y then true else if lt y x then false else lexicographic lt s' t'
  end.

(** Variables compare as these lists do. For declared variables only the class number and the [values]
    matter. The other entries put the undeclared ones in some order too. *)
Definition position (v : var) : seq subscript :=
  let number := class_number v in
  (0, number) :: (0, size v.2) :: (0, v.1) :: values (class_at number) v ++ v.2.

Definition var_lt (v w : var) := lexicographic subscript_lt (position v) (position w).

Definition degree (m : monomial) := sumn [seq weight (class_at (class_number v)) | v <- m].

(** At the largest variable where they differ, [b] has the larger exponent. *)
Definition lex (lt : rel var) (a b : monomial) :=
  exists2 v, count_mem v a < count_mem v b & forall w, lt v w -> count_mem w a = count_mem w b.

Definition by_degree_then (tie : monomial -> monomial -> Prop) (a b : monomial) :=
  degree a < degree b \/ degree a = degree b /\ tie a b.

(** In [Degrevlex], [a] is smaller if it has the larger exponent at the smallest variable where they differ. *)
Definition block_lt : monomial -> monomial -> Prop :=
  match ordering r with
  | Lex => lex var_lt
  | Deglex => by_degree_then (lex var_lt)
  | Degrevlex => by_degree_then (fun a b => lex (fun v w => var_lt w v) b a)
  end.

(** The eliminated variables decide first. [perm_eq] says that two lists differ only in their order. *)
Definition monomial_lt (a b : monomial) :=
  let eliminated := filter (predC kept) in
  block_lt (eliminated a) (eliminated b) \/
  perm_eq (eliminated a) (eliminated b) /\ block_lt (filter kept a) (filter kept b).

End Ring.

Definition divides (a b : monomial) := forall v, count_mem v a <= count_mem v b.

(** * Statements *)

Inductive symmetry := Inc | Sym.

(** [Minors] are all those of one size of the matrix with this name, whose rows and columns are two axes. *)
Inductive generator := Polynomial (p : expression) | Minors (size name row_axis column_axis : nat).

(** How the ideal I is given. *)
Inductive source :=
| Generated (generators : seq generator) (nonzero : seq expression)
| Kernel (images : seq (var * expression)).

(** [Basis], [Member] and [NonMember] speak of I. The others speak of J, its part without eliminated variables. *)
Inductive claim :=
| Basis (b : seq expression)
| EliminatedBasis (b : seq expression)
| GeneratedBy (generators : seq generator)
| GeneratedForEachN (from : nat) (generators : seq generator)
| Member (p : expression)
| NonMember (p : expression)
| Radical
| Prime.

Record statement := Statement {
  characteristic : Z;
  invertible : Z;
  ring : declaration;
  closure : symmetry;
  ideal_of : source;
  claims : seq claim }.

Local Open Scope ring_scope.

Section Meaning.
Variable K : fieldType.

(** ** Polynomials

    The library's monoid algebra is the ring in all variables. Each ring of a statement is a subring.
    [locked x] equals [x]. It only keeps Coq from unfolding the library. *)

Definition polynomial := {malg K[{cmonom var}]}.
Definition power_product (m : monomial) : {cmonom var} := \big[mmul/mone]_(v <- m) cmu v.

Definition constant : K -> polynomial := locked (fun c : K => c%:MP : polynomial).
Definition X : var -> polynomial := locked (fun v : var => << cmu v >> : polynomial).
Definition coefficient : polynomial -> monomial -> K := locked (fun (f : polynomial) m => f@_(power_product m)).

(** The homomorphism that acts on constants as [c] does, and on variables as [x] does. *)
Definition evaluate (S : ringType) : (K -> S) -> (var -> S) -> polynomial -> S :=
  locked (fun (c : K -> S) (x : var -> S) => mmap c (fun m : {cmonom var} => \prod_(v <- finsupp m) x v ^+ m v)).

Definition substitute := evaluate constant.
Definition rename (g : renaming) := substitute (fun v => X (move g v)).

Definition integer (z : Z) : K := (int_of_Z z)%:~R.
Definition meaning (p : expression) : polynomial := \sum_(t <- p) constant (integer t.1) * \prod_(v <- t.2) X v.

(** [f] lies in the subring of the variables [A]. *)
Definition in_subring (A : pred var) (f : polynomial) := forall m, coefficient f m != 0 -> all A m.

(** ** Ideals and Gröbner bases *)

Definition collection := polynomial -> Prop.

(** The ideal that [G] generates in the ring of the variables [A]. *)
Inductive ideal (A : pred var) (G : collection) : collection :=
| ideal_zero : ideal A G 0
| ideal_add c g f : in_subring A c -> G g -> ideal A G f -> ideal A G (c * g + f).

Inductive product_of (G : collection) : collection :=
| product_one : product_of G 1
| product_mul g f : G g -> product_of G f -> product_of G (g * f).

Definition generates (A : pred var) (G I : collection) := forall f, I f <-> ideal A G f.

Definition leading_monomial (r : declaration) (f : polynomial) (m : monomial) :=
  coefficient f m != 0 /\ forall larger, monomial_lt r m larger -> coefficient f larger = 0.

Definition groebner_basis (r : declaration) (G I : collection) :=
  (forall g, G g -> I g) /\
  forall f m, I f -> leading_monomial r f m -> exists g d, [/\ G g, leading_monomial r g d & divides d m].

Definition shifts (b : seq expression) : collection :=
  fun f => exists p g, [/\ p \in b, is_shift g & f = rename g (meaning p)].

(** ** The ideal of a statement *)

Variable s : statement.

(** Permutations and minors may write a variable with its subscripts in another order. *)
Definition entry_value (v : var) : polynomial := constant (integer (entry (ring s) v).1) * X (entry (ring s) v).2.

Definition orbit (generator : generator) : collection := fun f =>
  match generator, closure s with
  | Polynomial p, Inc => exists2 g, is_shift g & f = rename g (meaning p)
  | Polynomial p, Sym => exists2 g, is_permutation g & f = substitute (fun v => entry_value (move g v)) (meaning p)
  | Minors t y a b, _ =>
    exists rows columns, [/\ size rows = t, size columns = t, sorted ltn rows, sorted ltn columns &
      f = \det (\matrix_(i < t, j < t) entry_value (y, [:: (a, nth 0%N rows i); (b, nth 0%N columns j)]))]
  end.

Definition orbits (generators : seq generator) : collection :=
  fun f => exists2 generator, List.In generator generators & orbit generator f.

(** A shift of a listed variable has the shifted image. All other variables stay. *)
Definition is_the_map (images : seq (var * expression)) (phi : var -> polynomial) :=
  (forall y p g, (y, p) \in images -> is_shift g -> phi (move g y) = rename g (meaning p)) /\
  forall v, (forall y p g, (y, p) \in images -> is_shift g -> v <> move g y) -> phi v = X v.

(** A saturation holds f if the generated ideal holds d * f, for some product d of images of [nonzero]. *)
Definition I : collection := fun f =>
  in_subring (declared (ring s)) f /\
  match ideal_of s with
  | Generated generators nonzero =>
    exists2 d, product_of (orbits (map Polynomial nonzero)) d & ideal (declared (ring s)) (orbits generators) (d * f)
  | Kernel images => exists2 phi, is_the_map images phi & substitute phi f = 0
  end.

Definition J : collection := fun f => I f /\ in_subring (kept (ring s)) f.

(** ** The claims *)

Definition is_true_of (c : claim) : Prop :=
  match c with
  | Basis b => groebner_basis (ring s) (shifts b) I
  | EliminatedBasis b => groebner_basis (ring s) (shifts b) J
  | GeneratedBy generators => generates (kept (ring s)) (orbits generators) J
  | GeneratedForEachN from generators =>
    forall n, (from <= n)%N ->
    let up_to_n (G : collection) f := G f /\ in_subring (within n) f in
    generates (predI (kept (ring s)) (within n)) (up_to_n (orbits generators)) (up_to_n J)
  | Member p => I (meaning p)
  | NonMember p => ~ I (meaning p)
  | Radical => forall f k, in_subring (kept (ring s)) f -> J (f ^+ k.+1) -> J f
  | Prime => ~ J 1 /\ forall f g, in_subring (kept (ring s)) f -> in_subring (kept (ring s)) g -> J (f * g) ->
    J f \/ J g
  end.

End Meaning.

(** In K, [characteristic] is 0 and [invertible] is not. The numbers 0 and 1 admit every field. *)
Definition admits (s : statement) (K : fieldType) :=
  integer K (characteristic s) = 0 /\ integer K (invertible s) != 0.

Definition holds (s : statement) :=
  forall K, admits s K -> forall c, List.In c (claims s) -> is_true_of K s c.
