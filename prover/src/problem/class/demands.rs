//! The conditions and ranges after the indices of a class: `i>j>=k`, `r=1..3`.

use super::CLASS;
use super::cursor::Cursor;
use crate::algebra::{Class, Condition, Index, Range, Relation};
use crate::problem::source::{Fault, Parsed};
use crate::problem::syntax::{empty_range, open_chain};

const CONDITION: &str = "a condition compares two index letters: i>j, i>=j or i!=j; a range is r=1..3";

/// Each sign with its relation, and whether it faces the other way. A sign precedes its prefixes.
const SIGNS: [(&str, Relation, bool); 15] = [
    (">=", Relation::AtLeast, false),
    ("≥", Relation::AtLeast, false),
    ("\\geq", Relation::AtLeast, false),
    ("\\ge", Relation::AtLeast, false),
    ("<=", Relation::AtLeast, true),
    ("≤", Relation::AtLeast, true),
    ("\\leq", Relation::AtLeast, true),
    ("\\le", Relation::AtLeast, true),
    ("!=", Relation::Differs, false),
    ("≠", Relation::Differs, false),
    ("<>", Relation::Differs, false),
    ("\\neq", Relation::Differs, false),
    ("\\ne", Relation::Differs, false),
    (">", Relation::Above, false),
    ("<", Relation::Above, true),
];

/// Whether a condition or a range begins here, rather than another class.
pub fn at_demand(cursor: &Cursor) -> bool {
    let mut ahead = cursor.clone();
    // Letters may share a range, as in `i, j = 1..3`.
    for _ in 'a'..='z' {
        if ahead.at_number() || ahead.eat_word("for") && ahead.letter("").is_ok() {
            return true;
        }
        if ahead.letter("").is_err() {
            break;
        }
        if !ahead.eat(",") {
            return eat_membership(&mut ahead) || SIGNS.iter().any(|sign| ahead.eat(sign.0));
        }
    }
    false
}

/// Adds one chain of conditions, or one range, to the class.
pub fn read_demand(cursor: &mut Cursor, class: &mut Class) -> Parsed<()> {
    cursor.eat_word("for");
    let start = cursor.offset();
    if cursor.at_number() {
        return read_bounds(cursor, class);
    }
    let mut letters = vec![slot(cursor, class)?];
    while cursor.eat(",") {
        letters.push(slot(cursor, class)?);
    }
    let mut ahead = cursor.clone();
    if !eat_membership(&mut ahead) || ahead.clone().letter("").is_ok() {
        return match letters[..] {
            [left] => read_chain(cursor, class, start, left),
            _ => Err(cursor.fault("expected `=` and a range", CONDITION)),
        };
    }
    *cursor = ahead;
    let closer = cursor.open();
    let (low, high) = read_range(cursor)?;
    if let Some(closer) = closer.filter(|closer| !cursor.eat(closer)) {
        return Err(cursor.fault(&format!("expected `{closer}`"), CONDITION));
    }
    letters.into_iter().try_for_each(|letter| add_range(cursor, class, start, Range { letter, low, high }))
}

/// Reads `0..2`, or one number.
pub fn read_range(cursor: &mut Cursor) -> Parsed<(Index, Index)> {
    let start = cursor.offset();
    let low = cursor.number()?;
    let high = if cursor.eat_dots() { cursor.number()? } else { low };
    if low > high { Err(empty_range(cursor.since(start))) } else { Ok((low, high)) }
}

fn eat_membership(cursor: &mut Cursor) -> bool {
    cursor.eat_word("in") || cursor.eat_any(&["=", "∈", "\\in"])
}

fn add_range(cursor: &Cursor, class: &mut Class, start: usize, range: Range) -> Parsed<()> {
    if range.low > range.high {
        return Err(empty_range(cursor.since(start)));
    }
    if class.ranges.iter().any(|other| other.letter == range.letter) {
        let fault = Fault::new(cursor.since(start), format!("`{}` has two ranges", range.letter));
        return Err(fault.help("remove one of them"));
    }
    class.ranges.push(range);
    Ok(())
}

/// Reads `1 <= r <= 3`, or a longer chain such as `1 <= i < j <= 3`.
fn read_bounds(cursor: &mut Cursor, class: &mut Class) -> Parsed<()> {
    let start = cursor.offset();
    let (mut low, mut letters) = (cursor.number()?, Vec::new());
    loop {
        let Some(&(_, relation, true)) = SIGNS.iter().find(|sign| cursor.eat(sign.0)) else {
            let help =
                "bound letters from both sides, 1 <= i < j <= 3; without bounds a letter takes all values from 1";
            return Err(cursor.fault("expected `<` or `<=`", help));
        };
        let gap = Index::from(relation == Relation::Above);
        if !letters.is_empty() && cursor.at_number() {
            let high = cursor.number()?.checked_sub(gap).ok_or_else(|| empty_range(cursor.since(start)))?;
            return letters
                .into_iter()
                .try_for_each(|letter| add_range(cursor, class, start, Range { letter, low, high }));
        }
        let letter = slot(cursor, class)?;
        match letters.last() {
            Some(&right) => class.conditions.push(Condition { left: letter, relation, right }),
            None => low += gap,
        }
        letters.push(letter);
    }
}

/// A letter that the class has.
fn slot(cursor: &mut Cursor, class: &Class) -> Parsed<char> {
    let start = cursor.offset();
    let letter = cursor.letter(CONDITION)?;
    if !class.slots.contains(letter) {
        return Err(Fault::new(start..start + 1, format!("the class has no index `{letter}`")).help(CLASS));
    }
    Ok(letter)
}

/// Reads `i>j`, or a chain such as `i>j>=k`, after its first letter.
fn read_chain(cursor: &mut Cursor, class: &mut Class, start: usize, mut left: char) -> Parsed<()> {
    let mut relations = Vec::new();
    while let Some(&(_, relation, reversed)) = SIGNS.iter().find(|sign| cursor.eat(sign.0)) {
        let right = slot(cursor, class)?;
        if left == right {
            return Err(Fault::new(start..cursor.offset(), "a letter is compared with itself").help(CONDITION));
        }
        class.conditions.push(match reversed || relation == Relation::Differs && left > right {
            true => Condition { left: right, relation, right: left },
            false => Condition { left, relation, right },
        });
        relations.push(relation);
        left = right;
    }
    if cursor.rest.starts_with('=') || relations.is_empty() {
        let help = format!("{CONDITION}; for equal indices repeat the letter: y[i,i]");
        return Err(cursor.fault("expected `>`, `>=`, `<`, `<=` or `!=`", &help));
    }
    if relations.len() > 1 && relations.contains(&Relation::Differs) {
        return Err(open_chain(start..cursor.offset()));
    }
    Ok(())
}
