(* The numbers that a proof divides by. *)

module Numbers = Set.Make (Z)

let noted : Numbers.t ref = ref Numbers.empty
let note (r : Ring.t) (n : Z.t) : unit = if Z.sign r.modulus = 0 then noted := Numbers.add (Z.abs n) !noted

(* The number N of the theorem, which has the prime factors of all of them. *)
let product () : Z.t =
  let rec coprime_part other n =
    let common = Z.gcd n other in
    if Z.equal common Z.one then n else coprime_part (Z.mul common common) (Z.divexact n common) in
  Numbers.fold (fun n product -> Z.mul product (coprime_part product n)) !noted Z.one
