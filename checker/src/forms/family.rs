//! The statement, and the members of its family as symmetric tensors with integer entries.

use super::expression::{Expression, Names};
use super::polynomial::{Monomial, Polynomial};
use crate::read::cbor::Reader;
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::{Budget, Limit, Options};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

pub struct Statement {
    pub variables: Vec<String>,
    pub form: Expression,
    pub parameters: usize,
    /// The degree of the equations.
    pub degree: usize,
}

impl Statement {
    pub fn read(r: &mut Reader) -> Result<Self> {
        let variables = r.map(3)?.key("vars")?.list(|r| Ok(r.name()?.to_owned()))?;
        let mut names: Names = variables.iter().cloned().zip(0..).collect();
        require!(names.len() == variables.len(), "a variable is listed twice");
        let degree = r.key("degree")?.limited(Limit::Index)?;
        require!(degree > 0, "the degree of the equations is 0");
        let form = Expression::read(r.key("family")?, &mut names)?;
        Ok(Self { parameters: names.len() - variables.len(), variables, form, degree })
    }
}

/// The forms of one degree in as many variables as a tableau can have rows.
pub struct Space {
    pub rows: usize,
    pub degree: usize,
    /// In lexicographic order.
    pub monomials: Vec<Monomial>,
    /// A monomial's code is the sum of its variables' codes; so its digits are the exponents.
    pub codes: Vec<usize>,
    /// The place in `monomials` of each code.
    pub places: FxHashMap<usize, usize>,
}

impl Space {
    fn new(rows: usize, degree: usize, options: &Options) -> Result<Self> {
        let budget = Budget::new(options, Limit::Expansion);
        let power = |exponent| (0..exponent).fold(1, |p: usize, _| p.saturating_mul(degree + 1));
        Budget::new(options, Limit::Work).spend(power(rows))?;
        let mut monomials = vec![Vec::new()];
        for length in 1..=degree {
            budget.spend(monomials.len().saturating_mul(rows + length))?;
            let longer = |m: Monomial| (m.last().copied().unwrap_or(0)..rows).map(move |x| [&m[..], &[x]].concat());
            monomials = monomials.into_iter().flat_map(longer).collect();
        }
        let codes: Vec<usize> = (0..rows).map(power).collect();
        let places = monomials.iter().map(|m| m.iter().map(|&x| codes[x]).sum()).zip(0..).collect();
        Ok(Self { rows, degree, monomials, codes, places })
    }
}

pub struct Family {
    pub statement: Statement,
    pub space: Space,
    /// The total degree of the form in its variables and parameters together.
    pub total_degree: usize,
}

impl Family {
    /// Expands the form, to learn that it is homogeneous in the variables, and of what degree.
    pub fn new(statement: Statement, options: &Options) -> Result<Self> {
        let n = statement.variables.len();
        let names = (0..n + statement.parameters).map(|name| Polynomial::term(1, vec![name]));
        let budget = Budget::new(options, Limit::Expansion);
        let form = statement.form.evaluate(&names.collect::<Vec<_>>(), &budget)?;
        let mut degrees = form.terms.keys().map(|monomial| monomial.partition_point(|&x| x < n));
        let degree = degrees.next().ok_or_else(|| rejected!("the form is zero"))?;
        require!(degrees.all(|other| other == degree), "the form is not homogeneous");
        require!(degree > 0, "the form is free of its variables");
        options.allow(Limit::Index, degree.saturating_mul(statement.degree) as u64)?;
        let total_degree = form.terms.keys().map(Vec::len).max().unwrap_or(0);
        let space = Space::new(n.min(statement.degree), degree, options)?;
        Ok(Self { statement, space, total_degree })
    }

    /// The partial derivatives, one for each monomial of the space, of a non-zero multiple of the
    /// form at these values: a matrix to substitute for the variables, then the parameters.
    /// The values' own indeterminates, if any, are numbered from `space.rows` on.
    pub fn tensor(&self, values: &[Polynomial], budget: &Budget) -> Result<Vec<Polynomial>> {
        let (Space { rows, monomials, .. }, statement) = (&self.space, &self.statement);
        let entries = statement.variables.len() * rows;
        require!(values.len() == entries + statement.parameters, "a point has the wrong length");
        let linear = |row: &[Polynomial]| {
            let add = |sum: Polynomial, x| sum.plus(1, &row[x], &Polynomial::term(1, vec![x]), budget);
            (0..*rows).try_fold(Polynomial::constant(0), add)
        };
        let mut names = values[..entries].chunks(*rows).map(linear).collect::<Result<Vec<_>>>()?;
        names.extend_from_slice(&values[entries..]);
        let mut tensor = vec![Polynomial::constant(0); monomials.len()];
        for (monomial, coefficient) in statement.form.evaluate(&names, budget)?.terms {
            let (power, rest) = monomial.split_at(monomial.partition_point(|x| x < rows));
            let place = monomials.binary_search(&power.to_vec());
            let place = place.map_err(|_| rejected!("the form is not homogeneous"))?;
            let factorials = power.chunk_by(|x, y| x == y).flat_map(|run| 1..=run.len());
            let derivative = factorials.fold(coefficient, |c: BigInt, factor| c * factor);
            tensor[place].terms.insert(rest.to_vec(), derivative);
        }
        Ok(tensor)
    }
}
