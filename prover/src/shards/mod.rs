//! A folder whose pairs are in shards that can be made apart: `chained` for the usual proof, and
//! `all_pairs` for one with explicit steps for every overlapping pair.

mod all_pairs;
mod assemble;
mod chained;
mod make;
mod receipts;

pub use make::{Maker, Portion, Request};
pub use receipts::{Fault, RECEIPTS};

use crate::certificate::{self, Certificate, Pairs, Shards, sha256};
use crate::error::{Error, Result};
use crate::files;
use crate::statement::Statement;
use crate::verified::HEAD;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// The most shards that their six-digit names keep in order.
pub const MAX_SHARDS: u64 = 999_999;

pub struct Folder {
    pub path: PathBuf,
    pub head: Certificate,
    pub head_sha256: String,
    pub shards: u64,
    pub is_chained: bool,
}

impl Folder {
    /// The folder, if it has a head. That must be well formed, and about this statement if one is given.
    pub fn open(path: &Path, statement: Option<&Statement>, options: &equicert_check::Options) -> Result<Option<Self>> {
        let file = path.join(HEAD);
        if !file.exists() {
            return Ok(None);
        }
        let bytes = files::read(&file)?;
        let unusable = |why: &dyn std::fmt::Display| {
            Error::io("use", &file, format!("{why}; choose another folder, or empty this one"))
        };
        // A sound head leaves the checker undecided, for want of the shards.
        match equicert_check::check(&bytes, options) {
            Err(equicert_check::Failure::Part) | Ok(_) => {}
            Err(failure) if failure.exit_code() == 3 => return Err(failure.into()),
            Err(failure) => return Err(unusable(&failure)),
        }
        let head = certificate::decode(&bytes)?;
        let Pairs::InShards(shards) = head.proof.pairs else {
            return Err(unusable(&"it names no shards"));
        };
        if statement.is_some_and(|s| certificate::statement_bytes(s) != certificate::statement_bytes(&head.statement)) {
            return Err(unusable(&"it is about another statement"));
        }
        Ok(Some(Self {
            path: path.to_owned(),
            head,
            head_sha256: sha256(&bytes),
            shards: shards.count,
            is_chained: shards.are_chained,
        }))
    }

    /// Writes the head, which is the certificate without its replays.
    pub fn create(path: &Path, mut head: Certificate, shards: Shards) -> Result<Self> {
        head.proof.pairs = Pairs::InShards(shards);
        let bytes = certificate::encode(&head);
        files::write(&path.join(HEAD), &bytes)?;
        Ok(Self {
            path: path.to_owned(),
            head,
            head_sha256: sha256(&bytes),
            shards: shards.count,
            is_chained: shards.are_chained,
        })
    }

    /// Refuses a call that names another kind or number of shards than the head.
    pub fn require_shards(&self, Shards { count, are_chained }: Shards) -> Result<()> {
        if are_chained != self.is_chained {
            let kind = if self.is_chained { "the usual proof" } else { "all pairs" };
            return Err(Error::io("use", &self.path, format!("its shards are for {kind}; choose another folder")));
        }
        if count != self.shards {
            return Err(Error::io("use", &self.path, format!("it is split into {} shards, not {count}", self.shards)));
        }
        Ok(())
    }

    pub fn shard_name(&self, shard: u64) -> String {
        format!("shard-{shard:06}-of-{:06}.cbor", self.shards)
    }

    pub fn shard_header(&self, shard: u64) -> Vec<u8> {
        certificate::encode_shard_header(&self.head_sha256, shard, self.is_chained)
    }
}

/// The number of batches in a file that has this header and ends with a whole batch.
fn count_batches(path: &Path, header: &[u8]) -> Option<usize> {
    let mut file = std::fs::File::open(path).ok()?;
    let (size, mut start) = (file.metadata().ok()?.len(), vec![0; header.len()]);
    file.read_exact(&mut start).ok().filter(|()| start == header)?;
    let (mut position, mut batches) = (header.len() as u64, 0);
    while position < size {
        let length: u32 = serde_cbor::Deserializer::from_reader(&mut file).into_iter().next()?.ok()?;
        position = file.seek(SeekFrom::Current(length.into())).ok()?;
        batches += 1;
    }
    (position == size).then_some(batches)
}
