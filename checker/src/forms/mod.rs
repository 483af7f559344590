//! Verifies the equations of one degree of a family of forms. `check` is the list of obligations
//! of `docs/forms-soundness.md`.

mod expression;
mod family;
mod plethysm;
mod polynomial;
mod proof;
mod rank;
mod tableau;
mod theorem;
mod vanishing;

pub(crate) use family::Statement;

use crate::read::cbor::Reader;
use crate::support::failure::{Result, require};
use crate::support::limits::{Budget, Limit};
use crate::support::parallel;
use family::Family;
use proof::{Part, Proof};

/// Reads the proof, which ends the file, and verifies it. Returns the theorem in words and in JSON.
pub(crate) fn check(statement: Statement, reader: &mut Reader) -> Result<(String, Vec<(&'static str, String)>)> {
    let (proof, options) = (Proof::read(reader)?, reader.options);
    reader.end()?;

    // The form is homogeneous, and every weight has as many tableaux as it has copies.
    let family = Family::new(statement, options)?;
    let space = &family.space;
    let multiplicities = plethysm::multiplicities(space, family.statement.degree, options)?;
    proof.covers(&multiplicities, space.monomials.len())?;
    let work = Budget::new(options, Limit::Work);
    for part in &proof.parts {
        part.admit(space.degree, options, &work).map_err(|failure| failure.at(part))?;
    }

    // At most so many equations: the free tableaux are independent on the family.
    // And no fewer, if they vanish: all the tableaux are independent on the space of forms.
    let members = rank::members(&family, &proof, options)?;
    parallel::map(options.threads, &proof.parts, |part @ Part { weight, tableaux, equations }| {
        let on_family = rank::separate(space, weight, &tableaux[..part.free()], &members, proof.prime)?;
        require!(on_family, "{part}: the free tableaux are dependent at the points");
        let on_space = equations.is_empty() || rank::separate(space, weight, tableaux, &proof.forms, proof.prime)?;
        require!(on_space, "{part}: the tableaux are dependent at the forms");
        Ok(())
    })?;

    // The equations vanish on the family.
    let exact = vanishing::verify(&family, &proof.parts, options, &work)?;
    Ok((theorem::text(&family, &proof.parts, exact), theorem::json(&family, &proof.parts, exact)))
}
