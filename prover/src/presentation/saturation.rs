//! Saturation, by a new variable u with u · f = 1 for each shift of each polynomial f.

use super::{Presentation, moved};
use crate::algebra::{Class, Condition, Factor, Index, Integer, MAX_ARITY, Monomial, Order};
use crate::algebra::{Polynomial, Relation, Ring, Term, Variable};
use crate::error::{Error, Result};
use itertools::Itertools;

#[derive(Clone)]
pub struct Inverses {
    /// In lex. Its eliminated variables are new.
    pub ring: Ring,
    /// One for each polynomial that is to be inverted, each of a class of its own.
    pub variables: Vec<Variable>,
}

impl Inverses {
    /// Adds to the ring a class for each polynomial, with a letter for each of its indices.
    pub fn choose(ring: &Ring, nonzero: &[Polynomial]) -> Result<Option<Self>> {
        if nonzero.is_empty() {
            return Ok(None);
        }
        let too_wide = |f: &Polynomial| {
            let f = f.show(ring);
            Error::Limit(format!("the nonzero polynomial {f} has too many indices: its inverse can have {MAX_ARITY}"))
        };
        let mut declaration = ring.declaration.clone();
        let mut stem = "inverse".to_owned();
        while declaration.classes.iter().any(|class| class.name.starts_with(&stem)) {
            stem = format!("u{stem}");
        }
        let mut entries = Vec::new();
        for (f, number) in nonzero.iter().zip(1..) {
            let used = f.factors().flat_map(|factor| ring.indices(factor.variable())).sorted().dedup().collect_vec();
            let mut class = Class {
                name: format!("{stem}{number}"),
                slots: String::new(),
                conditions: vec![],
                ranges: vec![],
                weight: 1,
            };
            let mut indices: Vec<Index> = Vec::new();
            for on_one_axis in used.chunk_by(|a, b| a.0 == b.0) {
                let letters =
                    letters(&mut declaration.axes, on_one_axis[0].0, on_one_axis.len()).ok_or_else(|| too_wide(f))?;
                let above = |(&left, &right)| Condition { left, relation: Relation::Above, right };
                class.conditions.extend(letters.iter().tuple_windows().map(above));
                class.slots.extend(letters);
                indices.extend(on_one_axis.iter().rev().map(|&(_, index)| index));
            }
            if indices.len() > MAX_ARITY {
                return Err(too_wide(f));
            }
            class.conditions.sort_unstable();
            entries.push((class.name.clone(), indices));
            declaration.classes.push(class);
        }
        (declaration.order, declaration.eliminate) = (Order::Lex, nonzero.len());
        let too_many = || Error::Limit("the ring has no room for the inverses of the nonzero polynomials".to_owned());
        let ring = Ring::new(declaration).map_err(|_| too_many())?;
        let variable = |(name, indices): &(String, Vec<Index>)| Some(ring.entry(name, indices).ok()??.0);
        let variables = entries.iter().map(variable).collect::<Option<_>>().ok_or_else(too_many)?;
        Ok(Some(Self { ring, variables }))
    }

    /// The generators, and u · f − 1 for each f. Both lists are of the ring `from`.
    pub(super) fn adjoin(
        &self,
        from: &Ring,
        generators: &[Polynomial],
        nonzero: &[Polynomial],
    ) -> Result<Presentation> {
        let mut generators = moved(from, &self.ring, generators)?;
        for (&inverse, f) in self.variables.iter().zip(moved(from, &self.ring, nonzero)?) {
            let times_inverse = |term: Term| Term { monomial: term.monomial.times(&[Factor::new(inverse, 1)]), ..term };
            let minus_one = Term { coefficient: Integer::Small(-1), monomial: Monomial::default() };
            generators.push(Polynomial::sum(&self.ring, f.terms.into_iter().map(times_inverse).chain([minus_one])));
        }
        Ok(Presentation { ring: self.ring.clone(), generators })
    }
}

/// So many letters of the axis, in alphabetical order. It is given more if it has too few.
fn letters(axes: &mut [String], axis: usize, count: usize) -> Option<Vec<char>> {
    while axes[axis].len() < count {
        let free = ('a'..='z').find(|&letter| !axes.iter().any(|group| group.contains(letter)))?;
        axes[axis] = axes[axis].chars().chain([free]).sorted().collect();
    }
    Some(axes[axis].chars().take(count).collect())
}
