//! Lists and reduces the pairs of a completion, in parallel.

use super::state::{Candidate, Level, Settled};
use super::{Completion, remainder_lemma};
use crate::error::Result;
use crate::groebner::{Combination, FactId, Pair, Rules, sweep};
use itertools::Itertools;
use rayon::prelude::*;

/// Batches of pairs grow while all reduce to zero. Their size never depends on the threads.
const SMALLEST_BATCH: usize = 16;
const LARGEST_BATCH: usize = 4096;

impl Completion<'_> {
    /// The pair of elements that a pair of slots stands for, if both are still in the basis.
    fn resolve(&self, pair: &Pair) -> Option<Pair> {
        let [first, second] = pair.elements.map(|slot| self.state.slots[slot.0].fact);
        Some(Pair { elements: [first?, second?], word: pair.word.clone() })
    }

    pub(super) fn sweep_blocks(&mut self, level: Level) -> Result<()> {
        let (ring, basis) = (self.basis.ring, &self.basis);
        let blocks = &self.state.agenda[&level].blocks;
        let found = blocks.par_iter().with_max_len(1).map(|slots| {
            let mut pairs = Vec::new();
            if let [Some(first), Some(second)] = slots.map(|slot| self.state.slots[slot].fact) {
                sweep(basis, [first, second], Rules::CoprimeAndChain, |pair| {
                    let (_, leads) = pair.leads(basis);
                    let degree = self.grading.of(ring, &leads[0].lcm(&leads[1]));
                    let sugar = |side: usize| {
                        self.state.slots[slots[side]].sugar + degree - self.grading.of(ring, &leads[side])
                    };
                    let level = (sugar(0).max(sugar(1)), pair.word.len() as u64);
                    pairs.push((level, Pair { elements: slots.map(FactId), ..pair }));
                })?;
            }
            Ok(pairs)
        });
        let found: Vec<_> = found.collect::<Result<_>>()?;
        self.tasks(level).blocks.clear();
        for (level, pair) in found.into_iter().flatten().rev() {
            self.tasks(level).pairs.push(pair);
        }
        Ok(())
    }

    pub(super) fn reduce_pairs(&mut self, level: Level) -> Result<()> {
        let (ring, basis) = (self.basis.ring, &self.basis);
        let pairs = &self.state.agenda[&level].pairs;
        let start = pairs.len().saturating_sub(SMALLEST_BATCH + self.state.momentum);
        let outcomes = pairs[start..].par_iter().map(|slots| {
            let Some(pair) = self.resolve(slots).filter(|pair| pair.chain(basis).is_none()) else {
                return Ok(None);
            };
            let reduction = pair.reduce(basis)?;
            let mut settled = Settled { pair: slots.clone(), replay: None };
            if reduction.remainder.is_zero() {
                settled.replay = Some(reduction);
                return Ok(Some((settled, None)));
            }
            let s_polynomial = Combination::of(pair.s_polynomial(basis).into());
            let lemma = remainder_lemma(ring, s_polynomial, reduction);
            Ok(Some((settled, lemma.map(|lemma| Candidate { lemma, sugar: level.0, postponed: false }))))
        });
        let outcomes: Vec<_> = outcomes.collect::<Result<_>>()?;
        self.tasks(level).pairs.truncate(start);
        let (settled, candidates): (Vec<_>, Vec<_>) = outcomes.into_iter().flatten().unzip();
        let candidates = candidates.into_iter().flatten().collect_vec();
        self.state.settled.extend(settled);
        self.state.momentum = match candidates.is_empty() {
            true => (2 * self.state.momentum + SMALLEST_BATCH).min(LARGEST_BATCH),
            false => self.state.momentum / 4,
        };
        self.propose(candidates);
        Ok(())
    }
}
