//! Typesets a formula, written as in a problem file, in LaTeX or MathML so that it can break
//! across lines. Beyond that syntax, `#3` is the third element of the basis.

use super::letters::PRIME;
use super::matrix::Determinant;
use itertools::Itertools;

#[rustfmt::skip]
pub const GREEK: [(&str, char); 33] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'),
    ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'),
    ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'),
    ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'),
    ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

/// A long number may break after this many digits.
const DIGITS: usize = 10;

/// In MathML, a long product may break after about this many characters of the source.
const RUN: usize = 36;

#[derive(Clone, Copy, PartialEq)]
enum Base<'a> {
    Number(&'a str),
    Name(&'a str),
    Bold(char),
    /// A product that needs no dot.
    Times,
    Sign(char),
    /// The source of a determinant.
    Determinant(&'a str),
}

struct Atom<'a> {
    base: Base<'a>,
    below: &'a str,
    above: &'a str,
}

/// Removes the longest prefix of such characters from the text, and returns it.
fn take<'a>(text: &mut &'a str, belongs: impl Fn(char) -> bool) -> &'a str {
    let (taken, rest) = text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()));
    *text = rest;
    taken
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn atoms(formula: &str) -> Vec<Atom<'_>> {
    let (mut rest, mut atoms) = (formula.trim(), Vec::<Atom>::new());
    while let Some(first) = rest.chars().next() {
        let mut below = "";
        let start = rest;
        let base = if Determinant::take(&mut rest).is_some() {
            Base::Determinant(&start[..start.len() - rest.len()])
        } else if first.is_ascii_digit() {
            Base::Number(take(&mut rest, |c| c.is_ascii_digit()))
        } else if is_word(first) {
            Base::Name(take(&mut rest, |c| is_word(c) || c == PRIME))
        } else {
            rest = &rest[first.len_utf8()..];
            let divides = atoms.iter().nth_back(1).is_some_and(|a| a.base == Base::Sign('/'));
            match first {
                '#' => {
                    below = take(&mut rest, is_word);
                    Base::Bold('b')
                }
                'ℚ' => Base::Bold('Q'),
                '𝔽' => Base::Bold('F'),
                '*' if divides || rest.trim().starts_with(|c: char| !is_factor(c)) => Base::Sign('·'),
                '*' => Base::Times,
                sign => Base::Sign(sign),
            }
        };
        if let Base::Name(_) | Base::Bold(_) = base
            && let Some((indices, after)) = rest.strip_prefix('[').and_then(|r| r.split_once(']'))
            && indices.chars().all(|c| c.is_ascii_alphanumeric() || ",;()".contains(c))
        {
            (below, rest) = (indices, after);
        }
        let mut above = "";
        if let Some(after) = rest.strip_prefix('^') {
            let digits = after.strip_prefix('-').unwrap_or(after);
            let length = after.len() - digits.trim_start_matches(is_word).len();
            (above, rest) = after.split_at(length);
        }
        atoms.push(Atom { base, below, above });
        rest = rest.trim_start();
    }
    atoms
}

/// Whether a factor that starts so can follow another without a dot.
fn is_factor(first: char) -> bool {
    first.is_alphabetic() || "_(#".contains(first)
}

