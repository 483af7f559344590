//! Turns bytes into statements and proofs.

pub mod cbor;
pub mod decode;
pub mod files;
