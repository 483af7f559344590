//! Verifies the equations of one degree of a family of forms. `check` is the list of obligations
//! of `docs/forms-soundness.md`.

mod checked;
mod contraction;
mod cost;
mod evaluation;
mod expression;
mod family;
mod modular;
mod plethysm;
mod polynomial;
mod proof;
mod rank;
mod space;
mod statement;
mod tableau;
mod theorem;
mod vanishing;
mod weight;

pub(crate) use statement::Statement;

use crate::print::theorem::Fields;
use crate::read::cbor::Reader;
use crate::support::failure::{Result, require};
use crate::support::limits::{Budget, Limit};
use crate::support::parallel;
use family::Family;
use proof::Proof;

/// Reads the proof, which ends the file, and verifies it. Returns the theorem in words and in JSON.
pub(crate) fn check(statement: Statement, reader: &mut Reader) -> Result<(String, Fields)> {
    let proof = Proof::read(reader)?;
    reader.end()?;
    let options = reader.options;
    let work = Budget::new(options, Limit::Work);

    // 1. The form is homogeneous.
    let family = Family::new(statement, options)?;
    let space = &family.space;

    // 2. Every weight has as many tableaux of its shape as it has copies among all polynomials.
    let multiplicities = plethysm::multiplicities(space, family.statement.degree, options)?;
    proof.require_weights(&multiplicities)?;
    proof.require_samples(space)?;
    for part in &proof.parts {
        let shaped = part.require_shapes(space).and_then(|()| cost::pay_for_ranks(part, options, &work));
        shaped.map_err(|failure| failure.at(part))?;
    }

    let members = rank::members(&family, &proof, options)?;
    let forms = rank::forms(&proof);
    parallel::map(options.threads, &proof.parts, |part| {
        // 3. There are no more equations: no combination of the free tableaux vanishes on the family.
        let independent = rank::are_independent(part.free_tableaux(), &part.weight, space, &members)?;
        require!(independent, "{part}: the free tableaux are dependent at the points");

        // 4. The equations are independent, because all the tableaux are.
        if part.has_equations() {
            let independent = rank::are_independent(&part.tableaux, &part.weight, space, &forms)?;
            require!(independent, "{part}: the tableaux are dependent at the forms");
        }
        Ok(())
    })?;

    // 5. The equations vanish on the family.
    let certainty = vanishing::verify(&family, &proof.parts, options, &work)?;

    let text = theorem::text(&family, &proof.parts, certainty);
    let json = theorem::json(&family, &proof.parts, certainty);
    Ok((text, json))
}
