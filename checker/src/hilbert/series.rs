//! Hilbert series, and that of a polynomial ring modulo monomials.

use super::diagram::face_counts;
use crate::support::failure::{Failure, Result};
use crate::support::limits::Options;
use num_bigint::BigInt;

/// A variable, by its number, with a positive exponent.
#[derive(Clone, Copy)]
pub struct Power {
    pub variable: usize,
    pub exponent: u64,
}

/// Powers of distinct variables, in any order.
pub type Monomial = Vec<Power>;

/// A polynomial in z, over (1 − z)^dimension.
#[derive(Debug, PartialEq)]
pub struct Series {
    /// The coefficients of 1, z, z², ...; the last is not zero.
    pub numerator: Vec<BigInt>,
    pub dimension: usize,
}

impl Series {
    /// The series that begins with these values, if its numerator has no more coefficients.
    pub fn from_values(mut values: Vec<BigInt>, dimension: usize) -> Self {
        for _ in 0..dimension {
            multiply_by_one_minus_z(&mut values);
        }
        Self::new(values, dimension)
    }

    /// The series of a polynomial ring with this many variables, modulo the monomials.
    ///
    /// Polarising keeps the numerator, and adds one pole for each new variable. Modulo squarefree
    /// monomials, the monomials that survive are those whose variables form a *face*, a set that
    /// contains no generator, and a face of k variables adds z^k / (1 − z)^k to the series.
    pub fn of_quotient(variables: usize, monomials: &[Monomial], options: &Options) -> Result<Self> {
        let polarised = Polarised::new(monomials);
        let faces = face_counts(&polarised.generators, polarised.variables, options)?;

        // Horner's rule for the sum over k of faces[k] · z^k · (1 − z)^(largest face − k).
        let mut numerator = Vec::new();
        for (size, count) in faces.iter().enumerate() {
            numerator.push(BigInt::ZERO);
            multiply_by_one_minus_z(&mut numerator);
            numerator[size] += count;
        }

        // The codimension is the same before and after polarising. The zero ring has no face.
        let largest_face = faces.iter().skip(1).len();
        let codimension = polarised.variables.abs_diff(largest_face);
        let dimension = match variables.checked_sub(codimension) {
            Some(dimension) => dimension,
            None if faces.is_empty() => 0,
            None => return Err(Failure::Undecided("the monomials have more variables than the ring".to_owned())),
        };
        Ok(Self::new(numerator, dimension))
    }

    fn new(mut numerator: Vec<BigInt>, dimension: usize) -> Self {
        while numerator.last() == Some(&BigInt::ZERO) {
            numerator.pop();
        }
        Self { numerator, dimension }
    }
}

/// Multiplies a power series by 1 − z, as far as it is given.
fn multiply_by_one_minus_z(series: &mut [BigInt]) {
    let mut previous = BigInt::ZERO;
    for coefficient in series {
        let difference = &*coefficient - previous;
        previous = std::mem::replace(coefficient, difference);
    }
}

/// Squarefree monomials, made by writing each power x^e as a product x_1·…·x_e of new variables.
struct Polarised {
    /// The number of new variables. They are numbered from 0, in the order of the old ones.
    variables: usize,
    /// Each with its variables in decreasing order.
    generators: Vec<Vec<usize>>,
}

impl Polarised {
    fn new(monomials: &[Monomial]) -> Self {
        let last_variable = monomials.iter().flatten().map(|power| power.variable).max().unwrap_or(0);
        let mut largest_exponents: Vec<u64> = (0..=last_variable).map(|_| 0).collect();
        for power in monomials.iter().flatten() {
            largest_exponents[power.variable] = power.exponent.max(largest_exponents[power.variable]);
        }
        // For each new variable, the old one that it stands for.
        let mut origins = Vec::new();
        let mut first_copies = Vec::new();
        for (variable, &exponent) in largest_exponents.iter().enumerate() {
            first_copies.push(origins.len());
            origins.extend((0..exponent).map(|_| variable));
        }
        let polarise = |monomial: &Monomial| {
            let mut set = Vec::with_capacity(monomial.len());
            for power in monomial {
                let copies = first_copies[power.variable]..origins.len();
                set.extend(copies.zip(0..power.exponent).map(|(copy, _)| copy));
            }
            set.sort_unstable_by(|a, b| b.cmp(a));
            set
        };
        Self { variables: origins.len(), generators: monomials.iter().map(polarise).collect() }
    }
}
