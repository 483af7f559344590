//! `equicert reduce`

use super::Checking;
use crate::error::{Error, Result};
use crate::groebner::{Basis, Engine};
use crate::watch::Watch;
use crate::{files, problem};
use std::path::PathBuf;

/// Print the normal form of a polynomial modulo the basis of a certificate
///
/// The certificate is checked first. The normal form is 0 exactly for members of the ideal.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  equicert reduce two-factor.cbor 'y[1,1]*y[2,2]*y[3,3]'")]
pub struct Reduce {
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// Written as in a problem file; a text that stands for several gives a line for each; `-` reads it
    /// from standard input
    #[arg(allow_hyphen_values = true)]
    polynomial: String,
    #[command(flatten)]
    checking: Checking,
}

impl Reduce {
    pub fn run(self) -> Result<()> {
        let certificate = self.checking.open(&self.certificate)?.ideal()?;
        let (ring, watch) = (&certificate.statement.ring, Watch::idle());
        let text = match self.polynomial.as_str() {
            "-" => std::io::read_to_string(std::io::stdin())
                .map_err(|cause| Error::Input(format!("cannot read standard input: {cause}")))?,
            _ => self.polynomial,
        };
        let polynomials = problem::parse_polynomials(ring, &text)?;
        let engine = Engine::new(&watch, None);
        let basis = Basis::of(ring, &engine, certificate.basis()?);
        for (polynomial, denominator) in polynomials {
            let reduction = basis.reduce(&polynomial)?;
            let divisor = ring.field().mul(&denominator, &reduction.combination.scale);
            files::print(&(reduction.remainder.show_over(ring, &divisor) + "\n"))?;
        }
        Ok(())
    }
}
