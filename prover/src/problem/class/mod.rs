//! The syntax of classes of variables: `t`, `x[i]`, `y[i,j,k] i>j>k`, `x[r,i] r=1..3`, `w[0..2]`, and lists of them.

mod cursor;
mod demands;
mod runs;

use super::limits::MAX_CLASSES;
use super::source::{Fault, Parsed, Span};
use super::syntax::{ascii, check_name, is_digits, is_greek, is_lowered, levelled, primed, primes, subscript_readings};
use crate::algebra::{Class, Index, MAX_ARITY, Range};
use cursor::Cursor;
use demands::{at_demand, read_demand, read_range};
use itertools::Itertools;

const CLASS: &str = "write classes such as \"t\", \"x[i]\", \"y[i,j] i>j\" or \"w[0..2]\", with commas between them";

/// A class as a text has it.
#[derive(Clone)]
pub struct Declared {
    /// Its conditions and ranges are sorted, `!=` is written in alphabetical order, and its weight is 1.
    pub class: Class,
    /// Its name without subscripts, before it became ASCII.
    pub spelling: String,
    pub span: Span,
}

/// What stands in the place of one index.
#[derive(Clone, Copy)]
enum Place {
    Letter(char),
    Range(Index, Index),
}

/// The classes in a text, at least one.
pub fn parse_classes(text: &str) -> Parsed<Vec<Declared>> {
    let mut cursor = Cursor::new(text);
    let closer = cursor.open();
    let mut classes = Vec::new();
    loop {
        let start = cursor.offset();
        let first = read_class(&mut cursor)?;
        if cursor.eat_dots() {
            let last = read_class(&mut cursor)?;
            classes.extend(runs::between(&first[0], &last[0], cursor.since(start))?);
        } else {
            classes.extend(first);
        }
        if classes.len() > MAX_CLASSES {
            return Err(too_many_classes(cursor.since(start)));
        }
        let is_parted = cursor.eat_any(&[",", ";", ">"]) || cursor.follows_space();
        let is_closed = closer.is_none_or(|closer| cursor.eat(closer));
        if is_closed && cursor.rest.is_empty() {
            return Ok(classes);
        }
        if !is_parted || is_closed && closer.is_some() {
            return Err(cursor.fault("expected a comma or the end of the list", CLASS));
        }
    }
}

pub fn too_many_classes(span: Span) -> Fault {
    Fault::limit(span, format!("a ring is limited to {MAX_CLASSES} classes"))
}

/// One class, or for Singular's `x(1..3)` one for each variable, since the first is the largest there.
fn read_class(cursor: &mut Cursor) -> Parsed<Vec<Declared>> {
    let start = cursor.offset();
    if cursor.eat("\\") && !is_greek(cursor.word().split('_').next().unwrap_or_default()) {
        return Err(cursor.fault("this is not a Greek letter", "write other names without a backslash"));
    }
    let word = cursor.word();
    if word.is_empty() {
        return Err(cursor.fault("expected a name", CLASS));
    }
    let is_subscripted = word.ends_with('_') && cursor.rest[word.len()..].starts_with(['[', '(', '{']);
    let word = cursor.take(word.len() - usize::from(is_subscripted));
    check_name(&ascii(word), cursor.since(start))?;
    let mut count = read_primes(cursor);
    let is_singular = cursor.rest.starts_with('(');
    let (subscripts, places) = read_subscripts_or_places(cursor)?;
    count += read_primes(cursor);
    let name = primed(&format!("{}{subscripts}", ascii(word)), count);
    check_name(&name, cursor.since(start))?;
    if places.len() > MAX_ARITY {
        return Err(Fault::limit(cursor.since(start), format!("a variable is limited to {MAX_ARITY} indices")));
    }
    let mut class = lettered(name, &places);
    let has_letters = places.iter().any(|place| matches!(place, Place::Letter(_)));
    loop {
        let mut ahead = cursor.clone();
        ahead.eat(",");
        if !has_letters || !at_demand(&ahead) {
            break;
        }
        *cursor = ahead;
        read_demand(cursor, &mut class)?;
    }
    class.conditions = class.conditions.into_iter().sorted().dedup().collect();
    class.ranges.sort_by_key(|range| range.letter);
    let stem = subscript_readings(word).last().map_or(word, |reading| reading.0);
    let declared = Declared { class, spelling: format!("{stem}{}", "'".repeat(count)), span: cursor.since(start) };
    if is_singular && !has_letters && !places.is_empty() { runs::one_by_one(&declared) } else { Ok(vec![declared]) }
}

