//! Proves one basis and what is claimed of it, for a statement or a stage.

use super::claims::{members, non_member, refutation};
use super::contest::Contest;
use super::entrants::Entrant;
use super::{Attempt, Outcome, Refusal, closed};
use crate::algebra::{Polynomial, Ring};
use crate::certificate::{self, Equality, Lemmas, Pairs, Proof};
use crate::error::{Error, Result};
use crate::groebner::{Audit, Basis, Combination, Derived, Found, Race, Rounds, Share, Sought, Task};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// What has been found so far about one basis.
#[derive(Default, Serialize, Deserialize)]
pub struct Work {
    /// The search for the basis, or the derivation of a claimed one or of members.
    pub ideal: Contest,
    pub found: Option<Found>,
    /// The pairs of a claimed basis.
    pub audit: Audit,
    /// Whether a prime has guided the audit, or other processes are to do it.
    audit_was_guided: bool,
    pub generated_by: Race,
    /// The ring of the entrant that has last had its turn.
    #[serde(skip)]
    pub ring: Option<Ring>,
}

impl Work {
    pub fn was_guided(&self) -> bool {
        self.ideal.was_guided() || self.audit_was_guided || self.generated_by.was_guided
    }
}

impl Attempt<'_> {
    /// Returns the entrant that has finished first, and its proof.
    pub(super) fn prove_basis(
        &self,
        mut entrants: Vec<Entrant>,
        work: &mut Work,
        candidate: Option<&Sought>,
    ) -> Outcome<(Entrant, Proof)> {
        let is_given = entrants[0].statement.basis.is_some();
        if !is_given && (work.found.is_none() || candidate.is_some()) {
            // Whatever is called false of a candidate has to be confirmed by a run that relies on nobody.
            work.audit_was_guided |= candidate.is_some();
            let shares = entrants.iter().map(|entrant| entrant.share).collect_vec();
            let complete = |place: usize, race: &mut Race| {
                let Entrant { statement, generators, .. } = &entrants[place];
                work.ring = Some(statement.ring.clone());
                let task = self.task(&statement.ring, generators);
                match candidate {
                    Some(sought) => race.candidate(&task, sought),
                    None => race.complete(&task),
                }
            };
            work.found = Some(work.ideal.run(&shares, || self.is_stopping(), complete)?);
        }
        let winner = &entrants[work.ideal.entrant()];
        work.ring = Some(winner.statement.ring.clone());
        match (self.prove_claims(winner, work, candidate.is_none()), candidate) {
            // A claim may fail only because the candidate lacks an element.
            (Err(Refusal::Unconfirmed(_)), Some(sought)) if !is_given && sought.patience != Some(usize::MAX) => {
                self.prove_basis(entrants, work, Some(&Sought { patience: Some(usize::MAX), refuted: None }))
            }
            (proof, _) => Ok((entrants.swap_remove(work.ideal.entrant()), proof?)),
        }
    }

    fn prove_claims(
        &self,
        Entrant { statement, generators, .. }: &Entrant,
        work: &mut Work,
        with_pairs: bool,
    ) -> Outcome<Proof> {
        let ring = &statement.ring;
        let task = self.task(ring, generators);
        let (polynomials, audit, rounds) = match &mut work.found {
            Some(Found { basis, audit, rounds }) => (&*basis, audit, Some(&*rounds)),
            None => (statement.basis.as_ref().expect("a claimed basis"), &mut work.audit, None),
        };
        polynomials.iter().try_for_each(|element| self.bounds.admit(ring, element))?;
        let engine = task.engine();
        let basis = Basis::of(ring, &engine, polynomials);
        let audited = if with_pairs { audit.run(&task, &basis, Share::ALL, 1) } else { Ok(()) };
        work.audit_was_guided |= engine.was_guided();
        audited?;
        if let Some(evidence) = refutation(&basis, audit) {
            return Err(if rounds.is_none() { Refusal::Certain(evidence) } else { Refusal::Unconfirmed(own_fault()) });
        }

        self.watch.report(format!("basis {}, reducing the generators and the claims", basis.len()));
        let ideal = match (members(&basis, generators, "the generator", "the ideal of the basis"), rounds) {
            (Err(Error::False(_)), Some(_)) => return Err(Refusal::Unconfirmed(own_fault())),
            (from_basis, Some(rounds)) => equality(ring, rounds, from_basis?),
            (from_basis, None) => {
                let from_basis = from_basis?;
                let derived = |_, race: &mut Race| derive(&task, polynomials, race, "the generators");
                equality(ring, &work.ideal.run(&[1], || self.is_stopping(), derived)?, from_basis)
            }
        };
        let non_members = statement.non_members.iter().map(|p| non_member(&basis, p)).try_collect()?;
        let generated_by = statement.generated_by.as_ref().map(|claimed| {
            let claimed = closed(statement, claimed)?;
            let from_basis = members(&basis, &claimed, "from generated_by, the polynomial", "the ideal")?;
            let survivors = polynomials.iter().filter(|p| p.survives_elimination(ring)).cloned().collect_vec();
            let rounds = derive(&self.task(ring, &claimed), &survivors, &mut work.generated_by, "generated_by")?;
            Ok::<_, Error>(equality(ring, &rounds, from_basis))
        });
        Ok(Proof {
            members: members(&basis, &statement.members, "the claimed member", "the ideal")?,
            generated_by: generated_by.transpose()?,
            pairs: Pairs::Tables(certificate::encode_tables(&basis, &audit.tables)),
            basis: polynomials.clone(),
            non_members,
            ..Proof::of(ideal)
        })
    }
}

pub fn equality(ring: &Ring, rounds: &Rounds, generators: Vec<Combination>) -> Equality {
    let lemmas = Lemmas::Rounds(certificate::encode_rounds(ring, &rounds.rounds));
    Equality { lemmas, elements: rounds.targets.clone(), generators }
}

fn own_fault() -> Error {
    Error::Limit("the prover has found a basis that it cannot confirm; this is a fault of the prover".to_owned())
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
