//! Letters, ranges, sums, minors, equations and denominators stand for the polynomials that they should.

use super::errors::refusal;
use super::{assert_same, ideal};
use crate::algebra::Polynomial;
use crate::problem::write;
use crate::statement::{Generator, Statement};
use insta::assert_snapshot;
use itertools::Itertools;

const RING: &str = "variables = ['s', 't', 'x[i]', 'y[i,j] i>j', 'p[i,j] i>j', 'z[i,j]', 'm[r,i] r=1..2', 'w[0..2]']
symmetric = ['y']
skew = ['p']
order = 'lex'
";

pub fn file(symmetry: &str, lines: &str) -> String {
    let generators = if lines.contains("generators") { "" } else { "generators = []" };
    format!("{lines}\nsymmetry = '{symmetry}'\n{RING}{generators}")
}

fn shown(statement: &Statement, list: &[Polynomial]) -> String {
    list.iter().map(|p| p.show(&statement.ring)).join("; ")
}

/// The generators that a text stands for, and after a bar what is not zero.
#[track_caller]
pub fn generators(symmetry: &str, text: &str) -> String {
    let statement = ideal(file(symmetry, &format!("generators = ['''{text} ''']"))).unwrap().1;
    assert_same(&ideal(write("", &statement)).unwrap().1, &statement);
    let show = |generator: &Generator| match generator {
        Generator::Polynomial(p) => p.show(&statement.ring),
        Generator::Minors { size, name } => format!("minors({size}, {name})"),
    };
    let lists = [statement.generators.iter().map(show).join("; "), shown(&statement, &statement.nonzero)];
    lists.join(" | ").trim_end_matches(" | ").to_owned()
}

#[test]
fn under_inc_letters_take_every_order() {
    for (text, expected) in [
        ("x[i]^2*x[j]", "x[1]^3; x[2]*x[1]^2; x[2]^2*x[1]"),
        ("x[i]^2*x[j] for i>j", "x[2]^2*x[1]"),
        ("x[2]*x[i]^2", "x[2]*x[1]^2; x[2]^3; x[3]^2*x[2]"),
        ("x[i] for i>2", "x[3]"),
        ("x[i]*x[j] for i=1..2, j=i+1..3", "x[2]*x[1]; x[3]*x[1]; x[3]*x[2]"),
        ("y[i,j] - x[i]*x[j]", "-x[2]*x[1] + y[2,1]"),
        ("p[i,j]^2 - 1", "p[2,1]^2 - 1"),
        ("x[i] - x[i]", "0"),
    ] {
        assert_eq!(generators("inc", text), expected, "{text}");
    }
    assert_eq!(generators("inc", "z[i,j]*z[k,l]^2").split(';').count(), 75);
}

#[test]
fn under_sym_letters_take_every_pattern() {
    for (text, expected) in [
        ("x[i]^2*x[j]", "x[1]^3; x[2]*x[1]^2"),
        ("x[i]^2*x[j] for i>j", "x[2]^2*x[1]"),
        ("x[2]*x[i]^2", "x[2]*x[1]^2; x[2]^3"),
        ("y[i,j]*y[k,l] - y[i,k]*y[j,l]", "y[4,3]*y[2,1] - y[4,2]*y[3,1]"),
    ] {
        assert_eq!(generators("sym", text), expected, "{text}");
    }
    assert_eq!(generators("sym", "z[i,j]*z[k,l]^2").split(';').count(), 15);
    // A later condition may need either order of the earlier letters.
    assert!(generators("sym", "z[a,b]*z[c,d]^2 for c<d").contains("z[2,1]*z[1,2]^2"));
}

#[test]
fn finite_letters_sums_and_products() {
    for (text, expected) in [
        ("w[k] - s", "-s + w[0]; -s + w[1]; -s + w[2]"),
        ("w[k]*w[k+1] for k=0..2", "w[1]*w[0]; w[2]*w[1]"),
        ("m[r,i]*w[r]", "m[1,1]*w[1]; m[2,1]*w[2]"),
        ("w[a]*w[b] for a<b", "w[1]*w[0]; w[2]*w[0]; w[2]*w[1]"),
        ("sum(m[r,i]^2, r=1..2)", "m[1,1]^2 + m[2,1]^2"),
        ("sum(k*w[k]*t^k, k=0..2)", "2*t^2*w[2] + t*w[1]"),
        ("sum(w[a]*w[b], a,b=0..2, a<b)", "w[2]*w[1] + w[2]*w[0] + w[1]*w[0]"),
        ("prod(t - k, k=1..2)", "t^2 - 3*t + 2"),
        ("sum(w[k], k=0..r) for r=0..1", "w[0]; w[1] + w[0]"),
        ("sum(p[r,k], k=1..2) for r=1..2", "-p[2,1]"),
        ("sum(t^2, k=1..1)^2", "t^4"),
    ] {
        let sorted = |list: &str| list.split(['+', ';']).map(str::trim).sorted().join(" ");
        assert_eq!(sorted(&generators("sym", text)), sorted(expected), "{text}");
    }
}

