//! Multiplies an expression out, exactly and within a budget of work.

use super::limits::{MAX_BITS, MAX_WORK};
use super::names::{Entry, RingNames};
use super::source::{Fault, Parsed, Span, Text};
use super::syntax::{self, Expr, ExprKind};
use crate::algebra::{Factor, Field, Integer, MAX_DEGREE, Monomial, Polynomial, Ring, Term};
use crate::error::Result;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The work that each operation has for free, so that a text which is already multiplied out may
/// have any length.
const ALLOWANCE: u64 = 256;

/// A polynomial over a positive integer, which is 1 over F_p.
#[derive(Clone)]
pub struct Fraction {
    pub numerator: Polynomial,
    pub denominator: Integer,
}

/// Reads the polynomials of one file, which share the budget.
pub struct Expander<'a> {
    ring: &'a Ring,
    work: u64,
    /// The part of the text that is being worked out.
    span: Span,
}

fn words(n: &Integer) -> u64 {
    n.bits() / 64
}

/// The words of all terms, and of their large coefficients alone.
fn sizes(p: &Polynomial) -> (u64, u64) {
    let large: u64 = p.terms.iter().map(|term| words(&term.coefficient)).sum();
    (p.terms.iter().map(|term| 1 + term.monomial.len() as u64).sum::<u64>() + large, large)
}

impl<'a> Expander<'a> {
    pub fn new(ring: &'a Ring) -> Self {
        Self { ring, work: 0, span: 0..0 }
    }

    /// The polynomial that a text spells, over its least common denominator.
    pub fn read(&mut self, text: &Text) -> Result<Fraction> {
        self.span = text.all();
        syntax::parse(&text.value, &mut RingNames(self.ring))
            .and_then(|expr| self.expand(&expr))
            .and_then(|fraction| self.lowest_terms(fraction))
            .map_err(|fault| text.error(fault))
    }

    fn expand(&mut self, expr: &Expr<Entry>) -> Parsed<Fraction> {
        let outer = std::mem::replace(&mut self.span, expr.span.clone());
        let value = match &expr.kind {
            ExprKind::Number(n) => self.quotient(n.numer().clone().into(), n.denom().clone().into()),
            ExprKind::Variable(None) => Ok(self.constant(Integer::ZERO)),
            ExprKind::Variable(Some((variable, negated))) => {
                let sign = Integer::Small(if *negated { -1 } else { 1 });
                Ok(self.term(sign, Monomial::new([Factor::new(*variable, 1)])))
            }
            ExprKind::Negative(inner) => self.expand(inner).and_then(|value| self.negative(&value)),
            ExprKind::Reciprocal(inner) => self.expand(inner).and_then(|value| {
                let constant = value.numerator.terms.into_iter().next();
                self.quotient(value.denominator, constant.map_or(Integer::ZERO, |t| t.coefficient))
            }),
            ExprKind::Sum(terms) => self.expand_all(terms).and_then(|terms| self.sum(terms)),
            ExprKind::Product(factors) => self.expand_product(factors),
            ExprKind::Power(base, n) => self.expand(base).and_then(|base| self.power(&base, *n)),
            ExprKind::Determinant(rows) => self.determinant(rows),
        };
        self.span = outer;
        value
    }

    fn expand_all(&mut self, exprs: &[Expr<Entry>]) -> Parsed<Vec<Fraction>> {
        exprs.iter().map(|expr| self.expand(expr)).collect()
    }

    fn expand_product(&mut self, factors: &[Expr<Entry>]) -> Parsed<Fraction> {
        let mut product = self.expand(&factors[0])?;
        for factor in &factors[1..] {
            let factor = self.expand(factor)?;
            product = self.product(&product, &factor)?;
        }
        Ok(product)
    }

    fn term(&self, coefficient: Integer, monomial: Monomial) -> Fraction {
        let numerator = Polynomial::sum(self.ring, [Term { coefficient, monomial }]);
        Fraction { numerator, denominator: Integer::ONE }
    }

    fn constant(&self, value: Integer) -> Fraction {
        self.term(value, Monomial::default())
    }

    fn quotient(&mut self, above: Integer, below: Integer) -> Parsed<Fraction> {
        let field = self.ring.field();
        let (above, below) = (field.reduce(above), field.reduce(below));
        if below.is_zero() {
            let fault = |message: String| Fault::new(self.span.clone(), message);
            return Err(match field {
                Field::Rationals => fault("division by zero".into()).help("change the denominator"),
                Field::Prime(p) => fault(format!("this denominator is 0 modulo {p}"))
                    .help("multiply the polynomial by its denominators, or choose another field"),
            });
        }
        self.check_size(&above)?;
        self.spend_on_gcd(&above, &below)?;
        let (numerator, denominator) = field.fraction(&above, &below);
        Ok(Fraction { denominator, ..self.constant(numerator) })
    }

    fn negative(&mut self, value: &Fraction) -> Parsed<Fraction> {
        self.spend(sizes(&value.numerator).0)?;
        let numerator = value.numerator.scaled(self.ring, &Integer::Small(-1));
        Ok(Fraction { numerator, denominator: value.denominator.clone() })
    }

