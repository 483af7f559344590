//! Exact division that finds a pivot only for a column that has not cancelled, and aims at few steps.
//!
//! Each step is a row of terms in descending order. A heap holds, for each step, its first term that
//! had not cancelled when it was last looked at. So most monomials are never formed or compared.

use super::columns::{Column, Pivot};
use super::sums::Sums;
use super::workspace::{Image, support};
use super::{Dividend, Matrix, Remainder, RowId, RowSet, with_matrix};
use crate::algebra::{Field, Integer, Polynomial, Shift};
use crate::error::Result;
use crate::groebner::{Basis, Combination, Element, FactId, Multiple, Reduction, Step};
use std::sync::Arc;

/// How many of the reducers in use are tried before a search.
const REMEMBERED: usize = 64;
/// A reducer is judged by so many of its largest terms, which are the ones that cause further steps.
const WEIGHED_TERMS: usize = 10;

/// Divides a polynomial by a basis, and writes out the steps.
pub fn reduce(basis: &Basis, polynomial: &Polynomial) -> Result<Reduction> {
    if polynomial.is_zero() {
        return Ok(Reduction { combination: Combination::of(Vec::new()), remainder: Polynomial::default() });
    }
    with_matrix(basis, None, |matrix| {
        // The dividend is no fact, and stays out of the caches.
        let element = Element::new(basis.ring, FactId(usize::MAX), polynomial.clone().into(), 0);
        let identity = Shift::identity(&element.widths);
        let row = matrix.add_row(Image::new(basis.ring, element, identity)?, Arc::default(), 0)?;
        Division::default().with_steps(matrix, &vec![(Integer::ONE, row)])
    })
}

/// The same for a sum of multiples of the basis.
pub fn reduce_steps(basis: &Basis, steps: &[Step]) -> Result<Reduction> {
    with_matrix(basis, None, |matrix| {
        let dividend = matrix.dividend(steps.iter().map(|step| (step, basis.element(step.shifted.fact))))?;
        Division::default().with_steps(matrix, &dividend)
    })
}

/// The part of `queued` that belongs to one step, from its present term on.
#[derive(Clone, Copy)]
struct Cursor {
    key: u128,
    next: u32,
    end: u32,
}

#[derive(Default)]
pub struct Division {
    /// For each column. Between divisions all are zero, and none is queued.
    sums: Sums,
    is_queued: Vec<bool>,
    /// Step by step, the columns that no earlier step was to look at.
    queued: Vec<Column>,
    heap: Vec<Cursor>,
    /// The reducers of this division so far, and the fewest terms among them.
    in_use: Vec<(u64, RowId)>,
    shortest: usize,
    /// Each step with its quotient, and the factor by which the dividend was scaled before it.
    steps: Vec<(RowId, Integer, Integer)>,
}

impl Division {
    /// The remainder, largest term first.
    pub(super) fn run(&mut self, matrix: &mut Matrix, dividend: &Dividend) -> Result<Remainder<Integer>> {
        let field = matrix.basis.ring.field();
        self.queued.clear();
        self.in_use.clear();
        self.steps.clear();
        self.shortest = usize::MAX;
        for (coefficient, row) in dividend {
            self.add(matrix, *row, coefficient, 0)?;
            if matrix.basis.place(matrix.element_of(*row).id).is_some() {
                self.take_up(matrix, *row);
            }
        }
        let mut remainder = Remainder { terms: Vec::new(), used: RowSet::default() };
        while let Some(top) = self.heap.first() {
            let column = self.queued[top.next as usize];
            let coefficient = self.sums.take(column);
            self.advance_top(matrix)?;
            if coefficient.is_zero() {
                continue;
            }
            let Some(row) = self.pivot(matrix, column, &coefficient)? else {
                remainder.terms.push((column, coefficient));
                continue;
            };
            let (quotient, scale) = field.fraction(&coefficient, &matrix.element_of(row).coefficients[0]);
            if !scale.is_one() {
                let columns = self.heap.iter().flat_map(|own| &self.queued[own.next as usize..own.end as usize]);
                let count = columns.clone().count() + remainder.terms.len();
                matrix.count(count as u64 * cost_of_product(scale.bits(), coefficient.bits()))?;
                columns.for_each(|&column| self.sums.update(column, |sum| sum * &scale));
                remainder.terms.iter_mut().for_each(|(_, coefficient)| *coefficient = &*coefficient * &scale);
            }
            self.take_up(matrix, row);
            self.add(matrix, row, &field.neg(&quotient), 1)?;
            remainder.used.insert(row);
            self.steps.push((row, quotient, scale));
        }
        Ok(remainder)
    }

