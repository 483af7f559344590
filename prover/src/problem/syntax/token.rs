//! The token that a text begins with, in its plain, Unicode and LaTeX spellings.

use super::alphabet::{is_greek, is_letter, is_lowered, primes};
use super::lexer::{Sign, Token, is_space};
use super::series::Series;
use crate::problem::limits::MAX_WORD;
use crate::problem::source::{Fault, Parsed, is_unprintable, shortened};

pub const ROOTS: &str = "number fields are not supported: for a root of 2, declare a variable r and add r^2 - 2";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// Tokens of several characters. Each precedes its prefixes.
const COMPOUNDS: [(&str, Token); 12] = [
    ("**", Token::Caret),
    ("//", Token::Slash),
    ("=!=", Token::Sign(Sign::Differs)),
    ("==", Token::Sign(Sign::Equal)),
    ("!=", Token::Sign(Sign::Differs)),
    ("<>", Token::Sign(Sign::Differs)),
    ("<=", Token::Sign(Sign::AtMost)),
    (">=", Token::Sign(Sign::AtLeast)),
    (":=", Token::Define),
    ("&&", Token::Comma),
    ("^{\\prime}", Token::Prime(1)),
    ("^\\prime", Token::Prime(1)),
];

/// The length of the beginning of the text whose characters all pass the test.
fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|character| !test(character)).unwrap_or(text.len())
}

/// The name of the LaTeX command that the text begins with.
pub fn command(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let first = rest.chars().next().map_or(0, char::len_utf8);
    Some(&rest[..run(rest, |c| c.is_ascii_alphabetic()).max(first)])
}

/// The token that `rest` begins with, and its length. `start` is the offset of `rest`.
pub fn token(first: char, rest: &str, start: usize) -> Parsed<(Token, usize)> {
    if !first.is_ascii_alphanumeric() {
        if let Some((written, token)) = COMPOUNDS.iter().find(|compound| rest.starts_with(compound.0)) {
            return Ok((*token, written.len()));
        }
        if let Some(length) = dots(rest) {
            return Ok((Token::Dots, length));
        }
    }
    let token = match first {
        '0'..='9' => return number(rest, start),
        '.' if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => return number(rest, start),
        _ if is_letter(first) => return word(rest, start),
        '\\' => return latex(command(rest).unwrap_or_default(), start),
        '+' => Token::Plus,
        '-' | '−' | '\u{2010}'..='\u{2014}' | '﹣' | '－' => Token::Minus,
        '*' | '×' | '·' | '⋅' | '∙' | '∗' => Token::Times,
        '/' | '÷' | '∕' | '⁄' => Token::Slash,
        '^' | 'ˆ' => Token::Caret,
        '_' => Token::Underscore,
        ',' => Token::Comma,
        ';' => Token::Semicolon,
        '=' | '∈' | '＝' | '⩵' => Token::Sign(Sign::Equal),
        '≠' => Token::Sign(Sign::Differs),
        '<' | '⟨' | '〈' => Token::Sign(Sign::Less),
        '>' | '⟩' | '〉' => Token::Sign(Sign::Greater),
        '≤' | '⩽' => Token::Sign(Sign::AtMost),
        '≥' | '⩾' => Token::Sign(Sign::AtLeast),
        '.' => Token::Point,
        ':' => Token::Colon,
        '|' => Token::Bar,
        '∑' => Token::Series(Series::Sum),
        '∏' => Token::Series(Series::Product),
        _ if primes(first) > 0 => Token::Prime(primes(first)),
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(first),
        _ if SUPERSCRIPTS.contains(first) => {
            return Ok((Token::Superscript, run(rest, |c| SUPERSCRIPTS.contains(c))));
        }
        _ if is_lowered(first) => return Ok((Token::Subscript, run(rest, is_lowered))),
        _ => return Err(stray(first, start)),
    };
    Ok((token, first.len_utf8()))
}

/// The length of the `..`, `...`, `…` or `\dots` that the text begins with, with the commas around it.
fn dots(text: &str) -> Option<usize> {
    let rest = text.strip_prefix(',').map_or(text, |rest| rest.trim_start_matches(is_space));
    let after = ["...", "..", "…", "\\dots", "\\ldots", "\\cdots"].iter().find_map(|dots| rest.strip_prefix(dots))?;
    let closing_comma = after.trim_start_matches(is_space).strip_prefix(',').filter(|_| text.starts_with(','));
    Some(text.len() - closing_comma.unwrap_or(after).len())
}

fn number(rest: &str, start: usize) -> Parsed<(Token, usize)> {
    let length = run(rest, |c| c.is_ascii_digit() || c == '.');
    let length = rest[..length].find("..").unwrap_or(length);
    if rest[..length].matches('.').count() > 1 {
        let fault = Fault::new(start..start + length, "this number has more than one point");
        return Err(fault.help("write its digits without separators, as in 1234567.5"));
    }
    // Mathematica writes `*^` for `e`.
    let power = ["e", "E", "*^"].iter().find_map(|mark| rest[length..].strip_prefix(mark)).unwrap_or_default();
    let unsigned = power.strip_prefix(['+', '-', '−']).unwrap_or(power);
    match run(unsigned, |c| c.is_ascii_digit()) {
        0 => Ok((Token::Number, length)),
        digits => Ok((Token::Number, rest.len() - unsigned.len() + digits)),
    }
}

fn word(rest: &str, start: usize) -> Parsed<(Token, usize)> {
    let length = run(rest, |c| is_letter(c) || c.is_ascii_digit() || c == '_');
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
        "det" | "ell" => Token::Word,
        _ if is_greek(name) => Token::Word,
        "sum" => Token::Series(Series::Sum),
        "prod" => Token::Series(Series::Product),
        "in" => Token::Sign(Sign::Equal),
        "ne" | "neq" => Token::Sign(Sign::Differs),
        "le" | "leq" => Token::Sign(Sign::AtMost),
        "ge" | "geq" => Token::Sign(Sign::AtLeast),
        "langle" => Token::Sign(Sign::Less),
        "rangle" => Token::Sign(Sign::Greater),
        "{" => Token::Open('}'),
        "}" => Token::Close('}'),
        _ => {
            let help = match name {
                "begin" => "write a determinant as det([[a, b], [c, d]])",
                "sqrt" => ROOTS,
                _ => "write names without a backslash; Greek letters, \\cdot, \\frac, \\sum and \\prod are understood",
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
        '√' => ROOTS,
        '⁻' => "write a negative exponent as x^-1",
        _ if is_unprintable(character) => "delete this invisible character",
        _ if character.is_alphanumeric() => "write names in Latin or Greek letters, and numbers in the digits 0 to 9",
        _ => "a polynomial is made of numbers, variables, + - * / ^, parentheses and det",
    };
    let shown = match character {
        '!'..='~' => format!("`{character}`"),
        _ => format!("`{character}` (U+{:04X})", u32::from(character)),
    };
    let span = start..start + character.len_utf8();
    Fault::new(span, format!("{shown} cannot stand in a polynomial")).help(help)
}
