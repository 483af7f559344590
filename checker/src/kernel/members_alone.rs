//! Members without a basis: each is derived from the generators, and nothing else is claimed.

use super::algebra::Polynomial;
use super::context::Context;
use super::equality::Lemmas;
use super::generators::Symmetry;
use super::ideal::{Statement, members};
use super::presentation::{Plan, Presentation, transferred};
use super::sums::Combination;
use crate::support::failure::{Result, require};

pub struct Derivation<'a> {
    pub lemmas: Lemmas<'a>,
    /// Each member from the generators and the lemmas.
    pub members: Vec<Combination>,
}

/// The derivation is in the ring of the context. The ideal there meets the statement's ring in I.
pub fn verify(context: &Context, statement: &Statement, plan: &Plan, derivation: &Derivation) -> Result<()> {
    let claims_more = !statement.non_members.is_empty() || statement.generated_by.is_some();
    require!(!claims_more && plan.stages.is_empty(), "without a basis, only members can be proved");
    require!(!statement.members.is_empty(), "nothing is claimed");
    let generators = Presentation::new(context, statement, plan)?.generators_in(context, context.ring)?;
    let (facts, _) = derivation.lemmas.facts(context, Symmetry::Inc, &generators)?;
    let claimed = statement.members.iter().map(|p| transferred(&statement.ring, context.ring, p));
    members(context, "member", &claimed.collect::<Result<Vec<Polynomial>>>()?, &derivation.members, &facts)
}
