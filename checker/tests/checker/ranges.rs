//! Letters with a range never move, and weights count in degrees.

use crate::support::*;

fn rows() -> Ring {
    Ring::new(&["x[r,i] r=0..2"])
}

#[test]
fn no_map_moves_an_index_in_a_range() {
    let claim = rows().basis(&["x[1,2]"]);
    claim.member("x[1,5]").irreducible("x[2,2] + x[0,3] + x[1,1]").verified();
    claim.member_by("x[2,2]", 1, &[(0, &[1, 2], 1, "1")]).rejected("the steps do not add up");
    claim.irreducible("x[1,3]").rejected("reduces the remainder");
    let both = ["x[0,1]*x[1,2]", "x[0,2]*x[1,1]"];
    assert_eq!(rows().prove("sym", &["x[0,3]*x[1,7]"], &both).verified()["basis"].as_array().unwrap().len(), 2);
    rows().prove("sym", &both[..1], &both[..1]).rejected("the steps do not add up");
}

#[test]
fn a_value_lies_in_its_range() {
    let claim = Ring::new(&["w[a] a=2..4"]).basis(&[]).irreducible("w[3]").cbor();
    for value in 0..6 {
        let with = |path: &str, claim: &Cbor| claim.with(&format!("{path}/0/1/0/1"), int(value));
        let claim = with("3/proof/non_members/0/0", &with("3/claim/non_members/0", &claim));
        if (2..=4).contains(&value) {
            _ = claim.verified()
        } else {
            claim.rejected("not a power of a declared variable")
        }
    }
}

#[test]
fn well_and_ill_formed_rings() {
    for ring in [
        Ring::new(&["w[a] a=0..1", "w[b] b=2..2"]),
        Ring::new(&["p[i,j] i>j i=1..4 j=1..4", "x[i]"]).skew("p"),
        Ring::new(&["y[r,i,j] i>j r=1..2", "y[r,i,i] r=1..1"]),
    ] {
        ring.basis(&[]).verified();
    }
    for (ring, reason) in [
        (Ring::new(&["w[a] a=0..2", "w[b] b=2..3"]), "w[2] is declared twice"),
        (Ring::new(&["w[a] a=2..1"]), "a class of w is empty"),
        (Ring::new(&["w[a] b=1..2"]), "w has a stray range"),
        (Ring::new(&["w[a,b] b=1..2 a=1..2"]), "w has a stray range"),
        (Ring::new(&["w[a] a=1..2 a=1..2"]), "w has a stray range"),
        (Ring::new(&["w[a] a=1..2", "w[i]"]), "w has two shapes"),
        (Ring::new(&["y[r,i] i>r r=1..2"]), "y has a stray condition"),
        (Ring::new(&["y[r,i] r=1..2"]).symmetric("y"), "y mirrors two axes"),
        (Ring::new(&["p[a,b] a>=b a=1..2 b=1..2"]).skew("p"), "the skew p has a diagonal"),
        (Ring::new(&["p[a,b] a=1..2 b=1..2"]).symmetric("p"), "is declared twice"),
        (Ring::new(&["w[a] a=1..2"]).axes(&["a"]), "the axes do not divide"),
        (Ring::new(&["x"]).weights(&[0]), "x has the weight 0"),
    ] {
        ring.basis(&[]).rejected(reason);
    }
    let matrix = rows().basis(&[]);
    matrix.with(|c| c.generators = rows().generators(&["minors 1 x"])).rejected("minors need a matrix on axes");
    matrix.with(|c| c.tables = None).rejected("expected an array of 3");
    for idle in ["{}", r#"{"ranges": []}"#, r#"{"weight": 1}"#] {
        Ring::new(&["x"])
            .weights(&[2])
            .basis(&[])
            .cbor()
            .with("3/claim/ring/classes/0/3", item(idle))
            .rejected("an idle key");
    }
    matrix.cbor().with("3/claim/ring/classes/0/3", item(r#"{"width": 2}"#)).rejected("an unknown or misplaced key");
    needs(&Ring::new(&["w[a,b] a=1..30 b=0..9"]).basis(&[]), "expansion", 30 + 300);
}

#[test]
fn a_swap_keeps_a_range_and_its_sign() {
    let ring = Ring::new(&["y[r,i,j] i!=j r=1..2"]);
    let claim = ring.prove("sym", &["y[2,3,1]*y[1,1,3]^2", "1"], &["1"]);
    assert_eq!(claim.ideal.generators.len(), 3);
    claim.verified();
}

#[test]
fn weights_decide_the_leading_term() {
    let cusp = |weights: &[u64]| Ring::new(&["y", "x"]).weights(weights).order("degrevlex").basis(&["y^2 - x^3"]);
    assert_eq!(cusp(&[3, 2]).verified()["basis"][0], "y^2 - x^3");
    assert_eq!(cusp(&[4, 3]).verified()["basis"][0], "-x^3 + y^2");
    cusp(&[3, 2]).with(|c| c.ring = c.ring.clone().weights(&[4, 3])).rejected("out of order");
}

#[test]
fn version_2_has_room_for_more_classes() {
    let names = Vec::from_iter((0..10_001).map(|number| format!("x{number}")));
    let ring = |count: usize| Ring::new(&Vec::from_iter(names[..count].iter().map(String::as_str))).basis(&[]);
    ring(10_000).in_version_2().verified();
    ring(10_001).in_version_2().rejected("too many classes");
}
