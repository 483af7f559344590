//! Finds the proof of a statement about an ideal, or the evidence that it is false.

mod checkpoint;

pub use checkpoint::{Checkpoint, Progress};

use crate::algebra::Polynomial;
use crate::certificate::{Equality, Pairs, Proof, Replay};
use crate::error::{Error, Result};
use crate::groebner::{Basis, Bounds, Combination, Completed, Completion, Derivation, Derived};
use crate::groebner::{FactId, Lemma, Pair, Rules, State, sweep};
use crate::orbits::{self, OrbitError};
use crate::statement::{Generator, Statement};
use crate::watch::Watch;
use itertools::Itertools;
use rayon::prelude::*;

pub struct Prover<'a> {
    pub statement: &'a Statement,
    pub bounds: Bounds,
    pub watch: &'a Watch,
}

impl Prover<'_> {
    /// Goes on from `progress`, and leaves it fit to go on from if a limit is reached.
    pub fn prove(&self, progress: &mut Progress) -> Result<Proof> {
        let Self { statement, watch, bounds } = *self;
        let ring = &statement.ring;
        let generators = closed(statement, &statement.generators)?;
        let (polynomials, completed) = match &statement.basis {
            Some(claimed) => (claimed.clone(), None),
            None => {
                let completion = Completion::new(ring, watch, &generators, bounds, &mut progress.ideal);
                let Completed { basis, derivation, pairs } = completion.finish()?;
                (basis, Some((derivation, pairs)))
            }
        };
        let basis = Basis::of(ring, watch, &polynomials);
        let (derivation, pairs) = completed.unzip();
        let pairs = pairs.map_or_else(|| self.unchained_pairs(&basis), Ok)?;
        let replays = replay(&basis, pairs)?;
        let ideal = Equality {
            generators: members(&basis, &generators, "the generator", "the ideal of the basis")?,
            elements: match derivation {
                Some(derivation) => derivation,
                None => self.derive(&generators, &polynomials, &mut progress.ideal, "the generators")?,
            },
        };
        let members = members(&basis, &statement.members, "the claimed member", "the ideal")?;
        let non_members = statement.non_members.iter().map(|p| non_member(&basis, p)).try_collect()?;
        let generated_by = match &statement.generated_by {
            Some(claimed) => Some(self.generated_by(&basis, &polynomials, claimed, &mut progress.generated_by)?),
            None => None,
        };
        Ok(Proof { basis: polynomials, ideal, pairs: Pairs::Here(replays), members, non_members, generated_by })
    }

    /// The pairs of a claimed basis that no rule discharges.
    fn unchained_pairs(&self, basis: &Basis) -> Result<Vec<(Pair, Option<Combination>)>> {
        for place in 0..basis.len() {
            self.bounds.admit(basis.ring, &basis.element(FactId(place)).polynomial)?;
        }
        self.watch.report(format!("listing the pairs of {} elements", basis.len()));
        let blocks = basis.blocks();
        let found = blocks.par_iter().with_max_len(1).map(|&block| {
            let mut pairs = Vec::new();
            sweep(basis, block, Rules::CoprimeAndChain, |pair| pairs.push((pair, None)))?;
            Ok(pairs)
        });
        Ok(found.collect::<Result<Vec<_>>>()?.concat())
    }

    fn generated_by(
        &self,
        basis: &Basis,
        polynomials: &[Polynomial],
        claimed: &[Generator],
        state: &mut State,
    ) -> Result<Equality> {
        let claimed = closed(self.statement, claimed)?;
        let generators = members(basis, &claimed, "from generated_by, the polynomial", "the ideal")?;
        let survivors = polynomials.iter().filter(|p| p.survives_elimination(basis.ring));
        let elements = self.derive(&claimed, &survivors.cloned().collect_vec(), state, "generated_by")?;
        Ok(Equality { elements, generators })
    }

    fn derive(
        &self,
        generators: &[Polynomial],
        targets: &[Polynomial],
        state: &mut State,
        source: &str,
    ) -> Result<Derivation> {
        let ring = &self.statement.ring;
        match Completion::new(ring, self.watch, generators, self.bounds, state).derive(targets)? {
            Derived::All(derivation) => Ok(derivation),
            Derived::Outside(place) => Err(Error::False(format!(
                "this element of the basis is not in the ideal of {source}:\n    {}",
                targets[place].show(ring)
            ))),
        }
    }
}

