//! Multiplies an expression out, exactly and within a budget of work.

mod matrix;
mod poles;

use super::limits::{MAX_BITS, MAX_WORK};
use super::names::Entry;
use super::source::{Fault, Parsed, Span};
use super::syntax::{Expr, ExprKind};
use crate::algebra::{Factor, Field, Integer, MAX_DEGREE, Monomial, Polynomial, Ring, Term};
use itertools::Itertools;
use poles::Poles;
use rustc_hash::FxHashMap;

/// The work that each operation has for free, so that a text which is already multiplied out may
/// have any length.
const ALLOWANCE: u64 = 256;
const ZERO: &str = "change the denominator, or keep its letters apart: `for i!=j`";

/// A polynomial over a positive integer, which is 1 over F_p, and over its poles.
#[derive(Clone)]
pub struct Fraction {
    pub numerator: Polynomial,
    pub denominator: Integer,
    poles: Poles,
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: Integer::ONE, poles: Poles::new() }
    }
}

/// Works out the polynomials of one file, which share the budget.
pub struct Expander<'a> {
    ring: &'a Ring,
    work: u64,
    /// The part of the text that is being worked out.
    span: Span,
    divisors: Vec<Polynomial>,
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
        Self { ring, work: 0, span: 0..0, divisors: Vec::new() }
    }

    /// The value of an expression, over the least common denominator of its coefficients.
    pub fn value(&mut self, expr: &Expr<Entry>) -> Parsed<Fraction> {
        self.span = expr.span.clone();
        self.expand(expr).and_then(|fraction| self.lowest_terms(fraction))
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
            ExprKind::Reciprocal(inner) => self.expand(inner).and_then(|value| self.reciprocal(value)),
            ExprKind::Sum(terms) => self.expand_all(terms).and_then(|terms| self.sum(terms)),
            ExprKind::Product(factors) => self.expand_product(factors),
            ExprKind::Power(base, n) => self.expand(base).and_then(|base| self.power(&base, *n)),
            ExprKind::Determinant(rows) => self.by_rows(rows, true),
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
        Polynomial::sum(self.ring, [Term { coefficient, monomial }]).into()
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
                Field::Rationals => fault("division by zero".into()).help(ZERO),
                Field::Prime(p) => fault(format!("this denominator is 0 modulo {p}"))
                    .help("choose a field in which no denominator is 0"),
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
        Ok(Fraction { numerator, denominator: value.denominator.clone(), poles: value.poles.clone() })
    }

    fn sum(&mut self, parts: Vec<Fraction>) -> Parsed<Fraction> {
        let (poles, parts) = self.common_poles(parts)?;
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
        self.checked(Polynomial::sum(self.ring, terms), denominator, poles)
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
        let poles = self.product_of_poles(&a.poles, &b.poles)?;
        self.checked(Polynomial::sum(self.ring, terms), &a.denominator * &b.denominator, poles)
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

    fn checked(&self, numerator: Polynomial, denominator: Integer, poles: Poles) -> Parsed<Fraction> {
        numerator.terms.iter().try_for_each(|term| self.check_size(&term.coefficient))?;
        self.check_size(&denominator)?;
        Ok(Fraction { numerator, denominator, poles })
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
