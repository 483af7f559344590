//! Boxes of interleavings, as one word of allowed codes for each index of h.

use super::shape::Shape;
use smallvec::SmallVec;

/// A code for each index of h.
pub type Point = SmallVec<[u8; 16]>;

/// The points that meet all of some demands, each of an index of h and the codes that it may have.
pub type Region = SmallVec<[(u8, u64); 6]>;

const EVEN: u64 = 0x5555_5555_5555_5555;

/// The codes from this one on, less itself if it is odd: an index of f holds only one index of h.
fn upwards_from(code: u32) -> u64 {
    u64::MAX << (code + (code & 1))
}

pub fn above(code: u8) -> u64 {
    u64::MAX << (code + 1)
}

pub fn below(code: u8) -> u64 {
    (1 << code) - 1
}

pub struct Codes(SmallVec<[u64; 12]>);

impl Clone for Codes {
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

impl Codes {
    pub fn all(f: &Shape, h: &Shape) -> Self {
        Self(h.indices.iter().map(|&(axis, _)| f.codes[axis]).collect())
    }

    pub fn of(&self, index: u8) -> u64 {
        self.0[usize::from(index)]
    }

    /// False only if the region has no point of the box.
    pub fn meets(&self, region: &[(u8, u64)]) -> bool {
        region.iter().all(|&(index, codes)| self.of(index) & codes != 0)
    }

    pub fn restrict(&mut self, region: &[(u8, u64)]) {
        region.iter().for_each(|&(index, codes)| self.0[usize::from(index)] &= codes);
    }

    /// Takes the region out, if what is left is a box. Says whether it is, or `None` if nothing is left.
    pub fn leave_out(&mut self, region: &[(u8, u64)]) -> Option<bool> {
        let mut open = region.iter().filter(|&&(index, codes)| self.of(index) & !codes != 0);
        let &(index, codes) = open.next()?;
        let is_box = open.next().is_none();
        if is_box {
            self.0[usize::from(index)] &= !codes;
        }
        Some(is_box)
    }

    /// Drops the codes that no point has. Says whether there is a point.
    pub fn tighten(&mut self, h: &Shape) -> bool {
        let codes = &mut self.0[..];
        for index in 0..codes.len() {
            if h.follows(index) {
                codes[index] &= upwards_from(codes[index - 1].trailing_zeros());
            }
            if codes[index] == 0 {
                return false;
            }
        }
        for index in (0..codes.len()).rev().filter(|&index| h.follows(index)) {
            codes[index - 1] &= (2 << (codes[index].ilog2() & !1)) - 1;
        }
        true
    }

    /// Adds boxes to `open` that hold the points outside the region.
    pub fn cut_away(mut self, region: &[(u8, u64)], h: &Shape, open: &mut Vec<Self>) {
        for &(index, codes) in region {
            if self.of(index) & !codes != 0 {
                let mut outside = self.clone();
                outside.0[usize::from(index)] &= !codes;
                if outside.tighten(h) {
                    open.push(outside);
                }
                self.0[usize::from(index)] &= codes;
            }
        }
    }

    /// The codes that the next index can have after a partial point.
    fn next_codes(&self, h: &Shape, point: &Point) -> u64 {
        let index = point.len();
        if h.follows(index) { self.0[index] & upwards_from(point[index - 1].into()) } else { self.0[index] }
    }

    /// A point of a tight box that prefers gaps, so that a chain there rests on few coincidences.
    pub fn generic_point(&self, h: &Shape) -> Point {
        let mut point = Point::new();
        while point.len() < self.0.len() {
            let codes = self.next_codes(h, &point);
            point.push(if codes & EVEN != 0 { codes & EVEN } else { codes }.trailing_zeros() as u8);
        }
        point
    }

    pub fn for_each_point(&self, h: &Shape, point: &mut Point, visit: &mut impl FnMut(&Point)) {
        if point.len() == self.0.len() {
            return visit(point);
        }
        let mut codes = self.next_codes(h, point);
        while codes != 0 {
            point.push(codes.trailing_zeros() as u8);
            self.for_each_point(h, point, visit);
            point.pop();
            codes &= codes - 1;
        }
    }
}
