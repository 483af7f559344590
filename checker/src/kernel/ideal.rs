//! The statement about an ideal, and the obligations that establish it.

use super::algebra::{Polynomial, Ring, some_shift_divides};
use super::conclusions::{Conclusions, Generation};
use super::context::Context;
use super::equality::Equality;
use super::generators::{Generator, Symmetry, close};
use super::pairs::{Criterion, PairsWithTable};
use super::presentation::{Map, Plan, Presentation};
use super::sums::{Combination, Matrix};
use crate::support::failure::{Result, rejected, require};
use std::borrow::Borrow;
use std::sync::OnceLock;

/// Let I be the kernel of the map, if there is one, and otherwise the ideal of the images of `generators`
/// under the symmetry, saturated by the images of `nonzero`. The shifts of `basis` are a Gröbner basis of
/// I, and the claims below hold.
pub struct Statement {
    pub ring: Ring,
    pub symmetry: Symmetry,
    pub generators: Vec<Generator>,
    pub nonzero: Vec<Polynomial>,
    pub kernel_of: Option<Map>,
    pub basis: Vec<Polynomial>,
    /// Generators of J, the intersection of I with the ring of the variables that are not eliminated.
    pub generated_by: Option<Vec<Generator>>,
    pub members: Vec<Polynomial>,
    pub non_members: Vec<Polynomial>,
}

impl Statement {
    /// The elements of the basis that have no eliminated variable.
    pub fn survivors(&self) -> Vec<&Polynomial> {
        self.basis.iter().filter(|element| element.survives_elimination(&self.ring)).collect()
    }
}

/// Everything in a proof but the replays of the pairs.
pub struct Proof<'a> {
    pub ideal: Equality<'a>,
    pub generated_by: Option<Equality<'a>>,
    pub members: Vec<Combination>,
    pub non_members: Vec<WithRemainder>,
    /// One for each stage of the plan.
    pub stages: Vec<StageProof<'a>>,
}

pub struct StageProof<'a> {
    pub proof: Proof<'a>,
    pub pairs: Vec<Part<'a, PairsWithTable>>,
}

/// A remainder, and a combination that leaves it.
pub struct WithRemainder {
    pub remainder: Polynomial,
    pub combination: Combination,
}

/// A piece of a long proof. Calling it decodes it, so only the pieces in use take room.
pub type Part<'a, T> = Box<dyn Fn() -> Result<Vec<T>> + Send + Sync + 'a>;

/// Verifies the statement. `settle_pairs` has to apply the criterion to all pairs of its basis, wherever
/// their replays are kept, and `settle_stage` likewise for a stage. The field has to invert what the
/// context has noted by the end.
pub fn verify<T: Send + Sync>(
    context: &Context,
    statement: &Statement,
    plan: &Plan,
    proof: &Proof,
    settle_stage: impl Fn(&Criterion, &[Part<PairsWithTable>]) -> Result<()> + Sync,
    settle_pairs: impl Fn(&Criterion) -> Result<T> + Sync,
) -> Result<(T, Conclusions)> {
    // 0. The shifts of `generators` generate I. Each stage leaves a presentation in fewer variables.
    let mut presentation = Presentation::new(context, statement, plan)?;
    require!(plan.stages.len() == proof.stages.len(), "each stage needs a proof");
    for ((stage, StageProof { proof, pairs }), number) in plan.stages.iter().zip(&proof.stages).zip(1_u64..) {
        let settle = |criterion: &Criterion| settle_stage(criterion, pairs);
        let verified = verify_basis(&context.in_ring(&stage.ring), stage, &presentation, proof, settle);
        verified.map_err(|failure| failure.at(format!("stage {number}")))?;
        presentation = Presentation::left_by(context, stage)?;
    }
    let (settled, Generations { of_ideal, of_claim }) =
        verify_basis(context, statement, &presentation, proof, settle_pairs)?;

    // 7. The conclusions, from `generated_by`, or from the statement's own generators if they generate J.
    let is_given = statement.kernel_of.is_none() && statement.nonzero.is_empty() && plan.stages.is_empty();
    let generates_j = is_given && statement.ring.order.first_eliminated == statement.ring.declared.classes.len();
    let generation = of_claim.or(of_ideal.filter(|_| generates_j));
    Ok((settled, Conclusions::new(statement, generation.as_ref())))
}

/// What the two equalities of a proof show.
#[derive(Default)]
struct Generations {
    of_ideal: Option<Generation>,
    of_claim: Option<Generation>,
}

