//! The criterion without chains: every representative that overlaps is replayed, in one of N shards.
//!
//! Only a folder that was made with `--all-pairs` rests on this file.

use super::block::Block;
use super::cover::overlapping_boxes;
use super::pair::{Digit, Pair, Word};
use super::replay::Replayed;
use super::{Criterion, Share, Tally};
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::Meter;
use std::collections::BTreeSet;

/// Roughly what a word takes, for the limit on memory.
const BYTES_OF_A_WORD: usize = 128;

impl Criterion<'_> {
    /// Verifies that the replays are exactly the overlapping representatives of the share, in order.
    pub fn every_pair(&self, share: Share, replayed: &Replayed) -> Result<Tally> {
        let mut listed = replayed.pairs.iter();
        for moving in &self.outlines {
            let blocks: Vec<Block> =
                self.outlines[moving.number..].iter().map(|fixed| Block { fixed, moving }).collect();
            // Each thread holds the pairs of one block at a time.
            for some in blocks.chunks(self.context.options.threads.max(1)) {
                for due in self.context.threads.map(some, |&block| self.due(block, share))?.iter().flatten() {
                    require!(listed.next() == Some(due), "{due}: its replay is missing or out of place");
                }
            }
        }
        match listed.next() {
            Some(pair) => Err(rejected!("{pair}: its replay is not due")),
            None => Ok(replayed.tally()),
        }
    }

    /// The representatives are dealt out in turn, beginning with another shard in each block.
    fn due(&self, block: Block, share: Share) -> Result<Vec<Pair>> {
        let mut words = self.overlapping_words(block, &mut self.context.meter())?;
        if block.fixed.number == block.moving.number {
            // An element meets itself in each pair twice, and once under the same shift. The moving copy
            // is to be the first of the pair, so it has to take the first position that they do not share.
            words.retain(|word| {
                word.0.iter().flatten().find(|&&digit| digit != Digit::Both) == Some(&Digit::OnlyMoving)
            });
        }
        let turns = block.fixed.number.saturating_add(block.moving.number)..;
        let dealt = words.iter().zip(turns).filter(|&(_, turn)| share.has_turn(turn));
        Ok(dealt.map(|(word, _)| word.pair(block)).collect())
    }

    /// Splits the boxes of the overlaps down to their points.
    fn overlapping_words(&self, block: Block, meter: &mut Meter) -> Result<BTreeSet<Word>> {
        let mut words = BTreeSet::new();
        let mut open = overlapping_boxes(block, meter)?;
        while let Some(mut points) = open.pop() {
            meter.count(points.places.len().saturating_add(1))?;
            // In a tight box, the lowest places of all slots are a point.
            let lowest: Vec<_> = points.places.iter().filter_map(|places| places.lowest()).collect();
            let mut point = points.clone();
            point.places = lowest.iter().map(|place| place.only()).collect();
            points.split_off_all_but(block, &point, |rest| open.push(rest));
            words.insert(Word::new(block, &lowest));
            self.context.options.allow_bytes(words.len().saturating_mul(BYTES_OF_A_WORD))?;
        }
        Ok(words)
    }
}
