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
    letters: Letters,
    /// How far the proof is exact.
    certainty: String,
}

impl Forms {
    pub fn new(findings: Findings) -> Self {
        let Findings { form_variables, form, form_degree: c, equation_degree: d, .. } = &findings;
        let n = form_variables.len();
        let parameters = parameters(&findings);
        let names = form_variables.iter().map(String::as_str).chain(parameters.iter().copied()).collect_vec();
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
        let equations = findings.weights.iter().filter(|w| w.multiplicity > 0).collect_vec();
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
        let certainty = match findings.exact {
            true => "The proof is exact.".to_owned(),
            false => format!(
                "That there are no other equations is proved exactly. That these vanish on ${closure}$ is \
                tested at points drawn afresh for each check, where a false claim passes with \
                probability at most ${}$.",
                findings.error_bound
            ),
        };
        let wording = Wording { setting, claims: vec![Passage::new(claim, summands)] };
        Self { findings, wording, letters, certainty }
    }
}

/// The names in the form that are not its variables, as they first appear.
fn parameters(findings: &Findings) -> Vec<&str> {
    let pieces = findings.form.split("det([[");
    let words = pieces.flat_map(|piece| piece.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    let names = words.filter(|word| word.starts_with(|c: char| !c.is_ascii_digit()));
    names.filter(|name| !findings.form_variables.iter().any(|variable| variable == name)).unique().collect()
}
