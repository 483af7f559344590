//! The stages that prove and check a folder: the head and the shards, in rounds if need be, then the
//! checks and the gathering.

use super::run::Run;
use super::sequence::{Sequence, Stage, Work};
use crate::certificate::Shards;
use crate::error::Result;
use crate::shards::{Fault, Folder, RECEIPTS};
use crate::verified::HEAD;

/// What a folder still lacks.
pub struct Lacking {
    head: bool,
    pub to_prove: Vec<u64>,
    pub to_check: Vec<u64>,
}

impl Lacking {
    /// `folder` is absent if there is no head yet.
    pub fn survey(folder: Option<&Folder>, shards: Shards) -> Result<Self> {
        let Some(folder) = folder else {
            let all: Vec<u64> = (1..=shards.count).collect();
            return Ok(Self { head: true, to_prove: all.clone(), to_check: all });
        };
        folder.require_shards(shards)?;
        if folder.refutation().is_some() {
            return Self::survey(None, shards);
        }
        let mut lacking = Self { head: false, to_prove: Vec::new(), to_check: Vec::new() };
        for (shard, state) in (1..).zip(folder.survey()?) {
            let Err(fault) = state else { continue };
            if !matches!(fault, Fault::Unchecked) {
                lacking.to_prove.push(shard);
            }
            lacking.to_check.push(shard);
        }
        Ok(lacking)
    }

    pub fn sequence(&self, run: &Run) -> Sequence {
        let shards = run.shards;
        let prove = run.prove() + if run.rounds.is_some() { "" } else { " --all-pairs" };
        let check = run.check();
        let prepare = format!(
            r#"[ -f "$folder/{HEAD}" ] || {{ echo "{HEAD} is missing: see the log of the first job" >&2; exit 1; }}
receipt="$folder/{RECEIPTS}/$shard.json"
"#
        );
        let mut stages = Vec::new();
        // A shard that is proved now may meet remainders, and then every shard is made anew.
        let rounds = if self.to_prove.is_empty() { 1 } else { run.rounds.unwrap_or(1) };
        let all: Vec<u64> = (1..=shards).collect();
        for round in 1..=rounds {
            let name = |stage: &str| if round == 1 { stage.to_owned() } else { format!("{stage}{round}") };
            if self.head || round > 1 {
                let commands = format!("exec {prove} --shards {shards} --head-only\n");
                stages.push(Stage { name: name("head"), work: Work::Once, commands });
            }
            stages.push(Stage {
                name: name("prove"),
                work: Work::ForEachShard(if round == 1 { self.to_prove.clone() } else { all.clone() }),
                commands: format!("{prepare}{prove} --shard \"$shard/{shards}\" --no-check\nrm -f \"$receipt\"\n"),
            });
        }
        stages.push(Stage {
            name: "check".to_owned(),
            work: Work::ForEachShard(if rounds > 1 { all } else { self.to_check.clone() }),
            commands: format!(
                r#"{prepare}rm -f "$receipt"
# One shard is no theorem, so the checker exits 3 at best.
{check} --shard "$shard/{shards}" --json > "$receipt.draft" || [ $? -le 3 ]
mv "$receipt.draft" "$receipt"
grep -q '"shard_sha256":' "$receipt"
"#
            ),
        });
        stages.push(Stage {
            name: "gather".to_owned(),
            work: Work::Once,
            commands: format!("exec {}\n", run.gather()),
        });
        Sequence { stages, subfolders: vec![RECEIPTS] }
    }
}
