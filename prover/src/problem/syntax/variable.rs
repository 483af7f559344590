//! The ways to write a name and its indices: `y[2,1]`, `y_(2,1)`, `y_{21}`, `y(2)(1)`, `y_2_1`.

use super::alphabet::{ascii, primed};
use super::index::brackets_ahead;
use super::lexer::Token;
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
#[derive(Debug, Default)]
pub struct Written<'a> {
    /// The word as the text has it.
    pub spelling: &'a str,
    /// The word in ASCII, with its primes. It includes digits that need no brackets, as in `y_2_1`.
    pub word: String,
    /// Each index after the word: a number, or a letter that has no value.
    pub indices: Vec<String>,
    /// The letters in the indices, with or without a value, other than those of a sum or product.
    pub letters: String,
    /// Whether an index depends on the letter of a sum or product.
    pub is_summed: bool,
    pub brackets: Option<Brackets>,
    /// Whether the word was cut from a longer one, as `y` is from `x_1y`.
    pub glued: bool,
    pub span: Span,
}

impl Written<'_> {
    /// The word and the indices, joined by underscores.
    pub fn flattened(&self) -> String {
        std::iter::once(&self.word).chain(&self.indices).join("_")
    }

    /// The first index that is a letter without a value.
    pub fn free_letter(&self) -> Option<char> {
        self.indices.iter().filter_map(|index| index.chars().next()).find(char::is_ascii_lowercase)
    }
}

