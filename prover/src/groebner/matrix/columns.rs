//! The columns of a matrix, found by the fingerprints of their monomials.
//!
//! The fingerprint of a product is the sum of those of its factors, so a row finds its columns
//! without forming their monomials. Two monomials share a fingerprint with a chance of about
//! 2^-100, and the checker would reject what came of it.

use super::RowId;
use crate::algebra::{Factor, Ring};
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

#[derive(Clone, Copy, Default)]
struct Origin {
    /// A row that has the column, and its term there.
    row: RowId,
    term: u32,
    /// Its place among the formed columns, or 0.
    formed: u32,
}

/// What is known of a column once its monomial is formed.
#[derive(Clone, Copy)]
struct Formed {
    key: u128,
    pivot: Pivot,
    /// Where its monomial lies in `factors`.
    start: u32,
    end: u32,
}

/// An open-addressing table. Column 0 stands for every monomial that has not been met.
///
/// The lists are apart because most columns need only their fingerprint.
pub struct Columns {
    slots: Vec<Column>,
    /// For each column. Those from `used` on are room for more.
    prints: Vec<Fingerprint>,
    origins: Vec<Origin>,
    used: usize,
    /// The first stands for every column that is not formed.
    formed: Vec<Formed>,
    factors: Vec<Factor>,
}

const VACANT: Column = 0;
const FEWEST_SLOTS: usize = 1 << 10;
const UNFORMED: Formed = Formed { key: 0, pivot: Pivot::Unknown, start: 0, end: 0 };

impl Default for Columns {
    fn default() -> Self {
        let (slots, prints, origins, factors) = Default::default();
        Self { slots, prints, origins, used: 1, formed: vec![UNFORMED], factors }
    }
}

impl Columns {
    pub fn clear(&mut self) {
        self.slots.truncate((4 * self.used).next_power_of_two().max(FEWEST_SLOTS));
        self.slots.fill(VACANT);
        self.used = 1;
        self.formed.truncate(1);
        self.factors.clear();
    }

    /// One more than the last column.
    pub fn end(&self) -> usize {
        self.used
    }

    /// Where the search for a fingerprint begins.
    #[inline]
    fn home(slots: &[Column], print: Fingerprint) -> usize {
        (print >> 64) as usize & (slots.len() - 1)
    }

    #[inline]
    fn slot(slots: &[Column], prints: &[Fingerprint], print: Fingerprint) -> usize {
        let mask = slots.len() - 1;
        let mut slot = Self::home(slots, print);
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
        // These loads wait for no branch, so the processor fetches all their lines at once.
        let first_guess = |print: &Fingerprint| slots[Self::home(slots, print.wrapping_add(offset))] as usize;
        std::hint::black_box(terms.iter().fold(0, |seen, print| seen ^ prints[first_guess(print)] as u32));
        entries.extend(terms.iter().enumerate().map(|(term, print)| {
            let print = print.wrapping_add(offset);
            let slot = Self::slot(slots, prints, print);
            // In a sparse matrix half of all monomials are new, so a branch here would be mispredicted.
            let is_new = slots[slot] == VACANT;
            let column = std::hint::select_unpredictable(is_new, used as Column, slots[slot]);
            (prints[used], origins[used]) = (print, Origin { row, term: term as u32, formed: 0 });
            used += usize::from(is_new);
            slots[slot] = column;
            column
        }));
        self.used = used;
    }

    fn reserve(&mut self, more: usize) {
        if self.prints.len() <= self.used + more {
            self.prints.resize(self.used + more + self.used / 4 + 1, 0);
            self.origins.resize(self.prints.len(), Origin::default());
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
        let Origin { row, term, .. } = self.origins[column as usize];
        (row, term as usize)
    }

    #[inline]
    pub fn is_formed(&self, column: Column) -> bool {
        self.origins[column as usize].formed != 0
    }

    /// Forms a column as the product of two monomials, and returns that.
    #[inline]
    pub fn set_product(
        &mut self,
        column: Column,
        first: impl Iterator<Item = Factor>,
        mut second: &[Factor],
        key: impl FnOnce(&[Factor]) -> u128,
    ) -> &[Factor] {
        let start = self.factors.len();
        for mut factor in first {
            while let [next, rest @ ..] = second
                && next.variable() >= factor.variable()
            {
                if next.variable() == factor.variable() {
                    factor = Factor::new(factor.variable(), factor.exponent() + next.exponent());
                } else {
                    self.factors.push(*next);
                }
                second = rest;
            }
            self.factors.push(factor);
        }
        second.iter().for_each(|&factor| self.factors.push(factor));
        let end = u32::try_from(self.factors.len()).expect("a matrix has under 2^32 factors");
        let monomial = &self.factors[start..];
        self.origins[column as usize].formed = self.formed.len() as u32;
        self.formed.push(Formed { key: key(monomial), pivot: Pivot::Unknown, start: start as u32, end });
        monomial
    }

    #[inline]
    fn formed(&self, column: Column) -> &Formed {
        &self.formed[self.origins[column as usize].formed as usize]
    }

    pub fn pivot(&self, column: Column) -> Pivot {
        self.formed(column).pivot
    }

    // The rest is for formed columns.

    pub fn monomial(&self, column: Column) -> &[Factor] {
        let Formed { start, end, .. } = *self.formed(column);
        &self.factors[start as usize..end as usize]
    }

    pub fn set_pivot(&mut self, column: Column, pivot: Pivot) {
        self.formed[self.origins[column as usize].formed as usize].pivot = pivot;
    }

    /// Of two columns with different keys, the one with the larger key has the larger monomial.
    #[inline]
    pub fn key(&self, column: Column) -> u128 {
        self.formed(column).key
    }

    #[inline]
    pub fn compare(&self, ring: &Ring, a: Column, b: Column) -> Ordering {
        self.key(a).cmp(&self.key(b)).then_with(|| ring.compare(self.monomial(a), self.monomial(b)))
    }
}
