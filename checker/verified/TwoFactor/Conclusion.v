(** The two-factor theorem: the checker accepts its certificate, and the checker is sound. *)

From Equicert Require Import Soundness Run Bridge Statement.

Theorem brouwer_draisma : theorem_1_7.
Proof. exact (from_the_claim (check_sound accepted)). Qed.
