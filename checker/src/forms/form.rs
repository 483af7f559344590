//! The form of a statement, multiplied out.

use super::checked;
use super::evaluation::evaluate;
use super::polynomial::{Polynomial, Sign, Sum, Term};
use super::statement::Statement;
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::{Budget, Limit, Options};

/// A statement whose form f is known to be homogeneous in its variables, and not zero.
pub struct Form {
    pub statement: Statement,
    /// The variables are numbered from 0, and the parameters after them.
    pub expansion: Polynomial,
    /// The degree in the variables, at least 1.
    pub degree: usize,
    /// The degree in the variables and parameters together.
    pub total_degree: usize,
}

impl Form {
    pub fn new(statement: Statement, options: &Options) -> Result<Self> {
        let variables = statement.variables.len();
        let names = checked::add(variables, statement.parameters.len())?;
        let indeterminates: Vec<Polynomial> = (0..names).map(Polynomial::variable).collect();
        let expansion = evaluate(&statement.form, &indeterminates, &Budget::new(options, Limit::Expansion))?;

        let degree_in_variables = |term: &Term| term.monomial.partition_point(|&name| name < variables);
        let mut degrees = expansion.numerator().iter().map(degree_in_variables);
        let degree = degrees.next().ok_or_else(|| rejected!("the form is zero"))?;
        require!(degrees.all(|other| other == degree), "the form is not homogeneous");
        require!(degree > 0, "the form is free of its variables");

        let total_degree = expansion.numerator().iter().map(|term| term.monomial.len()).max().unwrap_or(0);
        Ok(Self { statement, expansion, degree, total_degree })
    }

    /// The member f(gx), in the variables 0, 1, ... for the columns of g.
    pub fn member(&self, point: Point, budget: &Budget) -> Result<Polynomial> {
        let mut names = point.matrix.iter().map(|row| linear_form(row, budget)).collect::<Result<Vec<_>>>()?;
        names.extend(point.parameters);
        evaluate(&self.statement.form, &names, budget)
    }
}

/// Picks the member f(gx). The coordinates are numbers, or polynomials in indeterminates whose
/// numbers are above those of the variables x.
pub struct Point {
    /// The matrix g: a row for each variable of the form, and a column for each variable x.
    pub matrix: Vec<Vec<Polynomial>>,
    pub parameters: Vec<Polynomial>,
}

/// The linear form in the variables 0, 1, ... with these coefficients.
fn linear_form(coefficients: &[Polynomial], budget: &Budget) -> Result<Polynomial> {
    let mut sum = Sum::zero();
    for (variable, coefficient) in coefficients.iter().enumerate() {
        sum.add_product(Sign::Plus, coefficient, &Polynomial::variable(variable), budget)?;
    }
    Ok(sum.finish())
}
