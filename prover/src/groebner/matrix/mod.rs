//! Reduces many polynomials in one sparse matrix, as F4 does.
//!
//! A column is a monomial, and a row a multiple of a shifted element. Each reducible column gets one
//! row as its pivot, and those rows are the table that a certificate lists. Pivots are found in one of
//! two ways: `lazy` asks for them as a division meets their columns, which pays where much cancels, and
//! `dense` closes the matrix first and then divides on all threads. `echelon` makes lemmas of what is left.

mod arithmetic;
mod batch;
mod columns;
mod dense;
mod echelon;
mod keys;
mod lanes;
mod lazy;
mod pattern;
mod spell_out;
mod sums;
mod workspace;

pub use arithmetic::Residues;
pub use batch::{Batch, Outcome, Start};
pub use echelon::Primes;
#[cfg(test)]
pub use keys::Keys;
pub use lazy::{cost_of_product, reduce, reduce_steps};
pub use pattern::Pattern;
pub use spell_out::{spell_out_round, spell_out_table};
pub use workspace::Workspace;

use super::tables::Rows;
use super::{Basis, Element, Multiple, Step};
use crate::algebra::{Integer, MAX_DEGREE, Monomial, Polynomial, Term};
use crate::error::{Error, Result};
use columns::{Column, Columns, Fingerprint, Pivot, fingerprint};
use std::cmp::Ordering;
use std::sync::Arc;
use workspace::Image;

/// The number of a row.
type RowId = u32;

/// A sum of multiples of rows.
type Dividend = Vec<(Integer, RowId)>;

struct Row {
    image: Arc<Image>,
    multiplier: Arc<Monomial>,
    /// Where its columns begin in `entries`.
    start: usize,
}

struct Matrix<'a> {
    basis: &'a Basis<'a>,
    workspace: &'a mut Workspace,
    /// In a homogenised run, the degree to which every row is raised.
    degree: Option<u64>,
    columns: Columns,
    rows: Vec<Row>,
    entries: Vec<Column>,
    /// Work that the engine has not been told of yet.
    work: u64,
}

/// Runs `work` on an empty matrix.
fn with_matrix<T>(basis: &Basis, degree: Option<u64>, work: impl FnOnce(&mut Matrix) -> Result<T>) -> Result<T> {
    basis.engine.with_workspace(|workspace| {
        workspace.turn_to(basis, degree);
        let (columns, entries) = (std::mem::take(&mut workspace.columns), std::mem::take(&mut workspace.entries));
        let mut matrix = Matrix { basis, workspace, degree, columns, rows: Vec::new(), entries, work: 0 };
        let result = work(&mut matrix).and_then(|result| basis.engine.spend(matrix.work).map(|()| result));
        let Matrix { columns, entries, .. } = matrix;
        workspace.take_back(columns, entries);
        result
    })
}

