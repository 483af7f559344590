//! Equivariant division without fractions.
//!
//! Coefficients are added up by fingerprint. Each step is a row of terms by descending weight, and a
//! heap holds for each row its first term that had not cancelled when it was last looked at. So
//! most monomials are never formed, and never compared.

use super::reducers::Reducers;
use super::sums::{Fingerprint, Place, Sums, fingerprint};
use super::weights::Weight;
use super::{Basis, Combination, Shifted, Step};
use crate::algebra::{Index, Integer, MAX_DEGREE, Monomial, Polynomial, Term};
use crate::error::{Error, Result};
use std::cell::OnceCell;
use std::cmp::Ordering;

/// `combination.scale` times the dividend is the sum of the steps and the remainder.
#[derive(Debug, Clone)]
pub struct Reduction {
    pub combination: Combination,
    pub remainder: Polynomial,
    /// No monomial on the way had a larger degree, or a larger index.
    pub degree: u64,
    pub top: Index,
}

#[derive(Default)]
pub struct Reducer {
    reducers: Reducers,
    sums: Sums,
    rows: Vec<Row>,
    /// Row by row, the terms that no earlier row was to look at: the place of the monomial among the
    /// sums, and of the term in its reducer.
    queued: Vec<(Place, u32)>,
    /// Numbers of rows with the weights of their present terms, as a binary heap.
    heap: Vec<(Weight, usize)>,
    /// Those of the dividend, and then those that reduce it.
    steps: Vec<Step>,
}

struct Row {
    /// The reducer, the place of its step, and the weight of the multiplier. A term of the dividend has none.
    source: Option<(u32, usize, Weight)>,
    /// Its part of `queued`, from the present term on.
    terms: std::ops::Range<usize>,
    /// The monomial of the present term, once it has been needed.
    monomial: OnceCell<Monomial>,
}

/// How an attempt with weights for a bounded number of indices ends.
enum Attempt {
    Done(Reduction),
    NeedsIndex(Index),
}

impl Reducer {
    /// Reduces the sum of the terms and the steps.
    pub fn reduce(&mut self, basis: &Basis, terms: &[Term], steps: &[Step]) -> Result<Reduction> {
        let shifts = steps.iter().map(|step| step.shifted.shift.top());
        let first_top = terms.iter().map(|term| term.monomial.top(basis.ring)).chain(shifts).max().unwrap_or(0);
        let mut top = first_top;
        loop {
            self.begin(basis, terms, steps, top)?;
            match self.divide(basis, top)? {
                Attempt::Done(reduction) => return Ok(Reduction { top: reduction.top.max(first_top), ..reduction }),
                Attempt::NeedsIndex(index) => top = index.max(top.saturating_add(top / 2)).min(basis.ring.max_index()),
            }
        }
    }

    fn begin(&mut self, basis: &Basis, terms: &[Term], steps: &[Step], top: Index) -> Result<()> {
        self.reducers.begin(basis, top);
        self.sums.clear();
        self.rows.clear();
        self.queued.clear();
        self.heap.clear();
        self.steps.clear();
        self.sums.reserve(terms.len());
        for Term { coefficient, monomial } in terms {
            let place = self.sums.place(fingerprint(monomial.iter().copied()));
            let entry = self.sums.entry(place);
            (entry.coefficient, entry.is_queued) = (coefficient.clone(), true);
            let terms = self.queued.len()..self.queued.len() + 1;
            self.queued.push((place, 0));
            self.rows.push(Row { source: None, terms, monomial: monomial.clone().into() });
            self.push(basis, (self.reducers.weigh(basis, monomial), self.rows.len() - 1));
        }
        self.steps.extend_from_slice(steps);
        for (place, Step { coefficient, shifted, multiplier }) in steps.iter().enumerate() {
            let number = self.reducers.prepare(basis, Shifted::clone(shifted))?;
            self.reducers.take_up(basis, number);
            let source = (number, place, self.reducers.weigh(basis, multiplier));
            self.add_row(basis, source, fingerprint(multiplier.iter().copied()), coefficient, 0);
        }
        Ok(())
    }

    fn divide(&mut self, basis: &Basis, allowed: Index) -> Result<Attempt> {
        let field = basis.ring.field();
        let mut remainder: Vec<Term> = Vec::new();
        let mut rescalings: Vec<(usize, Integer)> = Vec::new();
        let (mut degree, mut top, given) = (0, 0, self.steps.len());
        while let Some(&(weight, row)) = self.heap.first() {
            let entry = self.sums.entry(self.queued[self.rows[row].terms.start].0);
            let (coefficient, print) = (std::mem::replace(&mut entry.coefficient, Integer::ZERO), entry.print());
            if coefficient.is_zero() {
                self.advance_top(basis);
                continue;
            }
            basis.watch.check()?;
            let monomial = self.rows[row].monomial.take().unwrap_or_else(|| self.form(basis, row));
            self.advance_top(basis);
            degree = degree.max(monomial.degree());
            if degree > MAX_DEGREE {
                return Err(Error::Limit(format!("a degree above {MAX_DEGREE} is needed")));
            }
            let Some(number) = self.reducers.choose(basis, (&coefficient, &monomial, print), &self.sums)? else {
                remainder.push(Term { coefficient, monomial });
                continue;
            };
            let reducer = &self.reducers.prepared[number as usize];
            top = top.max(reducer.top);
            if top > allowed {
                return Ok(Attempt::NeedsIndex(top));
            }
            let (shifted, divisor) = (reducer.shifted.clone(), basis.ranked(reducer.rank));
            let (quotient, factor) = field.fraction(&coefficient, divisor.polynomial.leading_coefficient());
            if !factor.is_one() {
                self.multiply(&factor);
                remainder.iter_mut().for_each(|term| term.coefficient = &term.coefficient * &factor);
                rescalings.push((self.steps.len() - given, factor));
            }
            let offset = print.wrapping_sub(self.reducers.fingerprints(number)[0]);
            let multiplier = self.reducers.multiplier(number, &monomial, offset);
            let (source, opposite) =
                ((number, self.steps.len(), weight - self.reducers.weight(number, 0)), field.neg(&quotient));
            self.steps.push(Step { coefficient: quotient, shifted, multiplier });
            self.add_row(basis, source, offset, &opposite, 1);
        }
        remainder.sort_by(|a, b| basis.ring.compare(&b.monomial, &a.monomial));
        let combination = rescale(self.steps.drain(given..).collect(), rescalings);
        Ok(Attempt::Done(Reduction { combination, remainder: Polynomial { terms: remainder }, degree, top }))
    }

