(* Reads a ring, and holds it to the rules of the format. *)

open Verdict

type extent = Axis of int | Range of int * int

(* Slots and conditions name letters by their numbers. *)
type class_ = {
  name : int;
  slots : int list;
  letters : extent list;
  conditions : (int * Verified.relation * int) list;
  weight : int;
}

type t = {
  axes : int;
  modulus : Z.t;
  classes : class_ array;
  symmetric : int list;
  skew : int list;
  order : Verified.order option;
  eliminate : int;
  gapless : Variable.t list;  (* ascending *)
  by_type : (int * Variable.subscript list, Variable.t * int) Hashtbl.t;  (* a gapless variable, and its class *)
  encodings : (int, int list) Hashtbl.t;
}

let orders : (string * Verified.order) list = [ ("lex", Lex); ("deglex", Deglex); ("degrevlex", Degrevlex) ]
let ascends (items : 'a list) : bool = List.sort_uniq compare items = items

let place_of (item : 'a) (items : 'a list) : int option =
  List.assoc_opt item (List.mapi (fun place other -> (other, place)) items)

let index (value : Cbor.t) : int =
  let index = Cbor.natural value in
  limit "an index" 10_000 index;
  index

let name (value : Cbor.t) : string =
  let name = Cbor.text value in
  let is_letter = function 'a' .. 'z' | 'A' .. 'Z' -> true | _ -> false in
  let is_plain c = is_letter c || c = '_' || ('0' <= c && c <= '9') in
  let is_allowed = name <> "" && String.length name <= 32 && is_letter name.[0] && String.for_all is_plain name in
  require is_allowed "a variable's name is not allowed";
  name

let letters (value : Cbor.t) : char list =
  let letters = List.of_seq (String.to_seq (Cbor.text value)) in
  require (List.for_all (fun c -> 'a' <= c && c <= 'z') letters) "an index letter is not one of a to z";
  letters

let triple (read : Cbor.t -> Cbor.t -> 'a) (value : Cbor.t) : char * 'a =
  match Cbor.items value with
  | [ first; b; c ] when List.length (letters first) = 1 -> (List.hd (letters first), read b c)
  | _ -> reject "expected a letter and two more items"

let details (value : Cbor.t) : (char * extent) list * int =
  let keys = Cbor.non_empty (Cbor.fields [] ~optional:[ "ranges"; "weight" ] value) in
  let range = triple (fun low high -> Range (index low, index high)) in
  let ranges = Cbor.optional_field keys "ranges" (fun ranges -> Cbor.non_empty (Cbor.list range ranges)) in
  let weight = Cbor.optional_field keys "weight" Cbor.natural in
  Option.iter (fun w -> require (2 <= w && w < 1 lsl 32) "a weight is out of range"; limit "a weight" 10_000 w) weight;
  (Option.value ranges ~default:[], Option.value weight ~default:1)

let axis_of : extent -> int = function Axis axis -> axis | Range _ -> 0

(* A class, and those of its letters that lie on axes. *)
let class_ (version : int) (axes : char list list) (value : Cbor.t) : class_ * char list =
  let family, slots, conditions, (ranges, weight) =
    match Cbor.items value with
    | [ a; b; c ] -> (a, letters b, c, ([], 1))
    | [ a; b; c; d ] when version > 1 -> (a, letters b, c, details d)
    | _ -> reject "a class has the wrong number of items" in
  require (List.length slots <= 7) "a variable has over 7 indices";
  let own = List.sort_uniq compare slots in
  let number letter = match place_of letter own with Some n -> n | None -> reject "a class has a stray letter" in
  require (ascends (List.map (fun (letter, _) -> number letter) ranges)) "the ranges are out of order";
  let extent letter =
    match (List.assoc_opt letter ranges, place_of true (List.map (List.mem letter) axes)) with
    | Some range, _ -> range
    | None, Some place -> Axis (place + 1)
    | None, None -> reject "the axes do not divide the letters" in
  let extents = List.map extent own in
  let condition value =
    let relation = Cbor.one_of Verified.[ (">", Greater); (">=", AtLeast); ("!=", Differs) ] in
    match triple (fun b c -> (relation b, letters c)) value with
    | left, (relation, [ right ]) when axis_of (extent left) = axis_of (extent right) ->
      (number left, relation, number right)
    | _ -> reject "a class has a stray condition" in
  let conditions = Cbor.list condition conditions in
  require (ascends conditions) "the conditions are out of order";
  ( { name = Variable.name_number (name family); slots = List.map number slots; letters = extents; conditions; weight },
    List.filter (fun letter -> not (List.mem_assoc letter ranges)) own )

(* Whether these values of the letters, counted as the file counts them, make a variable. *)
let admits (c : class_) (values : int list) : bool =
  let can_take extent value = match extent with Axis _ -> value >= 1 | Range (l, h) -> l <= value && value <= h in
  let holds (left, (relation : Verified.relation), right) =
    let left = List.nth values left and right = List.nth values right in
    match relation with Greater -> left > right | AtLeast -> left >= right | Differs -> left <> right in
  List.for_all2 can_take c.letters values && List.for_all holds c.conditions

let subscript (extent : extent) (value : int) : Variable.subscript =
  match extent with Axis axis -> (axis, value - 1) | Range _ -> (0, value)

let variable (c : class_) (values : int list) : Variable.t =
  Variable.make c.name (List.map (List.nth (List.map2 subscript c.letters values)) c.slots)

let gapless_variables (c : class_) : Variable.t list =
  let bounds = function
    | Range (low, high) -> (low, max 0 (high - low + 1))
    | axis -> (1, List.length (List.filter (( = ) axis) c.letters)) in
  let count = List.fold_left (fun count extent -> min count (1 lsl 40) * snd (bounds extent)) 1 c.letters in
  limit "the number of variables of a class" 3_000_000 count;
  let found = ref [] in
  let rec choose chosen = function
    | [] ->
      let values = List.rev chosen in
      let own = List.map2 subscript c.letters values in
      let is_gapless = List.for_all (fun (axis, i) -> axis = 0 || i = 0 || List.mem (axis, i - 1) own) own in
      if is_gapless && admits c values then found := variable c values :: !found
    | extent :: rest ->
      let first, count = bounds extent in
      for value = first to first + count - 1 do choose (value :: chosen) rest done in
  choose [] c.letters;
  List.rev !found

let mirrors (r : t) (name : int) : bool = List.mem name r.symmetric || List.mem name r.skew
let shape (c : class_) : int list = List.map (fun slot -> axis_of (List.nth c.letters slot)) c.slots
let repeats (v : Variable.t) : bool = List.length (List.sort_uniq compare v.subscripts) < List.length v.subscripts
let first_class (r : t) (name : int) : class_ option = Array.find_opt (fun (c : class_) -> c.name = name) r.classes

let type_of (r : t) (v : Variable.t) : int * Variable.subscript list =
  let subscripts = (Variable.gapless v).subscripts in
  (v.name, if mirrors r v.name then List.sort compare subscripts else subscripts)

(* Enters the variables of a class, and sees that none has a second meaning. *)
let declare (r : t) (number : int) (c : class_) : Variable.t list =
  require (Option.map shape (first_class r c.name) = Some (shape c)) "a family has two shapes";
  require (not (mirrors r c.name) || List.length (List.sort_uniq compare (shape c)) <= 1) "a family mirrors two axes";
  let enter (v : Variable.t) =
    require (not (List.mem v.name r.skew && repeats v)) "a skew family has a diagonal";
    require (not (Hashtbl.mem r.by_type (type_of r v))) "a variable is declared twice";
    Hashtbl.add r.by_type (type_of r v) (v, number) in
  let variables = gapless_variables c in
  require (variables <> []) "a class is empty";
  List.iter enter variables;
  limit "the number of kinds of variables" 3_000_000 (Hashtbl.length r.by_type);
  variables

let modulus (value : Cbor.t) : Z.t =
  let p = Cbor.integer value in
  let is_prime = Z.sign p > 0 && Z.numbits p <= 63 && Z.probab_prime p 50 > 0 in
  require (Z.sign p = 0 || is_prime) "the modulus is not a prime below 2^63";
  p

let read (version : int) (value : Cbor.t) : t =
  let keys = Cbor.fields [ "axes"; "skew"; "field"; "order"; "classes"; "eliminate"; "symmetric" ] value in
  let field key = Cbor.field keys key in
  let axes = field "axes" (Cbor.list letters) in
  let classes, on_axes = List.split (field "classes" (Cbor.list (class_ version axes))) in
  require (List.length classes <= if version = 1 then 4096 else 10_000) "too many classes";
  limit "the number of classes" 1000 (List.length classes);
  let divide = List.sort compare (List.concat axes) = List.sort_uniq compare (List.concat on_axes) in
  require (divide && List.for_all (fun axis -> axis <> [] && ascends axis) axes) "the axes do not divide the letters";
  let families key =
    let names = field key (Cbor.list name) in
    require (ascends names) "the symmetric or skew names are out of order";
    List.map Variable.name_number names in
  let r =
    { axes = List.length axes; modulus = field "field" modulus; classes = Array.of_list classes;
      symmetric = families "symmetric"; skew = families "skew"; eliminate = field "eliminate" Cbor.natural;
      order = field "order" (Cbor.nullable (Cbor.one_of orders));
      gapless = []; by_type = Hashtbl.create 16; encodings = Hashtbl.create 256 } in
  require (version > 1 || r.order <> None) "a ring of version 1 needs an order";
  require (r.eliminate <= List.length classes) "too many eliminated classes";
  let is_stray name = first_class r name = None || (List.mem name r.symmetric && List.mem name r.skew) in
  require (not (List.exists is_stray (r.symmetric @ r.skew))) "a stray symmetric or skew name";
  { r with gapless = List.concat_map Fun.id (List.mapi (declare r) classes) }

(* The declared variable that is written with these subscripts, in a mirrored family in any order, and its class. *)
let find (r : t) (v : Variable.t) : (Variable.t * int) option =
  let placed (gapless, number) = (Variable.moved (Variable.placing (fun _ -> 0) v) gapless, number) in
  Option.map placed (Hashtbl.find_opt r.by_type (type_of r v))

(* The class and the values of the letters, which compare as the variables do. *)
let encoding (r : t) (v : Variable.t) : int list =
  match Hashtbl.find_opt r.encodings v.number with
  | Some encoding -> encoding
  | None ->
    let number = match find r v with Some (w, number) when w == v -> number | _ -> reject "a ring lacks a variable" in
    let c = r.classes.(number) in
    let value letter _ = snd (List.nth v.subscripts (Option.get (place_of letter c.slots))) in
    let encoding = number :: List.mapi value c.letters in
    Hashtbl.add r.encodings v.number encoding;
    encoding

let is_kept (r : t) (v : Variable.t) : bool = List.hd (encoding r v) < Array.length r.classes - r.eliminate
let kept (r : t) : Variable.t list = List.filter (is_kept r) r.gapless

(* Two rings have the same field and axes, and these of their variables are the same. *)
let must_agree ((r, own) : t * Variable.t list) ((other, others) : t * Variable.t list) : unit =
  let numbers variables = List.sort compare (List.rev_map (fun (v : Variable.t) -> v.number) variables) in
  require (Z.equal r.modulus other.modulus) "two rings of the proof have different fields";
  require (r.axes = other.axes && numbers own = numbers others) "a ring does not have the variables that are due"
