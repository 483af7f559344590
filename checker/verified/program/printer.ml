(* Says in words what [Specification.holds] says of a statement. This file is trusted.

   It sees only the statement and the spellings of the names. Indices on axes are printed from 1, not from 0. *)

(* The extracted code has a module Z of its own. *)
module Zarith = Z
open Verified

let number (n : nat) : int =
  let rec count sum = function O -> sum | S rest -> count (sum + 1) rest in
  count 0 n

let sprintf = Printf.sprintf
let indented : string list -> string list = function [] -> [ "    (none)" ] | lines -> List.map (( ^ ) "    ") lines
let with_indices (name : string) (indices : string list) : string =
  if indices = [] then name else sprintf "%s[%s]" name (String.concat "," indices)

let print (names : string array) (s : statement) : string list =
  (* Distinct names have distinct spellings. The letters for the field and the ideals are no such spelling. *)
  assert (List.length (List.sort_uniq Stdlib.compare (Array.to_list names)) = Array.length names);
  let spelling name = names.(number name) in
  let symbol letter = if Array.mem letter names then letter ^ "'" else letter in
  let field = symbol "K" and ring = symbol "R" and ideal = symbol "I" in
  let eliminated = number s.ring.eliminate in
  let part = if eliminated = 0 then ideal else symbol "J" in

  let variable ((name, subscripts) : var) =
    let index (axis, i) = string_of_int (if axis = O then number i else number i + 1) in
    with_indices (spelling name) (List.map index subscripts) in
  let powers (m : monomial) =
    let add v = function (w, e) :: rest when v = w -> (w, e + 1) :: rest | rest -> (v, 1) :: rest in
    List.map (fun (v, e) -> if e = 1 then variable v else sprintf "%s^%d" (variable v) e) (List.fold_right add m []) in
  let term place ((c, m) : Zarith.t * monomial) =
    let sign = if Zarith.sign c < 0 then (if place = 0 then "-" else " - ") else if place = 0 then "" else " + " in
    let factors = if Zarith.equal (Zarith.abs c) Zarith.one && m <> [] then powers m else Zarith.to_string (Zarith.abs c) :: powers m in
    sign ^ String.concat "*" factors in
  let polynomial (p : expression) = if p = [] then "0" else String.concat "" (List.mapi term p) in
  let polynomials list = indented (List.map polynomial list) in
  let generator = function
    | Polynomial p -> polynomial p
    | Minors (size, name, rows, columns) ->
      sprintf "all %dx%d minors of the infinite matrix %s, with rows on axis %d and columns on axis %d" (number size)
        (number size) (spelling name) (number rows) (number columns) in
  let generators list = indented (List.map generator list) in
  let images = match s.closure with Inc -> "the shifts" | Sym -> "the images, under all permutations of each axis," in

  let class_line place (c : class0) =
    let letter n = String.make 1 "ijklmnopqr".[n] in
    let extent n = function
      | Axis O -> invalid_arg "a letter on no axis"
      | Axis axis -> sprintf "%s on axis %d" (letter n) (number axis)
      | Range (low, high) -> sprintf "%s=%d..%d" (letter n) (number low) (number high) in
    let condition ((i, relation), j) =
      letter (number i) ^ (match relation with Above -> ">" | AtLeast -> ">=" | Differs -> "!=") ^ letter (number j) in
    let notes =
      List.map condition c.conditions @ List.mapi extent c.letters
      @ (if number c.weight = 1 then [] else [ sprintf "of degree %d" (number c.weight) ])
      @ if place < eliminated then [ "eliminated" ] else [] in
    String.concat ", " (with_indices (spelling c.name) (List.map (fun n -> letter (number n)) c.slots) :: notes) in
  let fields =
    let characteristic = if Zarith.sign s.characteristic = 0 then [] else [ sprintf "%s = 0" (Zarith.to_string s.characteristic) ] in
    let invertible = if Zarith.equal s.invertible Zarith.one then [] else [ sprintf "%s is not 0" (Zarith.to_string s.invertible) ] in
    match characteristic @ invertible with [] -> "" | conditions -> " in which " ^ String.concat " and " conditions in
  let order = match s.ring.ordering with Lex -> "lex" | Deglex -> "deglex" | Degrevlex -> "degrevlex" in
  let symmetric = List.filter (fun name -> not (List.mem name s.ring.skew_names)) s.ring.symmetric_names in
  let setting =
    [ sprintf "Over every field %s%s, the following holds." field fields; "";
      sprintf "Let %s be the polynomial ring over %s in these variables, largest first:" ring field ]
    @ indented (List.mapi class_line (List.rev s.ring.classes))
    @ [ "Within a line, the larger variable has the larger index at the first letter, in alphabetical";
        "order, where the two differ. On an axis the indices are 1, 2, 3, ...";
        "A shift applies one strictly increasing map to the indices of each axis." ]
    @ List.map (fun name -> sprintf "Swapping two indices of %s leaves it unchanged." (spelling name)) symmetric
    @ List.map (fun name -> sprintf "Swapping two indices of %s negates it." (spelling name)) s.ring.skew_names
    @ [ sprintf "The term order is %s%s." order (if eliminated = 0 then "" else " on the eliminated variables, then on the others") ] in

  let source =
    match s.ideal_of with
    | Generated (list, nonzero) ->
      (sprintf "Let %s be the ideal generated by %s of" ideal images :: generators list)
      @ if nonzero = [] then [] else sprintf "and then saturated by %s of" images :: polynomials nonzero
    | Kernel rules ->
      sprintf "Let %s be the kernel on %s of the homomorphism that is given by all shifts of" ideal ring
      :: indented (List.map (fun (y, p) -> sprintf "%s -> %s" (variable y) (polynomial p)) rules) in
  let elimination =
    if eliminated = 0 then [] else [ sprintf "Let %s be the part of %s that has no eliminated variable." part ideal ] in

  let claim = function
    | Basis b -> sprintf "A Gröbner basis of %s consists of the shifts of these polynomials, %d in all:" ideal (List.length b) :: polynomials b
    | EliminatedBasis b ->
      sprintf "A Gröbner basis of %s consists of the shifts of these polynomials, %d in all:" part (List.length b) :: polynomials b
    | GeneratedBy list -> sprintf "%s is generated by %s of" part images :: generators list
    | GeneratedForEachN (from, list) ->
      sprintf "For every n >= %d, the part of %s with indices up to n is generated by those polynomials" (number from) part
      :: sprintf "with indices up to n that are among %s of" images :: generators list
    | Member p -> sprintf "This polynomial lies in %s:" ideal :: polynomials [ p ]
    | NonMember p -> sprintf "This polynomial does not lie in %s:" ideal :: polynomials [ p ]
    | Radical -> [ sprintf "%s is radical." part ]
    | Prime -> [ sprintf "%s is prime." part ] in
  List.concat_map (fun paragraph -> paragraph @ [ "" ]) (setting :: (source @ elimination) :: List.map claim s.claims)
