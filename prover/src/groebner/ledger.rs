//! The rounds of elimination by which a run has derived its lemmas.
//!
//! The facts are the generators, and then one lemma for each start of each round. The checker computes
//! the lemmas, so the ledger need not keep them.

use super::combination::Renumbering;
use super::tables::Rows;
use super::{Combination, FactId, Step};
use crate::algebra::{Order, Ring};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Round {
    /// The term order that says which term of a row leads.
    pub order: Order,
    pub eliminate: usize,
    pub table: Rows,
    pub starts: Vec<Vec<Step>>,
    /// The facts that nothing after this round uses.
    pub forget: Vec<FactId>,
}

impl Round {
    pub fn new(ring: &Ring, table: Rows, starts: Vec<Vec<Step>>) -> Self {
        let (order, eliminate) = (ring.declaration.order, ring.declaration.eliminate);
        Self { order, eliminate, table, starts, forget: Vec::new() }
    }

    fn facts(&self) -> impl Iterator<Item = FactId> {
        self.table.facts().chain(self.starts.iter().flatten().map(|step| step.shifted.fact))
    }
}

/// Derives targets from generators.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Rounds {
    pub rounds: Vec<Round>,
    /// One combination of the facts for each target.
    pub targets: Vec<Combination>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Ledger {
    rounds: Vec<Round>,
    facts: usize,
}

impl Ledger {
    pub fn new(generators: usize) -> Self {
        Self { rounds: Vec::new(), facts: generators }
    }

    /// The number that the next lemma will have.
    pub fn next_fact(&self) -> FactId {
        FactId(self.facts)
    }

    /// Returns the number of the first lemma of the round.
    pub fn record(&mut self, round: Round) -> FactId {
        let first = self.next_fact();
        self.facts += round.starts.len();
        self.rounds.push(round);
        first
    }

    /// Keeps only the rounds on which the targets rest, and says when each lemma can be forgotten.
    pub fn close(&self, mut targets: Vec<Combination>) -> Rounds {
        let mut is_used = vec![false; self.facts];
        targets.iter().flat_map(|target| &target.steps).for_each(|step| is_used[step.shifted.fact.0] = true);
        let generators = self.facts - self.rounds.iter().map(|round| round.starts.len()).sum::<usize>();
        let (mut kept, mut end) = (Vec::new(), self.facts);
        for round in self.rounds.iter().rev() {
            let lemmas = end - round.starts.len()..end;
            end = lemmas.start;
            if !is_used[lemmas.clone()].contains(&true) {
                continue;
            }
            let mut forget: Vec<FactId> = lemmas.clone().filter(|&lemma| !is_used[lemma]).map(FactId).collect();
            forget
                .extend(round.facts().filter(|id| !std::mem::replace(&mut is_used[id.0], true) && id.0 >= generators));
            forget.sort_unstable();
            kept.push((lemmas, Round { forget, ..round.clone() }));
        }
        let mut numbers: Vec<FactId> = (0..self.facts).map(FactId).collect();
        for (old, new) in kept.iter().rev().flat_map(|(lemmas, _)| lemmas.clone()).zip(generators..) {
            numbers[old] = FactId(new);
        }
        let mut renumbering = Renumbering::new(|id| numbers[id.0]);
        let mut rounds: Vec<Round> = kept.into_iter().rev().map(|(_, round)| round).collect();
        for round in &mut rounds {
            round.table.renumber(&mut renumbering);
            round.starts.iter_mut().for_each(|start| renumbering.steps(start));
            round.forget.iter_mut().for_each(|id| *id = numbers[id.0]);
        }
        targets.iter_mut().for_each(|target| renumbering.steps(&mut target.steps));
        Rounds { rounds, targets }
    }
}
