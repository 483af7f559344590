//! Counts the sets of variables that contain no generator of a squarefree monomial ideal.
//!
//! The ideal is split on its largest variable, again and again, and equal residual ideals are
//! stored once: a binary decision diagram.

use crate::failure::Result;
use crate::limits::{Limit, Options};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

/// The number of a residual ideal.
type Ideal = usize;
const ZERO: Ideal = 0;
const UNIT: Ideal = 1;

/// A variable, and the ideals that remain when it is set to 0 and to 1.
type Split = (usize, Ideal, Ideal);

struct Diagram<'a> {
    options: &'a Options,
    splits: Vec<Split>,
    numbers: FxHashMap<Split, Ideal>,
    sums: FxHashMap<(Ideal, Ideal), Ideal>,
}

/// For each size, the number of such sets. Each generator lists its variables in ascending order.
pub fn face_counts(generators: Vec<Vec<usize>>, variables: usize, options: &Options) -> Result<Vec<BigInt>> {
    let (numbers, sums) = Default::default();
    let mut diagram = Diagram { options, splits: vec![(0, ZERO, ZERO), (0, UNIT, UNIT)], numbers, sums };
    let mut generators: Vec<&[usize]> = generators.iter().map(Vec::as_slice).collect();
    generators.sort_unstable_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
    // One integer holds the counts of all sizes, as digits of this many bits.
    let bits = variables + 1;
    let mut counts = FxHashMap::from_iter([(diagram.generate(&generators, 0)?, BigInt::from(1))]);
    for variable in (0..variables).rev() {
        for (ideal, count) in std::mem::take(&mut counts).into_iter().filter(|c| c.0 != UNIT) {
            let (without, with) = diagram.split(ideal, variable);
            *counts.entry(with).or_default() += &count << bits;
            *counts.entry(without).or_default() += count;
        }
    }
    let digits = std::iter::successors(counts.remove(&ZERO), |rest| Some(rest >> bits));
    Ok(digits.take_while(|rest| rest.bits() > 0).map(|rest| rest % (BigInt::from(1) << bits)).collect())
}

impl Diagram<'_> {
    fn split(&self, ideal: Ideal, variable: usize) -> (Ideal, Ideal) {
        let (top, without, with) = self.splits[ideal];
        if top == variable { (without, with) } else { (ideal, ideal) }
    }

    fn join(&mut self, split: Split) -> Result<Ideal> {
        self.options.allow(Limit::Expansion, self.splits.len().max(self.sums.len()) as u64 / 16)?;
        if split.1 == split.2 {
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
            let with = self.sum(ideal, quotients)?;
            ideal = self.join((variable, ideal, with))?;
        }
        Ok(ideal)
    }

    fn sum(&mut self, a: Ideal, b: Ideal) -> Result<Ideal> {
        let (a, b) = (a.min(b), a.max(b));
        match (a, self.sums.get(&(a, b))) {
            (UNIT, _) => return Ok(UNIT),
            _ if a == ZERO || a == b => return Ok(b),
            (_, Some(&known)) => return Ok(known),
            _ => {}
        }
        let variable = self.splits[a].0.max(self.splits[b].0);
        let (first, second) = (self.split(a, variable), self.split(b, variable));
        let split = (variable, self.sum(first.0, second.0)?, self.sum(first.1, second.1)?);
        let sum = self.join(split)?;
        self.sums.insert((a, b), sum);
        Ok(sum)
    }
}
