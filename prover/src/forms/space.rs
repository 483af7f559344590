//! The monomials of the forms of one degree, and the weights of the polynomials on them.

use crate::error::{Error, Result};
use crate::watch::Watch;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The most monomials of the form's degree or less.
const MAX_MONOMIALS: f64 = 1e6;
/// The most boxes in a diagram.
const MAX_BOXES: usize = 10_000;
/// The most rows in a diagram. A set of rows is a bit mask, and all of them are listed.
const MAX_ROWS: usize = 22;
/// The most highest weight vectors, of all degrees together.
const MAX_VECTORS: i64 = 1_000_000;

/// A partition, padded with zeros to the rows of the space.
pub type Weight = Vec<usize>;

/// The forms in as many variables as a tableau can have rows.
pub struct Space {
    pub rows: usize,
    pub degree: usize,
    /// The exponents of the monomials, in decreasing lexicographic order.
    pub monomials: Vec<Vec<usize>>,
    /// `multiples[k][m * rows + i]` is the place of variable i times monomial m of degree k.
    pub multiples: Vec<Vec<u32>>,
}

impl Space {
    pub fn new(variables: usize, degree: usize, equation_degree: usize) -> Result<Self> {
        let rows = variables.min(equation_degree);
        let count: f64 = (1..=rows).map(|i| (degree + i) as f64 / i as f64).product();
        let too_large = |what: String| Err(Error::Limit(format!("the problem needs {what}")));
        if degree.saturating_mul(equation_degree) > MAX_BOXES {
            return too_large(format!("diagrams of more than {MAX_BOXES} boxes"));
        } else if rows > MAX_ROWS {
            return too_large(format!("diagrams of more than {MAX_ROWS} rows"));
        } else if count > MAX_MONOMIALS {
            return too_large(format!("more than {MAX_MONOMIALS} monomials"));
        }
        let (mut monomials, mut multiples) = (vec![vec![0; rows]], Vec::new());
        for _ in 0..degree {
            let raise = |(monomial, row): (&Vec<usize>, usize)| {
                let mut raised = monomial.clone();
                raised[row] += 1;
                raised
            };
            let raised = monomials.iter().cartesian_product(0..rows).map(raise).collect_vec();
            monomials = raised.iter().cloned().sorted().rev().dedup().collect();
            let place = |m: &Vec<usize>| monomials.partition_point(|other| other > m) as u32;
            multiples.push(raised.iter().map(place).collect());
        }
        Ok(Self { rows, degree, monomials, multiples })
    }

    /// For each degree from 0 to `degree`, the multiplicities of the weights of S^k(S^c).
    ///
    /// By Newton's identity, k·h_k is the sum of p_j·h_(k−j); and by Brauer's rule, p_j times a
    /// Schur function is the sum of the Schur functions moved by j times each monomial.
    pub fn plethysms(&self, degree: usize, watch: &Watch) -> Result<Vec<BTreeMap<Weight, usize>>> {
        let mut all = vec![BTreeMap::from([(vec![0; self.rows], 1)])];
        let mut vectors = 0;
        for k in 1..=degree {
            let mut sum = FxHashMap::<Weight, i64>::default();
            for j in 1..=k {
                for (weight, &copies) in &all[k - j] {
                    watch.check()?;
                    for monomial in &self.monomials {
                        let moved = weight.iter().zip(monomial).map(|(w, e)| w + j * e).collect();
                        if let Some((sign, weight)) = straighten(moved) {
                            *sum.entry(weight).or_default() += sign * copies as i64;
                        }
                    }
                }
            }
            vectors += sum.values().sum::<i64>() / k as i64;
            if vectors > MAX_VECTORS {
                return Err(Error::Limit(format!(
                    "there are more than {MAX_VECTORS} highest weight vectors up to degree {k}"
                )));
            }
            let present = sum.into_iter().filter(|&(_, total)| total != 0);
            all.push(present.map(|(weight, total)| (weight, total as usize / k)).collect());
        }
        Ok(all)
    }
}

/// The partition and sign of a Schur function, by the rule s(.., a, b, ..) = −s(.., b−1, a+1, ..).
fn straighten(mut parts: Vec<usize>) -> Option<(i64, Weight)> {
    let mut sign = 1;
    while let Some(i) = parts.windows(2).position(|pair| pair[0] < pair[1]) {
        if parts[i] + 1 == parts[i + 1] {
            return None;
        }
        (parts[i], parts[i + 1], sign) = (parts[i + 1] - 1, parts[i] + 1, -sign);
    }
    Some((sign, parts))
}

/// The heights of the columns of a diagram.
pub fn column_heights(weight: &[usize]) -> Vec<u8> {
    (0..weight[0]).map(|column| weight.partition_point(|&part| part > column) as u8).collect()
}
