//! Shifts: the increasing maps, one for each axis, that move a polynomial to larger indices.

use super::{Factor, Index, Monomial, Ring};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use std::fmt;

/// The largest index on each axis, 0 where none occurs.
pub type Widths = SmallVec<[Index; 4]>;

/// For each axis the images of 1, 2, ..., l, where l is the width of the polynomial shifted.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Shift(pub SmallVec<[SmallVec<[Index; 12]>; 1]>);

impl Shift {
    pub fn identity(widths: &[Index]) -> Self {
        Self(widths.iter().map(|&width| (1..=width).collect()).collect())
    }

    #[inline]
    pub fn image(&self, axis: usize, index: Index) -> Index {
        self.0[axis][usize::from(index) - 1]
    }

    /// The largest image on each axis.
    pub fn widths(&self) -> Widths {
        self.0.iter().map(|images| images.last().copied().unwrap_or(0)).collect()
    }

    /// The largest image on any axis.
    pub fn top(&self) -> Index {
        self.0.iter().filter_map(|images| images.last().copied()).max().unwrap_or(0)
    }

    #[inline]
    pub fn factor(&self, ring: &Ring, factor: Factor) -> Factor {
        factor.mapped(ring, |axis, index| self.image(axis, index))
    }

    pub fn monomial(&self, ring: &Ring, monomial: &Monomial) -> Monomial {
        monomial.mapped(ring, |axis, index| self.image(axis, index))
    }
}

/// `(1,3,4)`, or `(1,2; 2,3)` with two axes.
impl fmt::Display for Shift {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "({})", self.0.iter().map(|images| images.iter().join(",")).join("; "))
    }
}
