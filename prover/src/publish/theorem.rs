//! The words of a theorem about an ideal, shared by the LaTeX file and the report.

use super::letters::{Letters, underscore_remark};
use super::math::with_subscripts;
use crate::algebra::{Class, Order, Polynomial, Ring};
use crate::statement::{Generator, Statement, Symmetry};
use itertools::Itertools;
use serde::Serialize;

/// A paragraph and the lines displayed below it. Formulas stand between dollar signs.
#[derive(Serialize)]
pub struct Passage {
    text: String,
    lines: Vec<String>,
}

impl Passage {
    pub fn new(text: impl Into<String>, lines: impl IntoIterator<Item = String>) -> Self {
        Self { text: text.into(), lines: lines.into_iter().collect() }
    }
}

#[derive(Serialize)]
pub struct Wording {
    pub setting: Vec<Passage>,
    pub claims: Vec<Passage>,
}

/// Prepares a polynomial of the ring for typesetting.
pub fn formula(ring: &Ring, text: &str) -> String {
    if ring.axes() == 0 { with_subscripts(text) } else { text.to_owned() }
}

/// The names of the ring's variables.
pub fn names(ring: &Ring) -> Vec<&str> {
    ring.declaration.classes.iter().map(|class| class.name.as_str()).collect()
}

/// `excluded` is the checker's number over Q; `survivors` numbers the elements of the basis that
/// are free of eliminated variables.
pub fn wording(statement: &Statement, excluded: Option<&str>, size: usize, survivors: &[usize]) -> Wording {
    let Statement { ring, generators, generated_by, members, non_members, .. } = statement;
    let eliminates = ring.declaration.eliminate > 0;
    let letters = Letters::avoiding(&names(ring));
    let Letters { ideal, eliminated_ideal, .. } = &letters;
    let mut setting = variables(ring, &letters, excluded);
    setting.push(generated(statement, &format!("Let ${ideal}$ be the ideal of ${}$", letters.ring), generators));
    let mut claims = vec![basis(ring, ideal, &(1..=size).collect_vec())];
    if eliminates {
        let text = format!(
            "Let ${eliminated_ideal}$ be the intersection of ${ideal}$ with the ring of the variables that are \
            not eliminated."
        );
        setting.push(Passage::new(text, []));
        claims.push(basis(ring, eliminated_ideal, survivors));
    }
    let subject = format!("The ideal ${}$ is", if eliminates { eliminated_ideal } else { ideal });
    claims.extend(generated_by.iter().map(|list| generated(statement, &subject, list)));
    for (list, verb) in [(members, "contains"), (non_members, "contains none of")] {
        if !list.is_empty() {
            let lines = list.iter().map(|p| displayed(ring, p));
            claims.push(Passage::new(format!("The ideal ${ideal}$ {verb} the following:"), lines));
        }
    }
    Wording { setting, claims }
}

fn displayed(ring: &Ring, polynomial: &Polynomial) -> String {
    format!("${}$", formula(ring, &polynomial.show(ring)))
}

