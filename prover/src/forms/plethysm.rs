//! Counts the highest weight vectors of each weight, among the polynomials on a space of forms.
//!
//! By Newton's identity, k·h_k is the sum of p_j·h_(k−j); and by Brauer's rule, p_j times a Schur
//! function is the sum of the Schur functions moved by j times each monomial.

use super::pace::{Pace, Paced};
use super::space::{Space, Weight};
use crate::error::Error;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The most highest weight vectors, of all degrees together.
const MAX_VECTORS: usize = 1_000_000;

/// The multiplicities of the weights of S^k(S^c), for one k.
pub type Plethysm = BTreeMap<Weight, usize>;

#[derive(Default, Serialize, Deserialize)]
pub struct Plethysms {
    /// The degrees that are done, from 0.
    levels: Vec<Plethysm>,
    /// Newton's sum for the next degree, over its first `terms` Schur functions.
    sum: FxHashMap<Weight, i64>,
    terms: usize,
}

impl Plethysms {
    /// The plethysm of each degree from 0 to `degree`.
    pub fn advance(&mut self, space: &Space, degree: usize, pace: &Pace) -> Paced<Vec<Plethysm>> {
        if self.levels.is_empty() {
            self.levels.push(Plethysm::from([(vec![0; space.rows], 1)]));
        }
        loop {
            let k = self.levels.len();
            if self.levels.iter().skip(1).flat_map(|level| level.values()).sum::<usize>() > MAX_VECTORS {
                let reason = format!("there are more than {MAX_VECTORS} highest weight vectors up to degree {}", k - 1);
                return Err(Error::Limit(reason).into());
            }
            if k > degree {
                return Ok(std::mem::take(&mut self.levels));
            }
            pace.watch.report(self.activity());
            self.complete_sum(space, pace)?;
            let present = self.sum.drain().filter(|&(_, total)| total != 0);
            self.levels.push(present.map(|(weight, total)| (weight, total as usize / k)).collect());
            self.terms = 0;
        }
    }

    fn complete_sum(&mut self, space: &Space, pace: &Pace) -> Paced<()> {
        let lower = self.levels.iter().rev().zip(1..);
        let terms = lower.flat_map(|(level, j)| level.iter().map(move |term| (j, term)));
        for (j, (weight, &copies)) in terms.skip(self.terms) {
            for monomial in &space.monomials {
                let moved = weight.iter().zip(monomial).map(|(w, e)| w + j * e).collect();
                if let Some((sign, weight)) = straighten(moved) {
                    *self.sum.entry(weight).or_default() += sign * copies as i64;
                }
            }
            self.terms += 1;
            pace.step_done()?;
        }
        Ok(())
    }

    pub fn activity(&self) -> String {
        format!("counting the weights of degree {}", self.levels.len().max(1))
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
