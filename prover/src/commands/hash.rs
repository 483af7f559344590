//! `equicert hash`

use super::ProblemFile;
use crate::certificate::{sha256, statement_bytes};
use crate::error::Result;
use crate::files;
use crate::problem::Problem;

/// Print the SHA-256 of a problem's statement, without proving anything
///
/// A certificate answers the problem exactly if equicert-check prints the same statement hash.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  equicert hash two-factor.toml --field F2")]
pub struct Hash {
    #[command(flatten)]
    problem: ProblemFile,
}

impl Hash {
    pub fn run(self) -> Result<()> {
        files::print(&(statement_sha256(&self.problem.read()?)? + "\n"))
    }
}

pub fn statement_sha256(problem: &Problem) -> Result<String> {
    Ok(sha256(&match problem {
        Problem::Ideal { statement, .. } => statement_bytes(statement),
        Problem::Forms(problem) => crate::forms::statement_bytes(problem)?,
    }))
}
