//! Shards with explicit steps for every overlapping pair.

use super::assemble::Assembler;
use super::{Folder, MAX_SHARDS, count_batches};
use crate::certificate::{self, Replay};
use crate::error::Result;
use crate::files::Draft;
use crate::groebner::{Basis, Pair, overlapping_pairs};
use rayon::prelude::*;

/// The number of replays in a batch, which the format fixes.
const BATCH: usize = 1024;
/// Unless told otherwise, a shard has at most this many pairs. That bounds the memory of both
/// programs, and the work that a killed run has to repeat.
const PAIRS_IN_A_SHARD: u64 = 100_000;

impl Folder {
    /// Writes a shard, unless it is there in full. Says whether it was lacking.
    pub fn write_all_pairs(&self, basis: &Basis, shard: u64) -> Result<bool> {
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
