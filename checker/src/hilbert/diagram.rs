//! Counts the sets of variables that contain no generator of a squarefree monomial ideal.
//!
//! The ideal is split on its largest variable, again and again, and equal residual ideals are
//! counted once. Their minimal generators share one zero-suppressed decision diagram.

use crate::support::failure::Result;
use crate::support::limits::{Limit, Options};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

/// The number of a residual ideal.
type Ideal = usize;
const ZERO: Ideal = 0;
const UNIT: Ideal = 1;

/// The largest variable, the minimal generators without it, and those with it, divided by it.
type Split = (usize, Ideal, Ideal);

struct Diagram<'a> {
    options: &'a Options,
    splits: Vec<Split>,
    numbers: FxHashMap<Split, Ideal>,
    merged: FxHashMap<(Ideal, Ideal, bool), Ideal>,
}

/// For each size, the number of such sets. Each generator lists its variables in ascending order.
pub fn face_counts(generators: Vec<Vec<usize>>, variables: usize, options: &Options) -> Result<Vec<BigInt>> {
    let (numbers, merged) = Default::default();
    let mut diagram = Diagram { options, splits: vec![(0, ZERO, ZERO), (0, UNIT, ZERO)], numbers, merged };
    let mut generators: Vec<&[usize]> = generators.iter().map(Vec::as_slice).collect();
    generators.sort_unstable_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
    // One integer holds the counts of all sizes, as digits of this many bits.
    let bits = variables + 1;
    let mut counts = FxHashMap::from_iter([(diagram.generate(&generators, 0)?, BigInt::from(1))]);
    for variable in (0..variables).rev() {
        diagram.merged.clear();
        for (ideal, count) in std::mem::take(&mut counts).into_iter().filter(|c| c.0 != UNIT) {
            let (without, with) = diagram.split(ideal, variable);
            *counts.entry(diagram.merge(without, with, true)?).or_default() += &count << bits;
            *counts.entry(without).or_default() += count;
        }
    }
    let digits = std::iter::successors(counts.remove(&ZERO), |rest| Some(rest >> bits));
    Ok(digits.take_while(|rest| rest.bits() > 0).map(|rest| rest % (BigInt::from(1) << bits)).collect())
}

impl Diagram<'_> {
    fn split(&self, ideal: Ideal, variable: usize) -> (Ideal, Ideal) {
        let (top, without, with) = self.splits[ideal];
        if top == variable { (without, with) } else { (ideal, ZERO) }
    }

    fn join(&mut self, split: Split) -> Result<Ideal> {
        self.options.allow(Limit::Expansion, self.splits.len().max(self.merged.len()) as u64 / 16)?;
        if split.2 == ZERO {
            return Ok(split.1);
        }
        Ok(*self.numbers.entry(split).or_insert_with(|| {
            self.splits.push(split);
            self.splits.len() - 1
        }))
    }

    /// The ideal of sorted generators, without the `skip` largest variables that they all share.
    fn generate(&mut self, generators: &[&[usize]], skip: usize) -> Result<Ideal> {
        let top = |generator: &&[usize]| generator.iter().rev().nth(skip).copied();
        let mut ideal = ZERO;
        for group in generators.chunk_by(|a, b| top(a) == top(b)) {
            let Some(variable) = top(&group[0]) else { return Ok(UNIT) };
            let quotients = self.generate(group, skip + 1)?;
            let with = self.merge(quotients, ideal, false)?;
            ideal = self.join((variable, ideal, with))?;
        }
        Ok(ideal)
    }

    /// The minimal generators of a + b if `both`, and otherwise those of a that are not in b.
    fn merge(&mut self, a: Ideal, b: Ideal, both: bool) -> Result<Ideal> {
        if a == ZERO || b == UNIT || a == b {
            return Ok(if both { b } else { ZERO });
        } else if a == UNIT || b == ZERO {
            return Ok(a);
        } else if !both && self.splits[b].0 > self.splits[a].0 {
            return self.merge(a, self.splits[b].1, false);
        } else if let Some(&known) = self.merged.get(&(a, b, both)) {
            return Ok(known);
        }
        let variable = self.splits[a].0.max(self.splits[b].0);
        let (first, second) = (self.split(a, variable), self.split(b, variable));
        let (without, with) = (self.merge(first.0, second.0, both)?, self.merge(first.1, second.1, both)?);
        let with = self.merge(with, if both { without } else { second.0 }, false)?;
        let merged = self.join((variable, without, with))?;
        self.merged.insert((a, b, both), merged);
        Ok(merged)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_counts_are_those_of_brute_force() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..100 {
            let masks = Vec::from_iter((0..round % 12).map(|_| rng.usize(..256) & rng.usize(..256)));
            let faces = (0..256_usize).filter(|set| masks.iter().all(|mask| mask & set != *mask));
            let mut sizes = Vec::from_iter(faces.map(usize::count_ones));
            sizes.sort_unstable();
            let expected = Vec::from_iter(sizes.chunk_by(|a, b| a == b).map(|run| BigInt::from(run.len())));
            let generators = masks.iter().map(|mask| (0..8).filter(|i| mask >> i & 1 == 1).collect()).collect();
            assert_eq!(face_counts(generators, 8, &Options::default()), Ok(expected), "{masks:?}");
        }
    }

    /// One generator of 160 variables takes a node for each, and sixteen nodes count as one.
    #[test]
    fn the_nodes_count_as_expansion() {
        for (limit, fits) in [("expansion=10", true), ("expansion=9", false)] {
            let mut options = Options::default();
            options.set_limit(limit).unwrap();
            assert_eq!(face_counts(vec![(0..160).collect()], 160, &options).is_ok(), fits);
        }
    }
}
