//! Works out the coefficients that a certificate leaves to the checker, for those who want to see them.

use super::columns::Pivot;
use super::lazy::Division;
use super::{Matrix, RowId, with_matrix};
use crate::algebra::{Integer, Polynomial, Ring, Shift};
use crate::error::{Error, Result};
use crate::groebner::tables::Rows;
use crate::groebner::{Basis, Combination, Element, Engine, FactId, Lemma, Multiple, Reduction, Round, Shifted, Step};
use crate::groebner::{Pair, Table};
use crate::watch::Watch;
use rustc_hash::FxHashMap;
use std::sync::Arc;

impl Matrix<'_> {
    fn make_pivot(&mut self, row: RowId, pivot: Pivot) -> Result<()> {
        let lead = self.columns_of(row)[0];
        self.form(lead)?;
        self.columns.set_pivot(lead, pivot);
        Ok(())
    }

    fn add_table(&mut self, rows: &Rows, mut element: impl FnMut(FactId) -> Arc<Element>) -> Result<()> {
        for multiple in &rows.0 {
            let row = self.row_of(&element(multiple.shifted.fact), multiple)?;
            self.make_pivot(row, Pivot::Row(row))?;
        }
        Ok(())
    }
}

fn cannot_repeat() -> Error {
    Error::Limit("the prover cannot repeat a step that the checker has verified".to_owned())
}

/// The steps by which a table divides the S-polynomials of some of its pairs.
pub fn spell_out_table(basis: &Basis, table: &Table, pairs: &[Pair]) -> Result<Vec<Combination>> {
    with_matrix(basis, None, |matrix| {
        matrix.add_table(&table.rows, |id| basis.element(id).clone())?;
        let mut division = Division::default();
        let steps = |pair: &Pair| {
            let summands = pair.s_polynomial(basis);
            let dividend = matrix.dividend(summands.iter().zip(pair.elements.map(|id| basis.element(id))))?;
            let Reduction { combination, remainder } = division.with_steps(matrix, &dividend)?;
            remainder.is_zero().then_some(combination).ok_or_else(cannot_repeat)
        };
        pairs.iter().map(steps).collect()
    })
}

/// Appends lemmas with all their steps for a round, whose facts are numbered as the `generators` and
/// `lemmas` are. Returns which of them the lemmas of the round are.
pub fn spell_out_round(
    ring: &Ring,
    round: &Round,
    generators: &[Polynomial],
    lemmas: &mut Vec<Lemma>,
) -> Result<Vec<FactId>> {
    let (own_ring, watch) = (ring.with_order(round.order, round.eliminate), Watch::idle());
    let engine = Engine::new(&watch, None);
    let mut elements = FxHashMap::default();
    for id in round.table.facts().chain(round.starts.iter().flatten().map(|step| step.shifted.fact)) {
        let fact = generators.get(id.0).unwrap_or_else(|| &lemmas[id.0 - generators.len()].polynomial);
        elements.entry(id).or_insert_with(|| Element::new(&own_ring, id, fact.sorted_for(&own_ring).into(), 0));
    }
    with_matrix(&Basis::new(&own_ring, &engine, Vec::new()), None, |matrix| {
        matrix.add_table(&round.table, |id| elements[&id].clone())?;
        let mut writer = Writer { ring, first: generators.len(), lemmas, division: Division::default() };
        let mut rows = Vec::new();
        for start in &round.starts {
            let dividend = matrix.dividend(start.iter().map(|step| (step, &elements[&step.shifted.fact])))?;
            rows.push(writer.add(matrix, start.clone(), &dividend)?);
        }
        for row in rows.iter_mut().rev() {
            let columns = &matrix.columns_of(*row)[1..];
            if columns.iter().any(|&column| matches!(matrix.columns.pivot(column), Pivot::Row(_))) {
                matrix.make_pivot(*row, Pivot::Free)?;
                let Multiple { shifted, multiplier } = matrix.multiple(*row);
                let start = vec![Step { coefficient: Integer::ONE, shifted, multiplier }];
                *row = writer.add(matrix, start, &vec![(Integer::ONE, *row)])?;
            }
        }
        Ok(rows.into_iter().map(|row| matrix.element_of(row).id).collect())
    })
}

struct Writer<'a> {
    ring: &'a Ring,
    /// The number of the first lemma.
    first: usize,
    lemmas: &'a mut Vec<Lemma>,
    division: Division,
}

impl Writer<'_> {
    /// Adds the normalised remainder of a start as a lemma, and as a pivot.
    fn add(&mut self, matrix: &mut Matrix, start: Vec<Step>, dividend: &super::Dividend) -> Result<RowId> {
        let (own_ring, field) = (matrix.basis.ring, self.ring.field());
        let Reduction { combination: mut quotient, mut remainder } = self.division.with_steps(matrix, dividend)?;
        if remainder.is_zero() {
            return Err(cannot_repeat());
        }
        let mut combination = Combination::of(start);
        combination.multiply(field, &std::mem::replace(&mut quotient.scale, Integer::ONE));
        quotient.multiply(field, &Integer::Small(-1));
        combination.add(field, quotient);
        combination.divide(field, &remainder.normalise(own_ring));

        let id = FactId(self.first + self.lemmas.len());
        self.lemmas.push(Lemma { polynomial: remainder.sorted_for(self.ring), combination });
        let element = Element::new(own_ring, id, remainder.into(), 0);
        let shifted = Arc::new(Shifted { fact: id, shift: Shift::identity(&element.widths) });
        let row = matrix.row_of(&element, &Multiple { shifted, multiplier: Arc::default() })?;
        matrix.make_pivot(row, Pivot::Row(row)).map(|()| row)
    }
}
