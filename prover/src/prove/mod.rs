//! Finds the proof of a statement about an ideal, or the evidence that it is false.

mod claims;
mod run;

pub use claims::steps_to_zero;
pub use run::Run;

use crate::algebra::{Field, Polynomial};
use crate::certificate::{self, Equality, Lemmas, Pairs, Proof};
use crate::error::{Error, Result};
use crate::groebner::{Audit, Basis, Bounds, Combination, Derived, Found, Grading, Pause, Race, Rounds, Share, Task};
use crate::orbits::{self, OrbitError};
use crate::statement::{Generator, Statement};
use crate::watch::Watch;
use claims::{members, non_member};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

pub struct Prover<'a> {
    pub statement: &'a Statement,
    pub bounds: Bounds,
    pub watch: &'a Watch,
}

/// All that a proof has found so far.
#[derive(Default, Serialize, Deserialize)]
pub struct Progress {
    /// Whether the run does without a guiding prime.
    is_exact: bool,
    /// The search for the basis, or the derivation of a claimed one.
    ideal: Race,
    found: Option<Found>,
    /// The pairs of a claimed basis.
    audit: Audit,
    audit_was_guided: bool,
    generated_by: Race,
}

impl Progress {
    /// If a guiding prime has had a say, begins again without one. Says whether it had.
    ///
    /// An unlucky prime can hide an element of the basis. So nothing is called false on its word.
    pub fn restart_exactly(&mut self) -> bool {
        let was_guided = self.ideal.was_guided || self.audit_was_guided || self.generated_by.was_guided;
        if was_guided {
            *self = Self { is_exact: true, ..Self::default() };
        }
        was_guided
    }
}

impl Prover<'_> {
    /// Goes on from `progress`, and leaves it fit to go on from if it pauses or reaches a limit.
    pub fn prove(&self, progress: &mut Progress, pause: &Pause) -> Result<Proof> {
        self.prove_with_guide(progress, pause, guiding_prime(self.statement))
    }

    fn prove_with_guide(&self, progress: &mut Progress, pause: &Pause, prime: u64) -> Result<Proof> {
        let guide = (self.statement.ring.field() == Field::Rationals && !progress.is_exact).then_some(prime);
        match self.attempt(progress, pause, guide) {
            Err(Refusal::Unconfirmed(_)) if progress.restart_exactly() => self.prove_with_guide(progress, pause, prime),
            Err(Refusal::Unconfirmed(error) | Refusal::Certain(error)) => Err(error),
            Ok(proof) => Ok(proof),
        }
    }

    fn task<'a>(&'a self, generators: &'a [Polynomial], pause: &'a Pause, guide: Option<u64>) -> Task<'a> {
        let (ring, bounds, watch) = (&self.statement.ring, self.bounds, self.watch);
        Task { ring, generators, grading: Grading::find(ring, generators), bounds, watch, pause, guide }
    }

    fn attempt(&self, progress: &mut Progress, pause: &Pause, guide: Option<u64>) -> Outcome<Proof> {
        let (statement, ring) = (self.statement, &self.statement.ring);
        let generators = closed(statement, &statement.generators)?;
        let task = self.task(&generators, pause, guide);
        if statement.basis.is_none() && progress.found.is_none() {
            progress.found = Some(progress.ideal.complete(&task)?);
        }
        let (polynomials, audit, rounds) = match &mut progress.found {
            Some(Found { basis, audit, rounds }) => (&*basis, audit, Some(&*rounds)),
            None => (statement.basis.as_ref().expect("a claimed basis"), &mut progress.audit, None),
        };
        polynomials.iter().try_for_each(|element| self.bounds.admit(ring, element))?;
        let engine = task.engine();
        let basis = Basis::of(ring, &engine, polynomials);
        let audited = audit.run(&task, &basis, Share::ALL, 1);
        progress.audit_was_guided |= engine.was_guided();
        audited?;
        if let Some(pair) = audit.failures.first() {
            let evidence = steps_to_zero(&basis, pair).err().unwrap_or_else(own_fault);
            return Err(if rounds.is_none() { Refusal::Certain(evidence) } else { Refusal::Unconfirmed(own_fault()) });
        }

        self.watch.report(format!("basis {}, reducing the generators and the claims", basis.len()));
        let from_basis = members(&basis, &generators, "the generator", "the ideal of the basis")?;
        let ideal = match rounds {
            Some(rounds) => self.equality(rounds, from_basis),
            None => self.equality(&derive(&task, polynomials, &mut progress.ideal, "the generators")?, from_basis),
        };
        let non_members = statement.non_members.iter().map(|p| non_member(&basis, p)).try_collect()?;
        let generated_by = statement.generated_by.as_ref().map(|claimed| {
            let claimed = closed(statement, claimed)?;
            let from_basis = members(&basis, &claimed, "from generated_by, the polynomial", "the ideal")?;
            let survivors = polynomials.iter().filter(|p| p.survives_elimination(ring)).cloned().collect_vec();
            let task = self.task(&claimed, pause, guide);
            Ok::<_, Error>(
                self.equality(&derive(&task, &survivors, &mut progress.generated_by, "generated_by")?, from_basis),
            )
        });
        Ok(Proof {
            members: members(&basis, &statement.members, "the claimed member", "the ideal")?,
            generated_by: generated_by.transpose()?,
            pairs: Pairs::Tables(certificate::encode_tables(&basis, &audit.tables)),
            basis: polynomials.clone(),
            ideal,
            non_members,
        })
    }

    fn equality(&self, rounds: &Rounds, generators: Vec<Combination>) -> Equality {
        let lemmas = Lemmas::Rounds(certificate::encode_rounds(&self.statement.ring, &rounds.rounds));
        Equality { lemmas, elements: rounds.targets.clone(), generators }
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

fn own_fault() -> Error {
    Error::Limit("the prover has found a basis that it cannot confirm; this is a fault of the prover".to_owned())
}

/// A prime of 62 bits that depends on the whole statement, so that no input is unlucky by design.
fn guiding_prime(statement: &Statement) -> u64 {
    let hash = Sha256::digest(certificate::statement_bytes(statement));
    let seed = hash.iter().take(8).fold(0, |seed, &byte| seed << 8 | u64::from(byte));
    (seed >> 3 | 1 << 61..).find(|&n| crate::problem::is_prime(n)).expect("there is a larger prime")
}

fn derive(task: &Task, targets: &[Polynomial], race: &mut Race, source: &str) -> Result<Rounds> {
    match race.derive(task, targets)? {
        Derived::All(rounds) => Ok(rounds),
        Derived::Outside(place) => Err(Error::False(format!(
            "this element of the basis is not in the ideal of {source}:\n    {}",
            targets[place].show(task.ring)
        ))),
    }
}

/// The list of polynomials to which a certificate's steps refer.
pub fn closed(statement: &Statement, generators: &[Generator]) -> Result<Vec<Polynomial>> {
    orbits::close(&statement.ring, statement.symmetry, generators).map_err(|(_, error)| match error {
        OrbitError::Undeclared(variable) => {
            Error::Input(format!("a generator leads to {variable}, which is not declared"))
        }
        OrbitError::TooLarge => Error::Limit("the generators have too many images".to_owned()),
    })
}
