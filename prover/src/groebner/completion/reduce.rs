//! Reduces the jobs of one level, a matrix for each batch of one multidegree.

use super::Completion;
use super::state::{Job, Level, Settled, Strategy, Turn};
use crate::algebra::Field;
use crate::error::Result;
use crate::groebner::combination::Renumbering;
use crate::groebner::matrix::{Batch, Outcome, Primes, Start};
use crate::groebner::pace::MOST_IN_A_BATCH;
use crate::groebner::{FactId, Pair, Rule, Table};
use itertools::Itertools;
use rayon::prelude::*;

/// Once the primes that a proof divides by have a product this long, no more care is taken over them.
/// Nor is any once the coefficients are long, since care means reducing every useful row exactly.
const MANY_PRIMES: u64 = 64;

/// A batch that has been reduced, with the jobs that it has found still to be due.
struct Reduced {
    component: u64,
    jobs: Vec<Job>,
    outcome: Outcome,
}

impl Completion<'_> {
    pub(super) fn reduce_jobs(&mut self, level: Level) -> Result<()> {
        let before = self.basis.engine.spent();
        let batches = self.next_batches(level);
        let reduced =
            batches.par_iter().with_max_len(1).map(|&(component, jobs)| self.reduce_batch(level, component, jobs));
        let reduced: Vec<Reduced> = reduced.collect::<Result<_>>()?;
        for lemma in reduced.iter().flat_map(|batch| &batch.outcome.lemmas) {
            self.task.bounds.admit(self.basis.ring, lemma)?;
        }

        let taken = batches.iter().map(|(component, jobs)| (*component, jobs.len())).collect_vec();
        let groups = &mut self.state.agenda.entry(level).or_default().jobs;
        for &(component, count) in &taken {
            let jobs = groups.entry(component).or_default();
            jobs.truncate(jobs.len() - count);
            if jobs.is_empty() {
                groups.remove(&component);
            }
        }
        self.state.pace.after_jobs(taken.iter().map(|(_, count)| count).sum(), self.basis.engine.spent() - before);
        let count: usize = reduced.iter().map(|batch| batch.jobs.len()).sum();
        self.state.reduced_pairs += count;
        self.state.quiet_pairs += count;
        let lemmas = reduced.into_iter().flat_map(|batch| self.book(level, batch)).collect_vec();
        self.state.momentum =
            if lemmas.is_empty() { (2 * self.state.momentum).min(1 << 12) } else { 1 + self.state.momentum / 4 };
        self.admit(lemmas, level.degree);
        Ok(())
    }

    /// The last jobs of some multidegrees. A new prime is taken on by one batch at a time.
    fn next_batches(&self, level: Level) -> Vec<(u64, &[Job])> {
        let (mut room, size) = (self.state.pace.jobs, self.state.pace.jobs.min(MOST_IN_A_BATCH));
        let groups = self.state.agenda[&level].jobs.iter();
        let batches = groups.flat_map(|(&component, jobs)| {
            jobs.rchunks(size).take(self.state.momentum).map(move |jobs| (component, jobs))
        });
        let batches = batches.take_while(|(_, jobs)| {
            let has_room = room > 0;
            room = room.saturating_sub(jobs.len());
            has_room
        });
        batches.take(if level.turn == Turn::Second && self.minds_primes() { 1 } else { usize::MAX }).collect()
    }

    fn minds_primes(&self) -> bool {
        self.basis.ring.field() == Field::Rationals
            && self.state.inverted.bits() < MANY_PRIMES
            && !self.basis.has_long_numbers()
    }

    fn reduce_batch(&self, level: Level, component: u64, jobs: &[Job]) -> Result<Reduced> {
        let start = |job: &Job| match job {
            Job::Fact(id) => Some(Start::element(&self.elements[id], false)),
            Job::Pair(slots) => {
                let pair = self.resolve(slots).filter(|pair| pair.chain(&self.basis, Rule::Ordered).is_none())?;
                Some(Start::pair(&self.basis, &pair))
            }
        };
        let (jobs, starts) = jobs.iter().filter_map(|job| Some((job.clone(), start(job)?))).unzip();
        let primes = Primes { inverted: self.state.inverted.clone(), may_grow: level.turn == Turn::Second };
        let degree = (self.state.strategy == Strategy::Homogenised).then_some(level.degree);
        let batch = Batch { basis: &self.basis, starts, degree, primes: self.minds_primes().then_some(primes) };
        Ok(Reduced { component, jobs, outcome: batch.run()? })
    }

    /// Notes what has become of each job. Returns the lemmas with their numbers.
    fn book(&mut self, level: Level, batch: Reduced) -> Vec<(FactId, crate::algebra::Polynomial)> {
        let Reduced { component, jobs, outcome: Outcome { round, lemmas, postponed, primes, mut rows, .. } } = batch;
        let first = round.map_or(0, |round| self.ledger.record(round).0);
        if let Some(primes) = primes {
            self.state.inverted = &self.state.inverted * &primes.inverted.part_prime_to(&self.state.inverted);
        }
        let mut pairs: Vec<Pair> = Vec::new();
        for (number, job) in jobs.into_iter().enumerate() {
            match job {
                job if postponed.contains(&number) => {
                    self.state.queue(Level { turn: Turn::Second, ..level }, component, job)
                }
                Job::Fact(id) => self.forget(id),
                Job::Pair(pair) => pairs.push(pair),
            }
        }
        if self.keeps_tables && !pairs.is_empty() {
            let lemma = |id: FactId| Outcome::lemma_number(id).map(|number| FactId(first + number));
            let mut renumbering = Renumbering::new(|id| lemma(id).unwrap_or(id));
            let of_lemmas = rows.0.iter_mut().filter(|row| lemma(row.shifted.fact).is_some());
            of_lemmas.for_each(|row| renumbering.apply(&mut row.shifted));
            let paired = pairs.iter().filter_map(|pair| self.resolve(pair)).flat_map(|pair| pair.elements);
            let mut facts = rows.facts().chain(paired).collect::<rustc_hash::FxHashSet<_>>().into_iter().collect_vec();
            facts.sort_unstable();
            self.state.settled.push(Settled { facts, table: Table { rows, pairs } });
        }
        (first..).map(FactId).zip(lemmas).collect()
    }
}
