//! A folder with explicit steps for every overlapping pair, in shards that can be made apart.

mod assemble;
mod receipts;

pub use receipts::{Fault, RECEIPTS};

use crate::certificate::{self, Certificate, Pairs, Replay, Shards, sha256};
use crate::error::{Error, Result};
use crate::files::{self, Draft};
use crate::groebner::{Basis, Pair, overlapping_pairs};
use crate::statement::Statement;
use crate::verified::HEAD;
use assemble::Assembler;
use rayon::prelude::*;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// The number of replays in a batch, which the format fixes.
const BATCH: usize = 1024;
/// Unless told otherwise, a shard has at most this many pairs. That bounds the memory of both
/// programs, and the work that a killed run has to repeat.
const PAIRS_IN_A_SHARD: u64 = 100_000;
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

    /// Refuses a call that names another number of shards than the head.
    pub fn require_shards(&self, count: u64) -> Result<()> {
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

    /// Writes a shard, unless it is there in full. Says whether it was lacking.
    pub fn complete(&self, basis: &Basis, shard: u64) -> Result<bool> {
        let path = self.path.join(self.shard_name(shard));
        let (header, pairs) = (self.shard_header(shard), self.pairs(basis, shard)?);
        if count_batches(&path, &header) == Some(pairs.len().div_ceil(BATCH)) {
            return Ok(false);
        }
        Draft::remove_abandoned(&path);
        let (mut draft, assembler) = (Draft::new(&path)?, Assembler::new(basis));
        draft.append(&header)?;
        let replay = |pair: &Pair| Ok(Replay { pair: pair.sides(basis), combination: assembler.steps(pair)? });
        let encode = |batch: &[Pair]| {
            Ok(certificate::encode_batch(basis.ring, &batch.iter().map(replay).collect::<Result<Vec<_>>>()?))
        };
        let window = 4 * BATCH * rayon::current_num_threads();
        for (number, batches) in pairs.chunks(window).enumerate() {
            basis.engine.watch.report(format!(
                "shard {shard} of {}, pairs left {}",
                self.shards,
                pairs.len() - number * window
            ));
            let batches: Vec<Vec<u8>> = batches.par_chunks(BATCH).with_max_len(1).map(encode).collect::<Result<_>>()?;
            batches.iter().try_for_each(|batch| draft.append(batch))?;
        }
        draft.finish().map(|()| true)
    }

    /// The overlapping pairs are dealt out in turn, starting at another shard for each two elements.
    fn pairs(&self, basis: &Basis, shard: u64) -> Result<Vec<Pair>> {
        let dealt = basis.blocks().into_par_iter().with_max_len(1).map(|block| {
            let pairs = overlapping_pairs(basis, block)?.into_iter().zip((block[0].0 + block[1].0) as u64..);
            Ok(pairs.filter(|(_, turn)| turn % self.shards + 1 == shard).map(|(pair, _)| pair).collect::<Vec<_>>())
        });
        Ok(dealt.collect::<Result<Vec<_>>>()?.concat())
    }
}

/// The number of shards for a basis when the user names none.
pub fn default_shards(basis: &Basis) -> Result<u64> {
    let counts = basis.blocks().into_par_iter().map(|block| Ok(overlapping_pairs(basis, block)?.len() as u64));
    Ok(counts.sum::<Result<u64>>()?.div_ceil(PAIRS_IN_A_SHARD).clamp(1, MAX_SHARDS))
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
