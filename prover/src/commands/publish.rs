//! `equicert publish`

use super::Checking;
use crate::error::Result;
use crate::files;
use crate::publish::{Metadata, Publication};
use std::path::PathBuf;

/// Check certificates, and write a folder that can go with a paper to arXiv or Zenodo
///
/// The folder holds the certificates, their problem files and SHA-256 sums, a README for the
/// referee, LaTeX to \input, citation files and an HTML report. Nothing is uploaded.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  equicert publish two-factor.cbor -o anc
  equicert publish two-factor.cbor two-factor-f2.cbor -o anc --metadata paper.toml")]
pub struct Publish {
    /// Certificates, or folders of shards
    #[arg(value_name = "CERT", required = true)]
    certificates: Vec<PathBuf>,
    /// The folder to write; it must be new or empty
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    checking: Checking,
    /// Read title, authors, date, doi, url, license and version from a TOML file; flags win
    #[arg(long = "metadata", value_name = "FILE", help_heading = "Metadata")]
    metadata_file: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Metadata")]
    metadata: Metadata,
}

impl Publish {
    pub fn run(self) -> Result<()> {
        let metadata = match &self.metadata_file {
            Some(path) => self.metadata.or(Metadata::read(path)?),
            None => self.metadata,
        };
        let mut publication = Publication::new(&self.output, &metadata, &self.checking.limits)?;
        for path in &self.certificates {
            let added = self.checking.open(path).and_then(|checked| publication.add(path, checked));
            added.inspect_err(|_| files::remark(format!("cannot publish {}", path.display())))?;
        }
        let written = publication.write()?;
        metadata.advice().into_iter().for_each(|line| files::remark(format!("note: {line}")));
        let line = |name: &String| format!("{}\n", self.output.join(name).display());
        files::print(&written.iter().map(line).collect::<String>())
    }
}
