//! The shell scripts of a sequence: one for each stage, and one that submits them all or none.
//!
//! An array has one argument for each task, with that task's shards, as in `4` or `1-20,23`. So its
//! indices start at 0 however many shards there are.

use super::sbatch::Sbatch;
use super::sequence::{Sequence, Stage, Work};
use super::shell::{quote, words};
use super::site::FILTERS;
use crate::certificate::sha256;
use itertools::Itertools;

/// The folder, inside a folder of shards, that holds the scripts and the logs.
pub const SCRIPTS: &str = "slurm";

pub struct Scripts<'a> {
    /// The absolute path of the folder of shards.
    pub folder: &'a str,
    pub sbatch: &'a Sbatch,
    pub array_size: usize,
    pub shards_in_a_task: usize,
}

impl Scripts<'_> {
    fn opening(&self) -> String {
        format!("#!/bin/sh\n# Written by equicert slurm.\nset -eu\nfolder={}\n", quote(self.folder))
    }

    pub fn stage(&self, stage: &Stage) -> String {
        let opening = self.opening();
        let commands = &stage.commands;
        match stage.work {
            Work::Once => opening + commands,
            Work::ForEachShard(_) => format!(
                r#"{opening}
work() (
set -e
{commands})

# A shard that fails does not hold up the others of its task.
shift "$SLURM_ARRAY_TASK_ID"
set +e
status=0
for range in $(echo "$1" | tr , ' '); do
  shard=${{range%-*}}
  while [ "$shard" -le "${{range#*-}}" ]; do
    work
    outcome=$?
    [ $outcome = 0 ] || status=$outcome
    shard=$((shard + 1))
  done
done
exit $status
"#
            ),
        }
    }

    pub fn submission(&self, sequence: &Sequence) -> String {
        let opening = self.opening();
        let name = format!("equicert-{}", &sha256(self.folder.as_bytes())[..8]);
        // In the name of a log, Slurm takes % for the start of a pattern.
        let logs = quote(&format!("{}/{SCRIPTS}", self.folder.replace('%', "%%")));
        let options = words(&self.sbatch.options);
        let destination = words(&self.sbatch.destination());
        let scancel = quote(format!("scancel {}", self.sbatch.destination().join(" ")).trim_end());
        let filters = FILTERS.join(" ");
        let mut text = format!(
            r#"{opening}scripts="$folder/{SCRIPTS}"
logs={logs}
name={name}
scancel={scancel}
batch() {{ sbatch{options} "$@"; }}
slurm() (
  program=$1
  shift
  unset {filters}
  exec "$program"{destination} "$@"
)
"#
        );
        text += include_str!("submit.sh");
        for calls in sequence.stages.iter().map(|stage| self.calls(stage)).filter(|calls| !calls.is_empty()) {
            text += &format!("before=$submitted submitted=''\n{calls}");
        }
        text + "trap - EXIT\nprintf %s \"$listing\"\n"
    }

    /// A line for each call of `sbatch` that the stage needs.
    fn calls(&self, stage: &Stage) -> String {
        let name = &stage.name;
        let Work::ForEachShard(shards) = &stage.work else {
            return format!("submit {name} {name}.log ''\n");
        };
        let tasks = shards.chunks(self.shards_in_a_task).map(ranges).collect_vec();
        let array =
            |tasks: &[String]| format!("submit {name} {name}-%A_%a.log 0-{} {}\n", tasks.len() - 1, tasks.join(" "));
        tasks.chunks(self.array_size).map(array).collect()
    }
}

fn ranges(shards: &[u64]) -> String {
    let range = |run: &[u64]| match run {
        [first, .., last] => format!("{first}-{last}"),
        single => single.iter().join(""),
    };
    shards.chunk_by(|shard, next| shard + 1 == *next).map(range).join(",")
}
