//! Adds up steps in machine words, where they fit. This is what makes replaying fast.
//!
//! Each variable gets a prime of its own, and a monomial is coded as the product of its primes.
//! By unique factorisation, equal codes mean equal monomials. Any overflow gives `None`.

use super::combination::{Shifted, Step};
use super::polynomial::{Factor, Polynomial, Term};
use super::ring::{Ring, Variable};
use crate::support::prime::is_prime;
use rustc_hash::FxHashMap;

/// The most terms that are held in either table.
const CAPACITY: usize = 1 << 20;

/// Serves one list of facts, and keeps the codes of their shifts from one sum to the next.
#[derive(Default)]
pub struct Packer<'a> {
    primes: FxHashMap<Variable, u128>,
    last_prime: u64,
    shifted: FxHashMap<&'a Shifted, std::ops::Range<usize>>,
    terms: Vec<(i64, u128)>,
    sums: FxHashMap<u128, i128>,
}

impl<'a> Packer<'a> {
    /// Whether the terms and the steps add up to zero. Each step's shift has to act on its fact.
    pub fn cancels(&mut self, ring: &Ring, terms: &[Term], facts: &[Polynomial], steps: &'a [Step]) -> Option<bool> {
        self.sums.clear();
        for (coefficient, monomial) in terms {
            let code = self.code(monomial)?;
            *self.sums.entry(code).or_default() += i128::from(i64::try_from(coefficient).ok()?);
        }
        for step in steps {
            let (factor, multiplier) = (i64::try_from(&step.coefficient).ok()?, self.code(&step.monomial)?);
            let places = self.pack(ring, facts, &step.shifted).filter(|_| self.sums.len() < CAPACITY)?;
            for &(coefficient, code) in &self.terms[places] {
                let sum = self.sums.entry(code.checked_mul(multiplier)?).or_default();
                *sum = sum.checked_add(i128::from(factor) * i128::from(coefficient))?;
            }
        }
        Some(self.sums.values().all(|&sum| sum == 0 || sum.checked_rem(ring.modulus.into()) == Some(0)))
    }

    /// Where the coded terms of a shifted fact are.
    fn pack(&mut self, ring: &Ring, facts: &[Polynomial], shifted: &'a Shifted) -> Option<std::ops::Range<usize>> {
        if let Some(known) = self.shifted.get(shifted) {
            return Some(known.clone());
        }
        if self.terms.len() > CAPACITY {
            (self.terms, self.shifted) = Default::default();
        }
        let (start, mut image) = (self.terms.len(), Vec::new());
        for (coefficient, monomial) in facts[shifted.0].terms() {
            shifted.1.apply(ring, monomial, &mut image);
            let term = (i64::try_from(coefficient).ok()?, self.code(&image)?);
            self.terms.push(term);
        }
        self.shifted.insert(shifted, start..self.terms.len());
        Some(start..self.terms.len())
    }

    fn code(&mut self, monomial: &[Factor]) -> Option<u128> {
        monomial.iter().try_fold(1_u128, |code, &(variable, exponent)| {
            let prime = *self.primes.entry(variable).or_insert_with(|| {
                self.last_prime += 1;
                while !is_prime(self.last_prime) {
                    self.last_prime += 1;
                }
                self.last_prime.into()
            });
            (0..exponent).try_fold(code, |code, _| code.checked_mul(prime))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::{ring::Order, shift::Shift};

    #[test]
    fn the_table_of_shifts_is_emptied_once_it_is_overfull() {
        let (axes, classes, symmetric, skew, types) = Default::default();
        let ring = Ring { modulus: 0, order: Order::Lex, axes, classes, eliminate: 0, symmetric, skew, types };
        let facts = [1, 2].map(|c| Polynomial::new(&ring, vec![(c.into(), vec![])]).unwrap());
        let [first, second] = [0, 1].map(|place| (place, Shift::default()));
        let mut packer = Packer { terms: vec![(0, 0); CAPACITY], ..Packer::default() };
        assert_eq!(packer.pack(&ring, &facts, &first), Some(CAPACITY..CAPACITY + 1));
        assert_eq!(packer.pack(&ring, &facts, &second), Some(0..1));
        assert_eq!(packer.pack(&ring, &facts, &first), Some(1..2));
        assert_eq!(packer.terms, [(2, 1), (1, 1)]);
    }
}
