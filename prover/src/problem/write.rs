//! Writes a statement as a problem file.

use super::source::is_unprintable;
use crate::algebra::{Class, Polynomial};
use crate::statement::{Generator, Statement};
use itertools::Itertools;

/// The longest line on which a list is written whole.
const LINE: usize = 100;

/// A clean problem file that reads back to the same title and statement.
pub fn write(title: &str, statement: &Statement) -> String {
    let Statement { ring, symmetry, generators, nonzero, basis, generated_by, members, non_members, .. } = statement;
    let declaration = &ring.declaration;
    let classes = declaration.classes.iter().rev().map(Class::to_string).collect_vec();
    let polynomials = |list: &[Polynomial]| list.iter().map(|p| p.show(ring)).collect_vec();
    let generator = |generator: &Generator| match generator {
        Generator::Polynomial(p) => p.show(ring),
        Generator::Minors { size, name } => format!("minors({size}, {name})"),
    };
    let orbits = |list: &[Generator]| list.iter().map(generator).collect_vec();
    let string = |key: &str, value: &str| format!("{key} = {}\n", quoted(value));
    let unless_empty = |key, values: &[String]| (!values.is_empty()).then(|| list(key, values));
    let lines = [
        (!title.is_empty()).then(|| string("title", title)),
        Some(string("field", &declaration.field.to_string())),
        (ring.axes() > 0).then(|| string("symmetry", symmetry.name())),
        Some(list("variables", &classes)),
        unless_empty("symmetric", &declaration.symmetric),
        unless_empty("skew", &declaration.skew),
        (ring.axes() > 1).then(|| list("axes", &declaration.axes)),
        Some(string("order", declaration.order.name())),
        Some(list("generators", &orbits(generators))),
        unless_empty("nonzero", &polynomials(nonzero)),
        unless_empty("eliminate", &classes[..declaration.eliminate]),
        generated_by.as_ref().map(|claim| list("generated_by", &orbits(claim))),
        unless_empty("members", &polynomials(members)),
        unless_empty("non_members", &polynomials(non_members)),
        basis.as_ref().map(|basis| list("basis", &polynomials(basis))),
    ];
    lines.into_iter().flatten().collect()
}

fn list(key: &str, values: &[String]) -> String {
    let values = values.iter().map(|value| quoted(value)).collect_vec();
    let line = format!("{key} = [{}]\n", values.join(", "));
    if line.len() <= LINE { line } else { format!("{key} = [\n  {},\n]\n", values.join(",\n  ")) }
}

/// A TOML string that is safe to print.
pub fn quoted(value: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if is_unprintable(character) => format!("\\u{:04X}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("\"{}\"", value.chars().map(escape).join(""))
}