/// Refuses what cannot be declared as a name.
pub fn check_name(name: &str, span: Span) -> Parsed<()> {
    let shown = shortened(name);
    let (message, help) = if !name.starts_with(|c: char| c.is_ascii_alphabetic())
        || !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    {
        let help = "a name is a Latin or Greek letter, then letters, digits and underscores";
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

/// The fault of two spellings that have one ASCII name.
pub fn collision(spelling: &str, other: &str, name: &str, span: Span) -> Fault {
    let (spelling, other) = (shortened(spelling), shortened(other));
    Fault::new(span, format!("`{spelling}` and `{other}` would both be called `{name}`"))
        .help("a certificate has ASCII names only: rename one of the two")
}

impl<'a, N: Names> Parser<'a, N> {
    pub fn variable(&mut self) -> Parsed<Expr<N::Variable>> {
        let start = self.lexer.span.start;
        let (mut written, exponent) = match self.lexer.is_word("Subscript") && self.at_subscript_call()? {
            true => (self.subscript_call()?, None),
            false => self.name_and_indices()?,
        };
        written.span = start..self.lexer.previous_end;
        self.variables += 1;
        let variable = ExprKind::Variable(self.names.resolve(&written)?);
        let variable = self.node(start, variable);
        match exponent {
            Some(exponent) => self.raised(start, variable, exponent, true),
            None => Ok(variable),
        }
    }

    /// Also returns the exponent, if it stands between the two.
    fn name_and_indices(&mut self) -> Parsed<(Written<'a>, Option<i32>)> {
        let (start, whole) = (self.lexer.span.start, self.lexer.written());
        let glued = self.lexer.text[..start].trim_end_matches(|c: char| c.is_ascii_digit()).ends_with('_');
        let spelling = self.first_name(whole);
        self.lexer.resume_at(self.lexer.span.end - whole.len() + spelling.len())?;
        let (name, mut primes) = (ascii(spelling), self.primes()?);
        let arity = self.names.arity(&primed(&name, primes)).unwrap_or(0);
        let exponent = self.exponent_before_subscript()?;
        let mut written = Written { spelling, glued, ..Written::default() };
        while let Some(brackets) = brackets_ahead(&self.lexer, written.indices.len() < arity) {
            let group = self.lexer.span.start;
            self.indices(&mut written, arity)?;
            if written.brackets.replace(brackets).is_some_and(|earlier| earlier != brackets) {
                let message = "this could be another index or a factor";
                let fault = Fault::new(group..self.lexer.previous_end, message);
                return Err(fault.help("write all indices together, y[2,1], and * before a factor"));
            }
        }
        primes += self.primes()?;
        written.word = primed(&name, primes);
        Ok((written, exponent))
    }

    pub fn primes(&mut self) -> Parsed<usize> {
        let mut primes = 0;
        while let Token::Prime(count) = self.lexer.token {
            primes += count;
            self.lexer.advance()?;
        }
        Ok(primes)
    }

    /// The name that a word begins with: `x_1` of `x_1y`, `α` of `αx`, and `x` of `x_i`.
    fn first_name<'w>(&self, mut word: &'w str) -> &'w str {
        let is_one = |word: &str| self.names.is_one_variable(&ascii(word));
        for end_of_name in [end_of_first_factor, end_of_first_script] {
            if let Some(end) = end_of_name(word).filter(|_| !is_one(word)) {
                word = &word[..end];
            }
        }
        let lettered = word.rmatch_indices('_').map(|(at, _)| word.split_at(at)).find(|(stem, subscript)| {
            let Some(letter) = subscript[1..].chars().next().filter(char::is_ascii_lowercase) else { return false };
            let is_family = |primes| self.names.arity(&primed(&ascii(stem), primes)).is_some_and(|arity| arity > 0);
            let has_value = self.scope.letters.get(letter).is_some() && !stem.contains('_');
            is_family(0) || is_family(1) || has_value
        });
        lettered.filter(|_| !is_one(word)).map_or(word, |(stem, _)| stem)
    }

    fn at_subscript_call(&self) -> Parsed<bool> {
        let bracket = self.lexer.next()?;
        Ok(bracket.token == Token::Open(']') && bracket.next()?.token == Token::Word)
    }

    /// Mathematica's `Subscript[y, 2, 1]`.
    fn subscript_call(&mut self) -> Parsed<Written<'a>> {
        self.lexer.advance()?;
        self.bracketed(|parser| {
            let (spelling, brackets) = (parser.lexer.written(), Some(Brackets::Square));
            let mut written = Written { spelling, word: ascii(spelling).into(), brackets, ..Written::default() };
            parser.lexer.advance()?;
            parser.lexer.require(Token::Comma, "`,`", "write a name and its indices: Subscript[y, 2, 1]")?;
            parser.index_list(&mut written).map(|()| written)
        })
    }

    /// Reads the exponent of LaTeX's `x^2_1` or `x^{2}_{1}`, and no other.
    fn exponent_before_subscript(&mut self) -> Parsed<Option<i32>> {
        if !self.at_exponent() {
            return Ok(None);
        }
        let mut ahead = self.lexer.clone();
        if !ahead.eat(Token::Superscript)? {
            for token in [Token::Caret, Token::Open('}'), Token::Number, Token::Close('}')] {
                ahead.eat(token)?;
            }
        }
        if brackets_ahead(&ahead, false) == Some(Brackets::Subscript) { self.exponent() } else { Ok(None) }
    }
}

/// Where a letter beyond ASCII first meets another letter, as in `αx` or `xα`.
fn end_of_first_script(word: &str) -> Option<usize> {
    let is_ascii = word.starts_with(|c: char| c.is_ascii());
    let mut letters = word.char_indices().skip(1).filter(|(_, c)| c.is_alphabetic());
    let (end, _) = letters.find(|(_, letter)| !is_ascii || !letter.is_ascii())?;
    Some(word[..end].trim_end_matches('_').len())
}

/// Where a letter first follows an underscore and digits, as `y` does in `x_1y_2`.
fn end_of_first_factor(word: &str) -> Option<usize> {
    word.match_indices('_').find_map(|(underscore, _)| {
        let rest = word[underscore + 1..].trim_start_matches(|c: char| c.is_ascii_digit());
        let end = word.len() - rest.len();
        (end > underscore + 1 && rest.starts_with(|c: char| c.is_ascii_alphabetic())).then_some(end)
    })
}
