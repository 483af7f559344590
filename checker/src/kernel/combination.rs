//! The one rule that does arithmetic: a polynomial is a combination of shifted facts.

use super::polynomial::{Factor, Monomial, Polynomial, Term, multiply};
use super::ring::Ring;
use super::shift::Shift;
use crate::failure::{Result, rejected, require};
use crate::limits::{Budget, Limit, Options};
use num_bigint::BigInt;
use num_integer::Integer;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

/// A fact, by its place in a list, under a shift.
pub type Shifted = (usize, Shift);

/// `coefficient · monomial · shift(fact)`.
pub struct Step {
    pub shifted: Arc<Shifted>,
    pub coefficient: BigInt,
    pub monomial: Arc<Monomial>,
}

/// Claims that `scale` times some polynomial is the sum of the steps.
pub struct Combination {
    pub scale: BigInt,
    pub steps: Vec<Step>,
}

/// Verifies combinations, and remembers the numbers that the proof divides by.
pub struct Arithmetic<'a> {
    pub ring: &'a Ring,
    pub options: &'a Options,
    pub work: Budget<'a>,
    divisors: Mutex<BTreeSet<BigInt>>,
}

/// The fact that is named, provided that it exists and that the shift acts on it.
pub fn lookup<'a>(facts: &'a [Polynomial], (place, shift): &Shifted) -> Result<&'a Polynomial> {
    let fact =
        facts.get(*place).ok_or_else(|| rejected!("a step uses a fact that is not at hand"))?;
    require!(shift.acts_on(fact), "a shift is not increasing on all indices of its polynomial");
    Ok(fact)
}

impl<'a> Arithmetic<'a> {
    pub fn new(ring: &'a Ring, options: &'a Options) -> Self {
        Self { ring, options, work: Budget::new(options, Limit::Work), divisors: Mutex::default() }
    }

    /// Verifies that scale · `terms` − `remainder` is the sum of the steps, and so lies in every
    /// Inc-stable ideal that holds the facts. With a `bound`, the leading monomial of every step
    /// has to lie strictly below it.
    pub fn verify(
        &self,
        terms: &[Term],
        remainder: &[Term],
        facts: &[Polynomial],
        Combination { scale, steps }: &Combination,
        bound: Option<&[Factor]>,
    ) -> Result<()> {
        self.divide_by(scale)?;
        let mut difference: FxHashMap<Monomial, BigInt> =
            remainder.iter().map(|(c, m)| (m.clone(), c.clone())).collect();
        let (mut product, mut effort, mut size) = (Monomial::new(), 0, 0);
        for (coefficient, monomial) in terms {
            self.work.tick(&mut effort, words(scale) * words(coefficient))?;
            *difference.entry(monomial.clone()).or_default() -= scale * coefficient;
        }
        for Step { shifted, coefficient, monomial } in steps {
            self.ring.check_coefficient(coefficient)?;
            for (place, term) in lookup(facts, shifted)?.terms().iter().enumerate() {
                shifted.1.apply(self.ring, &term.1, &mut product);
                multiply(&mut product, monomial);
                if let (0, Some(bound)) = (place, bound) {
                    require!(
                        self.ring.compare(&product, bound).is_lt(),
                        "a step is not below the lcm"
                    );
                }
                self.work.tick(&mut effort, product.len() + words(coefficient) * words(&term.0))?;
                if let Some(sum) = difference.get_mut(&product) {
                    *sum += coefficient * &term.0;
                } else {
                    size += product.len() + words(coefficient) + words(&term.0);
                    self.options.allow(Limit::Expansion, size as u64 / 4)?;
                    difference.insert(product.clone(), coefficient * &term.0);
                }
            }
        }
        self.work.spend(effort)?;
        let vanishes = difference.into_values().all(|sum| self.ring.reduce(sum) == BigInt::ZERO);
        require!(vanishes, "the steps do not add up");
        Ok(())
    }

    /// Notes that the proof needs the inverse of a number.
    pub fn divide_by(&self, number: &BigInt) -> Result<()> {
        self.ring.check_coefficient(number)?;
        if self.ring.modulus == 0 && number.bits() > 1 {
            self.divisors.lock().unwrap_or_else(PoisonError::into_inner).insert(number.clone());
        }
        Ok(())
    }

    /// A positive number with the same prime factors as the product of all divisors.
    pub fn excluded(self) -> Result<BigInt> {
        let mut product = BigInt::from(1);
        for mut divisor in self.divisors.into_inner().unwrap_or_else(PoisonError::into_inner) {
            self.work.spend(words(&divisor) * (words(&product) + 64 * words(&divisor)))?;
            let mut common = divisor.gcd(&(&product % &divisor));
            while common.bits() > 1 {
                divisor /= &common;
                common = divisor.gcd(&common.pow(2));
            }
            product *= BigInt::from(divisor.into_parts().1);
        }
        Ok(product)
    }
}

pub fn words(n: &BigInt) -> usize {
    n.iter_u64_digits().len()
}
