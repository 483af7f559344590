//! Writes classes, polynomials and generators as a problem file does, and finds names that no variable has.

use super::theorem::join;
use crate::kernel::algebra::{Class, Condition, Extent, Factor, Polynomial, Ring, Term};
use crate::kernel::generators::Generator;
use crate::read::statement::RELATIONS;
use num_bigint::BigInt;
use std::fmt::Display;

/// The word that a table of the reader has for a meaning.
pub fn word<T: PartialEq>(words: &[(&'static str, T)], meaning: T) -> &'static str {
    words.iter().find(|(_, its_meaning)| *its_meaning == meaning).map_or("", |&(word, _)| word)
}

fn indexed<T: Display>(name: &str, indices: impl Iterator<Item = T>) -> String {
    let indices = join(indices, ",");
    if indices.is_empty() { name.to_owned() } else { format!("{name}[{indices}]") }
}

/// `y[r,i,j] i>j, r=0..2`, and its weight unless that is 1.
pub fn class(class: &Class) -> String {
    let condition = |&Condition { left, relation, right }| format!(" {left}{}{right}", word(&RELATIONS, relation));
    let ranges = class.letters.iter().filter_map(|letter| match letter.extent {
        Extent::Range { low, high } => Some(format!(" {}={low}..{high}", letter.name)),
        Extent::Axis(_) => None,
    });
    let demands = join(class.conditions.iter().map(condition).chain(ranges), ",");
    let weight = if class.weight == 1 { String::new() } else { format!("    (of degree {})", class.weight) };
    format!("{}{demands}{weight}", indexed(&class.name, class.slots.iter()))
}

fn power(ring: &Ring, &Factor { variable, exponent }: &Factor) -> String {
    let class = ring.class(variable);
    let name = indexed(&class.name, class.written(variable).into_iter());
    if exponent == 1 { name } else { format!("{name}^{exponent}") }
}

fn term(ring: &Ring, Term { coefficient, monomial }: Term) -> String {
    let powers = join(monomial.factors().iter().map(|factor| power(ring, factor)), "*");
    if powers.is_empty() {
        coefficient.to_string()
    } else if coefficient == BigInt::ONE {
        powers
    } else if coefficient == BigInt::NEG_ONE {
        format!("-{powers}")
    } else {
        format!("{coefficient}*{powers}")
    }
}

pub fn polynomial(ring: &Ring, p: &Polynomial) -> String {
    let sum = join(p.terms().map(|own| term(ring, own)), " + ").replace("+ -", "- ");
    if sum.is_empty() { "0".to_owned() } else { sum }
}

pub fn generator(ring: &Ring, generator: &Generator) -> String {
    match generator {
        Generator::Polynomial(p) => polynomial(ring, p),
        Generator::Minors { size, name } => format!("all {size}x{size} minors of the infinite matrix {name}"),
    }
}

/// The name of a field, ring or ideal: the usual letter, with a prime if a variable has that name.
pub fn free_name(ring: &Ring, letter: &str) -> String {
    let is_taken = ring.declared.classes.iter().any(|class| class.name == letter);
    if is_taken { format!("{letter}'") } else { letter.to_owned() }
}

/// What the labels b1, b2, ... begin with. They must not read as variables.
pub fn label_prefix(ring: &Ring) -> char {
    let is_label = |name: &str| name.strip_prefix('b').is_some_and(|rest| rest.parse::<usize>().is_ok());
    if ring.declared.classes.iter().any(|class| is_label(&class.name)) { '#' } else { 'b' }
}
