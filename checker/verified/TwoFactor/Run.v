(** Runs the checker, within Coq, on the witness that the build makes from certs/two-factor-theorem.cbor. *)

From Equicert Require Import Unpack Claim.
From Equicert Require Data.

Lemma accepted : check two_factor (unpack Data.chunks) = true.
Proof. vm_cast_no_check (erefl true). Qed.
