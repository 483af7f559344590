//! Tests of the checker from outside, in one binary. They owe nothing to the prover: `support`
//! builds certificates in the most naive way, and the tests spoil them.
#![cfg(test)]

mod arithmetic;
mod budgets;
mod command_line;
mod encoding;
mod false_proofs;
mod hilbert;
mod limits;
mod printing;
mod properties;
mod rings;
mod shards;
mod support;
