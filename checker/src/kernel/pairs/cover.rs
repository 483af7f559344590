//! Shows that every representative is coprime, has a chain, or has been replayed.
//!
//! A guide proposes a part of a box and a reason for it. The reason is tested on that part, and the
//! rest of the box stays open. So no guide can make a false theorem pass. One that overlooks a chain can
//! make the check ask for a replay that the format does not, and so refuse a true theorem.

use super::block::Block;
use super::boxes::PointBox;
use super::chain::{Chain, Rule};
use super::outline::Outline;
use super::pair::{Pair, Word};
use super::replay::Replayed;
use super::{Criterion, Share, Tally};
use crate::support::failure::{Failure, Result, rejected, require};
use crate::support::limits::Meter;
use rustc_hash::FxHashSet;

/// Whatever looks for reasons. Nothing that it says is believed.
pub trait Guide {
    fn propose(&mut self, block: Block, open: &PointBox, meter: &mut Meter) -> Result<Proposal<'_>>;
}

pub struct Proposal<'a> {
    pub part: &'a PointBox,
    pub reason: Reason<'a>,
}

pub enum Reason<'a> {
    Chain(&'a Chain),
    /// The part is a single point, and that pair has been replayed.
    Replay,
}

impl Criterion<'_> {
    /// Settles the pairs of the elements in the share with all earlier elements and with themselves.
    /// The replays have to be exactly those that the guide finds no chain for.
    pub fn cover<G: Guide>(
        &self,
        rule: Rule,
        share: Share,
        replayed: &Replayed,
        new_guide: impl Fn() -> G + Sync,
    ) -> Result<Tally> {
        let at_hand: FxHashSet<&Pair> = replayed.pairs.iter().collect();
        require!(at_hand.len() == replayed.pairs.len(), "a pair is replayed twice");
        let elements: Vec<&Outline> = self.outlines.iter().filter(|f| share.has_turn(f.number)).collect();
        let needed = self.context.threads.map(&elements, |f| {
            let meter = self.context.meter();
            let mut cover = Cover { criterion: self, rule, at_hand: &at_hand, needed: Vec::new(), meter };
            let mut guide = new_guide();
            self.blocks_of(f).try_for_each(|block| cover.block(block, &mut guide))?;
            Ok(cover.needed)
        })?;
        let needed: FxHashSet<&Pair> = needed.into_iter().flatten().collect();
        match replayed.pairs.iter().find(|pair| !needed.contains(pair)) {
            Some(pair) => Err(rejected!("{pair}: its replay is not due")),
            None => Ok(replayed.tally()),
        }
    }
}

/// Boxes that hold every point of the block at which the leading monomials are not coprime.
///
/// At such a point there is a first overlap that holds, and the box of that overlap has the point.
pub(super) fn overlapping_boxes(block: Block, meter: &mut Meter) -> Result<Vec<PointBox>> {
    meter.count(block.fixed.lead.len().saturating_mul(block.moving.lead.len()).saturating_add(1))?;
    let overlaps: Vec<_> = block.overlaps().collect();
    let mut boxes = Vec::new();
    for (number, &overlap) in overlaps.iter().enumerate() {
        meter.count(number)?;
        let mut holds = PointBox::all(block);
        holds.impose(block, overlap);
        let is_first = overlaps[..number].iter().try_fold(holds, |points, &earlier| points.avoiding(block, earlier));
        boxes.extend(is_first.and_then(|points| points.tightened(block)));
    }
    Ok(boxes)
}

struct Cover<'a> {
    criterion: &'a Criterion<'a>,
    rule: Rule,
    /// The pairs that have been replayed, and those of them that were needed.
    at_hand: &'a FxHashSet<&'a Pair>,
    needed: Vec<&'a Pair>,
    meter: Meter<'a>,
}

impl Cover<'_> {
    fn block(&mut self, block: Block, guide: &mut impl Guide) -> Result<()> {
        let mut open = overlapping_boxes(block, &mut self.meter)?;
        while let Some(mut points) = open.pop() {
            self.meter.count_factors([block.fixed.lead.len(), block.moving.lead.len()])?;
            let Proposal { part, reason } = guide.propose(block, &points, &mut self.meter)?;
            points.split_off_all_but(block, part, |rest| open.push(rest));
            match reason {
                Reason::Chain(chain) if chain.holds(self.rule, &self.criterion.outlines, block, &points) => {}
                Reason::Chain(_) => return Err(misguided()),
                Reason::Replay => self.demand_replay(block, &points)?,
            }
        }
        Ok(())
    }

    fn demand_replay(&mut self, block: Block, points: &PointBox) -> Result<()> {
        let point = points.point().ok_or_else(misguided)?;
        let pair = Word::new(block, &point).pair(block);
        // The S-polynomial of a polynomial with itself is 0.
        if pair.first != pair.second {
            let replayed = self.at_hand.get(&pair).ok_or_else(|| rejected!("{pair}: its replay is missing"))?;
            self.needed.push(replayed);
        }
        Ok(())
    }
}

/// A wrong proposal says nothing about the certificate.
fn misguided() -> Failure {
    Failure::Undecided("the checker's search proposed a reason that does not hold".to_owned())
}
