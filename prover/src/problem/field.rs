//! The names of the fields.

use super::source::{printable, shortened};
use super::syntax::{is_digits, is_space};
use crate::algebra::Field;
use num_bigint::BigUint;
use num_integer::Roots;

pub const PARAMETERS: &str = "parameters in the coefficients are not supported: declare them as the last variables, \
    and list in `nonzero` what may be divided by";
pub const NUMBER_FIELDS: &str = "number fields are not supported: work over Q, declare the algebraic number as the \
    last variable, and add its minimal polynomial to the generators";
const EXTENSIONS: &str = "fields with p^k elements are not supported: work over F_p, which proves the theorem for \
    them too; if a generator of the field occurs, declare it as a variable and add its minimal polynomial";
const LARGE_PRIMES: &str = "primes above 2^63 are not supported: work over Q, and the theorem says in which \
    characteristics it holds";
const RATIONALS: [&str; 7] = ["Q", "QQ", "0", "RATIONALS", "RATIONALS()", "RATIONALFIELD()", "RATIONAL"];

/// What may stand before and after the characteristic, in capitals and without spaces.
const SPELLINGS: [(&str, &str); 17] = [
    ("", ""),
    ("FINITEFIELD(", ")"),
    ("GALOISFIELD(", ")"),
    ("INTEGERS(", ")"),
    ("ZMOD(", ")"),
    ("F", ""),
    ("F_", ""),
    ("F_{", "}"),
    ("F(", ")"),
    ("FF", ""),
    ("GF", ""),
    ("GF(", ")"),
    ("ZZ/", ""),
    ("ZZ/(", ")"),
    ("Z/", ""),
    ("Z/(", ")"),
    ("Z/", "Z"),
];

/// Reads `Q`, `QQ`, `0`, `F2`, `GF(2)`, `ZZ/2` and the like. The error says what to write.
pub fn parse_field(text: &str) -> Result<Field, String> {
    let shown = printable(&shortened(text));
    let name = text.replace(is_space, "").replace('ℚ', "Q").replace('ℤ', "Z").replace('𝔽', "F");
    let name = ["Q", "Z", "F"].iter().fold(name, |name, letter| name.replace(&format!("\\mathbb{{{letter}}}"), letter));
    let name = name.to_ascii_uppercase();
    if RATIONALS.contains(&name.as_str()) {
        return Ok(Field::Rationals);
    }
    let Some(digits) = sizes(&name).find(|size| is_digits(size)) else {
        return Err(match unsupported(&name) {
            Some(reason) => format!("`{shown}` cannot be the field; {reason}"),
            None => format!("unknown field `{shown}`: write Q, or F and a prime, such as F32003"),
        });
    };
    let Ok(p) = digits.parse::<i64>() else {
        return Err(format!("`{shown}` is too large; {LARGE_PRIMES}"));
    };
    if is_prime(p.unsigned_abs()) {
        return Ok(Field::Prime(p));
    }
    let is_power = |exponent: u32| Some(p.nth_root(exponent)).filter(|root| root.pow(exponent) == p);
    if !name.starts_with(['Z', 'I']) && (2..63).filter_map(is_power).any(|root| is_prime(root.unsigned_abs())) {
        return Err(format!("{p} is not prime; {EXTENSIONS}"));
    }
    let near = (2..p).rfind(|q| is_prime(q.unsigned_abs())).unwrap_or(2);
    Err(format!("{p} is not prime: write Q, or a prime field such as F{near}"))
}

/// What may stand for the number of elements in a name.
fn sizes(name: &str) -> impl Iterator<Item = &str> {
    SPELLINGS.iter().filter_map(|(before, after)| name.strip_prefix(before)?.strip_suffix(after))
}

/// Why a ring that other programs know cannot be used, and the way round.
fn unsupported(name: &str) -> Option<&'static str> {
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let is_formula = |size: &&str| size.contains('^') && size.chars().all(|c| c.is_ascii_digit() || "^+-".contains(c));
    if let Some(size) = sizes(name).find(is_formula) {
        return Some(if size.contains(['+', '-']) { "write a prime below 2^63 in digits" } else { EXTENSIONS });
    }
    if has(&["SQRT", "√", "NUMBERFIELD", "CYCLOTOMIC", "QUADRATIC", "ZETA", "Ζ", "ζ", "(I)", "[I]", "QQBAR", "]/"])
    {
        Some(NUMBER_FIELDS)
    } else if has(&["FRAC", "FUNCTIONFIELD"])
        || has(&["(", "["]) && (name.starts_with(['Q', '(']) || has(&[")(", ")["]))
    {
        Some(PARAMETERS)
    } else if ["R", "RR", "ℝ", "C", "CC", "ℂ", "REAL", "COMPLEX"].contains(&name) {
        Some("write Q: what is proved over Q holds over the real and the complex numbers")
    } else if ["Z", "ZZ", "INTEGER", "INTEGERS", "INTEGERS()"].contains(&name) {
        Some("coefficients in Z are not supported: write Q, and the theorem says in which characteristics it holds")
    } else {
        None
    }
}

/// The test of Miller and Rabin. The first twelve primes expose every composite below 2^64.
pub fn is_prime(n: u64) -> bool {
    const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || WITNESSES.iter().any(|&witness| n.is_multiple_of(witness)) {
        return WITNESSES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    let (modulus, minus_one) = (BigUint::from(n), BigUint::from(n - 1));
    WITNESSES.iter().all(|&witness| {
        let first = BigUint::from(witness).modpow(&(&minus_one >> twos), &modulus);
        let squares = std::iter::successors(Some(first.clone()), |x| Some(x * x % &modulus));
        first == BigUint::from(1u8) || squares.take(twos as usize).any(|x| x == minus_one)
    })
}
