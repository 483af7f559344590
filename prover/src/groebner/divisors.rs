//! Finds the shifts of a set of monomials that divide a given monomial.
//!
//! A shift keeps the order of the variables, so a divisor is a subsequence of the factors. The
//! monomials share a trie whose edges record only how the indices of a factor lie among those of
//! the factors before it, which no shift changes. Gaps are tested at the leaves.

use crate::algebra::{Factor, Index, Monomial, Ring, Shift, Widths};
use std::cell::RefCell;

#[derive(Debug)]
pub struct Divisors {
    nodes: Vec<Node>,
    patterns: Vec<Pattern>,
    /// The most factors that a pattern has.
    depth: usize,
}

#[derive(Debug, Default)]
struct Node {
    edges: Vec<Edge>,
    /// The patterns that end here, ascending.
    ends: Vec<usize>,
    /// The fewest factors that a pattern has from here on, those that end here aside.
    fewest: Option<usize>,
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

/// What the indices of an earlier factor add to the label of a later one. A label is the class of a
/// factor plus these, and so a hash of how its indices lie among the earlier ones.
#[inline]
fn relation(earlier: &[Tagged], own: &[Tagged]) -> u64 {
    let position = |index: Tagged, other: Tagged| u64::from(other < index) + u64::from(other <= index);
    match (earlier, own) {
        (&[a, b], &[i, j]) => (position(i, a) + position(i, b)) << 16 | (position(j, a) + position(j, b)) << 8,
        _ => own.iter().fold(0, |sum, &i| sum.wrapping_add(earlier.iter().map(|&a| position(i, a)).sum()) << 8),
    }
}

/// A divisor: which monomial, and the factors of the dividend on which its factors fall.
pub struct Match<'a> {
    pub monomial: &'a [Factor],
    pub places: &'a [usize],
}

impl Divisors {
    /// Indexes leading monomials, each with the widths of its polynomial, preferred ones first.
    pub fn new<'a>(ring: &Ring, leads: impl Iterator<Item = (&'a Monomial, &'a Widths)>) -> Self {
        let mut divisors = Self { nodes: vec![Node::default()], patterns: Vec::new(), depth: 0 };
        for (monomial, widths) in leads {
            divisors.insert(ring, monomial, widths);
        }
        divisors
    }

    fn insert(&mut self, ring: &Ring, monomial: &Monomial, widths: &Widths) {
        let (mut node, mut earlier) = (0, Vec::new());
        for (depth, &factor) in monomial.iter().enumerate() {
            let own: Vec<Tagged> = tagged(ring, factor).collect();
            let related =
                monomial[..depth].iter().map(|&other| relation(&tagged(ring, other).collect::<Vec<_>>(), &own));
            let label = related.fold(ring.class(factor.variable()) as u64, u64::wrapping_add);
            earlier.extend(own);
            let (exponent, fewest) = (factor.exponent(), (monomial.len() - depth) as u32);
            let (child, first) = (self.nodes.len() as u32, self.patterns.len() as u32);
            let Node { edges, fewest: least, .. } = &mut self.nodes[node];
            *least = Some(least.unwrap_or(usize::MAX).min(fewest as usize));
            if let Some(edge) = edges.iter_mut().find(|e| (e.label, e.exponent) == (label, exponent)) {
                edge.fewest = edge.fewest.min(fewest);
                node = edge.child as usize;
            } else {
                edges.push(Edge { label, exponent, child, first, fewest });
                self.nodes.push(Node::default());
                node = child as usize;
            }
        }
        self.depth = self.depth.max(monomial.len());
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
        SCRATCH.with_borrow_mut(|scratch| Search::run(self, ring, monomial, accept, 0, scratch) == 0)
    }

    /// The `wanted` most preferred divisors that `accept` takes, each with its smallest shift.
    pub fn best(
        &self,
        ring: &Ring,
        monomial: &[Factor],
        wanted: usize,
        accept: impl FnMut(&Match) -> bool,
        mut take: impl FnMut(usize, Shift),
    ) {
        SCRATCH.with_borrow_mut(|scratch| {
            Search::run(self, ring, monomial, accept, wanted, scratch);
            for &(found, start) in &scratch.found {
                let pattern = &self.patterns[found];
                let mut shift = Shift::identity(&pattern.widths);
                for &(index, place) in &pattern.indices {
                    let from = usize::from(index as Index) - 1;
                    for (image, next) in shift.0[(index >> 16) as usize][from..].iter_mut().zip(0..) {
                        *image = scratch.found_images[start + place] as Index + next;
                    }
                }
                take(found, shift);
            }
        });
    }
}

