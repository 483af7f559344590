//! Degrees for the classes of variables under which the generators are homogeneous.
//!
//! Working upwards by such a degree, the algorithm never adds an element that it must drop later.

use crate::algebra::{Factor, Polynomial, Ring};
use itertools::Itertools;

#[derive(Debug, Clone)]
pub struct Grading {
    weights: Vec<u64>,
    pub is_homogeneous: bool,
}

/// How many assignments of weights are tried, and the largest weight among them.
const ATTEMPTS: usize = 20_000;
const HEAVIEST: u64 = 12;

impl Grading {
    /// Small weights that make the generators homogeneous, or else the ordinary degree.
    pub fn find(ring: &Ring, generators: &[Polynomial]) -> Self {
        let classes = ring.declaration.classes.len();
        let exponents = |monomial: &[Factor]| {
            let mut sums = vec![0; classes];
            monomial.iter().for_each(|f| sums[ring.class(f.variable())] += i64::from(f.exponent()));
            sums
        };
        let differences = generators.iter().flat_map(|p| p.terms.windows(2)).map(|terms| {
            let (a, b) = (exponents(&terms[0].monomial), exponents(&terms[1].monomial));
            a.iter().zip(b).map(|(a, b)| a - b).collect_vec()
        });
        let differences = differences.unique().collect_vec();
        let solves = |weights: &Vec<u64>| {
            let weigh = |row: &Vec<i64>| row.iter().zip(weights).map(|(e, &w)| e * w as i64).sum::<i64>();
            differences.iter().all(|row| weigh(row) == 0)
        };
        let candidates = (1..=HEAVIEST).flat_map(|most| (0..classes).map(move |_| 1..=most).multi_cartesian_product());
        let weights = candidates.take(ATTEMPTS).find(solves);
        Self { is_homogeneous: weights.is_some(), weights: weights.unwrap_or(vec![1; classes]) }
    }

    pub fn of(&self, ring: &Ring, monomial: &[Factor]) -> u64 {
        monomial.iter().map(|f| self.weights[ring.class(f.variable())] * u64::from(f.exponent())).sum()
    }

    pub fn of_polynomial(&self, ring: &Ring, polynomial: &Polynomial) -> u64 {
        polynomial.terms.iter().map(|term| self.of(ring, &term.monomial)).max().unwrap_or(0)
    }
}
