//! The check of a certificate for an ideal: reads it, hands it to the kernel with a search to guide
//! it, and has the result printed.

use crate::kernel::conclusions::Conclusions;
use crate::kernel::context::Context;
use crate::kernel::ideal::{Part, Proof, Statement, verify};
use crate::kernel::members_alone;
use crate::kernel::pairs::{Criterion, PairsWithTable, Rule, Share, Tally};
use crate::kernel::presentation::Plan;
use crate::print::ideal::Verified;
use crate::print::setting::Setting;
use crate::print::theorem::Report;
use crate::read::cbor::{Reader, Version};
use crate::read::files::{HEAD, sha256};
use crate::read::proof::{self, Pairs, Shards, check_order};
use crate::read::shards::Folder;
use crate::read::statement::{Opening, ring_with_order};
use crate::search::{self, Search};
use crate::support::failure::{Failure, Result, rejected, require};
use crate::{Origin, hilbert, print};

/// How the pairs were settled.
struct Settled {
    tally: Tally,
    /// The chain rule that was used, if any.
    rule: Option<Rule>,
    /// The hash of the file, or of the whole folder.
    sha256: String,
}

/// All that the kernel is handed, but for the pairs of the statement's basis.
struct Case<'a> {
    context: &'a Context<'a>,
    statement: &'a Statement,
    plan: &'a Plan,
    proof: &'a Proof<'a>,
    series: Option<&'a hilbert::Claim>,
    proof_of_series: Option<&'a hilbert::Proof>,
}

/// What follows from the basis.
type Consequences = (Conclusions, hilbert::Findings);

impl Case<'_> {
    fn verify<T: Send + Sync>(&self, settle: impl Fn(&Criterion) -> Result<T> + Sync) -> Result<(T, Consequences)> {
        let settle_stage =
            |criterion: &Criterion, parts: &[Part<PairsWithTable>]| settle_tables(criterion, parts).map(drop);
        let (settled, conclusions) = verify(self.context, self.statement, self.plan, self.proof, settle_stage, settle)?;
        let series = hilbert::verify(self.statement, self.series, self.proof_of_series, self.context.options)?;
        Ok((settled, (conclusions, series)))
    }
}

/// Checks the rest of the proof. Returns the report and the hash of the certificate.
pub fn check(r: Reader, version: Version, opening: Opening, origin: &Origin) -> Result<(Report, String)> {
    if opening.is_members_alone {
        require!(origin.folder.is_none(), "{HEAD} names no shards");
        return Ok((check_members_alone(r, opening)?, origin.sha256.clone()));
    }
    let Opening { ref statement, ref plan, ref series, keys, .. } = opening;
    let context = &Context::new(&statement.ring, r.options);
    // The proof borrows from the statement, and so cannot be read by a reader that outlives it.
    let r = &mut r.clone();
    let (proof, pairs, proof_of_series) = proof::proof(r, keys, &statement.ring, &plan.stages, version)?;
    r.end()?;
    let case = Case {
        context,
        statement,
        plan,
        proof: &proof,
        series: series.as_ref(),
        proof_of_series: proof_of_series.as_ref(),
    };
    let (Settled { tally, rule, sha256 }, (conclusions, series)) = match (&pairs, origin.folder) {
        (Pairs::InShards(_), None) => return Err(Failure::Part),
        (&Pairs::InShards(shards), Some(path)) => {
            check_folder(&case, &Folder { path, head_sha256: &origin.sha256, shards })?
        }
        (_, Some(_)) => return Err(rejected!("{HEAD} names no shards")),
        (Pairs::WithSteps(replays), None) => case.verify(|criterion| {
            let replayed = criterion.replay_steps(replays)?;
            check_order(replays)?;
            let search = Search::new(criterion, Rule::Strict);
            let tally = criterion.cover(Rule::Strict, Share::ALL, &replayed, || search.guide())?;
            Ok(Settled { tally, rule: Some(Rule::Strict), sha256: origin.sha256.clone() })
        })?,
        (Pairs::InTables(parts), None) => case.verify(|criterion| {
            let tally = settle_tables(criterion, parts)?;
            Ok(Settled { tally, rule: Some(Rule::Ordered), sha256: origin.sha256.clone() })
        })?,
    };
    let overlapping = search::count_overlapping(&Criterion::new(context, &statement.basis)?)?;
    let setting = Setting { statement, excluded: context.excluded()? };
    // Conca's series is that of the minors, not of a saturation of them.
    let hilbert =
        if statement.nonzero.is_empty() { hilbert::compare(statement, r.options)? } else { Default::default() };
    let stages = plan.stages.len();
    Ok((Verified { setting, version, conclusions, series, stages, overlapping, tally, rule, hilbert }.report(), sha256))
}

fn check_members_alone(mut r: Reader, Opening { statement, plan, keys, .. }: Opening) -> Result<Report> {
    let ring = ring_with_order(r.key("ring")?)?;
    let r = &mut r.clone();
    let derivation = proof::derivation(r, keys, &ring)?;
    r.end()?;
    let context = Context::new(&ring, r.options);
    members_alone::verify(&context, &statement, &plan, &derivation)?;
    Ok(print::members_alone::report(&Setting { statement: &statement, excluded: context.excluded()? }))
}

fn settle_tables(criterion: &Criterion, parts: &[Part<PairsWithTable>]) -> Result<Tally> {
    let replayed = criterion.replay_tables(parts)?;
    let search = Search::new(criterion, Rule::Ordered);
    criterion.cover(Rule::Ordered, Share::ALL, &replayed, || search.guide())
}

fn check_folder(case: &Case, folder: &Folder) -> Result<(Settled, Consequences)> {
    if let Some((number, count)) = case.context.options.shard {
        return Err(Failure::OneShard(check_one_shard(case, folder, Share { number, count })?));
    }
    folder.check_names()?;
    case.verify(|criterion| {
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

/// Returns the hash of the shard. If all shards pass this check, the pairs and the claims hold: those
/// of the head are checked with every shard of a folder without chains, and with the first of one with
/// chains. Stray files and the comparison with Conca's formula are left to the check of the whole folder.
fn check_one_shard(case: &Case, folder: &Folder, share: Share) -> Result<String> {
    let Shards { count, are_chained } = folder.shards;
    if share.count != count {
        return Err(Failure::Unusable(format!("the folder has {count} shards, not {}", share.count)));
    }
    let settle = |criterion: &Criterion| settle_shard(criterion, folder, share.number);
    let (_, hash) = if are_chained && share.number != 1 {
        settle(&Criterion::new(case.context, &case.statement.basis)?)?
    } else {
        case.verify(settle)?.0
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
