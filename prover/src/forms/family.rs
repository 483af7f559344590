//! Evaluates the form of a problem at values of its parameters.

use super::polynomial::Polynomial;
use super::residues::Prime;
use super::space::Space;
use crate::algebra::Integer;
use crate::error::{Error, Result};
use crate::problem::{Expr, ExprKind, FormsProblem};
use crate::watch::Watch;
use fastrand::Rng;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// The most words that one evaluation may multiply.
const MAX_WORK: u64 = 20_000_000;

pub struct Family<'a> {
    problem: &'a FormsProblem,
    watch: &'a Watch,
    /// The variables, then the parameters as they first appear.
    names: FxHashMap<&'a str, usize>,
    /// The degree of the form in its variables.
    pub degree: usize,
    /// The numbers that the form divides by.
    divisors: BTreeSet<Integer>,
}

fn operands(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Number(_) | ExprKind::Variable(_) => Vec::new(),
        ExprKind::Negative(one) | ExprKind::Reciprocal(one) | ExprKind::Power(one, _) => vec![one],
        ExprKind::Sum(all) | ExprKind::Product(all) => all.iter().collect(),
        ExprKind::Determinant(rows) => rows.iter().flatten().collect(),
    }
}

impl<'a> Family<'a> {
    /// Requires a form that is homogeneous, of positive degree, at large seeded parameters.
    pub fn new(problem: &'a FormsProblem, watch: &'a Watch) -> Result<Self> {
        let mut names: FxHashMap<_, _> = problem.form_variables.iter().map(String::as_str).zip(0..).collect();
        let mut unvisited = vec![&problem.form];
        while let Some(expr) = unvisited.pop() {
            if let ExprKind::Variable(name) = &expr.kind {
                let next = names.len();
                names.entry(name).or_insert(next);
            }
            unvisited.extend(operands(expr).into_iter().rev());
        }
        let mut random = Rng::with_seed(0);
        let value = |name| match name < problem.form_variables.len() {
            true => Polynomial::term(Integer::ONE, &[name as u32]),
            false => Polynomial::constant(Integer::Small(random.i64(1..))),
        };
        let values = (0..names.len()).map(value).collect();
        let mut family = Self { problem, watch, names, degree: 0, divisors: BTreeSet::new() };
        let mut evaluator = Evaluator::new(&family, values);
        let (span, variables) = (problem.form.span.clone(), problem.form_variables.join(", "));
        let degree = match evaluator.degrees(&problem.form)?[..] {
            [] => return Err(problem.error(span, "the form is zero", "write a non-zero form")),
            [0] => {
                let message = format!("the form does not depend on {variables}");
                return Err(problem.error(span, &message, "list its variables in `form_variables`"));
            }
            [degree] => degree,
            _ => return Err(evaluator.inhomogeneity(&problem.form)?),
        };
        (family.divisors, family.degree) = (evaluator.divisors, degree);
        Ok(family)
    }

    pub fn variables(&self) -> usize {
        self.problem.form_variables.len()
    }

    pub fn parameters(&self) -> usize {
        self.names.len() - self.variables()
    }

    /// The numerator and the denominator of the form, given a polynomial for each variable and parameter.
    pub fn value_at(&self, values: Vec<Polynomial>) -> Result<(Polynomial, Integer)> {
        let Fraction { numerator, denominator } = Evaluator::new(self, values).value(&self.problem.form)?;
        Ok((numerator, denominator))
    }

    pub fn is_defined_modulo(&self, prime: Prime) -> bool {
        self.divisors.iter().all(|divisor| prime.residue(&divisor.to_big()) != 0)
    }

    /// A point is a matrix with a row for each variable, and then the parameters.
    pub fn point_length(&self, space: &Space) -> usize {
        self.problem.form_variables.len() * (space.rows - 1) + self.names.len()
    }

    /// The partial derivatives of a multiple of the member at the point.
    pub fn tensor(&self, space: &Space, point: &[u32], prime: Prime) -> Result<Vec<u32>> {
        let (matrix, parameters) = point.split_at(self.problem.form_variables.len() * space.rows);
        let integer = |&residue: &u32| Integer::Small(residue.into());
        let linear = |row: &[u32]| {
            let terms = row.iter().zip(0..).flat_map(|(c, x)| Polynomial::term(integer(c), &[x]).0);
            Polynomial(terms.collect())
        };
        let parameters = parameters.iter().map(integer).map(Polynomial::constant);
        let values = matrix.chunks(space.rows).map(linear).chain(parameters).collect();
        let (member, _) = self.value_at(values)?;
        let derivative = |exponents: &Vec<usize>| {
            let variables = exponents.iter().zip(0..).flat_map(|(&e, x)| std::iter::repeat_n(x, e));
            let coefficient = member.0.get(&variables.collect_vec()[..]);
            let coefficient = coefficient.map_or(0, |c| prime.residue(&c.to_big()));
            let factorials = exponents.iter().flat_map(|&e| 1..=e as u32);
            factorials.fold(coefficient, |c, factor| prime.multiply(c, factor))
        };
        Ok(space.monomials.iter().map(derivative).collect())
    }
}

struct Fraction {
    numerator: Polynomial,
    denominator: Integer,
}

impl Fraction {
    fn constant(value: i64) -> Self {
        Self { numerator: Polynomial::constant(Integer::Small(value)), denominator: Integer::ONE }
    }

    fn words(&self) -> u64 {
        let terms = self.numerator.0.iter().map(|(m, c)| 1 + m.len() as u64 / 16 + c.bits() / 512);
        1 + self.denominator.bits() / 512 + terms.sum::<u64>()
    }
}

