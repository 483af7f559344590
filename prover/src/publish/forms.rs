//! What is published about a family of forms: the checker's findings, put into words.

use super::Decimal;
use super::letters::{Letters, underscore_remark};
use super::math::with_subscripts;
use super::matrix::Entries;
use super::theorem::{Passage, Wording};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The checker's JSON.
#[derive(Serialize, Deserialize)]
pub struct Findings {
    form_variables: Vec<String>,
    parameters: Vec<String>,
    form: String,
    form_degree: u64,
    equation_degree: Option<u64>,
    dimension: Option<u64>,
    degree_at_least: Option<u64>,
    exact: bool,
    /// The claims that were tested at random points.
    probabilistic: Vec<String>,
    error_bound: String,
    weights: Option<Vec<Weight>>,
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
    letters: Letters,
    /// How far the proof is exact.
    certainty: String,
}

impl Forms {
    pub fn new(findings: Findings) -> Self {
        let Findings { form_variables, parameters, form, form_degree: c, .. } = &findings;
        let n = form_variables.len();
        let names = form_variables.iter().chain(parameters).map(String::as_str).collect_vec();
        let letters = Letters::avoiding(&names);
        let closure = &letters.family;
        let variables = with_subscripts(&form_variables.join(","));
        let family = format!(
            "Among the complex forms of degree ${c}$ in ${variables}$, let ${closure}$ be the closure of the \
            union of the $GL[{n}]$-orbits of"
        );
        let mut entries = Entries::new(&letters.matrix_entry);
        let form = entries.shorten(&with_subscripts(form));
        let mut setting = vec![Passage::new(family, [format!("${form}$")])];
        let definitions = entries.definitions();
        if !definitions.is_empty() {
            setting.push(Passage::new("with the entries", definitions.iter().map(|line| format!("${line}$"))));
        }
        let listed = parameters.iter().map(|name| format!("${}$", with_subscripts(name))).join(", ");
        let range = match parameters.len() {
            0 => "which has no parameters.".to_owned(),
            1 => format!("for all complex values of the parameter {listed}."),
            _ => format!("for all complex values of the parameters {listed}."),
        };
        setting.push(Passage::new([range].into_iter().chain(underscore_remark(&names)).join(" "), []));
        let claims = [findings.equations(closure), findings.size(closure)].into_iter().flatten().collect();
        let certainty = findings.certainty(closure);
        Self { findings, wording: Wording { setting, claims }, letters, certainty }
    }
}

impl Findings {
    fn equations(&self, closure: &str) -> Option<Passage> {
        let (d, n) = (self.equation_degree?, self.form_variables.len());
        let equations = self.weights.iter().flatten().filter(|w| w.multiplicity > 0).collect_vec();
        let claim = if equations.is_empty() {
            format!("No non-zero polynomial of degree ${d}$ or less vanishes on ${closure}$.")
        } else {
            format!(
                "The homogeneous equations of ${closure}$ of degree ${d}$ form the $GL[{n}]$-module with \
                exactly these irreducible summands:"
            )
        };
        let summands = equations.iter().map(|Weight { weight, multiplicity, dimension, .. }| {
            let (weight, size) = (weight.iter().join(","), &dimension.0);
            format!("weight $({weight})$, of dimension ${size}$, with multiplicity ${multiplicity}$")
        });
        Some(Passage::new(claim, summands))
    }

    fn size(&self, closure: &str) -> Option<Passage> {
        let (dimension, degree) = self.dimension.zip(self.degree_at_least)?;
        let claim = format!("The affine cone ${closure}$ has dimension ${dimension}$, and degree at least ${degree}$.");
        Some(Passage::new(claim, []))
    }

    fn certainty(&self, closure: &str) -> String {
        if self.exact {
            return "The proof is exact.".to_owned();
        }
        let sentences = |claim: &String| {
            let tested = match claim.as_str() {
                "vanishing" => {
                    format!("That there are no other equations is proved exactly. That these vanish on ${closure}$")
                }
                _ => "That the dimension is no smaller is proved exactly. That it is no larger, on which the bound on \
                    the degree rests too,"
                    .to_owned(),
            };
            format!(
                "{tested} is tested at points drawn afresh for each check, where a false claim passes with \
                probability at most ${}$.",
                self.error_bound
            )
        };
        self.probabilistic.iter().map(sentences).join(" ")
    }
}
