//! Shows that equations vanish on the family: by expansion where the limit allows, and otherwise
//! at a random integer point. Nothing here is computed modulo a prime.

use super::family::Family;
use super::polynomial::Polynomial;
use super::proof::Part;
use super::tableau::{Term, contract};
use crate::support::failure::{Failure, Result, require};
use crate::support::limits::{Budget, Limit, Options};
use num_bigint::BigUint;

/// A false equation passes the random test with probability at most 2 to the minus this.
pub const ERROR_BITS: usize = 128;

/// Says whether all equations were verified exactly.
pub fn verify(family: &Family, parts: &[Part], options: &Options, work: &Budget) -> Result<bool> {
    let (expansion, mut exact) = (Budget::new(options, Limit::Expansion), true);
    for part in parts.iter().filter(|part| !part.equations.is_empty()) {
        let symbol = |place| Ok(Polynomial::term(1, vec![family.space.rows + place]));
        let tensor = generic_tensor(family, &part.weight, &symbol, &expansion);
        match tensor.and_then(|tensor| vanish_at(family, part, &tensor, &expansion)) {
            Err(Failure::Undecided(_)) => exact = at_random(family, part, options, work).map(|()| false)?,
            outcome => outcome?,
        }
    }
    Ok(exact)
}

/// Gives a value to the coordinate at a place.
type Chooser<'a> = &'a dyn Fn(usize) -> Result<Polynomial>;

/// Schwartz and Zippel: a non-zero polynomial of degree D vanishes at no more than a share D/N of
/// the points with coordinates in 0..N. Here D is at most the product of the two degrees.
fn random_coordinate(equation_degree: usize, form_degree: usize) -> Result<BigUint> {
    let degree = BigUint::from(equation_degree) * form_degree;
    let mut digits = vec![0; ERROR_BITS / 8 + degree.to_bytes_le().len()];
    let unusable = |cause| Failure::Unusable(format!("the system gives no randomness: {cause}"));
    getrandom::fill(&mut digits).map_err(unusable)?;
    Ok(BigUint::from_bytes_le(&digits))
}

/// Requires that the equations of the part vanish at one random member.
fn at_random(family: &Family, part: &Part, options: &Options, work: &Budget) -> Result<()> {
    let d = family.statement.degree;
    let draw = |_| random_coordinate(d, family.total_degree).map(Polynomial::constant);
    let tensor = generic_tensor(family, &part.weight, &draw, &Budget::new(options, Limit::Expansion))?;
    let entry = tensor.iter().map(Polynomial::size).max().unwrap_or(1);
    let value = entry.saturating_mul(d);
    for tableau in &part.tableaux {
        let cost = tableau.admit(&part.weight, family.space.degree)?;
        options.allow(Limit::Expansion, cost.size.saturating_mul(value) as u64 / 32)?;
        options.allow(Limit::Work, cost.products.saturating_mul(value).saturating_mul(entry) as u64)?;
    }
    vanish_at(family, part, &tensor, work)
}

/// The member at parameters and a unipotent matrix whose free entries `choose` gives. A highest
/// weight vector is semi-invariant under the parabolic subgroup, so no other matrix is needed.
fn generic_tensor(family: &Family, weight: &[usize], choose: Chooser, budget: &Budget) -> Result<Vec<Polynomial>> {
    let (n, rows) = (family.statement.variables.len(), family.space.rows);
    budget.spend(n * rows + family.statement.parameters)?;
    let value = |place| match (place / rows, place % rows) {
        (i, j) if i >= n || weight.get(i) < weight.get(j) => choose(place),
        (i, j) => Ok(Polynomial::constant(u8::from(i == j))),
    };
    let values = (0..n * rows + family.statement.parameters).map(value);
    family.tensor(&values.collect::<Result<Vec<_>>>()?, budget)
}

/// Requires that every equation of the part is exactly zero at the tensor.
fn vanish_at(family: &Family, part: &Part, tensor: &[Polynomial], budget: &Budget) -> Result<()> {
    let sum = |states: &[Polynomial], terms: &[Term]| {
        terms.iter().try_fold(Polynomial::constant(0), |sum, term| {
            sum.plus(if term.negative { -1 } else { 1 }, &states[term.state], &tensor[term.entry], budget)
        })
    };
    let plans = part.tableaux.iter().map(|tableau| tableau.plan(&part.weight, &family.space));
    let values = plans.map(|plan| contract(&plan, Polynomial::constant(1), sum));
    let values = values.collect::<Result<Vec<_>>>()?;
    for ((own, others), value) in part.equations.iter().zip(&values[part.free()..]) {
        let mut total = value.times(&Polynomial::constant(own.clone()), budget)?;
        for (coefficient, value) in others.iter().zip(&values) {
            total = total.plus(1, &Polynomial::constant(coefficient.clone()), value, budget)?;
        }
        require!(total.terms.is_empty(), "{part}: an equation does not vanish on the family");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The top bit stays clear in 128 draws with probability 2^-128.
    #[test]
    fn coordinates_have_128_bits_more_than_the_degree() {
        for (equation_degree, form_degree, bits) in [(1, 1, 136), (15, 17, 136), (16, 16, 144), (256, 256, 152)] {
            let draws = (0..128).map(|_| random_coordinate(equation_degree, form_degree).unwrap());
            assert_eq!(draws.max().unwrap().bits(), bits);
        }
    }
}
