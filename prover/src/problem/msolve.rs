//! The input files of msolve: a line of variables, a line with the characteristic, then polynomials.

use super::document::Document;
use super::source::{Fault, Source, Span};
use super::syntax::{is_digits, is_space};
use crate::error::Result;

/// Whether the file has msolve's ending, or a number alone on its second line, which is never TOML.
pub fn is_msolve(source: &Source) -> bool {
    let mut lines = lines(&source.text).map(|span| &source.text[span]);
    let has_head = lines.next().is_some_and(|line| !line.contains('=')) && lines.next().is_some_and(is_digits);
    has_head || source.name.to_ascii_lowercase().ends_with(".ms") && !source.text.contains('=')
}

/// The problem that the file stands for. Like msolve, it uses degrevlex.
pub fn document(source: Source) -> Result<Document> {
    const HELP: &str =
        "an msolve file has the variables, the characteristic, then polynomials with commas between them";
    let (text, end) = (&source.text, source.text.len());
    let lines: Vec<Span> = lines(text).collect();
    let (variables, field, first, last) = match &lines[..] {
        [_, field, ..] if !is_digits(&text[field.clone()]) => {
            return Err(source.error(Fault::new(field.clone(), "expected the characteristic: 0 or a prime").help(HELP)));
        }
        [variables, field, rest @ ..] if !rest.is_empty() => (variables, field, &rest[0], &rest[rest.len() - 1]),
        _ => return Err(source.error(Fault::new(end..end, "the file ends before its polynomials").help(HELP))),
    };
    let generators = between_commas(text, first.start..last.end);
    let lists = [("variables", vec![variables.clone()]), ("generators", generators)];
    let field = field.clone();
    Ok(Document::of_parts(source, &[("order", "degrevlex")], &[("field", field)], &lists))
}

/// The lines that hold something and are no comments, without their outer spaces.
fn lines(text: &str) -> impl Iterator<Item = Span> {
    let mut next = 0;
    text.split('\n').filter_map(move |line| {
        let start = next + line.len() - line.trim_start_matches(is_space).len();
        next += line.len() + 1;
        let line = line.trim_matches(is_space);
        (!line.is_empty() && !line.starts_with('#')).then_some(start..start + line.len())
    })
}

/// The pieces between the commas outside brackets. Here a comma is never a decimal point.
fn between_commas(text: &str, span: Span) -> Vec<Span> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), span.start, 0);
    for (offset, character) in text[span.clone()].char_indices() {
        match character {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            ',' if depth == 0 => {
                pieces.push(start..span.start + offset);
                start = span.start + offset + 1;
            }
            _ => {}
        }
    }
    pieces.extend((start < span.end).then_some(start..span.end));
    pieces
}
