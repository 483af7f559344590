//! The prover behind the `equicert` command.
#![allow(dead_code, unused_imports)]

mod algebra;
mod error;
mod files;
mod orbits;
mod problem;
mod statement;
mod watch;
