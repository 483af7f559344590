//! Highest weights of GL(n), and their diagrams.

use num_bigint::BigInt;
use std::fmt;

/// A partition: positive numbers that do not increase. They are the lengths of its diagram's rows.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Weight {
    pub parts: Vec<usize>,
}

impl Weight {
    /// The length of a row, which is 0 below the diagram.
    pub fn part(&self, row: usize) -> usize {
        self.parts.get(row).copied().unwrap_or(0)
    }

    pub fn column_heights(&self) -> Vec<usize> {
        let height = |column| self.parts.iter().filter(|&&part| part > column).count();
        (0..self.part(0)).map(height).collect()
    }

    /// The dimension of the irreducible module of GL(n), by the hook content formula.
    pub fn dimension(&self, n: usize) -> BigInt {
        let heights = self.column_heights();
        let mut contents = BigInt::from(1);
        let mut hooks = BigInt::from(1);
        for (row, &length) in self.parts.iter().enumerate() {
            for (column, &height) in heights.iter().enumerate().take(length) {
                contents *= BigInt::from(n) + column - row;
                hooks *= BigInt::from(length) - column + height - row - 1;
            }
        }
        contents / hooks
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?}", self.parts)
    }
}
