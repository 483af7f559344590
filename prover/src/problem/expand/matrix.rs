//! Determinants, permanents and Pfaffians.

use super::{ALLOWANCE, Expander, Fraction};
use crate::algebra::Integer;
use crate::problem::names::Entry;
use crate::problem::source::{Fault, Parsed, Span};
use crate::problem::syntax::{Expr, Function};
use itertools::Itertools;
use std::collections::BTreeMap;

impl Expander<'_> {
    /// The function of a square matrix of at most `MAX_ROWS` rows, over its least common denominator.
    pub fn value_of_square(&mut self, function: Function, rows: &[Vec<Expr<Entry>>], span: Span) -> Parsed<Fraction> {
        self.span = span;
        let value = match function {
            Function::Determinant | Function::Permanent => self.by_rows(rows, function == Function::Determinant)?,
            Function::Pfaffian => {
                let entries: Vec<_> = rows.iter().map(|row| self.expand_all(row)).try_collect()?;
                self.check_skew(rows, &entries)?;
                self.pfaffian(&entries, &(0..rows.len()).collect_vec())?
            }
        };
        self.lowest_terms(value)
    }

    /// Expands row by row, keeping the minor of the rows so far for each set of columns.
    pub(super) fn by_rows(&mut self, rows: &[Vec<Expr<Entry>>], with_signs: bool) -> Parsed<Fraction> {
        let mut minors = vec![(0u32, self.constant(Integer::ONE))];
        for row in rows {
            let entries = self.expand_all(row)?;
            let mut summands: BTreeMap<u32, Vec<Fraction>> = BTreeMap::new();
            for ((used, minor), (column, entry)) in minors.iter().cartesian_product(entries.iter().enumerate()) {
                if used >> column & 1 == 1 || entry.numerator.is_zero() {
                    continue;
                }
                self.spend(ALLOWANCE + 32)?;
                let odd = with_signs && (used >> column).count_ones() % 2 == 1;
                let entry = if odd { self.negative(entry)? } else { entry.clone() };
                summands.entry(used | 1 << column).or_default().push(self.product(minor, &entry)?);
            }
            let sums = summands.into_iter().map(|(used, parts)| Ok((used, self.sum(parts)?)));
            minors = sums.collect::<Parsed<_>>()?;
        }
        Ok(minors.pop().map_or_else(|| self.constant(Integer::ZERO), |(_, minor)| minor))
    }

    fn check_skew(&mut self, rows: &[Vec<Expr<Entry>>], entries: &[Vec<Fraction>]) -> Parsed<()> {
        for (i, j) in (0..rows.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let mirrored = (i != j).then(|| entries[j][i].clone());
            if !self.sum(mirrored.into_iter().chain([entries[i][j].clone()]).collect())?.numerator.is_zero() {
                let fault = Fault::new(rows[i][j].span.clone(), "with this entry the matrix is not skew");
                return Err(fault.help("Pfaffians need zeros on the diagonal, and opposite entries across it"));
            }
        }
        Ok(())
    }

    /// The Pfaffian of these rows and columns, expanded along the first.
    fn pfaffian(&mut self, entries: &[Vec<Fraction>], places: &[usize]) -> Parsed<Fraction> {
        let Some((&first, others)) = places.split_first() else { return Ok(self.constant(Integer::ONE)) };
        let mut terms = Vec::new();
        for (count, &partner) in others.iter().enumerate() {
            self.spend(ALLOWANCE + 32)?;
            let rest = others.iter().copied().filter(|&other| other != partner).collect_vec();
            let rest = self.pfaffian(entries, &rest)?;
            let entry = if count % 2 == 0 { &entries[first][partner] } else { &entries[partner][first] };
            terms.push(self.product(entry, &rest)?);
        }
        self.sum(terms)
    }
}
