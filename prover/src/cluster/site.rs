//! Asks a cluster how large an array may be, and how many more jobs it has room for.

use super::sbatch::Sbatch;
use crate::error::{Error, Result};
use std::process::Command;

/// The most tasks in an array unless told otherwise. Slurm as it comes allows one more.
pub const ARRAY_SIZE: usize = 1000;

/// What the user has set. The cluster is asked for the rest.
#[derive(Clone, Copy)]
pub struct Limits {
    pub array_size: Option<usize>,
    pub max_jobs: Option<usize>,
}

pub struct Site<'a> {
    sbatch: &'a Sbatch,
    /// What `scontrol show config` prints, in lower case and without spaces.
    settings: String,
}

impl<'a> Site<'a> {
    pub fn ask(sbatch: &'a Sbatch) -> Result<Self> {
        let settings = ask(sbatch, "scontrol", &["show", "config"])?;
        Ok(Self { sbatch, settings: settings.replace(' ', "").to_lowercase() })
    }

    /// A setting, on a line of its own or within a list such as `SchedulerParameters`.
    fn number(&self, name: &str) -> Option<usize> {
        let key = format!("{}=", name.to_lowercase());
        self.settings.split(['\n', ',']).find_map(|setting| setting.split_once(&key)?.1.parse().ok())
    }

    /// The most tasks that an array may have, up to `ARRAY_SIZE`.
    pub fn array_size(&self) -> Result<usize> {
        let mut size = ARRAY_SIZE;
        for name in ["MaxArraySize", "max_array_tasks"] {
            size = size.min(self.number(name).unwrap_or(size));
            if size == 0 {
                return Err(Error::Input(format!("this cluster allows no job arrays: its {name} is 0")));
            }
        }
        Ok(size)
    }

    /// Half the room under `MaxJobCount`, since all users share it, but at least the jobs that are needed.
    pub fn max_jobs(&self, needed: usize) -> Result<Option<usize>> {
        let Some(most) = self.number("MaxJobCount") else { return Ok(None) };
        // A job that has ended counts until Slurm forgets it.
        let listing = ask(self.sbatch, "squeue", &["--all", "--states=all", "--array", "--noheader", "--format=%i"])?;
        let held = listing.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit())).count();
        let room = most.saturating_sub(held);
        if room < needed {
            return Err(Error::Input(format!(
                "the cluster holds {held} jobs and its MaxJobCount is {most}, but {needed} more are needed; try later"
            )));
        }
        Ok(Some(needed.max(room / 2)))
    }
}

fn ask(sbatch: &Sbatch, program: &str, arguments: &[&str]) -> Result<String> {
    let failed = |why: &dyn std::fmt::Display| {
        Error::Input(format!("cannot ask Slurm: {program}: {why}; --no-submit only writes the scripts"))
    };
    let mut command = Command::new(program);
    command.args(sbatch.destination()).args(arguments);
    for filter in FILTERS {
        command.env_remove(filter);
    }
    let output = command.output().map_err(|cause| failed(&cause))?;
    if !output.status.success() {
        return Err(failed(&String::from_utf8_lossy(&output.stderr).trim()));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Variables with which a user's profile may hide jobs from `squeue` or `scancel`.
pub const FILTERS: [&str; 14] = [
    "SQUEUE_ACCOUNT",
    "SQUEUE_LICENSES",
    "SQUEUE_NAMES",
    "SQUEUE_PARTITION",
    "SQUEUE_QOS",
    "SQUEUE_STATES",
    "SQUEUE_USERS",
    "SCANCEL_ACCOUNT",
    "SCANCEL_INTERACTIVE",
    "SCANCEL_NAME",
    "SCANCEL_PARTITION",
    "SCANCEL_QOS",
    "SCANCEL_STATE",
    "SCANCEL_USER",
];
