//! Leading monomials in the entries of a symmetric matrix, and their shifts.

use super::cost;
use super::series::{Monomial, Power};
use crate::support::failure::Result;
use crate::support::limits::{Budget, Options};
use rustc_hash::FxHashMap;

pub type Index = u16;

/// A variable. The derived order is that of the ring, in which the initial ideal splits well.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Entry {
    class: usize,
    first: Index,
    second: Index,
}

impl Entry {
    /// Takes the values of the class's letters, of which a class for the diagonal has only one.
    pub fn new(class: usize, indices: impl IntoIterator<Item = Index>) -> Self {
        let mut indices = indices.into_iter();
        let first = indices.next().unwrap_or(0);
        let second = indices.next().unwrap_or(first);
        Self { class, first, second }
    }

    pub fn is_diagonal(self) -> bool {
        self.first == self.second
    }
}

#[derive(Clone, Copy)]
pub struct Factor {
    pub entry: Entry,
    pub exponent: u64,
}

impl Factor {
    /// `images` has the image of each index at that place.
    fn shifted(self, images: &[Index]) -> Self {
        let first = images[usize::from(self.entry.first)];
        let second = images[usize::from(self.entry.second)];
        Self { entry: Entry { first, second, ..self.entry }, ..self }
    }

    fn divides(self, lead: &Lead) -> bool {
        lead.factors.iter().any(|factor| factor.entry == self.entry && factor.exponent >= self.exponent)
    }
}

/// A monomial whose factors have distinct entries.
pub struct Lead {
    pub factors: Vec<Factor>,
}

impl Lead {
    /// The largest index.
    pub fn width(&self) -> Index {
        self.factors.iter().map(|factor| factor.entry.first.max(factor.entry.second)).max().unwrap_or(0)
    }

    /// The degree, or `u64::MAX` if that is less.
    pub fn degree(&self) -> u64 {
        self.factors.iter().map(|factor| factor.exponent).fold(0, u64::saturating_add)
    }

    fn has_shift_dividing(&self, other: &Self) -> bool {
        let mut found = false;
        for_each_increasing_map(self.width(), other.width(), &mut |images| {
            found |= self.factors.iter().all(|factor| factor.shifted(images).divides(other));
        });
        found
    }
}

/// Drops each monomial that a shift of one of lower degree divides. It adds nothing to the ideal,
/// and its exponents could be of any size.
pub fn minimal<'a>(mut leads: Vec<&'a Lead>, options: &Options, work: &Budget) -> Result<Vec<&'a Lead>> {
    leads.sort_by_key(|lead| lead.degree());
    let mut kept: Vec<&Lead> = Vec::new();
    for lead in leads {
        let lower = &kept[..kept.partition_point(|other| other.degree() < lead.degree())];
        cost::pay_for_divisors(lower, lead, options, work)?;
        if !lower.iter().any(|divisor| divisor.has_shift_dividing(lead)) {
            kept.push(lead);
        }
    }
    Ok(kept)
}

/// All shifts within n indices, with the entries that occur numbered in their order.
pub fn shifts_as_monomials(leads: &[&Lead], n: Index) -> Vec<Monomial> {
    let mut numbers: FxHashMap<Entry, usize> = FxHashMap::default();
    for_each_shift(leads, n, |factors| numbers.extend(factors.iter().map(|factor| (factor.entry, 0))));
    let mut in_order: Vec<Entry> = numbers.keys().copied().collect();
    in_order.sort_unstable();
    numbers.extend(in_order.into_iter().enumerate().map(|(number, entry)| (entry, number)));

    let power = |factor: &Factor| Power { variable: numbers[&factor.entry], exponent: factor.exponent };
    let mut monomials = Vec::new();
    for_each_shift(leads, n, |factors| monomials.push(factors.iter().map(power).collect()));
    monomials
}

fn for_each_shift(leads: &[&Lead], n: Index, mut visit: impl FnMut(&[Factor])) {
    let mut shifted = Vec::new();
    for lead in leads {
        for_each_increasing_map(lead.width(), n, &mut |images| {
            shifted.clear();
            shifted.extend(lead.factors.iter().map(|factor| factor.shifted(images)));
            visit(&shifted);
        });
    }
}

/// Visits each increasing map from 1, ..., width to 1, ..., n, as the images of 0, 1, ..., width.
fn for_each_increasing_map(width: Index, n: Index, visit: &mut impl FnMut(&[Index])) {
    let mut images = vec![0; (0..=width).len()];
    choose_images(&mut images, width, n, visit);
}

/// Gives the indices up to `index` images up to `most`, in all ways, from the largest index down.
fn choose_images(images: &mut [Index], index: Index, most: Index, visit: &mut impl FnMut(&[Index])) {
    let Some(previous) = index.checked_sub(1) else { return visit(images) };
    for (below, image) in (previous..most).zip(index..=most) {
        images[usize::from(index)] = image;
        choose_images(images, previous, below, visit);
    }
}
