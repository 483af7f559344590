(* The specification gives every statement a meaning, but the printer's words are exact only for those that pass
   these tests. This file is trusted. *)

open Verified

let number (n : nat) : int =
  let rec count sum = function O -> sum | S rest -> count (sum + 1) rest in
  count 0 n

let demand (what : string) (condition : bool) : unit =
  if not condition then failwith ("the statement cannot be printed, since " ^ what)

let variables (p : expression) : var list = List.concat_map Stdlib.snd p

let generators (s : statement) : generator list =
  let of_claim = function GeneratedBy list | GeneratedForEachN (_, list) -> list | _ -> [] in
  (match s.ideal_of with Generated (list, _) -> list | Kernel _ -> []) @ List.concat_map of_claim s.claims

(* The variables that are printed as those of the ring, and those in the images of a map. *)
let occurring (s : statement) : var list * var list =
  let of_claim = function Basis b | EliminatedBasis b -> b | Member p | NonMember p -> [ p ] | _ -> [] in
  let of_generator = function Polynomial p -> [ p ] | Minors _ -> [] in
  let nonzero, rules = match s.ideal_of with Generated (_, list) -> (list, []) | Kernel rules -> ([], rules) in
  let polynomials = nonzero @ List.concat_map of_claim s.claims @ List.concat_map of_generator (generators s) in
  let mapped, images = List.split rules in
  (mapped @ List.concat_map variables polynomials, List.concat_map variables images)

(* A name, and the axis of each slot. *)
let shape ((name, subscripts) : var) : nat * nat list = (name, List.map Stdlib.fst subscripts)

let shape_of_class (c : class0) : nat * nat list =
  let axis slot = match List.nth c.letters (number slot) with Axis axis -> axis | Range _ -> O in
  (c.name, List.map axis c.slots)

(* Calls [visit] on a variable of the class for each order in which its indices can stand. *)
let each_kind (c : class0) (visit : var -> unit) : unit =
  let rec from first count = if count <= 0 then [] else first :: from (S first) (count - 1) in
  let choices = function
    | Axis axis -> List.map (fun i -> (axis, i)) (from O (List.length (List.filter (( = ) (Axis axis)) c.letters)))
    | Range (low, high) -> List.map (fun i -> (O, i)) (from low (number high - number low + 1)) in
  let rec choose chosen = function
    | extent :: rest -> List.iter (fun x -> choose (chosen @ [ x ]) rest) (choices extent)
    | [] ->
      let v = (c.name, List.map (fun slot -> List.nth chosen (number slot)) c.slots) in
      if belongs v c then visit v in
  choose [] c.letters

let check_class (r : declaration) (place : int) (c : class0) : unit =
  let letters = List.mapi (fun letter _ -> letter) c.letters in
  demand "a class has a stray letter" (List.sort_uniq Int.compare (List.map number c.slots) = letters);
  demand "a letter is on no axis" (not (List.mem (Axis O) c.letters));
  let axis letter = match List.nth c.letters (number letter) with Axis axis -> axis | Range _ -> O in
  demand "a condition compares two axes" (List.for_all (fun ((i, _), j) -> axis i = axis j) c.conditions);
  let is_mirrored = List.mem c.name (r.symmetric_names @ r.skew_names) in
  let axes = List.sort_uniq Stdlib.compare (Stdlib.snd (shape_of_class c)) in
  demand "a family mirrors two axes" (not is_mirrored || List.length axes <= 1);
  if is_mirrored || List.exists (fun (other : class0) -> other != c && number other.name = number c.name) r.classes then
    each_kind c (fun v ->
      demand "two classes overlap" (number (class_number r v) = place);
      demand "a variable is declared in two orders" (entry r v = (Big_int_Z.unit_big_int, v)))

let check (names : string array) (s : statement) : unit =
  let is_letter = function 'a' .. 'z' | 'A' .. 'Z' -> true | _ -> false in
  let is_plain c = is_letter c || c = '_' || ('0' <= c && c <= '9') in
  let are_distinct list = List.length (List.sort_uniq Stdlib.compare list) = List.length list in
  demand "a name is odd" (Array.for_all (fun name -> is_letter name.[0] && String.for_all is_plain name) names);
  demand "two names are spelt alike" (are_distinct (Array.to_list names));
  demand "a family is named twice" (are_distinct (s.ring.symmetric_names @ s.ring.skew_names));
  demand "a class is given twice" (are_distinct s.ring.classes);
  List.iteri (check_class s.ring) s.ring.classes;
  let of_ring, of_images = occurring s in
  demand "a variable is not declared" (List.for_all (declared s.ring) (List.sort_uniq Stdlib.compare of_ring));
  let matrix = function Minors (_, name, rows, columns) -> [ (name, [ rows; columns ]) ] | Polynomial _ -> [] in
  let shapes = List.map shape_of_class s.ring.classes @ List.concat_map matrix (generators s) in
  let shapes = List.sort_uniq Stdlib.compare (List.rev_append (List.rev_map shape of_images) shapes) in
  demand "a name has two shapes" (are_distinct (List.map Stdlib.fst shapes))
