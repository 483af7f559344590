(* Sets of interleavings of two elements: a fixed one, f, and a moving one, h.

   A *slot* is an index of an element, up to its width. Slots are numbered axis after axis. A slot of h has the
   *place* 2i + 1 if it is the index i of f on its axis, and 2i if it lies in the gap below that. A box gives each
   an interval of places. It says just what the inequalities of [Knowledge.v] say. *)

type power = { variable : Variable.t; exponent : int; kind : int; slots : int array }

type outline = {
  number : int;
  axis : int array;  (* of each slot *)
  index : int array;
  widths : int array;
  is_leading : bool array;  (* whether a slot is within the width of the leading monomial *)
  lead : power array;  (* largest variable first *)
}

let outline (r : Ring.t) (number : int) (p : Polynomial.t) : outline =
  let widths = Polynomial.widths r p in
  let lead_widths = Variable.widths r.axes (Variable.subscripts_of (Polynomial.lead p)) in
  let slots = List.concat (List.init r.axes (fun a -> List.init widths.(a) (fun i -> (a + 1, i)))) in
  Verdict.limit "the number of indices of an element" 25 (List.length slots);
  let power ((v : Variable.t), exponent) =
    (* Two variables of one kind differ by the values of their letters on axes. *)
    let kind = (Variable.moved (fun _ _ -> 0) v).number in
    { variable = v; exponent; kind;
      slots = Array.of_list (List.filter_map (fun x -> Ring.place_of x slots) v.subscripts) } in
  let descending (v, _) (w, _) = compare (Ring.encoding r w) (Ring.encoding r v) in
  let column f = Array.of_list (List.map f slots) in
  { number; widths; axis = column fst; index = column snd; is_leading = column (fun (a, i) -> i < lead_widths.(a - 1));
    lead = Array.of_list (List.map power (List.sort descending (Variable.powers (Polynomial.lead p)))) }

type t = {
  f : outline;
  h : outline;
  low : int array;
  high : int array;
  different : (int * int) list;  (* factors of f and of h *)
}

type condition =
  | At_least of int * int  (* a slot of h, and a place *)
  | At_most of int * int
  | Different of int * int

let whole (f : outline) (h : outline) : t =
  { f; h; low = Array.map (fun _ -> 0) h.axis; high = Array.map (fun a -> 2 * f.widths.(a - 1)) h.axis; different = [] }

let place_of (box : t) (slot_of_f : int) : int = (2 * box.f.index.(slot_of_f)) + 1
let is_pinned (box : t) (slot : int) : bool = box.low.(slot) = box.high.(slot) && box.low.(slot) land 1 = 1

(* Two slots share a place only if it is a gap. *)
let raised (box : t) (slot : int) (place : int) : t =
  let low = Array.copy box.low in
  for later = slot to Array.length low - 1 do
    if box.h.axis.(later) = box.h.axis.(slot) then
      low.(later) <- max low.(later) (if later = slot then place else place + (place land 1))
  done;
  { box with low }

let lowered (box : t) (slot : int) (place : int) : t =
  let high = Array.copy box.high in
  for earlier = 0 to slot do
    if box.h.axis.(earlier) = box.h.axis.(slot) then
      high.(earlier) <- min high.(earlier) (if earlier = slot then place else place - (place land 1))
  done;
  { box with high }

let for_all_slots (box : t) (x : int) (y : int) (test : int -> int -> bool) : bool =
  let of_f = box.f.lead.(x) and of_h = box.h.lead.(y) in
  of_f.kind = of_h.kind && Array.for_all2 (fun own slot -> test slot (place_of box own)) of_f.slots of_h.slots

let are_same (box : t) (x : int) (y : int) : bool =
  for_all_slots box x y (fun slot place -> box.low.(slot) = place && box.high.(slot) = place)

let may_be_same (box : t) (x : int) (y : int) : bool =
  for_all_slots box x y (fun slot place -> box.low.(slot) <= place && place <= box.high.(slot))
  && not (List.exists (fun (a, b) -> a = x && b = y) box.different)

let with_same (box : t) (x : int) (y : int) : t =
  let pin box (own, slot) = lowered (raised box slot (place_of box own)) slot (place_of box own) in
  Array.fold_left pin box (Array.combine box.f.lead.(x).slots box.h.lead.(y).slots)

let is_empty (box : t) : bool =
  Array.exists2 (fun (low : int) high -> low > high) box.low box.high
  || List.exists (fun (x, y) -> are_same box x y) box.different

let is_known (box : t) : condition -> bool = function
  | At_least (slot, place) -> box.low.(slot) >= place
  | At_most (slot, place) -> box.high.(slot) <= place
  | Different (x, y) -> not (may_be_same box x y)

(* The parts in which a condition holds, and fails. *)
let split (box : t) : condition -> t * t = function
  | At_least (slot, place) -> (raised box slot place, lowered box slot (place - 1))
  | At_most (slot, place) -> (lowered box slot place, raised box slot (place + 1))
  | Different (x, y) -> ({ box with different = (x, y) :: box.different }, with_same box x y)
