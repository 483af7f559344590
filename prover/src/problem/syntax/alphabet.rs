//! The ASCII names of what is written with Greek letters, accents or primes.

use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;

/// In the order of Unicode, which has the final sigma before the other.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// Whether the character is a letter that has an ASCII spelling.
pub fn is_letter(character: char) -> bool {
    let is_known = matches!(character, 'µ' | 'À'..='ɏ' | 'Ά'..='ӿ' | 'ℂ'..='ℴ' | '\u{1d400}'..='\u{1d7cb}');
    character.is_ascii_alphabetic() || is_known && character.is_alphabetic()
}

/// Whether LaTeX has a Greek letter of this name.
pub fn is_greek(command: &str) -> bool {
    let name = command.strip_prefix("var").unwrap_or(command);
    GREEK.iter().any(|letter| letter.eq_ignore_ascii_case(name))
}

/// The word with `alpha` for `α`, `Delta` for `Δ`, `e` for `é` and `x` for `𝑥`.
pub fn ascii(word: &str) -> Cow<'_, str> {
    if word.is_ascii() {
        return Cow::Borrowed(word);
    }
    let spell = |character: char| match character {
        'α'..='ω' => GREEK[character as usize - 'α' as usize].to_owned(),
        'Α'..='Ω' => {
            let name = GREEK[character as usize - 'Α' as usize];
            name[..1].to_uppercase() + &name[1..]
        }
        _ => deunicode::deunicode_char(character).unwrap_or_default().to_owned(),
    };
    word.nfkc().map(spell).collect()
}

/// How many primes the character stands for.
pub fn primes(character: char) -> usize {
    match character {
        '\'' | '′' | '’' | 'ʹ' => 1,
        '″' => 2,
        '‴' => 3,
        _ => 0,
    }
}

/// The name with so many primes, which go before its subscripts: `x_1'` is `x_prime_1`.
pub fn primed(name: &str, primes: usize) -> String {
    let stem = subscript_readings(name).last().map_or(name, |reading| reading.0);
    match primes {
        0 => name.to_owned(),
        1 => format!("{stem}_prime{}", &name[stem.len()..]),
        _ => format!("{stem}_prime{primes}{}", &name[stem.len()..]),
    }
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The ways to take a word for a name and indices: `y_2_1` gives (`y_2`, `1`) and (`y`, `2_1`).
pub fn subscript_readings(word: &str) -> impl Iterator<Item = (&str, &str)> {
    let stems = std::iter::successors(Some(word), |stem| {
        stem.rsplit_once('_').filter(|(_, index)| is_digits(index)).map(|(stem, _)| stem)
    });
    stems.skip(1).map(|stem| (stem, &word[stem.len() + 1..]))
}

/// Whether the character is a lowered digit or index letter.
pub fn is_lowered(character: char) -> bool {
    "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ".contains(character)
}

/// The text with its raised and lowered characters on the line.
pub fn levelled(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { text.nfkc().collect() }
}
