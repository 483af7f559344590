//! A deterministic test for primes of one machine word.

/// No composite number below 3·10^23 is a strong probable prime to all of these bases
/// (Sorenson and Webster, 2017), and 2^64 is far below that.
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

pub(crate) fn is_prime(n: u64) -> bool {
    if n <= 37 {
        return BASES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    let (odd, minus_one) = ((n - 1) >> twos, u128::from(n - 1));
    BASES.iter().all(|&base| power(base, odd, n) == 1 || (0..twos).any(|k| power(base, odd << k, n) == minus_one))
}

fn power(base: u64, exponent: u64, modulus: u64) -> u128 {
    let (base, modulus) = (u128::from(base), u128::from(modulus));
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |value, bit| {
        let square = value * value % modulus;
        if exponent >> bit & 1 == 1 { square * base % modulus } else { square }
    })
}
