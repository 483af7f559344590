//! One integer for each monomial that nearly always decides which of two is reduced first.
//!
//! The term order reads a monomial as a list of digits: degrees of blocks, and exponents. The weight
//! is the number that the first of these digits spell, so the weight of a product is a sum. The radix
//! exceeds every digit in the basis, so no term of a shifted element outweighs its leading term.
//! Division by weight, with ties left to the term order, therefore meets no monomial twice.

use crate::algebra::{Factor, Index, MAX_DEGREE, Order, Polynomial, Ring, Variable};
use rustc_hash::FxHashMap;

pub type Weight = i128;

/// The weight of the first digit: the product of two monomials of the largest degree still fits.
const FIRST_UNIT: Weight = Weight::MAX / (4 * MAX_DEGREE as Weight);
/// After looking at so many lists of indices, the remaining digits are left to the term order.
const PATIENCE: usize = 20_000;

/// The largest exponent and the largest degree in a basis.
#[derive(Debug, Clone, Copy, Default)]
pub struct Digits {
    exponent: u64,
    degree: u64,
}

impl Digits {
    pub fn of(polynomial: &Polynomial) -> Self {
        let exponent = polynomial.factors().map(|factor| factor.exponent().into()).max().unwrap_or(0);
        Self { exponent, degree: polynomial.degree() }
    }

    pub fn max(self, other: Self) -> Self {
        Self { exponent: self.exponent.max(other.exponent), degree: self.degree.max(other.degree) }
    }
}

/// Weights for the variables whose indices are at most some bound.
#[derive(Default)]
pub struct Weights {
    /// What each variable adds through the degree of its block: not eliminated, and eliminated.
    degrees: [Weight; 2],
    exponents: FxHashMap<Variable, Weight>,
}

impl Weights {
    pub fn new(ring: &Ring, digits: Digits, top: Index) -> Self {
        let (order, classes) = (ring.declaration.order, ring.declaration.classes.len());
        let (mut weights, mut unit, mut patience) = (Self::default(), None, PATIENCE);
        let mut next_unit =
            |largest: u64| *unit.insert(unit.map_or(FIRST_UNIT, |u: Weight| u / Weight::from(largest.max(1) + 1)));
        let split = classes - ring.declaration.eliminate;
        for (eliminated, block) in [(1, split..classes), (0, 0..split)] {
            if order != Order::Lex && !block.is_empty() {
                weights.degrees[eliminated] = next_unit(digits.degree);
            }
            let ascending = order == Order::Degrevlex;
            for step in 0..block.len() {
                let class = if ascending { block.start + step } else { block.end - 1 - step };
                for variable in ring.candidates(class, top, ascending) {
                    patience -= 1;
                    let unit = variable.map(|_| next_unit(digits.exponent));
                    if patience == 0 || unit == Some(0) {
                        return weights;
                    }
                    weights.exponents.extend(variable.zip(unit.map(|unit| if ascending { -unit } else { unit })));
                }
            }
        }
        weights
    }

    pub fn of(&self, ring: &Ring, factors: impl IntoIterator<Item = Factor>) -> Weight {
        let weight =
            |v: Variable| self.degrees[usize::from(ring.is_eliminated(v))] + self.exponents.get(&v).unwrap_or(&0);
        factors.into_iter().map(|factor| weight(factor.variable()) * Weight::from(factor.exponent())).sum()
    }
}
