//! The file for a family of forms.

use super::errors::refusal;
use crate::problem::{Expr, ExprKind, Problem, read_bytes};
use insta::assert_snapshot;
use itertools::Itertools;

fn file(variables: &str, form: &str) -> String {
    format!("form_variables = [{variables}]\nform = '{form}'\nequation_degree = 3\n")
}

fn tree(expr: &Expr) -> String {
    let list = |exprs: &[Expr], between| format!("({})", exprs.iter().map(tree).join(between));
    match &expr.kind {
        ExprKind::Number(number) => number.to_string(),
        ExprKind::Variable(name) => name.clone(),
        ExprKind::Negative(inner) => format!("-{}", tree(inner)),
        ExprKind::Reciprocal(inner) => format!("1/{}", tree(inner)),
        ExprKind::Sum(terms) => list(terms, " + "),
        ExprKind::Product(factors) => list(factors, " * "),
        ExprKind::Power(base, exponent) => format!("{}^{exponent}", tree(base)),
        ExprKind::Determinant(rows) => format!("det{}", rows.iter().map(|r| list(r, ",")).join("")),
    }
}

#[test]
fn a_form_is_read_as_a_tree() {
    let file = file("'x[1]', 'y'", "(a_1x_1 - 0.50b_{1,2} y)^2 + det([[y, c(3)], [y, ax]])/3");
    let Ok(Problem::Forms(problem)) = read_bytes(file.as_bytes(), None) else { panic!("no form") };
    assert_eq!(problem.form_variables, ["x_1", "y"]);
    assert_eq!(tree(&problem.form), "(((a_1 * x_1) + -(1/2 * b_1_2 * y))^2 + (det(y,c_3)(y,ax) * 1/3))");
    let ExprKind::Sum(terms) = &problem.form.kind else { panic!("no sum") };
    assert_eq!(terms[0].span, 0.."(a_1x_1 - 0.50b_{1,2} y)^2".len());
    assert!(problem.error(1..4, "wrong", "mend").to_string().contains("problem.toml:2:10"));
}

#[test]
fn wrong_forms() {
    let good = file("'x', 'y'", "a*x");
    let files = [
        file("", "x"),
        file("'x', 'x'", "x"),
        file("'x y'", "x"),
        file("'x', 'y'", "a*xy"),
        file("'x1', 'x2'", "a*x_1"),
        file("'x'", "a_1*x + a1*x"),
        file("'x'", "a_1b*x"),
        file("'x'", "x(2)"),
        file("'x'", "x/a"),
        good.replace("= 3", "= 0"),
        good.replace("equation_degree", "equation_degre"),
        good.replace("equation_degree = 3", ""),
        format!("{good}field = 'F2'"),
        format!("{good}order = 'lex'"),
    ];
    assert_snapshot!(files.map(|file| refusal(read_bytes(file.as_bytes(), None))).join("\n\n"));
}
