//! Monomials, their order, and polynomials.

use super::ring::{Index, Order, Ring, Variable};
use crate::support::failure::{Result, require};
use num_bigint::BigInt;
use std::cmp::{Ordering, Reverse};

/// A variable and its exponent.
pub type Factor = (Variable, u64);

/// Factors with positive exponents and distinct variables, largest first.
pub type Monomial = Vec<Factor>;

pub type Term = (BigInt, Monomial);

/// Terms with non-zero, reduced coefficients and distinct monomials, largest first.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial {
    terms: Vec<Term>,
    widths: Vec<Index>,
}

impl Polynomial {
    /// Takes terms whose monomials are well formed, and rejects them unless they are as above.
    pub fn new(ring: &Ring, terms: Vec<Term>) -> Result<Self> {
        terms.iter().try_for_each(|(coefficient, _)| ring.check_coefficient(coefficient))?;
        let descending = terms.is_sorted_by(|a, b| ring.compare(&a.1, &b.1).is_gt());
        require!(descending, "the terms of a polynomial are out of order");
        let mut widths = vec![0; ring.axes.len()];
        for (axis, index) in terms.iter().flat_map(|t| &t.1).flat_map(|f| ring.indices(f.0)) {
            widths[axis] = index.max(widths[axis]);
        }
        Ok(Self { terms, widths })
    }

    /// Collects terms that come in any order, with any integer coefficients.
    pub fn sum(ring: &Ring, mut terms: Vec<Term>) -> Result<Self> {
        terms.sort_by(|a, b| ring.compare(&b.1, &a.1));
        let like_terms = terms.chunk_by(|a, b| a.1 == b.1);
        let sums = like_terms.map(|like| (ring.reduce(like.iter().map(|t| &t.0).sum()), like[0].1.clone()));
        Self::new(ring, sums.filter(|term| term.0 != BigInt::ZERO).collect())
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The largest index on each axis, l(p) in the paper.
    pub fn widths(&self) -> &[Index] {
        &self.widths
    }

    /// The leading monomial, or 1 for the zero polynomial.
    pub fn lead(&self) -> &[Factor] {
        self.terms.first().map_or(&[], |term| &term.1)
    }

    pub fn leading_coefficient(&self) -> BigInt {
        self.terms.first().map_or(BigInt::ZERO, |term| term.0.clone())
    }

    pub fn survives_elimination(&self, ring: &Ring) -> bool {
        !self.terms.iter().flat_map(|term| &term.1).any(|factor| ring.is_eliminated(factor.0))
    }
}

impl Ring {
    /// Takes factors of existing classes, and rejects them unless they are a monomial of the ring.
    pub fn monomial(&self, factors: Vec<Factor>) -> Result<Monomial> {
        for &(variable, exponent) in &factors {
            let declared =
                self.class(variable).admits(variable.values) && self.indices(variable).all(|(_, index)| index > 0);
            require!(declared && exponent > 0, "a factor is not a power of a declared variable");
        }
        require!(factors.is_sorted_by(|a, b| a.0 > b.0), "the factors of a monomial are out of order");
        require!(factors.len() <= 1000, "a monomial has over 1000 variables");
        Ok(factors)
    }

    pub fn check_coefficient(&self, c: &BigInt) -> Result<()> {
        let reduced = self.modulus == 0 || *c == self.reduce(c.clone());
        require!(*c != BigInt::ZERO && reduced, "a number is 0 or not reduced");
        Ok(())
    }

    /// The term order: `order` on the eliminated variables first, then on the others.
    pub fn compare(&self, a: &[Factor], b: &[Factor]) -> Ordering {
        let eliminated = |m: &[Factor]| m.iter().take_while(|f| self.is_eliminated(f.0)).count();
        let (a, b) = (a.split_at(eliminated(a)), b.split_at(eliminated(b)));
        self.compare_in_block(a.0, b.0).then_with(|| self.compare_in_block(a.1, b.1))
    }

    fn compare_in_block(&self, a: &[Factor], b: &[Factor]) -> Ordering {
        let flipped = |&(variable, exponent): &Factor| (variable, Reverse(exponent));
        let revlex = || a.iter().rev().map(flipped).cmp(b.iter().rev().map(flipped));
        match self.order {
            Order::Lex => a.cmp(b),
            Order::Deglex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
            Order::Degrevlex => degree(a).cmp(&degree(b)).then_with(revlex),
        }
    }
}

pub fn degree(factors: &[Factor]) -> u64 {
    factors.iter().map(|factor| factor.1).sum()
}

/// The exponent of a variable in a product of factors, which may repeat variables.
pub fn exponent(factors: &[Factor], variable: Variable) -> u64 {
    factors.iter().map(|factor| if factor.0 == variable { factor.1 } else { 0 }).sum()
}

/// Multiplies a monomial by more factors.
pub fn multiply(monomial: &mut Monomial, factors: &[Factor]) {
    for &(variable, exponent) in factors {
        let place = monomial.iter().take_while(|factor| factor.0 > variable).count();
        match monomial.get_mut(place) {
            Some(factor) if factor.0 == variable => factor.1 += exponent,
            _ => monomial.insert(place, (variable, exponent)),
        }
    }
}

/// lcm(a, b) / a.
pub fn cofactor(a: &[Factor], b: &[Factor]) -> Monomial {
    let excess = b.iter().map(|&(variable, e)| (variable, e.saturating_sub(exponent(a, variable))));
    excess.filter(|factor| factor.1 > 0).collect()
}

/// How much room a term takes, for the limits: its words of 64 bits and its factors.
pub fn size(coefficient: &BigInt, monomial: &[Factor]) -> usize {
    coefficient.iter_u64_digits().len() + monomial.len()
}
