//! Turns the generators of a statement into a list whose shifts generate the same ideal.

use super::polynomial::{Monomial, Polynomial, Term, multiply, size};
use super::ring::{Index, MAX_ARITY, Ring, distinct, gapless_values, is_odd};
use super::shift::{increasing_maps, interleavings};
use crate::support::failure::{Result, require};
use crate::support::limits::{Budget, Limit, Options};
use num_bigint::BigInt;
use std::collections::BTreeSet;

pub enum Generator {
    Polynomial(Polynomial),
    /// All minors of this size of the matrix with this name.
    Minors(Index, String),
}

/// The generators, the minors and, if `permute`, all their permutations: without zeros, with
/// positive leading coefficients, and sorted.
pub fn close(ring: &Ring, permute: bool, generators: &[Generator], options: &Options) -> Result<Vec<Polynomial>> {
    let mut closure = Closure { ring, budget: Budget::new(options, Limit::Expansion), found: BTreeSet::new() };
    for generator in generators {
        match generator {
            Generator::Minors(t, name) => closure.add_minors(*t, name)?,
            Generator::Polynomial(p) if permute => closure.add_permutations(p)?,
            Generator::Polynomial(p) => _ = closure.add(p.terms().to_vec())?,
        }
    }
    Ok(closure.found.into_iter().collect())
}

struct Closure<'a> {
    ring: &'a Ring,
    budget: Budget<'a>,
    found: BTreeSet<Polynomial>,
}

impl Closure<'_> {
    /// Adds the sum of the terms, and returns it if it is new up to sign.
    fn add(&mut self, terms: Vec<Term>) -> Result<Option<Polynomial>> {
        let mut p = Polynomial::sum(self.ring, terms)?;
        if p.leading_coefficient() < BigInt::ZERO {
            p = Polynomial::sum(self.ring, p.terms().iter().map(|(c, m)| (-c, m.clone())).collect())?;
        }
        Ok((!p.terms().is_empty() && self.found.insert(p.clone())).then_some(p))
    }

    /// Multiplies a term by a power of `name[indices]`.
    fn times(&self, term: &mut Term, name: &String, indices: &[Index], exponent: u64) -> Result<()> {
        match self.ring.entry(name, indices)? {
            None => term.0 = BigInt::ZERO,
            Some((variable, negated)) => {
                term.0 *= if negated && exponent % 2 == 1 { -1 } else { 1 };
                multiply(&mut term.1, &[(variable, exponent)]);
            }
        }
        Ok(())
    }

    /// Adds the image of `p` under a map of axis and index. A new image pays for its swaps.
    fn add_image(&mut self, p: &Polynomial, map: impl Fn(usize, Index) -> Index) -> Result<Option<Polynomial>> {
        let mut terms = Vec::new();
        for (coefficient, monomial) in p.terms() {
            let mut term = (coefficient.clone(), Monomial::new());
            for &(variable, exponent) in monomial {
                let class = self.ring.class(variable);
                let images: Vec<_> = class.written(variable.values).map(|(axis, index)| map(axis, index)).collect();
                self.times(&mut term, &class.name, &images, exponent)?;
            }
            terms.push(term);
        }
        let Some(image) = self.add(terms)? else { return Ok(None) };
        let swaps: usize = image.widths().iter().map(|&width| usize::from(width)).sum();
        self.budget.spend(swaps * image.terms().iter().map(|(c, m)| size(c, m)).sum::<usize>())?;
        Ok(Some(image))
    }

    /// An injective map of the indices of `p` is a closing of the gaps, then swaps of neighbours,
    /// then a shift. What an earlier generator has led to has had all its swaps.
    fn add_permutations(&mut self, p: &Polynomial) -> Result<()> {
        let factors = p.terms().iter().flat_map(|term| &term.1);
        let used = distinct(&factors.flat_map(|factor| self.ring.indices(factor.0)).collect::<Vec<_>>());
        let rank = |axis, index| used.iter().map(|&(a, i)| Index::from(a == axis && i <= index)).sum();
        let mut queue = Vec::from_iter(self.add_image(p, rank)?);
        while let Some(p) = queue.pop() {
            for (axis, &width) in p.widths().iter().enumerate() {
                for i in 1..width {
                    let swap = |a, x| if a == axis && (x == i || x == i + 1) { i + 1 - (x - i) } else { x };
                    queue.extend(self.add_image(&p, swap)?);
                }
            }
        }
        Ok(())
    }

    /// Every minor is a shift of one whose rows and columns leave no gap on their axes.
    /// Permutations give no further polynomials, up to sign.
    fn add_minors(&mut self, t: Index, name: &String) -> Result<()> {
        let class = self.ring.classes.iter().find(|class| class.name == *name);
        let axes: Vec<_> = class.iter().flat_map(|class| class.written([0; MAX_ARITY])).collect();
        require!(axes.len() == 2 && t > 0, "minors need a matrix and a positive size");
        let (width, count) =
            if axes[0] == axes[1] { (t.saturating_mul(2), interleavings([t.into(); 2])) } else { (t, 1) };
        // There are `count` minors, each of t! terms with t factors.
        self.budget.spend((1..=t).map(usize::from).fold(count.saturating_mul(t.into()), usize::saturating_mul))?;
        let (mut orders, choices) = (gapless_values(t.into(), &self.budget)?, increasing_maps(t, width));
        // Of the lists of t values without gaps, those that reach t are the permutations.
        orders.retain(|order| order.contains(&t));
        for (rows, columns) in choices.iter().flat_map(|r| choices.iter().map(move |c| (r, c))) {
            // There is no gap if each index follows another.
            let is_used = |i: Index| i == 0 || rows.contains(&i) || columns.contains(&i);
            if !rows.iter().chain(columns).all(|&i| is_used(i - 1)) {
                continue;
            }
            let mut terms = Vec::new();
            for order in orders.iter().map(|order| &order[..t.into()]) {
                let mut term = (BigInt::from(if is_odd(order) { -1 } else { 1 }), Monomial::new());
                for (&row, &choice) in rows.iter().zip(order) {
                    self.times(&mut term, name, &[row, columns[usize::from(choice) - 1]], 1)?;
                }
                terms.push(term);
            }
            self.add(terms)?;
        }
        Ok(())
    }
}
