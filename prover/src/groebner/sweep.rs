//! Lists the orbit representatives of two elements that no rule discharges.
//!
//! The interleavings form a tree: each level gives the next position to an index of one element or
//! of both. A whole subtree is cut when the indices placed so far already show that the leading
//! monomials are coprime, or that the strict chain rule applies.

use super::pair::{BOTH, FIRST, Lcm, SECOND, Word};
use super::{Basis, Element, FactId, Pair};
use crate::algebra::{Factor, Index, Ring};
use crate::error::Result;

/// The rules that may discharge a pair.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rules {
    Coprime,
    CoprimeAndChain,
}

/// Calls `visit` with each remaining pair, in ascending order.
pub fn sweep(basis: &Basis, elements: [FactId; 2], rules: Rules, mut visit: impl FnMut(Pair)) -> Result<()> {
    let [f, h] = elements.map(|id| basis.element(id));
    basis.ring.admit(f.widths.iter().zip(&h.widths).map(|(a, b)| a + b).max().unwrap_or(0))?;
    let sides = [Side::new(basis.ring, f), Side::new(basis.ring, h)];
    let visit = &mut |word: &Word| visit(Pair { elements, word: word.clone() });
    let (word, lcm, placed) = (Word::new(), Lcm::default(), [Vec::new(), Vec::new()]);
    let mut sweep = Sweep { basis, rules, sides, word, lcm, placed, visit };
    sweep.descend(0, 0, f.id == h.id, None)
}

/// One leading monomial, with 0 for each index that is not placed yet.
struct Side {
    factors: Vec<Factor>,
    /// For each factor, how many indices must be placed before it is complete.
    complete_after: Vec<usize>,
    /// For each index, axis by axis: the factors that have it, each with the word that adds 1 to it.
    units: Vec<Vec<(usize, u64)>>,
    /// For each axis, how many indices it and the axes before it have.
    ends: Vec<usize>,
    placed: usize,
}

impl Side {
    fn new(ring: &Ring, element: &Element) -> Self {
        let ends: Vec<usize> = element
            .widths
            .iter()
            .scan(0, |end, &width| {
                *end += usize::from(width);
                Some(*end)
            })
            .collect();
        let units = vec![Vec::new(); ends.last().copied().unwrap_or(0)];
        let mut side = Self { factors: Vec::new(), complete_after: Vec::new(), units, ends, placed: 0 };
        for (place, factor) in element.lead().iter().enumerate() {
            let class = ring.class(factor.variable());
            let mut complete_after = 0;
            for (letter, (axis, index)) in ring.indices(factor.variable()).enumerate() {
                let number = side.ends[axis] - usize::from(element.widths[axis] - index);
                let unit = ring.variable(0, (0..=letter).map(|l| Index::from(l == letter)));
                side.units[number - 1].push((place, Factor::new(unit, 0).word()));
                complete_after = complete_after.max(number);
            }
            side.factors.push(Factor::new(ring.variable(class, []), factor.exponent()));
            side.complete_after.push(complete_after);
        }
        side
    }

    #[inline]
    fn place(&mut self, position: u64) {
        for &(place, unit) in &self.units[self.placed] {
            self.factors[place] = Factor::from_word(self.factors[place].word() + position * unit);
        }
        self.placed += 1;
    }

    #[inline]
    fn unplace(&mut self, position: u64) {
        self.placed -= 1;
        for &(place, unit) in &self.units[self.placed] {
            self.factors[place] = Factor::from_word(self.factors[place].word() - position * unit);
        }
    }
}

/// What a search for a chain depends on: how many factors are complete, and whether each side has
/// an incomplete variable that the other cannot have.
type Knowledge = (usize, [bool; 2]);

struct Sweep<'a> {
    basis: &'a Basis<'a>,
    rules: Rules,
    sides: [Side; 2],
    word: Word,
    placed: [Vec<Factor>; 2],
    lcm: Lcm,
    visit: &'a mut dyn FnMut(&Word),
}

impl Sweep<'_> {
    /// `alike`: the two are one element, under the same shift so far.
    fn descend(&mut self, mut axis: usize, mut position: u64, alike: bool, searched: Option<Knowledge>) -> Result<()> {
        let Some(knowledge) = self.inspect() else { return Ok(()) };
        if self.rules == Rules::CoprimeAndChain && searched != Some(knowledge) && self.chained(knowledge.1) {
            return Ok(());
        }
        self.basis.watch.check()?;
        let open = |sides: &[Side; 2], axis: usize| {
            u8::from(sides[0].placed < sides[0].ends[axis]) * FIRST
                + u8::from(sides[1].placed < sides[1].ends[axis]) * SECOND
        };
        while axis < self.basis.ring.axes() && open(&self.sides, axis) == 0 {
            (axis, position) = (axis + 1, 0);
        }
        if axis == self.basis.ring.axes() {
            if !alike {
                (self.visit)(&self.word);
            }
            return Ok(());
        }
        let open = open(&self.sides, axis);
        for letter in [FIRST, SECOND, BOTH] {
            if letter & open != letter || alike && letter == SECOND {
                continue;
            }
            let moved = (0..2).filter(|side| letter >> side & 1 == 1);
            moved.clone().for_each(|side| self.sides[side].place(position + 1));
            self.word.push(letter);
            self.descend(axis, position + 1, alike && letter == BOTH, Some(knowledge))?;
            self.word.pop();
            moved.for_each(|side| self.sides[side].unplace(position + 1));
        }
        Ok(())
    }

    /// `None` if the leading monomials are coprime however the word goes on.
    #[inline]
    fn inspect(&self) -> Option<Knowledge> {
        let (mut overlap, mut complete, mut elsewhere) = (false, 0, [false; 2]);
        for (number, side) in self.sides.iter().enumerate() {
            for (factor, &after) in side.factors.iter().zip(&side.complete_after) {
                let others = self.sides[1 - number].factors.iter();
                let shared = others.fold(false, |s, other| s | (other.variable() == factor.variable()));
                overlap |= shared;
                complete += usize::from(after <= side.placed);
                elsewhere[number] |= !shared & (after > side.placed);
            }
            if !overlap {
                return None;
            }
        }
        Some((complete, elsewhere))
    }

    fn chained(&mut self, elsewhere: [bool; 2]) -> bool {
        for (side, placed) in self.sides.iter().zip(&mut self.placed) {
            let factors = side.factors.iter().zip(&side.complete_after);
            placed.clear();
            placed.extend(factors.filter(|(_, after)| **after <= side.placed).map(|(f, _)| *f));
        }
        let lcm = &mut self.lcm;
        lcm.set(&self.placed[0], &self.placed[1]);
        lcm.has_excess(elsewhere) && self.basis.divides(&lcm.factors, |k| lcm.is_strict(k, elsewhere))
    }
}
