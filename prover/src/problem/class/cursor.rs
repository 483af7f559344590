//! Walks through the text of a declaration, by names, letters and numbers.

use crate::algebra::Index;
use crate::problem::source::{Fault, Parsed, Span};
use crate::problem::syntax::{is_digits, is_letter, is_space};

#[derive(Clone)]
pub struct Cursor<'a> {
    text: &'a str,
    /// What is left. It never begins with a space.
    pub rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text.trim_start_matches(is_layout) }
    }

    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    /// The place from `start` to the end of what has been read.
    pub fn since(&self, start: usize) -> Span {
        start..self.text[..self.offset()].trim_end_matches(is_layout).len().max(start)
    }

    pub fn follows_space(&self) -> bool {
        self.text[..self.offset()].ends_with(is_layout)
    }

    /// Passes so many bytes, and returns them.
    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start_matches(is_layout);
        taken
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|character| !test(character)).unwrap_or(self.rest.len()))
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest.starts_with(expected);
        if found {
            self.take(expected.len());
        }
        found
    }

    /// Passes the first of these that is ahead.
    pub fn eat_any(&mut self, choices: &[&str]) -> bool {
        choices.iter().any(|choice| self.eat(choice))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.word() == word && self.eat(word)
    }

    /// Passes `..`, `:` or `, ...,`.
    pub fn eat_dots(&mut self) -> bool {
        let mut ahead = self.clone();
        let has_comma = ahead.eat(",");
        let found = ahead.eat_any(&["...", "..", "…", "\\dots", "\\ldots"]) || !has_comma && ahead.eat(":");
        if found {
            *self = ahead;
            if has_comma {
                self.eat(",");
            }
        }
        found
    }

    /// Passes an opening bracket, and returns the one that closes it.
    pub fn open(&mut self) -> Option<&'static str> {
        let mut brackets = [("[", "]"), ("(", ")"), ("{", "}"), ("\\{", "\\}")].into_iter();
        brackets.find(|(opener, _)| self.eat(opener)).map(|(_, closer)| closer)
    }

    /// The letters, digits and underscores ahead.
    pub fn word(&self) -> &'a str {
        self.rest.split(|c: char| !is_letter(c) && !c.is_ascii_digit() && c != '_').next().unwrap_or_default()
    }

    /// A fault at the next word or character.
    pub fn fault(&self, message: &str, help: &str) -> Fault {
        let length = self.word().len().max(self.rest.chars().next().map_or(0, char::len_utf8));
        Fault::new(self.offset()..self.offset() + length, message).help(help)
    }

    pub fn letter(&mut self, help: &str) -> Parsed<char> {
        match *self.word().as_bytes() {
            [letter @ b'a'..=b'z'] => {
                self.take(1);
                Ok(char::from(letter))
            }
            _ => Err(self.fault("expected an index letter, from a to z", help)),
        }
    }

    pub fn at_number(&self) -> bool {
        is_digits(self.word())
    }

    pub fn number(&mut self) -> Parsed<Index> {
        if !self.at_number() {
            let help = "a range has two numbers, at least 0: r=1..3; a letter without a range takes all values from 1";
            return Err(self.fault("expected a whole number", help));
        }
        let (start, most) = (self.offset(), Index::MAX / 2);
        let number = self.take(self.word().len()).parse().ok().filter(|&number| number <= most);
        number.ok_or_else(|| Fault::limit(self.since(start), format!("an index is limited to {most}")))
    }
}

fn is_layout(character: char) -> bool {
    is_space(character) || character == '$'
}
