//! Explicit steps for any pair, put together from those of the pairs along its chain.
//!
//! With a strict chain through k, lc(k)·S(f,h) = lc(h)·m·S(f,k) + lc(f)·m'·S(k,h) for monomials m
//! and m'. Unwinding this ends at coprime pairs and at the few pairs that need a reduction, and
//! takes far fewer steps than reducing S(f,h) itself.

use crate::algebra::{Index, Integer, Monomial, Shift};
use crate::error::Result;
use crate::groebner::{Basis, Combination, FactId, Pair, Rule, Step};
use crate::prove::steps_to_zero;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::sync::{Arc, RwLock};

pub struct Assembler<'a> {
    basis: &'a Basis<'a>,
    /// The steps of the pairs without a chain that have been met.
    reduced: RwLock<FxHashMap<Pair, Arc<Combination>>>,
}

/// An element under a shift, with its leading monomial.
struct Shifted {
    id: FactId,
    shift: Shift,
    lead: Monomial,
}

impl<'a> Assembler<'a> {
    pub fn new(basis: &'a Basis) -> Self {
        Self { basis, reduced: RwLock::default() }
    }

    /// A combination for the S-polynomial whose steps all lie below the lcm.
    pub fn steps(&self, pair: &Pair) -> Result<Combination> {
        let (field, [first, second]) = (self.basis.ring.field(), pair.shifts(self.basis));
        let (f, h) = (self.shifted(pair.elements[0], first), self.shifted(pair.elements[1], second));
        let Combination { scale, mut steps } = self.lifted(&f, &h, &f.lead.lcm(&h.lead))?;
        steps.sort_unstable_by(|a, b| (&a.shifted, &a.multiplier).cmp(&(&b.shifted, &b.multiplier)));
        let merged = steps.into_iter().coalesce(|a, b| match a.shifted == b.shifted && a.multiplier == b.multiplier {
            true => Ok(Step { coefficient: field.add(&a.coefficient, &b.coefficient), ..a }),
            false => Err((a, b)),
        });
        Ok(Combination { scale, steps: merged.filter(|step| !step.coefficient.is_zero()).collect() })
    }

    fn shifted(&self, id: FactId, shift: Shift) -> Shifted {
        Shifted { lead: shift.monomial(self.basis.ring, self.basis.element(id).lead()), id, shift }
    }

    /// A combination for S(f,h) times the monomial that takes their lcm to `top`.
    fn lifted(&self, f: &Shifted, h: &Shifted, top: &Monomial) -> Result<Combination> {
        let (basis, ring, field) = (self.basis, self.basis.ring, self.basis.ring.field());
        basis.engine.watch.check()?;
        let lcm = f.lead.lcm(&h.lead);
        let multiplier = top.over(&lcm);
        if lcm.degree() == f.lead.degree() + h.lead.degree() {
            return Ok(self.coprime(f, h, &multiplier));
        }
        let (pair, swapped, union) = Pair::representing([f.id, h.id], [&f.shift, &h.shift]);
        if let Some(link) = pair.chain(basis, Rule::Strict) {
            let k = self.shifted(link.fact, self.compose(&union, &link.shift)?);
            let lc = |element: &Shifted| basis.element(element.id).polynomial.leading_coefficient();
            let (mut left, mut right) = (self.lifted(f, &k, top)?, self.lifted(&k, h, top)?);
            left.multiply(field, lc(h));
            right.multiply(field, lc(f));
            left.add(field, right);
            left.divide(field, lc(&k));
            return Ok(left);
        }
        let known = self.reduced(pair)?;
        let steps = known.steps.iter().map(|Step { coefficient, shifted, multiplier: own }| {
            let images = own.iter().flat_map(|factor| ring.indices(factor.variable()));
            ring.admit(images.map(|(axis, index)| extended(&union, axis, index)).max().unwrap_or(0))?;
            let monomial = own.mapped(ring, |axis, index| extended(&union, axis, index));
            let coefficient = if swapped { field.neg(coefficient) } else { coefficient.clone() };
            let shift = self.compose(&union, &shifted.shift)?;
            Ok(Step::new(coefficient, shifted.fact, shift, monomial.times(&multiplier)))
        });
        Ok(Combination { scale: known.scale.clone(), steps: steps.collect::<Result<_>>()? })
    }

    /// For coprime leading monomials, S(f,h) = tail(f)·h − tail(h)·f.
    fn coprime(&self, f: &Shifted, h: &Shifted, multiplier: &Monomial) -> Combination {
        let (ring, mut steps) = (self.basis.ring, Vec::new());
        for (one, other, sign) in [(f, h, 1), (h, f, -1)] {
            for term in &self.basis.element(one.id).polynomial.terms[1..] {
                let coefficient = ring.field().mul(&term.coefficient, &Integer::Small(sign));
                let monomial = one.shift.monomial(ring, &term.monomial).times(multiplier);
                steps.push(Step::new(coefficient, other.id, other.shift.clone(), monomial));
            }
        }
        Combination::of(steps)
    }

    fn reduced(&self, pair: Pair) -> Result<Arc<Combination>> {
        if let Some(known) = self.reduced.read().expect("no panic under the lock").get(&pair) {
            return Ok(known.clone());
        }
        let steps = Arc::new(steps_to_zero(self.basis, &pair)?);
        self.reduced.write().expect("no panic under the lock").insert(pair, steps.clone());
        Ok(steps)
    }

    /// `inner`, then `outer`.
    fn compose(&self, outer: &Shift, inner: &Shift) -> Result<Shift> {
        let mut shift = inner.clone();
        for (axis, images) in shift.0.iter_mut().enumerate() {
            images.iter_mut().for_each(|image| *image = extended(outer, axis, *image));
        }
        self.basis.ring.admit(shift.top()).map(|()| shift)
    }
}

/// The image of an index under a shift that goes on without gaps after its last index.
fn extended(shift: &Shift, axis: usize, index: Index) -> Index {
    let images = &shift.0[axis];
    let beyond = || index.saturating_add(images.last().unwrap_or(&0) - images.len() as Index);
    images.get(usize::from(index) - 1).copied().unwrap_or_else(beyond)
}
