//! The members of a family, as symmetric tensors with integer entries.

use super::evaluation::evaluate;
use super::polynomial::{Polynomial, Sign, Sum, Term};
use super::space::Space;
use super::statement::Statement;
use super::{checked, cost};
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::{Budget, Limit, Options};
use num_bigint::BigInt;

/// A statement whose form f is known to be homogeneous in its variables.
pub struct Family {
    pub statement: Statement,
    pub space: Space,
    /// The total degree of the form in its variables and parameters together.
    pub total_degree: usize,
}

/// Picks the member f(gx). The coordinates are numbers, or polynomials in indeterminates that are
/// numbered from `space.rows` on: the smaller numbers are those of the variables x.
pub struct Point {
    /// The matrix g: for each variable of the form, a row of length `space.rows`.
    pub matrix: Vec<Vec<Polynomial>>,
    pub parameters: Vec<Polynomial>,
}

impl Family {
    /// Expands the form, to learn that it is homogeneous in the variables, and of what degree.
    pub fn new(statement: Statement, options: &Options) -> Result<Self> {
        let variables = statement.variables.len();
        let names = checked::add(variables, statement.parameters.len())?;
        let indeterminates: Vec<Polynomial> = (0..names).map(Polynomial::variable).collect();
        let form = evaluate(&statement.form, &indeterminates, &Budget::new(options, Limit::Expansion))?;

        let degree_in_variables = |term: &Term| term.monomial.partition_point(|&name| name < variables);
        let mut degrees = form.numerator().iter().map(degree_in_variables);
        let degree = degrees.next().ok_or_else(|| rejected!("the form is zero"))?;
        require!(degrees.all(|other| other == degree), "the form is not homogeneous");
        require!(degree > 0, "the form is free of its variables");
        cost::allow_diagrams(degree, statement.degree, options)?;

        let total_degree = form.numerator().iter().map(|term| term.monomial.len()).max().unwrap_or(0);
        // A weight of S^d(S^c) has at most d rows, and a tableau sees one variable for each row.
        let rows = variables.min(statement.degree);
        let space = Space::new(rows, degree, options)?;
        Ok(Self { statement, space, total_degree })
    }

    /// The point with these coordinates: the matrix row by row, then the parameters.
    pub fn point(&self, coordinates: &[u64]) -> Result<Point> {
        let entries = checked::multiply(self.statement.variables.len(), self.space.rows)?;
        let length = checked::add(entries, self.statement.parameters.len())?;
        require!(coordinates.len() == length, "a point has the wrong length");
        let (matrix, parameters) = coordinates.split_at(entries);
        let constants = |numbers: &[u64]| numbers.iter().copied().map(Polynomial::constant).collect();
        Ok(Point { matrix: matrix.chunks(self.space.rows).map(constants).collect(), parameters: constants(parameters) })
    }

    /// The partial derivatives, one for each monomial of the space, of the numerator of f(gx). That
    /// is a non-zero multiple of f(gx), and so a member too, since the family's closure is a cone.
    pub fn tensor(&self, point: Point, budget: &Budget) -> Result<Vec<Polynomial>> {
        let mut names = point.matrix.iter().map(|row| linear_form(row, budget)).collect::<Result<Vec<_>>>()?;
        names.extend(point.parameters);
        let member = evaluate(&self.statement.form, &names, budget)?;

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

/// The linear form in the variables 0, 1, ... with these coefficients.
fn linear_form(coefficients: &[Polynomial], budget: &Budget) -> Result<Polynomial> {
    let mut sum = Sum::zero();
    for (variable, coefficient) in coefficients.iter().enumerate() {
        sum.add_product(Sign::Plus, coefficient, &Polynomial::variable(variable), budget)?;
    }
    Ok(sum.finish())
}

/// The derivative of a monomial by itself: the product of the factorials of its exponents.
fn factorials(monomial: &[usize]) -> BigInt {
    monomial.chunk_by(|x, y| x == y).flat_map(|power| 1..=power.len()).product::<BigInt>()
}
