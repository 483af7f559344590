(* Says which part of a witness the checker refuses, by running the parts one by one. *)

open Verified

let reason (s : statement) (w : witness) : string =
  let fields = fields_of s in
  let of_basis place r given (g : groebner) =
    [ ( place ^ "an element of the basis is not derived from the generators",
        fun () -> derives fields given g.basis g.from_given );
      (place ^ "a generator is not derived from the basis", fun () -> derives fields g.basis given g.to_given);
      ( place ^ "a pair is not settled: its steps do not add up, or are not below the lcm",
        fun () -> is_groebner fields r g.basis g.trees ) ] in
  let of_stage i (t : stage) = of_basis (Printf.sprintf "stage %d: " (i + 1)) t.stage_ring t.given t.stage_basis in
  let of_claim (c : claim) e =
    let what =
      match c with
      | Member _ -> "a member"
      | NonMember _ -> "a non-member"
      | GeneratedBy _ | GeneratedForEachN _ -> "the claim about generators"
      | Basis _ | EliminatedBasis _ | Radical | Prime -> "a claim about the basis" in
    let passes () =
      match w.last_basis with
      | Some g -> follows_from_basis s g.basis c e
      | None -> follows_without_basis s w.last_given c e in
    ("the proof of " ^ what ^ " fails", passes) in
  let parts =
    [ ("the generators, the map or the inverses are not those of the statement", fun () -> opens s w.start) ]
    @ List.concat (List.mapi of_stage w.stages)
    @ Option.fold ~none:[] ~some:(of_basis "" s.ring w.last_given) w.last_basis
    @ List.map2 of_claim s.claims w.for_claims in
  match List.find_opt (fun (_, passes) -> not (passes ())) parts with
  | Some (reason, _) -> reason
  | None -> "a stage does not leave what the next one takes"
