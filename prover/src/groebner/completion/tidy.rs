//! Keeps the tails of the basis reduced. That keeps its coefficients short and its elements narrow.

use super::Completion;
use crate::error::Result;
use crate::groebner::matrix::{Batch, Outcome, Start};
use crate::groebner::{Basis, FactId};
use itertools::Itertools;
use rayon::prelude::*;

impl Completion<'_> {
    /// Finds the elements in whose tails a new leading monomial divides a term.
    pub(super) fn find_untidy(&mut self) {
        let (ring, grading) = (self.basis.ring, &self.task.grading);
        let fresh = self.state.fresh.iter().filter_map(|&slot| self.in_slot(slot)).cloned().collect_vec();
        let lowest = fresh.iter().map(|element| grading.of(ring, element.lead())).min().unwrap_or(u64::MAX);
        let fresh = Basis::new(ring, self.basis.engine, fresh);
        let is_untidy = |slot: &usize| {
            self.in_slot(*slot).is_some_and(|element| {
                let is_too_low = grading.is_homogeneous && grading.of(ring, element.lead()) < lowest;
                let mut tail = element.polynomial.terms[1..].iter().map(|term| &term.monomial);
                !is_too_low
                    && tail.any(|term| grading.of(ring, term) >= lowest && fresh.leads().any(ring, term, |_| true))
            })
        };
        let found: Vec<usize> = (0..self.state.slots.len()).into_par_iter().filter(is_untidy).collect();
        let untidy = found.into_iter().chain(self.state.untidy.iter().copied()).unique();
        let lead = |slot: &usize| self.in_slot(*slot).map(|element| element.lead());
        let largest_first = |a: &usize, b: &usize| ring.compare(lead(b).expect("in the basis"), lead(a).expect("too"));
        self.state.untidy = untidy.filter(|slot| lead(slot).is_some()).sorted_by(largest_first).collect();
        self.state.fresh.clear();
    }

    /// Reduces the tails of the smallest untidy elements.
    pub(super) fn tidy(&mut self) -> Result<()> {
        let ring = self.basis.ring;
        let rest = self.state.untidy.len().saturating_sub(self.state.pace.jobs);
        let slots = self.state.untidy[rest..].iter().filter_map(|&slot| Some((slot, self.in_slot(slot)?)));
        let groups = slots.into_group_map_by(|(_, element)| self.task.grading.component(ring, element.lead()));
        let groups =
            groups.into_iter().sorted_by_key(|(component, _)| *component).map(|(_, group)| group).collect_vec();
        let reduced = groups.par_iter().map(|group| {
            let starts = group.iter().map(|(_, element)| Start::element(element, true)).collect();
            let outcome = Batch { basis: &self.basis, starts, degree: None, primes: None }.run()?;
            outcome.lemmas.iter().try_for_each(|lemma| self.task.bounds.admit(ring, lemma))?;
            Ok((outcome.chosen.iter().map(|&number| group[number].0).collect_vec(), outcome))
        });
        let reduced: Vec<_> = reduced.collect::<Result<_>>()?;

        self.state.untidy.truncate(rest);
        for (slots, Outcome { round, lemmas, .. }) in reduced {
            let first = self.ledger.record(round.expect("a leading term is kept"));
            for ((slot, lemma), id) in slots.into_iter().zip(lemmas).zip(first.0..) {
                let old = self.in_slot(slot).expect("an element of the basis").clone();
                let new = self.remember(FactId(id), lemma, 0);
                self.forget(old.id);
                self.state.slots[slot].fact = (old.widths == new.widths).then_some(new.id);
                if old.widths != new.widths {
                    self.state.open_slot(new.id, self.state.slots[slot].sugar);
                }
            }
        }
        self.rebuild();
        self.drop_stale_tables();
        Ok(())
    }
}
