//! What is ambiguous or wrong is refused, with its place and what to write.

use super::{HEAD, ring};
use crate::error::{Error, Result};
use crate::problem::{parse_polynomial, read_bytes};
use insta::assert_snapshot;
use itertools::Itertools;
use std::fmt::Debug;

#[track_caller]
pub fn refusal<T: Debug>(result: Result<T>) -> String {
    match result {
        Err(Error::Input(message)) => message,
        other => panic!("not refused as input: {other:?}"),
    }
}

/// The messages for polynomials, given with `|` between them.
fn refusals(field: &str, texts: &str) -> String {
    let ring = ring(field);
    texts.split('|').map(|text| refusal(parse_polynomial(&ring, text))).join("\n\n")
}

/// The messages for a good file, in which each case replaces or adds some lines.
fn changed(cases: &[&str]) -> String {
    let good = ["symmetry = 'sym'", "variables = ['x[i]', 'y[i,j] i>j']", "order = 'lex'"];
    let file = |case: &str| {
        let kept = good.into_iter().chain(["generators = []"]).filter(|line| {
            let key = line.split(' ').next();
            !case.lines().any(|new| new.trim_start_matches('#').split(' ').next() == key)
        });
        [case].into_iter().chain(kept).join("\n")
    };
    cases.iter().map(|case| refusal(read_bytes(file(case).as_bytes(), None))).join("\n\n")
}

#[test]
fn ambiguous_polynomials() {
    assert_snapshot!(refusals(
        "Q",
        "s/2t|1/2(s+t)|2^3^2|x^2_1^3|1,5|3 4|t 2|t(2)|x(1)(2)|x[1](2)|y_2(1)|y_{213}|\
         y[21]|s+t\ns-t|1.000.000"
    ));
}

#[test]
fn wrong_variables() {
    assert_snapshot!(refusals("Q", "w|st|3s2t|x1|y21|tx_1|v_1|T|x|x[0]|y_{10}|x[-1]|y[1,2,3]|z[1,2,3]|α|2*ideal(s,t)"));
}

#[test]
fn wrong_syntax() {
    assert_snapshot!(refusals(
        "Q",
        " |s +|(s|s)|(s]|2*[s]|s,,t|(s = t)^2|t^-1|t^(1/2)|t^1.5|t^s|s/t|t/(1-1)|\\sqrt{2}|\\frac12|\
         det(y)|det([[s,t]])|2*minors(2,y)|s\u{1b}[2J"
    ));
}

#[test]
fn denominators_that_vanish() {
    assert_snapshot!(refusals("F2", "t/2|2*t/2|0.5t|t/(1+1)"));
}

#[test]
fn wrong_keys() {
    assert_snapshot!(changed(&[
        "generator = []",
        "non-members = []",
        "author = 'x'",
        "form = 'x'",
        "[claims]",
        "```toml",
        "#symmetry",
        "#generators",
        "order = 'revlex'",
        "order = lex",
        "order = “lex”",
        "order = 'lex'\norder = 'lex'",
        "symmetry = 'all'",
        "field = 'F32001'",
        "generators = [1]",
        "generators = ['x[1]' 'x[2]']",
        "generators = [\"x[1] +\n x[2]\"]",
        r#"generators = ["x_1 \cdot x_2"]"#,
        r#"generators = ["\frac{1}{2}"]"#,
        r#"generators = ["x_1 \times x_2"]"#,
        "basis = 'basis.txt'",
        "basis = []\nbasis_file = 'basis.txt'",
    ]));
}

#[test]
fn wrong_rings() {
    assert_snapshot!(changed(&[
        "variables = []",
        "variables = ['y[ij]']",
        "variables = ['det']",
        "variables = ['x[i]', 'x_1']",
        "variables = ['x_i']\ngenerators = ['x_1']",
        "variables = ['t', 't']",
        "variables = ['x[i]', 'x[i,j]']",
        "variables = ['y[i,i]', 'y[i,j] i>=j']",
        "variables = ['y[i,j] i>k']",
        "variables = ['y[i,j] i=j']",
        "variables = ['y[i,j] i>j, j>i']",
        "variables = ['z[i,j,k] i!=j!=k']",
        "variables = ['y[i,j]']\nsymmetric = ['y']",
        "variables = ['y[i,j] i>=j']\nskew = ['y']",
        "symmetric = ['y[i,j]']",
        "symmetric = ['x']",
        "symmetric = ['y']\nskew = ['y']",
        "axes = ['i', 'j']",
        "axes = ['i']",
        "axes = ['ij', 'j']",
        "axes = ['ijk']",
        "eliminate = ['y']",
        "eliminate = ['x[j]']",
        "variables = ['y[i,j] i>j', 'y[i,j] i<j']\neliminate = ['y[i,j]']",
    ]));
}

#[test]
fn wrong_generators() {
    assert_snapshot!(changed(&[
        "generators = ['x[1]', 'y[2,1]']",
        "generators = ['minors(2, y)']\nsymmetric = ['y']",
        "generators = ['minors(2, x)']",
        "generators = ['minors(0, y)']",
        "generators = ['minors(2, y) + 1']",
        "generated_by = ['1', 'x[2]']\neliminate = ['x']",
    ]));
}

#[test]
fn places_count_in_the_file() {
    for (string, place) in [
        (r#""s + w""#, "5:20"),
        (r#""\u0073\t\U0000002B w""#, "5:35"),
        (r"'s \cdot w'", "5:24"),
        ("\"s − w\"", "5:20"),
        ("\"\"\"\ns +\r\n  w\"\"\"", "7:3"),
        ("\"\"\"s + \\  \n\n   \\\n w\"\"\"", "8:2"),
        ("'''\ns \\cdot\n w'''", "7:2"),
    ] {
        let message = refusal(read_bytes(format!("{HEAD}generators = [{string}]").as_bytes(), None));
        assert!(message.contains(&format!("problem.toml:{place}: ")), "{message}");
    }
}

#[test]
fn long_lines_are_windowed() {
    let terms = "s*t + ".repeat(1000);
    assert_snapshot!(refusals("Q", &format!("{terms}w + {terms}1|{}", "w".repeat(900))));
}

#[test]
fn control_characters_are_never_printed() {
    for case in [
        "title = 'a\u{1b}[2J\u{7}'",
        "\"\\u001b[2J\\n\" = 1",
        "order = \"\\u009b2J\\r\u{202e}\"",
        "field = \"\\u001b\"",
        "axes = [\"\\u001b\"]",
        "members = ['w'] # \u{9b}\u{202e}",
    ] {
        let message = changed(&[case]);
        let is_raw = |c: char| c != '\n' && c.is_control() || c == '\u{202e}';
        assert!(!message.contains(is_raw), "{message:?}");
    }
}
