//! Polynomials in infinitely many variables, and the increasing maps that act on them.

mod field;
mod integer;
mod monomial;
mod polynomial;
mod ring;
mod shift;

pub use field::Field;
pub use integer::Integer;
pub use monomial::{Factor, MAX_DEGREE, Monomial, Order};
pub use polynomial::{Polynomial, Term};
pub use ring::{Class, Condition, Declaration, EntryError, Index, MAX_ARITY, Relation};
pub use ring::{Ring, RingError, Variable};
pub use shift::{Shift, Widths};
