//! A section R·y = r in floating point, where R is the identity followed by a block.

use super::vector::{Vector, dot, moved, seeded};
use fastrand::Rng;
use num_complex::Complex64;
use serde::{Deserialize, Serialize};

/// A section, or the difference of two.
#[derive(Clone, Serialize, Deserialize)]
pub struct Cut {
    /// The rows of R, without the identity.
    pub block: Vec<Vector>,
    /// The right-hand side r.
    pub values: Vector,
}

impl Cut {
    pub fn seeded(equations: usize, coefficients: usize, random: &mut Rng) -> Self {
        let block = (0..equations).map(|_| seeded(coefficients - equations, random)).collect();
        Self { block, values: seeded(equations, random) }
    }

    /// This one plus a multiple of the other.
    pub fn moved(&self, factor: f64, other: &Self) -> Self {
        let block = self.block.iter().zip(&other.block).map(|(a, b)| moved(a, factor, b)).collect();
        Self { block, values: moved(&self.values, factor, &other.values) }
    }

    /// What the first entries of the image would have to be for it to lie on the section. This is
    /// linear in the cut.
    pub fn demand(&self, image: &[Complex64]) -> Vector {
        let rest = &image[self.values.len()..];
        self.values.iter().zip(&self.block).map(|(value, row)| value - dot(row, rest)).collect()
    }

    /// r − R·y.
    pub fn shortfall(&self, image: &[Complex64]) -> Vector {
        moved(&self.demand(image), -1.0, image)
    }
}
