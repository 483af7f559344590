//! The shell scripts that prove and check a folder of shards on a Slurm cluster.
//!
//! Each stage waits for the one before to end in any way, so no job stays in the queue for ever and
//! the last one always reports. A task gets the numbers of its array's shards as arguments, so the
//! indices of an array start at 0 however many shards there are.

use crate::all_pairs::RECEIPTS;
use crate::certificate::sha256;
use crate::error::{Error, Result};
use crate::verified::HEAD;
use itertools::Itertools;
use std::process::Command;

/// The folder, inside a folder of shards, that holds the scripts and the logs.
pub const SCRIPTS: &str = "slurm";
/// The most tasks in an array unless told otherwise. Slurm as it comes allows one more.
pub const ARRAY_SIZE: usize = 1000;

/// Paths are absolute.
pub struct Plan {
    pub prover: String,
    pub checker: String,
    pub folder: String,
    pub shards: u64,
    /// The problem file, and the options for `equicert prove`.
    pub problem: Vec<String>,
    /// The options for whatever runs the checker.
    pub limits: Vec<String>,
    pub sbatch: Vec<String>,
    pub array_size: usize,
    pub lacks_head: bool,
    pub to_prove: Vec<u64>,
    pub to_check: Vec<u64>,
}

/// The text as one word of the shell.
fn quote(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

fn words(texts: &[String]) -> String {
    texts.iter().map(|text| format!(" {}", quote(text))).collect()
}

impl Plan {
    /// The name and the text of each script.
    pub fn scripts(&self) -> [(&'static str, String); 5] {
        let (prover, checker, shards) = (quote(&self.prover), quote(&self.checker), self.shards);
        let (problem, limits) = (words(&self.problem), words(&self.limits));
        let start = format!("#!/bin/sh\n# Written by equicert slurm.\nset -eu\nfolder={}\n", quote(&self.folder));
        let threads = r#"--threads "${SLURM_CPUS_PER_TASK:-1}""#;
        let prove = format!(r#"exec {prover} prove{problem}{limits} {threads} --all-pairs -o "$folder""#);
        let task = format!(
            r#"{start}shift "$SLURM_ARRAY_TASK_ID"
[ -f "$folder/{HEAD}" ] || {{ echo "{HEAD} is missing: see the log of the first job" >&2; exit 1; }}
receipt="$folder/{RECEIPTS}/$1.json"
rm -f "$receipt"
"#
        );
        let check = format!(
            r#"{task}# One shard is no theorem, so the checker exits 3 at best.
{checker} "$folder"{limits} {threads} --shard "$1/{shards}" --json > "$receipt.draft" || [ $? -le 3 ]
mv "$receipt.draft" "$receipt"
grep -q '"shard_sha256":' "$receipt"
"#
        );
        [
            ("head.sh", format!("{start}{prove} --shards {shards} --head-only\n")),
            ("prove.sh", format!("{task}{prove} --shard \"$1/{shards}\" --no-check\n")),
            ("check.sh", check),
            ("gather.sh", format!("{start}exec {prover} gather \"$folder\"{limits} {threads}\n")),
            ("submit.sh", start + &self.submission()),
        ]
    }

    fn submission(&self) -> String {
        let name = format!("equicert-{}", &sha256(self.folder.as_bytes())[..8]);
        let names = ["head", "prove", "check", "gather"].map(|stage| format!("{name}-{stage}")).join(",");
        // In the name of a log, Slurm takes % for the start of a pattern.
        let logs = quote(&format!("{}/{SCRIPTS}", self.folder.replace('%', "%%")));
        let options = words(&self.sbatch);
        let mut text = format!(
            r#"logs={logs}
queued=$(squeue --noheader --name={names} --format=%F)
if [ -n "$queued" ]; then
  echo "jobs for this folder are still in the queue; wait for them, or: scancel" $(echo "$queued" | sort -u) >&2
  exit 2
fi

# submit STAGE LOG TASKS SHARD...
submit() {{
  stage=$1 log=$2 tasks=$3
  shift 3
  job=$(sbatch{options} --parsable --job-name="{name}-$stage" --output="$logs/$log" \
    ${{tasks:+"--array=$tasks"}} ${{before:+"--dependency=afterany$before"}} "$folder/{SCRIPTS}/$stage.sh" "$@")
  submitted="$submitted:${{job%%;*}}"
  echo "$stage ${{job%%;*}}"
}}

submitted=''
"#
        );
        let arrays = |stage: &str, shards: &[u64]| {
            let array = |shards: &[u64]| {
                format!("submit {stage} {stage}-%A_%a.log 0-{} {}\n", shards.len() - 1, shards.iter().join(" "))
            };
            shards.chunks(self.array_size).map(array).collect::<String>()
        };
        let head = if self.lacks_head { "submit head head.log ''\n" } else { "" };
        let (prove, check) = (arrays("prove", &self.to_prove), arrays("check", &self.to_check));
        for stage in [head, &prove, &check, "submit gather gather.log ''\n"].into_iter().filter(|s| !s.is_empty()) {
            text += &format!("before=$submitted submitted=''\n{stage}");
        }
        text
    }
}

/// The most tasks that an array may have on this cluster, up to `ARRAY_SIZE`.
pub fn array_size() -> Result<usize> {
    let failed = |why: &str| Error::Input(format!("cannot ask Slurm: {why}; --no-submit only writes the scripts"));
    let output = Command::new("scontrol").args(["show", "config"]).output();
    let output = output.map_err(|cause| failed(&format!("scontrol: {cause}")))?;
    if !output.status.success() {
        return Err(failed(String::from_utf8_lossy(&output.stderr).trim()));
    }
    let settings = String::from_utf8_lossy(&output.stdout).replace(' ', "");
    let limit = |setting: &str| {
        let value = setting.split_once("MaxArraySize=").or(setting.split_once("max_array_tasks="))?.1;
        value.parse::<usize>().ok()
    };
    match settings.split(['\n', ',']).filter_map(limit).fold(ARRAY_SIZE, usize::min) {
        0 => Err(Error::Input("this cluster allows no job arrays: its MaxArraySize is 0".to_owned())),
        size => Ok(size),
    }
}
