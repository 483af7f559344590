//! Checks certificates written by `equicert`: bytes in, a [`Theorem`] or a [`Failure`] out.
//!
//! `docs/soundness.md` explains why a `Theorem` is true, and which of these modules that rests on.

mod forms;
mod hilbert;
mod kernel;
mod print;
mod read;
mod search;
mod support;

pub use print::theorem::Theorem;
pub use support::failure::Failure;
pub use support::limits::Options;

use kernel::{ideal, pairs::Share, shards};
use print::ideal as report;
use read::cbor::Reader;
use read::decode::{self, Pairs};
use read::files;
use std::path::Path;
use support::failure::{Result, rejected, require};
use support::limits;

/// Checks a certificate.
pub fn check(certificate: &[u8], options: &Options) -> Result<Theorem> {
    check_with(certificate, None, options)
}

/// Checks the certificate in a file, or in a folder of shards.
pub fn check_path(path: &Path, options: &Options) -> Result<Theorem> {
    let folder = path.is_dir().then_some(path);
    let file = folder.map_or(path.to_owned(), |folder| folder.join(files::HEAD));
    check_with(&files::read(&file, options)?, folder, options)
}

fn check_with(bytes: &[u8], folder: Option<&Path>, options: &Options) -> Result<Theorem> {
    options.allow(limits::Limit::Bytes, bytes.len() as u64)?;
    let mut sha256 = files::sha256(bytes);
    let pin = |sha256: &str| {
        let pinned = options.sha256.as_ref().is_none_or(|pin| pin.eq_ignore_ascii_case(sha256));
        require!(pinned, "the SHA-256 is {sha256}, not the one given");
        Ok(())
    };
    match (folder, options.shard, &options.sha256) {
        (None, None, _) => pin(&sha256)?,
        (None, Some(_), _) => return Err(Failure::Unusable("only a folder has shards".to_owned())),
        (Some(_), Some(_), Some(_)) => return Err(Failure::Unusable("a SHA-256 pins all shards, not one".to_owned())),
        // The hash of a folder is known once all its shards are read.
        (Some(_), ..) => {}
    }
    let r = &mut Reader::new(bytes, options);
    let kind = r.envelope()?;
    if kind == "shard" {
        return Err(Failure::Part);
    }
    let title = r.map(3)?.key("about")?.text()?.to_owned();
    let start = r.key("claim")?.position();
    let (end, (text, json)) = match (kind, folder) {
        ("ideal", _) => {
            let (mut statement, has_basis) = decode::statement(r)?;
            let end = r.position();
            let (proof, pairs) = decode::proof(r.key("proof")?, &mut statement, has_basis)?;
            r.end()?;
            let (excluded, tally) = ideal::verify(&statement, proof, options, |criterion| match (pairs, folder) {
                (Pairs::Here(all), None) => criterion.discharge(Share::Unchained, [Ok(all)].into_iter()),
                (Pairs::Here(_), Some(_)) => Err(rejected!("{} names no shards", files::HEAD)),
                (Pairs::InShards(_), None) => Err(Failure::Part),
                (Pairs::InShards(count), Some(folder)) => {
                    let (tally, whole) = shards::discharge(criterion, folder, &sha256, count)?;
                    sha256 = whole;
                    pin(&sha256).map(|()| tally)
                }
            })?;
            let hilbert = hilbert::compare(&statement, options)?;
            let text = report::text(&statement, &excluded, &tally, &hilbert);
            (end, (text, report::json(&statement, &excluded, &tally, &hilbert)))
        }
        ("forms", None) => {
            let statement = forms::Statement::read(r)?;
            (r.position(), forms::check(statement, r.key("proof")?)?)
        }
        _ => return Err(Failure::Unusable("this kind of certificate is unknown".to_owned())),
    };
    Ok(Theorem { title, sha256, statement_sha256: files::sha256(&bytes[start..end]), text, json })
}
