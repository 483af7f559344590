//! The ways to write a name and its indices: `y[2,1]`, `y_(2,1)`, `y_{21}`, `y(2)(1)`, `y_2_1`.

use super::lexer::{Lexer, Token};
use super::parser::Parser;
use super::{Expr, ExprKind, Names};
use crate::problem::limits::MAX_NAME;
use crate::problem::source::{Fault, Parsed, Span, shortened};
use itertools::Itertools;

/// What sets the indices apart from the name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Brackets {
    Square,
    /// These could also hold a factor.
    Round,
    /// After an underscore, or lowered. Only here may indices run together, as in `y_{21}`.
    Subscript,
}

/// A variable as it is written, before anything is known about its name.
#[derive(Debug)]
pub struct Written<'a> {
    /// It includes indices that need no brackets, as in `y_2_1`.
    pub word: &'a str,
    /// The digits of each index after the word.
    pub indices: Vec<String>,
    pub brackets: Option<Brackets>,
    /// Whether the word was cut from a longer one, as `y` is from `x_1y`.
    pub glued: bool,
    pub span: Span,
}

impl Written<'_> {
    /// The word and the indices, joined by underscores.
    pub fn flattened(&self) -> String {
        std::iter::once(self.word).chain(self.indices.iter().map(String::as_str)).join("_")
    }
}

/// Refuses what cannot be declared as a name.
pub fn check_name(name: &str, span: Span) -> Parsed<()> {
    let shown = shortened(name);
    let (message, help) = if !name.starts_with(|c: char| c.is_ascii_alphabetic())
        || !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    {
        let help = "a name is an ASCII letter, then letters, digits and underscores";
        (format!("`{shown}` is not a name"), help)
    } else if name.len() > MAX_NAME {
        (format!("`{shown}` has more than {MAX_NAME} characters"), "choose a shorter name")
    } else if name.ends_with('_') {
        (format!("`{shown}` ends in an underscore, which would begin an index"), "remove it")
    } else if matches!(name, "det" | "minors") {
        (format!("`{name}` is the name of a function"), "choose another name")
    } else {
        return Ok(());
    };
    Err(Fault::new(span, message).help(help))
}

impl<N: Names> Parser<'_, N> {
    pub fn variable(&mut self) -> Parsed<Expr<N::Variable>> {
        let (start, mut word) = (self.lexer.span.start, self.lexer.written());
        let before = self.lexer.text[..start].trim_end_matches(|c: char| c.is_ascii_digit());
        let glued = before.ends_with('_');
        if let Some(end) = end_of_first_factor(word)
            && !self.names.is_one_variable(word)
        {
            word = &word[..end];
            self.lexer.span.end = start + end;
        }
        self.lexer.advance()?;
        let exponent = self.exponent_before_subscript()?;
        let mut written = Written { word, indices: vec![], brackets: None, glued, span: 0..0 };
        while let Some(brackets) = brackets_ahead(&self.lexer) {
            let group = self.lexer.span.start;
            read_indices(&mut self.lexer, &mut written.indices)?;
            if written.brackets.replace(brackets).is_some_and(|earlier| earlier != brackets) {
                let message = "this could be another index or a factor";
                let fault = Fault::new(group..self.lexer.previous_end, message);
                return Err(fault.help("write all indices together, y[2,1], and * before a factor"));
            }
        }
        written.span = start..self.lexer.previous_end;
        self.variables += 1;
        let variable = ExprKind::Variable(self.names.resolve(&written)?);
        let variable = self.node(start, variable);
        Ok(match exponent {
            Some(exponent) => self.node(start, ExprKind::Power(Box::new(variable), exponent)),
            None => variable,
        })
    }

    /// Reads the exponent of LaTeX's `x^2_1` or `x^{2}_{1}`, and no other.
    fn exponent_before_subscript(&mut self) -> Parsed<Option<u32>> {
        if !self.at_exponent() {
            return Ok(None);
        }
        let mut ahead = self.lexer.clone();
        if !ahead.eat(Token::Superscript)? {
            for token in [Token::Caret, Token::Open('}'), Token::Number, Token::Close('}')] {
                ahead.eat(token)?;
            }
        }
        if brackets_ahead(&ahead) == Some(Brackets::Subscript) { self.exponent() } else { Ok(None) }
    }
}

/// Where a letter first follows an underscore and digits, as `y` does in `x_1y_2`.
fn end_of_first_factor(word: &str) -> Option<usize> {
    word.match_indices('_').find_map(|(underscore, _)| {
        let rest = word[underscore + 1..].trim_start_matches(|c: char| c.is_ascii_digit());
        let end = word.len() - rest.len();
        (end > underscore + 1 && rest.starts_with(|c: char| c.is_ascii_alphabetic())).then_some(end)
    })
}

/// The kind of indices that begin at the current token, if any do.
fn brackets_ahead(lexer: &Lexer) -> Option<Brackets> {
    match lexer.token {
        Token::Underscore | Token::Subscript => Some(Brackets::Subscript),
        Token::Open(']') => Some(Brackets::Square),
        Token::Open(')') => {
            let mut ahead = lexer.clone();
            ahead.advance().ok()?;
            let is_index = ahead.is_integer();
            ahead.advance().ok()?;
            let ends = matches!(ahead.token, Token::Comma | Token::Close(')'));
            (is_index && ends).then_some(Brackets::Round)
        }
        _ => None,
    }
}

/// Reads one group of indices.
fn read_indices(lexer: &mut Lexer, indices: &mut Vec<String>) -> Parsed<()> {
    const HELP: &str = "indices are whole numbers from 1, with commas between them: y[2,1]";
    while lexer.token == Token::Subscript {
        indices.push(lexer.digits());
        lexer.advance()?;
        let mut ahead = lexer.clone();
        if !(ahead.eat(Token::Comma)? && ahead.token == Token::Subscript) {
            return Ok(());
        }
        *lexer = ahead;
    }
    lexer.eat(Token::Underscore)?;
    // Macaulay2's TeX output has two pairs of brackets: y_{\left(2,1\right)}.
    let mut closers = Vec::new();
    while let Token::Open(closer) = lexer.token
        && closers.len() < 2
    {
        closers.push(closer);
        lexer.advance()?;
    }
    loop {
        if !lexer.is_integer() {
            return Err(lexer.expected("an index").help(HELP));
        }
        indices.push(lexer.digits());
        lexer.advance()?;
        if closers.is_empty() || !lexer.eat(Token::Comma)? {
            break;
        }
    }
    for closer in closers.into_iter().rev() {
        if !lexer.eat(Token::Close(closer))? {
            return Err(lexer.expected(&format!("`,` or `{closer}`")).help(HELP));
        }
    }
    Ok(())
}
