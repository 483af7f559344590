(** The two-factor theorem as a statement for the checker. The names y, t and s have the numbers 0, 1 and 2. *)

From Equicert Require Export Specification.
From Coq Require Import BinInt.
From mathcomp Require Import all_ssreflect.

Definition y_var (i j : nat) : var := (0, [:: (1, i); (1, j)]).
Definition t_var (i : nat) : var := (1, [:: (1, i)]).
Definition s_var (i : nat) : var := (2, [:: (1, i)]).

Definition pentad_terms : expression :=
  let c (sign : Z) i j k l m := (sign, [seq y_var p.1.-1 p.2.-1 | p <- [:: (i, j); (j, k); (k, l); (l, m); (m, i)]]) in
  [:: c 1%Z 1 2 3 4 5; c (-1)%Z 1 2 3 5 4; c (-1)%Z 1 2 4 3 5; c 1%Z 1 2 4 5 3; c 1%Z 1 2 5 3 4; c (-1)%Z 1 2 5 4 3;
      c (-1)%Z 1 3 2 4 5; c 1%Z 1 3 2 5 4; c 1%Z 1 3 4 2 5; c (-1)%Z 1 3 5 2 4; c 1%Z 1 4 2 3 5; c (-1)%Z 1 4 3 2 5].

Definition minor_terms : expression :=
  let c (sign : Z) i j k := (sign, [:: y_var 3 i.-1; y_var 4 j.-1; y_var 5 k.-1]) in
  [:: c 1%Z 1 2 3; c (-1)%Z 1 3 2; c (-1)%Z 2 1 3; c 1%Z 2 3 1; c 1%Z 3 1 2; c (-1)%Z 3 2 1].

Definition parametrisation : seq (var * expression) :=
  [:: (y_var 1 0, [:: (1%Z, [:: s_var 1; s_var 0]); (1%Z, [:: t_var 1; t_var 0])])].

Definition two_factor : statement := {|
  characteristic := 0;
  invertible := 1;
  ring := Declaration [:: Class 0 [:: 0; 1] [:: Axis 1; Axis 1] [:: (0, Greater, 1)] 1] 0 Lex [:: 0] [::];
  Specification.closure := Sym;
  ideal_of := Kernel parametrisation;
  claims := [:: GeneratedForEachN 1 [:: Polynomial pentad_terms; Polynomial minor_terms]] |}.
