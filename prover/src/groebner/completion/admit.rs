//! Adds lemmas to the basis, and keeps the basis minimal.

use super::Completion;
use super::state::Strategy;
use crate::algebra::Polynomial;
use crate::groebner::{Basis, Element, FactId};
use itertools::Itertools;
use std::sync::Arc;

impl Completion<'_> {
    /// No element of the basis divides the leading monomial of a lemma. Whatever a lemma divides, be it
    /// an element or another lemma, goes back to be reduced.
    pub(super) fn admit(&mut self, lemmas: Vec<(FactId, Polynomial)>, sugar: u64) {
        if lemmas.is_empty() {
            return;
        }
        let (ring, engine, task) = (self.basis.ring, self.basis.engine, self.task);
        let lemmas = lemmas.into_iter().map(|(id, polynomial)| {
            let is_homogenised = self.state.strategy == Strategy::Homogenised;
            let ecart = if is_homogenised { sugar - ring.degree(polynomial.leading_monomial()) } else { 0 };
            self.remember(id, polynomial, ecart)
        });
        let lemmas = Basis::new(ring, engine, lemmas.sorted_by(|a, b| a.listing_order(ring, b)).collect());
        let is_divided = |element: &Element, before: usize| {
            lemmas.leads().any(ring, element.lead(), |k| k < before && lemmas.listed()[k].ecart <= element.ecart)
        };
        let mut has_lost_a_fact = false;
        for slot in 0..self.state.slots.len() {
            if let Some(old) = self.in_slot(slot).filter(|old| is_divided(old, usize::MAX)).map(|old| old.id) {
                self.state.slots[slot].fact = None;
                self.state.queue_fact(task, ring, old, self.state.slots[slot].sugar);
                has_lost_a_fact = true;
            }
        }
        for (place, lemma) in lemmas.listed().iter().enumerate() {
            if is_divided(lemma, place) {
                self.state.queue_fact(task, ring, lemma.id, sugar);
                has_lost_a_fact = true;
            } else {
                if self.state.strategy != Strategy::Homogenised {
                    self.state.fresh.push(self.state.slots.len());
                }
                self.state.open_slot(lemma.id, sugar);
                self.state.quiet_pairs = 0;
            }
        }
        self.rebuild();
        if has_lost_a_fact {
            self.drop_stale_tables();
        }
    }

    pub(super) fn remember(&mut self, id: FactId, polynomial: Polynomial, ecart: u64) -> Arc<Element> {
        let element = Element::new(self.basis.ring, id, polynomial.into(), ecart);
        self.state.facts.insert(id, (element.polynomial.clone(), ecart));
        self.elements.insert(id, element.clone());
        element
    }

    pub(super) fn forget(&mut self, id: FactId) {
        self.state.facts.remove(&id);
        self.elements.remove(&id);
    }

    /// A table serves the certificate only if the final basis has all its facts.
    pub(super) fn drop_stale_tables(&mut self) {
        let (basis, state) = (&self.basis, &mut *self.state);
        let stale = state.settled.extract_if(.., |settled| settled.facts.iter().any(|&id| basis.place(id).is_none()));
        state.owed.extend(stale.flat_map(|settled| settled.table.pairs));
        state.owed.retain(|pair| pair.elements.iter().all(|slot| state.slots[slot.0].fact.is_some()));
    }
}