/// The list of polynomials to which a certificate's steps refer.
pub fn closed(statement: &Statement, generators: &[Generator]) -> Result<Vec<Polynomial>> {
    orbits::close(&statement.ring, statement.symmetry, generators).map_err(|(_, error)| match error {
        OrbitError::Undeclared(variable) => {
            Error::Input(format!("a generator leads to {variable}, which is not declared"))
        }
        OrbitError::TooLarge => Error::Limit("the generators have too many images".to_owned()),
    })
}

/// The steps of those pairs that have no strict chain, in the order of a certificate.
fn replay(basis: &Basis, mut pairs: Vec<(Pair, Option<Combination>)>) -> Result<Vec<Replay>> {
    basis.watch.report(format!("basis {}, writing the steps of {} pairs", basis.len(), pairs.len()));
    pairs.par_sort_unstable_by(|a, b| a.0.cmp(&b.0));
    let replay = |(pair, known): (Pair, Option<Combination>)| {
        let combination = known.map_or_else(|| steps_to_zero(basis, &pair), Ok)?;
        let ([first, second], [f, h]) = (pair.shifts(basis), pair.elements);
        Ok(Replay { pair: [(f, first), (h, second)], combination })
    };
    let owed = pairs.into_par_iter().with_max_len(256).filter(|(pair, _)| pair.chain(basis).is_none());
    // Collecting twice reports the first pair that fails, on any number of threads.
    owed.map(replay).collect::<Vec<_>>().into_iter().collect()
}

pub fn steps_to_zero(basis: &Basis, pair: &Pair) -> Result<Combination> {
    let reduction = pair.reduce(basis)?;
    if reduction.remainder.is_zero() {
        return Ok(reduction.combination);
    }
    let (ring, shifts) = (basis.ring, pair.shifts(basis));
    let side = |side: usize| basis.element(pair.elements[side]).polynomial.shifted(ring, &shifts[side]).show(ring);
    Err(Error::False(format!(
        "the basis is not a Gröbner basis. The S-polynomial of the pair {},\n    {}\n    {}\nleaves the remainder\n    {}",
        pair.show(basis),
        side(0),
        side(1),
        reduction.remainder.show_over(ring, &reduction.combination.scale),
    )))
}

fn members(basis: &Basis, polynomials: &[Polynomial], what: &str, ideal: &str) -> Result<Vec<Combination>> {
    let member = |p: &Polynomial| {
        let reduction = basis.reduce(p)?;
        if reduction.remainder.is_zero() {
            return Ok(reduction.combination);
        }
        let remainder = reduction.remainder.show_over(basis.ring, &reduction.combination.scale);
        let p = p.show(basis.ring);
        Err(Error::False(format!("{what}\n    {p}\nis not in {ideal}. Its remainder is\n    {remainder}")))
    };
    polynomials.par_iter().map(member).collect::<Vec<_>>().into_iter().collect()
}

fn non_member(basis: &Basis, p: &Polynomial) -> Result<Lemma> {
    let reduction = basis.reduce(p)?;
    if reduction.remainder.is_zero() {
        let p = p.show(basis.ring);
        return Err(Error::False(format!(
            "the claimed non-member\n    {p}\nis in the ideal: the basis reduces it to 0"
        )));
    }
    Ok(Lemma { polynomial: reduction.remainder, combination: reduction.combination })
}
