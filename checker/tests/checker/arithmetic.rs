//! Fields, the number N, and sums on each side of what machine words hold.

use crate::support::*;
use num_bigint::BigInt;

#[test]
fn the_modulus_is_prime() {
    let over = |p: u64| Ring::new(&[]).field(p).basis(&[]);
    for n in (1..130).chain(2040..2055) {
        match n > 1 && (2..n).all(|d| n % d != 0) {
            true => assert_eq!(over(n).verified()["field"], format!("F{n}")),
            false => over(n).rejected("is not a prime"),
        }
    }
    for prime in [65537, 998_244_353, (1 << 61) - 1, (1 << 63) - 25] {
        assert!(over(prime).verified()["unless_characteristic_divides"].is_null());
    }
    // Carmichael numbers, strong pseudoprimes to the first bases, and a prime that is too large.
    for n in [561, 1681, 252_601, 3_215_031_751, 341_550_071_728_321, 3_825_123_056_546_413_051, (1 << 63) + 29] {
        over(n).rejected("is not a prime below 2^63");
    }
}

#[test]
fn residues_lie_around_zero() {
    for (p, allowed) in [(2, &[1][..]), (3, &[-1, 1]), (7, &[-3, -2, -1, 1, 2, 3])] {
        for c in -8..=8 {
            let claim = Ring::new(&["x"]).field(p).basis(&[]).irreducible("x + 1").with(|claim| {
                claim.non_members[0].0[1].0 = c.into();
                claim.non_members[0].1.0[1].0 = c.into();
            });
            if allowed.contains(&c) { _ = claim.verified() } else { claim.rejected("a number is 0 or not reduced") }
        }
    }
}

#[test]
fn n_has_the_primes_that_the_proof_divides_by() {
    let ring = Ring::new(&["x", "y", "z"]);
    let x = ring.basis(&["x + 5*y"]);
    for (claim, n) in [
        (x.clone(), "1"),
        (ring.basis(&["-6*x + 5*y"]), "6"),
        (ring.basis(&["4*x", "6*y", "5760*z"]), "60"),
        (ring.basis(&["2*x", "3072*y"]), "6"),
        (ring.basis(&["3*x", "6*y"]), "6"),
        (ring.basis(&["6*x^2 + y", "10*x*y", "y^2"]), "30"),
        (x.member_by("x + 5*y", -7, &[(0, &[], -7, "1")]), "7"),
        (x.irreducible("11*y + 13"), "11"),
        (ring.prove("inc", &["3*x"], &["x"]), "3"),
    ] {
        assert_eq!(claim.verified()["unless_characteristic_divides"], n);
    }
    let scaled_replay = example().with(|c| c.pairs[0].1 = steps(&c.ring, 5, &[(0, &[1, 2], 5, "1")]));
    assert_eq!(scaled_replay.verified()["unless_characteristic_divides"], "5");
}

#[test]
fn sums_are_exact_around_64_and_128_bits() {
    let ring = Ring::new(&["x", "y"]);
    let power = |bits: u32| BigInt::from(2).pow(bits);
    for c in [power(63) - 1, power(63), -power(63), -power(63) - 1, power(64), -power(64) - 1, power(128)] {
        let good = ring.basis(&[&format!("x + {c}*y")]).member(&format!("{c}*x + {}*y", &c * &c));
        good.verified();
        for error in [power(0), power(64), power(128)] {
            good.with(|c| c.members[0].0[1].0 += &error).rejected("the steps do not add up");
            good.with(|c| c.members[0].1.steps[0].1 += 3 * &error).rejected("the steps do not add up");
        }
    }
    // Each step adds 2^126, so four of them are 0 in 128 bits.
    let large = ring.basis(&["x"]).with(|c| {
        c.basis[0][0].0 = i64::MIN.into();
        c.ideal.elements[0].steps[0].1 = i64::MIN.into();
        c.ideal.generators[0].scale = i64::MIN.into();
    });
    let [up, down] = [i64::MIN, 1 << 62].map(|c| (0, &[][..], c, "1"));
    large.member_by("0", 1, &[up; 4]).rejected("the steps do not add up");
    large.member_by("0", 1, &[[up; 4], [down; 4], [down; 4]].concat()).verified();
}

#[test]
fn monomials_are_exact_around_128_bits() {
    for field in [0, 7] {
        let basis = Ring::new(&["x", "y"]).field(field).basis(&["2*x"]);
        for e in [64, 127, 128, 129, 300] {
            let (member, less) = (format!("x^{e}"), format!("x^{}", e - 1));
            let (scale, c) = if field == 0 { (2, 1) } else { (1, -3) };
            basis.member_by(&member, scale, &[(0, &[], c, &less)]).verified();
            basis.member_by(&member, scale, &[(0, &[], c, &member)]).rejected("the steps do not add up");
            basis.member_by(&member, scale, &[(0, &[], 2, &less)]).rejected("the steps do not add up");
        }
    }
}

#[test]
fn different_monomials_never_cancel() {
    let ring = Ring::new(&["x[i]"]);
    // The first term gives the variables their primes in this order.
    let first = "x[6]*x[5]*x[4]*x[3]*x[2]*x[1]";
    for other in ["x[6]^2 - x[4]", "x[6]^2 - x[5]", "x[6]*x[5] - x[2]", "x[6]*x[5] - x[3]", "x[6] - 1", "x[2] - x[1]"] {
        let claim = ring.basis(&["x[1]^9"]).with(|c| c.ring.order = "deglex");
        let p = format!("{first} + {other}");
        let claim = claim.irreducible(first).with(|c| c.non_members[0].0 = c.ring.parse(&p));
        claim.rejected("the steps do not add up");
    }
}

#[test]
fn a_sum_may_vanish_only_modulo_p() {
    let claim = |field| Ring::new(&["x"]).field(field).basis(&["x"]).member_by("x", 1, &[(0, &[][..], -2, "1"); 2]);
    claim(5).verified();
    claim(7).rejected("the steps do not add up");
    claim(0).rejected("the steps do not add up");
    // Beyond machine words, and several times p below zero: −1 − 9·3 is −28, and −1 − 8·3 is −25.
    let long =
        |n| Ring::new(&["x"]).field(7).basis(&["x^200"]).member_by("x^200", 1, &[(0, &[][..], -3, "1")].repeat(n));
    long(9).verified();
    long(8).rejected("the steps do not add up");
}
