//! The check of a certificate for an ideal: reads it, hands it to the kernel with a search to guide
//! it, and has the result printed.

use crate::kernel::context::Context;
use crate::kernel::ideal::{Proof, Statement, verify};
use crate::kernel::pairs::{Criterion, Rule, Share, Tally};
use crate::print::ideal::Verified;
use crate::print::theorem::Report;
use crate::read::cbor::{Reader, Version};
use crate::read::files::{HEAD, sha256};
use crate::read::proof::{self, Pairs, Shards, check_order};
use crate::read::shards::Folder;
use crate::search::{self, Search};
use crate::support::failure::{Failure, Result, rejected};
use crate::{Origin, hilbert};

/// The result of the kernel's check.
struct Settled {
    tally: Tally,
    /// The chain rule that was used, if any.
    rule: Option<Rule>,
    /// The hash of the file, or of the whole folder.
    sha256: String,
}

/// Checks the proof that follows the statement. Returns the report and the hash of the certificate.
pub fn check<'a>(
    r: &mut Reader<'a>,
    version: Version,
    statement: &'a Statement,
    origin: &Origin,
) -> Result<(Report, String)> {
    let (proof, pairs) = proof::proof(r, &statement.ring, version)?;
    r.end()?;
    let context = &Context::new(&statement.ring, r.options);
    let Settled { tally, rule, sha256 } = match (&pairs, origin.folder) {
        (Pairs::InShards(_), None) => return Err(Failure::Part),
        (&Pairs::InShards(shards), Some(path)) => {
            check_folder(context, statement, &proof, &Folder { path, head_sha256: &origin.sha256, shards })?
        }
        (_, Some(_)) => return Err(rejected!("{HEAD} names no shards")),
        (Pairs::WithSteps(replays), None) => verify(context, statement, &proof, |criterion| {
            let replayed = criterion.replay_steps(replays)?;
            check_order(replays)?;
            let search = Search::new(criterion, Rule::Strict);
            let tally = criterion.cover(Rule::Strict, Share::ALL, &replayed, || search.guide())?;
            Ok(Settled { tally, rule: Some(Rule::Strict), sha256: origin.sha256.clone() })
        })?,
        (Pairs::InTables(parts), None) => verify(context, statement, &proof, |criterion| {
            let replayed = criterion.replay_tables(parts)?;
            let search = Search::new(criterion, Rule::Ordered);
            let tally = criterion.cover(Rule::Ordered, Share::ALL, &replayed, || search.guide())?;
            Ok(Settled { tally, rule: Some(Rule::Ordered), sha256: origin.sha256.clone() })
        })?,
    };
    let overlapping = search::count_overlapping(&Criterion::new(context, &statement.basis)?)?;
    let excluded = context.excluded()?;
    let hilbert = hilbert::compare(statement, r.options)?;
    Ok((Verified { statement, excluded, overlapping, tally, rule, hilbert }.report(), sha256))
}

fn check_folder(context: &Context, statement: &Statement, proof: &Proof, folder: &Folder) -> Result<Settled> {
    if let Some((number, count)) = context.options.shard {
        return Err(Failure::OneShard(check_one_shard(context, statement, proof, folder, Share { number, count })?));
    }
    folder.check_names()?;
    verify(context, statement, proof, |criterion| {
        let mut tally = Tally::default();
        let mut listing = format!("{}  {HEAD}\n", folder.head_sha256);
        for number in 1..=folder.shards.count {
            let (its_tally, its_hash) = settle_shard(criterion, folder, number)?;
            tally = tally.plus(its_tally);
            listing.push_str(&format!("{its_hash}  {}\n", folder.name(number)));
        }
        let rule = folder.shards.are_chained.then_some(Rule::Ordered);
        Ok(Settled { tally, rule, sha256: sha256(listing.as_bytes()) })
    })
}

/// Returns the hash of the shard. If all shards pass this check, so does the folder: the claims of the
/// head are checked with every shard of a folder without chains, and with the first of one with chains.
fn check_one_shard(
    context: &Context,
    statement: &Statement,
    proof: &Proof,
    folder: &Folder,
    share: Share,
) -> Result<String> {
    let Shards { count, are_chained } = folder.shards;
    if share.count != count {
        return Err(Failure::Unusable(format!("the folder has {count} shards, not {}", share.count)));
    }
    let settle = |criterion: &Criterion| settle_shard(criterion, folder, share.number);
    let (_, hash) = if are_chained && share.number != 1 {
        settle(&Criterion::new(context, &statement.basis)?)?
    } else {
        verify(context, statement, proof, settle)?
    };
    Ok(hash)
}

/// Settles the pairs that are dealt to one shard. Returns their count, and the hash of its file.
fn settle_shard(criterion: &Criterion, folder: &Folder, number: u64) -> Result<(Tally, String)> {
    let share = Share { number, count: folder.shards.count };
    let settle = || {
        let (replayed, hash) = folder.replay(criterion, number)?;
        let tally = if folder.shards.are_chained {
            let search = Search::new(criterion, Rule::Ordered);
            criterion.cover(Rule::Ordered, share, &replayed, || search.guide())?
        } else {
            criterion.every_pair(share, &replayed)?
        };
        Ok((tally, hash))
    };
    settle().map_err(|failure: Failure| failure.at(folder.name(number)))
}
