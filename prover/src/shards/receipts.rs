//! Matches the shards of a folder against its head and against the checker's receipts.
//!
//! A receipt is what `equicert-check DIR --shard K/N --json` printed. It holds the hash of the shard
//! only if the shard and the head passed, and the shard's header holds the hash of that head.

use super::{Folder, count_batches};
use crate::certificate::{hex, sha256};
use crate::error::{Error, Result};
use crate::verified::HEAD;
use rayon::prelude::*;
use serde::de::IgnoredAny;
use sha2::{Digest, Sha256};
use std::collections::BTreeSet;
use std::fmt;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

/// The folder, inside a folder of shards, that holds `K.json` for each shard K.
pub const RECEIPTS: &str = "receipts";
/// No header of a shard is longer.
const HEADER_BYTES: u64 = 200;

/// What keeps a shard from counting.
pub enum Fault {
    Missing,
    /// Its pairs have left remainders, so the head needs another round.
    Refuting,
    HalfWritten,
    Foreign,
    Repeats(u64),
    Unchecked,
    Changed,
    /// The receipt gives this reason instead of a hash.
    Failed(String),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Missing => write!(f, "is missing"),
            Self::Refuting => write!(f, "has met remainders: the basis of the head is not complete yet"),
            Self::HalfWritten => write!(f, "is half-written"),
            Self::Foreign => write!(f, "is foreign: it does not belong to this {HEAD}"),
            Self::Repeats(other) => write!(f, "is repeated: it is a copy of shard {other}"),
            Self::Unchecked => write!(f, "is unchecked: it has no receipt"),
            Self::Changed => write!(f, "is not the file that was checked: its receipt has another hash"),
            Self::Failed(reason) => write!(f, "did not pass: {reason:?}; if it is damaged, remove it"),
        }
    }
}

impl Folder {
    /// For each shard in turn, its SHA-256 if a receipt vouches for it.
    pub fn survey(&self) -> Result<Vec<std::result::Result<String, Fault>>> {
        let shard = |shard| {
            let path = self.path.join(self.shard_name(shard));
            self.inspect(shard, &path).map_err(|cause| Error::io("read", &path, cause))
        };
        (1..=self.shards).into_par_iter().map(shard).collect()
    }

    fn inspect(&self, shard: u64, path: &Path) -> std::io::Result<std::result::Result<String, Fault>> {
        if !path.try_exists()? {
            return Ok(Err(if self.remainders(shard).is_some() { Fault::Refuting } else { Fault::Missing }));
        }
        let (header, mut start) = (self.shard_header(shard), Vec::new());
        File::open(path)?.take(HEADER_BYTES).read_to_end(&mut start)?;
        if !start.starts_with(&header) && !header.starts_with(&start) {
            return Ok(Err(self.number_in(&start).filter(|&k| k != shard).map_or(Fault::Foreign, Fault::Repeats)));
        }
        if count_batches(path, &header).is_none() {
            return Ok(Err(Fault::HalfWritten));
        }
        let receipt = self.receipt(shard);
        Ok(match (receipt["shard_sha256"].as_str(), receipt["reason"].as_str()) {
            (Some(checked), _) => Some(file_sha256(path)?).filter(|hash| hash == checked).ok_or(Fault::Changed),
            (None, Some(reason)) => Err(Fault::Failed(reason.to_owned())),
            (None, None) => Err(Fault::Unchecked),
        })
    }

    fn receipt(&self, shard: u64) -> serde_json::Value {
        let bytes = std::fs::read(self.path.join(RECEIPTS).join(format!("{shard}.json"))).unwrap_or_default();
        serde_json::from_slice(&bytes).unwrap_or_default()
    }

    pub(super) fn has_failed_its_check(&self, shard: u64) -> bool {
        self.receipt(shard)["verdict"] == "rejected"
    }

    /// The number in a header, if that belongs to this head.
    fn number_in(&self, start: &[u8]) -> Option<u64> {
        #[derive(serde::Deserialize)]
        struct Header {
            head: String,
            shard: u64,
        }
        let mut items = serde_cbor::Deserializer::from_slice(start).into_iter();
        let (_, _, _, header): (IgnoredAny, IgnoredAny, IgnoredAny, Header) = items.next()?.ok()?;
        (header.head == self.head_sha256).then_some(header.shard)
    }

    /// The files that are named like shards but are not among this set's.
    pub fn strays(&self) -> Result<BTreeSet<String>> {
        let entries = self.path.read_dir().map_err(|cause| Error::io("read", &self.path, cause))?;
        let names = entries.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned());
        let mut names: BTreeSet<_> =
            names.filter(|name| name.starts_with("shard") && name.ends_with(".cbor")).collect();
        for shard in 1..=self.shards {
            names.remove(&self.shard_name(shard));
        }
        Ok(names)
    }

    /// The hash of the set, from those of all its shards in turn.
    pub fn set_sha256(&self, hashes: &[String]) -> String {
        let shards = (1..).zip(hashes).map(|(shard, hash)| format!("{hash}  {}\n", self.shard_name(shard)));
        sha256(format!("{}  {HEAD}\n{}", self.head_sha256, shards.collect::<String>()).as_bytes())
    }
}

fn file_sha256(path: &Path) -> std::io::Result<String> {
    let (mut file, mut hash) = (BufReader::with_capacity(1 << 20, File::open(path)?), Sha256::new());
    while !file.fill_buf()?.is_empty() {
        hash.update(file.buffer());
        file.consume(file.buffer().len());
    }
    Ok(hex(&hash.finalize()))
}
