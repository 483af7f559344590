//! The last step of a run: whether a receipt vouches for every shard.

use crate::certificate::{sha256, statement_bytes};
use crate::error::{Error, Result};
use crate::shards::{Fault, Folder};
use crate::verified::HEAD;
use std::path::Path;

/// A set whose shards all match their receipts.
pub struct Gathered {
    pub shards: u64,
    pub statement_sha256: String,
    pub set_sha256: String,
}

/// Names every fault of an incomplete set. One that lacks only receipts, or another round, is undecided.
pub fn gather(path: &Path, options: &equicert_check::Options) -> Result<Gathered> {
    path.read_dir().map_err(|cause| Error::io("read", path, cause))?;
    let Some(folder) = Folder::open(path, None, options)? else {
        return Err(Error::False(format!("the set is incomplete: {HEAD} is missing")));
    };
    let mut hashes = Vec::new();
    let mut faults = String::new();
    let mut only_unchecked = true;
    for (shard, state) in (1..).zip(folder.survey()?) {
        match state {
            Ok(hash) => hashes.push(hash),
            Err(fault) => {
                faults += &format!("\n  {} {fault}", folder.shard_name(shard));
                only_unchecked &= matches!(fault, Fault::Unchecked | Fault::Refuting);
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
    folder.remove_states();
    Ok(Gathered {
        shards: folder.shards,
        statement_sha256: sha256(&statement_bytes(&folder.head.statement)),
        set_sha256: folder.set_sha256(&hashes),
    })
}
