//! The certificate for an ideal, as `docs/format.md` describes it.

mod decode;
mod encode;

pub use decode::{decode, kind};
pub use encode::{encode, encode_batch, encode_shard_header, statement_bytes};

use crate::algebra::{Polynomial, Shift};
use crate::groebner::{Combination, Derivation, FactId, Lemma};
use crate::statement::Statement;
use sha2::{Digest, Sha256};

pub struct Certificate {
    pub title: String,
    pub statement: Statement,
    pub proof: Proof,
}

pub struct Proof {
    /// The statement's basis, if it has one.
    pub basis: Vec<Polynomial>,
    pub ideal: Equality,
    pub pairs: Pairs,
    pub members: Vec<Combination>,
    /// For each non-member its remainder, and the steps that leave it.
    pub non_members: Vec<Lemma>,
    pub generated_by: Option<Equality>,
}

/// Shows that generators and elements of the basis generate one ideal.
pub struct Equality {
    /// The elements from the generators.
    pub elements: Derivation,
    /// The generators from the basis.
    pub generators: Vec<Combination>,
}

pub enum Pairs {
    /// The replays of the pairs that the coprime and strict chain rules leave.
    Here(Vec<Replay>),
    /// This many shards hold replays of all overlapping pairs.
    InShards(u64),
}

/// Steps for the S-polynomial of two shifted elements.
pub struct Replay {
    pub pair: [(FactId, Shift); 2],
    pub combination: Combination,
}

pub fn sha256(bytes: &[u8]) -> String {
    hex(&Sha256::digest(bytes))
}

pub fn hex(digest: &[u8]) -> String {
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}
