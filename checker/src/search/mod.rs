//! Looks for the third element of a strict chain. Untrusted: the kernel tests what it proposes.
//!
//! The leading monomials share a trie. An edge records how the indices of a factor lie among those
//! of the factors before it, which no shift changes.

use crate::kernel::combination::Shifted;
use crate::kernel::pairs::Criterion;
use crate::kernel::polynomial::{Factor, Polynomial, exponent};
use crate::kernel::ring::{Index, Ring, Variable};
use crate::support::failure::Result;

#[derive(Default)]
pub struct Trie {
    /// A label, an exponent, and what follows.
    edges: Vec<(u128, u64, Trie)>,
    elements: Vec<usize>,
    /// The fewest factors that a leading monomial has after the next one.
    rest: Option<usize>,
}

/// The class of the variable, and the position of each index among the earlier ones of its axis, as
/// digits. The first is never 0, so that classes with unequally many indices share no label.
fn label(ring: &Ring, variable: Variable, earlier: &[(usize, Index)]) -> u128 {
    ring.indices(variable).fold(u128::from(variable.class) + 1, |label, (axis, index)| {
        let weight = |&(a, i): &(usize, Index)| u16::from(a == axis) * (u16::from(i < index) + u16::from(i <= index));
        label << 16 | u128::from(earlier.iter().map(weight).fold(0, u16::wrapping_add))
    })
}

impl Trie {
    pub fn new(ring: &Ring, basis: &[Polynomial]) -> Self {
        let mut root = Self::default();
        for (place, element) in basis.iter().enumerate() {
            let (mut node, mut earlier) = (&mut root, Vec::new());
            for (&(variable, exponent), rest) in element.lead().iter().zip((0..element.lead().len()).rev()) {
                let label = label(ring, variable, &earlier);
                let edge = node.edges.iter().take_while(|edge| (edge.0, edge.1) != (label, exponent)).count();
                node.edges.extend((edge == node.edges.len()).then(|| (label, exponent, Self::default())));
                node.rest = Some(node.rest.unwrap_or(rest).min(rest));
                node = &mut node.edges[edge].2;
                earlier.extend(ring.indices(variable));
            }
            node.elements.push(place);
        }
        root
    }
}

#[derive(Default)]
pub struct Search {
    /// Work that the budget has not been charged with yet.
    pub effort: usize,
    /// The factors of the lcm that are placed in full, each with the side whose exponent is larger.
    lcm: Vec<(Factor, Option<usize>)>,
    /// The indices of the factors chosen so far.
    chosen: Vec<(usize, Index)>,
    found: Shifted,
}

impl Search {
    /// Proposes a shifted element for a strict chain between two leading monomials.
    pub fn find(&mut self, criterion: &Criterion, f: &[Factor], h: &[Factor]) -> Result<Option<&Shifted>> {
        // For each side, in how many variables it exceeds the other.
        let (ring, mut excess) = (criterion.context.ring, [0, 0]);
        self.lcm.clear();
        self.chosen.clear();
        for (side, own, other) in [(0, f, h), (1, h, f)] {
            for &(variable, e) in own {
                let theirs = exponent(other, variable);
                excess[side] += usize::from(e > theirs);
                if (e > theirs || e == theirs && side == 0) && ring.indices(variable).all(|i| i.1 > 0) {
                    self.lcm.push(((variable, e), (e > theirs).then_some(side)));
                }
            }
        }
        self.lcm.sort_unstable_by_key(|factor| std::cmp::Reverse(factor.0.0));
        Ok((!excess.contains(&0) && self.descend(criterion, &criterion.trie, 0, excess)?).then_some(&self.found))
    }

    /// Extends the choice by factors from `next` on, leaving each side some excess.
    fn descend(&mut self, criterion: &Criterion, node: &Trie, next: usize, excess: [usize; 2]) -> Result<bool> {
        let (ring, depth) = (criterion.context.ring, self.chosen.len());
        criterion.context.work.tick(&mut self.effort, node.edges.len() * self.lcm.len() + node.elements.len())?;
        if node.elements.iter().any(|&element| self.fits(ring, element, &criterion.basis[element])) {
            return Ok(true);
        }
        for place in next..node.rest.map_or(0, |rest| self.lcm.len().saturating_sub(rest)) {
            let ((variable, available), side) = self.lcm[place];
            let label = label(ring, variable, &self.chosen);
            for (_, needed, child) in node.edges.iter().filter(|edge| edge.0 == label && edge.1 <= available) {
                let left = |s: usize| excess[s] - usize::from(side == Some(s) && *needed == available);
                self.chosen.extend(ring.indices(variable));
                if left(0) > 0 && left(1) > 0 && self.descend(criterion, child, place + 1, [left(0), left(1)])? {
                    return Ok(true);
                }
                self.chosen.truncate(depth);
            }
        }
        Ok(false)
    }

    /// Whether the smallest shift that reaches the chosen indices meets them exactly.
    fn fits(&mut self, ring: &Ring, place: usize, element: &Polynomial) -> bool {
        let images = &mut self.found.1.0;
        self.found.0 = place;
        images.resize(ring.axes.len(), Vec::new());
        for (images, &width) in images.iter_mut().zip(element.widths()) {
            images.clear();
            images.extend((0..width).map(|index| index + 1));
        }
        let indices = || element.lead().iter().flat_map(|f| ring.indices(f.0)).zip(&self.chosen);
        for ((axis, index), &(_, target)) in indices() {
            let later = images[axis][usize::from(index) - 1..].iter_mut().zip(target..);
            later.for_each(|(image, least)| *image = least.max(*image));
        }
        indices().all(|((axis, index), &(_, target))| images[axis][usize::from(index) - 1] == target)
    }
}
