//! Reads the shards of a folder, and makes sure that they are all there and belong to its head.

use super::cbor::{Envelope, Version};
use super::files::{HEAD, Stream, file_names};
use super::proof::{Shards, part};
use super::steps::Steps;
use crate::kernel::ideal::Part;
use crate::kernel::pairs::{Criterion, PairsWithTable, Replayed};
use crate::support::failure::{Result, require};
use std::path::Path;

/// Every batch of a shard without chains holds this many replays, and the last one at most as many.
const BATCH: usize = 1024;
/// No header of a shard is longer.
const HEADER_BYTES: usize = 200;

pub struct Folder<'a> {
    pub path: &'a Path,
    pub head_sha256: &'a str,
    pub shards: Shards,
}

impl Folder<'_> {
    pub fn name(&self, shard: u64) -> String {
        format!("shard-{shard:06}-of-{:06}.cbor", self.shards.count)
    }

    /// Every shard is there, and no other file is named like one.
    pub fn check_names(&self) -> Result<()> {
        let mut names = file_names(self.path)?;
        for shard in 1..=self.shards.count {
            require!(names.remove(&self.name(shard)), "{} is missing", self.name(shard));
        }
        for name in names {
            require!(!(name.starts_with("shard") && name.ends_with(".cbor")), "{name:?} is not a shard of this set");
        }
        Ok(())
    }

    /// Hands the replays of a shard to the kernel. Returns the pairs that it has settled, and the
    /// SHA-256 of the file.
    pub fn replay(&self, criterion: &Criterion, shard: u64) -> Result<(Replayed, String)> {
        let path = self.path.join(self.name(shard));
        let mut stream = Stream::open(&path, criterion.context.options)?;
        self.read_header(&mut stream, shard)?;
        let replay = if self.shards.are_chained { replay_tables } else { replay_batches };
        Ok((replay(criterion, &mut stream)?, stream.sha256()))
    }

    fn read_header(&self, stream: &mut Stream, shard: u64) -> Result<()> {
        let expected = if self.shards.are_chained { Version::Two } else { Version::One };
        stream.read(HEADER_BYTES, |r| {
            let Envelope { version, kind } = r.envelope()?;
            require!(kind == "shard" && version == expected, "the file is not a shard of this kind of folder");
            require!(r.map(2)?.key("head")?.text()? == self.head_sha256, "it belongs to another {HEAD}");
            let number: u64 = r.key("shard")?.number()?;
            require!(number == shard, "it is a copy of shard {number}");
            Ok(())
        })
    }
}

fn replay_batches(criterion: &Criterion, stream: &mut Stream) -> Result<Replayed> {
    let context = criterion.context;
    let mut replayed = Replayed::default();
    let mut was_full = true;
    while let Some(bytes) = stream.frame()? {
        let batch = part(&bytes, context.ring, context.options, Steps::replay)?;
        require!(was_full && batch.len() <= BATCH, "a batch has the wrong size");
        was_full = batch.len() == BATCH;
        replayed.append(criterion.replay_steps(&batch)?);
    }
    Ok(replayed)
}

fn replay_tables(criterion: &Criterion, stream: &mut Stream) -> Result<Replayed> {
    let context = criterion.context;
    let mut parts: Vec<Part<PairsWithTable>> = Vec::new();
    let held = context.memory();
    while let Some(bytes) = stream.frame()? {
        held.spend(bytes.len().max(size_of::<Vec<u8>>()))?;
        parts.push(Box::new(move || part(&bytes, context.ring, context.options, Steps::replays)));
    }
    criterion.replay_tables(&parts)
}
