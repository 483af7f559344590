//! The coefficients of a polynomial under reduction, found by the fingerprints of the monomials.
//!
//! The fingerprint of a product is the sum of those of its factors, so a step adds its terms
//! without forming their monomials. Two monomials share a fingerprint with a chance of about
//! 2^-100, and the checker would reject what came of it.

use crate::algebra::{Factor, Integer};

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

/// The number of a monomial within one reduction.
pub type Place = u32;

/// An open-addressing table of places, small enough for the processor's first cache.
pub struct Sums {
    slots: Vec<Place>,
    /// The first entry stands for every monomial that has not been met, and stays zero.
    entries: Vec<Entry>,
    /// The entries from here on are zero and not queued.
    used: usize,
}

#[derive(Clone)]
pub struct Entry {
    print: [u64; 2],
    pub coefficient: Integer,
    /// Whether a row of the division is still to look at this monomial.
    pub is_queued: bool,
}

const VACANT: Place = 0;
const FEWEST_SLOTS: usize = 1 << 10;

fn halves(print: Fingerprint) -> [u64; 2] {
    [(print >> 64) as u64, print as u64]
}

impl Entry {
    const UNUSED: Self = Self { print: [0; 2], coefficient: Integer::ZERO, is_queued: false };

    pub fn print(&self) -> Fingerprint {
        u128::from(self.print[0]) << 64 | u128::from(self.print[1])
    }
}

impl Default for Sums {
    fn default() -> Self {
        Self { slots: vec![VACANT; FEWEST_SLOTS], entries: vec![Entry::UNUSED], used: 1 }
    }
}

impl Sums {
    pub fn clear(&mut self) {
        self.slots.truncate((16 * self.used).next_power_of_two().max(FEWEST_SLOTS));
        self.slots.fill(VACANT);
        self.entries[..self.used].fill(Entry::UNUSED);
        self.used = 1;
    }

    #[inline]
    fn slot(&self, print: [u64; 2]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = print[0] as usize & mask;
        while let place = self.slots[slot]
            && (place != VACANT) & (self.entries[place as usize].print != print)
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline]
    pub fn get(&self, monomial: Fingerprint) -> &Integer {
        &self.entries[self.slots[self.slot(halves(monomial))] as usize].coefficient
    }

    #[inline]
    pub fn entry(&mut self, place: Place) -> &mut Entry {
        &mut self.entries[place as usize]
    }

    /// Makes room for this many more monomials.
    pub fn reserve(&mut self, more: usize) {
        if self.entries.len() < self.used + more {
            self.entries.resize(self.used + more + self.used / 4, Entry::UNUSED);
        }
        let needed = 6 * (self.used + more);
        if needed > self.slots.len() {
            self.slots.clear();
            self.slots.resize((2 * needed).next_power_of_two(), VACANT);
            for place in 1..self.used {
                let slot = self.slot(self.entries[place].print);
                self.slots[slot] = place as Place;
            }
        }
    }

    /// The place of a monomial, for which room has been reserved.
    #[inline]
    pub fn place(&mut self, monomial: Fingerprint) -> Place {
        let slot = self.slot(halves(monomial));
        // Half of all monomials are new, so a branch here would be mispredicted.
        let is_new = self.slots[slot] == VACANT;
        let place = std::hint::select_unpredictable(is_new, self.used as Place, self.slots[slot]);
        self.entries[self.used].print = halves(monomial);
        self.used += usize::from(is_new);
        self.slots[slot] = place;
        place
    }
}
