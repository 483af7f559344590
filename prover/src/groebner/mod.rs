//! The equivariant Buchberger algorithm, with a record of every step.

mod basis;
mod combination;
mod completion;
mod divisors;
mod grading;
mod pair;
mod reduce;
mod reducers;
mod sums;
mod sweep;
mod weights;

pub use basis::{Basis, Element};
pub use combination::{Combination, Derivation, FactId, Lemma, Renumbering, Shifted, Step};
pub use completion::{Bounds, Completed, Completion, Derived, State};
pub use pair::Pair;
pub use reduce::{Reducer, Reduction};
pub use sweep::{Rules, sweep};

#[cfg(test)]
mod tests;