thread_local! {
    static SCRATCH: RefCell<Scratch> = RefCell::default();
}

/// The lists of a search, kept for their allocations.
#[derive(Default)]
struct Scratch {
    /// The indices of all factors, and where those of each factor begin.
    indices: Vec<Tagged>,
    starts: Vec<usize>,
    /// For each depth, the label that each factor has after the factors chosen so far.
    labels: Vec<u64>,
    /// The factors chosen so far, and their indices when a pattern is reached.
    places: Vec<usize>,
    images: Vec<Tagged>,
    /// Patterns, best first, each with the place in `found_images` where its `images` begin.
    found: Vec<(usize, usize)>,
    found_images: Vec<Tagged>,
}

struct Search<'a, F> {
    divisors: &'a Divisors,
    ring: &'a Ring,
    monomial: &'a [Factor],
    accept: F,
    /// With 0, any one divisor ends the search.
    wanted: usize,
    /// Only patterns before this one are still of interest.
    bound: usize,
    scratch: &'a mut Scratch,
}

impl<'a, F: FnMut(&Match) -> bool> Search<'a, F> {
    /// Returns the last bound.
    #[inline]
    fn run(
        divisors: &'a Divisors,
        ring: &'a Ring,
        monomial: &'a [Factor],
        accept: F,
        wanted: usize,
        scratch: &'a mut Scratch,
    ) -> usize {
        let Scratch { indices, starts, labels, places, found, found_images, .. } = scratch;
        indices.clear();
        starts.clear();
        found.clear();
        found_images.clear();
        labels.resize(labels.len().max(monomial.len() * (monomial.len().min(divisors.depth) + 1)), 0);
        places.resize(places.len().max(monomial.len()), 0);
        for (&factor, label) in monomial.iter().zip(labels) {
            starts.push(indices.len());
            indices.extend(tagged(ring, factor));
            *label = ring.class(factor.variable()) as u64;
        }
        starts.push(indices.len());
        let mut search = Self { divisors, ring, monomial, accept, wanted, bound: usize::MAX, scratch };
        search.descend(0, 0, 0);
        search.bound
    }

    /// Extends a choice of `depth` factors by factors from `next` on.
    fn descend(&mut self, node: usize, next: usize, depth: usize) {
        let (node, length) = (&self.divisors.nodes[node], self.monomial.len());
        for &pattern in &node.ends {
            if pattern < self.bound && self.fits(pattern, depth) {
                self.keep(pattern);
            }
        }
        let Some(fewest) = node.fewest else { return };
        if depth > 0 {
            let Scratch { indices, starts, labels, .. } = &mut *self.scratch;
            let of = |place: usize| &indices[starts[place]..starts[place + 1]];
            let (before, after) = labels[(depth - 1) * length..].split_at_mut(length);
            for later in next..length {
                after[later] = before[later].wrapping_add(relation(of(next - 1), of(later)));
            }
        }
        for place in next..(length + 1).saturating_sub(fewest) {
            let Scratch { labels, places, .. } = &mut *self.scratch;
            let label = labels[depth * length + place];
            places[depth] = place;
            let (exponent, left) = (self.monomial[place].exponent(), (length - place) as u32);
            for edge in &node.edges {
                if edge.label == label
                    && edge.exponent <= exponent
                    && edge.fewest <= left
                    && (edge.first as usize) < self.bound
                {
                    self.descend(edge.child as usize, place + 1, depth + 1);
                }
            }
            if self.bound == 0 {
                return;
            }
        }
    }

    fn keep(&mut self, pattern: usize) {
        let Scratch { images, found, found_images, .. } = &mut *self.scratch;
        let Some(last) = self.wanted.checked_sub(1) else { return self.bound = 0 };
        found.insert(found.partition_point(|found| found.0 <= pattern), (pattern, found_images.len()));
        found_images.extend_from_slice(images);
        found.truncate(self.wanted);
        self.bound = found.get(last).map_or(usize::MAX, |last| last.0);
    }

    /// Whether an increasing map sends the pattern onto the chosen factors, and they are accepted.
    fn fits(&mut self, number: usize, depth: usize) -> bool {
        let Scratch { indices, starts, places, images, .. } = &mut *self.scratch;
        let places = &places[..depth];
        images.clear();
        for &place in places {
            indices[starts[place]..starts[place + 1]].iter().for_each(|&index| images.push(index));
        }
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
        pattern.repeats.iter().zip(&*images).all(|(&first, &image)| images[first] == image)
            && (self.accept)(&Match { monomial: &pattern.monomial, places })
    }
}
