//! Chooses the shifted element that cancels a term, aiming at few steps.
//!
//! What is looked up is kept for the next reduction. A choice depends only on the basis and on the
//! reduction at hand, never on what is kept, so it is the same on any thread.

use super::sums::{Fingerprint, Sums, fingerprint, support};
use super::weights::{Weight, Weights};
use super::{Basis, Shifted};
use crate::algebra::{Index, Integer, Monomial};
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
    /// Its largest index.
    pub top: Index,
    /// Where the fingerprints and the weights of its monomials are.
    start: usize,
    end: usize,
    /// The bound on the indices under which those weights were taken.
    weighed_for: Option<Index>,
}

#[derive(Default)]
pub struct Reducers {
    pub prepared: Vec<Prepared>,
    numbers: FxHashMap<Arc<Shifted>, u32>,
    fingerprints: Vec<Fingerprint>,
    weights: Vec<Weight>,
    /// The bound on the indices in the present reduction, and the weights of the variables under it.
    scale: (Option<Index>, Weights),
    divisors: FxHashMap<Fingerprint, SmallVec<[u32; CANDIDATES]>>,
    multipliers: FxHashMap<Fingerprint, Arc<Monomial>>,
    /// The reducers of the present reduction: the support of the leading monomial, and the number.
    in_use: Vec<(u64, u32)>,
    /// The fewest terms among them.
    shortest: usize,
}

impl Reducers {
    /// Starts a reduction, first dropping what has outgrown the processor's caches.
    pub fn begin(&mut self, basis: &Basis, top: Index) {
        if self.fingerprints.len() > 2_000_000 {
            *self = Self::default();
        }
        if self.scale.0 != Some(top) {
            self.scale = (Some(top), Weights::new(basis.ring, basis.digits, top));
        }
        self.in_use.clear();
        self.shortest = usize::MAX;
        if self.divisors.len() > 400_000 {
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

    /// The weight of a term of a reducer that has been taken up.
    pub fn weight(&self, number: u32, term: u32) -> Weight {
        self.weights[self.prepared[number as usize].start + term as usize]
    }

    pub fn weigh(&self, basis: &Basis, monomial: &Monomial) -> Weight {
        self.scale.1.of(basis.ring, monomial.iter().copied())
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
        self.weights.resize(end, 0);
        let (top, shifted, number) = (shift.top(), Arc::new(shifted), self.prepared.len() as u32);
        self.numbers.insert(shifted.clone(), number);
        self.prepared.push(Prepared { shifted, rank, lead, top, start, end, weighed_for: None });
        Ok(number)
    }

    /// Readies a reducer for a step of the present reduction.
    pub fn take_up(&mut self, basis: &Basis, number: u32) {
        let Prepared { shifted, rank, start, weighed_for, .. } = &mut self.prepared[number as usize];
        if std::mem::replace(weighed_for, self.scale.0) != self.scale.0 {
            for (weight, term) in self.weights[*start..].iter_mut().zip(&basis.ranked(*rank).polynomial.terms) {
                *weight =
                    self.scale.1.of(basis.ring, term.monomial.iter().map(|&f| shifted.shift.factor(basis.ring, f)));
            }
        }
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
            let (terms, offset) = (&basis.ranked(rank).coefficients, print.wrapping_sub(prints[0]));
            let cancels = |sum: &Integer, own: &Integer| {
                let small = |n: &Integer| matches!(n, Integer::Small(_));
                small(sum) && small(own) && field.mul(sum, &terms[0]) == field.mul(own, coefficient)
            };
            let change = |(print, term): (&Fingerprint, &Integer)| match sums.get(print.wrapping_add(offset)) {
                sum if sum.is_zero() => 1,
                sum => -i64::from(cancels(sum, term)),
            };
            prints.iter().zip(terms).skip(1).map(change).sum()
        };
        let chosen = match candidates[..] {
            [only] => Some(only),
            _ => candidates.iter().copied().min_by_key(growth),
        };
        Ok(chosen.inspect(|&number| self.take_up(basis, number)))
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
        let mut outcome = Ok(());
        basis.divisors(
            monomial,
            CANDIDATES,
            |_| true,
            |shifted| match self.prepare(basis, shifted) {
                Ok(number) => numbers.push(number),
                Err(error) => outcome = Err(error),
            },
        );
        outcome?;
        self.divisors.insert(print, SmallVec::from_slice(&numbers));
        Ok(numbers)
    }

    /// The monomial that takes the reducer to the given one, shared with earlier steps.
    pub fn multiplier(&mut self, number: u32, monomial: &Monomial, print: Fingerprint) -> Arc<Monomial> {
        let lead = &self.prepared[number as usize].lead;
        self.multipliers.entry(print).or_insert_with(|| Arc::new(monomial.over(lead))).clone()
    }
}
