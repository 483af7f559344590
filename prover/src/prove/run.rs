//! A proof that outlives its process: it is saved at intervals and when it stops, and nothing that it
//! leaves behind looks finished.

use super::basis::Work;
use super::{Progress, Prover};
use crate::algebra::Polynomial;
use crate::certificate::{self, Certificate, sha256};
use crate::checkpoint::Checkpoint;
use crate::error::{Error, Result};
use crate::files;
use crate::groebner::{Pause, Race};
use crate::statement::Statement;
use indicatif::DecimalBytes;
use std::path::{Path, PathBuf};

/// A longer partial basis is not listed: nobody reads it, and writing it would delay the stop.
const LISTED_BYTES: usize = 10_000_000;

pub struct Run<'a> {
    prover: Prover<'a>,
    title: String,
    checkpoint: Checkpoint,
    progress: Progress,
}

fn checkpoint(statement: &Statement, output: &Path) -> Checkpoint {
    let problem = [certificate::statement_bytes(statement), certificate::advice_bytes(statement)];
    Checkpoint::new(&sha256(&problem.concat()), output)
}

impl<'a> Run<'a> {
    /// Goes on from what an earlier run has left beside the output, if anything.
    pub fn new(prover: Prover<'a>, title: String, output: &Path) -> Self {
        let checkpoint = checkpoint(prover.statement, output);
        Self { progress: checkpoint.load().unwrap_or_default(), prover, title, checkpoint }
    }

    fn listing(&self) -> PathBuf {
        self.checkpoint.path().with_extension("txt")
    }

    /// Where a certificate waits whose check has met a limit.
    fn unchecked(&self) -> PathBuf {
        self.checkpoint.path().with_extension("").with_extension("unchecked")
    }

    /// Finds the proof. If it meets a limit, the run is saved.
    pub fn certificate(&mut self) -> Result<Certificate> {
        let (statement, proof) = loop {
            let pause = Pause::at(self.checkpoint.due());
            match self.prover.prove(&mut self.progress, &pause) {
                Err(_) if pause.was_taken() => self.checkpoint.save_if_due(&self.progress),
                Err(Error::Limit(reason)) => {
                    let saved = self.save().unwrap_or_else(|error| format!("The run is not saved: {error}"));
                    return Err(Error::Limit(format!("{reason}\n{saved}")));
                }
                outcome => break outcome?,
            }
        };
        Ok(Certificate { version: certificate::VERSION, title: self.title.clone(), statement, proof })
    }

    /// Hands the bytes of the certificate and its basis to `deliver`, which checks and writes them. If that meets a
    /// limit, they are kept for the next run.
    pub fn deliver<T>(mut self, deliver: impl Fn(&[u8], &[Polynomial]) -> Result<T>) -> Result<T> {
        let opening = certificate::opening(&self.title, self.prover.statement);
        let kept = std::fs::read(self.unchecked()).ok().filter(|bytes| bytes.starts_with(&opening));
        let mut kept = kept.and_then(|bytes| certificate::decode(&bytes).ok().map(|certificate| (bytes, certificate)));
        loop {
            let is_kept = kept.is_some();
            let (bytes, basis) = match kept.take() {
                Some((bytes, certificate)) => (bytes, certificate.proof.basis),
                None => self.certificate().map(|found| (certificate::encode(&found), found.proof.basis))?,
            };
            let was_guided = self.progress.restart_exactly();
            // The check needs the room that the state has taken.
            self.progress = Progress { is_exact: was_guided, ..Progress::default() };
            match deliver(&bytes, &basis) {
                Err(Error::False(_)) if was_guided || is_kept => {}
                Err(Error::False(reason)) => {
                    return Err(Error::Limit(format!(
                        "{reason}\nThis is a fault of the prover, and says nothing of the claim."
                    )));
                }
                Err(Error::Limit(reason)) => return Err(Error::Limit(format!("{reason}\n{}", self.keep(&bytes)))),
                outcome => return outcome.inspect(|_| self.clear()),
            }
        }
    }

    fn keep(&self, bytes: &[u8]) -> String {
        let path = self.unchecked();
        if let Err(error) = files::write(&path, bytes) {
            return format!("The proof is finished, but is not saved: {error}");
        }
        self.clear_state();
        format!(
            "The proof is finished but unchecked, and is kept in {} ({}).\nThe same command goes on with its check; \
             first raise the limit that was reached, or add --no-check.",
            path.display(),
            DecimalBytes(bytes.len() as u64)
        )
    }

    /// Writes the state and the partial basis. Returns what is left to do, and where the files are.
    fn save(&mut self) -> Result<String> {
        let size = DecimalBytes(self.checkpoint.save(&self.progress)?);
        let (statement, begun) = (self.prover.statement, self.progress.works.len());
        let unbegun = Work::default();
        let Work { ideal, found, audit, generated_by, ring, .. } = self.progress.works.last().unwrap_or(&unbegun);
        let state = ideal.race().and_then(Race::state);
        let stage = (begun <= statement.stages()).then(|| format!("This is stage {begun} of {}. ", statement.stages()));
        let claimed = statement.basis.as_ref().filter(|_| stage.is_none());
        let stage = stage.unwrap_or_default();
        let standing = match (found, claimed, generated_by.state()) {
            (_, _, Some(state)) => {
                format!("The basis is complete, and generated_by is being derived. {}", state.describe())
            }
            (Some(found), ..) => format!("The basis is complete: {}.", found.audit.describe(found.basis.len())),
            (None, Some(claimed), _) if state.is_none() => {
                format!("Auditing: {}.", audit.describe(claimed.len()))
            }
            _ => state.map(|state| state.describe()).unwrap_or_default(),
        };
        let partial = state.into_iter().flat_map(|state| state.basis()).map(|(_, polynomial)| &**polynomial);
        let (mut text, mut count) = (String::new(), 0);
        for polynomial in partial {
            count += 1;
            if text.len() <= LISTED_BYTES {
                text += &(polynomial.show(ring.as_ref().unwrap_or(&statement.ring)) + "\n");
            }
        }
        let warning = "# UNPROVED: the partial basis of a run that was stopped. Nothing has checked it,\n\
                       # and it need not be a Gröbner basis.\n";
        let cut = if text.len() > LISTED_BYTES { "# It is too long to list in full.\n" } else { "" };
        files::write(&self.listing(), [warning, cut, &text].concat().as_bytes())?;
        Ok(format!(
            "Nothing is proved. {stage}{standing}\nThe partial basis of {count} polynomials, unproved, is in {} ({}).\n\
             The same command resumes from {} ({size}); first raise a limit on memory, degree or index that was reached.",
            self.listing().display(),
            DecimalBytes(text.len() as u64),
            self.checkpoint.path().display()
        ))
    }

    /// Saves the run, so that a later one can improve on its candidate.
    pub fn suspend(&mut self) -> Result<()> {
        let _ = std::fs::remove_file(self.listing());
        self.checkpoint.save(&self.progress).map(drop)
    }

    fn clear_state(&self) {
        self.checkpoint.clear();
        let _ = std::fs::remove_file(self.listing());
    }

    /// Removes all files of the run, once it has come to an end.
    pub fn clear(&self) {
        self.clear_state();
        let _ = std::fs::remove_file(self.unchecked());
    }
}
