(* A test of [Printable]: statements that no certificate gives, and whose words would mislead, are refused. *)

let nat = To_coq.nat
let on_axis (i : int) = (nat 1, nat i)
let term (v : Verified.var) : Verified.expression = [ (Z.one, [ v ]) ]

let square : Verified.class0 =
  { name = O; slots = [ nat 0; nat 1 ]; letters = [ Axis (nat 1); Axis (nat 1) ]; conditions = []; weight = nat 1 }

let triangle : Verified.class0 = { square with conditions = [ ((nat 0, Greater), nat 1) ] }

let good : Verified.statement =
  { characteristic = Z.zero; invertible = Z.one; closure = Sym; ideal_of = Generated ([], []);
    ring = { classes = [ triangle ]; eliminate = O; ordering = Lex; symmetric_names = []; skew_names = [ O ] };
    claims = [ NonMember (term (O, [ on_axis 1; on_axis 0 ])) ] }

let refused ?(names = [| "y" |]) (reason : string) (s : Verified.statement) : unit =
  match Printer.print names s with
  | exception Failure message when String.ends_with ~suffix:reason message -> ()
  | _ -> failwith ("printed, although " ^ reason)

let () =
  let with_classes classes = { good with ring = { good.ring with classes } } in
  let outside subscripts = { good with claims = [ NonMember (term (O, subscripts)) ] } in
  assert (List.mem "    y[2,1]" (Printer.print [| "y" |] good));
  refused ~names:[| "y+1" |] "a name is odd" good;
  refused ~names:[| "y"; "y" |] "two names are spelt alike" good;
  refused "a family is named twice" { good with ring = { good.ring with symmetric_names = [ O ] } };
  refused "a class is given twice" (with_classes [ triangle; triangle ]);
  refused "two classes overlap" (with_classes [ triangle; { triangle with weight = nat 2 } ]);
  refused "a variable is declared in two orders" (with_classes [ square ]);
  refused "a class has a stray letter" (with_classes [ { triangle with slots = [ nat 0; nat 0 ] } ]);
  refused "a letter is on no axis" (with_classes [ { triangle with letters = [ Axis O; Axis O ] } ]);
  refused "a condition compares two axes" (with_classes [ { triangle with letters = [ Axis (nat 1); Axis (nat 2) ] } ]);
  refused "a family mirrors two axes" (with_classes [ { square with letters = [ Axis (nat 1); Axis (nat 2) ] } ]);
  refused "a variable is not declared" (outside [ on_axis 0; on_axis 0 ]);
  refused "a variable is not declared" (outside [ (O, nat 2); (O, nat 1) ]);
  refused "a name has two shapes" { good with ideal_of = Generated ([ Minors (nat 2, O, nat 1, nat 2) ], []) };
  print_endline "the printer refuses what it cannot say exactly"
