//! Increasing maps of the indices, and divisibility up to such a map.

use super::polynomial::{Factor, Monomial, Polynomial};
use super::ring::{Index, Ring};
use crate::support::failure::Result;
use crate::support::limits::Budget;

/// For each axis, the images of 1, 2, ..., l.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Shift(pub Vec<Vec<Index>>);

impl Shift {
    /// Whether this is an increasing map on every index up to the polynomial's largest, used or
    /// not. Exactly these extend to increasing maps of all indices: none closes a gap.
    pub fn acts_on(&self, p: &Polynomial) -> bool {
        let increases = |images: &Vec<Index>| images.first() != Some(&0) && images.is_sorted_by(|a, b| a < b);
        self.0.iter().map(Vec::len).eq(p.widths().iter().map(|&width| usize::from(width)))
            && self.0.iter().all(increases)
    }

    /// Puts the image of the factors in `image`. An index that has no image yet becomes 0.
    pub fn apply(&self, ring: &Ring, factors: &[Factor], image: &mut Monomial) {
        image.clear();
        image.extend_from_slice(factors);
        for (variable, _) in image {
            for (&axis, value) in ring.class(*variable).axes.iter().zip(&mut variable.values) {
                *value = self.0[axis].get(usize::from(*value) - 1).copied().unwrap_or(0);
            }
        }
    }

    pub fn image(&self, ring: &Ring, factors: &[Factor]) -> Monomial {
        let mut image = Monomial::new();
        self.apply(ring, factors, &mut image);
        image
    }
}

/// On an axis, an index and its image.
pub type Point = (usize, Index, Index);

/// Whether a shift through the given points sends `divisor` to a divisor of `monomial`.
///
/// A shift keeps the order of the variables, so the factors of `divisor` fall on a subsequence of
/// those of `monomial`, and all subsequences are tried. An increasing map passes through some
/// points exactly when the lift, image minus index, is not negative and never falls.
pub fn divides(ring: &Ring, divisor: &[Factor], monomial: &[Factor], points: &[Point], work: &Budget) -> Result<bool> {
    let Some((&(from, needed), rest)) = divisor.split_first() else { return Ok(true) };
    let rises = |&(a, i, x): &Point, &(b, j, y): &Point| a != b || i > j || x - i <= y - j;
    for (place, &(to, available)) in monomial.iter().enumerate() {
        let new = ring.indices(from).zip(to.values).map(|((axis, i), x)| (axis, i, x));
        let points: Vec<Point> = points.iter().copied().chain(new).collect();
        work.spend(10 + points.len() * points.len())?;
        if from.class == to.class
            && needed <= available
            && points.iter().all(|&(_, index, image)| index <= image)
            && points.iter().all(|p| points.iter().all(|q| rises(p, q)))
            && divides(ring, rest, &monomial[place + 1..], &points, work)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The images of all increasing maps from 1, ..., l to 1, ..., n.
pub fn increasing_maps(l: Index, n: Index) -> Vec<Vec<Index>> {
    let ending_in = |last| increasing_maps(l - 1, last - 1).into_iter().map(move |map| [map, vec![last]].concat());
    if l == 0 { vec![Vec::new()] } else { (l..=n).flat_map(ending_in).collect() }
}

/// The number of ways to interleave two lists whose entries may coincide (a Delannoy number), or
/// `usize::MAX` if that is less.
pub fn interleavings([a, b]: [usize; 2]) -> usize {
    let (mut term, mut sum) = (1_u128, 1_u128);
    for k in 0..a.min(b).min(32) as u128 {
        term = term.saturating_mul(2 * (a as u128 - k) * (b as u128 - k)) / ((k + 1) * (k + 1));
        sum = sum.saturating_add(term);
    }
    usize::try_from(sum).unwrap_or(usize::MAX)
}
