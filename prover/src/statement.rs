//! What a problem claims about an ideal, apart from how it was written down.

use crate::algebra::{Index, Polynomial, Ring};

/// The maps of the indices under which the generators are closed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Symmetry {
    Inc,
    Sym,
}

impl Symmetry {
    pub const ALL: [Self; 2] = [Self::Inc, Self::Sym];

    pub fn name(self) -> &'static str {
        match self {
            Self::Inc => "inc",
            Self::Sym => "sym",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Generator {
    Polynomial(Polynomial),
    /// All minors of this size, at least 1, of a family with two indices.
    Minors {
        size: Index,
        name: String,
    },
}

/// Over Q each polynomial is the user's, multiplied by the least common denominator of its
/// coefficients. A ring without indices has the symmetry `Inc`.
#[derive(Debug, Clone)]
pub struct Statement {
    pub ring: Ring,
    pub symmetry: Symmetry,
    pub generators: Vec<Generator>,
    /// The ideal is saturated by these and their orbits. None of them is the zero polynomial.
    pub nonzero: Vec<Polynomial>,
    /// A basis to audit. It holds no zero polynomial.
    pub basis: Option<Vec<Polynomial>>,
    /// These are free of eliminated variables.
    pub generated_by: Option<Vec<Generator>>,
    pub members: Vec<Polynomial>,
    pub non_members: Vec<Polynomial>,
}