impl Matrix<'_> {
    fn count(&mut self, work: u64) -> Result<()> {
        self.work += work;
        if self.work < 1 << 16 { Ok(()) } else { self.basis.engine.spend(std::mem::take(&mut self.work)) }
    }

    fn columns_of(&self, row: RowId) -> &[Column] {
        let Row { image, start, .. } = &self.rows[row as usize];
        &self.entries[*start..start + image.prints.len()]
    }

    fn element_of(&self, row: RowId) -> &Element {
        &self.rows[row as usize].image.element
    }

    fn add_row(&mut self, image: Arc<Image>, multiplier: Arc<Monomial>, offset: Fingerprint) -> Result<RowId> {
        let (row, start) = (self.rows.len() as RowId, self.entries.len());
        self.columns.enter(row, &image.prints, offset, &mut self.entries);
        self.count(10 * image.prints.len() as u64 + 100)?;
        self.rows.push(Row { image, multiplier, start });
        Ok(row)
    }

    /// The row of a multiple of a shift of this element.
    fn row_of(&mut self, element: &Arc<Element>, Multiple { shifted, multiplier }: &Multiple) -> Result<RowId> {
        let image = self.workspace.image(self.basis.ring, element, &shifted.shift)?;
        self.add_row(image, multiplier.clone(), fingerprint(multiplier.iter().copied()))
    }

    fn dividend<'e>(&mut self, steps: impl IntoIterator<Item = (&'e Step, &'e Arc<Element>)>) -> Result<Dividend> {
        let summand = |(Step { coefficient, shifted, multiplier }, element): (&Step, _)| {
            let multiple = Multiple { shifted: shifted.clone(), multiplier: multiplier.clone() };
            Ok((coefficient.clone(), self.row_of(element, &multiple)?))
        };
        steps.into_iter().map(summand).collect()
    }

    /// Makes the multiple of an image that leads with this column its pivot.
    fn add_pivot(&mut self, column: Column, image: Arc<Image>) -> Result<RowId> {
        let offset = self.columns.print(column).wrapping_sub(image.prints[0]);
        let monomial = self.columns.monomial(column);
        let multiplier = self.workspace.multiplier(offset, || Monomial::from(monomial).over(&image.lead));
        let row = self.add_row(image, multiplier, offset)?;
        self.columns.set_pivot(column, Pivot::Row(row));
        Ok(row)
    }

    /// Forms the monomial of a column. Most columns cancel before anything asks for that.
    #[inline]
    fn form(&mut self, column: Column) -> Result<()> {
        if self.columns.is_formed(column) { Ok(()) } else { self.form_anew(column) }
    }

    #[inline(never)]
    fn form_anew(&mut self, column: Column) -> Result<()> {
        let (row, term) = self.columns.origin(column);
        let Row { image, multiplier, .. } = &self.rows[row as usize];
        let own = image.element.pattern().term(term).iter().map(|&number| image.factors[number as usize]);
        let (ring, keys) = (self.basis.ring, &mut self.workspace.keys);
        let monomial = self.columns.set_product(column, own, multiplier, |monomial| keys.key(ring, monomial));
        if monomial.iter().map(|factor| u64::from(factor.exponent())).sum::<u64>() > MAX_DEGREE {
            return Err(Error::Limit(format!("a degree above {MAX_DEGREE} is needed")));
        }
        self.work += 100;
        Ok(())
    }

    /// The term order on formed columns.
    #[inline]
    fn compare(&self, a: Column, b: Column) -> Ordering {
        self.columns.compare(self.basis.ring, a, b)
    }

    /// The largest ecart that a reducer of a formed column may have.
    fn slack(&self, column: Column) -> u64 {
        self.degree.map_or(0, |degree| degree.saturating_sub(self.basis.ring.degree(self.columns.monomial(column))))
    }

    fn multiple(&self, row: RowId) -> Multiple {
        let Row { image, multiplier, .. } = &self.rows[row as usize];
        Multiple { shifted: image.shifted.clone(), multiplier: multiplier.clone() }
    }

    /// The table of some rows, each given with the column in which it leads.
    fn table(&self, mut rows: Vec<(Column, Multiple)>) -> Rows {
        rows.sort_unstable_by(|a, b| self.compare(b.0, a.0));
        Rows(rows.into_iter().map(|(_, multiple)| multiple).collect())
    }

    /// The polynomial of terms in formed columns, which come largest first.
    fn polynomial(&self, terms: impl IntoIterator<Item = (Column, Integer)>) -> Polynomial {
        let term = |(column, coefficient)| Term { coefficient, monomial: self.columns.monomial(column).into() };
        Polynomial { terms: terms.into_iter().map(term).collect() }
    }
}

/// A set of rows.
#[derive(Clone, Default)]
struct RowSet(Vec<u64>);

impl RowSet {
    fn insert(&mut self, row: RowId) {
        let word = row as usize / 64;
        self.0.resize(self.0.len().max(word + 1), 0);
        self.0[word] |= 1 << (row % 64);
    }

    fn add(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own |= other);
    }

    fn iter(&self) -> impl Iterator<Item = RowId> {
        (0..64 * self.0.len() as RowId).filter(|row| self.0[*row as usize / 64] >> (row % 64) & 1 == 1)
    }
}

/// What a division leaves, in any order, and the pivots that it has used.
#[derive(Clone)]
struct Remainder<N> {
    terms: Vec<(Column, N)>,
    used: RowSet,
}
