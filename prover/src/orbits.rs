//! Turns generators under `sym` or `inc` into a finite list that generates under `inc` alone.

use crate::algebra::{Index, Integer, Polynomial, Ring};
use crate::statement::{Generator, Symmetry};
use itertools::Itertools;
use std::collections::BTreeSet;

/// The most terms and factors that a closed list may hold.
pub const MAX_EXPANSION: usize = 2_000_000;

/// Why a generator cannot be closed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum OrbitError {
    /// It leads to this variable, which the ring lacks.
    Undeclared(String),
    /// The list would exceed `MAX_EXPANSION`.
    TooLarge,
}

/// The closed list in the order of the certificate format: non-zero polynomials with a positive
/// leading coefficient, sorted. An error comes with the place of the generator at fault.
pub fn close(
    ring: &Ring,
    symmetry: Symmetry,
    generators: &[Generator],
) -> Result<Vec<Polynomial>, (usize, OrbitError)> {
    let mut closure = Closure { ring, found: BTreeSet::new(), size: 0 };
    for (place, generator) in generators.iter().enumerate() {
        let added = match generator {
            Generator::Minors { size, name } => closure.add_minors(*size, name),
            Generator::Polynomial(p) if symmetry == Symmetry::Sym => closure.add_permutations(p),
            Generator::Polynomial(p) => closure.add(p.clone()).map(|_| ()),
        };
        added.map_err(|error| (place, error))?;
    }
    Ok(closure.found.into_iter().collect())
}

/// The closed list of some polynomials under shifts alone.
pub fn tidied(ring: &Ring, polynomials: Vec<Polynomial>) -> Vec<Polynomial> {
    let positive = |p: Polynomial| match p.leading_coefficient().is_negative() {
        true => p.scaled(ring, &Integer::Small(-1)),
        false => p,
    };
    polynomials.into_iter().filter(|p| !p.is_zero()).map(positive).sorted().dedup().collect()
}

struct Closure<'a> {
    ring: &'a Ring,
    found: BTreeSet<Polynomial>,
    size: usize,
}

impl Closure<'_> {
    /// Says whether the polynomial is new, up to sign.
    fn add(&mut self, mut p: Polynomial) -> Result<bool, OrbitError> {
        if p.is_zero() {
            return Ok(false);
        }
        if p.leading_coefficient().is_negative() {
            p = p.scaled(self.ring, &Integer::Small(-1));
        }
        let size = p.terms.len() + p.factors().count();
        let new = self.found.insert(p);
        self.size += if new { size } else { 0 };
        if self.size > MAX_EXPANSION { Err(OrbitError::TooLarge) } else { Ok(new) }
    }

    /// Closes the gaps in the indices, then swaps neighbours until nothing new appears.
    fn add_permutations(&mut self, p: &Polynomial) -> Result<(), OrbitError> {
        let ring = self.ring;
        let used: BTreeSet<_> = p.factors().flat_map(|f| ring.indices(f.variable())).collect();
        let rank = |axis, index| used.range((axis, 0)..=(axis, index)).count() as Index;
        let packed = p.relabelled(ring, rank).map_err(OrbitError::Undeclared)?;
        let widths = packed.widths(ring);
        self.add(packed.clone())?;
        let mut queue = vec![packed];
        while let Some(p) = queue.pop() {
            for (axis, i) in (0..ring.axes()).flat_map(|a| (1..widths[a]).map(move |i| (a, i))) {
                let swap = |a, x| if a == axis && (x == i || x == i + 1) { 2 * i + 1 - x } else { x };
                let image = p.relabelled(ring, swap).map_err(OrbitError::Undeclared)?;
                if self.add(image.clone())? {
                    queue.push(image);
                }
            }
        }
        Ok(())
    }

    /// Adds the minors whose rows and columns leave no gap on their axes.
    fn add_minors(&mut self, size: Index, name: &str) -> Result<(), OrbitError> {
        let one_axis = self.ring.family_axes(name).is_some_and(|axes| axes.iter().all_equal());
        let t = usize::from(size);
        if (1..=t).fold(t + 1, usize::saturating_mul) > MAX_EXPANSION {
            return Err(OrbitError::TooLarge);
        }
        for width in size..=if one_axis { 2 * size } else { size } {
            let subsets = (1..=width).combinations(t);
            for (rows, columns) in subsets.clone().cartesian_product(subsets) {
                if (1..=width).all(|i| rows.contains(&i) || columns.contains(&i)) {
                    let minor = Polynomial::minor(self.ring, name, &rows, &columns);
                    self.add(minor.map_err(OrbitError::Undeclared)?)?;
                }
            }
        }
        Ok(())
    }
}
