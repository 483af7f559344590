//! Runs of single variables as other programs declare them, first to last: `x(1..3)`, `x_1..x_3`, `a..d`.

use super::{Declared, too_many_classes};
use crate::algebra::{Class, Range};
use crate::problem::limits::MAX_CLASSES;
use crate::problem::source::{Fault, Parsed, Span};
use crate::problem::syntax::check_name;
use itertools::Itertools;

/// A class for each variable of one whose letters all have ranges.
pub fn one_by_one(declared: &Declared) -> Parsed<Vec<Declared>> {
    let ranges = &declared.class.ranges;
    if ranges.iter().map(|range| (range.low..=range.high).len()).fold(1, usize::saturating_mul) > MAX_CLASSES {
        return Err(too_many_classes(declared.span.clone()));
    }
    let values = |&Range { letter, low, high }: &Range| (low..=high).map(move |n| Range { letter, low: n, high: n });
    let single = |ranges| Declared { class: Class { ranges, ..declared.class.clone() }, ..declared.clone() };
    Ok(ranges.iter().map(values).multi_cartesian_product().map(single).collect())
}

/// The variables from one to another.
pub fn between(first: &Declared, last: &Declared, span: Span) -> Parsed<Vec<Declared>> {
    let run = match first.class.slots.is_empty() && last.class.slots.is_empty() {
        true => named_run(first, &last.class.name, &span)?,
        false => indexed_run(first, &last.class, &span)?,
    };
    if run.is_empty() {
        let fault = Fault::new(span, "it is unclear which variables lie between these two");
        return Err(fault.help("write a run as x_1..x_5, x[1..5] or a..e; for all indices from 1, write x[i]"));
    }
    Ok(run)
}

fn indexed_run(first: &Declared, last: &Class, span: &Span) -> Parsed<Vec<Declared>> {
    let is_single =
        |class: &Class| class.ranges.iter().filter(|range| range.low == range.high).count() == class.slots.len();
    let (from, to) = (&first.class, last);
    if from.name != to.name || from.slots != to.slots || !is_single(from) || !is_single(to) {
        return Ok(Vec::new());
    }
    let ranges = from.ranges.iter().zip(&to.ranges).map(|(from, to)| Range { high: to.high, ..*from }).collect();
    one_by_one(&Declared {
        class: Class { ranges, ..from.clone() },
        spelling: first.spelling.clone(),
        span: span.clone(),
    })
}

fn named_run(first: &Declared, last: &str, span: &Span) -> Parsed<Vec<Declared>> {
    let single = |name: String, spelling: &str| {
        check_name(&name, span.clone())?;
        Ok(Declared { class: Class { name, ..first.class.clone() }, spelling: spelling.to_owned(), span: span.clone() })
    };
    if let (&[from], &[to]) = (first.class.name.as_bytes(), last.as_bytes())
        && from.is_ascii_lowercase() == to.is_ascii_lowercase()
    {
        return (from..=to)
            .map(|letter| char::from(letter).to_string())
            .map(|name| single(name.clone(), &name))
            .collect();
    }
    let (Some((stem, from)), Some((other, to))) = (numbered(&first.class.name), numbered(last)) else {
        return Ok(Vec::new());
    };
    if to.saturating_sub(from) >= MAX_CLASSES {
        return Err(too_many_classes(span.clone()));
    }
    (from..=to).take_while(|_| stem == other).map(|number| single(format!("{stem}{number}"), &first.spelling)).collect()
}

/// The name without the number that it ends in, and that number, if it has no leading zero.
fn numbered(name: &str) -> Option<(&str, usize)> {
    let (stem, digits) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    Some((stem, digits.parse().ok().filter(|number: &usize| number.to_string() == digits)?))
}
