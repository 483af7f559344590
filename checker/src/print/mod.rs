//! Puts what was verified into words and into JSON.

mod conclusions;
pub mod ideal;
pub mod members_alone;
mod notation;
pub mod setting;
pub mod theorem;
