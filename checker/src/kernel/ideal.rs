//! The statement about an ideal, and the obligations that establish it.

use super::combination::{Combination, Context};
use super::generators::{Generator, close};
use super::pairs::{Criterion, Tally};
use super::polynomial::Polynomial;
use super::ring::Ring;
use super::shift::divides;
use crate::support::failure::{Result, rejected, require};
use crate::support::limits::Options;
use num_bigint::BigInt;
use std::collections::BTreeSet;

/// Let I be the ideal of the images of `generators` under all increasing maps or, if `permute`,
/// all permutations. The shifts of `basis` are a Gröbner basis of I, and the claims below hold.
pub struct Statement {
    pub ring: Ring,
    pub permute: bool,
    pub generators: Vec<Generator>,
    pub basis: Vec<Polynomial>,
    pub generated_by: Option<Vec<Generator>>,
    pub members: Vec<Polynomial>,
    pub non_members: Vec<Polynomial>,
}

pub struct Proof {
    pub ideal: Equality,
    pub generated_by: Option<Equality>,
    pub members: Vec<Combination>,
    pub non_members: Vec<Division>,
}

/// A remainder, and a combination that leaves it.
type Division = (Polynomial, Combination);

/// Shows that generators and elements of the basis generate one ideal.
pub struct Equality {
    /// Each lemma from the generators and the lemmas before it.
    pub lemmas: Vec<(Polynomial, Combination)>,
    /// Each element from the generators and the lemmas.
    pub elements: Vec<Combination>,
    /// Each generator from the whole basis.
    pub generators: Vec<Combination>,
}

/// Verifies the statement. `pairs` has to apply the criterion to all pairs, wherever their replays
/// are kept. Returns the number that has to be invertible in the field, and the counts.
pub fn verify(
    statement: &Statement,
    proof: Proof,
    options: &Options,
    pairs: impl FnOnce(&Criterion) -> Result<Tally>,
) -> Result<(BigInt, Tally)> {
    let Statement { ring, permute, basis, generators, generated_by, members, non_members } = statement;
    let context = Context::new(ring, options);

    // 1. The leading terms survive in every field that the theorem admits.
    for (element, number) in basis.iter().zip(1..) {
        context.divide_by(&element.leading_coefficient()).map_err(|e| e.at(format!("b{number}")))?;
    }
    let criterion = Criterion::new(&context, basis)?;

    // 2. The shifts of the basis generate I.
    same_ideal(&context, basis, close(ring, *permute, generators, options)?, |_| true, proof.ideal)?;

    // 4. Given 3 below, those without eliminated variables generate the intersection, as `generated_by` does.
    match (generated_by, proof.generated_by) {
        (Some(claimed), Some(equality)) => {
            let claimed = close(ring, *permute, claimed, options)?;
            let survives = |p: &Polynomial| p.survives_elimination(ring);
            require!(claimed.iter().all(survives), "generated_by has an eliminated variable");
            same_ideal(&context, basis, claimed, survives, equality).map_err(|e| e.at("generated_by"))?;
        }
        (None, None) => {}
        _ => return Err(rejected!("generated_by has to be both claimed and proved, or neither")),
    }

    // 5. Members are combinations.
    each("member", members, &proof.members, options, |p, steps| {
        context.span(basis).verify(p.terms(), &[], steps, None)
    })?;

    // 6. Non-members leave a remainder that is not in I.
    each("non-member", non_members, &proof.non_members, options, |p, proof| non_member(&context, basis, p, proof))?;

    // 3. The shifts are a Gröbner basis. This comes last, because the check of one shard ends here.
    let tally = pairs(&criterion)?;

    Ok((context.excluded()?, tally))
}

/// Verifies that every claim has its proof, and every proof its claim.
fn each<C: Sync, P: Sync>(
    what: &str,
    claims: &[C],
    proofs: &[P],
    options: &Options,
    verify: impl Fn(&C, &P) -> Result<()> + Sync,
) -> Result<()> {
    let (due, given) = (claims.len(), proofs.len());
    require!(due == given, "{due} {what} proofs are due, and {given} are given");
    let verify = |&i: &usize| verify(&claims[i], &proofs[i]).map_err(|e| e.at(format!("{what} {}", i + 1)));
    crate::support::parallel::map(options.threads, &Vec::from_iter(0..due), verify).map(drop)
}

/// The selected elements lie in the ideal of the generators, and the generators in that of the basis.
fn same_ideal(
    context: &Context,
    basis: &[Polynomial],
    generators: Vec<Polynomial>,
    selected: impl Fn(&Polynomial) -> bool,
    proof: Equality,
) -> Result<()> {
    let (options, first_lemma) = (context.options, generators.len());
    let (lemmas, derivations): (Vec<_>, Vec<_>) = proof.lemmas.into_iter().unzip();
    let facts: Vec<Polynomial> = generators.into_iter().chain(lemmas).collect();
    let places: Vec<usize> = (first_lemma..facts.len()).collect();
    let elements: Vec<&Polynomial> = basis.iter().filter(|element| selected(element)).collect();
    let follows = |p: &Polynomial, from: &[Polynomial], steps: &Combination| {
        context.span(from).verify(p.terms(), &[], steps, None)
    };

    each("basis element", &elements, &proof.elements, options, |element, steps| follows(element, &facts, steps))?;
    each("lemma", &places, &derivations, options, |&place, steps| follows(&facts[place], &facts[..place], steps))?;
    each("generator", &facts[..first_lemma], &proof.generators, options, |p, steps| follows(p, basis, steps))?;

    let steps = derivations.iter().chain(&proof.elements).flat_map(|combination| &combination.steps);
    let used: BTreeSet<usize> = steps.map(|step| step.shifted.0).collect();
    require!(places.iter().all(|place| used.contains(place)), "a lemma is never used");
    Ok(())
}

/// scale · p − remainder lies in I. The remainder does not: it is not zero, and no shift of a
/// leading monomial divides any of its terms.
fn non_member(context: &Context, basis: &[Polynomial], p: &Polynomial, (remainder, steps): &Division) -> Result<()> {
    context.divide_by(&remainder.leading_coefficient()).map_err(|e| e.at("the remainder"))?;
    context.span(basis).verify(p.terms(), remainder.terms(), steps, None)?;
    for (_, monomial) in remainder.terms() {
        for (element, number) in basis.iter().zip(1..) {
            let divides = divides(context.ring, element.lead(), monomial, &[], &context.work)?;
            require!(!divides, "a shift of b{number} reduces the remainder");
        }
    }
    Ok(())
}
