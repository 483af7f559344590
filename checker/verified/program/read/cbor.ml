(* Deterministic CBOR, as far as certificates use it. *)

open Verdict

type t = Number of Z.t | Bytes of string | Text of string | List of t list | Map of (string * t) list | Null
type reader = { bytes : string; mutable at : int }

let take (r : reader) (length : Z.t) : string =
  if Z.gt length (Z.of_int (String.length r.bytes - r.at)) then reject "the file ends within the item at byte %d" r.at;
  let length = Z.to_int length in
  r.at <- r.at + length;
  String.sub r.bytes (r.at - length) length

let big_endian (digits : string) : Z.t =
  let length = String.length digits in
  Z.of_bits (String.init length (fun i -> digits.[length - 1 - i]))

(* The major type of an item, and its argument, which has to be in its shortest form. *)
let head (r : reader) : int * Z.t =
  let start = r.at in
  let first = Char.code (take r Z.one).[0] in
  let width = first land 31 in
  if width < 24 then (first lsr 5, Z.of_int width)
  else
    let size = 1 lsl (width - 24) in
    let argument = if width <= 27 then big_endian (take r (Z.of_int size)) else Z.zero in
    if Z.lt argument (Z.of_int 24) || Z.numbits argument <= 8 * (size / 2) then
      reject "the item at byte %d is not in canonical CBOR" start;
    (first lsr 5, argument)

let is_utf_8 (text : string) : bool =
  let byte i = if i < String.length text then Char.code text.[i] else 0 in
  let rec from i =
    let continues low high count =
      low <= byte (i + 1) && byte (i + 1) <= high
      && List.for_all (fun k -> byte (i + 1 + k) land 0xc0 = 0x80) (List.init count Fun.id)
      && from (i + 1 + count) in
    i >= String.length text
    || match byte i with
       | b when b < 0x80 -> from (i + 1)
       | b when b < 0xc2 || b > 0xf4 -> false
       | b when b < 0xe0 -> continues 0x80 0xbf 1
       | 0xe0 -> continues 0xa0 0xbf 2
       | 0xed -> continues 0x80 0x9f 2
       | b when b < 0xf0 -> continues 0x80 0xbf 2
       | 0xf0 -> continues 0x90 0xbf 3
       | 0xf4 -> continues 0x80 0x8f 3
       | _ -> continues 0x80 0xbf 3 in
  from 0

let repeat (count : Z.t) (read : unit -> 'a) : 'a list =
  let rec loop left items = if Z.sign left = 0 then List.rev items else loop (Z.pred left) (read () :: items) in
  loop count []

let rec item (r : reader) (depth : int) : t =
  let start = r.at in
  let malformed () = reject "the item at byte %d is malformed" start in
  let inner () = item r (depth + 1) in
  if depth > 32 then malformed ();
  match head r with
  | 0, n -> Number n
  | 1, n -> Number (Z.lognot n)
  | 2, length -> Bytes (take r length)
  | 3, length -> let text = take r length in if is_utf_8 text then Text text else malformed ()
  | 4, length -> List (repeat length inner)
  | 5, length ->
    let entries = repeat length (fun () -> match inner () with Text key -> (key, inner ()) | _ -> malformed ()) in
    let keys = List.map (fun (key, _) -> (String.length key, key)) entries in
    if List.sort_uniq compare keys = keys then Map entries else reject "the keys at byte %d are out of order" start
  | 6, tag when Z.equal tag (Z.of_int 2) || Z.equal tag (Z.of_int 3) -> (
    match inner () with
    | Bytes digits when String.length digits > 8 && digits.[0] <> '\000' ->
      Number (if Z.is_even tag then big_endian digits else Z.lognot (big_endian digits))
    | _ -> malformed ())
  | 7, simple when Z.equal simple (Z.of_int 22) -> Null
  | _ -> malformed ()

(* The item that the rest of the bytes hold. *)
let last_item (r : reader) : t =
  let value = item r 0 in
  if r.at < String.length r.bytes then reject "trailing bytes from byte %d on" r.at;
  value

let integer : t -> Z.t = function Number n -> n | _ -> reject "expected a number"
let text : t -> string = function Text text -> text | _ -> reject "expected a text"
let items : t -> t list = function List items -> items | _ -> reject "expected an array"
let list (read : t -> 'a) (value : t) : 'a list = List.rev (List.rev_map read (items value))
let nullable (read : t -> 'a) : t -> 'a option = function Null -> None | value -> Some (read value)
let pair : t -> t * t = function List [ a; b ] -> (a, b) | _ -> reject "expected an array of 2"

(* A number from 0 on. One that no machine word holds is over every limit, as the largest word is. *)
let natural (value : t) : int =
  let n = integer value in
  require (Z.sign n >= 0 && Z.numbits n <= 64) "a number is out of range";
  if Z.fits_int n then Z.to_int n else max_int

let one_of (choices : (string * 'a) list) (value : t) : 'a =
  match List.assoc_opt (text value) choices with Some meaning -> meaning | None -> reject "an unknown word"

let non_empty (items : 'a list) : 'a list = if items = [] then reject "a list is empty that must not be" else items

(* Checks the keys of a map. *)
let fields ?(optional : string list = []) (required : string list) (value : t) : (string * t) list =
  let entries = match value with Map entries -> entries | _ -> reject "expected a map" in
  List.iter (fun key -> if not (List.mem_assoc key entries) then reject "the key %S is missing" key) required;
  let known = required @ optional in
  List.iter (fun (key, _) -> if not (List.mem key known) then reject "the key %S is unknown" key) entries;
  entries

let field (entries : (string * t) list) (key : string) (read : t -> 'a) : 'a =
  at key (fun () -> read (List.assoc key entries))

let optional_field (entries : (string * t) list) (key : string) (read : t -> 'a) : 'a option =
  if List.mem_assoc key entries then Some (field entries key read) else None
