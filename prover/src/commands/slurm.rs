//! `equicert slurm`

use super::{Checking, ProblemFile};
use crate::all_pairs::{Fault, Folder, MAX_SHARDS, RECEIPTS};
use crate::error::{Error, Result};
use crate::files;
use crate::problem::Problem;
use crate::slurm::{self, ARRAY_SIZE, Plan, SCRIPTS};
use std::path::{Path, PathBuf};
use std::process::Command;

const EXAMPLES: &str = "\
Examples:
  equicert slurm two-factor.toml -o all --shards 200 -- --partition=short --time=30 --mem=2G
  equicert slurm two-factor.toml -o all --shards 200 --no-submit";

/// Prove and check every pair with Slurm job arrays
///
/// Submits a job for the head, arrays that prove and check the shards, and `equicert gather`.
/// Run again, it submits only what is lacking.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Slurm {
    #[command(flatten)]
    problem: ProblemFile,
    /// The folder for the shards, which every node must see
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Split the pairs into N shards
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=MAX_SHARDS))]
    shards: u64,
    /// Write the scripts, and submit nothing
    #[arg(long)]
    no_submit: bool,
    /// Put at most N tasks in an array [default: what the cluster allows, up to 1000]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    array_size: Option<u16>,
    /// The checker to run [default: equicert-check beside this program, or else on the PATH]
    #[arg(long, value_name = "PROGRAM")]
    checker: Option<PathBuf>,
    /// Give an option to `equicert prove`, as in --prove-option=--memory-limit=16000
    #[arg(long = "prove-option", value_name = "OPTION", allow_hyphen_values = true)]
    prove_options: Vec<String>,
    #[command(flatten)]
    checking: Checking,
    /// Options for every call of sbatch
    #[arg(last = true, value_name = "SBATCH_OPTION")]
    sbatch: Vec<String>,
}

impl Slurm {
    pub fn run(self) -> Result<()> {
        let plan = self.plan()?;
        let scripts = self.output.join(SCRIPTS);
        for folder in [&scripts, &self.output.join(RECEIPTS)] {
            std::fs::create_dir_all(folder).map_err(|cause| Error::io("create", folder, cause))?;
        }
        for (name, text) in plan.scripts() {
            files::write(&scripts.join(name), text.as_bytes())?;
        }
        let (submit, to_prove, to_check) = (scripts.join("submit.sh"), plan.to_prove.len(), plan.to_check.len());
        files::remark(format!("of {} shards, {to_prove} to prove and {to_check} to check", self.shards));
        if self.no_submit {
            files::remark(format!("nothing is submitted; to do that, run sh on {}", submit.display()));
            return Ok(());
        }
        let status = Command::new("sh").arg("--").arg(&submit).status();
        if !status.map_err(|cause| Error::io("run", &submit, cause))?.success() {
            return Err(Error::Input("not all jobs were submitted; any that are listed above were".to_owned()));
        }
        files::remark(format!(
            "nothing is proved yet; the last job reports in {}",
            scripts.join("gather.log").display()
        ));
        Ok(())
    }

    fn plan(&self) -> Result<Plan> {
        let Problem::Ideal { statement, .. } = self.problem.read()? else {
            return Err(Error::Input("shards are for an ideal, not a family of forms".to_owned()));
        };
        let existing = Folder::open(&self.output, Some(&statement), &self.checking.options()?)?;
        let faults: Vec<(u64, Fault)> = match &existing {
            None => (1..=self.shards).map(|shard| (shard, Fault::Missing)).collect(),
            Some(folder) => {
                folder.require_shards(self.shards)?;
                (1..).zip(folder.survey()?).filter_map(|(k, state)| Some((k, state.err()?))).collect()
            }
        };
        let folder = absolute(&self.output)?;
        if folder.contains(['\\', '\n']) {
            return Err(Error::io("use", &self.output, "Slurm cannot log to a path with a backslash or a line break"));
        }
        let mut problem = vec![absolute(&self.problem.path)?];
        problem.extend(self.problem.field.map(|field| format!("--field={field}")));
        if let Some(basis) = &self.problem.basis {
            problem.push(format!("--basis={}", absolute(basis)?));
        }
        problem.extend(self.prove_options.iter().cloned());
        let prover = std::env::current_exe().map_err(|cause| Error::Input(format!("cannot find equicert: {cause}")))?;
        Ok(Plan {
            checker: absolute(&self.checker(&prover)?)?,
            prover: absolute(&prover)?,
            folder,
            shards: self.shards,
            problem,
            limits: self.checking.limits.iter().map(|limit| format!("--limit={limit}")).collect(),
            sbatch: self.sbatch.clone(),
            array_size: match self.array_size {
                Some(size) => size.into(),
                None if self.no_submit => ARRAY_SIZE,
                None => slurm::array_size()?,
            },
            lacks_head: existing.is_none(),
            to_prove: faults.iter().filter(|(_, fault)| !matches!(fault, Fault::Unchecked)).map(|f| f.0).collect(),
            to_check: faults.iter().map(|(shard, _)| *shard).collect(),
        })
    }

    fn checker(&self, prover: &Path) -> Result<PathBuf> {
        if let Some(given) = &self.checker {
            return if given.is_file() { Ok(given.clone()) } else { Err(Error::io("run", given, "it is no file")) };
        }
        let search = std::env::var_os("PATH").unwrap_or_default();
        let folders = prover.parent().map(Path::to_owned).into_iter().chain(std::env::split_paths(&search));
        let found = folders.map(|folder| folder.join("equicert-check")).find(|program| program.is_file());
        found.ok_or(Error::Input("cannot find equicert-check; install it, or name it with --checker".to_owned()))
    }
}

/// The path as a job on another node must write it.
fn absolute(path: &Path) -> Result<String> {
    let whole: PathBuf =
        std::path::absolute(path).map_err(|cause| Error::io("use", path, cause))?.components().collect();
    whole.into_os_string().into_string().map_err(|_| Error::io("use", path, "its name is not UTF-8"))
}
