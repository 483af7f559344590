//! What a completion has to show: the basis with the tables of its pairs, or some derived targets.

use super::Completion;
use crate::algebra::{Integer, Polynomial, Shift};
use crate::error::Result;
use crate::groebner::combination::Renumbering;
use crate::groebner::{Audit, Combination, FactId, Found, Pair, Reduction, Rule, Step, Table};
use itertools::Itertools;
use rayon::prelude::*;

pub enum Attempt {
    /// A combination of the facts for each target.
    Derived(Vec<Combination>),
    /// The target at this place is not in the ideal.
    Outside(usize),
    NotYet,
}

impl Completion<'_> {
    /// The basis as it stands, and how it was derived. The tables move into the result.
    pub fn found(&mut self) -> Found {
        let settled = std::mem::take(&mut self.state.settled);
        let place = |id: FactId| FactId(self.basis.place(id).expect("an element of the basis"));
        // A pair that was due may have got a chain from a later element.
        let due = |slots: &Pair| self.resolve(slots).filter(|pair| pair.chain(&self.basis, Rule::Ordered).is_none());
        let listed = |pair: Pair| Pair { elements: pair.elements.map(place), ..pair }.oriented().0;
        let tables = settled.into_par_iter().with_min_len(64).map_init(
            || Renumbering::new(place),
            |renumbering, settled| {
                let Table { mut rows, pairs } = settled.table;
                let pairs = pairs.iter().filter_map(due).map(listed).collect_vec();
                rows.renumber(renumbering);
                (!pairs.is_empty()).then_some(Table { rows, pairs })
            },
        );
        let tables = tables.flatten_iter().collect();
        let owed: Vec<Pair> = self.state.owed.par_iter().filter_map(due).map(listed).collect();
        let elements = self.basis.listed();
        let targets = elements.iter().map(|element| {
            Combination::of(vec![Step::new(
                Integer::ONE,
                element.id,
                Shift::identity(&element.widths),
                Default::default(),
            )])
        });
        Found {
            basis: elements.iter().map(|element| Polynomial::clone(&element.polynomial)).collect(),
            rounds: self.ledger.close(targets.collect()),
            audit: Audit::with_pairs(elements.len(), tables, owed),
        }
    }

    /// Reduces the targets that have not been derived yet, lowest first, by the basis so far.
    pub fn attempt(&mut self, targets: &[Polynomial]) -> Result<Attempt> {
        let (ring, grading) = (self.basis.ring, &self.task.grading);
        let is_tidy = self.state.fresh.is_empty() && self.state.untidy.is_empty();
        let next = self.state.agenda.keys().next().map(|level| level.degree);
        let places =
            (0..targets.len()).sorted_by_cached_key(|&place| grading.highest(ring, &targets[place])).collect_vec();
        while let Some(&place) = places.get(self.state.derived.len()) {
            let degree = grading.highest(ring, &targets[place]);
            let is_last_chance = next.is_none_or(|next| grading.is_homogeneous && next > degree);
            let is_new = self.state.tried != Some(self.ledger.next_fact());
            let may_succeed = || self.basis.leads().any(ring, targets[place].leading_monomial(), |_| true);
            if !(is_tidy && (is_last_chance || is_new && may_succeed())) {
                return Ok(Attempt::NotYet);
            }
            let Reduction { combination, remainder } = self.basis.reduce(&targets[place])?;
            if remainder.is_zero() {
                self.state.derived.push(combination);
            } else if is_last_chance {
                return Ok(Attempt::Outside(place));
            } else {
                self.state.tried = Some(self.ledger.next_fact());
                return Ok(Attempt::NotYet);
            }
        }
        let derived = places.into_iter().zip(self.state.derived.iter().cloned());
        Ok(Attempt::Derived(derived.sorted_by_key(|(place, _)| *place).map(|(_, combination)| combination).collect()))
    }
}
