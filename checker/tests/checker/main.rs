//! Tests of the checker from outside, in one binary. They do not link the prover: `support`
//! builds certificates in the most naive way, and the tests spoil them. Only the certificates in
//! `fixtures` were written by `equicert prove`, each from the problem file beside it.
#![cfg(test)]
#![allow(clippy::arithmetic_side_effects, reason = "a test that overflows fails, as it should")]

mod arithmetic;
mod command_line;
mod encoding;
mod false_proofs;
mod forms;
mod forms_degree;
mod hilbert;
mod layout;
mod limits;
mod printing;
mod properties;
mod ranges;
mod rings;
mod rounds;
mod shards;
mod support;
mod tables;
