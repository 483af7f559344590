//! Applies the criterion to a folder of shards, which replay every pair that is not coprime.

use super::pairs::{Criterion, Replay, Share, Tally};
use crate::read::decode::Steps;
use crate::read::files::{HEAD, Stream, file_names, sha256};
use crate::support::failure::{Failure, Result, require};
use std::path::Path;

/// Every batch of a shard holds this many replays, and the last one at most as many.
const BATCH: usize = 1024;

/// Checks all `count` shards. Returns the counts, and the SHA-256 of the listing of the folder.
pub fn discharge(criterion: &Criterion, folder: &Path, head: &str, count: u64) -> Result<(Tally, String)> {
    let name = |k: u64| format!("shard-{k:06}-of-{count:06}.cbor");
    if let Some((k, n)) = criterion.context.options.shard {
        if n != count {
            return Err(Failure::Unusable(format!("the folder has {count} shards, not {n}")));
        }
        let (_, hash) = shard(criterion, &folder.join(name(k)), head, k, n).map_err(|e| e.at(name(k)))?;
        return Err(Failure::OneShard(hash));
    }
    let mut names = file_names(folder)?;
    for k in 1..=count {
        require!(names.remove(&name(k)), "{} is missing", name(k));
    }
    let foreign = names.iter().find(|name| name.starts_with("shard") && name.ends_with(".cbor"));
    require!(foreign.is_none(), "{:?} is not a shard of this set", foreign.map_or("", |name| name));
    let (mut total, mut listing) = (Tally::default(), format!("{head}  {HEAD}\n"));
    for k in 1..=count {
        let (tally, hash) = shard(criterion, &folder.join(name(k)), head, k, count).map_err(|e| e.at(name(k)))?;
        total = Tally { replayed: total.replayed + tally.replayed, steps: total.steps + tally.steps, ..tally };
        listing += &format!("{hash}  {}\n", name(k));
    }
    Ok((total, sha256(listing.as_bytes())))
}

fn shard(criterion: &Criterion, path: &Path, head: &str, k: u64, n: u64) -> Result<(Tally, String)> {
    let mut stream = Stream::open(path, criterion.context.options)?;
    stream.read(200, |r| {
        require!(r.envelope()? == "shard", "the file is not a shard");
        require!(r.map(2)?.key("head")?.text()? == head, "it belongs to another {HEAD}");
        let number: u64 = r.key("shard")?.number()?;
        require!(number == k, "it is a copy of shard {number}");
        Ok(())
    })?;
    let mut last = false;
    let mut batch = || -> Result<Option<Vec<Replay>>> {
        let batch = stream.frame(|r| Steps::new(criterion.context.ring).replays(r))?;
        let size = batch.as_ref().map(Vec::len);
        require!(size.is_none_or(|size| !last && (1..=BATCH).contains(&size)), "a batch has the wrong size");
        last = size != Some(BATCH);
        Ok(batch)
    };
    let tally = criterion.discharge(Share::Shard(k, n), std::iter::from_fn(|| batch().transpose()))?;
    Ok((tally, stream.sha256()))
}
