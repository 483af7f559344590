//! Finds the shifts of a set of monomials that divide a given monomial.
//!
//! A shift keeps the order of the variables, so a divisor is a subsequence of the factors. The
//! monomials share a trie whose edges record only how the indices of a factor lie among those of
//! the factors before it, which no shift changes. Gaps are tested at the leaves.

use crate::algebra::{Factor, Index, Monomial, Ring, Shift, Widths};
use smallvec::{SmallVec, smallvec};

#[derive(Debug)]
pub struct Divisors {
    nodes: Vec<Node>,
    patterns: Vec<Pattern>,
}

#[derive(Debug, Default)]
struct Node {
    /// Ascending by `first`.
    edges: Vec<Edge>,
    /// The patterns that end here, ascending.
    ends: Vec<usize>,
}

#[derive(Debug)]
struct Edge {
    label: u64,
    exponent: u32,
    child: u32,
    /// The first pattern below this edge, and the fewest factors that one has from here on.
    first: u32,
    fewest: u32,
}

#[derive(Debug)]
struct Pattern {
    monomial: Monomial,
    widths: Widths,
    /// The distinct indices in ascending order, each with a place where it occurs among the
    /// indices of the factors.
    indices: Vec<(Tagged, usize)>,
    /// For each occurrence of an index, the place that `indices` gives for it.
    repeats: Vec<usize>,
}

/// An axis in the high half and an index in the low half.
type Tagged = u32;

fn tagged(ring: &Ring, factor: Factor) -> impl Iterator<Item = Tagged> {
    ring.indices(factor.variable()).map(|(axis, index)| (axis as u32) << 16 | u32::from(index))
}

/// A hash of the class of a factor and of how its indices lie among the earlier ones.
#[inline]
fn label(class: usize, own: &[Tagged], earlier: &[Tagged]) -> u64 {
    own.iter().fold(class as u64, |label, &index| {
        let position: u32 = earlier.iter().map(|&e| u32::from(e < index) + u32::from(e <= index)).sum();
        (label << 8 ^ label >> 56).wrapping_add(position.into())
    })
}

/// A divisor: which monomial, and the factors of the dividend on which its factors fall.
pub struct Match<'a> {
    pub pattern: usize,
    pub monomial: &'a [Factor],
    pub places: &'a [usize],
}

impl Divisors {
    /// Indexes leading monomials, each with the widths of its polynomial, preferred ones first.
    pub fn new<'a>(ring: &Ring, leads: impl Iterator<Item = (&'a Monomial, &'a Widths)>) -> Self {
        let mut divisors = Self { nodes: vec![Node::default()], patterns: Vec::new() };
        for (monomial, widths) in leads {
            divisors.insert(ring, monomial, widths);
        }
        divisors
    }

    fn insert(&mut self, ring: &Ring, monomial: &Monomial, widths: &Widths) {
        let (mut node, mut earlier) = (0, Vec::new());
        for (depth, &factor) in monomial.iter().enumerate() {
            let own: Vec<Tagged> = tagged(ring, factor).collect();
            let label = label(ring.class(factor.variable()), &own, &earlier);
            earlier.extend(own);
            let (exponent, fewest) = (factor.exponent(), (monomial.len() - depth) as u32);
            let (child, first) = (self.nodes.len() as u32, self.patterns.len() as u32);
            let edges = &mut self.nodes[node].edges;
            if let Some(edge) = edges.iter_mut().find(|e| (e.label, e.exponent) == (label, exponent)) {
                edge.fewest = edge.fewest.min(fewest);
                node = edge.child as usize;
            } else {
                edges.push(Edge { label, exponent, child, first, fewest });
                self.nodes.push(Node::default());
                node = child as usize;
            }
        }
        self.nodes[node].ends.push(self.patterns.len());
        let place = |index: &Tagged| earlier.iter().take_while(|e| *e != index).count();
        let mut indices: Vec<_> = earlier.iter().map(|index| (*index, place(index))).collect();
        indices.sort_unstable();
        indices.dedup();
        let (monomial, widths) = (monomial.clone(), widths.clone());
        let repeats = earlier.iter().map(place).collect();
        self.patterns.push(Pattern { monomial, widths, indices, repeats });
    }

    /// Whether `accept` takes some divisor of the monomial.
    pub fn any(&self, ring: &Ring, monomial: &[Factor], accept: impl FnMut(&Match) -> bool) -> bool {
        let mut search = Search::new(self, ring, monomial, accept, 0);
        search.run();
        search.bound == 0
    }

    /// The `wanted` most preferred divisors that `accept` takes, each with its smallest shift.
    pub fn best<F: FnMut(&Match) -> bool>(
        &self,
        ring: &Ring,
        monomial: &[Factor],
        wanted: usize,
        accept: F,
    ) -> impl Iterator<Item = (usize, Shift)> + use<'_, F> {
        let mut search = Search::new(self, ring, monomial, accept, wanted);
        search.run();
        search.found.into_iter().map(|(found, images)| {
            let pattern = &self.patterns[found];
            let mut shift = Shift::identity(&pattern.widths);
            for &(index, place) in &pattern.indices {
                let from = usize::from(index as Index) - 1;
                for (image, next) in shift.0[(index >> 16) as usize][from..].iter_mut().zip(0..) {
                    *image = images[place] as Index + next;
                }
            }
            (found, shift)
        })
    }
}

