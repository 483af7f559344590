//! Shows tableaux to be independent, by a determinant that is not zero modulo a prime.

use super::family::{Family, Space};
use super::polynomial::Polynomial;
use super::proof::Proof;
use super::tableau::{Tableau, Term, contract};
use crate::support::failure::Result;
use crate::support::limits::{Budget, Limit, Options};
use num_integer::Integer;

/// The entries of a form's tensor, modulo the prime.
pub type Tensor = Vec<u32>;

/// The members are computed over Z and then reduced, so they are reductions of true members.
pub fn members(family: &Family, proof: &Proof, options: &Options) -> Result<Vec<Tensor>> {
    let residue = |entry: &Polynomial| {
        let residue = entry.terms.values().next().map(|c| c.mod_floor(&proof.prime.into()));
        residue.and_then(|residue| residue.try_into().ok()).unwrap_or(0)
    };
    let tensor = |point: &Vec<u32>| {
        let values: Vec<_> = point.iter().copied().map(Polynomial::constant).collect();
        Ok(family.tensor(&values, &Budget::new(options, Limit::Expansion))?.iter().map(residue).collect())
    };
    proof.points.iter().map(tensor).collect()
}

/// Says whether the k tableaux have a non-singular matrix of values at the first k tensors.
pub fn separate(space: &Space, weight: &[usize], tableaux: &[Tableau], tensors: &[Tensor], prime: u32) -> Result<bool> {
    let (prime, mut matrix) = (u64::from(prime), Vec::new());
    // The prime is below 2^20, so a residue and 2^23 products fit a word.
    let sum = |tensor: &Tensor, states: &[u64], terms: &[Term]| {
        let entry = |term: &Term| u64::from(tensor[term.entry]);
        let product = |term: &Term| states[term.state] * if term.negative { prime - entry(term) } else { entry(term) };
        Ok(terms.chunks(1 << 23).fold(0, |sum, terms| (sum + terms.iter().map(product).sum::<u64>()) % prime))
    };
    for plan in tableaux.iter().map(|tableau| tableau.plan(weight, space)) {
        let value = |tensor| contract(&plan, 1, |states, terms| sum(tensor, states, terms));
        matrix.push(tensors[..tableaux.len()].iter().map(value).collect::<Result<_>>()?);
    }
    Ok(is_non_singular(matrix, prime))
}

/// Gaussian elimination without division.
fn is_non_singular(mut rows: Vec<Vec<u64>>, prime: u64) -> bool {
    for column in 0..rows.len() {
        let Some(place) = rows.iter().position(|row| row[column] != 0) else { return false };
        let pivot = rows.swap_remove(place);
        for row in &mut rows {
            let (keep, take) = (pivot[column], prime - row[column]);
            row.iter_mut().zip(&pivot).for_each(|(x, y)| *x = (keep * *x + take * y) % prime);
        }
    }
    true
}
