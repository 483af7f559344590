//! Puts what was verified into words and into JSON.

pub mod ideal;
pub mod theorem;
