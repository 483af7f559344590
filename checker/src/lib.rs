//! Checks certificates written by `equicert`.
#![allow(dead_code)]

mod cbor;
mod failure;
mod limits;
mod parallel;
mod prime;

pub use failure::Failure;
pub use limits::Options;
