//! Finds the proof of a statement about an ideal, or the evidence that it is false.

mod basis;
mod claims;
mod contest;
mod entrants;
mod generators;
mod members_alone;
mod run;
#[cfg(test)]
mod tests;

pub use crate::presentation::closed;
pub use claims::{refutation, steps_to_zero};
pub use generators::short_generators;
pub use run::Run;

use crate::algebra::{Field, Polynomial, Ring};
use crate::certificate::{self, Proof, Stage};
use crate::error::{Error, Result};
use crate::groebner::{Bounds, Grading, Pause, Sought, Task};
use crate::presentation::{Presentation, Start};
use crate::statement::Statement;
use crate::watch::Watch;
use basis::Work;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

pub struct Prover<'a> {
    pub statement: &'a Statement,
    pub bounds: Bounds,
    pub watch: &'a Watch,
    /// If set, the last basis is only a candidate, and the proof has no tables for its pairs.
    pub candidate: Option<Sought>,
}

/// All that a proof has found so far.
#[derive(Default, Serialize, Deserialize)]
pub struct Progress {
    /// Whether the run does without a guiding prime, and confirms its basis by itself.
    is_exact: bool,
    /// For each stage that has been begun, and last for the statement itself.
    works: Vec<Work>,
}

impl Progress {
    /// If a guiding prime has had a say, begins again without one. Says whether it had.
    ///
    /// An unlucky prime can hide an element of the basis. So nothing is called false on its word.
    pub fn restart_exactly(&mut self) -> bool {
        let was_guided = self.works.iter().any(Work::was_guided);
        if was_guided {
            *self = Self { is_exact: true, ..Self::default() };
        }
        was_guided
    }

    fn work(&mut self, place: usize) -> &mut Work {
        self.works.resize_with(self.works.len().max(place + 1), Work::default);
        &mut self.works[place]
    }
}

impl Prover<'_> {
    /// Goes on from `progress`, and leaves it fit to go on from if it pauses or reaches a limit. Returns the
    /// statement in the order of the proof, and the proof.
    pub fn prove(&self, progress: &mut Progress, pause: &Pause) -> Result<(Statement, Proof)> {
        self.prove_with_guide(progress, pause, guiding_prime(self.statement))
    }

    fn prove_with_guide(&self, progress: &mut Progress, pause: &Pause, prime: u64) -> Result<(Statement, Proof)> {
        let guide = (self.statement.ring.field() == Field::Rationals && !progress.is_exact).then_some(prime);
        let candidate = self.candidate.as_ref().filter(|_| !progress.is_exact);
        let attempt = Attempt { bounds: self.bounds, watch: self.watch, pause, guide, candidate };
        match attempt.prove(self.statement, progress) {
            Err(Refusal::Unconfirmed(_)) if progress.restart_exactly() => self.prove_with_guide(progress, pause, prime),
            Err(Refusal::Unconfirmed(error) | Refusal::Certain(error)) => Err(error),
            Ok(proof) => Ok(proof),
        }
    }
}

/// What all computations of one attempt at a proof share.
struct Attempt<'a> {
    bounds: Bounds,
    watch: &'a Watch,
    pause: &'a Pause,
    guide: Option<u64>,
    candidate: Option<&'a Sought>,
}

impl Attempt<'_> {
    fn task<'a>(&'a self, ring: &'a Ring, generators: &'a [Polynomial]) -> Task<'a> {
        let Self { bounds, watch, pause, guide, .. } = *self;
        Task { ring, generators, grading: Grading::find(ring, generators), bounds, watch, pause, guide }
    }

    /// Whether the run as a whole has to stop or pause.
    fn is_stopping(&self) -> bool {
        self.pause.was_taken() || self.watch.check().is_err()
    }

    /// Proves the stages, each from what the one before has left, and then the statement.
    fn prove(&self, statement: &Statement, progress: &mut Progress) -> Outcome<(Statement, Proof)> {
        let starts = Start::candidates(statement)?;
        let mut start = starts[0].clone();
        let mut from = start.presentation(statement)?;
        if !statement.finds_basis {
            let proof = self.prove_members(statement, &from, progress.work(0))?;
            return Ok((statement.clone(), Proof { start, ..proof }));
        }
        let (named, favourite) = (&statement.advice.stages, entrants::favourite(statement));
        let mut stages = Vec::new();
        for place in 0..statement.stages() {
            let entrants = match named.get(place) {
                Some(stage) => entrants::in_orders(&start, &from, stage, favourite)?,
                None => entrants::first_stages(&starts, statement)?,
            };
            let proved = self.prove_basis(entrants, progress.work(place), None);
            let (winner, proof) = proved.map_err(|refusal| refusal.of_stage(place + 1))?;
            (start, from) = (winner.start, Presentation::left_by(&winner.statement, &proof.basis)?);
            stages.push(Stage { statement: winner.statement, proof });
        }
        let entrants = match stages.is_empty() {
            true => entrants::in_orders(&start, &from, statement, favourite)?,
            false => entrants::after_stage(&start, &from, statement)?,
        };
        let (winner, proof) = self.prove_basis(entrants, progress.work(stages.len()), self.candidate)?;
        Ok((winner.statement, Proof { start, stages, ..proof }))
    }
}

/// Why an attempt gives no proof.
enum Refusal {
    Certain(Error),
    /// It stands only if no guiding prime has had a say.
    Unconfirmed(Error),
}

type Outcome<T> = std::result::Result<T, Refusal>;

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        if matches!(error, Error::False(_)) { Self::Unconfirmed(error) } else { Self::Certain(error) }
    }
}

impl Refusal {
    /// A stage is no part of the claim, so one that is wrong is bad input.
    fn of_stage(self, number: usize) -> Self {
        match self {
            Self::Unconfirmed(Error::False(evidence)) => Self::Unconfirmed(Error::Input(format!(
                "stage {number} is wrong, which says nothing of the claim: {evidence}"
            ))),
            other => other,
        }
    }
}

/// A prime of 62 bits that depends on the whole statement, so that no input is unlucky by design.
pub fn guiding_prime(statement: &Statement) -> u64 {
    let hash = Sha256::digest(certificate::statement_bytes(statement));
    let seed = hash.iter().take(8).fold(0, |seed, &byte| seed << 8 | u64::from(byte));
    (seed >> 3 | 1 << 61..).find(|&n| crate::problem::is_prime(n)).expect("there is a larger prime")
}
