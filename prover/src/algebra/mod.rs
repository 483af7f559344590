//! Polynomials in infinitely many variables, and the increasing maps that act on them.

mod declaration;
mod field;
mod integer;
mod monomial;
mod polynomial;
mod ring;
mod shift;

pub use declaration::{Class, Condition, Declaration, Range, Relation, RingError};
pub use field::Field;
pub use integer::Integer;
pub use monomial::{Factor, MAX_DEGREE, Monomial, Order};
pub use polynomial::{Polynomial, Term};
pub use ring::{EntryError, Index, MAX_ARITY, Ring, Variable};
pub use shift::{Shift, Widths};
