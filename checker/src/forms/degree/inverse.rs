//! Proposes an approximate right inverse of a matrix. Nothing here bears on soundness: the test in
//! `isolation.rs` holds for any proposal, and a poor one fails it.

use super::gaussian::{Gaussian, Matrix, matrix_norm, vector_norm};
use num_bigint::BigInt;

/// A matrix over a common denominator.
pub struct Fraction {
    pub numerator: Matrix,
    pub denominator: BigInt,
}

/// The elimination keeps so many binary places beyond half of those of the point.
const SPARE_PLACES: u64 = 16;

/// Gauss and Jordan's elimination in fixed point, with the largest entry of each row as its pivot.
/// The result inverts the pivots' columns, and is zero in the rows of the other unknowns.
pub fn propose(jacobian: &Matrix, point: &[Gaussian]) -> Option<Fraction> {
    let unknowns = point.len();
    let places = (vector_norm(point).bits() / 2).checked_add(SPARE_PLACES)?;
    let magnitude = matrix_norm(jacobian).bits();
    let one = BigInt::from(1) << places;

    // The matrix over 2^magnitude, and the identity beside it.
    let mut rows = Matrix::new();
    for (place, row) in jacobian.iter().enumerate() {
        let left = row.iter().map(|entry| shortened(entry.scaled(&one), magnitude));
        let right = (0..jacobian.len()).map(|other| if other == place { one.clone() } else { BigInt::ZERO }.into());
        rows.push(left.chain(right).collect());
    }

    let mut pivots = Vec::new();
    for place in 0..rows.len() {
        let row = std::mem::take(&mut rows[place]);
        let pivot = (0..unknowns).filter(|column| !pivots.contains(column)).max_by_key(|&column| row[column].norm())?;
        let row = divided(&row, &row[pivot], &one)?;
        for other in rows.iter_mut().filter(|other| !other.is_empty()) {
            let factor = other[pivot].clone();
            for (entry, above) in other.iter_mut().zip(&row).filter(|(_, above)| !above.is_zero()) {
                entry.subtract(&shortened(factor.times(above), places));
            }
        }
        rows[place] = row;
        pivots.push(pivot);
    }

    let mut numerator = vec![vec![Gaussian::default(); rows.len()]; unknowns];
    for (mut row, pivot) in rows.into_iter().zip(pivots) {
        numerator[pivot] = row.split_off(unknowns);
    }
    Some(Fraction { numerator, denominator: one << magnitude })
}

fn shortened(number: Gaussian, bits: u64) -> Gaussian {
    Gaussian { real: number.real >> bits, imaginary: number.imaginary >> bits }
}

/// The row over the divisor, in units of 1 / `one`.
fn divided(row: &[Gaussian], divisor: &Gaussian, one: &BigInt) -> Option<Vec<Gaussian>> {
    let conjugate = Gaussian { real: divisor.real.clone(), imaginary: -&divisor.imaginary };
    let square = divisor.times(&conjugate).real;
    let factor = conjugate.scaled(one);
    let quotient = |entry: &Gaussian| {
        let Gaussian { real, imaginary } = entry.times(&factor);
        Some(Gaussian { real: real.checked_div(&square)?, imaginary: imaginary.checked_div(&square)? })
    };
    row.iter().map(quotient).collect()
}
