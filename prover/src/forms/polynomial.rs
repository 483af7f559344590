//! Polynomials over Z in numbered variables, with no order on their terms.

use crate::algebra::Integer;
use crate::error::{Error, Result};
use crate::watch::Watch;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::collections::hash_map::Entry;

/// The numbers of the variables, in increasing order, each as often as its exponent.
pub type Monomial = SmallVec<[u32; 12]>;

const MAX_TERMS: usize = 10_000_000;
const MAX_DEGREE: usize = 10_000;
const MAX_BITS: u64 = 1 << 20;

/// No coefficient is zero.
#[derive(Clone, Default)]
pub struct Polynomial(pub FxHashMap<Monomial, Integer>);

impl Polynomial {
    pub fn term(coefficient: Integer, variables: &[u32]) -> Self {
        let term = (!coefficient.is_zero()).then(|| (variables.into(), coefficient));
        Self(term.into_iter().collect())
    }

    pub fn constant(value: Integer) -> Self {
        Self::term(value, &[])
    }

    pub fn add_product(&mut self, a: &Self, b: &Self, watch: &Watch) -> Result<()> {
        for (right, d) in &b.0 {
            watch.check()?;
            for (left, c) in &a.0 {
                if self.0.len() > MAX_TERMS {
                    return Err(too_large(format!("more than {MAX_TERMS} terms")));
                } else if left.len() + right.len() > MAX_DEGREE {
                    return Err(too_large(format!("a degree above {MAX_DEGREE}")));
                } else if c.bits() + d.bits() > MAX_BITS {
                    return Err(too_large(format!("a coefficient of more than {MAX_BITS} bits")));
                }
                match self.0.entry(left.iter().merge(right).copied().collect()) {
                    Entry::Vacant(place) => drop(place.insert(c * d)),
                    Entry::Occupied(mut place) => {
                        *place.get_mut() = place.get() + &(c * d);
                        if place.get().is_zero() {
                            place.remove();
                        }
                    }
                }
            }
        }
        Ok(())
    }

    pub fn times(&self, other: &Self, watch: &Watch) -> Result<Self> {
        let mut product = Self::default();
        product.add_product(self, other, watch).map(|()| product)
    }
}

fn too_large(what: String) -> Error {
    Error::Limit(format!("an expanded polynomial has {what}"))
}
