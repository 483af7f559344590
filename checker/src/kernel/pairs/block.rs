//! A block: all orbit representatives of two given elements f and h.
//!
//! A representative says how the indices of h lie among those of f. So it is a *point*: a place for
//! each index of h, such that larger indices have higher places or share a gap.

use super::outline::{Outline, Power};
use super::places::Place;

/// The indices of f stay fixed, and those of h move among them. In the basis h is not after f.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub f: &'a Outline,
    pub h: &'a Outline,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    F,
    H,
}

/// An index of a representative, named as a slot of f or of h. It may have two names.
#[derive(Clone, Copy, PartialEq)]
pub struct Position {
    pub side: Side,
    pub slot: usize,
}

/// A way in which the leading monomials can share a variable: a factor of each, of one kind.
#[derive(Clone, Copy)]
pub struct Overlap<'a> {
    pub in_f: &'a Power,
    pub in_h: &'a Power,
}

/// The demand that a slot of h lies in a place.
#[derive(Clone, Copy)]
pub struct Pin {
    pub slot: usize,
    pub place: Place,
}

impl<'a> Block<'a> {
    pub fn side(self, side: Side) -> &'a Outline {
        match side {
            Side::F => self.f,
            Side::H => self.h,
        }
    }

    /// All overlaps. In a representative where none holds, the leading monomials are coprime.
    pub fn overlaps(self) -> impl Iterator<Item = Overlap<'a>> {
        self.h.lead.iter().flat_map(move |in_h| self.overlaps_of(Side::H, in_h))
    }

    /// The overlaps in which a factor of one side takes part.
    pub fn overlaps_of(self, side: Side, own: &'a Power) -> impl Iterator<Item = Overlap<'a>> {
        let others = self.side(side.other()).lead.iter().filter(move |other| other.kind == own.kind);
        others.map(move |other| match side {
            Side::F => Overlap { in_f: own, in_h: other },
            Side::H => Overlap { in_f: other, in_h: own },
        })
    }

    /// An overlap holds, and its two variables are one, exactly where all these pins hold.
    pub fn pins(self, overlap: Overlap<'a>) -> impl Iterator<Item = Pin> {
        let letters = overlap.in_h.slots.iter().zip(&overlap.in_f.slots);
        letters.map(move |(&in_h, &in_f)| Pin { slot: in_h, place: self.f.slots[in_f].place })
    }
}

impl Side {
    pub fn other(self) -> Self {
        match self {
            Self::F => Self::H,
            Self::H => Self::F,
        }
    }
}

impl<'a> Overlap<'a> {
    pub fn in_side(self, side: Side) -> &'a Power {
        match side {
            Side::F => self.in_f,
            Side::H => self.in_h,
        }
    }
}
