(* Variables and monomials, in one numbering for all rings of a certificate. As in Coq, axes are numbered from 1,
   axis 0 has the ranges, and the indices on an axis are counted from 0. *)

type subscript = int * int
type t = { number : int; name : int; subscripts : subscript list }

(* The variables, with repetitions, by descending number. *)
type monomial = t array

(* For each axis from 1 on, the images of 0, 1, ... *)
type shift = int array array

let names : (string, int) Hashtbl.t = Hashtbl.create 16

let name_number (name : string) : int =
  if not (Hashtbl.mem names name) then Hashtbl.add names name (Hashtbl.length names);
  Hashtbl.find names name

let name_table () : string array =
  let table = Array.make (Hashtbl.length names) "" in
  Hashtbl.iter (fun name number -> table.(number) <- name) names;
  table

module Spellings = Hashtbl.Make (struct
  type t = int * subscript list

  let equal ((x, s) : t) ((y, t) : t) = x = y && List.equal (fun (a, i) (b, j) -> a = b && (i : int) = j) s t
  let hash ((name, s) : t) = List.fold_left (fun hash (_, i) -> (hash * 65599) + i) name s land max_int
end)

let known : t Spellings.t = Spellings.create 1024

let make (name : int) (subscripts : subscript list) : t =
  match Spellings.find_opt known (name, subscripts) with
  | Some v -> v
  | None ->
    let v = { number = Spellings.length known; name; subscripts } in
    Spellings.add known (name, subscripts) v;
    v

let moved (image : int -> int -> int) (v : t) : t =
  make v.name (List.map (fun (axis, i) -> if axis = 0 then (0, i) else (axis, image axis i)) v.subscripts)

(* Beyond its list, a shift sends each index to the one after the image before. *)
let image (g : shift) (axis : int) (i : int) : int =
  let images = if axis <= Array.length g then g.(axis - 1) else [||] in
  let last = Array.length images - 1 in
  if i <= last then images.(i) else if last < 0 then i else images.(last) + i - last

let indices_on (axis : int) (subscripts : subscript list) : int list =
  List.sort_uniq compare (List.filter_map (fun (a, i) -> if a = axis then Some i else None) subscripts)

let rank (subscripts : subscript list) (axis : int) (i : int) : int =
  List.length (List.filter (fun j -> j < i) (indices_on axis subscripts))

let gapless (v : t) : t = moved (rank v.subscripts) v

(* Undoes [gapless]. Further indices go to [fresh] and beyond. *)
let placing (fresh : int -> int) (v : t) (axis : int) (i : int) : int =
  let indices = indices_on axis v.subscripts in
  match List.nth_opt indices i with Some index -> index | None -> fresh axis + i - List.length indices

let monomial (variables : t list) : monomial = Array.of_list (List.sort (fun v w -> w.number - v.number) variables)
let times (a : monomial) (b : monomial) : monomial = monomial (Array.to_list a @ Array.to_list b)
let renamed (image : int -> int -> int) (m : monomial) : monomial = monomial (List.map (moved image) (Array.to_list m))
let subscripts_of (m : monomial) : subscript list = List.concat_map (fun v -> v.subscripts) (Array.to_list m)

(* The part of a that does not divide b. *)
let cofactor (a : monomial) (b : monomial) : monomial =
  let rec minus kept a b =
    match (a, b) with
    | v :: a', w :: b' when v == w -> minus kept a' b'
    | v :: _, w :: b' when w.number > v.number -> minus kept a b'
    | v :: a', _ -> minus (v :: kept) a' b
    | [], _ -> Array.of_list (List.rev kept) in
  minus [] (Array.to_list a) (Array.to_list b)

let powers (m : monomial) : (t * int) list =
  let add v = function (w, e) :: rest when v == w -> (w, e + 1) :: rest | rest -> (v, 1) :: rest in
  Array.fold_right add m []

(* For each axis from 1 on, one more than the largest index. *)
let widths (axes : int) (subscripts : subscript list) : int array =
  let widths = Array.make axes 0 in
  List.iter (fun (axis, i) -> if axis > 0 then widths.(axis - 1) <- max widths.(axis - 1) (i + 1)) subscripts;
  widths

module Monomials = Hashtbl.Make (struct
  type t = monomial

  let equal (a : t) (b : t) = Array.length a = Array.length b && Array.for_all2 ( == ) a b
  let hash (m : t) = Array.fold_left (fun hash v -> (hash * 1000003) + v.number) 0 m land max_int
end)
