(** What is known of how two shifts interleave.

    On each axis, the *code* 2i stands for the image of i under the first shift, and 2i + 1 for that under
    the second. A variable whose indices are codes stands for a variable of the pair. *)

From Equicert Require Export Base.
Set Implicit Arguments.
Unset Strict Implicit.

Definition code (second : bool) : renaming := fun _ i => second + i.*2.

(** On this axis, what [lower] stands for is below what [upper] stands for, or may equal it if not [strict]. *)
Record inequality := Inequality { axis : nat; lower : nat; upper : nat; strict : bool }.

Record knowledge := Knowledge {
  inequalities : seq inequality;
  pins : seq (subscript * nat);  (** a code, and another that stands for the same index *)
  different : seq (var * var) }.

Definition nothing_known := Knowledge [::] [::] [::].

(** Two codes of one shift, of which the first is not the larger. *)
Fixpoint in_order (x y : nat) :=
  match x, y with
  | x'.+1, y'.+1 => in_order x' y'
  | 0, _ => ~~ odd y
  | _, 0 => false
  end.

Definition implies (known wanted : inequality) :=
  in_order (lower wanted) (lower known) &&& in_order (upper known) (upper wanted) &&&
  Nat.eqb (axis known) (axis wanted) &&&
  (~~ strict wanted ||| strict known |||
   ~~ Nat.eqb (lower wanted) (lower known) ||| ~~ Nat.eqb (upper known) (upper wanted)).

Definition follows (k : knowledge) (wanted : inequality) :=
  if in_order (lower wanted) (upper wanted) then ~~ strict wanted ||| ~~ Nat.eqb (lower wanted) (upper wanted)
  else any (implies^~ wanted) (inequalities k).

Definition opposite (e : inequality) := Inequality (axis e) (upper e) (lower e) (~~ strict e).

Definition is_less (k : knowledge) (a x y : nat) := follows k (Inequality a x y true).

(** Two inequalities that meet pin the code of the second shift to that of the first. *)
Definition assume (k : knowledge) (e : inequality) :=
  let: Inequality a x y is_strict := e in
  let is_equality := ~~ is_strict &&& follows k (Inequality a y x false) in
  let pin := if odd x then ((a, x), y) else ((a, y), x) in
  Knowledge (e :: inequalities k) (if is_equality then pin :: pins k else pins k) (different k).

Definition assume_equal (k : knowledge) (pair : subscript * subscript) :=
  let: ((a, x), (b, y)) := pair in
  if (a == 0) || (a != b) then k else assume (assume k (Inequality a x y false)) (Inequality a y x false).

Definition assume_same (k : knowledge) (v w : var) := foldl assume_equal k (zip v.2 w.2).
Definition assume_different (k : knowledge) (v w : var) := Knowledge (inequalities k) (pins k) ((v, w) :: different k).

Fixpoint pinned (pins : seq (subscript * nat)) (a x : nat) :=
  if pins is ((b, y), z) :: rest then (if Nat.eqb y x &&& Nat.eqb b a then z else pinned rest a x) else x.

(** The preferred code of an index of one of the two shifts. *)
Definition name_of (k : knowledge) (second : bool) : renaming := fun a i => pinned (pins k) a (code second a i).

Definition subscripts_differ (k : knowledge) (pair : subscript * subscript) :=
  let: ((a, x), (b, y)) := pair in
  ~~ Nat.eqb a b ||| if a is 0 then ~~ Nat.eqb x y else is_less k a x y ||| is_less k a y x.

Definition differ (k : knowledge) (v w : var) :=
  ~~ Nat.eqb v.1 w.1 ||| any (fun d => same_var d.1 v &&& same_var d.2 w) (different k) |||
  any (subscripts_differ k) (zip v.2 w.2).

Definition is_absurd (k : knowledge) :=
  any (fun d => same_var (move (pinned (pins k)) d.1) (move (pinned (pins k)) d.2)) (different k) |||
  any (fun e => follows k (opposite e)) (inequalities k).

(** ** A third shift, whose images are codes *)

Definition ascends (k : knowledge) (codes : images) :=
  every (fun a => sorted (is_less k a) (on_axis [::] codes a)) (iota 1 (size codes)).

Definition coded (codes : images) : renaming := fun a => nth 0 (on_axis [::] codes a).
Definition is_coded (codes : images) := is_below (fun a => size (on_axis [::] codes a)).

(** Whether the first list comes lexicographically before the second. *)
Fixpoint comes_before (k : knowledge) (s t : seq subscript) :=
  match s, t with
  | (a, x) :: s', (b, y) :: t' =>
    Nat.eqb a b &&& if Nat.eqb x y then comes_before k s' t' else (0 < a) &&& is_less k a x y
  | _, _ => false
  end.
