//! Saves a run that reached a limit, so that the next run goes on from there.
//!
//! The saved state is no certificate and no stable format: only this version reads it.

use super::closed;
use crate::certificate::{sha256, statement_bytes};
use crate::error::Result;
use crate::files::{self, Draft};
use crate::groebner::State;
use crate::statement::Statement;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

/// The completions of a proof: of the generators, and of `generated_by`.
#[derive(Default, Serialize, Deserialize)]
pub struct Progress {
    pub(super) ideal: State,
    pub(super) generated_by: State,
}

pub struct Checkpoint<'a> {
    statement: &'a Statement,
    /// The first line of the saved state, which the hash of the rest follows.
    heading: String,
    state: PathBuf,
    listing: PathBuf,
}

impl<'a> Checkpoint<'a> {
    /// The files lie beside the output, and their names tell one statement from another.
    pub fn new(statement: &'a Statement, output: &Path) -> Self {
        let hash = sha256(&statement_bytes(statement));
        let name = output.file_stem().unwrap_or("run".as_ref()).display();
        let path = |ending: &str| output.with_file_name(format!("{name}.{}.unproved.{ending}", &hash[..8]));
        let heading = format!("UNPROVED: equicert {} stopped on {hash}\n", env!("CARGO_PKG_VERSION"));
        Self { statement, heading, state: path("state"), listing: path("txt") }
    }

    pub fn load(&self) -> Progress {
        let Ok(bytes) = std::fs::read(&self.state) else { return Progress::default() };
        let parts = bytes.strip_prefix(self.heading.as_bytes()).and_then(|rest| rest.split_at_checked(64));
        let intact = parts.filter(|(hash, state)| sha256(state).as_bytes() == *hash);
        let progress = intact.and_then(|(_, state)| serde_cbor::from_slice(state).ok());
        let path = self.state.display();
        files::remark(match progress {
            Some(_) => format!("resuming from {path}"),
            None => format!("{path} is damaged or from another version: starting afresh"),
        });
        progress.unwrap_or_default()
    }

    /// Writes the state and the partial basis. Returns a sentence that says where.
    pub fn save(&self, progress: &Progress) -> Result<String> {
        let state = serde_cbor::ser::to_vec_packed(progress).expect("writing to memory does not fail");
        let mut draft = Draft::new(&self.state)?;
        for part in [self.heading.as_bytes(), sha256(&state).as_bytes(), &state] {
            draft.append(part)?;
        }
        draft.finish()?;
        let generators = closed(self.statement, &self.statement.generators)?.len();
        let basis: Vec<_> = progress.ideal.basis(generators).map(|p| p.show(&self.statement.ring) + "\n").collect();
        let warning = "# UNPROVED: the partial basis of a run that was stopped. Nothing has checked it,\n\
                       # and it need not be a Gröbner basis.\n";
        files::write(&self.listing, (warning.to_owned() + &basis.concat()).as_bytes())?;
        Ok(format!(
            "Nothing is proved. The partial basis of {} polynomials, unproved, is in {}.\nThe same command resumes from {}; first raise a limit on memory, degree or index that was reached.",
            basis.len(),
            self.listing.display(),
            self.state.display()
        ))
    }

    /// Removes the files, once the run has come to an end.
    pub fn clear(&self) {
        for path in [&self.state, &self.listing] {
            let _ = std::fs::remove_file(path);
        }
    }
}
