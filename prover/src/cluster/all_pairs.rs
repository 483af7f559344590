//! The stages that prove and check every pair: the head, the shards, their checks, and the gathering.

use super::run::Run;
use super::sequence::{Sequence, Stage, Work};
use crate::all_pairs::{Fault, Folder, RECEIPTS};
use crate::error::Result;
use crate::verified::HEAD;

/// What a folder still lacks.
pub struct Lacking {
    head: bool,
    pub to_prove: Vec<u64>,
    pub to_check: Vec<u64>,
}

impl Lacking {
    /// `folder` is absent if there is no head yet.
    pub fn survey(folder: Option<&Folder>, shards: u64) -> Result<Self> {
        let Some(folder) = folder else {
            let all: Vec<u64> = (1..=shards).collect();
            return Ok(Self { head: true, to_prove: all.clone(), to_check: all });
        };
        folder.require_shards(shards)?;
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
        let prove = format!("{} --all-pairs", run.prove());
        let check = run.check();
        let prepare = format!(
            r#"[ -f "$folder/{HEAD}" ] || {{ echo "{HEAD} is missing: see the log of the first job" >&2; exit 1; }}
receipt="$folder/{RECEIPTS}/$shard.json"
rm -f "$receipt"
"#
        );
        let mut stages = Vec::new();
        if self.head {
            stages.push(Stage {
                name: "head".to_owned(),
                work: Work::Once,
                commands: format!("exec {prove} --shards {shards} --head-only\n"),
            });
        }
        stages.push(Stage {
            name: "prove".to_owned(),
            work: Work::ForEachShard(self.to_prove.clone()),
            commands: format!("{prepare}exec {prove} --shard \"$shard/{shards}\" --no-check\n"),
        });
        stages.push(Stage {
            name: "check".to_owned(),
            work: Work::ForEachShard(self.to_check.clone()),
            commands: format!(
                r#"{prepare}# One shard is no theorem, so the checker exits 3 at best.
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
