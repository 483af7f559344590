//! `equicert prove`

use super::{Checking, ProblemFile};
use crate::algebra::{Index, MAX_DEGREE};
use crate::all_pairs::{self, Folder, MAX_SHARDS};
use crate::certificate::Shards;
use crate::error::{Error, Result};
use crate::files::{self, Draft};
use crate::groebner::{Basis, Bounds, Engine};
use crate::problem::Problem;
use crate::prove::{Prover, Run};
use crate::statement::Statement;
use crate::verified::{self, HEAD};
use crate::watch::Watch;
use equicert_check::Failure;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  equicert prove two-factor.toml
  equicert prove two-factor.toml --field F2 -o two-factor-f2.cbor
  equicert prove hard.toml --time-limit 600        # run it again to resume
  equicert prove two-factor.toml --all-pairs -o all --shard 3/20";

/// Prove a problem, check the certificate, and print the theorem
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Prove {
    #[command(flatten)]
    problem: ProblemFile,
    /// Where to write the certificate [default: beside the problem, ending in .cbor]
    #[arg(short, long, value_name = "CERT")]
    output: Option<PathBuf>,
    /// Do not run the checker on the result; print the basis instead of the theorem
    #[arg(long)]
    no_check: bool,
    /// Stop after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Stop when the process holds this much memory
    #[arg(long, value_name = "MB", default_value_t = 4096)]
    memory_limit: u64,
    /// Stop when the basis needs an element of a larger degree
    #[arg(long, value_name = "DEGREE", default_value_t = MAX_DEGREE)]
    max_degree: u64,
    /// Stop when the basis needs an element with a larger index
    #[arg(long, value_name = "INDEX", default_value_t = 20)]
    max_index: Index,
    /// With `find_degree`: certify the first N points, without looking for more
    #[arg(long, value_name = "N")]
    max_points: Option<NonZeroUsize>,
    #[command(flatten)]
    checking: Checking,
    /// Write steps for every overlapping pair, into the folder that -o names
    #[arg(long, requires = "output")]
    all_pairs: bool,
    /// Write only shard K of N, counting from 1
    #[arg(long, value_name = "K/N", requires = "all_pairs", value_parser = shard)]
    shard: Option<(u64, u64)>,
    /// Split the pairs into N shards [default: one for each 100,000 pairs]
    #[arg(long, value_name = "N", requires = "all_pairs", conflicts_with = "shard")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=MAX_SHARDS))]
    shards: Option<u64>,
    /// Write only the head of the folder, from which the shards take the basis
    #[arg(long, requires = "all_pairs", conflicts_with = "shard")]
    head_only: bool,
}

fn seconds(text: &str) -> std::result::Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("write a number of seconds, such as 90 or 0.5".to_owned())
}

fn shard(text: &str) -> std::result::Result<(u64, u64), String> {
    let numbers = text.split_once('/').and_then(|(k, n)| k.parse().ok().zip(n.parse().ok()));
    let numbers = numbers.filter(|(k, n)| (1..=*n).contains(k) && *n <= MAX_SHARDS);
    numbers.ok_or(format!("write K/N with 1 <= K <= N <= {MAX_SHARDS}, such as 3/20"))
}

impl Prove {
    pub fn run(self) -> Result<()> {
        let watch = Watch::start(self.time_limit, self.memory_limit);
        let outcome = self.prove(&watch);
        watch.finish();
        let (written, result) = outcome?;
        files::remark(format!("wrote {}", written.display()));
        files::print(&result)
    }

    /// Returns what was written, and what to print.
    fn prove(&self, watch: &Watch) -> Result<(PathBuf, String)> {
        self.checking.options()?;
        let (problem, output) = (self.problem.read()?, self.output()?);
        if self.max_points.is_some() && !matches!(&problem, Problem::Forms(family) if family.find_degree) {
            return Err(Error::Input("--max-points is for a family of forms with find_degree = true".to_owned()));
        }
        if self.all_pairs {
            let Problem::Ideal { title, statement } = problem else {
                return Err(Error::Input("--all-pairs is for an ideal, not a family of forms".to_owned()));
            };
            return self.prove_all_pairs(title, &statement, &output, watch);
        }
        // A place that cannot be written should not come to light only after the work.
        drop(Draft::new(&output)?);
        let result = match problem {
            Problem::Ideal { title, statement } => {
                self.start(title, &statement, &output, watch).deliver(|bytes, basis| {
                    let theorem = self.deliver(bytes.to_vec(), &output, watch)?;
                    Ok(theorem.unwrap_or_else(|| basis.iter().map(|p| p.show(&statement.ring) + "\n").collect()))
                })?
            }
            Problem::Forms(problem) => {
                let deliver = |bytes| self.deliver(bytes, &output, watch);
                crate::forms::prove(&problem, self.max_points.map(usize::from), &output, watch, deliver)?
                    .unwrap_or_default()
            }
        };
        Ok((output, result))
    }

