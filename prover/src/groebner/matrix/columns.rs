//! The columns of a matrix, found by the fingerprints of their monomials.
//!
//! The fingerprint of a product is the sum of those of its factors, so a row finds its columns
//! without forming their monomials. Two monomials share a fingerprint with a chance of about
//! 2^-100, and the checker would reject what came of it.

use super::RowId;
use crate::algebra::{Factor, Monomial, Order, Ring};
use crate::groebner::grading::scramble;
use std::cmp::Ordering;

pub type Column = u32;
pub type Fingerprint = u128;

pub fn fingerprint(factors: impl IntoIterator<Item = Factor>) -> Fingerprint {
    factors.into_iter().fold(0, |sum, factor| {
        let seed = Factor::new(factor.variable(), 1).word();
        let high = scramble(seed);
        let variable = u128::from(high) << 64 | u128::from(scramble(high ^ seed));
        sum.wrapping_add(variable.wrapping_mul(factor.exponent().into()))
    })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pivot {
    Unknown,
    /// No row cancels this column.
    Free,
    Row(RowId),
}

#[derive(Clone, Copy)]
struct Heading {
    print: Fingerprint,
    /// A row that has the column, and its term there.
    origin: (RowId, u32),
    /// The place in `formed`, counted from 1.
    formed: u32,
}

struct Formed {
    key: u128,
    pivot: Pivot,
    monomial: Monomial,
}

/// An open-addressing table. Column 0 stands for every monomial that has not been met.
pub struct Columns {
    slots: Vec<Column>,
    /// Those from `used` on are room for more.
    headings: Vec<Heading>,
    used: usize,
    formed: Vec<Formed>,
}

const VACANT: Column = 0;
const FEWEST_SLOTS: usize = 1 << 10;
const UNUSED: Heading = Heading { print: 0, origin: (0, 0), formed: 0 };

impl Default for Columns {
    fn default() -> Self {
        Self { slots: Vec::new(), headings: Vec::new(), used: 1, formed: Vec::new() }
    }
}

impl Columns {
    pub fn clear(&mut self) {
        self.slots.truncate((8 * self.used).next_power_of_two().max(FEWEST_SLOTS));
        self.slots.fill(VACANT);
        self.used = 1;
        self.formed.clear();
    }

    /// One more than the last column.
    pub fn end(&self) -> usize {
        self.used
    }

    #[inline]
    fn slot(slots: &[Column], headings: &[Heading], print: Fingerprint) -> usize {
        let mask = slots.len() - 1;
        let mut slot = (print >> 64) as usize & mask;
        while let column = slots[slot]
            && (column != VACANT) & (headings[column as usize].print != print)
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The column of a monomial, or 0, in a matrix that has a row.
    #[inline]
    pub fn find(&self, print: Fingerprint) -> Column {
        self.slots[Self::slot(&self.slots, &self.headings, print)]
    }

    /// Appends the columns of a new row to `entries`.
    pub fn enter(&mut self, row: RowId, prints: &[Fingerprint], offset: Fingerprint, entries: &mut Vec<Column>) {
        self.reserve(prints.len());
        let (slots, headings, mut used) = (&mut self.slots[..], &mut self.headings[..], self.used);
        entries.extend(prints.iter().enumerate().map(|(term, print)| {
            let print = print.wrapping_add(offset);
            let slot = Self::slot(slots, headings, print);
            // In a sparse matrix half of all monomials are new, so a branch here would be mispredicted.
            let is_new = slots[slot] == VACANT;
            let column = std::hint::select_unpredictable(is_new, used as Column, slots[slot]);
            headings[used] = Heading { print, origin: (row, term as u32), formed: 0 };
            used += usize::from(is_new);
            slots[slot] = column;
            column
        }));
        self.used = used;
    }

    fn reserve(&mut self, more: usize) {
        if self.headings.len() <= self.used + more {
            self.headings.resize(self.used + more + self.used / 4 + 1, UNUSED);
        }
        let needed = 4 * (self.used + more);
        if needed > self.slots.len() {
            self.slots.clear();
            self.slots.resize((2 * needed).next_power_of_two().max(FEWEST_SLOTS), VACANT);
            for column in 1..self.used {
                let slot = Self::slot(&self.slots, &self.headings, self.headings[column].print);
                self.slots[slot] = column as Column;
            }
        }
    }

    pub fn print(&self, column: Column) -> Fingerprint {
        self.headings[column as usize].print
    }

    pub fn origin(&self, column: Column) -> (RowId, usize) {
        let (row, term) = self.headings[column as usize].origin;
        (row, term as usize)
    }

    #[inline]
    pub fn is_formed(&self, column: Column) -> bool {
        self.headings[column as usize].formed != 0
    }

    pub fn set_monomial(&mut self, ring: &Ring, column: Column, monomial: Monomial) {
        self.formed.push(Formed { key: key(ring, &monomial), pivot: Pivot::Unknown, monomial });
        self.headings[column as usize].formed = self.formed.len() as u32;
    }

    // The rest is for formed columns.

    #[inline]
    fn formed(&self, column: Column) -> &Formed {
        &self.formed[self.headings[column as usize].formed as usize - 1]
    }

    pub fn monomial(&self, column: Column) -> &Monomial {
        &self.formed(column).monomial
    }

    pub fn pivot(&self, column: Column) -> Pivot {
        self.formed(column).pivot
    }

    pub fn set_pivot(&mut self, column: Column, pivot: Pivot) {
        self.formed[self.headings[column as usize].formed as usize - 1].pivot = pivot;
    }

    /// Of two columns with different keys, the one with the larger key has the larger monomial.
    #[inline]
    pub fn key(&self, column: Column) -> u128 {
        self.formed(column).key
    }

    #[inline]
    pub fn compare(&self, ring: &Ring, a: Column, b: Column) -> Ordering {
        let (a, b) = (self.formed(a), self.formed(b));
        a.key.cmp(&b.key).then_with(|| ring.compare(&a.monomial, &b.monomial))
    }
}

/// The first digits of a list that compares as the monomials do. A digit that does not fit ends it.
struct Key {
    bits: u128,
    room: u32,
}

impl Key {
    #[inline]
    fn push(&mut self, digit: u64, width: u32, reversed: bool) -> Option<()> {
        self.room = self.room.checked_sub(width)?;
        let largest = (1 << width) - 1;
        let held = digit.min(largest);
        self.bits |= u128::from(if reversed { largest - held } else { held }) << self.room;
        (held < largest).then_some(())
    }

    fn push_block(&mut self, ring: &Ring, factors: &[Factor]) -> Option<()> {
        let order = ring.declaration.order;
        let class_width = (ring.declaration.classes.len() + 1).ilog2() + 1;
        if order != Order::Lex {
            self.push(ring.degree(factors), 8, false)?;
        }
        let mut push_factor = |factor: &Factor| {
            self.push(ring.class(factor.variable()) as u64 + 1, class_width, false)?;
            for (value, high) in ring.values(factor.variable()) {
                self.push(value.into(), high.map_or(4, |high| (u32::from(high) + 1).ilog2() + 1), false)?;
            }
            self.push(factor.exponent().into(), if ring.axes() == 0 { 6 } else { 3 }, order == Order::Degrevlex)
        };
        match order {
            Order::Degrevlex => factors.iter().rev().try_for_each(&mut push_factor),
            Order::Lex | Order::Deglex => factors.iter().try_for_each(&mut push_factor),
        }
    }
}

pub fn key(ring: &Ring, monomial: &Monomial) -> u128 {
    let mut key = Key { bits: 0, room: u128::BITS };
    let (eliminated, others) = ring.blocks(monomial);
    let _ = key.push_block(ring, eliminated).and_then(|()| key.push_block(ring, others));
    key.bits
}
