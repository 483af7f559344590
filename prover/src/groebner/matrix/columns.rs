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

/// What is known of a column once its monomial is formed.
#[derive(Clone, Copy)]
struct Formed {
    /// Never 0, unless the monomial is not formed.
    key: u128,
    pivot: Pivot,
    monomial: u32,
}

/// An open-addressing table. Column 0 stands for every monomial that has not been met.
///
/// Each list has an item for each column. They are apart because most columns need only the first.
pub struct Columns {
    slots: Vec<Column>,
    /// Those from `used` on are room for more.
    prints: Vec<Fingerprint>,
    /// A row that has the column, and its term there.
    origins: Vec<(RowId, u32)>,
    formed: Vec<Formed>,
    used: usize,
    monomials: Vec<Monomial>,
}

const VACANT: Column = 0;
const FEWEST_SLOTS: usize = 1 << 10;
const UNFORMED: Formed = Formed { key: 0, pivot: Pivot::Unknown, monomial: 0 };

impl Default for Columns {
    fn default() -> Self {
        let (slots, prints, origins, formed, monomials) = Default::default();
        Self { slots, prints, origins, formed, used: 1, monomials }
    }
}

impl Columns {
    pub fn clear(&mut self) {
        self.slots.truncate((4 * self.used).next_power_of_two().max(FEWEST_SLOTS));
        self.slots.fill(VACANT);
        self.used = 1;
        self.formed.clear();
        self.monomials.clear();
    }

    /// One more than the last column.
    pub fn end(&self) -> usize {
        self.used
    }

    #[inline]
    fn slot(slots: &[Column], prints: &[Fingerprint], print: Fingerprint) -> usize {
        let mask = slots.len() - 1;
        let mut slot = (print >> 64) as usize & mask;
        while let column = slots[slot]
            && (column != VACANT) & (prints[column as usize] != print)
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The column of a monomial, or 0, in a matrix that has a row.
    #[inline]
    pub fn find(&self, print: Fingerprint) -> Column {
        self.slots[Self::slot(&self.slots, &self.prints, print)]
    }

    /// Appends the columns of a new row to `entries`.
    pub fn enter(&mut self, row: RowId, terms: &[Fingerprint], offset: Fingerprint, entries: &mut Vec<Column>) {
        self.reserve(terms.len());
        let (slots, prints, origins, mut used) =
            (&mut self.slots[..], &mut self.prints[..], &mut self.origins[..], self.used);
        entries.extend(terms.iter().enumerate().map(|(term, print)| {
            let print = print.wrapping_add(offset);
            let slot = Self::slot(slots, prints, print);
            // In a sparse matrix half of all monomials are new, so a branch here would be mispredicted.
            let is_new = slots[slot] == VACANT;
            let column = std::hint::select_unpredictable(is_new, used as Column, slots[slot]);
            (prints[used], origins[used]) = (print, (row, term as u32));
            used += usize::from(is_new);
            slots[slot] = column;
            column
        }));
        self.used = used;
        self.formed.resize(used, UNFORMED);
    }

    fn reserve(&mut self, more: usize) {
        if self.prints.len() <= self.used + more {
            self.prints.resize(self.used + more + self.used / 4 + 1, 0);
            self.origins.resize(self.prints.len(), (0, 0));
        }
        let needed = 4 * (self.used + more);
        if needed > self.slots.len() {
            self.slots.clear();
            self.slots.resize((2 * needed).next_power_of_two().max(FEWEST_SLOTS), VACANT);
            for column in 1..self.used {
                let slot = Self::slot(&self.slots, &self.prints, self.prints[column]);
                self.slots[slot] = column as Column;
            }
        }
    }

    pub fn print(&self, column: Column) -> Fingerprint {
        self.prints[column as usize]
    }

    pub fn origin(&self, column: Column) -> (RowId, usize) {
        let (row, term) = self.origins[column as usize];
        (row, term as usize)
    }

    #[inline]
    pub fn is_formed(&self, column: Column) -> bool {
        self.key(column) != 0
    }

    pub fn set_monomial(&mut self, ring: &Ring, column: Column, monomial: Monomial) {
        let (key, place) = (key(ring, &monomial) | 1, self.monomials.len() as u32);
        self.formed[column as usize] = Formed { key, pivot: Pivot::Unknown, monomial: place };
        self.monomials.push(monomial);
    }

    pub fn pivot(&self, column: Column) -> Pivot {
        self.formed[column as usize].pivot
    }

    // The rest is for formed columns.

    pub fn monomial(&self, column: Column) -> &Monomial {
        &self.monomials[self.formed[column as usize].monomial as usize]
    }

    pub fn set_pivot(&mut self, column: Column, pivot: Pivot) {
        self.formed[column as usize].pivot = pivot;
    }

    /// Of two columns with different keys, the one with the larger key has the larger monomial.
    #[inline]
    pub fn key(&self, column: Column) -> u128 {
        self.formed[column as usize].key
    }

    #[inline]
    pub fn compare(&self, ring: &Ring, a: Column, b: Column) -> Ordering {
        self.key(a).cmp(&self.key(b)).then_with(|| ring.compare(self.monomial(a), self.monomial(b)))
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
        self.bits |= u128::from(if reversed { largest - held } else { held }) << (self.room + 1);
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
    let mut key = Key { bits: 0, room: u128::BITS - 1 };
    let (eliminated, others) = ring.blocks(monomial);
    let _ = key.push_block(ring, eliminated).and_then(|()| key.push_block(ring, others));
    key.bits
}
