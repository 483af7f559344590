//! Bounds the dimension of the family from above.
//!
//! The dimension is the largest rank of the derivative of (g, a) ↦ f(gx; a). An invertible g acts
//! linearly on forms, so the rank at (g, a) is that at (1, a). There the image is spanned by the
//! forms x_j ∂f/∂x_i and ∂f/∂a_l. This is about the whole family: the proof's chart plays no part.

use super::cost;
use crate::forms::chance::{Certainty, random_coordinate};
use crate::forms::checked;
use crate::forms::form::Form;
use crate::forms::polynomial::Term;
use crate::forms::space::Space;
use crate::support::failure::{Result, require};
use crate::support::limits::{Budget, Options};
use num_bigint::BigInt;

pub fn require_dimension_at_most(
    bound: usize,
    form: &Form,
    space: &Space,
    options: &Options,
    work: &Budget,
) -> Result<Certainty> {
    let parameters = &form.statement.parameters;
    let directions = checked::add(checked::multiply(space.rows, space.rows)?, parameters.len())?;
    if bound >= space.monomials.len() || bound >= directions {
        return Ok(Certainty::Exact);
    }

    // If the bound is false, some minor with one more row is a non-zero polynomial in the parameters.
    let rows = checked::add(bound, 1)?;
    cost::pay_for_tangents(form, space, directions, rows, options, work)?;
    let draw = |_| random_coordinate(rows, form.total_degree).map(BigInt::from);
    let values = parameters.iter().map(draw).collect::<Result<Vec<_>>>()?;
    let tangents = tangents(form, space, &values)?;
    require!(has_rank_at_most(tangents, bound), "the dimension of the family is larger than {bound}");
    Ok(if parameters.is_empty() { Certainty::Exact } else { Certainty::Probabilistic })
}

/// The coefficients of x_j ∂f/∂x_i and of ∂f/∂a_l at these parameters, for the numerator of f.
fn tangents(form: &Form, space: &Space, values: &[BigInt]) -> Result<Vec<Vec<BigInt>>> {
    let zero = vec![BigInt::ZERO; space.monomials.len()];
    let mut by_variables = vec![vec![zero.clone(); space.rows]; space.rows];
    let mut by_parameters = vec![zero; values.len()];
    for Term { monomial, coefficient } in form.expansion.numerator() {
        let (variables, names) = monomial.split_at(form.degree);
        let parameters = names.iter().map(|&name| checked::subtract(name, space.rows)).collect::<Result<Vec<_>>>()?;
        let value = |factors: &[usize]| factors.iter().fold(coefficient.clone(), |value, &l| value * &values[l]);

        // Leibniz's rule: each factor in turn is differentiated.
        let whole = value(&parameters);
        for (place, &i) in variables.iter().enumerate() {
            for (j, tangent) in by_variables[i].iter_mut().enumerate() {
                let mut moved = variables.to_vec();
                moved[place] = j;
                moved.sort();
                tangent[space.place(&moved)?] += &whole;
            }
        }
        for (place, &l) in parameters.iter().enumerate() {
            let mut others = parameters.clone();
            others.remove(place);
            by_parameters[l][space.place(variables)?] += value(&others);
        }
    }
    Ok(by_variables.into_iter().flatten().chain(by_parameters).collect())
}

/// Bareiss's elimination over Z. Every entry stays a minor of the matrix, so each division is exact.
fn has_rank_at_most(mut rows: Vec<Vec<BigInt>>, bound: usize) -> bool {
    let mut previous_pivot = BigInt::from(1);
    let mut unused_pivots = 0..bound;
    while let Some(pivot_row) = rows.pop() {
        let Some(column) = pivot_row.iter().position(|entry| *entry != BigInt::ZERO) else { continue };
        if unused_pivots.next().is_none() {
            return false;
        }
        let pivot = &pivot_row[column];
        for row in &mut rows {
            let factor = row[column].clone();
            for (entry, above) in row.iter_mut().zip(&pivot_row) {
                *entry = (pivot * &*entry - &factor * above) / &previous_pivot;
            }
        }
        previous_pivot = pivot.clone();
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each matrix is a sum of so many products of a column and a row, of distinct powers.
    #[test]
    fn ranks_are_exact() {
        for rank in 0..=5 {
            let entry =
                |i: u32, j: u32| (2..).take(rank).map(|t: i32| BigInt::from(t).pow(i) * BigInt::from(-t).pow(j)).sum();
            let mut rows: Vec<Vec<BigInt>> = (0..7).map(|i| (0..6).map(|j| entry(i, j)).collect()).collect();
            rows.insert(6, vec![BigInt::ZERO; 6]);
            for bound in 0..=6 {
                assert_eq!(has_rank_at_most(rows.clone(), bound), rank <= bound, "{rank} against {bound}");
            }
        }
    }
}
