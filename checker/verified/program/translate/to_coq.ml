(* Values of the extracted types. *)

let naturals : Verified.nat array ref = ref [| Verified.O |]

(* Unary numbers share their tails. *)
let rec nat (n : int) : Verified.nat =
  let known = !naturals in
  let count = Array.length known in
  if n < count then known.(n)
  else (
    let more = Array.append known known in
    for i = count to (2 * count) - 1 do more.(i) <- S more.(i - 1) done;
    naturals := more;
    nat n)

let map (f : 'a -> 'b) (items : 'a list) : 'b list = List.rev (List.rev_map f items)
let variables : (int, Verified.var) Hashtbl.t = Hashtbl.create 256

let variable (v : Variable.t) : Verified.var =
  if not (Hashtbl.mem variables v.number) then
    Hashtbl.add variables v.number (nat v.name, List.map (fun (axis, i) -> (nat axis, nat i)) v.subscripts);
  Hashtbl.find variables v.number

let monomials : Verified.monomial Variable.Monomials.t = Variable.Monomials.create 1024

(* Sums collect best if the variables descend in the order of [Base.compare_vars]. *)
let monomial (m : Variable.monomial) : Verified.monomial =
  match Variable.Monomials.find_opt monomials m with
  | Some known -> known
  | None ->
    let descending (v : Variable.t) (w : Variable.t) = compare (w.name, w.subscripts) (v.name, v.subscripts) in
    let converted = List.map variable (List.sort descending (Array.to_list m)) in
    Variable.Monomials.add monomials m converted;
    converted

let expression (p : Polynomial.t) : Verified.expression = map (fun (c, m) -> (c, monomial m)) p
let expressions : Polynomial.t list -> Verified.expression list = map expression
let rules : (Variable.t * Polynomial.t) list -> Verified.rules = map (fun (v, p) -> (variable v, expression p))
let numbers (items : int array) : Verified.nat list = List.map nat (Array.to_list items)
let images (g : Variable.shift) : Verified.images = List.map numbers (Array.to_list g)

let combination ({ scale; steps } : Steps.combination) : Verified.combination =
  let step (factor, ({ shifted; multiplier } : Steps.row)) : Verified.step =
    { fact = nat shifted.fact; shift = images shifted.shift; factor; multiplier = monomial multiplier } in
  { scale; steps = map step steps }

let declaration (r : Ring.t) : Verified.declaration =
  let extent : Ring.extent -> Verified.extent = function
    | Axis axis -> Axis (nat axis)
    | Range (low, high) -> Range (nat low, nat high) in
  let class_ (c : Ring.class_) : Verified.class0 =
    { name = nat c.name; slots = List.map nat c.slots; letters = List.map extent c.letters; weight = nat c.weight;
      conditions = List.map (fun (i, relation, j) -> ((nat i, relation), nat j)) c.conditions } in
  { classes = List.map class_ (Array.to_list r.classes); eliminate = nat r.eliminate;
    ordering = Option.value r.order ~default:Lex;
    symmetric_names = List.map nat r.symmetric; skew_names = List.map nat r.skew }

let generators (r : Ring.t) : Certificate.generator list -> Verified.generator list =
  map (fun (generator : Certificate.generator) : Verified.generator ->
    match generator with
    | Given p -> Polynomial (expression p)
    | Minors (size, name) ->
      let rows, columns = Closed_list.matrix_axes r size name in
      Minors (nat size, nat name, nat rows, nat columns))
