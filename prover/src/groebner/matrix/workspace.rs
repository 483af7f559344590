//! What one matrix has looked up, kept for the next.
//!
//! No choice depends on what is kept, so a matrix comes out the same on any thread.

use super::columns::{Column, Columns, Fingerprint, fingerprint};
use super::keys::Keys;
use crate::algebra::{Factor, Monomial, Ring, Shift};
use crate::error::Result;
use crate::groebner::grading::scramble;
use crate::groebner::{Basis, Element, Shifted};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

/// How many divisors of a term are weighed against each other.
const CANDIDATES: usize = 4;
/// The most terms of shifted elements that are kept, and the most items in each other cache.
const KEPT_TERMS: usize = 2_000_000;
const KEPT_ITEMS: usize = 200_000;

/// A shifted element, ready to be made a row.
pub struct Image {
    pub element: Arc<Element>,
    pub shifted: Arc<Shifted>,
    pub lead: Monomial,
    pub support: u64,
    /// The images of the factors in the pattern of the element, and the fingerprint of each term.
    pub factors: Vec<Factor>,
    pub prints: Vec<Fingerprint>,
}

impl Image {
    pub fn new(ring: &Ring, element: Arc<Element>, shift: Shift) -> Result<Arc<Self>> {
        ring.admit(shift.top())?;
        let pattern = element.pattern();
        let factors: Vec<Factor> = pattern.factors.iter().map(|&factor| shift.factor(ring, factor)).collect();
        let of_factors: Vec<Fingerprint> = factors.iter().map(|&factor| fingerprint([factor])).collect();
        let add = |sum: Fingerprint, &number: &u32| sum.wrapping_add(of_factors[number as usize]);
        let prints = (0..element.len()).map(|term| pattern.term(term).iter().fold(0, add)).collect();
        let lead = shift.monomial(ring, element.lead());
        let shifted = Arc::new(Shifted { fact: element.id, shift });
        Ok(Arc::new(Self { element, shifted, support: support(&lead), lead, factors, prints }))
    }
}

/// A word with one bit for each variable: a divisor has no bit that the dividend lacks.
pub fn support(factors: &[Factor]) -> u64 {
    let bit = |factor: &Factor| scramble(Factor::new(factor.variable(), 0).word()) & 63;
    factors.iter().fold(0, |mask, factor| mask | 1 << bit(factor))
}

type Candidates = SmallVec<[Arc<Image>; CANDIDATES]>;

#[derive(Default)]
pub struct Workspace {
    /// The basis and the degree for which `divisors` holds.
    purpose: (u64, Option<u64>),
    images: FxHashMap<Arc<Shifted>, Arc<Image>>,
    terms: usize,
    divisors: FxHashMap<Fingerprint, Candidates>,
    multipliers: FxHashMap<Fingerprint, Arc<Monomial>>,
    pub(super) keys: Keys,
    /// Kept for their allocations.
    pub(super) columns: Columns,
    pub(super) entries: Vec<Column>,
}

impl Workspace {
    /// Drops what does not hold for the next matrix, and what has outgrown the caches of the processor.
    pub(super) fn turn_to(&mut self, basis: &Basis, degree: Option<u64>) {
        if std::mem::replace(&mut self.purpose, (basis.generation, degree)) != self.purpose {
            self.divisors.clear();
            self.images.retain(|shifted, _| basis.place(shifted.fact).is_some());
            self.terms = self.images.values().map(|image| image.prints.len()).sum();
        }
        if self.terms > KEPT_TERMS {
            self.images.clear();
            self.terms = 0;
        }
        if self.divisors.len() > KEPT_ITEMS || self.images.is_empty() {
            self.divisors.clear();
        }
        if self.multipliers.len() > KEPT_ITEMS {
            self.multipliers.clear();
        }
    }

    /// Keeps the room that a matrix had, unless that is much.
    pub(super) fn take_back(&mut self, mut columns: Columns, mut entries: Vec<Column>) {
        if entries.len() < KEPT_TERMS {
            columns.clear();
            entries.clear();
            (self.columns, self.entries) = (columns, entries);
        }
    }

    pub(super) fn image(&mut self, ring: &Ring, element: &Arc<Element>, shift: &Shift) -> Result<Arc<Image>> {
        let shifted = Shifted { fact: element.id, shift: shift.clone() };
        if let Some(known) = self.images.get(&shifted) {
            return Ok(known.clone());
        }
        let image = Image::new(ring, element.clone(), shifted.shift)?;
        self.terms += image.prints.len();
        self.images.insert(image.shifted.clone(), image.clone());
        Ok(image)
    }

    /// The shortest few shifted elements that divide a monomial.
    pub(super) fn candidates(
        &mut self,
        basis: &Basis,
        (monomial, print): (&[Factor], Fingerprint),
        ecart: u64,
    ) -> Result<&[Arc<Image>]> {
        if !self.divisors.contains_key(&print) {
            let found = basis.reducers(monomial, CANDIDATES, ecart);
            let images =
                found.map(|(element, shift)| self.image(basis.ring, element, &shift)).collect::<Result<_>>()?;
            self.divisors.insert(print, images);
        }
        Ok(&self.divisors[&print])
    }

    /// The monomial with this fingerprint, shared with earlier rows.
    pub(super) fn multiplier(&mut self, print: Fingerprint, form: impl FnOnce() -> Monomial) -> Arc<Monomial> {
        self.multipliers.entry(print).or_insert_with(|| Arc::new(form())).clone()
    }
}
