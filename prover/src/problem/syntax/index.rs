//! The indices after a name: numbers and letters, in brackets or as subscripts.

use super::Names;
use super::alphabet::{is_digits, levelled};
use super::clause::Linear;
use super::lexer::{Lexer, Token};
use super::parser::Parser;
use super::variable::{Brackets, Written};
use crate::problem::source::Parsed;

const HELP: &str = "an index is a whole number or a letter from a to z, with commas between them: y[2,1], y[i,j]";

/// The kind of indices that begin at the current token, if any do. Parentheses hold a factor,
/// unless they begin with a number alone or the name `lacks_indices`.
pub fn brackets_ahead(lexer: &Lexer, lacks_indices: bool) -> Option<Brackets> {
    match lexer.token {
        Token::Underscore | Token::Subscript => Some(Brackets::Subscript),
        Token::Open(']') => Some(Brackets::Square),
        Token::Open(')') if lacks_indices => Some(Brackets::Round),
        Token::Open(')') => {
            let first = lexer.next().ok()?;
            let ends = matches!(first.next().ok()?.token, Token::Comma | Token::Close(')'));
            (first.is_integer() && ends).then_some(Brackets::Round)
        }
        _ => None,
    }
}

impl<N: Names> Parser<'_, N> {
    /// Reads one group of indices, of a name that takes `arity` of them.
    pub fn indices(&mut self, written: &mut Written, arity: usize) -> Parsed<()> {
        while self.lexer.token == Token::Subscript {
            self.run_together(&levelled(self.lexer.written()), written);
            self.lexer.advance()?;
            if self.lexer.token != Token::Comma || self.lexer.is_separating_comma() {
                return Ok(());
            }
            self.lexer.advance()?;
        }
        let is_subscript = self.lexer.eat(Token::Underscore)?;
        if !matches!(self.lexer.token, Token::Open(_)) {
            return self.bare_subscript(written, arity);
        }
        // Macaulay2's TeX output has two pairs of brackets: y_{\left(2,1\right)}.
        let mut closers = Vec::new();
        while let Token::Open(closer) = self.lexer.token
            && closers.len() < 2
        {
            closers.push(closer);
            self.lexer.advance()?;
        }
        let rest = &self.lexer.text[self.lexer.span.start..];
        let run = &rest[..rest.find(|c: char| !is_index_character(c)).unwrap_or(rest.len())];
        // `x_{2k}` has one index, and `y_{2k}` two.
        if is_subscript && arity > 1 && run.len() == arity && rest[run.len()..].starts_with('}') {
            self.run_together(run, written);
            self.lexer.resume_at(self.lexer.span.start + run.len())?;
        } else {
            self.index_list(written)?;
        }
        for closer in closers.into_iter().rev() {
            self.lexer.require(Token::Close(closer), &format!("`,` or `{closer}`"), HELP)?;
        }
        Ok(())
    }

    /// Indices with commas between them.
    pub fn index_list(&mut self, written: &mut Written) -> Parsed<()> {
        loop {
            let first = self.lexer.written();
            let index = Linear::read(&mut self.lexer, "an index", HELP)?;
            if let Some(letter) = index.as_letter() {
                self.push_letter(letter, written);
            } else if is_digits(&self.lexer.text[index.span.clone()]) {
                written.indices.push(first.to_owned());
            } else {
                written.indices.push(index.known(&self.scope.letters)?.to_string());
                index.letters().for_each(|letter| self.note_letter(letter, written));
            }
            if !self.lexer.eat(Token::Comma)? {
                return Ok(());
            }
        }
    }

    /// The `12` of `x_12`, or the letters of `x_i`, `y_ij` and `y_i_j`, which a factor may follow at once.
    fn bare_subscript(&mut self, written: &mut Written, arity: usize) -> Parsed<()> {
        let text = self.lexer.written();
        let length = if self.lexer.is_integer() {
            text.len()
        } else if self.lexer.token == Token::Word && text.starts_with(is_index_character) {
            let wanted = arity.saturating_sub(written.indices.len()).max(1);
            text.chars().take(wanted).take_while(|&c| is_index_character(c)).count()
        } else {
            return Err(self.lexer.expected("an index").help(HELP));
        };
        self.run_together(&text[..length], written);
        self.lexer.resume_at(self.lexer.span.end - text.len() + length)
    }

    /// Digits alone stay together. Beside a letter, each character is an index.
    fn run_together(&self, run: &str, written: &mut Written) {
        if is_digits(run) {
            return written.indices.push(run.to_owned());
        }
        for character in run.chars() {
            match character {
                'a'..='z' => self.push_letter(character, written),
                _ => written.indices.push(character.to_string()),
            }
        }
    }

    fn push_letter(&self, letter: char, written: &mut Written) {
        let value = self.scope.letters.get(letter);
        written.indices.push(value.map_or(letter.to_string(), |value| value.to_string()));
        self.note_letter(letter, written);
    }

    fn note_letter(&self, letter: char, written: &mut Written) {
        if self.scope.summed.contains(letter) {
            written.is_summed = true;
        } else {
            written.letters.push(letter);
        }
    }
}

fn is_index_character(character: char) -> bool {
    character.is_ascii_lowercase() || character.is_ascii_digit()
}
