//! Runs a completion to its end, or until it has derived some polynomials.

use super::{Completion, restate};
use crate::algebra::{Integer, Polynomial};
use crate::error::Result;
use crate::groebner::{Combination, Derivation, Element, FactId, Pair, Reduction, Renumbering};
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The reduced basis, with what its completion has learnt.
pub struct Completed {
    pub basis: Vec<Polynomial>,
    pub derivation: Derivation,
    /// Among them is every pair that no rule discharges, some with their steps.
    pub pairs: Vec<(Pair, Option<Combination>)>,
}

pub enum Derived {
    All(Derivation),
    /// The target at this place is not in the ideal.
    Outside(usize),
}

impl Completion<'_> {
    /// Runs until the basis is complete.
    pub fn finish(mut self) -> Result<Completed> {
        while self.step()? {}
        let ring = self.basis.ring;
        let elements = self.elements.iter().flatten().sorted_by(|a, b| {
            let size = |element: &Element| (element.lead().degree(), element.widths.clone());
            size(a).cmp(&size(b)).then_with(|| ring.compare(b.lead(), a.lead()))
        });
        let elements = elements.collect_vec();
        let places: FxHashMap<_, _> = elements.iter().zip(0..).map(|(e, place)| (e.id, FactId(place))).collect();
        let slots = &self.state.slots;
        let renumbering = || Renumbering::new(|id| places[&id]);
        let pairs =
            self.state.settled.par_iter_mut().with_min_len(1024).map_init(renumbering, |renumbering, settled| {
                let [first, second] = settled.pair.elements.map(|slot| slots[slot.0].fact.map(|id| places[&id]));
                let (pair, swapped) = Pair { elements: [first?, second?], word: settled.pair.word.clone() }.oriented();
                let replay = settled.replay.take().map(|reduction| {
                    let mut combination = renumbering.apply(reduction.combination);
                    combination.multiply(ring.field(), &Integer::Small(if swapped { -1 } else { 1 }));
                    combination
                });
                Some((pair, replay))
            });
        let pairs = pairs.flatten_iter().collect();
        let targets = elements.iter().map(|e| restate(ring, e.id, &e.polynomial, 0).lemma.combination);
        let derivation = Derivation::new(self.generators, &self.state.lemmas, targets.collect());
        Ok(Completed { basis: elements.iter().map(|e| e.polynomial.clone()).collect(), derivation, pairs })
    }

    /// Runs until every target reduces to zero, or one is seen not to be in the ideal.
    pub fn derive(mut self, targets: &[Polynomial]) -> Result<Derived> {
        // Trying the target that failed last time first spares the others, and changes no result.
        let (mut obstacle, mut tried) = (0, None);
        while !targets.is_empty() {
            let more = self.step()?;
            if self.state.untidy {
                continue;
            }
            let degree = self.grading.of_polynomial(self.basis.ring, &targets[obstacle]);
            let next = self.state.agenda.first_key_value().map(|(level, _)| level.0);
            let last_chance = !more || self.grading.is_homogeneous && next > Some(degree);
            let lemmas = self.state.lemmas.len();
            if tried.replace(lemmas) == Some(lemmas) && !last_chance {
                continue;
            }
            let mut combinations = BTreeMap::new();
            for place in (obstacle..targets.len()).chain(0..obstacle) {
                let Reduction { combination, remainder, .. } = self.basis.reduce(&targets[place])?;
                if remainder.is_zero() {
                    combinations.insert(place, combination);
                } else if last_chance && place == obstacle {
                    return Ok(Derived::Outside(place));
                } else {
                    obstacle = place;
                    break;
                }
            }
            if combinations.len() == targets.len() {
                let targets = combinations.into_values().collect();
                return Ok(Derived::All(Derivation::new(self.generators, &self.state.lemmas, targets)));
            }
        }
        Ok(Derived::All(Derivation { lemmas: Vec::new(), targets: Vec::new() }))
    }
}
