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
  equicert publish two-factor.cbor -o anc --tex theorems
  equicert publish two-factor.cbor two-factor-f2.cbor -o record --metadata paper.toml")]
pub struct Publish {
    /// Certificates, or folders of shards
    #[arg(value_name = "CERT", required = true)]
    certificates: Vec<PathBuf>,
    /// The folder to write; it must be new or empty
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Write the LaTeX and BibTeX files into this new or empty folder instead, as arXiv asks
    #[arg(long, value_name = "DIR")]
    tex: Option<PathBuf>,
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
        let mut publication = Publication::new(&self.output, self.tex.as_deref(), &metadata, &self.checking.limits)?;
        for path in &self.certificates {
            let added = self.checking.open(path).and_then(|checked| publication.add(path, checked));
            added.inspect_err(|_| files::remark(format!("cannot publish {}", path.display())))?;
        }
        let published = publication.write()?;
        for line in metadata.advice().iter().chain(&published.advice) {
            files::remark(format!("note: {line}"));
        }
        let mut paths: Vec<PathBuf> = published.files.iter().map(|name| self.output.join(name)).collect();
        if let Some(tex) = &self.tex {
            paths.extend(published.tex_files.iter().map(|name| tex.join(name)));
        }
        files::print(&paths.iter().map(|path| format!("{}\n", path.display())).collect::<String>())
    }
}
