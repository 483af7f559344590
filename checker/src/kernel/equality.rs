//! Verifies that some generators and some elements of the basis generate one ideal.

use super::algebra::{Polynomial, Shifted};
use super::context::Context;
use super::generators::Symmetry;
use super::ideal::{Part, each_claim, members};
use super::reach::{Reach, Reaches};
use super::sums::{Combination, Matrix, Round, Step};
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::Limit;
use std::collections::BTreeSet;

pub struct Equality<'a> {
    pub lemmas: Lemmas<'a>,
    /// Each element from the generators and the lemmas.
    pub elements: Vec<Combination>,
    /// Each generator from the whole basis.
    pub generators: Vec<Combination>,
}

/// Polynomials that lie in the ideal of the generators. Each rests on generators and earlier lemmas.
pub enum Lemmas<'a> {
    /// Version 1 states each lemma, with a combination.
    Stated { polynomials: Vec<Polynomial>, proofs: Vec<Combination> },
    /// Version 2 lists the rounds that compute them.
    Computed(Vec<Part<'a, Round>>),
}

impl Equality<'_> {
    /// The elements lie in the ideal of the generators, and the generators in that of the basis.
    /// Returns the reach of each element, for generators that are closed under the symmetry.
    pub fn verify(
        &self,
        context: &Context,
        symmetry: Symmetry,
        generators: &[Polynomial],
        elements: &[&Polynomial],
        basis: &[Polynomial],
    ) -> Result<Vec<Reach>> {
        let (facts, reaches) = self.lemmas.facts(context, symmetry, generators)?;
        members(context, "basis element", elements, &self.elements, &facts)?;
        members(context, "generator", generators, &self.generators, basis)?;
        self.check_that_stated_lemmas_are_used(generators.len()..facts.len())?;
        Ok(elements.iter().zip(&self.elements).map(|(b, proof)| reaches.of(b, rows_of(&proof.steps))).collect())
    }

    /// No theorem needs this. The format of version 1 asks for it.
    fn check_that_stated_lemmas_are_used(&self, mut lemmas: std::ops::Range<usize>) -> Result<()> {
        if let Lemmas::Stated { proofs, .. } = &self.lemmas {
            let steps = proofs.iter().chain(&self.elements).flat_map(|combination| &combination.steps);
            let used: BTreeSet<usize> = steps.map(|step| step.multiple.shifted.fact).collect();
            require!(lemmas.all(|lemma| used.contains(&lemma)), "a lemma is never used");
        }
        Ok(())
    }
}

impl Lemmas<'_> {
    /// The generators followed by the lemmas, which all lie in their ideal, and the reach of each.
    pub fn facts(
        &self,
        context: &Context,
        symmetry: Symmetry,
        generators: &[Polynomial],
    ) -> Result<(Vec<Polynomial>, Reaches)> {
        let mut reaches = Reaches::new(symmetry, generators);
        let facts = match self {
            Self::Stated { polynomials, proofs } => {
                let facts = with_stated_lemmas(context, generators, polynomials, proofs)?;
                for (lemma, proof) in polynomials.chunks(1).zip(proofs) {
                    reaches.add(lemma, rows_of(&proof.steps));
                }
                facts
            }
            Self::Computed(parts) => with_computed_lemmas(context, generators, parts, &mut reaches)?,
        };
        Ok((facts, reaches))
    }
}

fn rows_of(steps: &[Step]) -> impl Iterator<Item = &Shifted> {
    steps.iter().map(|step| &*step.multiple.shifted)
}

/// The generators and the lemmas, once each lemma is shown to follow from the facts before it.
fn with_stated_lemmas(
    context: &Context,
    generators: &[Polynomial],
    lemmas: &[Polynomial],
    proofs: &[Combination],
) -> Result<Vec<Polynomial>> {
    let facts = [generators, lemmas].concat();
    let places: Vec<usize> = (generators.len()..facts.len()).collect();
    each_claim(context, "lemma", &places, proofs, |&place, proof| {
        let mut earlier = Matrix::new(context, &facts[..place], &context.ring.order);
        proof.proves_member(&mut earlier, &facts[place])
    })?;
    Ok(facts)
}

/// The generators, and then the lemmas of each round. A fact that is forgotten becomes 0, which lies
/// in every ideal and takes no room.
fn with_computed_lemmas(
    context: &Context,
    generators: &[Polynomial],
    parts: &[Part<Round>],
    reaches: &mut Reaches,
) -> Result<Vec<Polynomial>> {
    let mut facts = generators.to_vec();
    let mut held: u64 = 0;
    let mut numbers = 1_u64..;
    for part in parts {
        for (round, number) in part()?.iter().zip(&mut numbers) {
            let lemmas = round.lemmas(context, &facts).map_err(|failure| failure.at(format!("round {number}")))?;
            held = lemmas.iter().map(Polynomial::bytes).fold(held, u64::saturating_add);
            context.options.allow(Limit::Memory, held)?;
            // Any row of the round may have gone into any of its lemmas.
            let table = round.table.iter().map(|row| &*row.shifted);
            reaches.add(&lemmas, table.chain(round.starts.iter().flat_map(|start| rows_of(start))));
            facts.extend(lemmas);
            for &place in &round.forget {
                let fact = facts.get_mut(place).ok_or_else(|| rejected!("round {number} forgets an unknown fact"))?;
                held = held.saturating_sub(fact.bytes());
                *fact = Polynomial::zero(context.ring);
            }
        }
    }
    Ok(facts)
}
