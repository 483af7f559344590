(* The closed list of some generators, in the order in which a certificate refers to it. *)

open Verdict

let is_odd (items : 'a list) : bool =
  let rec inversions = function [] -> 0 | x :: rest -> List.length (List.filter (( > ) x) rest) + inversions rest in
  inversions items mod 2 = 1

(* A term whose variables are read as entries. *)
let entries (r : Ring.t) (c : Z.t) (written : Variable.t list) : Z.t * Variable.monomial =
  let read (c, found) (v : Variable.t) =
    let is_skew = List.mem v.name r.skew in
    match Ring.find r v with
    | _ when is_skew && Ring.repeats v -> (Z.zero, found)
    | Some (w, _) -> ((if is_skew && is_odd v.subscripts <> is_odd w.subscripts then Z.neg c else c), w :: found)
    | None -> reject "an image of a generator has an entry that is no variable" in
  let c, variables = List.fold_left read (c, []) written in
  (c, Variable.monomial variables)

let rec permutations : 'a list -> 'a list list = function
  | [] -> [ [] ]
  | items -> List.concat_map (fun x -> List.map (List.cons x) (permutations (List.filter (( <> ) x) items))) items

let rec subsets (size : int) (below : int) : int list list =
  if size = 0 then [ [] ]
  else if below < size then []
  else subsets size (below - 1) @ List.map (fun rest -> rest @ [ below - 1 ]) (subsets (size - 1) (below - 1))

let matrix_axes (r : Ring.t) (size : int) (name : int) : int * int =
  match Option.map Ring.shape (Ring.first_class r name) with
  | Some [ rows; columns ] when rows > 0 && columns > 0 && size > 0 ->
    limit "the size of a minor" (if rows = columns then 5 else 7) size;
    (rows, columns)
  | _ -> reject "minors need a matrix on axes and a positive size"

let minors (r : Ring.t) (size : int) (name : int) : Polynomial.t list =
  let a, b = matrix_axes r size name in
  let choices = subsets size (if a = b then 2 * size else size) in
  let minor rows columns =
    let used = List.sort_uniq compare (rows @ columns) in
    let term order =
      let written = List.map2 (fun i j -> Variable.make name [ (a, i); (b, j) ]) rows order in
      entries r (if is_odd order then Z.minus_one else Z.one) written in
    if used = List.init (List.length used) Fun.id then Some (List.map term (permutations columns)) else None in
  List.concat_map (fun rows -> List.filter_map (minor rows) choices) choices

let close (r : Ring.t) (symmetry : Verified.symmetry) (generators : Certificate.generator list) : Polynomial.t list =
  let module Found = Map.Make (struct
    type t = (Z.t * (int list * int) list) list

    let compare = compare
  end) in
  let found = ref Found.empty in
  let add terms =
    let p = Polynomial.sum r terms in
    let p = if p <> [] && Z.sign (fst (List.hd p)) < 0 then Polynomial.sum r (Polynomial.negated p) else p in
    let key = List.map (fun (c, m) -> (c, Polynomial.factors r m)) p in
    let is_new = p <> [] && not (Found.mem key !found) in
    if is_new then found := Found.add key p !found;
    is_new in
  let renamed image = List.map (fun (c, m) -> entries r c (List.map (Variable.moved image) (Array.to_list m))) in
  let add_permutations p =
    let p = renamed (Variable.rank (List.sort_uniq compare (Polynomial.subscripts p))) p in
    let widths = Polynomial.widths r p in
    (* The checker in Coq goes through all permutations. *)
    let rec times_factorial count n =
      if n <= 1 || count > 1 lsl 40 then count else times_factorial (count * n) (n - 1) in
    limit "the number of terms in the permutations of a generator" 5_000_000
      (Array.fold_left times_factorial (List.length p) widths);
    let waiting = Queue.of_seq (List.to_seq [ p ]) in
    while not (Queue.is_empty waiting) do
      let p = Queue.pop waiting in
      let swap axis low a i = if a <> axis + 1 then i else if i = low then i + 1 else if i = low + 1 then low else i in
      let add_swaps axis width = for low = 0 to width - 2 do Queue.add (renamed (swap axis low) p) waiting done in
      if add p then Array.iteri add_swaps widths
    done in
  let add_generator : Certificate.generator -> unit = function
    | Minors (size, name) -> List.iter (fun p -> ignore (add p)) (minors r size name)
    | Given p -> if symmetry = Sym then add_permutations p else ignore (add p) in
  List.iter add_generator generators;
  List.map snd (Found.bindings !found)

let of_polynomials (r : Ring.t) (symmetry : Verified.symmetry) (list : Polynomial.t list) : Polynomial.t list =
  close r symmetry (List.map (fun p -> Certificate.Given p) list)
