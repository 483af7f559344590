//! Puts a verified statement about a family of forms into words, and into JSON.

use super::family::{Family, Statement};
use super::plethysm::dimension;
use super::proof::Part;
use super::vanishing::ERROR_BITS;
use crate::print::theorem::join;

pub fn text(family: &Family, parts: &[Part], exact: bool) -> String {
    let Statement { variables, form, degree: d, .. } = &family.statement;
    let (n, c, names) = (variables.len(), family.space.degree, join(variables, ", "));
    let mut text = format!("Among the complex forms of degree {c} in {names}, let X be the closure of\n");
    text += &format!("the GL({n})-orbits of\n    {}\nfor all values of any other names.\n\n", form.text);
    let module =
        |p: &Part| format!("    {p}, multiplicity {}, dimension {}\n", p.equations.len(), dimension(&p.weight, n));
    text += &match join(parts.iter().filter(|part| !part.equations.is_empty()).map(module), "") {
        none if none.is_empty() => format!("No non-zero polynomial of degree {d} or less vanishes on X.\n"),
        modules => format!("The homogeneous equations of X of degree {d} form the GL({n})-module\n{modules}"),
    };
    if exact {
        return text + "\nThe proof is exact.\n";
    }
    text += "\nThat there are no others is proved exactly. That these vanish on X is PROBABILISTIC: it was\n";
    text + &format!(
        "tested at fresh random points, where a false claim passes with probability at most 2^-{ERROR_BITS}.\n"
    )
}

pub fn json(family: &Family, parts: &[Part], exact: bool) -> Vec<(&'static str, String)> {
    let Statement { variables, form, degree, .. } = &family.statement;
    let module = |Part { weight, equations, .. }: &Part| {
        let (copies, size) = (equations.len(), dimension(weight, variables.len()));
        format!(r#""weight": {weight:?}, "multiplicity": {copies}, "dimension": {size}"#)
    };
    let equations = parts.iter().filter(|part| !part.equations.is_empty()).map(|part| format!("{{{}}}", module(part)));
    let weights = parts.iter().map(|p| format!(r#"{{{}, "ambient_multiplicity": {}}}"#, module(p), p.tableaux.len()));
    vec![
        ("field", r#""Q""#.to_owned()),
        ("form_variables", format!("{variables:?}")),
        ("form", format!(r#""{}""#, form.text)),
        ("form_degree", family.space.degree.to_string()),
        ("equation_degree", degree.to_string()),
        ("equations", format!("[{}]", join(equations, ", "))),
        ("exact", exact.to_string()),
        ("error_bound", if exact { r#""0""#.into() } else { format!(r#""2^-{ERROR_BITS}""#) }),
        ("weights", format!("[{}]", join(weights, ", "))),
    ]
}
