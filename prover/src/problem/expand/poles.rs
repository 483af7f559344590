//! Polynomials as denominators. Nothing is cancelled: the ideal is saturated by each of them, so
//! a spare factor in a numerator does no harm.

use super::{Expander, Fraction};
use crate::algebra::{Factor, Integer, MAX_DEGREE, Monomial, Polynomial};
use crate::problem::names::Entry;
use crate::problem::source::{Fault, Parsed};
use crate::problem::syntax::Expr;
use std::collections::BTreeMap;

/// A product of powers of normalised polynomials.
pub type Poles = BTreeMap<Polynomial, u32>;

impl Expander<'_> {
    /// The polynomials that were divided by since the last call.
    pub fn take_divisors(&mut self) -> Vec<Polynomial> {
        std::mem::take(&mut self.divisors)
    }

    /// The value of an expression as a numerator and a denominator with integer coefficients.
    pub fn quotient_of_polynomials(&mut self, expr: &Expr<Entry>) -> Parsed<[Polynomial; 2]> {
        let Fraction { numerator, denominator, poles } = self.value(expr)?;
        Ok([numerator, self.times_powers(self.constant(denominator), poles)?.numerator])
    }

    pub(super) fn reciprocal(&mut self, value: Fraction) -> Parsed<Fraction> {
        let Fraction { numerator: mut divisor, denominator, poles } = value;
        let content = if divisor.is_zero() { Integer::ZERO } else { divisor.normalise(self.ring) };
        let number = self.quotient(denominator, content)?;
        let mut reciprocal = self.times_powers(number, poles)?;
        reciprocal.poles = match &divisor.terms[..] {
            [term] => term.monomial.iter().map(|factor| (self.variable_of(factor), factor.exponent())).collect(),
            _ => Poles::from([(divisor, 1)]),
        };
        self.divisors.extend(reciprocal.poles.keys().cloned());
        Ok(reciprocal)
    }

    fn variable_of(&self, factor: &Factor) -> Polynomial {
        self.term(Integer::ONE, Monomial::new([Factor::new(factor.variable(), 1)])).numerator
    }

    pub(super) fn product_of_poles(&mut self, a: &Poles, b: &Poles) -> Parsed<Poles> {
        self.spend(a.keys().chain(b.keys()).map(|pole| pole.terms.len() as u64).sum())?;
        let mut product = a.clone();
        for (pole, exponent) in b {
            let total = product.entry(pole.clone()).or_default();
            *total += exponent;
            if u64::from(*total) > MAX_DEGREE {
                let message = format!("the degree of this denominator is over the limit of {MAX_DEGREE}");
                return Err(Fault::limit(self.span.clone(), message));
            }
        }
        Ok(product)
    }

    /// Brings fractions to the same poles. Returns those, and the fractions without them.
    pub(super) fn common_poles(&mut self, parts: Vec<Fraction>) -> Parsed<(Poles, Vec<Fraction>)> {
        let mut common = Poles::new();
        for (pole, &exponent) in parts.iter().flat_map(|part| &part.poles) {
            let most = common.entry(pole.clone()).or_default();
            *most = exponent.max(*most);
        }
        let mut widened = Vec::with_capacity(parts.len());
        for mut part in parts {
            let own = std::mem::take(&mut part.poles);
            let lacking = common.iter().map(|(pole, exponent)| (pole.clone(), exponent - own.get(pole).unwrap_or(&0)));
            widened.push(self.times_powers(part, lacking)?);
        }
        Ok((common, widened))
    }

    fn times_powers(
        &mut self,
        mut value: Fraction,
        powers: impl IntoIterator<Item = (Polynomial, u32)>,
    ) -> Parsed<Fraction> {
        for (base, exponent) in powers {
            self.spend(super::ALLOWANCE + 32)?;
            let power = self.power(&Fraction::from(base), exponent)?;
            value = self.product(&value, &power)?;
        }
        Ok(value)
    }
}
