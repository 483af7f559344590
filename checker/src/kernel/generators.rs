//! Turns the generators of a statement into a list whose shifts generate the same ideal.

use super::combination::words;
use super::polynomial::{Monomial, Polynomial, Term, multiply};
use super::ring::{Index, MAX_ARITY, Ring, distinct, gapless_values, is_odd};
use crate::failure::{Failure, Result, require};
use crate::limits::Budget;
use num_bigint::BigInt;
use std::collections::BTreeSet;

pub enum Generator {
    Polynomial(Polynomial),
    /// All minors of this size of the matrix with this name.
    Minors(Index, String),
}

/// The generators, the minors and, if `permute`, all their permutations: without zeros, with
/// positive leading coefficients, and sorted.
pub fn close(
    ring: &Ring,
    permute: bool,
    generators: &[Generator],
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    let mut closure = Closure { ring, budget, found: BTreeSet::new() };
    for generator in generators {
        match generator {
            Generator::Minors(size, name) => closure.add_minors(*size, name)?,
            Generator::Polynomial(p) if permute => closure.add_permutations(p)?,
            Generator::Polynomial(p) => drop(closure.add(p.terms().to_vec())?),
        }
    }
    Ok(closure.found.into_iter().collect())
}

struct Closure<'a> {
    ring: &'a Ring,
    budget: &'a Budget<'a>,
    found: BTreeSet<Polynomial>,
}

impl Closure<'_> {
    /// Adds the sum of the terms, and returns it if it is new up to sign.
    fn add(&mut self, terms: Vec<Term>) -> Result<Option<Polynomial>> {
        let mut p = Polynomial::sum(self.ring, terms)?;
        if p.leading_coefficient() < BigInt::ZERO {
            p = Polynomial::sum(
                self.ring,
                p.terms().iter().map(|(c, m)| (-c, m.clone())).collect(),
            )?;
        }
        Ok((!p.terms().is_empty() && self.found.insert(p.clone())).then_some(p))
    }

    /// Multiplies a term by a power of `name[indices]`.
    fn times(
        &self,
        term: &mut Term,
        name: &String,
        indices: &[Index],
        exponent: u64,
    ) -> Result<()> {
        self.budget.spend(1 + term.1.len() / 32 + words(&term.0) / 8)?;
        let entry = self.ring.entry(name, indices)?;
        term.0 *= entry.map_or(0, |(_, negated)| if negated && exponent % 2 == 1 { -1 } else { 1 });
        multiply(&mut term.1, entry.map(|(variable, _)| (variable, exponent)).as_slice());
        Ok(())
    }

    /// Adds the image of `p` under a map of axis and index.
    fn add_image(
        &mut self,
        p: &Polynomial,
        map: impl Fn(usize, Index) -> Index,
    ) -> Result<Option<Polynomial>> {
        let mut terms = Vec::new();
        for (coefficient, monomial) in p.terms() {
            let mut term = (coefficient.clone(), Monomial::new());
            for &(variable, exponent) in monomial {
                let class = self.ring.class(variable);
                let (axes, indices) = class.written(variable.values);
                let images: Vec<_> =
                    axes.into_iter().zip(indices).map(|(a, i)| map(a, i)).collect();
                self.times(&mut term, &class.name, &images, exponent)?;
            }
            terms.push(term);
        }
        self.add(terms)
    }

    /// An injective map of the indices of `p` is a closing of the gaps, then swaps of neighbours,
    /// then a shift. What is found already has had all its swaps.
    fn add_permutations(&mut self, p: &Polynomial) -> Result<()> {
        let factors = p.terms().iter().flat_map(|term| &term.1);
        let used = distinct(&factors.flat_map(|f| self.ring.indices(f.0)).collect::<Vec<_>>());
        let rank =
            |axis, index| used.iter().map(|&(a, i)| Index::from(a == axis && i <= index)).sum();
        let mut queue = Vec::from_iter(self.add_image(p, rank)?);
        while let Some(p) = queue.pop() {
            for (axis, &width) in p.widths().iter().enumerate() {
                for i in 1..width {
                    let swap = |a, x| match x {
                        _ if a == axis && x == i => i + 1,
                        _ if a == axis && x == i + 1 => i,
                        _ => x,
                    };
                    queue.extend(self.add_image(&p, swap)?);
                }
            }
        }
        Ok(())
    }

    /// Every minor is a shift of one whose rows and columns leave no gap on their axes.
    /// Permutations give no further polynomials, up to sign.
    fn add_minors(&mut self, size: Index, name: &String) -> Result<()> {
        let class = self.ring.classes.iter().find(|class| class.name == *name);
        let axes = class.map(|class| class.written([0; MAX_ARITY]).0).unwrap_or_default();
        require!(axes.len() == 2 && size > 0, "minors need a matrix and a positive size");
        if usize::from(size) > MAX_ARITY {
            return Err(Failure::Undecided(format!("minors larger than {MAX_ARITY} are too many")));
        }
        let mut orders = gapless_values(size.into(), self.budget)?;
        orders.retain(|order| order.contains(&size));
        let choices = increasing_maps(size, if axes[0] == axes[1] { 2 * size } else { size });
        for (rows, columns) in choices.iter().flat_map(|r| choices.iter().map(move |c| (r, c))) {
            let mut indices = rows.iter().chain(columns);
            if indices.any(|&i| i > 1 && !rows.contains(&(i - 1)) && !columns.contains(&(i - 1))) {
                continue;
            }
            let mut terms = Vec::new();
            for order in orders.iter().map(|order| &order[..size.into()]) {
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

/// The images of all increasing maps from 1, ..., l to 1, ..., n.
pub fn increasing_maps(l: Index, n: Index) -> Vec<Vec<Index>> {
    if l == 0 {
        return vec![Vec::new()];
    }
    let ending_in =
        |last| increasing_maps(l - 1, last - 1).into_iter().map(move |m| [m, vec![last]].concat());
    (l..=n).flat_map(ending_in).collect()
}