/// Verifies the basis and the claims of a statement or a stage, about the ideal that is presented.
fn verify_basis<T: Send + Sync>(
    context: &Context,
    statement: &Statement,
    presentation: &Presentation,
    proof: &Proof,
    settle_pairs: impl Fn(&Criterion) -> Result<T> + Sync,
) -> Result<(T, Generations)> {
    // 1. The leading terms survive in every field that the theorem admits.
    let criterion = Criterion::new(context, &statement.basis)?;

    // 3. The shifts of the basis are a Gröbner basis of the ideal that they generate. Only
    // `Criterion::cover` and `Criterion::every_pair` can show that, and `settle_pairs` calls one of them.
    let shown = OnceLock::new();
    let claims = || verify_claims(context, statement, presentation, proof).map(|found| _ = shown.set(found));
    let settled = context.threads.alongside(claims, || settle_pairs(&criterion))?;
    Ok((settled, shown.into_inner().unwrap_or_default()))
}

/// The obligations other than the pairs. Those that speak of J or of non-members rest on the pairs too.
fn verify_claims(
    context: &Context,
    statement: &Statement,
    presentation: &Presentation,
    proof: &Proof,
) -> Result<Generations> {
    let Statement { ring, symmetry, basis, .. } = statement;

    // 2. The shifts of the basis generate I.
    let generators = presentation.generators_in(context, ring)?;
    let reaches = proof.ideal.verify(context, *symmetry, &generators, &Vec::from_iter(basis), basis)?;
    let of_ideal = Generation { generators, reaches };

    // 4. The elements without eliminated variables generate J, and so does `generated_by`.
    let of_claim = match (&statement.generated_by, &proof.generated_by) {
        (Some(claimed), Some(equality)) => {
            let claimed = close(ring, *symmetry, claimed, context.options)?;
            require!(claimed.iter().all(|p| p.survives_elimination(ring)), "generated_by has an eliminated variable");
            let reaches = equality.verify(context, *symmetry, &claimed, &statement.survivors(), basis);
            Some(Generation { reaches: reaches.map_err(|failure| failure.at("generated_by"))?, generators: claimed })
        }
        (None, None) => None,
        _ => return Err(rejected!("generated_by has to be both claimed and proved, or neither")),
    };

    // 5. Members are combinations of the basis.
    members(context, "member", &statement.members, &proof.members, basis)?;

    // 6. Non-members leave a remainder that is not in I.
    each_claim(context, "non-member", &statement.non_members, &proof.non_members, |p, division| {
        non_member(context, basis, p, division)
    })?;
    Ok(Generations { of_ideal: Some(of_ideal), of_claim })
}

/// Verifies that every claim has its proof, and every proof its claim.
pub(super) fn each_claim<C: Sync, P: Sync>(
    context: &Context,
    what: &str,
    claims: &[C],
    proofs: &[P],
    verify: impl Fn(&C, &P) -> Result<()> + Sync,
) -> Result<()> {
    let due = claims.len();
    let given = proofs.len();
    require!(due == given, "{due} {what} proofs are due, and {given} are given");
    let numbered: Vec<_> = claims.iter().zip(proofs).zip(1_u64..).collect();
    context.threads.map(&numbered, |&((claim, proof), number)| {
        verify(claim, proof).map_err(|failure| failure.at(format!("{what} {number}")))
    })?;
    Ok(())
}

/// Verifies that each polynomial lies in the ideal of the shifts of the facts.
pub(super) fn members(
    context: &Context,
    what: &str,
    polynomials: &[impl Borrow<Polynomial> + Sync],
    proofs: &[Combination],
    facts: &[Polynomial],
) -> Result<()> {
    each_claim(context, what, polynomials, proofs, |p, combination| {
        combination.proves_member(&mut Matrix::new(context, facts, &context.ring.order), p.borrow())
    })
}

/// scale · p − remainder lies in I. The remainder does not: it is not zero, and no shift of a
/// leading monomial of the Gröbner basis divides any of its terms.
fn non_member(context: &Context, basis: &[Polynomial], p: &Polynomial, division: &WithRemainder) -> Result<()> {
    let WithRemainder { remainder, combination } = division;
    require!(!remainder.monomials().is_empty(), "the remainder is zero");
    context.require_invertible(&remainder.leading_coefficient()).map_err(|failure| failure.at("the remainder"))?;
    combination.proves_congruent(&mut Matrix::new(context, basis, &context.ring.order), p, remainder)?;
    let mut meter = context.meter();
    for monomial in remainder.monomials() {
        for (element, number) in basis.iter().zip(1_u64..) {
            let reduces = some_shift_divides(context.ring, element.lead(), monomial, &mut meter)?;
            require!(!reduces, "a shift of b{number} reduces the remainder");
        }
    }
    Ok(())
}
