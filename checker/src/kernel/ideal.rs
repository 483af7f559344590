//! The statement about an ideal, and the obligations that establish it.

use super::combination::{Arithmetic, Combination};
use super::generators::{Generator, close};
use super::pairs::{Criterion, Tally};
use super::polynomial::Polynomial;
use super::ring::Ring;
use super::shift::divides;
use crate::failure::{Result, require};
use crate::limits::{Budget, Limit, Options};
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
    /// A remainder, and a combination that leaves it.
    pub non_members: Vec<(Polynomial, Combination)>,
}

/// Shows that generators and elements of the basis generate one ideal.
pub struct Equality {
    /// Each generator from the whole basis.
    pub generators: Vec<Combination>,
    /// Each lemma from the generators and the lemmas before it.
    pub lemmas: Vec<(Polynomial, Combination)>,
    /// Each element from the generators and the lemmas.
    pub elements: Vec<Combination>,
}

/// Verifies the statement. `pairs` has to apply the criterion to all pairs, wherever their replays
/// are kept. Returns the number that has to be invertible in the field, and the counts.
pub fn verify(
    statement: &Statement,
    proof: Proof,
    options: &Options,
    pairs: impl FnOnce(&Criterion) -> Result<Tally>,
) -> Result<(BigInt, Tally)> {
    let Statement { ring, permute, basis, .. } = statement;
    let arithmetic = Arithmetic::new(ring, options);
    let expansion = Budget::new(options, Limit::Expansion);

    // 1. The leading terms survive in every field that the theorem admits.
    for (element, number) in basis.iter().zip(1..) {
        arithmetic
            .divide_by(&element.leading_coefficient())
            .map_err(|e| e.at(format!("b{number}")))?;
    }
    let criterion = Criterion::new(&arithmetic, basis)?;

    // 2. The shifts of the basis generate I.
    let generators = close(ring, *permute, &statement.generators, &expansion)?;
    same_ideal(&arithmetic, basis, generators, |_| true, proof.ideal)?;

    // 3. They are a Gröbner basis.
    let tally = pairs(&criterion)?;

    // 4. So those without eliminated variables generate the intersection, as `generated_by` does.
    require!(
        statement.generated_by.is_some() == proof.generated_by.is_some(),
        "generated_by: one proof is due for one claim"
    );
    if let (Some(claimed), Some(equality)) = (&statement.generated_by, proof.generated_by) {
        let claimed = close(ring, *permute, claimed, &expansion)?;
        let survives = |p: &Polynomial| p.survives_elimination(ring);
        require!(claimed.iter().all(survives), "generated_by has an eliminated variable");
        same_ideal(&arithmetic, basis, claimed, survives, equality)
            .map_err(|e| e.at("generated_by"))?;
    }

    // 5. Members are combinations, and non-members leave a remainder that is not in I.
    each("member", &statement.members, &proof.members, options, |p, steps| {
        arithmetic.verify(p.terms(), &[], basis, steps, None)
    })?;
    each(
        "non-member",
        &statement.non_members,
        &proof.non_members,
        options,
        |p, (remainder, steps)| non_member(&arithmetic, basis, p, remainder, steps),
    )?;

    Ok((arithmetic.excluded()?, tally))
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
    let numbered: Vec<_> = claims.iter().zip(proofs).zip(1..).collect();
    let verify = |&((claim, proof), number): &(_, usize)| {
        verify(claim, proof).map_err(|e| e.at(format!("{what} {number}")))
    };
    crate::parallel::map(options.threads, &numbered, verify).map(drop)
}

/// The generators lie in the ideal of the basis, and the selected elements in theirs.
fn same_ideal(
    arithmetic: &Arithmetic,
    basis: &[Polynomial],
    generators: Vec<Polynomial>,
    selected: impl Fn(&Polynomial) -> bool,
    proof: Equality,
) -> Result<()> {
    let (options, first_lemma) = (arithmetic.options, generators.len());
    let (lemmas, derivations): (Vec<_>, Vec<_>) = proof.lemmas.into_iter().unzip();
    let facts: Vec<Polynomial> = generators.into_iter().chain(lemmas).collect();
    let elements: Vec<&Polynomial> = basis.iter().filter(|element| selected(element)).collect();
    each("basis element", &elements, &proof.elements, options, |element, steps| {
        arithmetic.verify(element.terms(), &[], &facts, steps, None)
    })?;
    let places: Vec<usize> = (first_lemma..facts.len()).collect();
    each("lemma", &places, &derivations, options, |&place, steps| {
        arithmetic.verify(facts[place].terms(), &[], &facts[..place], steps, None)
    })?;
    each("generator", &facts[..first_lemma], &proof.generators, options, |generator, steps| {
        arithmetic.verify(generator.terms(), &[], basis, steps, None)
    })?;
    let steps = derivations.iter().chain(&proof.elements).flat_map(|c| &c.steps);
    let used: BTreeSet<usize> = steps.map(|step| step.shifted.0).collect();
    require!(places.iter().all(|place| used.contains(place)), "a lemma is never used");
    Ok(())
}

/// scale · p − remainder lies in I. The remainder does not: it is not zero, and no shift of a
/// leading monomial divides any of its terms.
fn non_member(
    arithmetic: &Arithmetic,
    basis: &[Polynomial],
    p: &Polynomial,
    remainder: &Polynomial,
    steps: &Combination,
) -> Result<()> {
    arithmetic.divide_by(&remainder.leading_coefficient())?;
    arithmetic.verify(p.terms(), remainder.terms(), basis, steps, None)?;
    for (_, monomial) in remainder.terms() {
        for (element, number) in basis.iter().zip(1..) {
            let divides =
                divides(arithmetic.ring, element.lead(), monomial, &[], &arithmetic.work)?;
            require!(!divides, "a shift of b{number} reduces the remainder");
        }
    }
    Ok(())
}
