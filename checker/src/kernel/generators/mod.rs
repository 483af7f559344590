//! The closed list: finitely many polynomials whose shifts generate the ideal that a statement names.

mod minors;
mod permutations;

use super::algebra::{Entry, Factor, Index, Monomial, Polynomial, Ring, Term};
use crate::support::failure::Result;
use crate::support::limits::{Budget, Limit, Options};
use num_bigint::{BigInt, Sign};
use std::collections::BTreeSet;

/// The maps of the indices under which the generators are closed.
#[derive(Clone, Copy, PartialEq)]
pub enum Symmetry {
    /// Strictly increasing maps.
    Inc,
    /// Permutations.
    Sym,
}

pub enum Generator {
    Polynomial(Polynomial),
    /// All minors of this size of the infinite matrix with this name.
    Minors {
        size: Index,
        name: String,
    },
}

/// The generators, the minors and, under `Sym`, all their permutations: without zeros, with
/// positive leading coefficients, and sorted.
pub fn close(ring: &Ring, symmetry: Symmetry, generators: &[Generator], options: &Options) -> Result<Vec<Polynomial>> {
    let mut list = ClosedList { ring, budget: Budget::new(options, Limit::Expansion), found: BTreeSet::new() };
    for generator in generators {
        match (generator, symmetry) {
            (Generator::Minors { size, name }, _) => minors::add_minors(&mut list, *size, name)?,
            (Generator::Polynomial(p), Symmetry::Sym) => permutations::add_permutations(&mut list, p)?,
            (Generator::Polynomial(p), Symmetry::Inc) => _ = list.add(p)?,
        }
    }
    list.found.into_iter().map(|terms| Polynomial::new(ring, terms)).collect()
}

struct ClosedList<'a> {
    ring: &'a Ring,
    budget: Budget<'a>,
    found: BTreeSet<Vec<Term>>,
}

impl ClosedList<'_> {
    /// Adds a polynomial or its negative. Says whether it was new, and not zero.
    fn add(&mut self, p: &Polynomial) -> Result<bool> {
        let terms = match p.leading_coefficient().sign() {
            Sign::NoSign => return Ok(false),
            Sign::Plus => p.terms().collect(),
            Sign::Minus => {
                let negated = p.terms().map(|term| Term { coefficient: -term.coefficient, ..term });
                Polynomial::sum(self.ring, negated.collect())?.terms().collect()
            }
        };
        Ok(self.found.insert(terms))
    }
}

/// A term that is built from entries, one after another.
struct Product {
    coefficient: BigInt,
    monomial: Monomial,
}

impl Product {
    fn new(coefficient: BigInt) -> Self {
        Self { coefficient, monomial: Monomial::default() }
    }

    fn multiply(&mut self, entry: Entry, exponent: u64) {
        match entry {
            Entry::Zero => self.coefficient = BigInt::ZERO,
            Entry::Plus(variable) => self.monomial.multiply(Factor { variable, exponent }),
            Entry::Minus(variable) => {
                self.monomial.multiply(Factor { variable, exponent });
                if exponent % 2 == 1 {
                    self.coefficient *= -1;
                }
            }
        }
    }

    fn into_term(self) -> Term {
        Term { coefficient: self.coefficient, monomial: self.monomial.into() }
    }
}
