//! Adds candidates to the basis, and keeps the basis reduced.

use super::state::{Candidate, Level, Slot};
use super::{Completion, remainder_lemma, restate};
use crate::algebra::{Field, Integer, Polynomial};
use crate::error::Result;
use crate::groebner::{Basis, Element, FactId, Lemma};
use itertools::Itertools;
use std::sync::Arc;

impl Completion<'_> {
    pub(super) fn propose(&mut self, candidates: Vec<Candidate>) {
        let ring = self.basis.ring;
        for candidate in candidates {
            let polynomial = &candidate.lemma.polynomial;
            let width = polynomial.widths(ring).iter().map(|&width| u64::from(width)).sum();
            let level = (candidate.sugar, if candidate.postponed { u64::MAX } else { width });
            let waiting = &mut self.tasks(level).candidates;
            let lead = polynomial.leading_monomial();
            let place = waiting.partition_point(|other| {
                let other = &other.lemma.polynomial;
                ring.compare(other.leading_monomial(), lead)
                    .then(other.terms.len().cmp(&polynomial.terms.len()))
                    .is_gt()
            });
            waiting.insert(place, candidate);
        }
    }

    /// Reduces the smallest candidate of the level, and adds what remains to the basis.
    pub(super) fn admit(&mut self, level: Level) -> Result<()> {
        let (ring, field) = (self.basis.ring, self.basis.ring.field());
        let candidate = self.state.agenda[&level].candidates.last().expect("a candidate");
        let reduction = self.basis.reduce(&candidate.lemma.polynomial)?;
        self.bounds.admit(ring, &reduction.remainder)?;
        let candidate = self.tasks(level).candidates.pop().expect("a candidate");
        let Some(lemma) = remainder_lemma(ring, candidate.lemma.combination, reduction) else {
            return Ok(());
        };
        if field == Field::Rationals {
            // Dividing by a new prime costs the theorem a characteristic, and another candidate
            // may lead to the same element without it.
            let inverted = self.state.inverted.get_or_insert(Integer::ONE);
            let new = (&lemma.combination.scale * lemma.polynomial.leading_coefficient()).part_prime_to(inverted);
            if !new.is_one() && !candidate.postponed {
                self.propose(vec![Candidate { lemma, sugar: candidate.sugar, postponed: true }]);
                return Ok(());
            }
            *inverted = &*inverted * &new;
        }
        let element = self.record(lemma);
        let newcomer = Basis::new(ring, self.basis.watch, [element.clone()].into_iter());
        for slot in 0..self.elements.len() {
            let replaced = |old: &mut Arc<Element>| newcomer.divides(old.lead(), |_| true);
            if let Some(old) = self.elements[slot].take_if(replaced) {
                self.state.slots[slot].fact = None;
                self.propose(vec![restate(ring, old.id, &old.polynomial, self.state.slots[slot].sugar)]);
            }
        }
        self.open_slot(element, candidate.sugar);
        self.state.untidy = true;
        self.rebuild();
        Ok(())
    }

    fn record(&mut self, lemma: Lemma) -> Arc<Element> {
        let ring = self.basis.ring;
        let id = FactId(self.generators + self.state.lemmas.len());
        let element = Element::new(ring, id, lemma.polynomial.clone());
        let (degree, top) = (element.lead().degree(), element.lead().top(ring));
        // Steps go stale when an element of theirs is replaced or rewritten, and then the new leading
        // monomial divides one that they have met.
        for settled in &mut self.state.settled {
            settled.replay.take_if(|replay| degree <= replay.degree && top <= replay.top);
        }
        self.state.lemmas.push(lemma);
        element
    }

    fn open_slot(&mut self, element: Arc<Element>, sugar: u64) {
        let (ring, slot) = (self.basis.ring, self.elements.len());
        self.state.slots.push(Slot { fact: Some(element.id), sugar });
        self.elements.push(Some(element.clone()));
        // In a reduced basis, a shifted leading monomial can divide another only if one of the two
        // skips an index. Otherwise every pair has a larger degree than both elements.
        let skips = |element: &Element| {
            let used = element.lead().iter().flat_map(|f| ring.indices(f.variable())).unique().count();
            used < element.widths.iter().map(|&width| usize::from(width)).sum()
        };
        for other in 0..=slot {
            let Some(partner) = &self.elements[other] else { continue };
            let rise = u64::from(!skips(&element) && !skips(partner));
            let width = element.widths.iter().zip(&partner.widths).map(|(a, b)| u64::from(*a.max(b))).sum();
            let level = (sugar.max(self.state.slots[other].sugar) + rise, width);
            self.tasks(level).blocks.push([other, slot]);
        }
    }

    fn rebuild(&mut self) {
        self.basis = Basis::new(self.basis.ring, self.basis.watch, self.elements.iter().flatten().cloned());
    }

    /// Reduces the tails in which the newest element divides a term.
    pub(super) fn tidy(&mut self) -> Result<()> {
        let (ring, field) = (self.basis.ring, self.basis.ring.field());
        let newest = Basis::new(ring, self.basis.watch, self.elements.last().cloned().flatten().into_iter());
        let mut reduced = Vec::new();
        for (slot, element) in self.elements.iter().enumerate() {
            let Some(element) = element else { continue };
            let (lead, tail) = element.polynomial.terms.split_first().expect("a leading term");
            if tail.iter().any(|term| newest.divides(&term.monomial, |_| true)) {
                let mut reduction = self.basis.reduce(&Polynomial { terms: tail.to_vec() })?;
                let mut lead = lead.clone();
                lead.coefficient = field.mul(&lead.coefficient, &reduction.combination.scale);
                reduction.remainder.terms.insert(0, lead);
                self.bounds.admit(ring, &reduction.remainder)?;
                let old = restate(ring, element.id, &element.polynomial, 0).lemma.combination;
                reduced.extend(remainder_lemma(ring, old, reduction).map(|lemma| (slot, lemma)));
            }
        }
        self.state.untidy = false;
        if reduced.is_empty() {
            return Ok(());
        }
        let mut reshaped = Vec::new();
        for (slot, lemma) in reduced {
            let element = self.record(lemma);
            let old = self.elements[slot].take();
            self.state.slots[slot].fact = None;
            if old.is_some_and(|old| old.widths == element.widths) {
                self.state.slots[slot].fact = Some(element.id);
                self.elements[slot] = Some(element);
            } else {
                reshaped.push((element, self.state.slots[slot].sugar));
            }
        }
        reshaped.into_iter().for_each(|(element, sugar)| self.open_slot(element, sugar));
        self.rebuild();
        Ok(())
    }
}
