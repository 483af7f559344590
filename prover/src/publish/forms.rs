//! What is published about a family of forms: the checker's findings, put into words.

use super::Decimal;
use super::math::with_subscripts;
use super::theorem::{Passage, Wording};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The checker's JSON.
#[derive(Serialize, Deserialize)]
pub struct Findings {
    form_variables: Vec<String>,
    form: String,
    form_degree: u64,
    equation_degree: u64,
    exact: bool,
    error_bound: String,
    weights: Vec<Weight>,
}

#[derive(Serialize, Deserialize)]
struct Weight {
    weight: Vec<u64>,
    /// Among the equations.
    multiplicity: u64,
    /// Among all polynomials of the degree.
    ambient_multiplicity: u64,
    dimension: Decimal,
}

#[derive(Serialize)]
pub struct Forms {
    #[serde(flatten)]
    findings: Findings,
    wording: Wording,
    /// How far the proof is exact.
    certainty: String,
}

impl Forms {
    pub fn new(findings: Findings) -> Self {
        let Findings { form_variables, form, form_degree: c, equation_degree: d, .. } = &findings;
        let (n, names) = (form_variables.len(), with_subscripts(&form_variables.join(",")));
        let family = format!(
            "Among the complex forms of degree ${c}$ in ${names}$, let $X$ be the closure of the \
            union of the $GL[{n}]$-orbits of"
        );
        let setting = vec![
            Passage::new(family, [format!("${}$", with_subscripts(form))]),
            Passage::new("for all values of any other names in it.", []),
        ];
        let equations = findings.weights.iter().filter(|w| w.multiplicity > 0).collect_vec();
        let claim = if equations.is_empty() {
            format!("No non-zero polynomial of degree ${d}$ or less vanishes on $X$.")
        } else {
            format!(
                "The homogeneous equations of $X$ of degree ${d}$ form the $GL[{n}]$-module with \
                exactly these irreducible summands:"
            )
        };
        let summands = equations.iter().map(|Weight { weight, multiplicity, dimension, .. }| {
            let (weight, size) = (weight.iter().join(","), &dimension.0);
            format!("weight $({weight})$, of dimension ${size}$, with multiplicity ${multiplicity}$")
        });
        let certainty = match findings.exact {
            true => "The proof is exact.".to_owned(),
            false => format!(
                "That there are no other equations is proved exactly. That these vanish on $X$ is \
                tested at points drawn afresh for each check, where a false claim passes with \
                probability at most ${}$.",
                findings.error_bound
            ),
        };
        let wording = Wording { setting, claims: vec![Passage::new(claim, summands)] };
        Self { findings, wording, certainty }
    }
}
