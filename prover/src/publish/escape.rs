//! Keeps a user's text as text in LaTeX, BibTeX, YAML and Markdown.

use super::math::GREEK;
use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

/// The text on one line, without control characters or marks that reorder it.
pub fn one_line(text: &str) -> String {
    let is_gap = |c: char| {
        let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        let is_no_text = matches!(c, '\u{feff}' | '\u{fffe}' | '\u{ffff}');
        c.is_whitespace() || c.is_control() || reorders || is_no_text
    };
    text.split(is_gap).filter(|word| !word.is_empty()).join(" ")
}

/// A quoted YAML scalar, for text that is on one line.
pub fn yaml(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// Inline Markdown, for text that does not start a line.
pub fn markdown(text: &str) -> String {
    let mark = |c: char| if "\\`*_[]<>&#~|$".contains(c) { format!("\\{c}") } else { c.to_string() };
    text.chars().map(mark).collect()
}

/// ASCII with balanced braces that LaTeX sets without packages, in a document or through BibTeX.
/// A character that its default fonts lack is transliterated.
pub fn latex(text: &str) -> String {
    text.nfc().map(|c| latex_character(c) + if c == '/' { "\\allowbreak{}" } else { "" }).collect()
}

/// A URL or a DOI in typewriter type, whose font has every ASCII character, so that it can be copied.
pub fn latex_address(address: &str) -> String {
    let character = |c: char| match c {
        '/' => "/\\allowbreak{}".to_owned(),
        _ if is_special(c) => format!("\\symbol{{{}}}", u32::from(c)),
        _ => c.to_string(),
    };
    format!("\\texttt{{{}}}", address.chars().map(character).collect::<String>())
}

/// Whether LaTeX takes the character for something other than text.
pub fn is_special(c: char) -> bool {
    "#$%&\\^_{}~".contains(c)
}

fn latex_character(c: char) -> String {
    latex_letter(c).or_else(|| greek(c)).unwrap_or_else(|| transliterated(c))
}

/// The character in LaTeX, if it is a Latin letter or a sign that the default fonts have.
pub fn latex_letter(c: char) -> Option<String> {
    let command = match c {
        '#' | '%' | '&' | '_' => return Some(format!("\\{c}")),
        '$' => "\\ensuremath{\\mathdollar}",
        '\\' => "\\textbackslash",
        '{' => "\\textbraceleft",
        '}' => "\\textbraceright",
        '^' => "\\textasciicircum",
        '~' => "\\textasciitilde",
        '<' => "\\textless",
        '>' => "\\textgreater",
        '|' => "\\textbar",
        '"' | '”' => "''",
        '`' | '‘' => "`",
        _ if c.is_ascii() => return Some(c.to_string()),
        '“' => "``",
        '–' => "--",
        '—' => "---",
        'ß' => "\\ss",
        'æ' => "\\ae",
        'Æ' => "\\AE",
        'œ' => "\\oe",
        'Œ' => "\\OE",
        'ø' => "\\o",
        'Ø' => "\\O",
        'ł' => "\\l",
        'Ł' => "\\L",
        'ı' => "\\i",
        '×' => "\\ensuremath{\\times}",
        '≤' => "\\ensuremath{\\le}",
        '≥' => "\\ensuremath{\\ge}",
        '∞' => "\\ensuremath{\\infty}",
        _ => return accented(c),
    };
    Some(format!("{{{command}}}"))
}

fn greek(c: char) -> Option<String> {
    GREEK.iter().find(|letter| letter.1 == c).map(|(name, _)| format!("\\ensuremath{{\\{name}}}"))
}

fn accented(c: char) -> Option<String> {
    const MARKS: &str = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\
        \u{30c}\u{323}\u{327}";
    const COMMANDS: &str = "`'^~=u.\"rHvdc";
    let (base, mark) = c.nfd().collect_tuple().filter(|(base, _)| base.is_ascii_alphabetic())?;
    let (_, command) = MARKS.chars().zip(COMMANDS.chars()).find(|accent| accent.0 == mark)?;
    Some(format!("{{\\{command}{{{base}}}}}"))
}

fn transliterated(c: char) -> String {
    let ascii = deunicode::deunicode_char(c).unwrap_or("?");
    ascii.chars().filter(|c| c.is_ascii() && !c.is_control()).map(latex_character).collect()
}
