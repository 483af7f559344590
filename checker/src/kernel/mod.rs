//! The trusted core: the mathematics on which a theorem about an ideal rests.
//!
//! Start with `ideal::verify`, which lists the obligations of `docs/soundness.md` in order.

pub mod combination;
pub mod generators;
pub mod ideal;
mod packed;
pub mod pairs;
pub mod polynomial;
pub mod ring;
pub mod shards;
pub mod shift;
mod sweep;
