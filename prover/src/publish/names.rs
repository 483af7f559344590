//! An author's name: its parts, and a spelling that BibTeX and Biber take apart in the same way.

use super::escape::{latex_letter, one_line};
use crate::error::{Error, Result};
use itertools::Itertools;
use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

const SUFFIXES: [&str; 7] = ["Jr.", "Jr", "Sr.", "Sr", "II", "III", "IV"];

/// A group has only a `family` name.
#[derive(Serialize, PartialEq, Eq, Hash)]
pub struct Author {
    family: String,
    suffix: String,
    given: String,
    /// As a sentence would have it: `Given Family, Suffix`.
    pub in_full: String,
    bibtex: String,
}

impl Author {
    /// Reads `Family, Given` or `Family, Suffix, Given`. Anything else, or a name in braces, is a group.
    pub fn parse(text: &str) -> Result<Self> {
        let name = one_line(text);
        let braced = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let first = braced.or(name.split(',').next()).unwrap_or_default();
        if first.trim().is_empty() {
            return Err(Error::Input(format!("cannot use the author {text:?}: expected 'Family, Given'")));
        }
        if let Some(group) = braced {
            return Ok(Self::group(group.trim()));
        }
        let parts = name.split(',').map(str::trim).filter(|part| !part.is_empty()).collect_vec();
        Ok(match parts[..] {
            [only] => Self::group(only),
            [family, given] => Self::person(family, "", given),
            [family, given, suffix] if SUFFIXES.contains(&suffix) => Self::person(family, suffix, given),
            [family, suffix, given] => Self::person(family, suffix, given),
            _ => Self::group(&name),
        })
    }

    /// Whether the text is read as a group although its writer may have meant a person.
    pub fn is_group_by_default(text: &str) -> bool {
        !text.trim().starts_with('{') && Self::parse(text).is_ok_and(|author| author.given.is_empty())
    }

    fn person(family: &str, suffix: &str, given: &str) -> Self {
        let parts = [family, suffix, given].into_iter().filter(|part| !part.is_empty());
        let comma = if suffix.is_empty() { "" } else { ", " };
        Self {
            family: family.to_owned(),
            suffix: suffix.to_owned(),
            given: given.to_owned(),
            in_full: format!("{given} {family}{comma}{suffix}"),
            bibtex: parts.map(|part| words(part).join(" ")).join(", "),
        }
    }

    fn group(name: &str) -> Self {
        let words = words(name);
        // A command inside further braces would be cut in two for a label. Braces around the gaps
        // hold the words together just as well.
        let bibtex = if words.iter().any(|word| word.contains('\\')) {
            words.iter().map(|word| word.replace('-', "{-}")).join("{ }")
        } else {
            format!("{{{}}}", words.join(" "))
        };
        Self { family: name.to_owned(), suffix: String::new(), given: String::new(), in_full: name.to_owned(), bibtex }
    }
}

/// The words in LaTeX. Styles such as `alpha` cut a name after three letters, and take a command for
/// one letter only if it stands in braces of its own, and in no others.
fn words(text: &str) -> Vec<String> {
    let settable = |c: char| match latex_letter(c) {
        Some(_) => c.to_string(),
        None => deunicode::deunicode_char(c).unwrap_or("?").to_owned(),
    };
    let text = one_line(&text.nfc().map(settable).collect::<String>());
    if text.is_empty() {
        return vec!["?".to_owned()];
    }
    let mut words = Vec::<String>::new();
    for word in text.split(' ') {
        let is_keyword = word.eq_ignore_ascii_case("and");
        let latex = if is_keyword { format!("{{{word}}}") } else { word.chars().map(letter).collect() };
        let starts_with_sign = latex.starts_with('{') && !word.starts_with(char::is_alphabetic);
        match words.last_mut() {
            // Biber would make an initial of the first character of the sign's command.
            Some(previous) if starts_with_sign => *previous += &format!("{{ }}{latex}"),
            _ => words.push(latex),
        }
    }
    words
}

fn letter(c: char) -> String {
    let latex = latex_letter(c).unwrap_or_default();
    // A bare comma would part the name, and Biber reads `key=value` in it.
    if latex.starts_with('\\') || matches!(c, ',' | '=') { format!("{{{latex}}}") } else { latex }
}
