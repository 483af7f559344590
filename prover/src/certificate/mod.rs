//! The certificate for an ideal, as `docs/format.md` describes it.

mod decode;
mod encode;
mod parts;
mod spell_out;

pub use decode::{decode, kind};
pub use encode::{encode, encode_batch, encode_shard_header, opening, statement_bytes};
pub use parts::{Part, encode_rounds, encode_tables};

use crate::algebra::{Polynomial, Shift};
use crate::groebner::{Combination, FactId, Lemma};
use crate::statement::Statement;
use sha2::{Digest, Sha256};

/// The version of the format that the prover writes.
pub const VERSION: u8 = 2;

pub struct Certificate {
    pub version: u8,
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
    pub lemmas: Lemmas,
    /// The elements from the generators and the lemmas.
    pub elements: Vec<Combination>,
    /// The generators from the basis.
    pub generators: Vec<Combination>,
}

pub enum Lemmas {
    /// Version 1.
    Stated(Vec<Lemma>),
    Rounds(Vec<Part>),
}

pub enum Pairs {
    /// Version 1: the replays of the pairs that the coprime and strict chain rules leave.
    Steps(Vec<Replay>),
    /// The tables of those that the coprime and ordered chain rules leave.
    Tables(Vec<Part>),
    InShards(Shards),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Shards {
    pub count: u64,
    /// Whether they hold such tables, or else steps for all overlapping pairs.
    pub are_chained: bool,
}

/// Steps for the S-polynomial of two shifted elements.
#[derive(Clone)]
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
