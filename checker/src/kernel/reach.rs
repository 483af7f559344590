//! Bounds the indices that a derivation needs.
//!
//! The *reach* of a polynomial is a number for each axis, at least its width, such that it lies in the
//! ideal of those images of the generators whose indices are within these numbers. Multipliers do not
//! count: their variables with larger indices can be set to 0.

use super::algebra::{Polynomial, Shifted};
use super::generators::Symmetry;

/// The reach of a polynomial on one axis, beside its width there.
#[derive(Clone, Copy)]
pub struct Span {
    pub width: u64,
    pub reach: u64,
}

/// A span for each axis.
pub type Reach = Vec<Span>;

/// The reach of each fact.
pub struct Reaches {
    symmetry: Symmetry,
    facts: Vec<Reach>,
}

fn own_reach(p: &Polynomial) -> Reach {
    p.widths().iter().map(|&width| Span { width: width.into(), reach: width.into() }).collect()
}

impl Reaches {
    /// The facts so far are the closed list of the generators under this symmetry.
    pub fn new(symmetry: Symmetry, generators: &[Polynomial]) -> Self {
        Self { symmetry, facts: generators.iter().map(own_reach).collect() }
    }

    /// Adds lemmas that are combinations of multiples of these shifted facts.
    pub fn add<'a>(&mut self, lemmas: &[Polynomial], rows: impl Iterator<Item = &'a Shifted>) {
        let needed = self.needed(rows);
        self.facts.extend(lemmas.iter().map(|lemma| raised(own_reach(lemma), &needed)));
    }

    /// The reach of a polynomial that is such a combination.
    pub fn of<'a>(&self, p: &Polynomial, rows: impl Iterator<Item = &'a Shifted>) -> Reach {
        raised(own_reach(p), &self.needed(rows))
    }

    /// For each axis, the largest reach of a row. The rows have been looked up before.
    fn needed<'a>(&self, rows: impl Iterator<Item = &'a Shifted>) -> Vec<u64> {
        let mut needed = vec![0; self.facts.first().map_or(0, Vec::len)];
        for Shifted { fact, shift } in rows {
            for ((most, span), images) in needed.iter_mut().zip(&self.facts[*fact]).zip(&shift.images) {
                let top = images.last().copied().map_or(0, u64::from);
                *most = self.after_shift(*span, top).max(*most);
            }
        }
        needed
    }

    /// The reach of a fact under a shift whose largest image is `top`.
    fn after_shift(&self, Span { width, reach }: Span, top: u64) -> u64 {
        match self.symmetry {
            // The shift extends to a permutation of the indices up to the larger of the two.
            Symmetry::Sym => top.max(reach),
            // The indices beyond the width follow on after `top`.
            Symmetry::Inc => top.saturating_add(reach.saturating_sub(width)),
        }
    }
}

fn raised(mut reach: Reach, needed: &[u64]) -> Reach {
    for (span, &needed) in reach.iter_mut().zip(needed) {
        span.reach = span.reach.max(needed);
    }
    reach
}
