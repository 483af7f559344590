//! Puts a verified statement about a family of forms into words, and into JSON.
//!
//! Names hold only letters, digits and `_`, so neither they nor the form need escaping.

use super::family::Family;
use super::proof::Part;
use super::vanishing::{Certainty, ERROR_BITS};
use crate::print::theorem::{Fields, join};

pub fn text(family: &Family, parts: &[Part], certainty: Certainty) -> String {
    [the_family(family), the_equations(family, parts), the_proof(certainty)].join("\n")
}

fn the_family(family: &Family) -> String {
    let statement = &family.statement;
    let c = family.space.degree;
    let n = statement.variables.len();
    let variables = join(&statement.variables, ", ");
    let form = &statement.form.text;
    let parameters = match &statement.parameters[..] {
        [] => "which has no parameters".to_owned(),
        [one] => format!("for all complex values of the parameter {one}"),
        several => format!("for all complex values of the parameters {}", join(several, ", ")),
    };
    format!(
        "Among the complex forms of degree {c} in {variables}, let X be the closure of\n\
         the GL({n})-orbits of\n    {form}\n{parameters}.\n"
    )
}

fn the_equations(family: &Family, parts: &[Part]) -> String {
    let d = family.statement.degree;
    let n = family.statement.variables.len();
    let module = |part: &Part| {
        format!("    {part}, multiplicity {}, dimension {}\n", part.equations.len(), part.weight.dimension(n))
    };
    let modules: String = parts.iter().filter(|part| part.has_equations()).map(module).collect();
    if modules.is_empty() {
        // An equation of a lower degree, times a coefficient of the form, would be one of degree d.
        format!("No non-zero polynomial of degree {d} or less vanishes on X.\n")
    } else {
        format!("The homogeneous equations of X of degree {d} form the GL({n})-module\n{modules}")
    }
}

fn the_proof(certainty: Certainty) -> String {
    match certainty {
        Certainty::Exact => "The proof is exact.\n".to_owned(),
        Certainty::Probabilistic => format!(
            "That there are no others is proved exactly. That these vanish on X is PROBABILISTIC: it was\n\
             tested at fresh random points, where a false claim passes with probability at most 2^-{ERROR_BITS}.\n"
        ),
    }
}

pub fn json(family: &Family, parts: &[Part], certainty: Certainty) -> Fields {
    let statement = &family.statement;
    let module = |part: &Part| {
        let copies = part.equations.len();
        let dimension = part.weight.dimension(statement.variables.len());
        format!(r#""weight": {}, "multiplicity": {copies}, "dimension": {dimension}"#, part.weight)
    };
    let in_ideal = |part: &Part| format!("{{{}}}", module(part));
    let in_all = |part: &Part| format!(r#"{{{}, "ambient_multiplicity": {}}}"#, module(part), part.tableaux.len());
    let equations = parts.iter().filter(|part| part.has_equations()).map(in_ideal);
    let error_bound = match certainty {
        Certainty::Exact => "0".to_owned(),
        Certainty::Probabilistic => format!("2^-{ERROR_BITS}"),
    };
    vec![
        ("field", r#""Q""#.to_owned()),
        ("form_variables", format!("{:?}", statement.variables)),
        ("parameters", format!("{:?}", statement.parameters)),
        ("form", format!(r#""{}""#, statement.form.text)),
        ("form_degree", family.space.degree.to_string()),
        ("equation_degree", statement.degree.to_string()),
        ("equations", format!("[{}]", join(equations, ", "))),
        ("exact", (certainty == Certainty::Exact).to_string()),
        ("error_bound", format!(r#""{error_bound}""#)),
        ("weights", format!("[{}]", join(parts.iter().map(in_all), ", "))),
    ]
}