fn read_primes(cursor: &mut Cursor) -> usize {
    cursor.take_while(|character| primes(character) > 0).chars().map(primes).sum()
}

/// What follows a name. Lowered digits and LaTeX's `_{1}` become part of it, as the `_1` of `x_1` is.
fn read_subscripts_or_places(cursor: &mut Cursor) -> Parsed<(String, Vec<Place>)> {
    let mut lowered = Vec::new();
    while cursor.rest.starts_with(is_lowered) {
        lowered.push(levelled(cursor.take_while(is_lowered)));
        if cursor.rest.strip_prefix(',').is_some_and(|rest| rest.starts_with(is_lowered)) {
            cursor.eat(",");
        }
    }
    let (digits, letters): (Vec<_>, Vec<_>) = lowered.into_iter().partition(|run| is_digits(run));
    let letters = letters.concat();
    if letters.contains(|c: char| c.is_ascii_digit()) || !letters.is_empty() && !digits.is_empty() {
        return Err(cursor.fault("the subscript before this mixes letters and digits", "write it in brackets: y[1,i]"));
    }
    let mut subscripts = digits.iter().map(|run| format!("_{run}")).join("");
    let mut places = letters.chars().map(Place::Letter).collect_vec();
    let is_latex = cursor.rest.starts_with("_{");
    if cursor.eat("_") && cursor.rest.starts_with(|c: char| c.is_ascii_digit()) {
        subscripts += &format!("_{}", cursor.take(cursor.word().len()));
    }
    while let Some(closer) = cursor.open() {
        read_places(cursor, closer, &mut places)?;
    }
    let number = |place: &Place| match *place {
        Place::Range(low, high) if low == high => Some(format!("_{low}")),
        _ => None,
    };
    match places.iter().map(number).collect::<Option<String>>() {
        Some(numbers) if is_latex => Ok((numbers, Vec::new())),
        _ => Ok((subscripts, places)),
    }
}

fn read_places(cursor: &mut Cursor, closer: &str, places: &mut Vec<Place>) -> Parsed<()> {
    loop {
        places.push(match cursor.at_number() {
            true => read_range(cursor).map(|(low, high)| Place::Range(low, high))?,
            false => Place::Letter(cursor.letter("write letters, numbers or ranges with commas between them: y[i,j]")?),
        });
        if cursor.eat(closer) {
            return Ok(());
        }
        if !cursor.eat(",") {
            return Err(cursor.fault(&format!("expected `,` or `{closer}`"), CLASS));
        }
    }
}

/// The class in which each range has the first letter that is still free.
fn lettered(name: String, places: &[Place]) -> Class {
    let is_taken = |letter: &char| places.iter().any(|place| matches!(place, Place::Letter(other) if other == letter));
    let mut spare = ('a'..='z').filter(|letter| !is_taken(letter));
    let mut class = Class { name, slots: String::new(), conditions: Vec::new(), ranges: Vec::new(), weight: 1 };
    for place in places {
        class.slots.push(match *place {
            Place::Letter(letter) => letter,
            Place::Range(low, high) => {
                let letter = spare.next().expect("more letters than indices");
                class.ranges.push(Range { letter, low, high });
                letter
            }
        });
    }
    class
}
