//! Equivariant division without fractions.
//!
//! Coefficients are added up by fingerprint. Each step is a row of terms in descending order, and a
//! heap holds for each row its largest term that had not cancelled when it was last looked at. So
//! most monomials are never formed, and never compared.

use super::reducers::Reducers;
use super::sums::{Fingerprint, Sums, fingerprint};
use super::{Basis, Combination, Shifted, Step};
use crate::algebra::{Factor, Index, Integer, MAX_DEGREE, Monomial, Polynomial, Term};
use crate::error::{Error, Result};
use std::sync::Arc;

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
    /// Numbers of rows, as a binary heap by their keys.
    heap: Vec<usize>,
    /// For each row, the key of its present monomial. These are kept for their allocations.
    keys: Vec<Vec<u64>>,
    steps: Vec<Step>,
    product: Vec<Factor>,
}

struct Row {
    /// The reducer, and its multiplier with the fingerprint. A term of the dividend has none.
    source: Option<(u32, Arc<Monomial>, Fingerprint)>,
    /// The place of the next term of the reducer.
    next: usize,
    present: Fingerprint,
}

impl Reducer {
    /// Reduces the sum of the terms and the steps.
    pub fn reduce(&mut self, basis: &Basis, terms: &[Term], steps: &[Step]) -> Result<Reduction> {
        let (ring, field) = (basis.ring, basis.ring.field());
        self.begin(basis, terms, steps)?;
        let mut remainder: Vec<Term> = Vec::new();
        let mut rescalings: Vec<(usize, Integer)> = Vec::new();
        let mut degree = 0;
        while let Some(&row) = self.heap.first() {
            let print = self.rows[row].present;
            let coefficient = self.sums.take(print);
            if coefficient.is_zero() {
                self.advance_top(basis);
                continue;
            }
            basis.watch.check()?;
            let monomial = ring.monomial_of_key(&self.keys[row]);
            degree = degree.max(monomial.degree());
            if degree > MAX_DEGREE {
                return Err(Error::Limit(format!("a degree above {MAX_DEGREE} is needed")));
            }
            let Some(number) = self.reducers.choose(basis, (&coefficient, &monomial, print), &self.sums)? else {
                remainder.push(Term { coefficient, monomial });
                self.advance_top(basis);
                continue;
            };
            let reducer = &self.reducers.prepared[number as usize];
            let (shifted, divisor) = (reducer.shifted.clone(), &basis.ranked(reducer.rank).polynomial);

            let (quotient, factor) = field.fraction(&coefficient, divisor.leading_coefficient());
            if !factor.is_one() {
                self.sums.multiply(&factor);
                remainder.iter_mut().for_each(|term| term.coefficient = &term.coefficient * &factor);
                rescalings.push((self.steps.len(), factor));
            }
            let offset = print.wrapping_sub(self.reducers.fingerprints(number)[0]);
            let multiplier = self.reducers.multiplier(number, &monomial, offset);
            self.add_terms(basis, number, offset, &field.neg(&quotient), 1);
            self.advance_top(basis);
            self.add_row(basis, Some((number, multiplier.clone(), offset)), 1);
            self.steps.push(Step { coefficient: quotient, shifted, multiplier });
        }
        let shifts = steps.iter().chain(&self.steps).map(|step| step.shifted.shift.top());
        let top = terms.iter().map(|term| term.monomial.top(ring)).chain(shifts).max().unwrap_or(0);
        let combination = rescale(self.steps.drain(..).collect(), rescalings);
        Ok(Reduction { combination, remainder: Polynomial { terms: remainder }, degree, top })
    }

    fn begin(&mut self, basis: &Basis, terms: &[Term], steps: &[Step]) -> Result<()> {
        self.reducers.begin();
        self.sums.clear();
        self.rows.clear();
        self.heap.clear();
        self.steps.clear();
        self.sums.reserve(terms.len());
        for term in terms {
            let present = fingerprint(term.monomial.iter().copied());
            self.sums.add(basis.ring.field(), present, &term.coefficient, &Integer::ONE);
            let row = self.new_row(Row { source: None, next: 0, present });
            basis.ring.write_key(&term.monomial, &mut self.keys[row]);
            self.push(row);
        }
        for step in steps {
            let number = self.reducers.prepare(basis, Shifted::clone(&step.shifted))?;
            let offset = fingerprint(step.multiplier.iter().copied());
            self.reducers.note_use(number);
            self.add_terms(basis, number, offset, &step.coefficient, 0);
            self.add_row(basis, Some((number, step.multiplier.clone(), offset)), 0);
        }
        Ok(())
    }

    /// Adds a multiple of a reducer to the sums, but for its first `skip` terms.
    fn add_terms(&mut self, basis: &Basis, number: u32, offset: Fingerprint, factor: &Integer, skip: usize) {
        let (field, prints) = (basis.ring.field(), &self.reducers.fingerprints(number)[skip..]);
        let terms = &basis.ranked(self.reducers.prepared[number as usize].rank).polynomial.terms[skip..];
        self.sums.reserve(terms.len());
        for (print, term) in prints.iter().zip(terms) {
            self.sums.add(field, print.wrapping_add(offset), &term.coefficient, factor);
        }
    }

    fn new_row(&mut self, row: Row) -> usize {
        self.rows.push(row);
        self.keys.resize_with(self.keys.len().max(self.rows.len()), Vec::new);
        self.rows.len() - 1
    }

    fn add_row(&mut self, basis: &Basis, source: Option<(u32, Arc<Monomial>, Fingerprint)>, next: usize) {
        let row = self.new_row(Row { source, next, present: 0 });
        if self.advance(basis, row) {
            self.push(row);
        }
    }

    /// Moves a row on to its next term that has not cancelled. Says whether there is one. A term
    /// that is passed over may come back, but then a later row brings it.
    fn advance(&mut self, basis: &Basis, number: usize) -> bool {
        let row = &mut self.rows[number];
        let Some((reducer, multiplier, offset)) = &row.source else { return false };
        let prints = &self.reducers.fingerprints(*reducer)[row.next..];
        let Some(skipped) = prints.iter().position(|p| !self.sums.get(p.wrapping_add(*offset)).is_zero()) else {
            return false;
        };
        let reducer = &self.reducers.prepared[*reducer as usize];
        let term = &basis.ranked(reducer.rank).polynomial.terms[row.next + skipped];
        let image = reducer.shifted.shift.monomial(basis.ring, &term.monomial);
        self.product.clear();
        Monomial::merge_with(&image, multiplier, |a, b| a + b, |factor| self.product.push(factor));
        basis.ring.write_key(&self.product, &mut self.keys[number]);
        (row.next, row.present) = (row.next + skipped + 1, prints[skipped].wrapping_add(*offset));
        true
    }

    fn advance_top(&mut self, basis: &Basis) {
        if !self.advance(basis, self.heap[0]) {
            self.heap.swap_remove(0);
        }
        let Some(&row) = self.heap.first() else { return };
        let (heap, keys, mut hole) = (&mut self.heap, &self.keys, 0);
        while let Some(&left) = heap.get(2 * hole + 1) {
            let right = heap.get(2 * hole + 2).is_some_and(|&right| keys[right] > keys[left]);
            let child = 2 * hole + 1 + usize::from(right);
            if keys[heap[child]] <= keys[row] {
                break;
            }
            heap[hole] = heap[child];
            hole = child;
        }
        heap[hole] = row;
    }

    fn push(&mut self, row: usize) {
        let mut hole = self.heap.len();
        self.heap.push(row);
        while hole > 0 && self.keys[row] > self.keys[self.heap[(hole - 1) / 2]] {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = row;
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
