//! Chooses the shifted element that cancels a term, aiming at few steps.
//!
//! What is looked up is kept for the next reduction. A choice depends only on the basis and on the
//! reduction at hand, never on what is kept, so it is the same on any thread.

use super::sums::{Fingerprint, Sums, fingerprint, support};
use super::{Basis, Shifted};
use crate::algebra::{Integer, Monomial, Term};
use crate::error::Result;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

/// How many divisors of a term are weighed against each other.
pub const CANDIDATES: usize = 4;
/// How many of the reducers in use are tried before a search.
const REMEMBERED: usize = 64;

/// A shifted element, ready to be added to a polynomial.
pub struct Prepared {
    pub shifted: Arc<Shifted>,
    pub rank: usize,
    pub lead: Monomial,
    /// Where the fingerprints of its monomials are.
    start: usize,
    end: usize,
}

#[derive(Default)]
pub struct Reducers {
    pub prepared: Vec<Prepared>,
    numbers: FxHashMap<Arc<Shifted>, u32>,
    fingerprints: Vec<Fingerprint>,
    divisors: FxHashMap<Fingerprint, SmallVec<[u32; CANDIDATES]>>,
    multipliers: FxHashMap<Fingerprint, Arc<Monomial>>,
    /// The reducers of the present reduction: the support of the leading monomial, and the number.
    in_use: Vec<(u64, u32)>,
    /// The fewest terms among them.
    shortest: usize,
}

impl Reducers {
    /// Starts a reduction, first dropping what has outgrown the processor's caches.
    pub fn begin(&mut self) {
        if self.fingerprints.len() > 2_000_000 {
            *self = Self::default();
        }
        self.in_use.clear();
        self.shortest = usize::MAX;
        if self.divisors.len() > 100_000 {
            self.divisors.clear();
        }
        if self.multipliers.len() > 400_000 {
            self.multipliers.clear();
        }
    }

    pub fn fingerprints(&self, number: u32) -> &[Fingerprint] {
        let prepared = &self.prepared[number as usize];
        &self.fingerprints[prepared.start..prepared.end]
    }

    pub fn prepare(&mut self, basis: &Basis, shifted: Shifted) -> Result<u32> {
        if let Some(&number) = self.numbers.get(&shifted) {
            return Ok(number);
        }
        let (ring, rank, shift) = (basis.ring, basis.rank(shifted.fact), &shifted.shift);
        ring.admit(shift.top())?;
        let (element, start) = (basis.ranked(rank), self.fingerprints.len());
        let image = |monomial: &Monomial| fingerprint(monomial.iter().map(|&f| shift.factor(ring, f)));
        self.fingerprints.extend(element.polynomial.terms.iter().map(|term| image(&term.monomial)));
        let (lead, end) = (shift.monomial(ring, element.lead()), self.fingerprints.len());
        let (shifted, number) = (Arc::new(shifted), self.prepared.len() as u32);
        self.numbers.insert(shifted.clone(), number);
        self.prepared.push(Prepared { shifted, rank, lead, start, end });
        Ok(number)
    }

    pub fn note_use(&mut self, number: u32) {
        self.shortest = self.shortest.min(self.fingerprints(number).len());
        if self.in_use.len() < REMEMBERED && self.in_use.iter().all(|used| used.1 != number) {
            self.in_use.push((support(&self.prepared[number as usize].lead), number));
        }
    }

    /// The reducer for a term that has just been taken out of `sums`, if one divides it.
    ///
    /// A reducer that is in use already tends to cancel what its earlier steps left, so it is taken
    /// unless it is long. Otherwise the one is taken that leaves the fewest terms.
    pub fn choose(
        &mut self,
        basis: &Basis,
        (coefficient, monomial, print): (&Integer, &Monomial, Fingerprint),
        sums: &Sums,
    ) -> Result<Option<u32>> {
        let outside = !support(monomial);
        for &(support, number) in &self.in_use {
            if support & outside == 0
                && self.fingerprints(number).len() <= 2 * self.shortest
                && self.prepared[number as usize].lead.divides(monomial)
            {
                return Ok(Some(number));
            }
        }
        let candidates = self.divisors(basis, monomial, print)?;
        let field = basis.ring.field();
        let growth = |&number: &u32| -> i64 {
            let (prints, rank) = (self.fingerprints(number), self.prepared[number as usize].rank);
            let (terms, offset) = (&basis.ranked(rank).polynomial.terms, print.wrapping_sub(prints[0]));
            let cancels = |sum: &Integer, own: &Integer| {
                let small = |n: &Integer| matches!(n, Integer::Small(_));
                small(sum) && small(own) && field.mul(sum, &terms[0].coefficient) == field.mul(own, coefficient)
            };
            let change = |(print, term): (&Fingerprint, &Term)| match sums.get(print.wrapping_add(offset)) {
                sum if sum.is_zero() => 1,
                sum => -i64::from(cancels(sum, &term.coefficient)),
            };
            prints.iter().zip(terms).skip(1).map(change).sum()
        };
        let chosen = match candidates[..] {
            [only] => Some(only),
            _ => candidates.iter().copied().min_by_key(growth),
        };
        Ok(chosen.inspect(|&number| self.note_use(number)))
    }

    fn divisors(
        &mut self,
        basis: &Basis,
        monomial: &Monomial,
        print: Fingerprint,
    ) -> Result<SmallVec<[u32; CANDIDATES]>> {
        if let Some(known) = self.divisors.get(&print) {
            return Ok(SmallVec::from_slice(known));
        }
        let mut numbers = SmallVec::new();
        for shifted in basis.divisors(monomial, CANDIDATES, |_| true) {
            numbers.push(self.prepare(basis, shifted)?);
        }
        self.divisors.insert(print, SmallVec::from_slice(&numbers));
        Ok(numbers)
    }

    /// The monomial that takes the reducer to the given one, shared with earlier steps.
    pub fn multiplier(&mut self, number: u32, monomial: &Monomial, print: Fingerprint) -> Arc<Monomial> {
        let lead = &self.prepared[number as usize].lead;
        self.multipliers.entry(print).or_insert_with(|| Arc::new(monomial.over(lead))).clone()
    }
}
