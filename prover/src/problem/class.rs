//! The syntax of a class of variables: `t`, `x[i]`, `y[i,j,k] i>j>k`.

use super::source::{Fault, Parsed, Span};
use super::syntax::{check_name, is_space};
use crate::algebra::{Class, Condition, MAX_ARITY, Relation};
use std::collections::BTreeSet;

const CLASS: &str = "write one class in each string, such as \"t\", \"x[i]\" or \"y[i,j] i>j\"";
const CONDITION: &str = "a condition compares two index letters: i>j, i>=j or i!=j";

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

/// The class, with its conditions sorted, and `!=` written in alphabetical order.
pub fn parse_class(text: &str) -> Parsed<Class> {
    let mut cursor = Cursor { text, rest: text.trim_start_matches(is_space) };
    let name = cursor.name()?;
    let slots = cursor.slots()?;
    let mut conditions = BTreeSet::new();
    while !cursor.rest.is_empty() {
        if slots.is_empty() {
            return Err(cursor.fault("expected indices or the end of the class", CLASS));
        }
        cursor.eat(",");
        cursor.chain(&slots, &mut conditions)?;
    }
    Ok(Class { name, slots, conditions: conditions.into_iter().collect(), ranges: Vec::new(), weight: 1 })
}

struct Cursor<'a> {
    text: &'a str,
    /// What is left. It never begins with a space.
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// Passes so many bytes, and returns them with their place.
    fn take(&mut self, length: usize) -> (&'a str, Span) {
        let (start, (taken, rest)) = (self.offset(), self.rest.split_at(length));
        self.rest = rest.trim_start_matches(is_space);
        (taken, start..start + length)
    }

    fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest.starts_with(expected);
        if found {
            self.take(expected.len());
        }
        found
    }

    /// The letters, digits and underscores ahead.
    fn word(&self) -> &'a str {
        self.rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default()
    }

    /// A fault at the next word or character.
    fn fault(&self, message: &str, help: &str) -> Fault {
        let length = self.word().len().max(self.rest.chars().next().map_or(0, char::len_utf8));
        Fault::new(self.offset()..self.offset() + length, message).help(help)
    }

    fn name(&mut self) -> Parsed<String> {
        let mut word = self.word();
        if word.is_empty() {
            return Err(self.fault("expected a name", CLASS));
        }
        let has_indices = self.rest[word.len()..].starts_with(['[', '(', '{']);
        let subscripted = has_indices && word.ends_with('_');
        if subscripted {
            word = &word[..word.len() - 1];
        }
        let (name, span) = self.take(word.len());
        check_name(name, span)?;
        self.take(usize::from(subscripted));
        Ok(name.to_owned())
    }

    fn slots(&mut self) -> Parsed<String> {
        let (start, mut slots) = (self.offset(), String::new());
        let mut brackets = [("[", "]"), ("(", ")"), ("{", "}")].into_iter();
        let Some((_, closer)) = brackets.find(|(opener, _)| self.eat(opener)) else {
            return Ok(slots);
        };
        while slots.is_empty() || self.eat(",") {
            slots.push(self.letter(match self.rest.starts_with(|c: char| c.is_ascii_digit()) {
                true => "write x[i] for all indices; for single variables, list names: x_1, x_2",
                false => "write single letters with commas between them, as in y[i,j]",
            })?);
        }
        if !self.eat(closer) {
            return Err(self.fault(&format!("expected `,` or `{closer}`"), CLASS));
        }
        if slots.len() > MAX_ARITY {
            let message = format!("a variable is limited to {MAX_ARITY} indices");
            return Err(Fault::limit(start..self.offset(), message));
        }
        Ok(slots)
    }

    fn letter(&mut self, help: &str) -> Parsed<char> {
        match *self.word().as_bytes() {
            [letter @ b'a'..=b'z'] => {
                self.take(1);
                Ok(char::from(letter))
            }
            _ => Err(self.fault("expected an index letter, from a to z", help)),
        }
    }

    /// A letter that the class has.
    fn slot(&mut self, slots: &str) -> Parsed<char> {
        let start = self.offset();
        let letter = self.letter(CONDITION)?;
        if !slots.contains(letter) {
            let fault = Fault::new(start..start + 1, format!("the class has no index `{letter}`"));
            return Err(fault.help(CLASS));
        }
        Ok(letter)
    }

    /// Reads `i>j`, or a chain such as `i>j>=k`.
    fn chain(&mut self, slots: &str, conditions: &mut BTreeSet<Condition>) -> Parsed<()> {
        let start = self.offset();
        let (mut left, mut relations) = (self.slot(slots)?, Vec::new());
        while let Some(&(_, relation, reversed)) = SIGNS.iter().find(|sign| self.eat(sign.0)) {
            let right = self.slot(slots)?;
            if left == right {
                let fault = Fault::new(start..self.offset(), "a letter is compared with itself");
                return Err(fault.help(CONDITION));
            }
            conditions.insert(match reversed || relation == Relation::Differs && left > right {
                true => Condition { left: right, relation, right: left },
                false => Condition { left, relation, right },
            });
            relations.push(relation);
            left = right;
        }
        if self.rest.starts_with('=') || relations.is_empty() {
            let help = format!("{CONDITION}; for equal indices repeat the letter: y[i,i]");
            return Err(self.fault("expected `>`, `>=`, `<`, `<=` or `!=`", &help));
        }
        if relations.len() > 1 && relations.contains(&Relation::Differs) {
            let message = "a chain with != leaves open whether its ends may be equal";
            let fault = Fault::new(start..self.offset(), message);
            return Err(fault.help("write each pair: i!=j, j!=k, i!=k"));
        }
        Ok(())
    }
}
