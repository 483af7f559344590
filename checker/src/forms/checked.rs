//! Arithmetic on sizes and places. A result that does not fit ends the check as undecided.

use crate::support::failure::{Failure, Result};

#[cold]
pub fn too_large() -> Failure {
    Failure::Undecided("a number is too large to hold".to_owned())
}

pub fn add(a: usize, b: usize) -> Result<usize> {
    a.checked_add(b).ok_or_else(too_large)
}

pub fn subtract(a: usize, b: usize) -> Result<usize> {
    a.checked_sub(b).ok_or_else(too_large)
}

pub fn multiply(a: usize, b: usize) -> Result<usize> {
    a.checked_mul(b).ok_or_else(too_large)
}

pub fn divide(a: usize, b: usize) -> Result<usize> {
    a.checked_div(b).ok_or_else(too_large)
}

pub fn power(base: usize, exponent: usize) -> Result<usize> {
    (0..exponent).try_fold(1, |value, _| multiply(value, base))
}

/// The number of ways to choose k things out of n, for k up to n.
pub fn binomial(n: usize, k: usize) -> Result<usize> {
    let mut value = 1;
    for (above, below) in (1..=n).rev().zip(1..=k) {
        value = divide(multiply(value, above)?, below)?;
    }
    Ok(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_does_not_fit_is_undecided() {
        assert_eq!((binomial(10, 4), binomial(3, 0), power(3, 4)), (Ok(210), Ok(1), Ok(81)));
        let most = usize::MAX;
        for outcome in [add(most, 1), subtract(0, 1), multiply(most, 2), divide(1, 0), power(2, 64), binomial(99, 50)] {
            assert_eq!(outcome.map_err(|failure| failure.exit_code()), Err(3));
        }
    }
}
