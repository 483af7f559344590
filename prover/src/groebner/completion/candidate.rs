//! Stops a completion once its basis looks complete, and leaves it to others to confirm that.

use super::Completion;
use super::state::Job;
use crate::algebra::Polynomial;
use crate::error::Result;
use crate::groebner::{Found, Pair};

/// Unless told otherwise, at least so many pairs have to reduce to zero in a row.
const LEAST_PATIENCE: usize = 1000;

#[derive(Default)]
pub struct Sought {
    /// How many pairs in a row have to reduce to zero. By default, half as many as came before them.
    pub patience: Option<usize>,
    pub refuted: Option<Refuted>,
}

/// An earlier candidate, all of whose pairs have been reduced, and those that have left remainders.
pub struct Refuted {
    pub basis: Vec<Polynomial>,
    pub pairs: Vec<Pair>,
}

impl Completion<'_> {
    /// The basis, reduced and without tables, if it is time to stop.
    pub fn candidate(&mut self, sought: &Sought, is_complete: bool) -> Result<Option<Found>> {
        let state = &*self.state;
        let patience = sought.patience.unwrap_or(LEAST_PATIENCE.max((state.reduced_pairs - state.quiet_pairs) / 2));
        let mut jobs = state.agenda.values().flat_map(|tasks| tasks.jobs.values().flatten());
        if !is_complete && (state.quiet_pairs < patience || jobs.any(|job| matches!(job, Job::Fact(_)))) {
            return Ok(None);
        }
        if !self.state.fresh.is_empty() {
            self.find_untidy();
        }
        while !self.state.untidy.is_empty() {
            self.tidy()?;
        }
        let is_this = |refuted: &&Refuted| self.basis.listed().iter().map(|e| &*e.polynomial).eq(&refuted.basis);
        match sought.refuted.as_ref().filter(is_this) {
            Some(refuted) if self.state.refuted != Some(self.ledger.next_fact()) => self.take_up(refuted),
            Some(_) if !is_complete => {}
            _ => {
                (self.state.settled, self.state.owed) = Default::default();
                return Ok(Some(self.found()));
            }
        }
        Ok(None)
    }

    /// Replaces all that waits by the pairs that have left remainders, since the others have been reduced.
    fn take_up(&mut self, refuted: &Refuted) {
        self.state.agenda.clear();
        let slot_of = self.slots_by_fact();
        for pair in &refuted.pairs {
            let elements = pair.elements.map(|place| self.basis.listed()[place.0].id);
            let (level, component, job) = self.as_job(Pair { elements, word: pair.word.clone() }, &slot_of);
            self.state.queue(level, component, job);
        }
        self.state.refuted = Some(self.ledger.next_fact());
    }
}
