//! What is to run on a cluster: stages, each of which starts when the one before has ended.

/// The stages of one submission, in their order.
pub struct Sequence {
    pub stages: Vec<Stage>,
    /// The folders, inside the folder of shards, that must exist before any job starts.
    pub subfolders: Vec<&'static str>,
}

/// A stage starts however the one before has ended. So no job stays in the queue for ever, the last
/// one always reports, and each has to look for itself whether its input is there.
pub struct Stage {
    /// One word, unlike that of any other stage. It names the script, the jobs and the logs.
    pub name: String,
    pub work: Work,
    /// Lines for `sh -eu`, with `$folder` set, and `$shard` too if the work is for each shard.
    pub commands: String,
}

pub enum Work {
    Once,
    /// In increasing order. With none, the stage is passed over.
    ForEachShard(Vec<u64>),
}

impl Sequence {
    /// How many jobs Slurm counts if each task takes so many shards. Every task of an array is one.
    pub(super) fn jobs(&self, shards_in_a_task: usize) -> usize {
        let jobs = |stage: &Stage| match &stage.work {
            Work::Once => 1,
            Work::ForEachShard(shards) => shards.len().div_ceil(shards_in_a_task),
        };
        self.stages.iter().map(jobs).sum()
    }

    /// One job for each stage that has work.
    pub(super) fn fewest_jobs(&self) -> usize {
        self.jobs(usize::MAX)
    }

    /// The fewest shards in a task with which the jobs number at most `max_jobs`.
    pub(super) fn shards_in_a_task(&self, max_jobs: usize) -> Option<usize> {
        if self.fewest_jobs() > max_jobs {
            return None;
        }
        (1..).find(|&shards| self.jobs(shards) <= max_jobs)
    }
}
