//! The one rule that does arithmetic: a polynomial is a combination of shifted facts.

use super::packed::Packer;
use super::polynomial::{Factor, Monomial, Polynomial, Term, multiply, size};
use super::ring::Ring;
use super::shift::Shift;
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::{Budget, Limit, Options};
use num_bigint::BigInt;
use num_integer::Integer;
use std::collections::{BTreeMap, BTreeSet};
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

/// The fact that is named, provided that it exists and that the shift acts on it.
pub fn lookup<'a>(facts: &'a [Polynomial], (place, shift): &Shifted) -> Result<&'a Polynomial> {
    let fact = facts.get(*place).ok_or_else(|| rejected!("a step uses a fact that is not at hand"))?;
    require!(shift.acts_on(fact), "a shift is not increasing on all indices of its polynomial");
    Ok(fact)
}

/// What all parts of one check share.
pub struct Context<'a> {
    pub ring: &'a Ring,
    pub options: &'a Options,
    pub work: Budget<'a>,
    /// The integers by which the proof divides.
    divisors: Mutex<BTreeSet<BigInt>>,
}

/// The ideal of the shifts of some facts. It verifies that polynomials lie in it.
pub struct Span<'a> {
    context: &'a Context<'a>,
    facts: &'a [Polynomial],
    packer: Packer<'a>,
}

impl<'a> Span<'a> {
    /// Verifies that scale · `terms` − `remainder` is the sum of the steps. With a `bound`, the
    /// leading monomial of every step has to lie strictly below it.
    pub fn verify(
        &mut self,
        terms: &[Term],
        remainder: &[Term],
        Combination { scale, steps }: &'a Combination,
        bound: Option<&[Factor]>,
    ) -> Result<()> {
        let (Context { ring, work, .. }, mut product, mut effort) = (self.context, Monomial::new(), 0);
        self.context.divide_by(scale)?;
        self.context.options.allow(Limit::Expansion, (terms.len() * size(scale, &[]) / 4) as u64)?;
        for Step { shifted, coefficient, monomial } in steps {
            ring.check_coefficient(coefficient)?;
            let fact = lookup(self.facts, shifted)?;
            work.tick(&mut effort, fact.terms().len() + fact.lead().len() + monomial.len())?;
            if let Some(bound) = bound {
                shifted.1.apply(ring, fact.lead(), &mut product);
                multiply(&mut product, monomial);
                require!(ring.compare(&product, bound).is_lt(), "a step is not below the lcm");
            }
        }
        work.spend(effort + terms.len())?;
        let rest: Vec<Term> = terms.iter().map(|(c, m)| (-scale * c, m.clone())).chain(remainder.to_vec()).collect();
        let quick = self.packer.cancels(ring, &rest, self.facts, steps);
        require!(quick.map_or_else(|| self.cancels(rest, steps), Ok)?, "the steps do not add up");
        Ok(())
    }

    /// Whether the terms and the steps add up to zero, for numbers and monomials of any size.
    fn cancels(&self, terms: Vec<Term>, steps: &[Step]) -> Result<bool> {
        let Context { ring, options, work, .. } = self.context;
        let (mut sums, mut effort, mut held) = (BTreeMap::<Monomial, BigInt>::new(), 0, 0);
        terms.into_iter().for_each(|(coefficient, monomial)| *sums.entry(monomial).or_default() += coefficient);
        for Step { shifted, coefficient: factor, monomial: multiplier } in steps {
            for (coefficient, monomial) in self.facts[shifted.0].terms() {
                let (sizes, known) = ([size(factor, multiplier), size(coefficient, monomial)], sums.len());
                let mut product = shifted.1.image(ring, monomial);
                multiply(&mut product, multiplier);
                *sums.entry(product).or_default() += factor * coefficient;
                held += (sums.len() - known) * (sizes[0] + sizes[1]);
                options.allow(Limit::Expansion, held as u64 / 2)?;
                work.tick(&mut effort, 10 + sizes[0] * sizes[1] / 8)?;
            }
        }
        Ok(sums.into_values().all(|sum| ring.reduce(sum) == BigInt::ZERO))
    }
}

impl<'a> Context<'a> {
    pub fn new(ring: &'a Ring, options: &'a Options) -> Self {
        Self { ring, options, work: Budget::new(options, Limit::Work), divisors: Mutex::default() }
    }

    pub fn span(&'a self, facts: &'a [Polynomial]) -> Span<'a> {
        Span { context: self, facts, packer: Packer::default() }
    }

    /// Notes that the proof needs the inverse of a number.
    pub fn divide_by(&self, number: &BigInt) -> Result<()> {
        self.ring.check_coefficient(number)?;
        if self.ring.modulus == 0 {
            self.divisors.lock().unwrap_or_else(PoisonError::into_inner).insert(number.magnitude().clone().into());
        }
        Ok(())
    }

    /// A positive number with the same prime factors as the product of all divisors.
    pub fn excluded(self) -> Result<BigInt> {
        let mut product = BigInt::from(1);
        for mut divisor in self.divisors.into_inner().unwrap_or_else(PoisonError::into_inner) {
            self.work.spend(size(&divisor, &[]) * (size(&product, &[]) + 16 * size(&divisor, &[])))?;
            let mut common = divisor.gcd(&(&product % &divisor));
            while common != BigInt::from(1) {
                divisor /= &common;
                common = divisor.gcd(&common.pow(2));
            }
            product *= divisor;
        }
        Ok(product)
    }
}
