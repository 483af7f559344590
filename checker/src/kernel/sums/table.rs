//! The rule of division: a table lists the rows by which several polynomials are divided.
//!
//! The certificate names the rows, and the checker finds the coefficients. Whatever they are, the
//! remainder is a multiple of the dividend less a combination of the rows that were allowed.

use super::combination::Step;
use super::matrix::{Matrix, Multiple, Row};
use super::vector::Vector;
use crate::kernel::algebra::{Monomial, TermOrder};
use crate::support::failure::{Result, require};
use num_bigint::BigInt;

/// Rows other than 0, whose leading monomials strictly descend.
pub struct Table<'a> {
    order: &'a TermOrder,
    rows: Vec<Row<'a>>,
    leads: Vec<Monomial>,
    /// Roughly what these rows and those of the dividends take, for the limit on memory.
    bytes: usize,
}

/// A sum of steps, ready to be divided.
pub struct Dividend<'a> {
    summands: Vec<(BigInt, Row<'a>)>,
}

impl<'a> Table<'a> {
    /// Clears the matrix, and builds the rows in it.
    pub fn new(matrix: &mut Matrix<'a>, multiples: &[Multiple]) -> Result<Self> {
        matrix.clear();
        let mut table = Self { order: matrix.order, rows: Vec::new(), leads: Vec::new(), bytes: 0 };
        for multiple in multiples {
            let (row, lead) = matrix.row_with_lead(multiple)?;
            require!(!row.columns.is_empty(), "a row of a table is 0");
            let descends = table.leads.last().is_none_or(|last| table.order.compare(last, &lead).is_gt());
            require!(descends, "the rows of a table are out of order");
            table.hold(matrix, &row, &lead)?;
            table.rows.push(row);
            table.leads.push(lead);
        }
        Ok(table)
    }

    pub fn dividend(&mut self, matrix: &mut Matrix<'a>, steps: &[Step]) -> Result<Dividend<'a>> {
        let mut summands = Vec::new();
        for Step { coefficient, multiple } in steps {
            let row = matrix.row(multiple)?;
            self.hold(matrix, &row, &multiple.multiplier)?;
            summands.push((coefficient.clone(), row));
        }
        Ok(Dividend { summands })
    }

    pub fn rows(&self) -> &[Row<'a>] {
        &self.rows
    }

    /// The rows whose leading monomials lie strictly below the bound. They are the last ones.
    pub fn rows_below(&self, bound: &Monomial) -> &[Row<'a>] {
        let first = self.leads.partition_point(|lead| self.order.compare(lead, bound).is_ge());
        &self.rows[first..]
    }

    /// Counts a row and a monomial against the limit on memory.
    fn hold(&mut self, matrix: &Matrix, row: &Row, monomial: &Monomial) -> Result<()> {
        let sizes = [size_of::<Row>(), size_of_val(&row.columns[..]), size_of_val(monomial.factors())];
        self.bytes = sizes.into_iter().fold(self.bytes, usize::saturating_add);
        matrix.context.options.allow_bytes(self.bytes)
    }
}

impl Dividend<'_> {
    pub fn add_to(&self, vector: &mut Vector) -> Result<()> {
        self.summands.iter().try_for_each(|(coefficient, row)| vector.add(coefficient, row))
    }
}