/// Patterns, best first, each with the images of the indices of its factors.
type Found = Vec<(usize, Indices)>;
type Indices = SmallVec<[Tagged; 32]>;

struct Search<'a, F> {
    divisors: &'a Divisors,
    ring: &'a Ring,
    monomial: &'a [Factor],
    /// The indices of all factors, and where those of each factor begin.
    indices: Indices,
    starts: SmallVec<[usize; 17]>,
    accept: F,
    /// With 0, any one divisor ends the search.
    wanted: usize,
    /// Only patterns before this one are still of interest.
    bound: usize,
    found: Found,
}

impl<'a, F: FnMut(&Match) -> bool> Search<'a, F> {
    #[inline]
    fn new(divisors: &'a Divisors, ring: &'a Ring, monomial: &'a [Factor], accept: F, wanted: usize) -> Self {
        let (mut indices, mut starts) = (Indices::new(), smallvec![0]);
        for &factor in monomial {
            tagged(ring, factor).for_each(|index| indices.push(index));
            starts.push(indices.len());
        }
        Self { divisors, ring, monomial, indices, starts, accept, wanted, bound: usize::MAX, found: Vec::new() }
    }

    #[inline]
    fn run(&mut self) {
        let mut images: Indices = smallvec![0; self.indices.len()];
        let mut places: SmallVec<[usize; 16]> = smallvec![0; self.monomial.len()];
        self.descend(0, 0, (&mut places, 0), (&mut images, 0));
    }

    /// Extends a choice of `depth` factors, which have `used` indices, by factors from `next` on.
    fn descend(
        &mut self,
        node: usize,
        next: usize,
        (places, depth): (&mut [usize], usize),
        (images, used): (&mut [Tagged], usize),
    ) {
        let node = &self.divisors.nodes[node];
        for &pattern in &node.ends {
            if pattern < self.bound && self.fits(pattern, &places[..depth], images) {
                if self.wanted == 0 {
                    self.bound = 0;
                    return;
                }
                let place = self.found.partition_point(|found| found.0 <= pattern);
                self.found.insert(place, (pattern, Indices::from_slice(&images[..used])));
                self.found.truncate(self.wanted);
                self.bound = self.found.get(self.wanted - 1).map_or(usize::MAX, |last| last.0);
            }
        }
        if node.edges.is_empty() {
            return;
        }
        for place in next..self.monomial.len() {
            let factor = self.monomial[place];
            let own = &self.indices[self.starts[place]..self.starts[place + 1]];
            let label = label(self.ring.class(factor.variable()), own, &images[..used]);
            let (arity, left) = (own.len(), (self.monomial.len() - place) as u32);
            for edge in &node.edges {
                if edge.label != label || edge.exponent > factor.exponent() || edge.fewest > left {
                    continue;
                }
                if edge.first as usize >= self.bound {
                    break;
                }
                for slot in 0..arity {
                    images[used + slot] = self.indices[self.starts[place] + slot];
                }
                places[depth] = place;
                let child = edge.child as usize;
                self.descend(child, place + 1, (places, depth + 1), (images, used + arity));
            }
            if self.bound == 0 {
                return;
            }
        }
    }

    /// Whether an increasing map sends the pattern onto the chosen factors, and they are accepted.
    fn fits(&mut self, number: usize, places: &[usize], images: &[Tagged]) -> bool {
        let pattern = &self.divisors.patterns[number];
        let class = |factor: &Factor| self.ring.class(factor.variable());
        if pattern.monomial.iter().zip(places).any(|(f, &p)| class(f) != class(&self.monomial[p])) {
            return false;
        }
        let (mut axis, mut lift) = (0, 0);
        for &(index, place) in &pattern.indices {
            if index >> 16 != axis {
                (axis, lift) = (index >> 16, 0);
            }
            if images[place] < index + lift {
                return false;
            }
            lift = images[place] - index;
        }
        pattern.repeats.iter().zip(images).all(|(&first, &image)| images[first] == image)
            && (self.accept)(&Match { pattern: number, monomial: &pattern.monomial, places })
    }
}
