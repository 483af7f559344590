//! Puts a verified statement about a family of forms into words, and into JSON.

use super::family::{Family, Statement};
use super::plethysm::dimension;
use super::proof::Part;
use super::vanishing::ERROR_BITS;
use crate::theorem::join;
use num_bigint::BigInt;
use std::fmt;

pub struct Theorem {
    pub(super) family: Family,
    pub(super) parts: Vec<Part>,
    /// For each part, whether no random test was needed.
    pub(super) exact: Vec<bool>,
}

impl Theorem {
    fn dimension(&self, part: &Part) -> BigInt {
        dimension(&part.weight, self.family.statement.variables.len())
    }

    fn with_equations(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().filter(|part| !part.equations.is_empty())
    }

    pub fn json(&self) -> Vec<(&'static str, String)> {
        let Statement { variables, form, degree, .. } = &self.family.statement;
        let module = |part: &Part| {
            let (weight, copies, size) = (&part.weight, part.equations.len(), self.dimension(part));
            format!(r#""weight": {weight:?}, "multiplicity": {copies}, "dimension": {size}"#)
        };
        let equations = self.with_equations().map(|part| format!("{{{}}}", module(part)));
        let weights = self.parts.iter().zip(&self.exact).map(|(part, exact)| {
            let (module, all) = (module(part), part.tableaux.len());
            format!(r#"{{{module}, "ambient_multiplicity": {all}, "exact": {exact}}}"#)
        });
        let exact = !self.exact.contains(&false);
        vec![
            ("field", r#""Q""#.to_owned()),
            ("form_variables", format!("{variables:?}")),
            ("form", format!(r#""{}""#, form.text)),
            ("form_degree", self.family.space.degree.to_string()),
            ("equation_degree", degree.to_string()),
            ("equations", format!("[{}]", join(equations, ", "))),
            ("exact", exact.to_string()),
            ("error_bound", if exact { r#""0""#.into() } else { format!(r#""2^-{ERROR_BITS}""#) }),
            ("weights", format!("[{}]", join(weights, ", "))),
        ]
    }
}

impl fmt::Display for Theorem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Statement { variables, form, degree: d, .. } = &self.family.statement;
        let (n, c, names) = (variables.len(), self.family.space.degree, join(variables, ", "));
        writeln!(f, "Theorem. Among the complex forms of degree {c} in {names}, let X be the")?;
        writeln!(f, "closure of the GL({n})-orbits of\n    {}", form.text)?;
        writeln!(f, "for all values of any other names.")?;
        if self.with_equations().next().is_none() {
            writeln!(f, "No non-zero polynomial of degree {d} or less vanishes on X.")?;
        } else {
            writeln!(f, "The homogeneous equations of X of degree {d} form the GL({n})-module")?;
        }
        for part in self.with_equations() {
            let (copies, size) = (part.equations.len(), self.dimension(part));
            writeln!(f, "    {part}, multiplicity {copies}, dimension {size}")?;
        }
        if self.exact.contains(&false) {
            writeln!(f, "That there are no others is proved exactly. That these vanish on X is")?;
            writeln!(f, "PROBABILISTIC: it was tested at points drawn afresh for this check, and")?;
            writeln!(f, "a false claim passes with probability at most 2^-{ERROR_BITS}.")
        } else {
            writeln!(f, "The proof is exact.")
        }
    }
}
