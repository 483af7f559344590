//! An element in the form from which its rows are made fastest.

use crate::algebra::{Factor, Integer, Polynomial};
use rustc_hash::FxHashMap;

/// A polynomial in terms of its distinct factors, of which there are few. Only those have to be shifted.
pub struct Pattern {
    pub factors: Vec<Factor>,
    /// Term after term, the number of each of its factors.
    occurrences: Vec<u32>,
    /// Where those of each term begin, and where the last end.
    starts: Vec<u32>,
    /// The coefficients, if all of them are that short.
    pub short_coefficients: Option<Vec<i32>>,
}

impl Pattern {
    pub fn new(polynomial: &Polynomial) -> Self {
        let (mut factors, mut occurrences, mut starts) = (Vec::new(), Vec::new(), vec![0]);
        let mut numbers = FxHashMap::default();
        for term in &polynomial.terms {
            for &factor in term.monomial.iter() {
                occurrences.push(*numbers.entry(factor).or_insert_with(|| {
                    factors.push(factor);
                    factors.len() as u32 - 1
                }));
            }
            starts.push(occurrences.len() as u32);
        }
        occurrences.shrink_to_fit();
        let short = |n: &Integer| if let Integer::Small(n) = n { i32::try_from(*n).ok() } else { None };
        let short_coefficients = polynomial.terms.iter().map(|term| short(&term.coefficient)).collect();
        Self { factors, occurrences, starts, short_coefficients }
    }

    /// The numbers of the factors of a term.
    #[inline]
    pub fn term(&self, term: usize) -> &[u32] {
        &self.occurrences[self.starts[term] as usize..self.starts[term + 1] as usize]
    }
}