    pub(super) fn with_steps(&mut self, matrix: &mut Matrix, dividend: &Dividend) -> Result<Reduction> {
        let remainder = self.run(matrix, dividend)?;
        // Each quotient is multiplied by the factors by which the dividend was scaled after it.
        let (mut scale, mut steps) = (Integer::ONE, Vec::with_capacity(self.steps.len()));
        for (row, quotient, factor) in self.steps.drain(..).rev() {
            let Multiple { shifted, multiplier } = matrix.multiple(row);
            matrix.count(cost_of_product(quotient.bits(), scale.bits()))?;
            steps.push(Step { coefficient: &quotient * &scale, shifted, multiplier });
            if !factor.is_one() {
                scale = &scale * &factor;
            }
        }
        steps.reverse();
        Ok(Reduction { combination: Combination { scale, steps }, remainder: matrix.polynomial(remainder.terms) })
    }

    /// Adds a multiple of a row to the sums, but for its first `skip` terms.
    fn add(&mut self, matrix: &mut Matrix, row: RowId, factor: &Integer, skip: usize) -> Result<()> {
        let (field, element, start) = (matrix.basis.ring.field(), matrix.element_of(row), self.queued.len());
        let columns = &matrix.columns_of(row)[skip..];
        self.sums.make_room(matrix.columns.end());
        self.sums.add(field, columns, element, factor);
        self.is_queued.resize(matrix.columns.end(), false);
        self.queued.extend_from_slice(columns);
        let (is_queued, queued, mut end) = (&mut self.is_queued[..], &mut self.queued[..], start);
        for &column in columns {
            queued[end] = column;
            end += usize::from(!std::mem::replace(&mut is_queued[column as usize], true));
        }
        self.queued.truncate(end);
        matrix.count(element.len() as u64 * cost_of_product(element.bits, factor.bits()) + 50)?;
        if let Some(next) = self.settle(start as u32, end as u32) {
            let cursor = self.cursor(matrix, next, end as u32)?;
            self.heap.push(cursor);
            self.rise(matrix, cursor, self.heap.len() - 1);
        }
        Ok(())
    }

    /// The first of these queued terms that has not cancelled. A term that is passed over may come back,
    /// but then a later step brings it.
    #[inline(always)]
    fn settle(&mut self, start: u32, end: u32) -> Option<u32> {
        for (&column, next) in self.queued[start as usize..end as usize].iter().zip(start..) {
            if !self.sums.is_zero(column) {
                return Some(next);
            }
            self.is_queued[column as usize] = false;
        }
        None
    }

    #[inline(always)]
    fn cursor(&self, matrix: &mut Matrix, next: u32, end: u32) -> Result<Cursor> {
        let column = self.queued[next as usize];
        matrix.form(column)?;
        Ok(Cursor { key: matrix.columns.key(column), next, end })
    }

    fn take_up(&mut self, matrix: &Matrix, row: RowId) {
        let image = &matrix.rows[row as usize].image;
        self.shortest = self.shortest.min(image.prints.len());
        let is_known = |&(support, other): &(u64, RowId)| {
            support == image.support && matrix.rows[other as usize].image.shifted == image.shifted
        };
        if self.in_use.len() < REMEMBERED && !self.in_use.iter().any(is_known) {
            self.in_use.push((image.support, row));
        }
    }

    /// The row that cancels a term which has just been taken out of the sums, if there is one.
    fn pivot(&mut self, matrix: &mut Matrix, column: Column, coefficient: &Integer) -> Result<Option<RowId>> {
        match matrix.columns.pivot(column) {
            Pivot::Row(row) => Ok(Some(row)),
            Pivot::Free => Ok(None),
            Pivot::Unknown => match self.choose(matrix, column, coefficient)? {
                Some(image) => matrix.add_pivot(column, image).map(Some),
                None => {
                    matrix.columns.set_pivot(column, Pivot::Free);
                    Ok(None)
                }
            },
        }
    }

