(* Writes the witness for a certificate as a Coq file, which [TwoFactor/Unpack.v] reads. The certificate has to be
   about a kernel, by way of its graph, and to claim generators for each n. Nothing here is trusted. *)

(* Equal nodes are one value, and are written once. *)
type tree = Natural of int | Integer of int | Node of node
and node = { identity : int; children : tree list; mutable uses : int; mutable kept_as : int option }

let nodes : (string, node) Hashtbl.t = Hashtbl.create 65536

let node (children : tree list) : tree =
  let name = function Natural n -> (0, n) | Integer z -> (1, z) | Node n -> (2, n.identity) in
  let key = Marshal.to_string (List.map name children) [ No_sharing ] in
  if not (Hashtbl.mem nodes key) then (
    List.iter (function Node child -> child.uses <- child.uses + 1 | _ -> ()) children;
    Hashtbl.add nodes key { identity = Hashtbl.length nodes; children; uses = 0; kept_as = None });
  Node (Hashtbl.find nodes key)

let nat (n : Verified.nat) : tree = Natural (Printable.number n)
let integer (z : Z.t) : tree = Integer (Z.to_int z)
let list (pack : 'a -> tree) (items : 'a list) : tree = node (List.map pack items)
let pair (first : 'a -> tree) (second : 'b -> tree) ((a, b) : 'a * 'b) : tree = node [ first a; second b ]
let var : Verified.var -> tree = pair nat (list (pair nat nat))
let expression : Verified.expression -> tree = list (pair integer (list var))
let images : Verified.images -> tree = list (list nat)

let combination (c : Verified.combination) : tree =
  let step (s : Verified.step) =
    node [ node [ nat s.fact; images s.shift ]; integer s.factor; list var s.multiplier ] in
  node [ integer c.scale; list step c.steps ]

let derivation (d : Verified.derivation) : tree =
  node [ list (pair expression combination) d.lemmas; list combination d.proofs ]

let rec cases : Verified.cases -> tree = function
  | IfLess (e, yes, no) ->
    node [ node [ nat e.axis; nat e.lower; nat e.upper; Natural (Bool.to_int e.strict) ]; cases yes; cases no ]
  | IfSame (v, w, yes, no) -> node [ node [ var v; var w ]; cases yes; cases no ]
  | Absurd -> Natural 0
  | Coprime -> Natural 1
  | Chain (n, codes, a, b) -> node [ nat n; images codes; list var (Option.to_list a); list var (Option.to_list b) ]
  | Replay (codes, g, h, c) -> node [ images codes; images g; images h; combination c ]

let groebner (g : Verified.groebner) : tree =
  node [ list expression g.basis; derivation g.from_given; derivation g.to_given; list (list cases) g.trees ]

let generation (g : Verified.generation) : tree =
  node [ list expression g.generating; derivation g.from_basis; derivation g.to_survivors ]

let declaration (r : Verified.declaration) : tree =
  let extent : Verified.extent -> tree = function Axis a -> nat a | Range (low, high) -> node [ nat low; nat high ] in
  let relation : Verified.relation -> tree =
    function Greater -> Natural 0 | AtLeast -> Natural 1 | Differs -> Natural 2 in
  let class_ (c : Verified.class0) =
    let conditions = list (pair (pair nat relation) nat) c.conditions in
    node [ nat c.name; list nat c.slots; list extent c.letters; conditions; nat c.weight ] in
  let order = match r.ordering with Lex -> 0 | Deglex -> 1 | Degrevlex -> 2 in
  node [ list class_ r.classes; nat r.eliminate; Natural order; list nat r.symmetric_names; list nat r.skew_names ]

let witness : Verified.witness -> tree = function
  | { start = Graph phi; stages; last_given; last_basis = Some basis; for_claims = Generates g :: _ } ->
    let stage (t : Verified.stage) =
      node [ declaration t.stage_ring; list expression t.given; groebner t.stage_basis; generation t.leaves ] in
    node [ list (pair var expression) phi; list stage stages; list expression last_given; groebner basis; generation g ]
  | _ -> failwith "this kind of witness cannot be embedded"

let bytes (root : tree) : string =
  let buffer = Buffer.create 65536 and kept = ref 0 in
  let rec digits n flag =
    if n >= 128 then digits (n / 128) 128;
    Buffer.add_uint8 buffer ((n mod 128) + flag) in
  let order kind argument = digits ((4 * argument) + kind) 0 in
  let rec write = function
    | Natural n -> order 1 n
    | Integer z -> order 2 ((2 * abs z) + Bool.to_int (z < 0))
    | Node { kept_as = Some number; _ } -> order 0 number
    | Node n ->
      let is_kept = n.uses > 1 && n.children <> [] in
      List.iter write n.children;
      order 3 ((2 * List.length n.children) + Bool.to_int is_kept);
      if is_kept then (n.kept_as <- Some !kept; incr kept) in
  write root;
  Buffer.contents buffer

(* Zeros fill the last chunk. They leave trees above the root on the stack, and those are ignored. *)
let () =
  let bytes = bytes (witness (snd (Witness.of_certificate (Certificate.of_file Sys.argv.(1))))) in
  let lines = 64 in
  let chunks = (String.length bytes / (16 * lines)) + 1 in
  print_string "From Coq Require Import Init.Byte List.\nFrom Equicert Require Unpack.\nImport Unpack(bytes(..)).\n";
  for chunk = 0 to chunks - 1 do
    Printf.printf "Definition chunk%d :=\n" chunk;
    for i = 16 * lines * chunk to (16 * lines * (chunk + 1)) - 1 do
      if i mod 16 = 0 then print_string "\n(More";
      Printf.printf " x%02x" (if i < String.length bytes then Char.code bytes.[i] else 0)
    done;
    Printf.printf " Stop%s.\n" (String.make lines ')')
  done;
  Printf.printf "Definition chunks := (%s :: nil)%%list.\n"
    (String.concat " :: " (List.init chunks (Printf.sprintf "chunk%d")))
