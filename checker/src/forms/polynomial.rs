//! Polynomials over Q. They have one operation, which pays for its work before doing it.

use crate::support::failure::{Result, rejected};
use crate::support::limits::Budget;
use num_bigint::BigInt;
use num_integer::Integer;
use std::collections::BTreeMap;

/// The numbers of a monomial's variables, in increasing order, each as often as its exponent.
pub type Monomial = Vec<usize>;

/// Integer terms, none of them zero, over one denominator, which is not zero.
#[derive(Clone)]
pub struct Polynomial {
    pub terms: BTreeMap<Monomial, BigInt>,
    denominator: BigInt,
}

/// The length of a number, in blocks of 128 bits.
fn blocks(number: &BigInt) -> usize {
    1 + usize::try_from(number.bits() / 128).unwrap_or(usize::MAX - 1)
}

impl Polynomial {
    pub fn term(coefficient: impl Into<BigInt>, monomial: Monomial) -> Self {
        let term = Some((monomial, coefficient.into())).filter(|term| term.1 != BigInt::ZERO);
        Self { terms: term.into_iter().collect(), denominator: 1.into() }
    }

    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self::term(value, Vec::new())
    }

    /// A measure of memory, such that the product of two sizes bounds the time to multiply.
    pub fn size(&self) -> usize {
        let terms = self.terms.iter().map(|(monomial, c)| 1 + blocks(c) + monomial.len() / 16);
        blocks(&self.denominator) + terms.sum::<usize>()
    }

    /// The reciprocal of a non-zero constant.
    pub fn reciprocal(&self) -> Result<Self> {
        let value = self.terms.get(&Vec::new()).filter(|_| self.terms.len() == 1);
        let value = value.ok_or_else(|| rejected!("a divisor is not a non-zero number"))?;
        Ok(Self { denominator: value.clone(), ..Self::constant(self.denominator.clone()) })
    }

    /// `self + sign * a * b`.
    pub fn plus(mut self, sign: i32, a: &Self, b: &Self, budget: &Budget) -> Result<Self> {
        let denominator = &a.denominator * &b.denominator;
        if !self.denominator.is_multiple_of(&denominator) {
            budget.spend(self.size().saturating_mul(blocks(&denominator)))?;
            self.terms.values_mut().for_each(|c| *c *= &denominator);
            self.denominator *= &denominator;
        }
        let scale = sign * &self.denominator / denominator;
        budget.spend(a.size().saturating_mul(b.size()).saturating_mul(blocks(&scale)))?;
        for (left, c) in &a.terms {
            let scaled = c * &scale;
            for (right, d) in &b.terms {
                let mut monomial = [&left[..], right].concat();
                monomial.sort();
                let sum = self.terms.remove(&monomial).unwrap_or_default() + &scaled * d;
                if sum != BigInt::ZERO {
                    self.terms.insert(monomial, sum);
                }
            }
        }
        Ok(self)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Self::constant(0).plus(1, self, other, budget)
    }
}
