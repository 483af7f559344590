(** The build fails unless this prints that the theorem rests on no axiom. *)

From Equicert Require Soundness.

Print Assumptions Soundness.check_sound.
