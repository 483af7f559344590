//! A ring as a statement describes it: classes of indexed names, an order and a field.

use super::{Field, Index, Order};
use itertools::Itertools;
use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Above,
    AtLeast,
    Differs,
}

/// `left > right`, `left >= right` or `left != right`, for two letters of a class.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Condition {
    pub left: char,
    pub relation: Relation,
    pub right: char,
}

/// `y[i,j] i>j` has the name `y`, the slots `ij` and one condition.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Class {
    pub name: String,
    /// One letter from `a` to `z` for each index, at most `MAX_ARITY`.
    pub slots: String,
    pub conditions: Vec<Condition>,
    /// Sorted by letter.
    pub ranges: Vec<Range>,
    /// The degree of each variable, at least 1.
    pub weight: u32,
}

/// `r=0..2`: within its class the letter takes these values, lies on no axis and never moves.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Range {
    pub letter: char,
    pub low: Index,
    pub high: Index,
}

/// A ring as a statement describes it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Declaration {
    pub field: Field,
    pub order: Order,
    /// Disjoint, non-empty groups of letters, each sorted, that hold exactly the letters that some class uses
    /// without a range.
    pub axes: Vec<String>,
    /// Smallest first: the reverse of a problem file's list.
    pub classes: Vec<Class>,
    /// How many of the last classes are eliminated.
    pub eliminate: usize,
    /// Sorted names of families, each in at most one of the two lists.
    pub symmetric: Vec<String>,
    pub skew: Vec<String>,
}

/// Why a declaration describes no ring. Classes are given by their place in the declaration.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum RingError {
    /// The class has over `MAX_ARITY` indices, or too many or too large ones for so many classes.
    TooLarge { class: usize },
    /// A letter has no axis and no range, or a condition or a range names a letter that the class lacks.
    UnknownLetter { class: usize, letter: char },
    /// A condition, or being symmetric or skew, relates indices on different axes, or one on an
    /// axis with one in a range.
    AcrossAxes { class: usize },
    /// Two classes of one name differ in the number of indices or in their axes.
    Unlike { class: usize, other: usize },
    /// The variable with these indices, or its mirror image, is also in `other`, which may be
    /// the class itself.
    Overlap { class: usize, other: usize, indices: Vec<Index> },
    /// A class of a skew family has a variable with a repeated index.
    SkewDiagonal { class: usize },
    /// No indices meet the conditions.
    Empty { class: usize },
}

impl Relation {
    pub const ALL: [Self; 3] = [Self::Above, Self::AtLeast, Self::Differs];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Above => ">",
            Self::AtLeast => ">=",
            Self::Differs => "!=",
        }
    }

    pub(super) fn holds(self, left: Index, right: Index) -> bool {
        match self {
            Self::Above => left > right,
            Self::AtLeast => left >= right,
            Self::Differs => left != right,
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}{}", self.left, self.relation.symbol(), self.right)
    }
}

/// The class as a problem file writes it.
impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.name)?;
        if !self.slots.is_empty() {
            write!(f, "[{}]", self.slots.chars().join(","))?;
        }
        let ranges = self.ranges.iter().map(|Range { letter, low, high }| format!("{letter}={low}..{high}"));
        let demands = self.conditions.iter().map(Condition::to_string).chain(ranges).join(", ");
        if !demands.is_empty() {
            write!(f, " {demands}")?;
        }
        Ok(())
    }
}
