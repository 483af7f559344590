//! The members of a family, as symmetric tensors with integer entries.

use super::form::{Form, Point};
use super::polynomial::{Polynomial, Term};
use super::space::Space;
use super::{checked, cost};
use crate::support::failure::{Result, require};
use crate::support::limits::{Budget, Limit, Options};
use num_bigint::BigInt;

/// A form, as the equations of one degree see it.
pub struct Family<'a> {
    pub form: &'a Form,
    pub equation_degree: usize,
    pub space: Space,
}

impl<'a> Family<'a> {
    pub fn new(form: &'a Form, equation_degree: usize, options: &Options) -> Result<Self> {
        cost::allow_diagrams(form.degree, equation_degree, options)?;
        // A weight of S^d(S^c) has at most d rows, and a tableau sees one variable for each row.
        let rows = form.statement.variables.len().min(equation_degree);
        Ok(Self { form, equation_degree, space: Space::new(rows, form.degree, options)? })
    }

    /// The point with these coordinates: the matrix row by row, then the parameters.
    pub fn point(&self, coordinates: &[u64]) -> Result<Point> {
        let entries = checked::multiply(self.form.statement.variables.len(), self.space.rows)?;
        let length = checked::add(entries, self.form.statement.parameters.len())?;
        require!(coordinates.len() == length, "a point has the wrong length");
        let (matrix, parameters) = coordinates.split_at(entries);
        let constants = |numbers: &[u64]| numbers.iter().copied().map(Polynomial::constant).collect();
        Ok(Point { matrix: matrix.chunks(self.space.rows).map(constants).collect(), parameters: constants(parameters) })
    }

    /// The partial derivatives, one for each monomial of the space, of the numerator of f(gx). That
    /// is a non-zero multiple of f(gx), and so a member too, since the family's closure is a cone.
    pub fn tensor(&self, point: Point, budget: &Budget) -> Result<Vec<Polynomial>> {
        let member = self.form.member(point, budget)?;
        let mut entries = vec![Vec::new(); self.space.monomials.len()];
        for Term { monomial, coefficient } in member.into_numerator() {
            let degree = monomial.partition_point(|&number| number < self.space.rows);
            let (variables, indeterminates) = monomial.split_at(degree);
            let derivative =
                Term { monomial: indeterminates.to_vec(), coefficient: coefficient * factorials(variables) };
            entries[self.space.place(variables)?].push(derivative);
        }
        Ok(entries.into_iter().map(Polynomial::from_terms).collect())
    }

    /// The tensor at a point whose coordinates are numbers. Each entry then has at most one term.
    pub fn integer_tensor(&self, point: Point, options: &Options) -> Result<Vec<BigInt>> {
        let tensor = self.tensor(point, &Budget::new(options, Limit::Expansion))?;
        let value = |entry: Polynomial| entry.into_numerator().pop().map_or(BigInt::ZERO, |term| term.coefficient);
        Ok(tensor.into_iter().map(value).collect())
    }
}

/// The derivative of a monomial by itself: the product of the factorials of its exponents.
fn factorials(monomial: &[usize]) -> BigInt {
    monomial.chunk_by(|x, y| x == y).flat_map(|power| 1..=power.len()).product::<BigInt>()
}
