//! Cuts a polynomial into tokens, giving the Unicode and LaTeX spellings their plain meaning.

use crate::problem::limits::MAX_WORD;
use crate::problem::source::{Fault, Parsed, Span, is_unprintable, shortened};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
/// LaTeX commands that only set space or the size of a bracket.
const LAYOUT: [&str; 19] = [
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
    /// Digits with at most one decimal point.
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
    End,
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
    pub fn new(text: &'a str) -> Parsed<Self> {
        let mut lexer = Self { text, token: Token::End, span: 0..0, previous_end: 0, after_break: false };
        let formula = text.trim_matches(is_space);
        if formula.starts_with('$') && formula.ends_with('$') {
            lexer.text = text.trim_end_matches(is_space).trim_end_matches('$');
            let inside = lexer.text.trim_start_matches(is_space).trim_start_matches('$');
            lexer.span.end = lexer.text.len() - inside.len();
        }
        lexer.advance()?;
        Ok(lexer)
    }

    /// The text of the current token.
    pub fn written(&self) -> &'a str {
        self.text[self.span.clone()].trim_start_matches('\\')
    }

    /// The current token with raised or lowered digits made plain.
    pub fn digits(&self) -> String {
        let plain = |c| {
            let place = SUPERSCRIPTS.chars().chain(SUBSCRIPTS.chars()).position(|d| d == c);
            place.map_or(c, |place| char::from(b'0' + (place % 10) as u8))
        };
        self.written().chars().map(plain).collect()
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.token == Token::Word && self.written() == word
    }

    /// Whether the current token is a number without a decimal point.
    pub fn is_integer(&self) -> bool {
        self.token == Token::Number && !self.written().contains('.')
    }

    /// Passes the current token if it is this one.
    pub fn eat(&mut self, token: Token) -> Parsed<bool> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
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
            match command {
                Some(name) if name == "\\" || LAYOUT.contains(&name) => {
                    rest = &rest[1 + name.len()..];
                }
                // LaTeX aligns the lines of a long formula at `&`.
                _ if is_space(first) || first == '&' && self.after_break => {
                    rest = &rest[first.len_utf8()..];
                }
                _ => break,
            }
        }
        rest
    }
}

/// The length of the beginning of the text whose characters all pass the test.
fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|character| !test(character)).unwrap_or(text.len())
}

/// The name of the LaTeX command that the text begins with.
fn command(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let first = rest.chars().next().map_or(0, char::len_utf8);
    Some(&rest[..run(rest, |c| c.is_ascii_alphabetic()).max(first)])
}

/// The token that `rest` begins with, and its length. `start` is the offset of `rest`.
fn token(first: char, rest: &str, start: usize) -> Parsed<(Token, usize)> {
    let token = match first {
        '0'..='9' => return number(rest, start),
        '.' if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => return number(rest, start),
        'a'..='z' | 'A'..='Z' => return word(rest, start),
        '\\' => return latex(command(rest).unwrap_or_default(), start),
        '*' if rest.starts_with("**") => return Ok((Token::Caret, 2)),
        '+' => Token::Plus,
        '-' | '−' | '\u{2010}'..='\u{2014}' | '﹣' | '－' => Token::Minus,
        '*' | '×' | '·' | '⋅' | '∙' | '∗' => Token::Times,
        '/' | '÷' | '∕' | '⁄' => Token::Slash,
        '^' | 'ˆ' => Token::Caret,
        '_' => Token::Underscore,
        ',' => Token::Comma,
        ';' => Token::Semicolon,
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(first),
        _ if SUPERSCRIPTS.contains(first) => {
            return Ok((Token::Superscript, run(rest, |c| SUPERSCRIPTS.contains(c))));
        }
        _ if SUBSCRIPTS.contains(first) => {
            return Ok((Token::Subscript, run(rest, |c| SUBSCRIPTS.contains(c))));
        }
        _ => return Err(stray(first, start)),
    };
    Ok((token, first.len_utf8()))
}

fn number(rest: &str, start: usize) -> Parsed<(Token, usize)> {
    let length = run(rest, |c| c.is_ascii_digit() || c == '.');
    let written = &rest[..length];
    if written.matches('.').count() > 1 {
        let fault = Fault::new(start..start + length, "this number has more than one point");
        return Err(fault.help("write its digits without separators, as in 1234567.5"));
    }
    if let Some(signed) = rest[length..].strip_prefix(['e', 'E']) {
        let unsigned = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
        let digits = run(unsigned, |c| c.is_ascii_digit());
        if digits > 0 {
            let end = rest.len() - unsigned.len() + digits;
            let operator = if signed.starts_with(['-', '−']) { '/' } else { '*' };
            let (number, tail) = (shortened(written), shortened(&rest[length..end]));
            let exponent = shortened(&unsigned[..digits]);
            let message = format!("`{number}{tail}` could be a power of ten or a product");
            let help = format!("write {number}{operator}10^{exponent}, or {number}*{tail}");
            return Err(Fault::new(start..start + end, message).help(help));
        }
    }
    Ok((Token::Number, length))
}

fn word(rest: &str, start: usize) -> Parsed<(Token, usize)> {
    let length = run(rest, |c| c.is_ascii_alphanumeric() || c == '_');
    if length > MAX_WORD {
        let message = format!("this word is over the limit of {MAX_WORD} characters");
        return Err(Fault::limit(start..start + length, message).help("write * between factors"));
    }
    Ok((Token::Word, rest[..length].trim_end_matches('_').len()))
}

fn latex(name: &str, start: usize) -> Parsed<(Token, usize)> {
    let token = match name {
        "cdot" | "times" | "ast" => Token::Times,
        "frac" | "tfrac" | "dfrac" => Token::Fraction,
        "det" => Token::Word,
        _ => {
            let help = match name {
                "begin" => "write a determinant as det([[a, b], [c, d]])",
                "sum" | "prod" | "dots" | "cdots" | "ldots" => "write out every term",
                _ => "write names without a backslash; \\cdot, \\times and \\frac are understood",
            };
            let message = format!("the LaTeX command `\\{}` is not understood", shortened(name));
            return Err(Fault::new(start..start + 1 + name.len(), message).help(help));
        }
    };
    Ok((token, 1 + name.len()))
}

/// The fault of a character that begins no token.
fn stray(character: char, start: usize) -> Fault {
    let help = match character {
        '=' => "write only the polynomial: for the equation a = b, that is a - (b)",
        '.' => "write * for a product, and write out every term",
        '⁻' => "an exponent is a whole number, at least 0",
        _ if is_unprintable(character) => "delete this invisible character",
        _ if character.is_alphanumeric() => "write names and numbers in ASCII letters and digits",
        _ => "a polynomial is made of numbers, variables, + - * / ^, parentheses and det",
    };
    let shown = match character {
        '!'..='~' => format!("`{character}`"),
        _ => format!("`{character}` (U+{:04X})", u32::from(character)),
    };
    let span = start..start + character.len_utf8();
    Fault::new(span, format!("{shown} cannot stand in a polynomial")).help(help)
}
