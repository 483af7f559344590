//! A fixed set of polynomials, ready for division.

use super::divisors::{Divisors, Match};
use super::weights::Digits;
use super::{FactId, Reducer, Reduction, Shifted};
use crate::algebra::{Factor, Integer, Monomial, Polynomial, Ring, Widths};
use crate::error::Result;
use crate::watch::Watch;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use std::sync::{Arc, Mutex};

/// A non-zero polynomial, and the number by which steps refer to it.
#[derive(Debug)]
pub struct Element {
    pub id: FactId,
    pub polynomial: Polynomial,
    pub widths: Widths,
    /// Those of the polynomial, side by side for the inner loop of a division.
    pub(super) coefficients: Vec<Integer>,
    digits: Digits,
}

impl Element {
    pub fn new(ring: &Ring, id: FactId, polynomial: Polynomial) -> Arc<Self> {
        let coefficients = polynomial.terms.iter().map(|term| term.coefficient.clone()).collect();
        Arc::new(Self {
            id,
            widths: polynomial.widths(ring),
            coefficients,
            digits: Digits::of(&polynomial),
            polynomial,
        })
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
    places: FxHashMap<FactId, usize>,
    divisors: Divisors,
    pub(super) digits: Digits,
    /// One for each thread, so that what it has looked up serves the next polynomial too.
    reducers: Vec<Mutex<Reducer>>,
}

impl<'a> Basis<'a> {
    pub fn new(ring: &'a Ring, watch: &'a Watch, elements: impl Iterator<Item = Arc<Element>>) -> Self {
        let size = |element: &Element| (element.polynomial.terms.len(), element.lead().degree());
        let ranked = elements.sorted_by(|a, b| size(a).cmp(&size(b)).then_with(|| ring.compare(a.lead(), b.lead())));
        let ranked = ranked.collect_vec();
        let places = ranked.iter().enumerate().map(|(place, e)| (e.id, place)).collect();
        let divisors = Divisors::new(ring, ranked.iter().map(|e| (e.lead(), &e.widths)));
        let reducers = (0..rayon::current_num_threads()).map(|_| Mutex::default()).collect();
        let digits = ranked.iter().fold(Digits::default(), |digits, e| digits.max(e.digits));
        Self { ring, watch, ranked, places, divisors, digits, reducers }
    }

    /// The basis whose elements are numbered by their places in the list.
    pub fn of(ring: &'a Ring, watch: &'a Watch, polynomials: &[Polynomial]) -> Self {
        let element = |(place, p): (usize, &Polynomial)| Element::new(ring, FactId(place), p.clone());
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

    pub(super) fn rank(&self, id: FactId) -> usize {
        self.places[&id]
    }

    pub(super) fn ranked(&self, place: usize) -> &Element {
        &self.ranked[place]
    }

    /// Whether a shift of a leading monomial divides the monomial, and is accepted.
    pub(super) fn divides(&self, monomial: &[Factor], accept: impl FnMut(&Match) -> bool) -> bool {
        self.divisors.any(self.ring, monomial, accept)
    }

    /// Hands over the best shifted elements, at most `wanted`, that divide the monomial and are accepted.
    pub(super) fn divisors(
        &self,
        monomial: &[Factor],
        wanted: usize,
        accept: impl FnMut(&Match) -> bool,
        mut take: impl FnMut(Shifted),
    ) {
        let take = |rank: usize, shift| take(Shifted { fact: self.ranked[rank].id, shift });
        self.divisors.best(self.ring, monomial, wanted, accept, take);
    }

    /// Divides until no term of the remainder is divisible.
    pub fn reduce(&self, polynomial: &Polynomial) -> Result<Reduction> {
        self.with_reducer(|reducer| reducer.reduce(self, &polynomial.terms, &[]))
    }

    pub(super) fn with_reducer<T>(&self, work: impl FnOnce(&mut Reducer) -> Result<T>) -> Result<T> {
        let thread = rayon::current_thread_index().unwrap_or(0) % self.reducers.len();
        work(&mut self.reducers[thread].lock().expect("no reduction has panicked"))
    }
}
