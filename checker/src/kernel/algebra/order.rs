//! The term orders. Each is a well-order that products and shifts respect.

use super::{Factor, Monomial};
use crate::support::failure::{Result, rejected};
use std::cmp::{Ordering, Reverse};

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Lex,
    Deglex,
    Degrevlex,
}

/// `within_blocks` on the eliminated variables first, and then on the others.
#[derive(Clone, Copy, PartialEq)]
pub struct TermOrder {
    pub within_blocks: Order,
    /// The classes from this number on are eliminated.
    pub first_eliminated: usize,
}

impl TermOrder {
    /// The order that eliminates the last `eliminate` of so many classes.
    pub fn new(within_blocks: Order, classes: usize, eliminate: usize) -> Result<Self> {
        let first_eliminated =
            classes.checked_sub(eliminate).ok_or_else(|| rejected!("too many eliminated classes"))?;
        Ok(Self { within_blocks, first_eliminated })
    }

    pub fn eliminates(self, factor: &Factor) -> bool {
        usize::from(factor.variable.class) >= self.first_eliminated
    }

    pub fn compare(self, a: &Monomial, b: &Monomial) -> Ordering {
        let (a_eliminated, a_kept) = self.blocks(a);
        let (b_eliminated, b_kept) = self.blocks(b);
        let order = self.within_blocks;
        order.compare(a_eliminated, b_eliminated).then_with(|| order.compare(a_kept, b_kept))
    }

    /// The factors in eliminated variables, which are the largest, and the others.
    fn blocks(self, monomial: &Monomial) -> (&[Factor], &[Factor]) {
        let factors = monomial.factors();
        factors.split_at(factors.iter().take_while(|factor| self.eliminates(factor)).count())
    }
}

impl Order {
    fn compare(self, a: &[Factor], b: &[Factor]) -> Ordering {
        match self {
            Self::Lex => a.cmp(b),
            Self::Deglex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
            Self::Degrevlex => degree(a).cmp(&degree(b)).then_with(|| reverse_lex(a, b)),
        }
    }
}

/// In one degree, the larger monomial has the smaller exponent at the smallest variable where the
/// two differ. Read from the end, it is the one whose next variable is larger, or else whose
/// exponent is smaller.
fn reverse_lex(a: &[Factor], b: &[Factor]) -> Ordering {
    let key = |factor: &Factor| (factor.variable, Reverse(factor.exponent));
    a.iter().rev().map(key).cmp(b.iter().rev().map(key))
}

/// No list that fits in memory overflows this sum.
fn degree(factors: &[Factor]) -> u128 {
    factors.iter().map(|factor| u128::from(factor.exponent)).sum()
}
