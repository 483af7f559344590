//! Random points, at which a polynomial that is too large to expand is compared with zero.

use super::checked;
use crate::support::failure::{Failure, Result};
use num_bigint::BigUint;

/// A false claim passes a random test with probability at most 2 to the minus this.
pub const ERROR_BITS: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub enum Certainty {
    Exact,
    /// Some polynomial was only tested at a random point.
    Probabilistic,
}

/// A coordinate for testing a polynomial of degree `degree` in values of degree `inner_degree`.
///
/// Schwartz and Zippel: a non-zero polynomial of degree D vanishes at no more than a share D/N of
/// the points with coordinates in 0..N. Here D is at most the product of the two degrees, and a
/// coordinate has `ERROR_BITS` more bits than that.
pub fn random_coordinate(degree: usize, inner_degree: usize) -> Result<BigUint> {
    let degree = BigUint::from(degree) * inner_degree;
    let length = checked::add(ERROR_BITS.div_ceil(8), degree.to_bytes_le().len())?;
    let mut bytes = vec![0; length];
    let unusable = |cause| Failure::Unusable(format!("the system gives no randomness: {cause}"));
    getrandom::fill(&mut bytes).map_err(unusable)?;
    Ok(BigUint::from_bytes_le(&bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The top bit stays clear in 128 draws with probability 2^-128.
    #[test]
    fn coordinates_have_128_bits_more_than_the_degree() {
        for (equation_degree, form_degree, bits) in [(1, 1, 136), (15, 17, 136), (16, 16, 144), (256, 256, 152)] {
            let draws = (0..128).map(|_| random_coordinate(equation_degree, form_degree).unwrap());
            assert_eq!(draws.max().unwrap().bits(), bits);
        }
    }
}
