//! The dimension of a family, as the rank of its tangents at seeded parameters modulo some primes.

use super::chart::Expansion;
use crate::error::Result;
use crate::forms::residues::{Echelon, Prime};
use crate::watch::Watch;
use fastrand::Rng;

/// One prime finds a rank too low with a chance of about the degree of a minor over 2^20.
const PRIMES: usize = 4;

/// The ranks are never too high.
#[derive(Default)]
pub struct Dimensions {
    /// Of the forms f(x; a) themselves.
    pub of_members: usize,
    /// Of their orbits.
    pub of_family: usize,
}

/// The unknowns of the form are its parameters.
pub fn dimensions(form: &Expansion, variables: usize, watch: &Watch) -> Result<Dimensions> {
    let mut most = Dimensions::default();
    let keeps_terms = |prime: &Prime| form.terms.iter().all(|term| prime.residue(&term.coefficient) != 0);
    for prime in Prime::all().filter(keeps_terms).take(PRIMES) {
        let mut echelon = Echelon::new(prime, form.monomials.len());
        let mut rank = 0;
        for (place, tangent) in tangents(form, variables, prime).iter().enumerate() {
            watch.check()?;
            rank += usize::from(echelon.insert(tangent).is_none());
            if place < form.unknowns {
                most.of_members = most.of_members.max(rank);
            }
        }
        most.of_family = most.of_family.max(rank);
    }
    Ok(most)
}

/// The derivative by each parameter, and then each variable times the derivative by each variable.
fn tangents(form: &Expansion, variables: usize, prime: Prime) -> Vec<Vec<u32>> {
    let values = prime.draw(1, form.unknowns, &mut Rng::with_seed(prime.value.into())).remove(0);
    let mut tangents = vec![vec![0; form.monomials.len()]; form.unknowns + variables * variables];
    let mut add = |tangent: usize, place: usize, value: u32| {
        tangents[tangent][place] = prime.reduce(u64::from(tangents[tangent][place] + value));
    };
    for term in &form.terms {
        let coefficient = prime.residue(&term.coefficient);
        let value_without = |left_out: Option<usize>| {
            let factors = term.unknowns.iter().enumerate().filter(|(place, _)| Some(*place) != left_out);
            factors.fold(coefficient, |value, (_, &unknown)| prime.multiply(value, values[unknown as usize]))
        };
        for (place, &unknown) in term.unknowns.iter().enumerate() {
            add(unknown as usize, term.place, value_without(Some(place)));
        }
        let (value, monomial) = (value_without(None), &form.monomials[term.place]);
        for (place, &old) in monomial.iter().enumerate() {
            for new in 0..variables {
                let mut moved = monomial.clone();
                moved[place] = new as u32;
                moved.sort_unstable();
                add(form.unknowns + old as usize * variables + new, form.place(&moved), value);
            }
        }
    }
    tangents
}
