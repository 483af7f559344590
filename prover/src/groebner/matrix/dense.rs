//! Gives every column its pivot first, and then divides in plain arrays, on all threads.

use super::arithmetic::Arithmetic;
use super::columns::{Column, Pivot};
use super::{Dividend, Matrix, Remainder, RowId, RowSet};
use crate::error::Result;
use crate::groebner::Engine;
use rayon::prelude::*;

/// A row with its coefficients.
pub struct Line<'a, N> {
    pub row: RowId,
    pub columns: &'a [Column],
    pub coefficients: &'a [N],
}

/// The columns of a matrix in which none is without a verdict, largest first.
pub struct Closed {
    pivots: Vec<RowId>,
    pub free: Vec<Column>,
}

impl Matrix<'_> {
    /// Symbolic preprocessing: the shortest reducer of each column brings further columns.
    pub(super) fn close(&mut self) -> Result<Closed> {
        let (basis, mut next) = (self.basis, 1);
        while next < self.columns.end() {
            let column = next as Column;
            next += 1;
            self.form(column)?;
            if self.columns.pivot(column) != Pivot::Unknown {
                continue;
            }
            self.count(200)?;
            match basis.reducers(self.columns.monomial(column), 1, self.slack(column)).next() {
                Some((element, shift)) => {
                    let image = self.workspace.image(basis.ring, element, &shift)?;
                    self.add_pivot(column, image)?;
                }
                None => self.columns.set_pivot(column, Pivot::Free),
            }
        }
        let mut columns: Vec<Column> = (1..next as Column).collect();
        columns.sort_unstable_by(|&a, &b| self.compare(b, a));
        let mut closed = Closed { pivots: Vec::new(), free: Vec::new() };
        for column in columns {
            match self.columns.pivot(column) {
                Pivot::Row(row) => closed.pivots.push(row),
                _ => closed.free.push(column),
            }
        }
        Ok(closed)
    }

    pub(super) fn line<A: Arithmetic>(&self, arithmetic: &A, row: RowId) -> Line<'_, A::Number> {
        Line { row, columns: self.columns_of(row), coefficients: arithmetic.pivot(self.element_of(row)) }
    }

    pub(super) fn pivot_lines<A: Arithmetic>(&self, arithmetic: &A, closed: &Closed) -> Vec<Line<'_, A::Number>> {
        closed.pivots.par_iter().with_min_len(256).map(|&row| self.line(arithmetic, row)).collect()
    }

    /// The remainder of each dividend.
    pub(super) fn divide_all<A: Arithmetic>(
        &self,
        arithmetic: &A,
        closed: &Closed,
        dividends: &[&Dividend],
    ) -> Result<Vec<Remainder<A::Number>>> {
        let pivots = self.pivot_lines(arithmetic, closed);
        let divide = |sums: &mut Vec<A::Sum>, dividend: &&Dividend| {
            for (coefficient, row) in dividend.iter() {
                let Line { columns, coefficients, .. } = self.line(arithmetic, *row);
                arithmetic.add(sums, columns, coefficients, &arithmetic.factor(coefficient, self.element_of(*row)));
            }
            let used = cancel_all(arithmetic, self.basis.engine, sums, &pivots)?;
            let term = |&column: &Column| Some((column, arithmetic.take(&mut sums[column as usize])?));
            Ok(Remainder { terms: closed.free.iter().filter_map(term).collect(), used })
        };
        dividends.par_iter().map_init(|| vec![A::Sum::default(); self.columns.end()], divide).collect()
    }
}

/// Cancels the first column of each pivot in turn. Returns the rows that were needed.
pub fn cancel_all<A: Arithmetic>(
    arithmetic: &A,
    engine: &Engine,
    sums: &mut [A::Sum],
    pivots: &[Line<A::Number>],
) -> Result<RowSet> {
    let (mut used, mut work) = (RowSet::default(), pivots.len() as u64);
    for Line { row, columns, coefficients } in pivots {
        let Some(coefficient) = arithmetic.take(&mut sums[columns[0] as usize]) else { continue };
        let (factor, scaling) = arithmetic.cancelling(sums, coefficient, &coefficients[0]);
        work += scaling + arithmetic.add(sums, &columns[1..], &coefficients[1..], &factor);
        used.insert(*row);
        if work > 1 << 20 {
            engine.spend(std::mem::take(&mut work))?;
        }
    }
    engine.spend(work).map(|()| used)
}
