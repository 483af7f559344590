(** Unpacks a witness from the bytes that program/embed.ml writes. A fault here cannot make a theorem false. *)

From Coq Require Import BinNat FMapPositive.
From Coq Require Strings.Byte.
From Equicert Require Export Check.
Set Implicit Arguments.
Unset Strict Implicit.

(** Coq reads a long term fastest if its constructors are wide. *)
Inductive bytes := Stop | More (a b c d e f g h i j k l m n o p : Byte.byte) (rest : bytes).

Inductive tree := Natural (n : nat) | Integer (z : Z) | Node (children : seq tree).

(** A number is written in base 128, highest digit first, and its last digit is below 128. *)
Record machine := Machine { digits : N; stack : seq tree; kept_trees : PositiveMap.t tree; next : positive }.

Fixpoint gather (count : nat) (stack children : seq tree) :=
  match count, stack with
  | less.+1, top :: below => gather less below (top :: children)
  | _, _ => Node children :: stack
  end.

(** The two lowest bits of a number say what to do with the rest. *)
Definition obey (m : machine) (number : N) :=
  let: Machine _ stack trees next := m in
  let argument := N.div2 (N.div2 number) in
  let push t := Machine 0 (t :: stack) trees next in
  match N.odd (N.div2 number), N.odd number with
  | false, false => push (odflt (Node [::]) (PositiveMap.find (N.succ_pos argument) trees))
  | false, true => push (Natural (N.to_nat argument))
  | true, false => let size := Z.of_N (N.div2 argument) in push (Integer (if N.odd argument then Z.opp size else size))
  | true, true =>
    let stack' := gather (N.to_nat (N.div2 argument)) stack [::] in
    if N.odd argument then Machine 0 stack' (PositiveMap.add next (head (Node [::]) stack') trees) (Pos.succ next)
    else Machine 0 stack' trees next
  end.

Definition feed (m : machine) (b : Byte.byte) :=
  let digit := Byte.to_N b in
  let number := N.add (N.shiftl (digits m) 7) (N.land digit 127) in
  if N.ltb digit 128 then obey m number else Machine number (stack m) (kept_trees m) (next m).

Fixpoint feed_all (state : machine) (s : bytes) :=
  if s is More a b c d e f g h i j k l m n o p rest
  then feed_all (foldl feed state [:: a; b; c; d; e; f; g; h; i; j; k; l; m; n; o; p]) rest else state.

Definition to_tree (chunks : seq bytes) :=
  last (Node [::]) (stack (foldl feed_all (Machine 0 [::] (PositiveMap.empty _) 1) chunks)).

Definition children t := if t is Node l then l else [::].
Definition child t i := nth (Node [::]) (children t) i.
Definition to_nat t := if t is Natural n then n else 0.
Definition to_Z t := if t is Integer z then z else Z0.
Definition to_list T (read : tree -> T) t := map read (children t).
Definition to_option T (read : tree -> T) t := ohead (to_list read t).
Definition to_pair T U (first : tree -> T) (second : tree -> U) t := (first (child t 0), second (child t 1)).

Definition to_var : tree -> var := to_pair to_nat (to_list (to_pair to_nat to_nat)).
Definition to_expression : tree -> expression := to_list (to_pair to_Z (to_list to_var)).
Definition to_images : tree -> images := to_list (to_list to_nat).

Definition to_step t :=
  let shifted := child t 0 in
  Step (to_nat (child shifted 0)) (to_images (child shifted 1)) (to_Z (child t 1)) (to_list to_var (child t 2)).

Definition to_combination t := Combination (to_Z (child t 0)) (to_list to_step (child t 1)).

Definition to_derivation t :=
  Derivation (to_list (to_pair to_expression to_combination) (child t 0)) (to_list to_combination (child t 1)).

Fixpoint to_cases t :=
  match children t, t with
  | _, Node [:: Node [:: a; x; y; strict]; yes; no] =>
    IfLess (Inequality (to_nat a) (to_nat x) (to_nat y) (to_nat strict == 1)) (to_cases yes) (to_cases no)
  | _, Node [:: Node [:: v; w]; yes; no] => IfSame (to_var v) (to_var w) (to_cases yes) (to_cases no)
  | [:: Natural n; codes; a; b], _ => Chain n (to_images codes) (to_option to_var a) (to_option to_var b)
  | [:: codes; g; h; c], _ => Replay (to_images codes) (to_images g) (to_images h) (to_combination c)
  | _, Natural 0 => Absurd
  | _, _ => Coprime
  end.

Definition to_groebner t :=
  Groebner (to_list to_expression (child t 0)) (to_derivation (child t 1)) (to_derivation (child t 2))
    (to_list (to_list to_cases) (child t 3)).

Definition to_generation t :=
  Generation (to_list to_expression (child t 0)) (to_derivation (child t 1)) (to_derivation (child t 2)).

Definition to_class t :=
  let extent e := if e is Natural a then Axis a else Range (to_nat (child e 0)) (to_nat (child e 1)) in
  let relation e := nth Differs [:: Greater; AtLeast] (to_nat e) in
  Class (to_nat (child t 0)) (to_list to_nat (child t 1)) (to_list extent (child t 2))
    (to_list (to_pair (to_pair to_nat relation) to_nat) (child t 3)) (to_nat (child t 4)).

Definition to_declaration t :=
  Declaration (to_list to_class (child t 0)) (to_nat (child t 1)) (nth Degrevlex [:: Lex; Deglex] (to_nat (child t 2)))
    (to_list to_nat (child t 3)) (to_list to_nat (child t 4)).

Definition to_stage t :=
  Stage (to_declaration (child t 0)) (to_list to_expression (child t 1)) (to_groebner (child t 2))
    (to_generation (child t 3)).

(** A witness that begins with a graph, for one claim about generators. *)
Definition unpack (chunks : seq bytes) : witness :=
  let t := to_tree chunks in
  Witness (Graph (to_list (to_pair to_var to_expression) (child t 0))) (to_list to_stage (child t 1))
    (to_list to_expression (child t 2)) (Some (to_groebner (child t 3))) [:: Generates (to_generation (child t 4))].
