(* Finds a chain at one point of a box, if there is one, and the conditions under which it holds. *)

open Box

(* One interleaving. Its positions are numbered axis after axis. No slot of h meets one of f unless it has to. *)
type point = {
  places : int array;
  first : int array;  (* the first position of each axis *)
  of_f : int array;  (* for each position a slot, or -1 *)
  of_h : int array;
  f_at : int array;  (* for each slot its position *)
  h_at : int array;
}

let point (box : Box.t) : point =
  let places = Array.mapi (fun slot low -> if is_pinned box slot then low else low + (low land 1)) box.low in
  let f_at = Array.map (fun _ -> 0) box.f.axis and h_at = Array.map (fun _ -> 0) box.h.axis in
  let first = Array.map (fun _ -> 0) box.f.widths in
  let next = ref 0 and i = ref 0 and j = ref 0 in
  for axis = 1 to Array.length first do
    first.(axis - 1) <- !next;
    let place (o : outline) slot place =
      if slot < Array.length o.axis && o.axis.(slot) = axis then place slot else max_int in
    let rec merge () =
      let of_f = place box.f !i (place_of box) and of_h = place box.h !j (Array.get places) in
      if min of_f of_h < max_int then (
        if of_f <= of_h then (f_at.(!i) <- !next; incr i);
        if of_h <= of_f then (h_at.(!j) <- !next; incr j);
        incr next;
        merge ()) in
    merge ()
  done;
  let inverse at = let slots = Array.make !next (-1) in Array.iteri (fun slot p -> slots.(p) <- slot) at; slots in
  { places; first; f_at; h_at; of_f = inverse f_at; of_h = inverse h_at }

(* A variable of the lcm, with its factor in f and in h, or -1. *)
type joint = { joint_kind : int; positions : int array; in_f : int; in_h : int; largest : int }

let lcm (box : Box.t) (p : point) : joint array =
  let joint (power : power) at in_f in_h largest =
    { joint_kind = power.kind; positions = Array.map (Array.get at) power.slots; in_f; in_h; largest } in
  let find count test = Option.value (List.find_opt test (List.init count Fun.id)) ~default:(-1) in
  let of_f x (power : power) =
    let y = find (Array.length box.h.lead) (are_same box x) in
    joint power p.f_at x y (max power.exponent (if y < 0 then 0 else box.h.lead.(y).exponent)) in
  let of_f = Array.mapi of_f box.f.lead in
  let of_h y (power : power) =
    if Array.exists (fun joint -> joint.in_h = y) of_f then None else Some (joint power p.h_at (-1) y power.exponent) in
  Array.append of_f (Array.of_list (List.filter_map Fun.id (List.mapi of_h (Array.to_list box.h.lead))))

type t = {
  element : outline;
  at : int array;  (* the position of each leading slot *)
  spare_of_f : int option;
  spare_of_h : int option;
  conditions : condition list;  (* those that are not known yet *)
}

let unknown (box : Box.t) (conditions : condition list) : condition list =
  List.filter (fun condition -> not (is_known box condition)) conditions

(* What keeps one position below a later one throughout the box. *)
let keep_below (box : Box.t) (p : point) (a : int) (b : int) : condition list =
  if (p.of_f.(a) >= 0 && p.of_f.(b) >= 0) || (p.of_h.(a) >= 0 && p.of_h.(b) >= 0) then []
  else if p.of_f.(a) >= 0 then unknown box [ At_least (p.of_h.(b), place_of box p.of_f.(a) + 1) ]
  else unknown box [ At_most (p.of_h.(a), place_of box p.of_f.(b) - 1) ]

