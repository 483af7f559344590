//! A pair of shifted elements that represents an orbit, and its S-polynomial.

use super::sweep::find_chain;
use super::{Basis, FactId, Reduction, Shifted, Step, matrix};
use crate::algebra::{Index, Monomial, Polynomial, Ring, Shift};
use crate::error::Result;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

/// In a word: the position takes an index of the first element, of the second, or of both.
pub const FIRST: u8 = 1;
pub const SECOND: u8 = 2;
pub const BOTH: u8 = FIRST | SECOND;

/// How the indices of two elements interleave, position by position and axis by axis.
pub type Word = SmallVec<[u8; 16]>;

/// When the two pairs of a chain count as coming before the pair that it settles.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// Version 1: both have a smaller lcm.
    Strict,
    /// Version 2: or the lcm is the same, and the third element precedes the one that it replaces.
    Ordered,
}

/// Pairs compare in the order in which a shard of all pairs lists them.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Pair {
    pub elements: [FactId; 2],
    pub word: Word,
}

impl Pair {
    /// The representative of the orbit of two shifted elements, whether it lists them the other
    /// way round, and the shift that takes it to them.
    pub fn representing(elements: [FactId; 2], shifts: [&Shift; 2]) -> (Self, bool, Shift) {
        let (mut word, mut union) = (Word::new(), Shift::default());
        for (first, second) in shifts[0].0.iter().zip(&shifts[1].0) {
            let mut positions: SmallVec<[Index; 12]> = first.iter().chain(second).copied().collect();
            positions.sort_unstable();
            positions.dedup();
            let letter = |p| u8::from(first.contains(p)) * FIRST + u8::from(second.contains(p)) * SECOND;
            word.extend(positions.iter().map(letter));
            union.0.push(positions);
        }
        let (pair, swapped) = Self { elements, word }.oriented();
        (pair, swapped, union)
    }

    /// The pair as a certificate lists it, and whether that swaps the two elements.
    pub fn oriented(mut self) -> (Self, bool) {
        let [first, second] = self.elements;
        let second_leads = self.word.iter().find(|&&letter| letter != BOTH) == Some(&SECOND);
        let swapped = first > second || first == second && second_leads;
        if swapped {
            self.elements.reverse();
            self.word.iter_mut().filter(|letter| **letter != BOTH).for_each(|letter| *letter ^= BOTH);
        }
        (self, swapped)
    }

    pub fn shifts(&self, basis: &Basis) -> [Shift; 2] {
        let widths = self.elements.map(|id| &basis.element(id).widths);
        let mut shifts = widths.map(|widths| Shift::identity(widths));
        let mut letters = self.word.iter();
        for axis in 0..basis.ring.axes() {
            let (mut placed, mut position) = ([0, 0], 0);
            while placed != widths.map(|widths| usize::from(widths[axis])) {
                let letter = letters.next().expect("the word places every index");
                position += 1;
                for side in (0..2).filter(|side| letter >> side & 1 == 1) {
                    shifts[side].0[axis][placed[side]] = position;
                    placed[side] += 1;
                }
            }
        }
        shifts
    }

    /// Whether this is a pair of these polynomials: it names two, and its word places all their indices.
    pub fn fits(&self, ring: &Ring, polynomials: &[Polynomial]) -> bool {
        let [Some(f), Some(h)] = self.elements.map(|id| polynomials.get(id.0)) else { return false };
        let mut letters = self.word.iter();
        let is_placed = |(mut of_f, mut of_h): (Index, Index)| {
            while (of_f, of_h) != (0, 0) {
                let letter = *letters.next().filter(|letter| (FIRST..=BOTH).contains(letter))?;
                (of_f, of_h) = (of_f.checked_sub((letter & FIRST).into())?, of_h.checked_sub((letter >> 1).into())?);
            }
            Some(())
        };
        f.widths(ring).into_iter().zip(h.widths(ring)).try_for_each(is_placed).is_some() && letters.next().is_none()
    }

    /// Each element with its shift.
    pub fn sides(&self, basis: &Basis) -> [(FactId, Shift); 2] {
        let [first, second] = self.shifts(basis);
        [(self.elements[0], first), (self.elements[1], second)]
    }

    /// The two shifts, and the leading monomials under them.
    pub fn leads(&self, basis: &Basis) -> ([Shift; 2], [Monomial; 2]) {
        let shifts = self.shifts(basis);
        let lead = |side: usize| shifts[side].monomial(basis.ring, basis.element(self.elements[side]).lead());
        let leads = [lead(0), lead(1)];
        (shifts, leads)
    }

    pub fn lcm(&self, basis: &Basis) -> Monomial {
        let (_, [first, second]) = self.leads(basis);
        first.lcm(&second)
    }

    /// The element and shift by which the chain rule discharges the pair, if it does.
    pub fn chain(&self, basis: &Basis, rule: Rule) -> Option<Shifted> {
        let chain = find_chain(basis, rule, self.elements.map(|id| &**basis.element(id)), &self.shifts(basis))?;
        Some(Shifted { fact: basis.listed()[chain.place].id, shift: chain.shift })
    }

    /// S(f, h) = lc(h)·(L / lm f)·f − lc(f)·(L / lm h)·h, as two steps.
    pub fn s_polynomial(&self, basis: &Basis) -> [Step; 2] {
        let ([f_shift, h_shift], [f_lead, h_lead]) = self.leads(basis);
        let lcm = f_lead.lcm(&h_lead);
        let [f, h] = self.elements.map(|id| basis.element(id));
        let minus_lc_f = basis.ring.field().neg(f.polynomial.leading_coefficient());
        [
            Step::new(h.polynomial.leading_coefficient().clone(), f.id, f_shift, lcm.over(&f_lead)),
            Step::new(minus_lc_f, h.id, h_shift, lcm.over(&h_lead)),
        ]
    }

    pub fn reduce(&self, basis: &Basis) -> Result<Reduction> {
        matrix::reduce_steps(basis, &self.s_polynomial(basis))
    }

    /// `b3 under (1,2,4) and b5 under (2,3)`, counting elements from 1.
    pub fn show(&self, basis: &Basis) -> String {
        let shifts = self.shifts(basis);
        let side = |side: usize| match (self.elements[side].0 + 1, basis.ring.axes()) {
            (number, 0) => format!("b{number}"),
            (number, _) => format!("b{number} under {}", shifts[side]),
        };
        format!("{} and {}", side(0), side(1))
    }
}