    /// A reducer that is in use already tends to cancel what its earlier steps left, so it is taken
    /// unless it is long. Otherwise the one is taken that leaves the fewest terms.
    fn choose(&self, matrix: &mut Matrix, column: Column, coefficient: &Integer) -> Result<Option<Arc<Image>>> {
        let (basis, slack) = (matrix.basis, matrix.slack(column));
        let (monomial, print) = (matrix.columns.monomial(column), matrix.columns.print(column));
        let outside = !support(monomial);
        for &(_, row) in self.in_use.iter().filter(|(support, _)| support & outside == 0) {
            let image = &matrix.rows[row as usize].image;
            if image.prints.len() <= 4 * self.shortest && image.element.ecart <= slack && image.lead.divides(monomial) {
                return Ok(Some(image.clone()));
            }
        }
        let candidates = matrix.workspace.candidates(basis, (monomial, print), slack)?;
        if candidates.len() <= 1 {
            return Ok(candidates.first().cloned());
        }
        let field = basis.ring.field();
        let growth = |image: &&Arc<Image>| -> i64 {
            let (terms, offset) = (&image.element.coefficients, print.wrapping_sub(image.prints[0]));
            let word = |n: &Integer| if let Integer::Small(n) = n { i128::from(*n) } else { i64::MAX.into() };
            let (lead, cancelled) = (word(&terms[0]), word(coefficient));
            let cancels = |sum: i64, own: &Integer| match (i128::from(sum) * lead - word(own) * cancelled, field) {
                (difference, Field::Prime(p)) => difference % i128::from(p) == 0,
                (difference, Field::Rationals) => difference == 0,
            };
            let change = |(print, term): (&u128, &Integer)| match self
                .sums
                .word(matrix.columns.find(print.wrapping_add(offset)))
                .unwrap_or(i64::MAX)
            {
                0 => 1,
                sum => -i64::from(cancels(sum, term)),
            };
            image.prints.iter().zip(terms).skip(1).take(WEIGHED_TERMS).map(change).sum()
        };
        Ok(candidates.iter().min_by_key(growth).cloned())
    }

    #[inline(always)]
    fn is_above(&self, matrix: &Matrix, a: &Cursor, b: &Cursor) -> bool {
        if a.key == b.key { self.break_tie(matrix, a.next, b.next) } else { a.key > b.key }
    }

    #[cold]
    fn break_tie(&self, matrix: &Matrix, a: u32, b: u32) -> bool {
        matrix.compare(self.queued[a as usize], self.queued[b as usize]).is_gt()
    }

    /// Moves the first cursor of the heap past its present term, whose coefficient is zero.
    fn advance_top(&mut self, matrix: &mut Matrix) -> Result<()> {
        let Cursor { next, end, .. } = self.heap[0];
        let sinking = match self.settle(next, end) {
            Some(next) => self.cursor(matrix, next, end)?,
            None => match self.heap.pop() {
                Some(last) if !self.heap.is_empty() => last,
                _ => return Ok(()),
            },
        };
        // The hole sinks to a leaf without a branch that could be mispredicted, and the cursor rises from there.
        let mut hole = 0;
        while let Some([left, right]) = self.heap.get(2 * hole + 1..).and_then(<[_]>::first_chunk) {
            let child = 2 * hole + 1 + usize::from(self.is_above(matrix, right, left));
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        if 2 * hole + 2 == self.heap.len() {
            self.heap[hole] = self.heap[2 * hole + 1];
            hole = 2 * hole + 1;
        }
        self.rise(matrix, sinking, hole);
        Ok(())
    }

    #[inline(always)]
    fn rise(&mut self, matrix: &Matrix, cursor: Cursor, mut hole: usize) {
        while hole > 0 && self.is_above(matrix, &cursor, &self.heap[(hole - 1) / 2]) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = cursor;
    }
}

/// The work of one product of integers of these lengths, where one of machine words is 2.
pub fn cost_of_product(a_bits: u64, b_bits: u64) -> u64 {
    if a_bits + b_bits < 64 { 2 } else { 50 + (1 + a_bits / 64) * (1 + b_bits / 64) }
}
