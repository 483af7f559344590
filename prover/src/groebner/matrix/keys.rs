//! Keys: single words that compare as their monomials do, unless they are equal.
//!
//! A monomial is written as a list of digits, which is in the term order. Its key is the first bits of that
//! list. A digit that does not fit its width ends the list.

use crate::algebra::{Factor, Order, Ring};

/// The digits of so many factors are remembered.
const KEPT: usize = 1 << 10;
/// The most bits that the digits of one factor take.
const LONGEST: u32 = u64::BITS - 1;

/// Some digits in a row, in the low bits of a word.
#[derive(Clone, Copy, Default)]
struct Digits {
    bits: u64,
    length: u8,
    end_the_list: bool,
}

impl Digits {
    fn of_degree(degree: u64) -> Self {
        Self::default().followed_by(degree, 8, false)
    }

    fn of_factor(ring: &Ring, factor: Factor) -> Self {
        let class_width = (ring.declaration.classes.len() + 1).ilog2() + 1;
        let mut digits = Self::default().followed_by(ring.class(factor.variable()) as u64 + 1, class_width, false);
        for (value, high) in ring.values(factor.variable()) {
            digits = digits.followed_by(value.into(), high.map_or(4, |high| (u32::from(high) + 1).ilog2() + 1), false);
        }
        let exponent_width = if ring.axes() == 0 { 6 } else { 3 };
        digits.followed_by(factor.exponent().into(), exponent_width, ring.declaration.order == Order::Degrevlex)
    }

    #[inline]
    fn followed_by(self, digit: u64, width: u32, reversed: bool) -> Self {
        if self.end_the_list || u32::from(self.length) + width > LONGEST {
            return Self { end_the_list: true, ..self };
        }
        let largest = (1 << width) - 1;
        let held = digit.min(largest);
        let bits = self.bits << width | if reversed { largest - held } else { held };
        Self { bits, length: self.length + width as u8, end_the_list: held == largest }
    }
}

/// A key under construction, in the low bits.
struct Key {
    bits: u128,
    room: u32,
}

impl Key {
    /// Says whether further digits may follow.
    #[inline(always)]
    fn push(&mut self, digits: Digits) -> bool {
        let length = u32::from(digits.length);
        let taken = length.min(self.room) & LONGEST;
        self.bits = self.bits << taken | u128::from(digits.bits >> (length - taken));
        self.room -= taken;
        self.room > 0 && !digits.end_the_list
    }
}

/// Makes the keys of one ring.
pub struct Keys {
    /// By a hash of the factor: its word, which is never 0, and its digits.
    known: Box<[(u64, Digits); KEPT]>,
}

impl Default for Keys {
    fn default() -> Self {
        Self { known: Box::new([Default::default(); KEPT]) }
    }
}

impl Keys {
    pub fn key(&mut self, ring: &Ring, monomial: &[Factor]) -> u128 {
        let mut key = Key { bits: 0, room: u128::BITS };
        let (eliminated, others) = ring.blocks(monomial);
        if ring.declaration.eliminate == 0 || self.push_block(ring, eliminated, &mut key) {
            self.push_block(ring, others, &mut key);
        }
        key.bits.unbounded_shl(key.room)
    }

    /// Says whether further digits may follow.
    #[inline(always)]
    fn push_block(&mut self, ring: &Ring, factors: &[Factor], key: &mut Key) -> bool {
        let order = ring.declaration.order;
        if order != Order::Lex && !key.push(Digits::of_degree(ring.degree(factors))) {
            return false;
        }
        for read in 0..factors.len() {
            let factor = factors[if order == Order::Degrevlex { factors.len() - 1 - read } else { read }];
            if !key.push(self.digits(ring, factor)) {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn digits(&mut self, ring: &Ring, factor: Factor) -> Digits {
        let hash = factor.word().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - KEPT.ilog2());
        let known = &mut self.known[hash as usize];
        if known.0 != factor.word() {
            *known = (factor.word(), Digits::of_factor(ring, factor));
        }
        known.1
    }
}
