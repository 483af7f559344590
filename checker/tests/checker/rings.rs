//! Each variable has exactly one meaning, and each monomial one spelling.

use crate::support::*;

#[test]
fn well_formed_rings() {
    for ring in [
        Ring::new(&[]),
        Ring::new(&["x", "y"]).eliminate(2),
        Ring::new(&["y[i,j] i>j", "y[i,i]", "y[i,j] j>i"]),
        Ring::new(&["y[i,j] i!=j", "y[k,k]"]),
        Ring::new(&["y[i,j] i>=j", "z[i,j] i>j"]).symmetric("y").symmetric("z"),
        Ring::new(&["w[i,j,k] i>j i!=j"]).axes(&["k", "ij"]),
        Ring::new(&["w[i,i,i,i,i,i,i]"]),
        Ring::new(&["w[i,j,k,l,m]"]),
    ] {
        ring.basis(&[]).verified();
    }
}

#[test]
fn ill_formed_rings() {
    let matrix = || Ring::new(&["y[i,j]"]);
    let triangles = || Ring::new(&["y[i,j] i>j", "z[i,j] i>j"]);
    for (ring, reason) in [
        (Ring::new(&["x"]).eliminate(2), "too many eliminated"),
        (matrix().axes(&["i"]), "the axes do not divide"),
        (matrix().axes(&["ik"]), "the axes do not divide"),
        (matrix().axes(&["ijk"]), "the axes do not divide"),
        (matrix().axes(&["ij", "j"]), "the axes do not divide"),
        (matrix().axes(&["ij", ""]), "the axes do not divide"),
        (matrix().axes(&["ji"]), "the axes do not divide"),
        (Ring::new(&["x[I]"]), "an index letter is not one of a to z"),
        (triangles().symmetric("x"), "a stray symmetric or skew name"),
        (triangles().skew("x"), "a stray symmetric or skew name"),
        (triangles().symmetric("y").skew("y"), "a stray symmetric or skew name"),
        (triangles().skew("y").skew("y"), "a stray symmetric or skew name"),
        (triangles().skew("z").skew("y"), "a stray symmetric or skew name"),
        (triangles().axes(&["i", "j"]), "z has a stray condition"),
        (Ring::new(&["x[i] i>j", "y[j]"]), "x has a stray condition"),
        (Ring::new(&["x[i] j>i", "y[j]"]), "x has a stray condition"),
        (Ring::new(&["y[i,j] i>j i>j"]), "y has a stray condition"),
        (Ring::new(&["y[i,j] i!=j i>j"]), "y has a stray condition"),
        (Ring::new(&["y[i,j] i<j"]), "an unknown word"),
        (Ring::new(&["w[i,i,i,i,i,i,i,i]"]), "w has over 7 indices"),
        (Ring::new(&["x[i]", "x"]), "x has two shapes"),
        (Ring::new(&["x[i]", "x[j]"]).axes(&["i", "j"]), "x has two shapes"),
        (matrix().axes(&["i", "j"]).symmetric("y"), "y mirrors two axes"),
        (Ring::new(&["y[i,j] i>=j"]).skew("y"), "the skew y has a diagonal"),
        (Ring::new(&["x", "x"]), "x[] is declared twice"),
        (Ring::new(&["y[i,j] i>=j", "y[i,i]"]), "y[1, 1] is declared twice"),
        (matrix().symmetric("y"), "is declared twice"),
        (Ring::new(&["y[i,j] i!=j"]).skew("y"), "is declared twice"),
        (Ring::new(&["y[i,j] i>j j>i", "x"]), "a class of y is empty"),
        (matrix().order("revlex"), "an unknown word"),
    ] {
        ring.basis(&[]).rejected(reason);
    }
    let long_letter = triangles().basis(&[]).cbor().with("3/claim/ring/classes/0/2/0/0", text("ij"));
    long_letter.rejected("a condition compares single letters");
}

#[test]
fn at_most_4096_classes() {
    let classes = |n| array((0..n).map(|i| array([text(format!("x{i}")), text(""), array([])])));
    let empty = Ring::new(&[]).basis(&[]).cbor();
    // The axes are looked at after the count, so this ring is refused early either way.
    let with = |n| empty.with("3/claim/ring/axes", item(r#"["i"]"#)).with("3/claim/ring/classes", classes(n));
    with(4096).rejected("the axes do not divide");
    with(4097).rejected("too many classes");
}

#[test]
fn monomials() {
    let ring = Ring::new(&["y[i,j] i>j", "z[i,j] i!=j", "w[i,j] i>=j", "t"]);
    let claim = |monomial: Cbor| {
        let p = array([array([int(1), monomial])]);
        ring.basis(&[])
            .irreducible("1")
            .cbor()
            .with("3/claim/non_members/0", p.clone())
            .with("3/proof/non_members/0/0", p)
    };
    claim(item("[[3,2,1,1], [2,1,2,1], [1,1,1,5], [0,1]]")).verified();
    for (monomial, reason) in [
        ("[[3,1,1,1]]", "not a power of a declared variable"),
        ("[[3,1,2,1]]", "not a power of a declared variable"),
        ("[[2,2,2,1]]", "not a power of a declared variable"),
        ("[[1,1,2,1]]", "not a power of a declared variable"),
        ("[[3,1,0,1]]", "not a power of a declared variable"),
        ("[[0,0]]", "not a power of a declared variable"),
        ("[[0,1], [0,1]]", "the factors of a monomial are out of order"),
        ("[[3,2,1,1], [3,3,1,1]]", "the factors of a monomial are out of order"),
        ("[[4,1]]", "not of a declared class"),
        ("[[3,2,1]]", "not of a declared class"),
        ("[[0,1,1]]", "not of a declared class"),
        ("[[65536,1]]", "the number 65536 is out of range"),
        ("[[0,-1]]", "malformed"),
    ] {
        claim(item(monomial)).rejected(reason);
    }
    let long = |n: u32| claim(array((1..=n).rev().map(|i| array([1, i, 1, 1].map(int)))));
    // The longest monomial gets as far as the missing key after it.
    long(1000).with("3/proof", map(vec![])).rejected("expected 6 keys");
    long(1001).rejected("a monomial has over 1000 variables");
}
