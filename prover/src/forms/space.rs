//! The monomials of the forms of one degree, and the diagrams of weights.

use crate::error::{Error, Result};
use itertools::Itertools;

/// The most monomials of the form's degree or less.
const MAX_MONOMIALS: f64 = 1e6;
/// The most boxes in a diagram.
const MAX_BOXES: usize = 10_000;
/// The most rows in a diagram. A set of rows is a bit mask, and all of them are listed.
const MAX_ROWS: usize = 22;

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
}

/// The heights of the columns of a diagram.
pub fn column_heights(weight: &[usize]) -> Vec<u8> {
    (0..weight[0]).map(|column| weight.partition_point(|&part| part > column) as u8).collect()
}
