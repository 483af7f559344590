//! Puts what was verified into words and into JSON.

pub mod ideal;
mod notation;
pub mod theorem;