    /// Adds a multiple of a reducer to the sums, but for its first `skip` terms.
    fn add_row(&mut self, basis: &Basis, source: (u32, usize, Weight), offset: Fingerprint, by: &Integer, skip: usize) {
        let (field, prints, start) = (basis.ring.field(), self.reducers.fingerprints(source.0), self.queued.len());
        let coefficients = &basis.ranked(self.reducers.prepared[source.0 as usize].rank).coefficients;
        self.sums.reserve(prints.len());
        self.queued.resize(start + prints.len(), (0, 0));
        let mut end = start;
        for (term, (print, coefficient)) in prints.iter().zip(coefficients).enumerate().skip(skip) {
            let place = self.sums.place(print.wrapping_add(offset));
            let entry = self.sums.entry(place);
            field.accumulate(&mut entry.coefficient, coefficient, by);
            self.queued[end] = (place, term as u32);
            end += usize::from(!std::mem::replace(&mut entry.is_queued, true));
        }
        self.queued.truncate(end);
        self.rows.push(Row { source: Some(source), terms: start..end, monomial: OnceCell::new() });
        if let Some(weight) = self.settle(self.rows.len() - 1) {
            self.push(basis, (weight, self.rows.len() - 1));
        }
    }

    /// Moves a row on to a term that has not cancelled, and gives its weight. A term that is passed
    /// over may come back, but then a later row brings it.
    fn settle(&mut self, number: usize) -> Option<Weight> {
        let row = &mut self.rows[number];
        for &(place, term) in &self.queued[row.terms.clone()] {
            let entry = self.sums.entry(place);
            if !entry.coefficient.is_zero() {
                return row.source.as_ref().map(|(reducer, _, weight)| weight + self.reducers.weight(*reducer, term));
            }
            entry.is_queued = false;
            row.terms.start += 1;
        }
        None
    }

    /// The present monomial of a row that comes from a reducer.
    fn form(&self, basis: &Basis, row: usize) -> Monomial {
        let Row { source, terms, .. } = &self.rows[row];
        let (reducer, step, _) = source.as_ref().expect("a term of the dividend has its monomial");
        let reducer = &self.reducers.prepared[*reducer as usize];
        let term = &basis.ranked(reducer.rank).polynomial.terms[self.queued[terms.start].1 as usize];
        reducer.shifted.shift.monomial(basis.ring, &term.monomial).times(&self.steps[*step].multiplier)
    }

    /// Multiplies what is left of the dividend.
    fn multiply(&mut self, factor: &Integer) {
        for &(place, _) in self.heap.iter().flat_map(|&(_, row)| &self.queued[self.rows[row].terms.clone()]) {
            let sum = &mut self.sums.entry(place).coefficient;
            *sum = &*sum * factor;
        }
    }

    #[inline]
    fn is_above(&self, basis: &Basis, a: (Weight, usize), b: (Weight, usize)) -> bool {
        if a.0 == b.0 { self.break_tie(basis, a.1, b.1).is_gt() } else { a.0 > b.0 }
    }

    #[cold]
    fn break_tie(&self, basis: &Basis, a: usize, b: usize) -> Ordering {
        let monomial = |row: usize| self.rows[row].monomial.get_or_init(|| self.form(basis, row));
        basis.ring.compare(monomial(a), monomial(b))
    }

    /// Moves the first row of the heap past its present term, whose coefficient is zero.
    fn advance_top(&mut self, basis: &Basis) {
        let row = self.heap[0].1;
        self.rows[row].monomial.take();
        match self.settle(row) {
            Some(weight) => self.heap[0].0 = weight,
            None => drop(self.heap.swap_remove(0)),
        }
        let Some(&sinking) = self.heap.first() else { return };
        let mut hole = 0;
        while let Some(&left) = self.heap.get(2 * hole + 1) {
            let right = self.heap.get(2 * hole + 2).is_some_and(|&right| self.is_above(basis, right, left));
            let child = 2 * hole + 1 + usize::from(right);
            if !self.is_above(basis, self.heap[child], sinking) {
                break;
            }
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        self.heap[hole] = sinking;
    }

    fn push(&mut self, basis: &Basis, rising: (Weight, usize)) {
        let mut hole = self.heap.len();
        self.heap.push(rising);
        while hole > 0 && self.is_above(basis, rising, self.heap[(hole - 1) / 2]) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = rising;
    }
}

/// Multiplies each step by the factors by which the dividend was scaled after it.
fn rescale(mut steps: Vec<Step>, mut rescalings: Vec<(usize, Integer)>) -> Combination {
    let mut scale = Integer::ONE;
    while let Some((end, factor)) = rescalings.pop() {
        scale = &scale * &factor;
        let start = rescalings.last().map_or(0, |earlier| earlier.0);
        steps[start..end].iter_mut().for_each(|step| step.coefficient = &step.coefficient * &scale);
    }
    Combination { scale, steps }
}
