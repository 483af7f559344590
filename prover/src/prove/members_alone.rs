//! Derives the members from the generators, and stops as soon as it has them.

use super::basis::{Work, equality};
use super::{Attempt, entrants};
use crate::certificate::Proof;
use crate::error::{Error, Result};
use crate::groebner::{Combination, Derived, Race};
use crate::presentation::{Presentation, transferred};
use crate::statement::Statement;
use itertools::Itertools;

/// The work of each ring's first turn. It is little, since in the right ring one division may be all.
const SHARES: [u64; 3] = [20_000, 10_000, 10_000];

impl Attempt<'_> {
    pub(super) fn prove_members(&self, statement: &Statement, from: &Presentation, work: &mut Work) -> Result<Proof> {
        let mut rings = entrants::rings_for_members(&from.ring, entrants::favourite(statement))?;
        // The zero polynomial has no leading term to go by, and needs no steps.
        let nontrivial = statement.members.iter().filter(|p| !p.is_zero()).collect_vec();
        let derive = |place: usize, race: &mut Race| {
            let ring = work.ring.insert(rings[place].clone());
            let members: Vec<_> = nontrivial.iter().map(|p| transferred(&statement.ring, ring, p)).try_collect()?;
            race.derive(&self.task(ring, &from.generators_in(ring)?), &members)
        };
        let mut rounds = match work.ideal.run(&SHARES, || self.is_stopping(), derive)? {
            Derived::All(rounds) => rounds,
            Derived::Outside(place) => {
                let member = nontrivial[place].show(&statement.ring);
                return Err(Error::False(format!("the claimed member\n    {member}\nis not in the ideal")));
            }
        };
        for place in statement.members.iter().positions(|p| p.is_zero()) {
            rounds.targets.insert(place, Combination::of(Vec::new()));
        }
        let ring = rings.swap_remove(work.ideal.entrant());
        let derivation = equality(&ring, &rounds, Vec::new());
        Ok(Proof { ring_of_members: Some(ring), ..Proof::of(derivation) })
    }
}