fn variables(ring: &Ring, letters: &Letters, excluded: Option<&str>) -> Vec<Passage> {
    let declaration = &ring.declaration;
    let field = match excluded {
        Some("1") => "any field".to_owned(),
        Some(number) => {
            format!("$ℚ$, or any field whose characteristic does not divide ${number}$")
        }
        None => {
            let p = declaration.field.to_string().replace('F', "");
            format!("$𝔽[{p}]$, or any field of characteristic ${p}$")
        }
    };
    let opening =
        format!("Let ${0}$ be {field}, and ${1}$ the polynomial ring over ${0}$ in", letters.field, letters.ring);
    let classes = declaration.classes.iter().rev().map(|c| class(ring, c)).collect_vec();
    let (eliminated, kept) = classes.split_at(declaration.eliminate);
    let mut sentences = Vec::new();
    let first = if ring.axes() == 0 {
        let lines = (!classes.is_empty()).then(|| classes.join(", "));
        if !eliminated.is_empty() {
            sentences.push(format!("We eliminate {}.", eliminated.join(", ")));
        }
        let which = if classes.is_empty() { "no variables." } else { "these variables, largest first:" };
        Passage::new(format!("{opening} {which}"), lines)
    } else {
        let lines = eliminated.iter().map(|class| format!("{class} (eliminated)"));
        sentences.push(
            "The indices run through $1,2,3,…$. Within a line, two variables compare at the alphabetically \
            first index letter at which they differ: the larger index makes the larger variable."
                .to_owned(),
        );
        Passage::new(format!("{opening} these variables, largest first:"), lines.chain(kept.to_vec()))
    };
    sentences.extend(underscore_remark(&names(ring)));
    for name in &declaration.symmetric {
        sentences.push(format!("Swapping two indices of ${name}$ leaves it unchanged."));
    }
    for name in &declaration.skew {
        sentences.push(format!("Swapping two indices of ${name}$ negates it, and two equal indices give $0$."));
    }
    let order = match declaration.order {
        Order::Lex => "lexicographic",
        Order::Deglex => "graded lexicographic",
        Order::Degrevlex => "graded reverse lexicographic",
    };
    let blocks = if eliminated.is_empty() { "" } else { " on the eliminated variables, then on the others" };
    sentences.push(format!("The term order is {order}{blocks}."));
    let groups = declaration.axes.iter().map(|axis| format!("$({})$", axis.chars().join(",")));
    match ring.axes() {
        0 => {}
        1 => sentences
            .push("A shift applies a strictly increasing map of the positive integers to all indices.".to_owned()),
        _ => sentences.push(format!(
            "The index letters form the groups {}. A shift applies to each group its own strictly increasing map \
            of the positive integers, chosen independently of the others.",
            groups.format(", ")
        )),
    }
    vec![first, Passage::new(sentences.join(" "), [])]
}

fn class(ring: &Ring, class: &Class) -> String {
    let variable = Class { conditions: Vec::new(), ..class.clone() }.to_string();
    let conditions = class.conditions.iter().map(|condition| format!("${condition}$"));
    let conditions = conditions.format(" and ").to_string().replace(">=", "≥").replace("!=", "≠");
    let with = if conditions.is_empty() { "" } else { " with " };
    format!("${}${with}{conditions}", formula(ring, &variable))
}

fn generated(statement: &Statement, subject: &str, generators: &[Generator]) -> Passage {
    let ring = &statement.ring;
    if generators.is_empty() {
        return Passage::new(format!("{subject} generated by the empty set."), []);
    }
    let images = match (ring.axes(), statement.symmetry) {
        (0, _) => "",
        (_, Symmetry::Inc) => " the shifts of",
        (1, Symmetry::Sym) => " the images, under all permutations of the indices, of",
        (_, Symmetry::Sym) => " the images, under all choices of a separate permutation for each group of indices, of",
    };
    let lines = generators.iter().map(|generator| match generator {
        Generator::Polynomial(p) => displayed(ring, p),
        Generator::Minors { size, name } => {
            format!("all ${size}×{size}$ minors of the infinite matrix ${name}$")
        }
    });
    Passage::new(format!("{subject} generated by{images}"), lines)
}

fn basis(ring: &Ring, ideal: &str, numbers: &[usize]) -> Passage {
    let elements = match numbers.len() {
        0 => return Passage::new(format!("The ideal ${ideal}$ is zero."), []),
        1 => format!("the polynomial {}", ranges(numbers)),
        count => format!("the {count} polynomials {}", ranges(numbers)),
    };
    let shifts = if ring.axes() > 0 { "the shifts of " } else { "" };
    Passage::new(format!("A Gröbner basis of ${ideal}$ consists of {shifts}{elements}."), [])
}

/// Names elements of the basis, with dots for four or more in a row.
fn ranges(numbers: &[usize]) -> String {
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, _, .., last] => format!("$#{first},…,#{last}$"),
        _ => run.iter().map(|number| format!("$#{number}$")).join(", "),
    });
    runs.format(", ").to_string()
}
