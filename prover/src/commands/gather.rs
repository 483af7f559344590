//! `equicert gather`

use super::Checking;
use crate::all_pairs::{Fault, Folder, RECEIPTS};
use crate::certificate::{sha256, statement_bytes};
use crate::error::{Error, Result};
use crate::files;
use crate::verified::HEAD;
use std::path::PathBuf;

/// Match a folder's shards against the checker's receipts, and print the hash of the set
///
/// This is the last job of `equicert slurm`. It replays no pair: it trusts the receipts.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  equicert gather all")]
pub struct Gather {
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    #[command(flatten)]
    checking: Checking,
}

impl Gather {
    pub fn run(self) -> Result<()> {
        self.folder.read_dir().map_err(|cause| Error::io("read", &self.folder, cause))?;
        let folder = Folder::open(&self.folder, None, &self.checking.options()?)?;
        let folder = folder.ok_or_else(|| Error::False(format!("the set is incomplete: {HEAD} is missing")))?;
        let (mut hashes, mut faults, mut only_unchecked) = (Vec::new(), String::new(), true);
        for (shard, state) in (1..).zip(folder.survey()?) {
            match state {
                Ok(hash) => hashes.push(hash),
                Err(fault) => {
                    faults += &format!("\n  {} {fault}", folder.shard_name(shard));
                    only_unchecked &= matches!(fault, Fault::Unchecked);
                }
            }
        }
        for name in folder.strays()? {
            faults += &format!("\n  {name:?} is foreign: it is no shard of this set; remove it");
            only_unchecked = false;
        }
        if !faults.is_empty() {
            let text = format!("the set is incomplete:{faults}\n`equicert slurm`, run again, submits what is lacking.");
            return Err(if only_unchecked { Error::Limit(text) } else { Error::False(text) });
        }
        files::print(&format!(
            "Each of the {} shards belongs to {HEAD} and has the hash on its receipt.\n\
             Statement SHA-256: {}\n\
             Set SHA-256:       {}\n\
             This is not the checker's verdict. It trusts that the files in {RECEIPTS}/ are what equicert-check\n\
             printed. To trust nothing, run equicert-check on the folder, with --sha256 and the hash of the set.\n",
            folder.shards,
            sha256(&statement_bytes(&folder.head.statement)),
            folder.set_sha256(&hashes),
        ))
    }
}
