//! A script with which another system checks what a theorem implies in N indices.
//!
//! The shifts of B are a Gröbner basis of I exactly if B lies in I and, for every N, the initial
//! ideal of the part of I in N indices lies in the ideal of the shifted leading monomials. The
//! script checks both for one N. The shifts that fit in N indices need not be a Gröbner basis
//! there, and the generators may need more than N indices to give them, so it checks neither.

mod definition;
mod macaulay2;
mod singular;
mod truncation;

use crate::algebra::{Index, Integer, Polynomial, Ring};
use crate::certificate::{Certificate, sha256, statement_bytes};
use crate::error::Result;
use truncation::Truncation;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum System {
    Singular,
    #[value(alias = "m2")]
    Macaulay2,
}

/// `holds_from_n` is what the checker has found.
pub fn script(certificate: &Certificate, system: System, indices: Index, holds_from_n: Option<u64>) -> Result<String> {
    let truncation = Truncation::new(certificate, indices, holds_from_n)?;
    let (comment, template, data) = match system {
        System::Singular => ("//", include_str!("check.sing"), singular::data(&truncation)?),
        System::Macaulay2 => ("--", include_str!("check.m2"), macaulay2::data(&truncation)),
    };
    // Nothing in the title may end the comment or continue it.
    let plain = |c: char| if c.is_ascii_alphanumeric() || " ,.-()".contains(c) { c } else { '?' };
    let title: String = certificate.title.chars().map(plain).collect();
    let statement = sha256(&statement_bytes(&certificate.statement));
    let body = template.replace("@DATA@", &data);
    Ok(format!("{comment} Title: {title}\n{comment} Statement SHA-256: {statement}\n{body}"))
}

/// The polynomial with each variable renamed by its name and the list of its indices.
fn renamed(ring: &Ring, polynomial: &Polynomial, rename: fn(&str, &[Index]) -> String) -> String {
    polynomial.show_with(ring, &Integer::ONE, |variable| truncation::name(ring, variable, rename))
}
