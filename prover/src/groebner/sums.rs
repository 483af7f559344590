//! The coefficients of a polynomial under reduction, found by the fingerprints of the monomials.
//!
//! The fingerprint of a product is the sum of those of its factors, so a step adds its terms
//! without forming their monomials. Two monomials share a fingerprint with a chance of about
//! 2^-100, and the checker would reject what came of it.

use crate::algebra::{Factor, Field, Integer};

pub type Fingerprint = u128;

pub fn fingerprint(factors: impl IntoIterator<Item = Factor>) -> Fingerprint {
    factors.into_iter().fold(0, |sum, factor| {
        let seed = Factor::new(factor.variable(), 1).word();
        let high = scramble(seed);
        let variable = u128::from(high) << 64 | u128::from(scramble(high ^ seed));
        sum.wrapping_add(variable.wrapping_mul(factor.exponent().into()))
    })
}

fn scramble(word: u64) -> u64 {
    let fold = |word: u64, by: u64| {
        let product = u128::from(word) * u128::from(by);
        (product >> 64) as u64 ^ product as u64
    };
    fold(fold(word ^ 0x243f_6a88_85a3_08d3, 0x9e37_79b9_7f4a_7c15), 0xb7e1_5162_8aed_2a6b)
}

/// A word with one bit for each variable: a divisor has no bit that the dividend lacks.
pub fn support(factors: &[Factor]) -> u64 {
    let bit = |factor: &Factor| scramble(Factor::new(factor.variable(), 0).word()) & 63;
    factors.iter().fold(0, |mask, factor| mask | 1 << bit(factor))
}

/// An open-addressing table that is emptied in time proportional to what was put in it.
pub struct Sums {
    slots: Vec<(Fingerprint, Integer)>,
    filled: Vec<usize>,
}

const VACANT: Fingerprint = Fingerprint::MAX;
const SMALLEST: usize = 1 << 10;

impl Default for Sums {
    fn default() -> Self {
        Self { slots: vec![(VACANT, Integer::ZERO); SMALLEST], filled: Vec::new() }
    }
}

impl Sums {
    pub fn clear(&mut self) {
        for slot in self.filled.drain(..) {
            self.slots[slot] = (VACANT, Integer::ZERO);
        }
    }

    #[inline]
    fn slot(&self, monomial: Fingerprint) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = (monomial >> 64) as usize & mask;
        while (self.slots[slot].0 != monomial) & (self.slots[slot].0 != VACANT) {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline]
    pub fn get(&self, monomial: Fingerprint) -> &Integer {
        &self.slots[self.slot(monomial)].1
    }

    pub fn take(&mut self, monomial: Fingerprint) -> Integer {
        let slot = self.slot(monomial);
        std::mem::replace(&mut self.slots[slot].1, Integer::ZERO)
    }

    /// Makes room for this many more monomials.
    pub fn reserve(&mut self, more: usize) {
        let needed = 4 * (self.filled.len() + more);
        if needed > self.slots.len() {
            let mut old = std::mem::take(&mut self.slots);
            self.slots.resize(needed.next_power_of_two(), (VACANT, Integer::ZERO));
            for slot in std::mem::take(&mut self.filled) {
                let (monomial, coefficient) = std::mem::replace(&mut old[slot], (VACANT, Integer::ZERO));
                if !coefficient.is_zero() {
                    let slot = self.slot(monomial);
                    self.slots[slot] = (monomial, coefficient);
                    self.filled.push(slot);
                }
            }
        }
    }

    /// Adds `a·b` to a coefficient, for which room has been reserved.
    #[inline]
    pub fn add(&mut self, field: Field, monomial: Fingerprint, a: &Integer, b: &Integer) {
        let slot = self.slot(monomial);
        let (key, sum) = &mut self.slots[slot];
        if std::mem::replace(key, monomial) == VACANT {
            self.filled.push(slot);
        }
        field.accumulate(sum, a, b);
    }

    pub fn multiply(&mut self, factor: &Integer) {
        for &slot in &self.filled {
            let sum = &mut self.slots[slot].1;
            if !sum.is_zero() {
                *sum = &*sum * factor;
            }
        }
    }
}
