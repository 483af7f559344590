//! Evaluates the highest weight polynomial of a tableau without expanding it.
//!
//! Each letter stands for a copy of the form's tensor, and each column for a determinant. The
//! letters are contracted in turn. A state gives every column the set of rows used so far.

use super::family::Space;
use super::plethysm::heights;
use crate::support::failure::{Result, require};
use std::mem::replace;

/// For each letter, the columns in which it stands.
pub struct Tableau {
    pub letters: Vec<Vec<usize>>,
}

/// What an evaluation takes: products, and things held at once. Both saturate.
#[derive(Default)]
pub struct Cost {
    pub products: usize,
    pub size: usize,
}

/// One summand: the value of an earlier state times an entry of the tensor, with a sign.
#[derive(Clone, Copy)]
pub struct Term {
    pub state: usize,
    pub entry: usize,
    pub negative: bool,
}

/// The contraction of one letter. A new state has the sum of one list of terms for its value,
/// with the earlier states counted from one of the offsets.
pub struct Step {
    offsets: Vec<usize>,
    sums: Vec<Vec<Term>>,
}

/// The subsets of `size` rows out of `height`, as increasing bit masks.
fn subsets(height: usize, size: usize) -> Vec<usize> {
    (0..1 << height).filter(|set: &usize| set.count_ones() as usize == size).collect()
}

fn binomial(n: usize, k: usize) -> usize {
    (0..k).fold(1, |value, i| value * (n - i) / (i + 1))
}

impl Tableau {
    /// Requires that every letter stands in `degree` different columns, and that the letters
    /// fill the diagram exactly. Nothing else here may be called before this.
    pub fn admit(&self, weight: &[usize], degree: usize) -> Result<Cost> {
        let heights = heights(weight);
        let (mut filled, mut cost) = (vec![0; heights.len()], Cost::default());
        let (mut states, mut most) = (1, 1);
        for letter in &self.letters {
            let distinct = letter.len() == degree && letter.is_sorted_by(|a, b| a < b);
            require!(distinct, "a letter does not list {degree} columns in increasing order");
            let (mut offsets, mut sums, mut summands): (usize, usize, usize) = (states, 1, 1);
            for &column in letter {
                require!(filled.get(column) < heights.get(column), "a column is overfull");
                offsets /= binomial(heights[column], filled[column]);
                filled[column] += 1;
                sums = sums.saturating_mul(binomial(heights[column], filled[column]));
                summands = summands.saturating_mul(filled[column]);
            }
            states = offsets.saturating_mul(sums);
            most = most.max(states);
            let products = states.saturating_mul(summands).saturating_add(heights.len());
            cost.products = cost.products.saturating_add(products);
            cost.size = sums.saturating_mul(summands).saturating_add(cost.size).saturating_add(offsets);
        }
        require!(filled == heights, "a column is not full");
        Ok(Cost { size: cost.size.saturating_add(most), ..cost })
    }

    /// A state's number is the sum, over the columns, of the column's stride times the place of
    /// its set among the subsets of that size.
    pub fn plan(&self, weight: &[usize], space: &Space) -> Vec<Step> {
        let heights = heights(weight);
        let (mut filled, mut strides) = (vec![0; heights.len()], vec![0; heights.len()]);
        let step = |letter: &Vec<usize>| {
            let mut sums = vec![vec![Term { state: 0, entry: 0, negative: false }]];
            for &column in letter {
                let stride = replace(&mut strides[column], sums.len());
                filled[column] += 1;
                sums = extend(&sums, heights[column], filled[column], stride, space);
            }
            sums.iter_mut().flatten().for_each(|term| term.entry = space.places[&term.entry]);
            let mut offsets = vec![0];
            for column in (0..heights.len()).filter(|column| !letter.contains(column)) {
                let sets = binomial(heights[column], filled[column]);
                if sets > 1 {
                    let stride = replace(&mut strides[column], sums.len() * offsets.len());
                    let shifted = |set| offsets.iter().map(move |offset| offset + set * stride);
                    offsets = (0..sets).flat_map(shifted).collect();
                }
            }
            Step { offsets, sums }
        };
        self.letters.iter().map(step).collect()
    }
}

/// Takes one more column into the sums: for each set of `size` rows, the new letter may have any
/// row of the set. It makes an inversion with each larger row. Entries are codes until the end.
fn extend(sums: &[Vec<Term>], height: usize, size: usize, stride: usize, space: &Space) -> Vec<Vec<Term>> {
    let (smaller, mut extended) = (subsets(height, size - 1), Vec::new());
    for set in subsets(height, size) {
        for sum in sums {
            let mut terms = Vec::with_capacity(size * sum.len());
            for row in (0..height).filter(|row| set >> row & 1 == 1) {
                let before = smaller.partition_point(|&other| other < set - (1 << row));
                let odd = (set >> (row + 1)).count_ones() % 2 == 1;
                terms.extend(sum.iter().map(|term| Term {
                    state: term.state + before * stride,
                    entry: term.entry + space.codes[row],
                    negative: term.negative != odd,
                }));
            }
            extended.push(terms);
        }
    }
    extended
}

/// Follows a plan in any ring. `sum` adds up terms, given the values of the states they refer to.
pub fn contract<R>(plan: &[Step], one: R, sum: impl Fn(&[R], &[Term]) -> Result<R>) -> Result<R> {
    let mut states = vec![one];
    for Step { offsets, sums } in plan {
        let mut next = Vec::with_capacity(offsets.len() * sums.len());
        for &offset in offsets {
            for terms in sums {
                next.push(sum(&states[offset..], terms)?);
            }
        }
        states = next;
    }
    Ok(states.swap_remove(0))
}
