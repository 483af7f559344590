//! Finds the equations of one degree of a family of forms, one highest weight at a time.
//! `docs/forms-soundness.md` defines the terms.

mod basis;
mod claim;
mod contraction;
mod equations;
mod expand;
mod family;
mod format;
mod polynomial;
mod residues;
mod space;
mod tableau;

pub use claim::problem_file;
pub use expand::expand;

use crate::error::Result;
use crate::problem::FormsProblem;
use crate::watch::Watch;
use family::Family;
use space::Space;

/// The whole certificate.
pub fn prove(problem: &FormsProblem, watch: &Watch) -> Result<Vec<u8>> {
    let family = Family::new(problem, watch)?;
    let degree = problem.equation_degree as usize;
    let space = Space::new(problem.form_variables.len(), family.degree, degree)?;
    let bases = basis::bases(&space, degree, watch)?;
    let proof = equations::Search { family: &family, space: &space, watch }.proof(&bases)?;
    let (about, claim) = (problem.title.clone(), claim::claim(problem));
    Ok(format::Certificate { about, claim, proof }.encode())
}

/// The bytes of which the statement's hash is taken. What is no form has no statement.
pub fn statement_bytes(problem: &FormsProblem) -> Result<Vec<u8>> {
    Family::new(problem, &Watch::idle())?;
    Ok(format::to_bytes(&claim::claim(problem)))
}
