//! Looks for the third element of a strict chain. Untrusted: the kernel tests what it proposes.
//!
//! The leading monomials share a trie. An edge records how the indices of a factor lie among those
//! of the factors before it, which no shift changes.

use crate::failure::Result;
use crate::kernel::combination::Shifted;
use crate::kernel::pairs::Criterion;
use crate::kernel::polynomial::{Factor, Monomial, Polynomial, exponent};
use crate::kernel::ring::{Index, Ring, Variable};
use crate::kernel::shift::Shift;
use crate::limits::Budget;

#[derive(Default)]
pub struct Trie {
    /// A factor whose values are its positions among the earlier indices, and what follows it.
    edges: Vec<(Factor, Trie)>,
    elements: Vec<usize>,
}

/// The variable with each index replaced by its position among the earlier ones of its axis.
fn relative(ring: &Ring, mut variable: Variable, earlier: &[(usize, Index)]) -> Variable {
    for (&axis, value) in ring.class(variable).axes.iter().zip(&mut variable.values) {
        let weight =
            |&(a, i): &(usize, Index)| Index::from(a == axis && i < *value) + Index::from(a == axis && i <= *value);
        *value = earlier.iter().map(weight).fold(0, Index::wrapping_add);
    }
    variable
}

impl Trie {
    pub fn new(ring: &Ring, basis: &[Polynomial]) -> Self {
        let mut root = Self::default();
        for (place, element) in basis.iter().enumerate() {
            let (mut node, mut earlier) = (&mut root, Vec::new());
            for &(variable, exponent) in element.lead().iter().rev() {
                let label = (relative(ring, variable, &earlier), exponent);
                let edge = node.edges.iter().take_while(|edge| edge.0 != label).count();
                if edge == node.edges.len() {
                    node.edges.push((label, Self::default()));
                }
                node = &mut node.edges[edge].1;
                earlier.extend(ring.indices(variable));
            }
            node.elements.push(place);
        }
        root
    }
}

pub struct Search<'a> {
    ring: &'a Ring,
    basis: &'a [Polynomial],
    trie: &'a Trie,
    work: &'a Budget<'a>,
    pub effort: usize,
    /// The factors of the lcm that are placed in full, each with the side whose exponent is larger.
    lcm: Vec<(Factor, Option<usize>)>,
    /// The indices of the factors chosen so far.
    chosen: Vec<(usize, Index)>,
    found: Shifted,
}

impl<'a> Search<'a> {
    pub fn new(criterion: &'a Criterion, trie: &'a Trie) -> Self {
        let (ring, basis, work) = (criterion.context.ring, criterion.basis, &criterion.context.work);
        let found = (0, Shift(vec![Vec::new(); ring.axes.len()]));
        Self { ring, basis, trie, work, effort: 0, lcm: Vec::new(), chosen: Vec::new(), found }
    }

    /// Proposes a shifted element for a strict chain between two leading monomials.
    pub fn find(&mut self, f: &Monomial, h: &Monomial) -> Result<Option<&Shifted>> {
        // For each side, in how many variables it exceeds the other.
        let mut excess = [0, 0];
        self.lcm.clear();
        for (side, own, other) in [(0, f, h), (1, h, f)] {
            for &(variable, e) in own {
                let theirs = exponent(other, variable);
                excess[side] += usize::from(e > theirs);
                if (e > theirs || e == theirs && side == 0) && self.ring.indices(variable).all(|i| i.1 > 0) {
                    self.lcm.push(((variable, e), (e > theirs).then_some(side)));
                }
            }
        }
        self.lcm.sort_unstable_by_key(|factor| factor.0);
        self.chosen.clear();
        Ok((!excess.contains(&0) && self.descend(self.trie, 0, excess)?).then_some(&self.found))
    }

    /// Extends the choice by factors from `next` on, leaving each side some excess.
    fn descend(&mut self, node: &'a Trie, next: usize, excess: [usize; 2]) -> Result<bool> {
        self.work.tick(&mut self.effort, (1 + node.edges.len()) * (self.lcm.len() - next) + node.elements.len())?;
        if node.elements.iter().any(|&element| self.fits(element)) {
            return Ok(true);
        }
        for place in next..self.lcm.len() {
            let ((variable, available), side) = self.lcm[place];
            let (label, depth) = (relative(self.ring, variable, &self.chosen), self.chosen.len());
            for ((_, needed), child) in node.edges.iter().filter(|edge| edge.0.0 == label) {
                let excess = [0, 1].map(|s| excess[s] - usize::from(side == Some(s) && *needed == available));
                if *needed <= available && !excess.contains(&0) {
                    self.chosen.extend(self.ring.indices(variable));
                    if self.descend(child, place + 1, excess)? {
                        return Ok(true);
                    }
                    self.chosen.truncate(depth);
                }
            }
        }
        Ok(false)
    }

    /// Whether the smallest shift that reaches the chosen indices meets them exactly.
    fn fits(&mut self, element: usize) -> bool {
        let (polynomial, Shift(images)) = (&self.basis[element], &mut self.found.1);
        self.found.0 = element;
        for (images, &width) in images.iter_mut().zip(polynomial.widths()) {
            images.clear();
            images.extend(1..=width);
        }
        let indices = || polynomial.lead().iter().rev().flat_map(|f| self.ring.indices(f.0)).zip(&self.chosen);
        for ((axis, index), &(_, target)) in indices() {
            let later = images[axis][usize::from(index) - 1..].iter_mut().zip(target..);
            later.for_each(|(image, least)| *image = least.max(*image));
        }
        indices().all(|((axis, index), &(_, target))| images[axis][usize::from(index) - 1] == target)
    }
}
