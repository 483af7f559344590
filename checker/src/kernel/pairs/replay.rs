//! The replay of a pair: its S-polynomial is a sum of multiples of the basis that all lie below L.
//!
//! For L = lcm(lm f, lm h), the S-polynomial is lc(h) · (L / lm f) · f − lc(f) · (L / lm h) · h.

use super::pair::Pair;
use super::{Criterion, Tally};
use crate::kernel::algebra::Monomial;
use crate::kernel::ideal::Part;
use crate::kernel::sums::{Combination, Matrix, Multiple, Step, Table};
use crate::support::failure::{Result, require};

/// A pair with all its steps.
pub struct Replay {
    pub pair: Pair,
    pub combination: Combination,
}

/// Pairs whose S-polynomials leave no remainder on division by one table.
pub struct PairsWithTable {
    pub table: Vec<Multiple>,
    pub pairs: Vec<Pair>,
}

/// Pairs that are settled. Only the functions of this file add to them.
#[derive(Default)]
pub struct Replayed {
    pub(super) pairs: Vec<Pair>,
    steps: usize,
}

impl Replayed {
    pub fn append(&mut self, other: Self) {
        self.pairs.extend(other.pairs);
        self.steps = self.steps.saturating_add(other.steps);
    }

    pub(super) fn tally(&self) -> Tally {
        Tally { replayed: self.pairs.len(), steps: self.steps }
    }

    fn of(pairs: Vec<Pair>, steps: impl IntoIterator<Item = usize>) -> Self {
        Self { pairs, steps: steps.into_iter().fold(0, usize::saturating_add) }
    }
}

struct SPolynomial {
    summands: [Step; 2],
    lcm: Monomial,
}

impl<'a> Criterion<'a> {
    /// Verifies replays that give their steps.
    pub fn replay_steps(&self, replays: &[Replay]) -> Result<Replayed> {
        let steps = self.context.threads.map_with(
            replays,
            || self.matrix(),
            |matrix, Replay { pair, combination }| {
                let mut replay = || {
                    let SPolynomial { summands, lcm } = self.s_polynomial(pair)?;
                    combination.proves_below(matrix, &summands, &lcm)
                };
                replay().map_err(|failure| failure.at(pair))?;
                Ok(combination.steps.len())
            },
        )?;
        Ok(Replayed::of(replays.iter().map(|replay| replay.pair.clone()).collect(), steps))
    }

    /// Verifies replays that give tables.
    pub fn replay_tables(&self, parts: &[Part<PairsWithTable>]) -> Result<Replayed> {
        let replayed = self.context.threads.map_with(
            parts,
            || self.matrix(),
            |matrix, part| part()?.into_iter().map(|replays| self.divide(matrix, replays)).collect::<Result<Vec<_>>>(),
        )?;
        let mut all = Replayed::default();
        replayed.into_iter().flatten().for_each(|some| all.append(some));
        Ok(all)
    }

    /// Divides each S-polynomial by the rows that lie below its lcm. The scale of a division divides
    /// a product of leading coefficients of the basis, and so is invertible.
    fn divide(&self, matrix: &mut Matrix<'a>, replays: PairsWithTable) -> Result<Replayed> {
        let mut table = Table::new(matrix, replays.table)?;
        let mut divisions = Vec::new();
        for pair in &replays.pairs {
            let SPolynomial { summands, lcm } = self.s_polynomial(pair).map_err(|failure| failure.at(pair))?;
            divisions.push((pair, table.dividend(matrix, &summands)?, table.first_below(matrix, &lcm)?));
        }
        let steps = self.context.threads.map_with(
            &divisions,
            || matrix.vector(),
            |vector, (pair, dividend, first_below)| {
                dividend.add_to(vector)?;
                let steps = vector.divide(&table.divisors, *first_below)?;
                require!(vector.take_terms()?.is_empty(), "{pair}: its table leaves a remainder");
                Ok(steps)
            },
        )?;
        Ok(Replayed::of(replays.pairs, steps))
    }

    fn matrix(&self) -> Matrix<'a> {
        Matrix::new(self.context, self.basis, &self.context.ring.order)
    }

    fn s_polynomial(&self, pair: &Pair) -> Result<SPolynomial> {
        let ring = self.context.ring;
        let f = pair.first.look_up(self.basis)?;
        let h = pair.second.look_up(self.basis)?;
        let lead_f = pair.first.shift.monomial(ring, f.lead());
        let lead_h = pair.second.shift.monomial(ring, h.lead());
        let of_f = Multiple { shifted: pair.first.clone(), multiplier: lead_f.cofactor_to_lcm(&lead_h).into() };
        let of_h = Multiple { shifted: pair.second.clone(), multiplier: lead_h.cofactor_to_lcm(&lead_f).into() };
        let lcm = lead_f.times(&of_f.multiplier);
        let summands = [
            Step { coefficient: h.leading_coefficient(), multiple: of_f },
            Step { coefficient: -f.leading_coefficient(), multiple: of_h },
        ];
        Ok(SPolynomial { summands, lcm })
    }
}
