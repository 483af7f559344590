//! The names of the fields.

use super::source::{printable, shortened};
use super::syntax::is_space;
use crate::algebra::Field;
use num_bigint::BigUint;

/// What may stand before and after the characteristic, in capitals and without spaces.
const SPELLINGS: [(&str, &str); 12] = [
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

/// Reads `Q`, `QQ`, `F2`, `GF(2)`, `ZZ/2` and the like. The error says what to write.
pub fn parse_field(text: &str) -> Result<Field, String> {
    let shown = printable(&shortened(text));
    let name = text.replace(is_space, "").replace('ℚ', "Q").replace('ℤ', "Z").replace('𝔽', "F");
    let name = name.to_ascii_uppercase();
    if name == "Q" || name == "QQ" {
        return Ok(Field::Rationals);
    }
    let digits = SPELLINGS.iter().find_map(|(before, after)| {
        let digits = name.strip_prefix(before)?.strip_suffix(after)?;
        (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
    });
    let Some(digits) = digits else {
        return Err(format!("unknown field `{shown}`: write Q, or F and a prime, such as F32003"));
    };
    let Ok(p) = digits.parse::<i64>() else {
        return Err(format!("`{shown}` is too large: the characteristic must be below 2^63"));
    };
    if is_prime(p.unsigned_abs()) {
        return Ok(Field::Prime(p));
    }
    let near = (2..p).rfind(|q| is_prime(q.unsigned_abs())).unwrap_or(2);
    Err(format!("{p} is not prime: write Q, or a prime field such as F{near}"))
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
