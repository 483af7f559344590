//! `equicert generators`

use super::Checking;
use crate::error::Result;
use crate::files;
use crate::prove::short_generators;
use crate::watch::Watch;
use std::path::PathBuf;

/// Print a short list whose images generate the ideal that is left after elimination
///
/// The certificate is checked first. The list has one polynomial a line, and is fit for `generated_by`,
/// which makes it part of a theorem. It need not be the shortest.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  equicert generators two-factor.cbor")]
pub struct Generators {
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    #[command(flatten)]
    checking: Checking,
}

impl Generators {
    pub fn run(self) -> Result<()> {
        let certificate = self.checking.open(&self.certificate)?.ideal()?;
        let list = short_generators(&certificate.statement, certificate.basis()?, &Watch::idle())?;
        files::print(&list.iter().map(|p| p.show(&certificate.statement.ring) + "\n").collect::<String>())
    }
}
