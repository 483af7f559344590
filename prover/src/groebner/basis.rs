//! A fixed set of polynomials, ready for division.

use super::divisors::{Divisors, Match};
use super::{FactId, Reducer, Reduction};
use crate::algebra::{Factor, Monomial, Polynomial, Ring, Shift, Widths};
use crate::error::Result;
use crate::watch::Watch;
use itertools::Itertools;
use std::collections::HashMap;
use std::sync::{Arc, Mutex};

/// A non-zero polynomial, and the number by which steps refer to it.
#[derive(Debug)]
pub struct Element {
    pub id: FactId,
    pub polynomial: Polynomial,
    pub widths: Widths,
}

impl Element {
    pub fn new(ring: &Ring, id: FactId, polynomial: Polynomial) -> Arc<Self> {
        Arc::new(Self { id, widths: polynomial.widths(ring), polynomial })
    }

    pub fn lead(&self) -> &Monomial {
        self.polynomial.leading_monomial()
    }
}

pub struct Basis<'a> {
    pub ring: &'a Ring,
    pub watch: &'a Watch,
    /// The best reducers first. The order depends on the polynomials alone.
    ranked: Vec<Arc<Element>>,
    places: HashMap<FactId, usize>,
    divisors: Divisors,
    /// One for each thread, so that what it has looked up serves the next polynomial too.
    reducers: Vec<Mutex<Reducer>>,
}

impl<'a> Basis<'a> {
    pub fn new(
        ring: &'a Ring,
        watch: &'a Watch,
        elements: impl Iterator<Item = Arc<Element>>,
    ) -> Self {
        let mode: u32 = std::env::var("RANK").map_or(0, |s| s.parse().unwrap());
        let ranked: Vec<_> = elements
            .sorted_by(|a, b| {
                let size = |e: &Element| (e.polynomial.terms.len(), e.lead().degree());
                let lead = ring.compare(a.lead(), b.lead());
                let deg = a.lead().degree().cmp(&b.lead().degree());
                match mode {
                    0 => size(a).cmp(&size(b)).then(lead),
                    1 => size(a).cmp(&size(b)).then(lead.reverse()),
                    2 => lead,
                    3 => deg.then(lead),
                    4 => deg.then(lead.reverse()),
                    5 => size(a).cmp(&size(b)).then(a.widths.cmp(&b.widths)).then(lead),
                    _ => size(a).cmp(&size(b)).then(b.widths.cmp(&a.widths)).then(lead),
                }
            })
            .collect();
        let places = ranked.iter().enumerate().map(|(place, e)| (e.id, place)).collect();
        let divisors = Divisors::new(ring, ranked.iter().map(|e| (e.lead(), &e.widths)));
        let reducers = (0..rayon::current_num_threads()).map(|_| Mutex::default()).collect();
        Self { ring, watch, ranked, places, divisors, reducers }
    }

    /// The basis whose elements are numbered by their places in the list.
    pub fn of(ring: &'a Ring, watch: &'a Watch, polynomials: &[Polynomial]) -> Self {
        let element =
            |(place, p): (usize, &Polynomial)| Element::new(ring, FactId(place), p.clone());
        Self::new(ring, watch, polynomials.iter().enumerate().map(element))
    }

    pub fn len(&self) -> usize {
        self.ranked.len()
    }

    /// Every two places of a listed basis, and each with itself, in ascending order.
    pub fn blocks(&self) -> Vec<[FactId; 2]> {
        (0..self.len()).flat_map(|f| (f..self.len()).map(move |h| [FactId(f), FactId(h)])).collect()
    }

    pub fn element(&self, id: FactId) -> &Element {
        &self.ranked[self.places[&id]]
    }

    pub(super) fn ranked(&self, place: usize) -> &Element {
        &self.ranked[place]
    }

    /// Whether a shift of a leading monomial divides the monomial, and is accepted.
    pub(super) fn divides(&self, monomial: &[Factor], accept: impl FnMut(&Match) -> bool) -> bool {
        self.divisors.any(self.ring, monomial, accept)
    }

    /// The rank of the best element that divides the monomial and is accepted, and its shift.
    pub(super) fn divisor(
        &self,
        monomial: &[Factor],
        accept: impl FnMut(&Match) -> bool,
    ) -> Option<(usize, Shift)> {
        self.divisors.best(self.ring, monomial, accept)
    }

    /// Divides until no term of the remainder is divisible.
    pub fn reduce(&self, polynomial: &Polynomial) -> Result<Reduction> {
        self.with_reducer(|reducer| reducer.reduce(self, &polynomial.terms, &[]))
    }

    pub(super) fn with_reducer<T>(
        &self,
        work: impl FnOnce(&mut Reducer) -> Result<T>,
    ) -> Result<T> {
        let thread = rayon::current_thread_index().unwrap_or(0) % self.reducers.len();
        let mut reducer = self.reducers[thread].lock().expect("no reduction has panicked");
        let outcome = work(&mut reducer);
        if outcome.is_err() || reducer.is_large() {
            *reducer = Reducer::default();
        }
        outcome
    }
}
