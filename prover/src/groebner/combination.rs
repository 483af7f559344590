//! Linear combinations of shifted polynomials, and derivations made of them.

use crate::algebra::{Field, Integer, Monomial, Polynomial, Ring, Shift, Term};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The place of a polynomial in the list to which steps refer: a basis, or generators and lemmas.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct FactId(pub usize);

/// A fact under a shift.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Shifted {
    pub fact: FactId,
    pub shift: Shift,
}

/// `multiplier · shift(fact)`: a row of a table.
#[derive(Debug, Clone)]
pub struct Multiple {
    pub shifted: Arc<Shifted>,
    pub multiplier: Arc<Monomial>,
}

/// `coefficient · multiplier · shift(fact)`. Many steps share each of the last two.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Step {
    pub coefficient: Integer,
    pub shifted: Arc<Shifted>,
    pub multiplier: Arc<Monomial>,
}

/// Shows that `scale` times some polynomial is the sum of the steps.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Combination {
    pub scale: Integer,
    pub steps: Vec<Step>,
}

impl Step {
    pub fn new(coefficient: Integer, fact: FactId, shift: Shift, multiplier: Monomial) -> Self {
        Self { coefficient, shifted: Arc::new(Shifted { fact, shift }), multiplier: Arc::new(multiplier) }
    }

    /// The terms of the step, given the polynomial to which it refers.
    pub fn terms<'a>(&'a self, ring: &'a Ring, fact: &'a Polynomial) -> impl Iterator<Item = Term> {
        fact.terms.iter().map(|term| Term {
            coefficient: ring.field().mul(&term.coefficient, &self.coefficient),
            monomial: self.shifted.shift.monomial(ring, &term.monomial).times(&self.multiplier),
        })
    }
}

impl Combination {
    pub fn of(steps: Vec<Step>) -> Self {
        Self { scale: Integer::ONE, steps }
    }

    /// Turns a combination for p into one for `factor`·p.
    pub fn multiply(&mut self, field: Field, factor: &Integer) {
        if !factor.is_one() {
            for step in &mut self.steps {
                step.coefficient = field.mul(&step.coefficient, factor);
            }
        }
    }

    /// Turns combinations for p and q into one for p + q.
    pub fn add(&mut self, field: Field, mut other: Self) {
        let (ours, theirs) = field.fraction(&self.scale, &other.scale);
        self.multiply(field, &theirs);
        other.multiply(field, &ours);
        self.scale = field.mul(&self.scale, &theirs);
        self.steps.append(&mut other.steps);
    }

    /// Turns a combination for p into one for p/`divisor`, with the smallest scale.
    pub fn divide(&mut self, field: Field, divisor: &Integer) {
        self.scale = field.mul(&self.scale, divisor);
        let common = field.content(&self.scale, self.steps.iter().map(|step| &step.coefficient));
        if !common.is_one() {
            let divide = field.divider(&common);
            self.scale = divide(&self.scale);
            self.steps.iter_mut().for_each(|step| step.coefficient = divide(&step.coefficient));
        }
    }
}

/// Gives facts new numbers, and keeps shared what was shared.
pub struct Renumbering<F> {
    number: F,
    /// By address: the old item, held so that its address stays its own, and the new one.
    known: FxHashMap<usize, [Arc<Shifted>; 2]>,
}

impl<F: Fn(FactId) -> FactId> Renumbering<F> {
    pub fn new(number: F) -> Self {
        Self { number, known: FxHashMap::default() }
    }

    pub fn apply(&mut self, shifted: &mut Arc<Shifted>) {
        let [_, new] = self.known.entry(Arc::as_ptr(shifted).addr()).or_insert_with(|| {
            let new = Shifted { fact: (self.number)(shifted.fact), shift: shifted.shift.clone() };
            [shifted.clone(), Arc::new(new)]
        });
        *shifted = new.clone();
    }

    pub fn steps(&mut self, steps: &mut [Step]) {
        steps.iter_mut().for_each(|step| self.apply(&mut step.shifted));
    }
}

/// `combination.scale` times the dividend is the sum of the steps and the remainder.
#[derive(Debug, Clone)]
pub struct Reduction {
    pub combination: Combination,
    pub remainder: Polynomial,
}

/// A polynomial with a combination for it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Lemma {
    pub polynomial: Polynomial,
    pub combination: Combination,
}

/// Derives targets from generators, with every step written out. The facts are the generators, followed by the lemmas.
#[derive(Debug, Clone)]
pub struct Derivation {
    pub lemmas: Vec<Lemma>,
    /// One combination for each target.
    pub targets: Vec<Combination>,
}
