//! Numbers the monomials that a reduction meets, and hands them back largest first.

use crate::algebra::{Factor, Order, Ring};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

#[derive(Default)]
pub struct Table {
    factors: Vec<Factor>,
    entries: Vec<Entry>,
    numbers: HashTable<u32>,
    /// A binary heap of keys and numbers.
    heap: Vec<(u64, u32)>,
}

struct Entry {
    key: u64,
    start: u32,
    end: u32,
}

impl Table {
    pub fn size(&self) -> usize {
        self.factors.len() + 8 * self.entries.len()
    }

    pub fn monomial(&self, number: u32) -> &[Factor] {
        slice(&self.factors, &self.entries, number)
    }

    /// The number of the monomial. New monomials get consecutive numbers.
    #[inline]
    pub fn number(&mut self, ring: &Ring, monomial: &[Factor]) -> u32 {
        let Self { factors, entries, numbers, .. } = self;
        let hash = FxBuildHasher.hash_one(monomial);
        if let Some(&number) = numbers.find(hash, |&n| slice(factors, entries, n) == monomial) {
            return number;
        }
        let (number, start) = (entries.len() as u32, factors.len() as u32);
        factors.extend_from_slice(monomial);
        entries.push(Entry { key: key(ring, monomial), start, end: factors.len() as u32 });
        numbers
            .insert_unique(hash, number, |&n| FxBuildHasher.hash_one(slice(factors, entries, n)));
        number
    }

    #[inline]
    fn above(&self, ring: &Ring, a: (u64, u32), b: (u64, u32)) -> bool {
        a.0 > b.0 || a.0 == b.0 && ring.compare(self.monomial(a.1), self.monomial(b.1)).is_gt()
    }

    #[inline]
    pub fn push(&mut self, ring: &Ring, number: u32) {
        let item = (self.entries[number as usize].key, number);
        self.heap.push(item);
        self.rise(ring, self.heap.len() - 1, item);
    }

    #[inline]
    fn rise(&mut self, ring: &Ring, mut hole: usize, item: (u64, u32)) {
        while hole > 0 && self.above(ring, item, self.heap[(hole - 1) / 2]) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = item;
    }

    /// Removes the largest monomial pushed.
    pub fn pop(&mut self, ring: &Ring) -> Option<u32> {
        let last = self.heap.pop()?;
        let Some(&top) = self.heap.first() else { return Some(last.1) };
        let mut hole = 0;
        while 2 * hole + 1 < self.heap.len() {
            let left = 2 * hole + 1;
            let right =
                self.heap.get(left + 1).is_some_and(|&r| self.above(ring, r, self.heap[left]));
            self.heap[hole] = self.heap[left + usize::from(right)];
            hole = left + usize::from(right);
        }
        self.rise(ring, hole, last);
        Some(top.1)
    }
}

#[inline]
fn slice<'a>(factors: &'a [Factor], entries: &[Entry], number: u32) -> &'a [Factor] {
    let entry = &entries[number as usize];
    &factors[entry.start as usize..entry.end as usize]
}

/// A word such that a larger word means a larger monomial. It spells the start of what the term
/// order compares in short digits, and ends at the first number that its digit cannot hold.
pub(super) fn key(ring: &Ring, monomial: &[Factor]) -> u64 {
    let mut key = Key { word: 0, room: 64 };
    let order = ring.declaration.order;
    if order == Order::Lex || ring.declaration.eliminate == 0 {
        key.block(ring, monomial);
    } else {
        let (upper, lower) = ring.blocks(monomial);
        key.block(ring, upper).and_then(|()| key.block(ring, lower));
    }
    key.word
}

struct Key {
    word: u64,
    room: u32,
}

impl Key {
    #[inline]
    fn block(&mut self, ring: &Ring, factors: &[Factor]) -> Option<()> {
        let order = ring.declaration.order;
        if order != Order::Lex {
            self.digit(factors.iter().map(|f| u64::from(f.exponent())).sum(), 4, false)?;
        }
        let class_bits = usize::BITS - (ring.declaration.classes.len() + 1).leading_zeros();
        let reversed = order == Order::Degrevlex;
        for place in 0..factors.len() {
            let factor = factors[if reversed { factors.len() - 1 - place } else { place }];
            self.digit(ring.class(factor.variable()) as u64 + 1, class_bits, false)?;
            for (_, index) in ring.indices(factor.variable()) {
                self.digit(u64::from(index) - 1, 4, false)?;
            }
            self.digit(u64::from(factor.exponent()) - 1, 2, reversed)?;
        }
        Some(())
    }

    #[inline]
    fn digit(&mut self, number: u64, bits: u32, reversed: bool) -> Option<()> {
        let most = (1 << bits) - 1;
        self.room = self.room.checked_sub(bits)?;
        self.word |= if reversed { most - number.min(most) } else { number.min(most) } << self.room;
        (number < most).then_some(())
    }
}
