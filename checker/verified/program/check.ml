(* The command line. This file is trusted: it prints a statement only if the checker has accepted that very value. *)

let usage =
  "usage: check CERT\n\n\
   Checks a certificate for an ideal with the checker that is proved in Coq, and prints the theorem.\n\
   Exit codes: 0 verified, 1 rejected, 2 unusable file or call, 3 undecided.\n"

let fail (code : int) (verdict : string) (reason : string) =
  Printf.eprintf "%s: %s\n" verdict reason;
  exit code

let theorem (path : string) : string =
  let statement, witness = Witness.of_certificate (Certificate.of_file path) in
  if Verified.check statement witness then
    String.concat "\n" (Printer.print (Variable.name_table ()) statement @ [ "VERIFIED\n" ])
  else raise (Verdict.Rejected (Refusal.reason statement witness))

let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  try
    (match Sys.argv with
     | [| _; "--help" | "-h" |] -> print_string usage
     | [| _; path |] when not (String.starts_with ~prefix:"-" path) -> print_string (theorem path)
     | _ -> raise (Verdict.Unusable "give exactly one certificate; see --help"));
    flush stdout
  with
  | Verdict.Rejected reason -> fail 1 "REJECTED" reason
  | Verdict.Unusable reason -> fail 2 "ERROR" reason
  | Sys_error cause -> fail 2 "ERROR" ("cannot write the result: " ^ cause)
  | Verdict.Undecided reason -> fail 3 "UNDECIDED" reason
  | Stack_overflow -> fail 3 "UNDECIDED" "the stack is too small for this certificate; `ulimit -s unlimited` raises it"
  | Out_of_memory -> fail 3 "UNDECIDED" "there is not enough memory for this certificate"
  | fault -> fail 3 "UNDECIDED" ("a fault of this program: " ^ Printexc.to_string fault)
