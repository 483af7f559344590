(** Extracts the checker to OCaml. Integers become Zarith's, and natural numbers stay unary. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Equicert Require Import Check.

Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".

Extraction "verified.ml" check.
