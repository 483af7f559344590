//! Completes generators to the reduced Inc-basis, keeping the derivation of every element.
//!
//! The work is cut into steps that first compute and then change the state, without failing in
//! between. A run can therefore stop at any moment, and go on from its `State` to the same result.

mod elements;
mod pairs;
mod results;
mod state;

pub use results::{Completed, Derived};
pub use state::State;

use super::grading::Grading;
use super::{Basis, Combination, Element, FactId, Lemma, Reduction, Step};
use crate::algebra::{Index, Integer, Monomial, Polynomial, Ring, Shift};
use crate::error::{Error, Result};
use crate::watch::Watch;
use itertools::Itertools;
use state::{Candidate, Level, Tasks};
use std::sync::Arc;

/// The largest degree and index that a basis element may have.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub degree: u64,
    pub index: Index,
}

impl Bounds {
    pub fn admit(self, ring: &Ring, polynomial: &Polynomial) -> Result<()> {
        let index = polynomial.widths(ring).into_iter().max().unwrap_or(0);
        let (what, value, most) = if polynomial.degree() > self.degree {
            ("degree", polynomial.degree(), self.degree)
        } else if index > self.index {
            ("index", index.into(), self.index.into())
        } else {
            return Ok(());
        };
        Err(Error::Limit(format!(
            "the basis needs an element of {what} {value}, above the {what} limit of {most} (--max-{what})"
        )))
    }
}

pub struct Completion<'a> {
    generators: usize,
    grading: Grading,
    bounds: Bounds,
    state: &'a mut State,
    /// For each slot.
    elements: Vec<Option<Arc<Element>>>,
    basis: Basis<'a>,
}

impl<'a> Completion<'a> {
    /// Starts from the generators, or goes on from a state that the same generators led to.
    pub fn new(
        ring: &'a Ring,
        watch: &'a Watch,
        generators: &[Polynomial],
        bounds: Bounds,
        state: &'a mut State,
    ) -> Self {
        let element = |id: FactId| Element::new(ring, id, state.lemmas[id.0 - generators.len()].polynomial.clone());
        let elements = state.slots.iter().map(|slot| slot.fact.map(element)).collect_vec();
        let basis = Basis::new(ring, watch, elements.iter().flatten().cloned());
        let grading = Grading::find(ring, generators);
        let mut this = Self { generators: generators.len(), grading, bounds, state, elements, basis };
        if !std::mem::replace(&mut this.state.started, true) {
            for (place, generator) in generators.iter().enumerate() {
                let sugar = this.grading.of_polynomial(ring, generator);
                this.propose(vec![restate(ring, FactId(place), generator, sugar)]);
            }
        }
        this
    }

    /// Does one piece of work. Says whether there was any.
    fn step(&mut self) -> Result<bool> {
        self.basis.watch.check()?;
        if self.state.untidy {
            self.tidy()?;
            return Ok(true);
        }
        let Some((&level, tasks)) = self.state.agenda.first_key_value() else { return Ok(false) };
        self.report(level);
        if !tasks.candidates.is_empty() {
            self.admit(level)?;
        } else if !tasks.blocks.is_empty() {
            self.sweep_blocks(level)?;
        } else if !tasks.pairs.is_empty() {
            self.reduce_pairs(level)?;
        } else {
            self.state.agenda.remove(&level);
        }
        Ok(true)
    }

    fn report(&self, level: Level) {
        let pairs: usize = self.state.agenda.values().map(|tasks| tasks.pairs.len()).sum();
        let blocks: usize = self.state.agenda.values().map(|tasks| tasks.blocks.len()).sum();
        let index = self.elements.iter().flatten().flat_map(|e| &e.widths).max().unwrap_or(&0);
        let line = format!(
            "degree {}, largest index {index}, basis {}, pairs left {pairs} (and {blocks} sets to list)",
            level.0,
            self.basis.len()
        );
        self.basis.watch.report(line);
    }

    fn tasks(&mut self, level: Level) -> &mut Tasks {
        self.state.agenda.entry(level).or_default()
    }
}

/// A fact as a candidate that follows from itself.
fn restate(ring: &Ring, fact: FactId, polynomial: &Polynomial, sugar: u64) -> Candidate {
    let identity = Shift::identity(&polynomial.widths(ring));
    let combination = Combination::of(vec![Step::new(Integer::ONE, fact, identity, Monomial::default())]);
    Candidate { lemma: Lemma { polynomial: polynomial.clone(), combination }, sugar, postponed: false }
}

/// From a combination for the dividend, the lemma for its normalised remainder, unless that is 0.
fn remainder_lemma(ring: &Ring, mut combination: Combination, reduction: Reduction) -> Option<Lemma> {
    let field = ring.field();
    let Reduction { combination: mut quotient, remainder: mut polynomial, .. } = reduction;
    let lead = &polynomial.terms.first()?.coefficient;
    let content = field.content(lead, polynomial.terms.iter().map(|term| &term.coefficient));
    let divide = field.divider(&content);
    polynomial.terms.iter_mut().for_each(|term| term.coefficient = divide(&term.coefficient));
    combination.multiply(field, &std::mem::replace(&mut quotient.scale, Integer::ONE));
    quotient.multiply(field, &Integer::Small(-1));
    combination.add(field, quotient);
    combination.divide(field, &content);
    Some(Lemma { polynomial, combination })
}
