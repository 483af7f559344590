//! Counts the representatives whose leading monomials overlap. No theorem rests on the count.
//!
//! It is all points less the coprime ones, and those are counted by inclusion and exclusion over the
//! sets of overlaps. The limit on pairs keeps every count below 2^62, so sums may wrap on the way.

use crate::kernel::pairs::{Block, Criterion, Overlap, PointBox};
use crate::support::failure::Result;
use crate::support::limits::Meter;

pub fn count_overlapping(criterion: &Criterion) -> Result<u64> {
    let counts = criterion.context.threads.map(&criterion.outlines, |f| {
        let mut meter = criterion.context.meter();
        criterion.blocks_of(f).try_fold(0, |sum: u64, block| Ok(sum.wrapping_add(in_block(block, &mut meter)?)))
    })?;
    Ok(counts.into_iter().fold(0, u64::wrapping_add))
}

fn in_block(block: Block, meter: &mut Meter) -> Result<u64> {
    meter.count(block.fixed.lead.len() * block.moving.lead.len())?;
    let overlaps: Vec<Overlap> = block.overlaps().collect();
    if overlaps.is_empty() {
        return Ok(0);
    }
    let all = PointBox::all(block);
    let points = volume(block, &all).wrapping_sub(coprime(block, all, &overlaps, meter)?);
    // An element meets itself in each pair twice, and once under the same shift.
    Ok(if block.fixed.number == block.moving.number { points / 2 } else { points })
}

/// The number of points of the box at which none of the overlaps holds.
fn coprime(block: Block, mut points: PointBox, overlaps: &[Overlap], meter: &mut Meter) -> Result<u64> {
    meter.count_factors([overlaps.len(), 8 * points.places.len()])?;
    for &overlap in overlaps {
        let Some(fewer) = points.avoiding(block, overlap) else { return Ok(0) };
        points = fewer;
    }
    let Some(points) = points.tightened(block) else { return Ok(0) };
    let open: Vec<Overlap> = overlaps.iter().copied().filter(|&overlap| points.may_overlap(block, overlap)).collect();
    // Take away the points at which each overlap is the last that holds.
    let mut count = volume(block, &points);
    for (number, &overlap) in open.iter().enumerate() {
        let mut holds = points.clone();
        holds.impose(block, overlap);
        count = count.wrapping_sub(coprime(block, holds, &open[number + 1..], meter)?);
    }
    Ok(count)
}

/// The number of points of a box.
fn volume(block: Block, points: &PointBox) -> u64 {
    let mut product: u64 = 1;
    for (axis, places) in block.fixed.places.iter().enumerate() {
        // For each place, in how many ways the slots so far can lie with the last of them there.
        let mut ways = [0_u64; 64];
        let ways = &mut ways[..places.highest().map_or(0, |place| place.number()) + 1];
        ways[0] = 1;
        for (_, allowed) in block.moving.slots.iter().zip(&points.places).filter(|(slot, _)| slot.axis == axis) {
            let mut below: u64 = 0;
            for (place, here) in ways.iter_mut().enumerate() {
                let up_to_here = below.wrapping_add(*here);
                let reachable = if place % 2 == 0 { up_to_here } else { below };
                *here = reachable * (allowed.0 >> place & 1);
                below = up_to_here;
            }
        }
        product = product.wrapping_mul(ways.iter().copied().fold(0, u64::wrapping_add));
    }
    product
}
