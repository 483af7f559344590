//! Monomials as sorted lists of packed factors, and the term orders on them.

use super::{Index, Ring, Variable};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::ops::Deref;

const EXPONENT_BITS: u32 = 24;
const EXPONENT_MASK: u64 = (1 << EXPONENT_BITS) - 1;
/// The bits of a `Factor` that are left for its variable.
pub(super) const VARIABLE_BITS: u32 = 64 - EXPONENT_BITS;
/// The largest degree of a monomial. The product of two such still fits a `Factor`, so it is
/// enough to test a product after forming it.
pub const MAX_DEGREE: u64 = (1 << (EXPONENT_BITS - 1)) - 1;

/// A power of a variable in one word. Words compare by variable, then by exponent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Factor(u64);

impl Factor {
    pub fn new(variable: Variable, exponent: u32) -> Self {
        debug_assert!(exponent < 1 << EXPONENT_BITS);
        Self(variable.0 << EXPONENT_BITS | u64::from(exponent))
    }

    /// The image under an increasing map of axis and index.
    #[inline]
    pub fn mapped(self, ring: &Ring, image: impl Fn(usize, Index) -> Index) -> Self {
        Self::new(ring.moved(self.variable(), image), self.exponent())
    }

    /// The packed word.
    pub fn word(self) -> u64 {
        self.0
    }

    pub fn variable(self) -> Variable {
        Variable(self.0 >> EXPONENT_BITS)
    }

    pub fn exponent(self) -> u32 {
        (self.0 & EXPONENT_MASK) as u32
    }
}

/// Factors with positive exponents, largest variable first. The derived order is lex.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Monomial(SmallVec<[Factor; 7]>);

impl Deref for Monomial {
    type Target = [Factor];
    fn deref(&self) -> &[Factor] {
        &self.0
    }
}

/// The factors have to be those of a monomial.
impl From<&[Factor]> for Monomial {
    fn from(factors: &[Factor]) -> Self {
        Self(SmallVec::from_slice(factors))
    }
}

impl Monomial {
    /// The product of factors whose variables are distinct.
    pub fn new(factors: impl IntoIterator<Item = Factor>) -> Self {
        let mut factors: SmallVec<[Factor; 7]> = factors.into_iter().collect();
        factors.sort_unstable_by(|a, b| b.cmp(a));
        Self(factors)
    }

    pub fn degree(&self) -> u64 {
        self.iter().map(|factor| u64::from(factor.exponent())).sum()
    }

    /// The image under an increasing map of axis and index.
    pub fn mapped(&self, ring: &Ring, image: impl Fn(usize, Index) -> Index) -> Self {
        Self(self.iter().map(|factor| factor.mapped(ring, &image)).collect())
    }

    pub fn times(&self, other: &[Factor]) -> Self {
        self.merge(other, |a, b| a + b)
    }

    /// The largest index on any axis.
    pub fn top(&self, ring: &Ring) -> Index {
        let indices = self.iter().flat_map(|factor| ring.indices(factor.variable()));
        indices.map(|(_, index)| index).max().unwrap_or(0)
    }

    pub fn divides(&self, other: &[Factor]) -> bool {
        let covers = |own: &Factor, theirs: &Factor| own.variable() == theirs.variable() && own <= theirs;
        self.iter().all(|own| other.iter().any(|theirs| covers(own, theirs)))
    }

    pub fn lcm(&self, other: &[Factor]) -> Self {
        self.merge(other, u32::max)
    }

    /// The quotient by a monomial that divides this one.
    pub fn over(&self, divisor: &[Factor]) -> Self {
        self.merge(divisor, |a, b| a - b)
    }

    /// The monomial whose exponents `combine` makes of those of the two. It must leave an exponent
    /// alone when the other is 0.
    #[inline]
    fn merge(&self, other: &[Factor], combine: impl Fn(u32, u32) -> u32) -> Self {
        let (mut factors, mut rest) = (SmallVec::new(), other);
        for &factor in self.iter() {
            let mut exponent = factor.exponent();
            while let [next, others @ ..] = rest
                && next.variable() >= factor.variable()
            {
                if next.variable() == factor.variable() {
                    exponent = combine(exponent, next.exponent());
                } else {
                    factors.push(*next);
                }
                rest = others;
            }
            if exponent > 0 {
                factors.push(Factor::new(factor.variable(), exponent));
            }
        }
        rest.iter().for_each(|&factor| factors.push(factor));
        Self(factors)
    }
}

/// The term order within each block of variables.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Order {
    Lex,
    Deglex,
    Degrevlex,
}

impl Order {
    pub const ALL: [Self; 3] = [Self::Lex, Self::Deglex, Self::Degrevlex];

    pub fn name(self) -> &'static str {
        match self {
            Self::Lex => "lex",
            Self::Deglex => "deglex",
            Self::Degrevlex => "degrevlex",
        }
    }

    fn compare(self, ring: &Ring, a: &[Factor], b: &[Factor]) -> Ordering {
        let degree = |factors| ring.degree(factors);
        let reversed = |f: &Factor| (f.variable(), std::cmp::Reverse(f.exponent()));
        match self {
            Self::Lex => a.cmp(b),
            Self::Deglex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
            Self::Degrevlex => {
                degree(a).cmp(&degree(b)).then_with(|| a.iter().rev().map(reversed).cmp(b.iter().rev().map(reversed)))
            }
        }
    }
}

impl Ring {
    /// The term order: the eliminated block decides first.
    pub fn compare(&self, a: &[Factor], b: &[Factor]) -> Ordering {
        let order = self.declaration.order;
        if order == Order::Lex {
            return a.cmp(b);
        }
        let ((a_upper, a_lower), (b_upper, b_lower)) = (self.blocks(a), self.blocks(b));
        order.compare(self, a_upper, b_upper).then_with(|| order.compare(self, a_lower, b_lower))
    }

    /// The factors in eliminated variables, and the others.
    pub fn blocks<'a>(&self, factors: &'a [Factor]) -> (&'a [Factor], &'a [Factor]) {
        factors.split_at(factors.iter().take_while(|f| self.is_eliminated(f.variable())).count())
    }
}
