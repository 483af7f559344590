//! Verifies that some generators and some elements of the basis generate one ideal.

use super::algebra::Polynomial;
use super::context::Context;
use super::ideal::{Part, each_claim, members};
use super::sums::{Combination, Matrix, Round};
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
    pub fn verify(
        &self,
        context: &Context,
        generators: &[Polynomial],
        elements: &[&Polynomial],
        basis: &[Polynomial],
    ) -> Result<()> {
        let facts = match &self.lemmas {
            Lemmas::Stated { polynomials, proofs } => with_stated_lemmas(context, generators, polynomials, proofs)?,
            Lemmas::Computed(parts) => with_computed_lemmas(context, generators, parts)?,
        };
        members(context, "basis element", elements, &self.elements, &facts)?;
        members(context, "generator", generators, &self.generators, basis)?;
        self.check_that_stated_lemmas_are_used(generators.len()..facts.len())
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
) -> Result<Vec<Polynomial>> {
    let mut facts = generators.to_vec();
    let mut held: u64 = 0;
    let mut numbers = 1_u64..;
    for part in parts {
        for (round, number) in part()?.iter().zip(&mut numbers) {
            let lemmas = round.lemmas(context, &facts).map_err(|failure| failure.at(format!("round {number}")))?;
            held = lemmas.iter().map(Polynomial::bytes).fold(held, u64::saturating_add);
            context.options.allow(Limit::Memory, held)?;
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
