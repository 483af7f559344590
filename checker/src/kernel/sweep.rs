//! Walks through the orbit representatives of two basis elements (Lemma 3.4 of the paper).
//!
//! Each level of the walk gives the next position of an axis to an index of the first element, of
//! the second, or of both. An index that is not placed yet counts as 0. If the leading monomials
//! are coprime, or have a strict chain, with these zeros, they do however the walk goes on.

use super::combination::{Shifted, lookup};
use super::pairs::{Criterion, Pair, Share, show_pair};
use super::polynomial::{Factor, Monomial, exponent};
use super::shift::{Shift, interleavings};
use crate::search::Search;
use crate::support::failure::{Result, rejected};

/// Verifies that `replayed` lists exactly the representatives that the share has to replay.
/// Returns the number of representatives whose leading monomials are not coprime.
pub fn sweep(criterion: &Criterion, share: Share, elements: [usize; 2], replayed: &[Pair]) -> Result<usize> {
    let pair = elements.map(|b| (b, Shift(vec![Vec::new(); criterion.context.ring.axes.len()])));
    let (search, turn) = (Search::default(), (elements[0] + elements[1]) as u64);
    let mut walk = Walk { criterion, search, share, turn, replayed, pair, leads: Default::default(), link: None };
    let overlapping = walk.descend(0, 0)?;
    criterion.context.work.spend(walk.search.effort)?;
    match walk.replayed {
        [] => Ok(overlapping),
        [[f, h], ..] => Err(rejected!("{}: its replay is not due", show_pair(f, h))),
    }
}

struct Walk<'a> {
    criterion: &'a Criterion<'a>,
    search: Search,
    share: Share,
    /// Counts the representatives that need steps, to deal them out to the shards.
    turn: u64,
    /// The replayed pairs that the walk has not met yet.
    replayed: &'a [Pair],
    /// The indices placed so far, and the leading monomials under them.
    pair: [Shifted; 2],
    leads: [Monomial; 2],
    /// The shifted leading monomial that made the last chain. It often makes the next one too.
    link: Option<Monomial>,
}

impl Walk<'_> {
    fn descend(&mut self, axis: usize, position: u16) -> Result<usize> {
        let (ring, basis) = (self.criterion.context.ring, self.criterion.basis);
        for ((b, shift), lead) in self.pair.iter().zip(&mut self.leads) {
            shift.apply(ring, basis[*b].lead(), lead);
        }
        let [f, h] = &self.leads;
        self.criterion.context.work.tick(&mut self.search.effort, 1 + f.len() * h.len())?;
        let mut shared = f.iter().filter(|factor| exponent(h, factor.0) > 0).peekable();
        if shared.peek().is_none() {
            return Ok(0);
        }
        // Once a shared variable is placed in full, every way to go on gives an overlapping pair.
        let overlaps = shared.any(|factor| ring.indices(factor.0).all(|(_, index)| index > 0));
        let (alike, mut axes) = (self.pair[0] == self.pair[1], axis..ring.axes.len());
        if overlaps && !alike && self.share == Share::Unchained && self.has_strict_chain()? {
            return Ok(axes.map(|axis| interleavings(self.unplaced(axis))).product());
        }
        let Some(next) = axes.find(|&axis| self.unplaced(axis) != [0, 0]) else {
            return if alike { Ok(0) } else { self.demand_replay().map(|()| 1) };
        };
        let (position, unplaced) = (if next == axis { position + 1 } else { 1 }, self.unplaced(next));
        let mut overlapping = 0;
        for sides in [&[0][..], &[1], &[0, 1]] {
            // Pairs are unordered: where two copies of one element first part, the first leads.
            if sides.iter().all(|&side| unplaced[side] > 0) && !(alike && sides == [1]) {
                sides.iter().for_each(|&side| self.pair[side].1.0[next].push(position));
                overlapping += self.descend(next, position)?;
                sides.iter().for_each(|&side| _ = self.pair[side].1.0[next].pop());
            }
        }
        Ok(overlapping)
    }

    /// How many indices each element has yet to place on an axis.
    fn unplaced(&self, axis: usize) -> [usize; 2] {
        let left = |(b, shift): &Shifted| usize::from(self.criterion.basis[*b].widths()[axis]) - shift.0[axis].len();
        [left(&self.pair[0]), left(&self.pair[1])]
    }

    fn has_strict_chain(&mut self) -> Result<bool> {
        let [f, h] = &self.leads;
        if self.link.as_ref().is_some_and(|k| is_strict_chain(f, h, k)) {
            return Ok(true);
        }
        let Some(proposal) = self.search.find(self.criterion, f, h)? else { return Ok(false) };
        let (element, k) = (lookup(self.criterion.basis, proposal)?, self.link.get_or_insert_default());
        proposal.1.apply(self.criterion.context.ring, element.lead(), k);
        Ok(is_strict_chain(f, h, k))
    }

    fn demand_replay(&mut self) -> Result<()> {
        self.turn += 1;
        if matches!(self.share, Share::Shard(k, n) if (self.turn - 1) % n + 1 != k) {
            return Ok(());
        }
        let [f, h] = &self.pair;
        match self.replayed.split_off_first() {
            Some([first, second]) if **first == *f && **second == *h => Ok(()),
            _ => Err(rejected!("{}: its replay is missing or out of place", show_pair(f, h))),
        }
    }
}

/// The strict chain rule for leading monomials f and h: k divides their lcm, and its lcm with
/// either is a proper divisor. Induction on the degree of the lcm settles those two pairs.
fn is_strict_chain(f: &[Factor], h: &[Factor], k: &[Factor]) -> bool {
    let exceeds = |a: &[Factor], b: &[Factor], c: &[Factor]| {
        a.iter().any(|&(v, _)| exponent(a, v) > exponent(b, v).max(exponent(c, v)))
    };
    !exceeds(k, f, h) && exceeds(f, h, k) && exceeds(h, f, k)
}
