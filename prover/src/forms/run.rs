//! One run on a family of forms: it resumes, saves at intervals, and saves or tidies up at its end.

use super::claim::claim;
use super::family::Family;
use super::format::{Certificate, Proof, to_bytes};
use super::pace::{Halt, Pace};
use super::progress::Progress;
use crate::certificate::sha256;
use crate::checkpoint::Checkpoint;
use crate::error::{Error, Result};
use crate::problem::FormsProblem;
use crate::watch::Watch;
use std::path::Path;
use std::time::{Duration, Instant};

/// A proof that took this long to find is saved before it is checked.
const WORTH_SAVING: Duration = Duration::from_secs(5);

/// Finds the certificate, and hands it to `deliver`, which checks and writes it.
pub fn prove<T>(
    problem: &FormsProblem,
    output: &Path,
    watch: &Watch,
    deliver: impl FnOnce(Vec<u8>) -> Result<T>,
) -> Result<T> {
    let start = Instant::now();
    let claim = claim(problem);
    let checkpoint = Checkpoint::new(&sha256(&to_bytes(&claim)), output);
    let mut run = Run { progress: checkpoint.load().unwrap_or_default(), checkpoint };
    let proof = match run.search(problem, watch) {
        Ok(proof) => proof,
        Err(Error::Limit(reason)) if watch.check().is_err() => return Err(Error::Limit(run.save(&reason))),
        // No further run would get past this.
        Err(error) => {
            run.checkpoint.clear();
            return Err(error);
        }
    };
    // The check may be long too. If this fails, a stop in the check tries again and reports it.
    if start.elapsed() > WORTH_SAVING {
        let _ = run.checkpoint.save(&run.progress);
    }
    let outcome = deliver(Certificate { about: problem.title.clone(), claim, proof }.encode());
    run.end(outcome)
}

struct Run {
    checkpoint: Checkpoint,
    progress: Progress,
}

impl Run {
    fn search(&mut self, problem: &FormsProblem, watch: &Watch) -> Result<Proof> {
        let family = Family::new(problem, watch)?;
        loop {
            let pace = Pace { watch, due: self.checkpoint.due() };
            match self.progress.advance(&family, problem.equation_degree as usize, &pace) {
                Ok(proof) => return Ok(proof),
                Err(Halt::Due) => self.checkpoint.save_if_due(&self.progress),
                Err(Halt::Failed(error)) => return Err(error),
            }
        }
    }

    /// Keeps a finished proof that could not be delivered, unless it is wrong.
    fn end<T>(&mut self, delivery: Result<T>) -> Result<T> {
        match delivery {
            Ok(delivered) => {
                self.checkpoint.clear();
                Ok(delivered)
            }
            // A problem about forms makes no claim that could be false.
            Err(Error::False(reason)) => {
                self.checkpoint.clear();
                Err(Error::Limit(format!("{reason}\nThat is a fault of equicert, and says nothing about the family.")))
            }
            Err(Error::Input(reason)) => Err(Error::Input(self.save(&reason))),
            Err(Error::Limit(reason)) => {
                let advice = "The check starts afresh each time; --no-check writes the certificate without it.";
                Err(Error::Limit(format!("{}\n{advice}", self.save(&reason))))
            }
        }
    }

    /// Saves a run that stops. Returns the reason, and what has become of the run.
    fn save(&mut self, reason: &str) -> String {
        let saved = self.checkpoint.save(&self.progress);
        let path = self.checkpoint.path();
        let fate = match saved {
            Ok(bytes) => format!(
                "The same command resumes from {} ({} kB); first raise a limit on memory or on the check that was reached.",
                path.display(),
                bytes.div_ceil(1000)
            ),
            Err(error) if path.is_file() => {
                format!("The run is not saved: {error}\nAn earlier state is left in {}.", path.display())
            }
            Err(error) => format!("The run is not saved: {error}"),
        };
        format!("{reason}\nNothing is proved. The run stopped while {}.\n{fate}", self.progress.activity())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Problem, read_bytes};

    #[test]
    fn a_failed_delivery_is_no_false_claim_and_loses_no_good_proof() {
        let text = b"form_variables = ['x', 'y']\nform = 'x^2'\nequation_degree = 2";
        let Ok(Problem::Forms(problem)) = read_bytes(text, None) else { panic!("no family") };
        let folder = tempfile::tempdir().unwrap();
        let why = || "why".to_owned();
        for (failure, code, files) in
            [(Error::Limit(why()), 3, 1), (Error::Input(why()), 2, 1), (Error::False(why()), 3, 0)]
        {
            let outcome = prove::<()>(&problem, &folder.path().join("p.cbor"), &Watch::idle(), |_| Err(failure));
            assert_eq!(outcome.unwrap_err().exit_code(), code);
            assert_eq!(folder.path().read_dir().unwrap().count(), files);
        }
    }
}
