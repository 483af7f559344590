//! A cross-check on minors of a symmetric matrix: the Hilbert series of the shifted leading
//! monomials in n indices has to be Conca's. It can reject a certificate, and never admits one.
//!
//! This file takes what is needed out of the statement. The others know nothing of the kernel.

mod comparison;
mod conca;
mod cost;
mod diagram;
mod leads;
mod series;

pub use comparison::Comparison;

use crate::kernel::algebra::{self, Polynomial, Ring};
use crate::kernel::generators::Generator;
use crate::kernel::ideal::Statement;
use crate::support::failure::Result;
use crate::support::limits::Options;
use comparison::Element;
use leads::{Entry, Factor, Lead};

/// Compares the series, if the ring is a symmetric matrix and the generators are its minors.
pub fn compare(statement: &Statement, options: &Options) -> Result<Comparison> {
    let ring = &statement.ring;
    let [Generator::Minors { size, name }] = &statement.generators[..] else { return Ok(Comparison::default()) };
    // The minors need the diagonal and the rest of the matrix. A third type is another variable.
    if !ring.declared.symmetric.contains(name) || ring.order_types() != 2 {
        return Ok(Comparison::default());
    }
    let basis: Vec<Element> = statement.basis.iter().map(|polynomial| element(ring, polynomial)).collect();
    comparison::compare(*size, &basis, options)
}

fn element(ring: &Ring, polynomial: &Polynomial) -> Element {
    let mut factors = Vec::new();
    for &algebra::Factor { variable, exponent } in polynomial.lead().factors() {
        let indices = ring.subscripts(variable).map(|subscript| subscript.index);
        factors.push(Factor { entry: Entry::new(variable.class.into(), indices), exponent });
    }
    Element { lead: Lead { factors }, width: polynomial.widths().iter().copied().max().unwrap_or(0) }
}
