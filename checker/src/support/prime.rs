//! A deterministic test for primes of one machine word, after Miller and Rabin.

/// No composite number below 3·10^23 is a strong probable prime to all of these bases
/// (Sorenson and Webster, 2017), and 2^64 is far below that.
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

pub(crate) fn is_prime(n: u64) -> bool {
    if n < 2 {
        return false;
    }
    match BASES.iter().find(|&&base| n.is_multiple_of(base)) {
        Some(&factor) => n == factor,
        None => BASES.iter().all(|&base| is_strong_probable_prime(n, base)),
    }
}

/// Write n − 1 as an odd number times 2^k, for an odd n > 1. Modulo a prime n, squaring base^odd
/// k times gives 1, and only ±1 have the square 1. So the squares begin at 1, or pass through −1.
fn is_strong_probable_prime(n: u64, base: u64) -> bool {
    let minus_one = n.abs_diff(1);
    let mut odd = minus_one;
    while odd.is_multiple_of(2) {
        odd /= 2;
    }
    let first = power_modulo(base, odd, n);
    let squares = std::iter::successors(Some(first), |&value| Some(product_modulo(value, value, n)));
    first == 1 || squares.take(minus_one.trailing_zeros() as usize).any(|value| value == minus_one)
}

fn power_modulo(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = product_modulo(power, base, modulus);
        }
        base = product_modulo(base, base, modulus);
        exponent /= 2;
    }
    power
}

#[expect(clippy::arithmetic_side_effects, reason = "the modulus is above 1")]
#[expect(clippy::cast_possible_truncation, reason = "a remainder is below the modulus")]
fn product_modulo(a: u64, b: u64, modulus: u64) -> u64 {
    (wide_product(a, b) % u128::from(modulus)) as u64
}

#[expect(clippy::arithmetic_side_effects, reason = "two factors below 2^64 have a product below 2^128")]
pub(crate) fn wide_product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_numbers_agree_with_trial_division() {
        for n in 0..20_000_u64 {
            assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor)), "{n}");
        }
    }

    /// The composite numbers are strong probable primes to the first 4 and the first 11 bases.
    #[test]
    fn large_numbers() {
        assert!(is_prime(18_446_744_073_709_551_557));
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051));
    }
}
