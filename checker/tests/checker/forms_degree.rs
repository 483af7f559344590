//! The dimension and degree of a family of forms: proofs small enough to write by hand, and a false
//! proof for each rule.

use crate::support::*;
use serde_json::json;

/// The points have 20 binary places.
const ONE: i64 = 1 << 20;

/// The squares (ux + vy)^2 have the coefficients u², 2uv, v². The section u² = v² = 1 has two of
/// them, which the middle coefficient tells apart. The form is given in postfix order.
fn squares(form: &str) -> Cbor {
    let proof = map(vec![
        ("bits", int(20)),
        ("chart", item("[null, null, 0, 0]")),
        ("points", points(&[[ONE, ONE], [ONE, -ONE]])),
        ("section", item("[[[1,0, 0,0, 0,0], 1, 0], [[0,0, 0,0, 1,0], 1, 0]]")),
        ("separator", item("[0,0, 1,0, 0,0]")),
    ]);
    let claim = map(vec![("find", text("degree")), ("vars", item(r#"["x", "y"]"#)), ("family", item(form))]);
    let body = map(vec![("about", text("")), ("claim", claim), ("proof", map(vec![("degree", proof)]))]);
    array([text("equicert"), int(2), text("forms"), body])
}

const SQUARE: &str = r#"["x", ["^", 2]]"#;

/// Points with real coordinates.
fn points(points: &[[i64; 2]]) -> Cbor {
    array(points.iter().map(|&[u, v]| array([u, 0, v, 0].map(int))))
}

fn with(certificate: &Cbor, key: &str, value: Cbor) -> Cbor {
    certificate.with(&format!("3/proof/degree/{key}"), value)
}

fn squares_at(coordinates: &[[i64; 2]]) -> Cbor {
    with(&squares(SQUARE), "points", points(coordinates))
}

/// The same family with a parameter, which the chart fixes.
fn multiples_of_squares() -> Cbor {
    with(&squares(r#"["a", "x", ["^", 2], ["*", 2]]"#), "chart", item("[null, null, 0, 0, 1]"))
}

#[test]
fn theorems() {
    let printed = [squares(SQUARE), multiples_of_squares()].map(|certificate| certificate.check().unwrap());
    insta::assert_snapshot!(
        printed.map(|theorem| format!("{theorem}{}\n", theorem.to_json())).join("\n----------\n\n")
    );
}

#[test]
fn fewer_points_prove_less() {
    let found = squares_at(&[[ONE + 1000, ONE - 3]]).verified();
    assert_eq!((&found["dimension"], &found["degree_at_least"]), (&json!(2), &json!(1)));
}

#[test]
fn the_section_is_about_the_form_and_not_its_numerator() {
    let quarter = squares(r#"["x", ["^", 2], 4, ["/", 2]]"#);
    quarter.rejected("point 1: no regular solution");
    with(&quarter, "points", points(&[[2 * ONE, 2 * ONE]])).verified();
}

#[test]
fn complex_points_and_terms_of_several_degrees() {
    // (1 + a)² = −1 and b² = 2i, for ((1 + a)x + by)².
    let form = r#"[1, "a", ["+", 2], "x", ["*", 2], "b", "y", ["*", 2], ["+", 2], ["^", 2]]"#;
    let certificate = with(&squares(form), "chart", item("[1, 0, 0, 1, null, null]"));
    let certificate = with(&certificate, "section", item("[[[1,0, 0,0, 0,0], -1, 0], [[0,0, 0,0, 0,1], -2, 0]]"));
    let at = |b: i64| array([-ONE + 5, ONE, b, b - 7].map(int));
    assert_eq!(with(&certificate, "points", array([at(ONE), at(-ONE)])).verified()["degree_at_least"], 2);
    with(&certificate, "points", array([at(2 * ONE)])).rejected("no regular solution");
}

#[test]
fn one_form_counts_once() {
    let same = "points 1 and 3 are not shown to give different forms";
    squares_at(&[[ONE, ONE], [ONE, -ONE], [ONE, ONE]]).rejected(same);
    // Another approximation of one solution, and another solution with the same image.
    squares_at(&[[ONE, ONE], [ONE, -ONE], [ONE + 100, ONE]]).rejected(same);
    squares_at(&[[ONE, ONE], [ONE, -ONE], [-ONE, -ONE]]).rejected(same);
    with(&squares(SQUARE), "separator", item("[1,0, 0,0, 0,0]")).rejected("points 1 and 2 are not shown");
}

#[test]
fn a_singular_solution_is_no_point() {
    // The section u² = 0 touches the family, so it has one double point.
    let touching = |u| with(&squares_at(&[[u, ONE]]), "section/0/1", int(0));
    touching(0).rejected("point 1: the system is singular there");
    for u in [1, 2, 1000, -ONE / 4] {
        touching(u).rejected("point 1: no regular solution");
    }
}

#[test]
fn an_approximation_has_to_be_close() {
    squares_at(&[[ONE, ONE], [ONE + ONE / 2, -ONE]]).rejected("point 2: no regular solution");
    with(&squares(SQUARE), "bits", int(19)).rejected("point 1: no regular solution");
}

/// The charts lie among the squares, but the families are all quadrics.
#[test]
fn a_dimension_that_is_too_small() {
    let larger = "the dimension of the family is larger than 2";
    squares(r#"["x", ["^", 2], "y", ["^", 2], ["+", 2]]"#).rejected(larger);
    let pencil = squares(r#"["x", ["^", 2], "a", "y", ["^", 2], ["*", 2], ["+", 2]]"#);
    with(&pencil, "chart", item("[null, null, 0, 1, 0]")).rejected(larger);

    // Only the derivative by the parameter shows that x⁴ + a·x²y² + y⁴ fills the binary quartics.
    let form = r#"["x", ["^", 4], "a", "x", "y", ["*", 2], ["^", 2], ["*", 2], ["+", 2], "y", ["^", 4], ["+", 2]]"#;
    let fixing = |place: usize, value| json!([Vec::from_iter((0..10).map(|i| u8::from(i == 2 * place))), value, 0]);
    let mut quartics = with(&squares(form), "chart", item("[null, null, null, null, 0]"));
    for (key, value) in [
        ("section", json!([fixing(0, 1), fixing(1, 0), fixing(3, 0), fixing(4, 1)])),
        ("points", json!([[ONE, 0, 0, 0, 0, 0, ONE, 0]])),
        ("separator", json!(vec![0; 10])),
    ] {
        quartics = with(&quartics, key, item(&value.to_string()));
    }
    quartics.rejected("the dimension of the family is larger than 4");
}

#[test]
fn a_dimension_that_is_too_large() {
    let section = item("[[[1,0, 0,0, 0,0], 1, 0], [[0,0, 0,0, 1,0], 1, 0], [[0,0, 1,0, 0,0], 2, 0]]");
    let three = with(&squares_at(&[[ONE, ONE]]), "section", section);
    three.rejected("point 1: the system is singular there");
    with(&three, "points", item("[]")).rejected("the section has no point");
}

#[test]
fn wrong_shapes() {
    for (key, value, reason) in [
        ("chart", "[null, null, 0]", "the chart does not have 4 coordinates"),
        ("chart", "[null, 1, 0, 0]", "a point does not have 1 coordinates"),
        ("points/0", "[1, 0, 1]", "expected groups of 2"),
        ("section", "[]", "the section has no hyperplane"),
        ("section/1/0", "[0,0, 1,0]", "a hyperplane does not have 3 coefficients"),
        ("separator", "[0,0, 1,0]", "the separator does not have 3 coefficients"),
    ] {
        with(&squares(SQUARE), key, item(value)).rejected(reason);
    }
    let constant = with(&squares(SQUARE), "chart", item("[0, 0, 0, 0]"));
    with(&constant, "points", item("[[]]")).rejected("the system is singular there");
}

#[test]
fn the_proofs_are_those_that_the_claim_asks_for() {
    let good = squares(SQUARE);
    good.with("1", int(1)).rejected("expected the key \"vars\"");
    good.with("3/claim/find", text("genus")).rejected("what is to be found is unknown");
    let (find, vars, family) = (("find", text("degree")), ("vars", item(r#"["x", "y"]"#)), ("family", item(SQUARE)));
    let claiming = |keys: &[&(&str, Cbor)]| good.with("3/claim", map(keys.iter().copied().cloned().collect()));
    claiming(&[&vars, &family]).rejected("nothing is claimed");
    claiming(&[&find, &vars, &("degree", int(2)), &family]).rejected("expected 2 keys");
    claiming(&[&vars, &("degree", int(2)), &family]).rejected("expected the key \"equations\"");
    claiming(&[&find, &vars, &family, &("further", int(2))]).rejected("unknown or misplaced key");
}

#[test]
fn the_work_is_charged_first() {
    fails(squares(SQUARE).check_with(&options(&["work=100"])), 3, "over the work limit");
    fails(squares(SQUARE).check_with(&options(&["memory=100"])), 3, "over the memory limit");
    fails(with(&squares(SQUARE), "bits", int(1_u64 << 40)).check(), 3, "over the bits limit");
}