#[test]
fn minors_permanents_and_pfaffians() {
    for (text, same) in [
        ("minors(2, m)", "m[1,1]*m[2,2] - m[1,2]*m[2,1]"),
        ("permanents(2, m)", "m[1,1]*m[2,2] + m[1,2]*m[2,1]"),
        ("minors(1, m)", "m[1,1], m[2,1]"),
        ("pfaffians(4, p)", "p[1,2]*p[3,4] - p[1,3]*p[2,4] + p[1,4]*p[2,3]"),
        ("pfaffians(2, [[0, s], [-s, 0]])", "s"),
        ("permanents(1, z)", "z[1,1], z[1,2]"),
        ("minors(2, matrix{{s, t, 1}, {t, 1, s}})", "s - t^2, s^2 - t, s*t - 1"),
        ("minor(z, 2)", "minors(2, z)"),
    ] {
        assert_eq!(generators("sym", text), generators("sym", same), "{text}");
    }
    assert_eq!(generators("inc", "permanents(2, z)").split(';').count(), 13);
}

#[test]
fn equations_and_denominators() {
    for (text, expected) in [
        ("s = t == 1", "s - t; t - 1"),
        ("s ≠ t", " | s - t"),
        ("x[i] != x[j]", " | -x[2] + x[1]"),
        ("s/t == 1", "s - t | t"),
        ("1/s + 1/(2*s*t^2)", "2*t^2 + 1 | t; s"),
        ("1/(s - 1) - 1/(1 - s) = t", "-s*t + t + 2 | s - 1"),
        ("1/(1/s) - t^-1", "s*t - 1 | s; t"),
        ("s/t != 1", " | t; s - t"),
    ] {
        let parts = |list: &str| list.split(" | ").map(|part| part.split("; ").sorted().join("; ")).collect_vec();
        assert_eq!(parts(&generators("sym", text)), parts(expected), "{text}");
    }
}

#[test]
fn claims_have_the_same_notation() {
    let claims = "members = ['x[i]^2*x[j] = 0 for i!=j', 'minors(1, z)']\nnon_members = 'w[k] for k>0'
        nonzero = ['x[i], s != t']\nbasis = ['x[i]^2*x[j] for i!=j']";
    let statement = ideal(file("sym", claims)).unwrap().1;
    assert_eq!(shown(&statement, &statement.members), "x[2]*x[1]^2; z[1,1]; z[1,2]");
    assert_eq!(shown(&statement, &statement.non_members), "w[1]; w[2]");
    assert_eq!(shown(&statement, &statement.nonzero), "x[1]; s - t");
    assert_eq!(shown(&statement, statement.basis.as_ref().unwrap()), "x[2]*x[1]^2; x[2]^2*x[1]");
}

#[test]
fn wrong_notation() {
    let generators = "x[i+1]|x[i]^i|i*x[i]|m[i,i]|y[i,i]|w[3]|x[i] for j>1|x[i]*w[k] for i<k|x[i] for i=3..1|\
        x[i] for i=1..n|z[i,j]*x[k] for i!=j!=k|x[i], w[i] for i=1..2|sum(x[k])|sum(x[k], k>1)|s < t|s != s|\
        1/(x[i] - x[j])|pfaffians(3, p)|pfaffians(2, y)|pfaffians(2, [[0, s], [s, 0]])|minors(3, m)|\
        permanents(2, y)|x[1] + ... + x[5]|sqrt(2)*s|\\prod_{k=1}^2 x_k s|f = s*t";
    let generators = generators.split('|').map(|text| format!("generators = ['{text}']"));
    let others = ["members = ['s != t']", "members = ['s/t']", "nonzero = ['s = t']", "nonzero = ['0']"];
    let weights = ["weights = [1, 2]", "weights = [0]"];
    let lines = generators.chain(others.into_iter().chain(weights).map(String::from));
    assert_snapshot!(lines.map(|line| refusal(ideal(file("sym", &line)))).join("\n\n"));
}