(* The cheapest way in which the shift of k can take the place of a side. [used] has its exponents in the lcm. *)
let replacing ~(is_ordered : bool) (box : Box.t) (p : point) (lcm : joint array) (k : outline) (at : int array)
    (used : int array) (is_h : bool) : (int option * condition list) option =
  let side, other, side_at = if is_h then (box.h, box.f, p.h_at) else (box.f, box.h, p.f_at) in
  let rec precedes slot =
    if slot = Array.length at || (k.is_leading.(slot) && at.(slot) > side_at.(slot)) then None
    else if k.is_leading.(slot) && at.(slot) < side_at.(slot) then
      Some (None, keep_below box p at.(slot) side_at.(slot))
    else precedes (slot + 1) in
  let by_spare best number joint =
    let own, rival = if is_h then (joint.in_h, joint.in_f) else (joint.in_f, joint.in_h) in
    let exponent = if own < 0 then 0 else side.lead.(own).exponent in
    if used.(number) >= exponent || (rival >= 0 && other.lead.(rival).exponent >= exponent) then best
    else
      let factors = List.init (Array.length other.lead) Fun.id in
      let rivals = List.filter (fun y -> other.lead.(y).exponent >= exponent) factors in
      let apart y = if is_h then Different (y, own) else Different (own, y) in
      let conditions = unknown box (List.map apart rivals) in
      match best with
      | Some (_, cheaper) when List.compare_lengths cheaper conditions <= 0 -> best
      | _ -> Some (Some own, conditions) in
  if is_ordered && k.number < side.number then Some (None, [])
  else
    let best = ref (if is_ordered && k.number = side.number then precedes 0 else None) in
    Array.iteri (fun number joint -> best := by_spare !best number joint) lcm;
    !best

(* Calls [found] with each shift of the leading monomial of k that divides the lcm. *)
let each_divisor (p : point) (lcm : joint array) (k : outline) (found : int array -> int array -> unit) : unit =
  let count = Array.length k.axis in
  let at = Array.make count (-1) and used = Array.make (Array.length lcm) 0 in
  let lift slot position = position - p.first.(k.axis.(slot) - 1) - k.index.(slot) in
  (* A shift lifts each index at least as far as the ones before. *)
  let fits slot position =
    let own = lift slot position in
    let rec check other step =
      if other < 0 || other = count || k.axis.(other) <> k.axis.(slot) then true
      else if at.(other) < 0 then check (other + step) step
      else step * (lift other at.(other) - own) >= 0 in
    own >= 0 && check (slot - 1) (-1) && check (slot + 1) 1 in
  let rec place_factor factor =
    if factor = Array.length k.lead then found at used
    else
      let power = k.lead.(factor) in
      for number = 0 to Array.length lcm - 1 do
        let joint = lcm.(number) in
        if joint.joint_kind = power.kind && used.(number) = 0 && joint.largest >= power.exponent then (
          used.(number) <- power.exponent;
          place_slot factor power.slots joint.positions 0;
          used.(number) <- 0)
      done
  and place_slot factor slots positions i =
    if i = Array.length slots then place_factor (factor + 1)
    else
      let slot = slots.(i) and position = positions.(i) in
      if at.(slot) = position then place_slot factor slots positions (i + 1)
      else if at.(slot) < 0 && fits slot position then (
        at.(slot) <- position;
        place_slot factor slots positions (i + 1);
        at.(slot) <- -1) in
  place_factor 0

(* The number of new boxes that the conditions cut off, and roughly their share of the box. *)
let cost (box : Box.t) (conditions : condition list) : float =
  let share slot lost = float lost /. float (box.high.(slot) - box.low.(slot) + 1) in
  let of_condition = function
    | At_least (slot, place) -> 1. +. (2. *. share slot (place - box.low.(slot)))
    | At_most (slot, place) -> 1. +. (2. *. share slot (box.high.(slot) - place))
    | Different _ -> 1. in
  List.fold_left (fun sum condition -> sum +. of_condition condition) 0. conditions

let find ~(is_ordered : bool) (elements : outline array) (box : Box.t) (p : point) : t option =
  let lcm = lcm box p in
  let best = ref None and least = ref infinity in
  let consider k placed used =
    let at = Array.copy placed and conditions = ref [] in
    for slot = 0 to Array.length at - 1 do
      let is_first = k.index.(slot) = 0 in
      (* An index that the leading monomial skips gets the smallest image. *)
      if at.(slot) < 0 then at.(slot) <- (if is_first then p.first.(k.axis.(slot) - 1) else at.(slot - 1) + 1);
      if k.is_leading.(slot) && not is_first then conditions := keep_below box p at.(slot - 1) at.(slot) @ !conditions
    done;
    if cost box !conditions < !least then
      let replacing = replacing ~is_ordered box p lcm k at used in
      match (replacing false, replacing true) with
      | Some (spare_of_f, for_f), Some (spare_of_h, for_h) ->
        let conditions = !conditions @ for_f @ for_h in
        if cost box conditions < !least then (
          best := Some { element = k; at; spare_of_f; spare_of_h; conditions };
          least := cost box conditions;
          if conditions = [] then raise_notrace Exit)
      | _ -> () in
  (try Array.iter (fun k -> each_divisor p lcm k (consider k)) elements with Exit -> ());
  !best