/// Writes `a1` as `a[1]`, for a formula whose variables have no indices to confuse it with.
pub fn with_subscripts(formula: &str) -> String {
    let pieces = formula.chars().chunk_by(|&c| is_word(c));
    let subscripted = |piece: String| {
        let (stem, digits) = piece.split_at(piece.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let splits = !stem.is_empty() && !digits.is_empty() && stem.chars().all(char::is_alphabetic);
        if splits { format!("{stem}[{digits}]") } else { piece }
    };
    pieces.into_iter().map(|(_, piece)| subscripted(piece.collect())).collect()
}

fn greek(name: &str) -> Option<char> {
    GREEK.iter().find(|letter| letter.0 == name).map(|letter| letter.1)
}

fn digit_groups(number: &str) -> impl Iterator<Item = &str> {
    (0..number.len()).step_by(DIGITS).map(|at| &number[at..number.len().min(at + DIGITS)])
}

/// The rows of a determinant, each entry typeset.
fn cells(mut determinant: &str, typeset: impl Fn(&str) -> String) -> Vec<Vec<String>> {
    let rows = Determinant::take(&mut determinant).map(|found| found.rows).unwrap_or_default();
    rows.into_iter().map(|row| row.into_iter().map(&typeset).collect()).collect()
}

/// Whether the name is set in italics: one letter, with or without a prime.
fn is_letter(name: &str) -> bool {
    name.trim_end_matches(PRIME).len() == 1 && name != "_"
}

pub fn latex(formula: &str) -> String {
    format!("${}$", latex_terms(formula))
}

fn latex_terms(formula: &str) -> String {
    let mut text = String::new();
    let mut line_start = 0;
    for Atom { base, below, above } in atoms(formula) {
        if text.len() - line_start > 90 {
            text.push('\n');
            line_start = text.len();
        }
        text += &match base {
            Base::Number(number) => digit_groups(number).join("\\penalty9000\\relax\n"),
            Base::Name(name) if greek(name).is_some() => format!("{{\\{name}}}"),
            Base::Name(name) if is_letter(name) => name.replace(PRIME, "'"),
            Base::Name(name) => {
                format!("\\mathop{{\\mathrm{{{}}}}}\\nolimits", name.replace('_', "\\_"))
                    + if below.is_empty() && above.is_empty() { " " } else { "" }
            }
            Base::Bold(letter) => format!("\\mathbf{{{letter}}}"),
            Base::Determinant(source) => {
                let rows = cells(source, latex_terms);
                let columns = "c".repeat(rows.len());
                let rows = rows.iter().map(|row| row.join(" & ")).join("\\\\\n");
                format!("\\det\\left(\\begin{{array}}{{@{{}}{columns}@{{}}}}\n{rows}\n\\end{{array}}\\right)")
            }
            Base::Times => "\\penalty9000\\relax ".to_owned(),
            Base::Sign('·') => "\\cdot ".to_owned(),
            Base::Sign('×') => "\\times ".to_owned(),
            Base::Sign('≥') => "\\ge ".to_owned(),
            Base::Sign('≤') => "\\le ".to_owned(),
            Base::Sign('≠') => "\\ne ".to_owned(),
            Base::Sign('↦') => "\\mapsto ".to_owned(),
            Base::Sign('⊕') => "\\oplus ".to_owned(),
            Base::Sign('…') => "\\ldots ".to_owned(),
            Base::Sign(',') => ",\\penalty9000\\relax ".to_owned(),
            Base::Sign(sign) if "+-/=>()[];".contains(sign) => sign.to_string(),
            Base::Sign(sign) => format!("\\mbox{{{}}}", super::escape::latex(&sign.to_string())),
        };
        for (mark, script) in [('_', below), ('^', above)] {
            if !script.is_empty() {
                text += &format!("{mark}{{{script}}}");
            }
        }
    }
    text
}

/// The formula, cut before each sign between two terms that is not in a determinant.
fn terms(formula: &str) -> Vec<&str> {
    let (mut depth, mut cuts) = (0, vec![0]);
    for (at, character) in formula.char_indices() {
        depth += i32::from(character == '[') - i32::from(character == ']');
        if depth == 0 && at > 0 && [" + ", " - "].iter().any(|sign| formula[at..].starts_with(sign)) {
            cuts.push(at);
        }
    }
    cuts.into_iter().chain([formula.len()]).tuple_windows().map(|(from, to)| &formula[from..to]).collect()
}

/// An expanded polynomial, with dots for all terms but the first few.
pub fn first_terms(polynomial: &str, most: usize) -> String {
    let terms = terms(polynomial);
    if terms.len() > most { terms[..most].concat() + " + …" } else { polynomial.to_owned() }
}

/// MathJax breaks no formula and knows no penalties, so each term is a formula, and all are on one line.
pub fn mathjax(formula: &str) -> String {
    let typeset = |(place, term)| {
        let text = latex_terms(term).replace("\\penalty9000\\relax", "").replace("@{}", "").replace('\n', " ");
        // The space between two formulas stands before a sign, and this one after it.
        let (sign, rest) = text.trim_end().split_at(usize::from(place > 0));
        format!("${sign}{}{rest}$", if place > 0 { "\\;" } else { "" })
    };
    terms(formula).into_iter().enumerate().map(typeset).join(" ")
}

/// Browsers do not break a `math` element, so each term has its own.
pub fn mathml(formula: &str) -> String {
    format!("<math>{}</math>", mathml_terms(formula, "</math><wbr><math>"))
}

/// `gap` is put wherever a line may break.
fn mathml_terms(formula: &str, gap: &str) -> String {
    let mut text = String::new();
    let mut run = 0;
    let mut after_operand = false;
    for Atom { base, below, above } in atoms(formula) {
        let element = match base {
            Base::Number(number) => {
                let mut groups = digit_groups(number).map(|g| format!("<mn>{g}</mn>")).collect_vec();
                let last = groups.pop().unwrap_or_default();
                text.extend(groups.into_iter().map(|group| group + gap));
                last
            }
            Base::Name(name) => match greek(name) {
                Some(letter) => format!("<mi>{letter}</mi>"),
                None if is_letter(name) => format!("<mi>{name}</mi>"),
                None => format!("<mi class=word>{name}</mi>"),
            },
            Base::Bold(letter) => format!("<mi class=bold>{letter}</mi>"),
            Base::Determinant(source) => {
                let rows = cells(source, |entry| format!("<mtd>{}</mtd>", mathml_terms(entry, "")));
                let rows = rows.iter().map(|row| format!("<mtr>{}</mtr>", row.concat())).join("");
                format!("<mrow><mi class=word>det</mi><mtable>{rows}</mtable></mrow>")
            }
            Base::Times => "<mspace width=.1em></mspace>".to_owned(),
            Base::Sign(sign) => operator(sign, after_operand),
        };
        let starts_term = after_operand && matches!(base, Base::Sign('+' | '-' | '=' | '⊕'));
        if starts_term || run > RUN && matches!(base, Base::Times | Base::Sign('·' | '[')) {
            text += gap;
            run = 0;
        }
        text += &match (below, above) {
            ("", "") => element,
            (_, "") => format!("<msub>{element}{}</msub>", script(below)),
            ("", _) => format!("<msup>{element}{}</msup>", script(above)),
            _ => format!("<msubsup>{element}{}{}</msubsup>", script(below), script(above)),
        };
        run += 2 + below.len();
        after_operand = !matches!(base, Base::Sign(sign) if !")]…".contains(sign));
    }
    text
}

fn operator(sign: char, is_binary: bool) -> String {
    let (left, right) = match sign {
        '+' | '-' | '·' | '×' | '⊕' if is_binary => (".22em", ".22em"),
        '=' | '>' | '≥' | '≤' | '≠' | '↦' => (".28em", ".28em"),
        ',' | ';' => ("0", ".17em"),
        _ => ("0", "0"),
    };
    let sign = match sign {
        '-' => "−".to_owned(),
        '<' | '>' | '&' => format!("&#{};", u32::from(sign)),
        _ => sign.to_string(),
    };
    format!("<mo stretchy=false lspace={left} rspace={right}>{sign}</mo>")
}

fn script(text: &str) -> String {
    match text.contains(char::is_alphabetic) {
        true => format!("<mi>{text}</mi>"),
        false => format!("<mn>{}</mn>", text.replace('-', "−")),
    }
}