/// Evaluates expressions at one polynomial for each name.
struct Evaluator<'a> {
    family: &'a Family<'a>,
    values: Vec<Polynomial>,
    divisors: BTreeSet<Integer>,
    work: u64,
}

impl<'a> Evaluator<'a> {
    fn new(family: &'a Family, values: Vec<Polynomial>) -> Self {
        Self { family, values, divisors: BTreeSet::new(), work: 0 }
    }

    fn value(&mut self, expr: &Expr) -> Result<Fraction> {
        let over = |numerator, denominator| Fraction { numerator, denominator };
        Ok(match &expr.kind {
            ExprKind::Variable(name) => over(self.values[self.family.names[name.as_str()]].clone(), Integer::ONE),
            ExprKind::Number(value) => {
                self.divisors.insert(value.denom().clone().into());
                over(Polynomial::constant(value.numer().clone().into()), value.denom().clone().into())
            }
            ExprKind::Reciprocal(divisor) => {
                let value = self.value(divisor)?;
                let zero =
                    || self.family.problem.error(divisor.span.clone(), "division by zero", "divide by another number");
                let number = value.numerator.0.into_values().next().ok_or_else(zero)?;
                self.divisors.insert(number.clone());
                over(Polynomial::constant(value.denominator), number)
            }
            ExprKind::Negative(operand) => {
                let value = self.value(operand)?;
                self.product(&value, &Fraction::constant(-1))?
            }
            ExprKind::Sum(terms) => {
                let mut sum = Fraction::constant(0);
                for term in terms {
                    let value = self.value(term)?;
                    self.add_product(&mut sum, &value, &Fraction::constant(1))?;
                }
                sum
            }
            ExprKind::Product(factors) => factors.iter().try_fold(Fraction::constant(1), |product, factor| {
                self.value(factor).and_then(|value| self.product(&product, &value))
            })?,
            ExprKind::Power(base, exponent) => {
                let base = self.value(base)?;
                (0..*exponent).try_fold(Fraction::constant(1), |power, _| self.product(&power, &base))?
            }
            ExprKind::Determinant(rows) => self.determinant(rows)?,
        })
    }

    /// The minors of ever more of the last rows, by the bit masks of their columns.
    fn determinant(&mut self, rows: &[Vec<Expr>]) -> Result<Fraction> {
        let mut minors = BTreeMap::from([(0u32, Fraction::constant(1))]);
        for row in rows.iter().rev() {
            let mut larger = BTreeMap::new();
            for (column, entry) in row.iter().enumerate() {
                let plus = self.value(entry)?;
                let minus = self.product(&plus, &Fraction::constant(-1))?;
                let usable = |set: u32| set >> column & 1 == 0 && !plus.numerator.0.is_empty();
                for (&set, minor) in minors.iter().filter(|(set, _)| usable(**set)) {
                    let even = (set & ((1 << column) - 1)).count_ones().is_multiple_of(2);
                    let sum = larger.entry(set | 1 << column).or_insert(Fraction::constant(0));
                    self.add_product(sum, minor, if even { &plus } else { &minus })?;
                }
            }
            minors = larger;
        }
        Ok(minors.into_values().next().unwrap_or(Fraction::constant(0)))
    }

    fn product(&mut self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        let mut product = Fraction::constant(0);
        self.add_product(&mut product, a, b).map(|()| product)
    }

    fn add_product(&mut self, sum: &mut Fraction, a: &Fraction, b: &Fraction) -> Result<()> {
        let Family { problem, watch, .. } = self.family;
        self.work = self.work.saturating_add(a.words().saturating_mul(b.words()));
        if self.work > MAX_WORK {
            return Err(problem.limit(problem.form.span.clone(), "this is too large to multiply out"));
        }
        let denominator = &a.denominator * &b.denominator;
        let common = sum.denominator.gcd(&denominator);
        let (raise_sum, raise_product) = (&denominator / &common, &sum.denominator / &common);
        if !raise_sum.is_one() {
            self.work += sum.words();
            sum.denominator = &sum.denominator * &raise_sum;
            sum.numerator = sum.numerator.times(&Polynomial::constant(raise_sum), watch)?;
        }
        let raised = b.numerator.times(&Polynomial::constant(raise_product), watch)?;
        sum.numerator.add_product(&a.numerator, &raised, watch)
    }

    /// The degrees of the terms, each once, in increasing order.
    fn degrees(&mut self, expr: &Expr) -> Result<Vec<usize>> {
        self.work = 0;
        Ok(self.value(expr)?.numerator.0.keys().map(|m| m.len()).sorted().dedup().collect())
    }

    /// The error for an expression that is not homogeneous. It points at the innermost cause.
    fn inhomogeneity(&mut self, expr: &Expr) -> Result<Error> {
        let (mut first, mut odd) = (None, None);
        for operand in operands(expr) {
            match self.degrees(operand)?[..] {
                [] => {}
                [degree] if *first.get_or_insert(degree) == degree => {}
                [degree] => odd = odd.or(Some((operand, degree))),
                _ => return self.inhomogeneity(operand),
            }
        }
        let (place, cause) = match (&expr.kind, first, odd) {
            (ExprKind::Sum(_), Some(first), Some((term, degree))) => {
                (term, format!("this term has degree {degree}, and an earlier one {first}"))
            }
            _ => (expr, format!("this has terms of degrees {}", self.degrees(expr)?.iter().join(", "))),
        };
        let problem = self.family.problem;
        let variables = problem.form_variables.join(", ");
        let message = format!("the form is not homogeneous in {variables}: {cause}");
        let help = "give all terms one degree in `form_variables`; every other name is a parameter";
        Ok(problem.error(place.span.clone(), &message, help))
    }
}
