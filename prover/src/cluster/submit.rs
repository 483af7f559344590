//! Fits a sequence into the limits of a cluster, and submits all of it or nothing.

use super::run::absolute;
use super::sbatch::Sbatch;
use super::scripts::{SCRIPTS, Scripts};
use super::sequence::Sequence;
use super::site::{ARRAY_SIZE, Limits, Site};
use crate::error::{Error, Result};
use crate::files;
use crate::watch::Interruption;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The exit code with which the script fails if it leaves none of its jobs in the queue.
const NOTHING_SUBMITTED: i32 = 2;

pub struct Submission<'a> {
    /// The folder of shards.
    pub folder: &'a Path,
    pub sequence: Sequence,
    pub sbatch: Sbatch,
    pub limits: Limits,
}

/// How the work was shared out.
pub struct Layout {
    pub jobs: usize,
    pub shards_in_a_task: usize,
}

enum Answer {
    Accepted,
    TooManyJobs,
}

impl Submission<'_> {
    /// The script that submits the jobs.
    pub fn script(&self) -> PathBuf {
        self.folder.join(SCRIPTS).join("submit.sh")
    }

    /// The log of the last stage.
    pub fn report(&self) -> PathBuf {
        let last = self.sequence.stages.last().map_or("", |stage| &stage.name);
        self.folder.join(SCRIPTS).join(format!("{last}.log"))
    }

    /// Writes the scripts without asking Slurm anything.
    pub fn write_only(&self) -> Result<Layout> {
        self.write(self.limits)
    }

    /// The limits on a user's jobs depend on the account, the partition and the QOS in ways that only
    /// Slurm knows. So they are not looked up: after a refusal that names one, half as many are tried.
    pub fn submit(&self) -> Result<Layout> {
        let mut limits = self.limits_of_site()?;
        let fewest = self.sequence.fewest_jobs();
        loop {
            let layout = self.write(limits)?;
            if let Answer::Accepted = self.run_script()? {
                return Ok(layout);
            }
            if layout.jobs == fewest {
                return Err(Error::Input(format!(
                    "the cluster's limit on submitted jobs leaves no room for {fewest}, one for each stage; \
                    wait for other jobs to end, or choose another partition or QOS"
                )));
            }
            let fewer = fewest.max(layout.jobs / 2);
            files::remark(format!("{} jobs are more than the cluster takes; trying at most {fewer}", layout.jobs));
            limits.max_jobs = Some(fewer);
        }
    }

    fn limits_of_site(&self) -> Result<Limits> {
        let mut limits = self.limits;
        let site = match Site::ask(&self.sbatch) {
            Ok(site) => site,
            // Some clusters keep `scontrol` from their users.
            Err(_) if limits.array_size.is_some() => return Ok(limits),
            Err(error) => return Err(error),
        };
        if limits.array_size.is_none() {
            limits.array_size = Some(site.array_size()?);
        }
        if limits.max_jobs.is_none() {
            limits.max_jobs = site.max_jobs(self.sequence.fewest_jobs())?;
        }
        Ok(limits)
    }

    fn write(&self, limits: Limits) -> Result<Layout> {
        let folder = absolute(self.folder)?;
        if folder.contains(['\\', '\n']) {
            return Err(Error::io("use", self.folder, "Slurm cannot log to a path with a backslash or a line break"));
        }
        let Some(shards_in_a_task) = self.sequence.shards_in_a_task(limits.max_jobs.unwrap_or(usize::MAX)) else {
            let fewest = self.sequence.fewest_jobs();
            return Err(Error::Input(format!("--max-jobs must be at least {fewest}: each stage needs a job")));
        };
        for name in self.sequence.subfolders.iter().chain([&SCRIPTS]) {
            let path = self.folder.join(name);
            std::fs::create_dir_all(&path).map_err(|cause| Error::io("create", &path, cause))?;
        }
        let array_size = limits.array_size.unwrap_or(ARRAY_SIZE);
        let scripts = Scripts { folder: &folder, sbatch: &self.sbatch, array_size, shards_in_a_task };
        for stage in &self.sequence.stages {
            let path = self.folder.join(SCRIPTS).join(format!("{}.sh", stage.name));
            files::write(&path, scripts.stage(stage).as_bytes())?;
        }
        files::write(&self.script(), scripts.submission(&self.sequence).as_bytes())?;
        Ok(Layout { jobs: self.sequence.jobs(shards_in_a_task), shards_in_a_task })
    }

    /// Passes on what the script says, and listens for the reason of a refusal.
    fn run_script(&self) -> Result<Answer> {
        let script = self.script();
        let failed = |cause| Error::io("run", &script, cause);
        // After Ctrl-C the script still has to withdraw its jobs, and to be heard.
        let interruption = Interruption::catch();
        interruption.check()?;
        let mut shell = Command::new("sh").arg("--").arg(&script).stderr(Stdio::piped()).spawn().map_err(failed)?;
        let mut names_job_limit = false;
        if let Some(stderr) = shell.stderr.take() {
            for line in BufReader::new(stderr).split(b'\n').map_while(std::io::Result::ok) {
                let line = String::from_utf8_lossy(&line);
                // As in AssocMaxSubmitJobLimit, QOSMaxSubmitJobPerUserLimit and QOSGrpSubmitJobsLimit.
                names_job_limit |= line.contains("SubmitJob");
                files::remark(line);
            }
        }
        let status = shell.wait().map_err(failed)?;
        if status.success() {
            return Ok(Answer::Accepted);
        }
        interruption.check()?;
        match status.code() {
            Some(NOTHING_SUBMITTED) if names_job_limit => Ok(Answer::TooManyJobs),
            _ => Err(Error::Input("the jobs could not be submitted, for the reason above".to_owned())),
        }
    }
}
