//! Decomposes the polynomials of one degree in a form's coefficients into irreducible modules.

use super::family::Space;
use crate::support::failure::Result;
use crate::support::limits::{Budget, Limit, Options};
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// A partition: positive numbers that do not increase.
pub type Weight = Vec<usize>;

/// The weights of S^d(S^c) with their multiplicities, in decreasing lexicographic order.
///
/// Newton's identity is d·h(d) = Σ p(k)·h(d − k), where h(d) is the character of S^d(S^c), and p(k)
/// is the sum of the k-th powers of the monomials. By Weyl's formula, a character times the
/// Vandermonde determinant is a sum of alternants, which are kept by their increasing exponents.
pub fn multiplicities(space: &Space, d: usize, options: &Options) -> Result<Vec<(Weight, BigInt)>> {
    let budget = Budget::new(options, Limit::Expansion);
    let mut h = vec![BTreeMap::from([((0..space.rows).collect::<Vec<_>>(), BigInt::from(1))])];
    for degree in 1..=d {
        let mut sum = BTreeMap::<_, BigInt>::new();
        for (k, (exponents, count)) in (1..=degree).flat_map(|k| h[degree - k].iter().map(move |term| (k, term))) {
            budget.spend(space.monomials.len() * (1 + (space.rows + space.degree) / 16))?;
            for monomial in &space.monomials {
                let mut exponents = exponents.clone();
                monomial.iter().for_each(|&x| exponents[x] += k);
                let sign = sort_alternant(&mut exponents);
                if sign != 0 {
                    *sum.entry(exponents).or_default() += sign * count;
                }
            }
        }
        sum.retain(|_, count| *count != BigInt::ZERO);
        sum.values_mut().for_each(|count| *count /= degree);
        h.push(sum);
    }
    let weight = |exponents: Vec<usize>| -> Weight {
        exponents.iter().enumerate().map(|(i, e)| e - i).rev().filter(|&part| part > 0).collect()
    };
    let weights: BTreeMap<_, _> = h.swap_remove(d).into_iter().map(|(e, a)| (weight(e), a)).collect();
    Ok(weights.into_iter().rev().collect())
}

/// Sorts the exponents. Returns the sign of the permutation, or 0 if two of them are equal.
fn sort_alternant(exponents: &mut [usize]) -> i32 {
    let pairs = (0..exponents.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    let sign = pairs.map(|(i, j)| exponents[j].cmp(&exponents[i]) as i32).product();
    exponents.sort_unstable();
    sign
}

/// The heights of the columns of a weight's diagram.
pub fn heights(weight: &[usize]) -> Vec<usize> {
    let width = weight.first().copied().unwrap_or(0);
    (0..width).map(|column| weight.iter().filter(|&&part| part > column).count()).collect()
}

/// The dimension of the irreducible module of GL(n), by the hook content formula.
pub fn dimension(weight: &[usize], n: usize) -> BigInt {
    let heights = heights(weight);
    let cells = || weight.iter().enumerate().flat_map(|(i, &part)| (0..part).map(move |j| (i, j)));
    let contents = cells().map(|(i, j)| BigInt::from(n + j - i));
    let hooks = cells().map(|(i, j)| BigInt::from(weight[i] - j + heights[j] - i - 1));
    contents.product::<BigInt>() / hooks.product::<BigInt>()
}
