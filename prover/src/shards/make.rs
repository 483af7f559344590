//! Makes what a folder lacks: its head, one shard, or everything, round after round.

use super::Folder;
use super::all_pairs::default_shards;
use super::chained::Outcome;
use crate::certificate::Shards;
use crate::error::{Error, Result};
use crate::files;
use crate::groebner::{Basis, Bounds, Engine, Refuted, Sought};
use crate::prove::{Prover, Run};
use crate::statement::Statement;
use crate::verified::{self, HEAD};
use crate::watch::Watch;
use equicert_check::{Failure, Options};
use std::path::{Path, PathBuf};

pub struct Request {
    /// Only a folder of all pairs can choose it by itself.
    pub count: Option<u64>,
    pub is_chained: bool,
    pub portion: Portion,
    pub patience: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Portion {
    Head,
    Shard(u64),
    Whole,
}

pub struct Maker<'a> {
    pub request: Request,
    pub title: String,
    pub statement: &'a Statement,
    pub path: &'a Path,
    pub bounds: Bounds,
    pub watch: &'a Watch,
    pub options: Options,
}

impl Maker<'_> {
    /// Returns what was written, and what to print.
    pub fn make(&self, checks: bool) -> Result<(PathBuf, String)> {
        if !self.statement.finds_basis {
            return Err(Error::Input("with find_basis = false there are no pairs to put in shards".to_owned()));
        }
        std::fs::create_dir_all(self.path).map_err(|cause| Error::io("create", self.path, cause))?;
        let mut folder =
            Folder::open(self.path, Some(self.statement), &self.options)?.map_or_else(|| self.head(None), Ok)?;
        let Request { count, is_chained: are_chained, portion, .. } = self.request;
        folder.require_shards(Shards { count: count.unwrap_or(folder.shards), are_chained })?;
        let (written, only) = loop {
            // Tasks run side by side, so none of them may replace the head.
            if let Some(refuted) = folder.refutation().filter(|_| !matches!(portion, Portion::Shard(_))) {
                folder = self.next_round(&folder, refuted)?;
            }
            match portion {
                Portion::Head => return Ok((self.path.join(HEAD), String::new())),
                Portion::Shard(shard) if self.shard(&folder, shard)? => {
                    break (self.path.join(folder.shard_name(shard)), Some((shard, folder.shards)));
                }
                Portion::Shard(shard) => return Ok((folder.report_path(shard), String::new())),
                Portion::Whole => {
                    let complete: Vec<bool> =
                        (1..=folder.shards).map(|shard| self.shard(&folder, shard)).collect::<Result<_>>()?;
                    if !complete.contains(&false) {
                        folder.remove_states();
                        break (self.path.to_owned(), None);
                    }
                }
            }
        };
        Ok((written, if checks { self.check(only)? } else { String::new() }))
    }

    fn head(&self, refuted: Option<Refuted>) -> Result<Folder> {
        let Request { count, is_chained: are_chained, patience, .. } = self.request;
        let candidate = are_chained.then_some(Sought { patience, refuted });
        let prover = Prover { statement: self.statement, bounds: self.bounds, watch: self.watch, candidate };
        let mut run = Run::new(prover, self.title.clone(), &self.path.join(HEAD));
        let head = run.certificate()?;
        let engine = Engine::new(self.watch, None);
        let count =
            count.map_or_else(|| default_shards(&Basis::of(&head.statement.ring, &engine, &head.proof.basis)), Ok)?;
        if are_chained {
            run.suspend()?;
        }
        let folder = Folder::create(self.path, head, Shards { count, are_chained })?;
        if !are_chained {
            run.clear();
        }
        Ok(folder)
    }

    fn next_round(&self, old: &Folder, refuted: Refuted) -> Result<Folder> {
        let (size, remainders) = (refuted.basis.len(), refuted.pairs.len());
        files::remark(format!("the candidate of {size} elements leaves {remainders} remainders: next round"));
        let new = self.head(Some(refuted))?;
        if new.head_sha256 == old.head_sha256 {
            return Err(Error::Limit(
                "the head finds no new element in the remainders that the shards report".to_owned(),
            ));
        }
        old.discard_shards();
        Ok(new)
    }

    /// Says whether the shard is there afterwards. If not, it has met remainders.
    fn shard(&self, folder: &Folder, shard: u64) -> Result<bool> {
        let outcome = if folder.is_chained {
            folder.write_chained(shard, self.bounds, self.watch)
        } else {
            let engine = Engine::new(self.watch, None);
            let basis = Basis::of(&folder.head.statement.ring, &engine, &folder.head.proof.basis);
            folder.write_all_pairs(&basis, shard).map(|is_new| if is_new { Outcome::Written } else { Outcome::Kept })
        };
        match outcome {
            Ok(Outcome::Written) => Ok(true),
            Ok(Outcome::Kept) => {
                files::remark(format!("kept {}", folder.shard_name(shard)));
                Ok(true)
            }
            Ok(Outcome::Remainders(count)) => {
                files::remark(format!("shard {shard} leaves {count} remainders for the next head"));
                Ok(false)
            }
            Err(Error::Limit(reason)) => {
                Err(Error::Limit(format!("{reason}\nThe same command resumes with the shards that are lacking.")))
            }
            Err(other) => Err(other),
        }
    }

    fn check(&self, only: Option<(u64, u64)>) -> Result<String> {
        let (path, mut options) = (self.path.to_owned(), self.options.clone());
        options.shard = only;
        verified::watched(self.watch, move || match equicert_check::check_path(&path, &options) {
            Err(one @ Failure::OneShard(_)) => Ok(format!("{one}\n")),
            // The claim has not been shown to be false: the files are damaged, or the prover is at fault.
            Err(Failure::Rejected(reason)) => Err(Error::Limit(format!(
                "the checker rejects the folder: {reason}\nRemove what is damaged, and run again."
            ))),
            outcome => Ok(outcome?.to_string()),
        })
    }
}
