//! Walks through the tokens of a polynomial, passing over space and layout.

use super::series::Series;
use super::token::{command, token};
use crate::problem::source::{Fault, Parsed, Span, shortened};

/// LaTeX commands that only set space or the size of a bracket.
const LAYOUT: [&str; 20] = [
    "limits",
    ",",
    ";",
    ":",
    "!",
    " ",
    "quad",
    "qquad",
    "left",
    "right",
    "big",
    "bigl",
    "bigr",
    "Big",
    "Bigl",
    "Bigr",
    "bigg",
    "biggl",
    "biggr",
    "displaystyle",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token {
    /// Digits with at most one decimal point, and perhaps a power of ten.
    Number,
    /// A letter, then letters, digits and underscores, the last of which is no underscore.
    Word,
    Superscript,
    Subscript,
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Underscore,
    Comma,
    Semicolon,
    /// An opening bracket, with the bracket that closes it.
    Open(char),
    Close(char),
    /// LaTeX's `\frac`.
    Fraction,
    /// LaTeX's `\sum` or `\prod`.
    Series(Series),
    Sign(Sign),
    /// So many primes.
    Prime(usize),
    /// What stands between the ends of a range: `..` or `, ...,`.
    Dots,
    Point,
    Colon,
    /// `:=`
    Define,
    Bar,
    End,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Equal,
    Differs,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Sign {
    pub fn holds(self, left: i32, right: i32) -> bool {
        match self {
            Self::Equal => left == right,
            Self::Differs => left != right,
            Self::Less => left < right,
            Self::AtMost => left <= right,
            Self::Greater => left > right,
            Self::AtLeast => left >= right,
        }
    }
}

/// A text and its current token. A copy is a place to come back to.
#[derive(Clone)]
pub struct Lexer<'a> {
    pub text: &'a str,
    pub token: Token,
    pub span: Span,
    /// Where the token before this one ends.
    pub previous_end: usize,
    /// Whether a line ends between the two.
    pub after_break: bool,
}

pub fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

impl<'a> Lexer<'a> {
    /// The first token in a part of a text. Places count from the start of the whole.
    pub fn within(text: &'a str, span: Span) -> Parsed<Self> {
        let text = &text[..span.end];
        let mut lexer = Self { text, token: Token::End, span: 0..0, previous_end: 0, after_break: false };
        lexer.resume_at(span.start)?;
        Ok(lexer)
    }

    /// Goes on as if the current token ended at this offset.
    pub fn resume_at(&mut self, offset: usize) -> Parsed<()> {
        self.span.end = offset;
        self.advance()
    }

    /// The place of the token after this one.
    pub fn next(&self) -> Parsed<Self> {
        let mut next = self.clone();
        next.advance().map(|()| next)
    }

    /// The text of the current token.
    pub fn written(&self) -> &'a str {
        self.text[self.span.clone()].trim_start_matches('\\')
    }

    /// The current token, if it is one letter from `a` to `z`.
    pub fn letter(&self) -> Option<char> {
        match *self.written().as_bytes() {
            [letter @ b'a'..=b'z'] if self.token == Token::Word => Some(char::from(letter)),
            _ => None,
        }
    }

    pub fn touches_previous(&self) -> bool {
        self.previous_end == self.span.start
    }

    pub fn begins_factor(&self) -> bool {
        matches!(self.token, Token::Number | Token::Word | Token::Fraction | Token::Series(_) | Token::Open(')' | '}'))
    }

    /// Whether this is a comma, other than that of `y₂,₁`.
    pub fn is_separating_comma(&self) -> bool {
        self.token == Token::Comma && !self.next().is_ok_and(|next| next.token == Token::Subscript)
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.token == Token::Word && self.written() == word
    }

    /// Whether the current token is digits alone.
    pub fn is_integer(&self) -> bool {
        self.token == Token::Number && self.written().bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Passes the current token if it is this one.
    pub fn eat(&mut self, token: Token) -> Parsed<bool> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// Passes the current token, which must be this one.
    pub fn require(&mut self, token: Token, what: &str, help: &str) -> Parsed<()> {
        if self.eat(token)? { Ok(()) } else { Err(self.expected(what).help(help)) }
    }

    /// Passes one token, or a bracket with all that it holds.
    pub fn skip_group(&mut self) -> Parsed<()> {
        let mut depth = 0usize;
        loop {
            match self.token {
                Token::Open(_) => depth += 1,
                Token::Close(_) => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.advance()?;
            if depth == 0 || self.token == Token::End {
                return Ok(());
            }
        }
    }

    /// The fault of finding the current token where something else belongs.
    pub fn expected(&self, what: &str) -> Fault {
        let found = match self.token {
            Token::End => "the end of the text".to_owned(),
            _ => format!("`{}`", shortened(&self.text[self.span.clone()])),
        };
        Fault::new(self.span.clone(), format!("expected {what}, found {found}"))
    }

    pub fn advance(&mut self) -> Parsed<()> {
        self.previous_end = self.span.end;
        let rest = self.skip_layout();
        let start = self.text.len() - rest.len();
        let (token, length) = match rest.chars().next() {
            Some(first) => token(first, rest, start)?,
            None => (Token::End, 0),
        };
        (self.token, self.span) = (token, start..start + length);
        Ok(())
    }

    /// The text from the next token on.
    fn skip_layout(&mut self) -> &'a str {
        let mut rest = &self.text[self.span.end..];
        self.after_break = false;
        while let Some(first) = rest.chars().next() {
            let command = command(rest);
            let breaks = matches!(first, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
            self.after_break |= breaks || command == Some("\\");
            // LaTeX aligns the lines of a long formula at `&`.
            let aligns = first == '&' && (self.after_break || rest.starts_with("&="));
            match command {
                Some(name) if name == "\\" || LAYOUT.contains(&name) => {
                    rest = &rest[1 + name.len()..];
                }
                _ if is_space(first) || first == '$' || aligns => {
                    rest = &rest[first.len_utf8()..];
                }
                _ => break,
            }
        }
        rest
    }
}
