//! Buchberger's criterion: every orbit representative of a pair of basis elements is discharged.

use super::combination::{Combination, Context, Shifted, Span, lookup};
use super::polynomial::{Polynomial, Term, cofactor, multiply, size};
use super::shift::{Shift, interleavings};
use super::sweep::sweep;
use crate::print::theorem::join;
use crate::search::Trie;
use crate::support::failure::{Result, require};
use crate::support::limits::{Budget, Limit};
use crate::support::parallel;
use std::sync::Arc;

pub type Pair = [Arc<Shifted>; 2];
pub type Replay = (Pair, Combination);

#[derive(Default)]
pub struct Tally {
    pub overlapping: usize,
    pub replayed: usize,
    pub steps: usize,
}

/// The pairs for which a list of replays is answerable.
#[derive(Clone, Copy, PartialEq)]
pub enum Share {
    /// All that are not coprime and have no strict chain.
    Unchained,
    /// Of all that are not coprime, those of shard K of N.
    Shard(u64, u64),
}

pub struct Criterion<'a> {
    pub context: &'a Context<'a>,
    pub basis: &'a [Polynomial],
    /// For the search, which is not trusted.
    pub trie: Trie,
}

/// Every two elements, and each element with itself.
fn blocks(elements: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..elements).flat_map(move |f| (f..elements).map(move |h| [f, h]))
}

impl<'a> Criterion<'a> {
    /// Refuses a basis that has too many orbit representatives.
    pub fn new(context: &'a Context, basis: &'a [Polynomial]) -> Result<Self> {
        context.options.allow(Limit::Expansion, basis.len().saturating_pow(2) as u64 / 8)?;
        let pairs = Budget::new(context.options, Limit::Pairs);
        for [f, h] in blocks(basis.len()) {
            let widths = basis[f].widths().iter().zip(basis[h].widths());
            pairs.spend(widths.map(|(&a, &b)| interleavings([a.into(), b.into()])).fold(1, usize::saturating_mul))?;
        }
        Ok(Self { context, basis, trie: Trie::new(context.ring, basis) })
    }

    /// Verifies all replays, which come in batches, and then that they are those of the share.
    pub fn discharge(&self, share: Share, batches: impl Iterator<Item = Result<Vec<Replay>>>) -> Result<Tally> {
        let (threads, mut replayed, mut steps) = (self.context.options.threads, Vec::new(), 0);
        for batch in batches {
            let batch = batch?;
            parallel::map(threads, &Vec::from_iter(batch.chunks(1 + batch.len() / threads.max(1) / 8)), |replays| {
                let mut span = self.context.span(self.basis);
                replays.iter().try_for_each(|(pair, steps)| {
                    self.replay(&mut span, pair, steps).map_err(|e| e.at(show_pair(&pair[0], &pair[1])))
                })
            })?;
            steps += batch.iter().map(|replay| replay.1.steps.len()).sum::<usize>();
            replayed.extend(batch.into_iter().map(|replay| replay.0));
        }
        let block = |pair: &Pair| [pair[0].0, pair[1].0];
        let each_has_a_block = replayed.iter().map(block).all(|[f, h]| f <= h);
        require!(each_has_a_block && replayed.is_sorted_by_key(block), "the replays are out of order");

        let sweep_block = |&elements: &[usize; 2]| {
            let start = replayed.partition_point(|pair| block(pair) < elements);
            let end = replayed.partition_point(|pair| block(pair) <= elements);
            sweep(self, share, elements, &replayed[start..end])
        };
        // A long basis has millions of blocks, so only some are held at a time.
        let (mut blocks, mut overlapping) = (blocks(self.basis.len()).peekable(), 0);
        while blocks.peek().is_some() {
            let some = Vec::from_iter(blocks.by_ref().take(10_000));
            overlapping += parallel::map(threads, &some, sweep_block)?.iter().sum::<usize>();
        }
        Ok(Tally { overlapping, replayed: replayed.len(), steps })
    }

    /// Verifies steps for S(f, h) = lc(h)·(L / lm f)·f − lc(f)·(L / lm h)·h that stay below L.
    fn replay<'s>(&self, span: &mut Span<'s>, pair: &Pair, steps: &'s Combination) -> Result<()> {
        let (ring, held) = (self.context.ring, Budget::new(self.context.options, Limit::Expansion));
        let elements = [lookup(self.basis, &pair[0])?, lookup(self.basis, &pair[1])?];
        let leads = [0, 1].map(|side| pair[side].1.image(ring, elements[side].lead()));
        let mut s_polynomial: Vec<Term> = Vec::new();
        for (side, other, sign) in [(0, 1, 1), (1, 0, -1)] {
            let factor = sign * elements[other].leading_coefficient();
            let multiplier = cofactor(&leads[side], &leads[other]);
            held.spend(elements[side].terms().len() * size(&factor, &multiplier))?;
            for (coefficient, monomial) in elements[side].terms() {
                let mut product = pair[side].1.image(ring, monomial);
                multiply(&mut product, &multiplier);
                s_polynomial.push((&factor * coefficient, product));
            }
        }
        // No element is zero, and the first term of either side is a multiple of L.
        let lcm = &s_polynomial[0].1;
        span.verify(&s_polynomial, &[], steps, Some(lcm))
    }
}

/// Names a pair in a message, counting elements from 1 as the printed theorem does.
pub fn show_pair(f: &Shifted, h: &Shifted) -> String {
    let images = |shift: &Shift| join(shift.0.iter().map(|axis| join(axis, ",")), "; ");
    let [f, h] = [f, h].map(|(place, shift)| format!("b{} under ({})", *place as u128 + 1, images(shift)));
    format!("the pair {f} and {h}").replace(" under ()", "")
}
