//! The criterion without chains: every representative that overlaps is replayed, in one of N shards.
//!
//! Only a folder that was made with `--all-pairs` rests on this file.

use super::block::Block;
use super::cover::overlapping_boxes;
use super::pair::{Digit, Pair, Word};
use super::replay::Replayed;
use super::{Criterion, Share, Tally};
use crate::support::failure::{Result, rejected};
use crate::support::limits::Meter;
use std::collections::BTreeSet;

/// Roughly what a word takes, for the limit on memory.
const BYTES_OF_A_WORD: usize = 128;

impl Criterion<'_> {
    /// Verifies that the replays are exactly the overlapping representatives of the share, in order.
    pub fn every_pair(&self, share: Share, replayed: &Replayed) -> Result<Tally> {
        let mut listed = replayed.pairs.iter();
        for h in &self.outlines {
            let blocks: Vec<Block> = self.outlines[h.number..].iter().map(|f| Block { f, h }).collect();
            for due in self.context.threads.map(&blocks, |&block| self.due(block, share))?.iter().flatten() {
                if listed.next() != Some(due) {
                    return Err(rejected!("{due}: its replay is missing or out of place"));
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
        if block.f.number == block.h.number {
            // An element meets itself in each pair twice, and once under the same shift.
            words.retain(|word| word.0.iter().flatten().find(|&&digit| digit != Digit::Both) == Some(&Digit::OnlyH));
        }
        let turns = block.f.number.saturating_add(block.h.number)..;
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
