(* The ways in which a check ends without a theorem. *)

exception Rejected of string
exception Unusable of string
exception Undecided of string

let reject format = Printf.ksprintf (fun reason -> raise (Rejected reason)) format
let give_up format = Printf.ksprintf (fun reason -> raise (Undecided reason)) format
let require (condition : bool) (reason : string) : unit = if not condition then raise (Rejected reason)

let limit (what : string) (largest : int) (amount : int) : unit =
  if amount > largest then give_up "%s is over this checker's limit of %d" what largest

(* Names the place of a fault. *)
let at (place : string) (work : unit -> 'a) : 'a = try work () with Rejected reason -> reject "%s: %s" place reason
