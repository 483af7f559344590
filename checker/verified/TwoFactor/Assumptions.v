(** The build fails unless this prints that the theorem rests on no axiom. *)

From Equicert Require Conclusion.

Print Assumptions Conclusion.brouwer_draisma.
