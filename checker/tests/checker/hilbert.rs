//! The comparison with Conca's series, on ideals whose numerators are known.

use crate::support::*;
use serde_json::{Value, json};

fn up_to(claim: &Certificate, n: u16, limits: &[&str]) -> Outcome {
    let mut options = options(limits);
    options.hilbert_up_to = Some(n);
    claim.check_with(&options)
}

fn json(outcome: Outcome) -> Value {
    serde_json::from_str(&outcome.unwrap().to_json()).unwrap()
}

/// The numerator of the quadratic Veronese has the coefficients C(n, 2k).
#[test]
fn matrices_of_rank_one() {
    let [short, long] = [5, 6].map(|n| json(up_to(&rank_one(), n, &[])));
    let numerators = [vec![1, 1], vec![1, 3], vec![1, 6, 1], vec![1, 10, 5], vec![1, 15, 15, 1]];
    let expected = Vec::from_iter(numerators.iter().zip(2..).map(|(h, n)| json!({"n": n, "numerator": h})));
    assert_eq!(long["hilbert"], json!(expected));
    // Two shifts of width 4 that share y[i,j] have up to 6 indices.
    assert_eq!((&short["hilbert_is_second_proof"], &long["hilbert_is_second_proof"]), (&json!(false), &json!(true)));
    fails(up_to(&rank_one(), 40, &["expansion=100"]), 3, "over the expansion limit");
    // In 7 indices, the elements of widths 2, 3, 3, 3, 4, 4 have 21 + 3·35 + 2·35 shifts.
    up_to(&rank_one(), 7, &["expansion=196"]).unwrap();
    fails(up_to(&rank_one(), 7, &["expansion=195"]), 3, "over the expansion limit");
}

fn entries(basis: &[&str]) -> Certificate {
    Ring::new(&["y[i,i]", "y[i,j] i>j"]).symmetric("y").prove("inc", &["minors 1 y"], basis)
}

#[test]
fn a_second_proof_needs_room_for_every_pair() {
    let minimal = ["y[1,1]", "y[2,1]"];
    assert_eq!(entries(&minimal).verified()["hilbert"][9], json!({"n": 10, "numerator": [1]}));
    for (extra, n, expected) in [
        ("y[1,1]^9999999", 1, false),
        ("y[1,1]^9999999", 2, true),
        ("y[3,3]", 4, false),
        ("y[3,3]", 5, true),
        ("y[3,1]", 3, false),
        ("y[3,1]", 4, true),
        ("y[1,1] + y[2,1]", 9, false),
        ("y[1,1]", 0, false),
    ] {
        let found = json(up_to(&entries(&[minimal[0], minimal[1], extra]), n, &[]));
        assert_eq!(found["hilbert_is_second_proof"], expected, "{extra} up to {n}");
    }
    let one_class =
        Ring::new(&["y[i,j] i>=j"]).symmetric("y").prove("inc", &["minors 1 y"], &["y[1,1]", "y[2,1]", "y[2,2]"]);
    assert_eq!(json(up_to(&one_class, 2, &[]))["hilbert_is_second_proof"], false);
}

#[test]
fn other_ideals_are_not_compared() {
    let larger = Ring::new(&["y[i,j] i>=j", "t"]).symmetric("y").prove("inc", &["minors 1 y"], &["y[1,1]", "y[2,1]"]);
    let skew = Ring::new(&["y[i,j] i>j", "t"]).skew("y").prove("inc", &["minors 1 y"], &["y[2,1]"]);
    for claim in [larger, skew, example()] {
        let found = claim.verified();
        assert_eq!((&found["hilbert"], &found["hilbert_is_second_proof"]), (&json!([]), &json!(false)));
    }
}
