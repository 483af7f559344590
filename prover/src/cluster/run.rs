//! The programs, paths and options from which the jobs of any kind of run are put together.

use super::shell::{quote, words};
use crate::error::{Error, Result};
use std::path::{Path, PathBuf};

const THREADS: &str = r#"--threads "${SLURM_CPUS_PER_TASK:-1}""#;

/// Paths are absolute.
pub struct Run {
    pub programs: Programs,
    pub shards: u64,
    /// For the usual proof, how many heads may be tried. `None` for all pairs.
    pub rounds: Option<u16>,
    /// The problem file, and the options for `equicert prove`.
    pub problem: Vec<String>,
    /// The options for whatever runs the checker.
    pub limits: Vec<String>,
}

pub struct Programs {
    prover: String,
    checker: String,
}

/// Each method gives the start of a command, for a script in which `$folder` is set.
impl Run {
    pub(super) fn prove(&self) -> String {
        let prover = quote(&self.programs.prover);
        format!(r#"{prover} prove{}{} {THREADS} -o "$folder""#, words(&self.problem), words(&self.limits))
    }

    pub(super) fn check(&self) -> String {
        format!(r#"{} "$folder"{} {THREADS}"#, quote(&self.programs.checker), words(&self.limits))
    }

    pub(super) fn gather(&self) -> String {
        format!(r#"{} gather "$folder"{} {THREADS}"#, quote(&self.programs.prover), words(&self.limits))
    }
}

/// This program, and the checker that is named, or else the one beside it or on the `PATH`.
pub fn programs(checker: Option<&Path>) -> Result<Programs> {
    let prover = std::env::current_exe().map_err(|cause| Error::Input(format!("cannot find equicert: {cause}")))?;
    let checker = match checker {
        Some(named) if named.is_file() => named.to_owned(),
        Some(named) => return Err(Error::io("run", named, "it is no file")),
        None => find_checker(&prover)?,
    };
    Ok(Programs { prover: absolute(&prover)?, checker: absolute(&checker)? })
}

fn find_checker(prover: &Path) -> Result<PathBuf> {
    let search = std::env::var_os("PATH").unwrap_or_default();
    let folders = prover.parent().map(Path::to_owned).into_iter().chain(std::env::split_paths(&search));
    let found = folders.map(|folder| folder.join("equicert-check")).find(|program| program.is_file());
    found.ok_or(Error::Input("cannot find equicert-check; install it, or name it with --checker".to_owned()))
}

/// The path as a job on another node must write it.
pub fn absolute(path: &Path) -> Result<String> {
    let whole = std::path::absolute(path).map_err(|cause| Error::io("use", path, cause))?;
    let whole: PathBuf = whole.components().collect();
    whole.into_os_string().into_string().map_err(|_| Error::io("use", path, "its name is not UTF-8"))
}