    fn sum(&mut self, parts: Vec<Fraction>) -> Parsed<Fraction> {
        let mut denominator = Integer::ONE;
        for part in parts.iter().filter(|part| !part.denominator.is_one()) {
            self.spend_on_gcd(&denominator, &part.denominator)?;
            denominator = &denominator * &(&part.denominator / &denominator.gcd(&part.denominator));
            self.check_size(&denominator)?;
        }
        let mut terms = Vec::new();
        for part in parts {
            let scale = self.constant(&denominator / &part.denominator).numerator;
            self.spend_on_product(&part.numerator, &scale)?;
            terms.extend(part.numerator.scaled(self.ring, scale.leading_coefficient()).terms);
        }
        self.checked(Polynomial::sum(self.ring, terms), denominator)
    }

    fn product(&mut self, a: &Fraction, b: &Fraction) -> Parsed<Fraction> {
        if a.numerator.degree() + b.numerator.degree() > MAX_DEGREE {
            let message = format!("the degree of this is over the limit of {MAX_DEGREE}");
            return Err(Fault::limit(self.span.clone(), message));
        }
        self.spend_on_product(&a.numerator, &b.numerator)?;
        self.spend((1 + words(&a.denominator)) * (1 + words(&b.denominator)) / 32)?;
        let (field, mut sums) = (self.ring.field(), FxHashMap::default());
        for (s, t) in a.numerator.terms.iter().cartesian_product(&b.numerator.terms) {
            let sum = sums.entry(s.monomial.times(&t.monomial)).or_insert(Integer::ZERO);
            *sum = field.add_product(sum, &s.coefficient, &t.coefficient);
        }
        let terms = sums.into_iter().map(|(monomial, coefficient)| Term { coefficient, monomial });
        self.checked(Polynomial::sum(self.ring, terms), &a.denominator * &b.denominator)
    }

    /// Squaring suits one or two terms. With more, the powers grow so fast that it is cheaper to
    /// multiply by the base again and again.
    fn power(&mut self, base: &Fraction, exponent: u32) -> Parsed<Fraction> {
        let mut power = self.constant(Integer::ONE);
        if base.numerator.terms.len() > 2 {
            // The k-th power has more than k terms, unless the characteristic cancels some.
            self.spend(u64::from(exponent).pow(2))?;
            return (0..exponent).try_fold(power, |power, _| self.product(&power, base));
        }
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base)?;
            }
        }
        Ok(power)
    }

    /// Expands row by row, keeping the minor of the rows so far for each set of columns.
    fn determinant(&mut self, rows: &[Vec<Expr<Entry>>]) -> Parsed<Fraction> {
        let mut minors = vec![(0u32, self.constant(Integer::ONE))];
        for row in rows {
            let entries = self.expand_all(row)?;
            let mut summands: BTreeMap<u32, Vec<Fraction>> = BTreeMap::new();
            for ((used, minor), (column, entry)) in minors.iter().cartesian_product(entries.iter().enumerate()) {
                if used >> column & 1 == 1 || entry.numerator.is_zero() {
                    continue;
                }
                self.spend(ALLOWANCE + 32)?;
                let odd = (used >> column).count_ones() % 2 == 1;
                let entry = if odd { self.negative(entry)? } else { entry.clone() };
                summands.entry(used | 1 << column).or_default().push(self.product(minor, &entry)?);
            }
            let sums = summands.into_iter().map(|(used, parts)| Ok((used, self.sum(parts)?)));
            minors = sums.collect::<Parsed<_>>()?;
        }
        Ok(minors.pop().map_or_else(|| self.constant(Integer::ZERO), |(_, minor)| minor))
    }

    fn lowest_terms(&mut self, mut value: Fraction) -> Parsed<Fraction> {
        let mut common = value.denominator.clone();
        for term in &value.numerator.terms {
            self.spend_on_gcd(&common, &term.coefficient)?;
            common = common.gcd(&term.coefficient);
        }
        for term in &mut value.numerator.terms {
            term.coefficient = &term.coefficient / &common;
        }
        Ok(Fraction { denominator: &value.denominator / &common, ..value })
    }

    fn checked(&self, numerator: Polynomial, denominator: Integer) -> Parsed<Fraction> {
        numerator.terms.iter().try_for_each(|term| self.check_size(&term.coefficient))?;
        self.check_size(&denominator)?;
        Ok(Fraction { numerator, denominator })
    }

    fn check_size(&self, n: &Integer) -> Parsed<()> {
        if n.bits() > MAX_BITS {
            let message = format!("a coefficient here is over the limit of {MAX_BITS} bits");
            return Err(Fault::limit(self.span.clone(), message));
        }
        Ok(())
    }

    fn spend_on_product(&mut self, a: &Polynomial, b: &Polynomial) -> Parsed<()> {
        let ((a_size, a_large), (b_size, b_large)) = (sizes(a), sizes(b));
        let written = a_size * b.terms.len() as u64 + b_size * a.terms.len() as u64;
        self.spend(written + a_large * b_large / 32)
    }

    fn spend_on_gcd(&mut self, a: &Integer, b: &Integer) -> Parsed<()> {
        self.spend(words(a) * words(b))
    }

    fn spend(&mut self, work: u64) -> Parsed<()> {
        self.work += work.saturating_sub(ALLOWANCE);
        if self.work > MAX_WORK {
            let message = format!("multiplying this out is over the limit of {MAX_WORK} steps");
            let help = "name a large part by a new variable u, and add the generator u - (part)";
            return Err(Fault::limit(self.span.clone(), message).help(help));
        }
        Ok(())
    }
}