    fn output(&self) -> Result<PathBuf> {
        let problem = &self.problem.path;
        let output = self.output.clone().unwrap_or_else(|| {
            let stem = problem.file_stem().unwrap_or_default().display();
            let field = self.problem.field.map(|field| format!("-{field}").to_lowercase());
            problem.with_file_name(format!("{stem}{}.cbor", field.unwrap_or_default()))
        });
        let is_output =
            |input: &PathBuf| output.canonicalize().is_ok_and(|o| input.canonicalize().is_ok_and(|i| i == o));
        if is_output(problem) || self.problem.basis.as_ref().is_some_and(is_output) {
            return Err(Error::io("write", &output, "it is an input of this run; choose another with -o"));
        }
        Ok(output)
    }

    fn start<'a>(&self, title: String, statement: &'a Statement, output: &Path, watch: &'a Watch) -> Run<'a> {
        let bounds = Bounds { degree: self.max_degree, index: self.max_index };
        Run::new(Prover { statement, bounds, watch }, title, output)
    }

    /// Checks the certificate unless told not to, and then writes it. Returns the theorem.
    fn deliver(&self, bytes: Vec<u8>, output: &Path, watch: &Watch) -> Result<Option<String>> {
        let bytes = Arc::new(bytes);
        let (shared, options) = (bytes.clone(), self.checking.options()?);
        let check = move || Ok(equicert_check::check(&shared, &options)?.to_string());
        let theorem = if self.no_check { None } else { Some(verified::watched(watch, check)?) };
        files::write(output, &bytes)?;
        Ok(theorem)
    }

    fn prove_all_pairs(
        &self,
        title: String,
        statement: &Statement,
        path: &Path,
        watch: &Watch,
    ) -> Result<(PathBuf, String)> {
        let (mut options, count) = (self.checking.options()?, self.shard.map(|(_, n)| n).or(self.shards));
        std::fs::create_dir_all(path).map_err(|cause| Error::io("create", path, cause))?;
        let engine = Engine::new(watch, None);
        let folder = match Folder::open(path, Some(statement), &options)? {
            Some(folder) => folder,
            None => {
                let mut run = self.start(title, statement, &path.join(HEAD), watch);
                let head = run.certificate()?;
                let default = || all_pairs::default_shards(&Basis::of(&statement.ring, &engine, &head.proof.basis));
                let count = count.map_or_else(default, Ok)?;
                Folder::create(path, head, Shards { count, are_chained: false }).inspect(|_| run.clear())?
            }
        };
        folder.require_shards(count.unwrap_or(folder.shards))?;
        if self.head_only {
            return Ok((path.join(HEAD), String::new()));
        }
        let basis = Basis::of(&statement.ring, &engine, &folder.head.proof.basis);
        for shard in self.shard.map_or(1..=folder.shards, |(k, _)| k..=k) {
            let written = folder.complete(&basis, shard).map_err(|error| match error {
                Error::Limit(reason) => {
                    Error::Limit(format!("{reason}\nThe same command resumes with the shards that are lacking."))
                }
                other => other,
            });
            if !written? {
                files::remark(format!("kept {}", folder.shard_name(shard)));
            }
        }
        options.shard = self.shard;
        let owned = path.to_owned();
        let check = move || match equicert_check::check_path(&owned, &options) {
            Err(one @ Failure::OneShard(_)) => Ok(format!("{one}\n")),
            outcome => Ok(outcome?.to_string()),
        };
        let result = if self.no_check { String::new() } else { verified::watched(watch, check)? };
        Ok((self.shard.map_or(path.to_owned(), |(k, _)| path.join(folder.shard_name(k))), result))
    }
}
