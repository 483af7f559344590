//! A folder proves its theorem only with every shard of its own, whole.

use crate::support::*;
use equicert_check::Failure;
use std::fs;
use tempfile::TempDir;

fn name(k: usize, n: usize) -> String {
    format!("shard-{k:06}-of-{n:06}.cbor")
}

/// The replays of each of n shards.
fn deal(claim: &Certificate, n: usize) -> Vec<Vec<Replay>> {
    let mut shares = vec![Vec::new(); n];
    for block in claim.replays(Chains::None).chunk_by(|a, b| (a.0[0].0, a.0[1].0) == (b.0[0].0, b.0[1].0)) {
        for (i, replay) in block.iter().enumerate() {
            shares[(replay.0[0].0 + replay.0[1].0 + i) % n].push(replay.clone());
        }
    }
    shares
}

fn write(claim: &Certificate, shares: &[Vec<Replay>], batch: usize) -> TempDir {
    let (folder, head) = (TempDir::new().unwrap(), claim.with(|c| c.shards = Some(shares.len() as u64)).cbor().bytes());
    fs::write(folder.path().join("head.cbor"), &head).unwrap();
    for (share, k) in shares.iter().zip(1..) {
        let header = map(vec![("head", text(sha256(&head))), ("shard", int(k))]);
        let mut bytes = array([text("equicert"), int(1), text("shard"), header]).bytes();
        for batch in share.chunks(batch).map(|batch| Writer::new(&claim.ring).replays(batch).bytes()) {
            bytes.extend([int(batch.len()).bytes(), batch].concat());
        }
        fs::write(folder.path().join(name(k, shares.len())), bytes).unwrap();
    }
    folder
}

fn claim() -> Certificate {
    Ring::new(&["x[i]"]).basis(&["x[2]*x[1] - x[1]^2", "x[2]^2 - x[1]^2"])
}

#[test]
fn a_whole_folder_is_a_theorem() {
    let (claim, shares) = (claim(), deal(&claim(), 3));
    let folder = write(&claim, &shares, 1024);
    let (folder, count) = (folder.path(), shares.concat().len());
    ["shard.txt", "other.cbor"].iter().for_each(|other| fs::write(folder.join(other), "").unwrap());
    let json = folder.verified();
    assert_eq!(json["pairs"], serde_json::json!({"overlapping": count, "chained": 0, "replayed": count}));
    assert_eq!(json["steps"], shares.concat().iter().map(|replay| replay.1.steps.len()).sum::<usize>());
    let hash = |file: &str| sha256(&fs::read(folder.join(file)).unwrap());
    let listing = ["head.cbor", &name(1, 3), &name(2, 3), &name(3, 3)].map(|file| format!("{}  {file}\n", hash(file)));
    let mut options = options(&[]);
    options.sha256 = Some(sha256(listing.concat().as_bytes()));
    assert_eq!(json["sha256"].as_str(), options.sha256.as_deref());
    folder.check_with(&options).unwrap();
    options.sha256 = Some(hash("head.cbor"));
    fails(folder.check_with(&options), 1, "not the one given");

    options.shard = Some((2, 3));
    fails(folder.check_with(&options), 2, "a SHA-256 pins all shards");
    options.sha256 = None;
    let passes = folder.check_with(&options).unwrap_err();
    assert_eq!(passes, Failure::OneShard(hash(&name(2, 3))));
    assert!(passes.to_json().ends_with(&format!(r#"no theorem", "shard_sha256": "{}"}}"#, hash(&name(2, 3)))));
    fails(folder.join("head.cbor").check_with(&options), 2, "only a folder has shards");
    options.shard = Some((2, 4));
    fails(folder.check_with(&options), 2, "the folder has 3 shards, not 4");
    for part in ["head.cbor", &name(1, 3)] {
        fails(folder.join(part).check(), 3, "one file of a folder of shards");
    }
}

#[test]
fn no_shard_passes_beside_a_false_claim() {
    let folder = write(&claim().member("1"), &deal(&claim(), 2), 1024);
    let mut options = options(&[]);
    options.shard = Some((1, 2));
    fails(folder.path().check_with(&options), 1, "member 1");
}

#[test]
fn a_damaged_folder_is_rejected() {
    let (claim, shares) = (claim(), deal(&claim(), 2));
    let read = |folder: &TempDir, file: &str| fs::read(folder.path().join(file)).unwrap();
    let (good, second) = (write(&claim, &shares, 1024), name(2, 2));
    let bytes = read(&good, &second);
    let header = read(&write(&claim, &[vec![], vec![]], 1), &second);
    let batch = Writer::new(&claim.ring).replays(&shares[1]).bytes();
    for (file, content, reason) in [
        (&second[..], None, "shard-000002-of-000002.cbor is missing"),
        (&second, Some(read(&good, &name(1, 2))), "it is a copy of shard 1"),
        (&second, Some(read(&write(&claim.member("0"), &shares, 1024), &second)), "it belongs to another head.cbor"),
        (&second, Some(read(&good, "head.cbor")), "the file is not a shard"),
        (&second, Some(bytes[..bytes.len() - 1].to_vec()), "the file is cut short"),
        (&second, Some(header.clone()), "its replay is missing"),
        (&second, Some([&header[..], &[1, 0x80]].concat()), "a part is empty"),
        (&second, Some([&bytes[..], &[0]].concat()), "malformed"),
        (&second, Some([header, int(batch.len() + 1).bytes(), batch, vec![0]].concat()), "trailing bytes"),
        (&name(3, 2), Some(bytes.clone()), "is not a shard of this set"),
        ("head.cbor", Some(claim.cbor().bytes()), "head.cbor names no shards"),
        ("head.cbor", Some(claim.with(|c| c.shards = Some(1 << 60)).cbor().bytes()), "is missing"),
    ] {
        let folder = write(&claim, &shares, 1024);
        let path = folder.path().join(file);
        content.map_or_else(|| fs::remove_file(&path), |content| fs::write(&path, content)).unwrap();
        folder.path().rejected(reason);
    }
    write(&claim, &shares, 2).path().rejected("a batch has the wrong size");
    write(&claim, &[shares[1].clone(), shares[0].clone()], 1024).path().rejected("missing or out of place");
    let chained = claim.ring.basis(&["x[2]*x[1]", "x[1]"]);
    write(&chained, std::slice::from_ref(&chained.pairs), 1024).path().rejected("its replay is missing");
    let false_basis = claim.ring.basis(&["x[2] - x[1]^2"]);
    write(&false_basis, &deal(&false_basis, 2), 1024).path().rejected("the steps do not add up");
    let false_member = claim.member("1");
    write(&false_member, &shares, 1024).path().rejected("member 1: the steps do not add up");
}

#[test]
fn a_batch_has_1024_replays() {
    let claim = Ring::new(&["x"]).basis(&["x"]).with(|c| {
        c.basis = vec![c.basis[0].clone(); 46];
        c.ideal.elements = vec![c.ideal.elements[0].clone(); 46];
    });
    let pairs = (0..46).flat_map(|f| (f + 1..46).map(move |h| [(f, vec![]), (h, vec![])]));
    let shares = [pairs.map(|pair| (pair, steps(&claim.ring, 1, &[]))).collect()];
    assert_eq!(write(&claim, &shares, 1024).path().verified()["pairs"]["replayed"], 1035);
    write(&claim, &shares, 1025).path().rejected("a batch has the wrong size");
    fails(write(&claim, &shares, 1024).path().check_with(&options(&["bytes=2000"])), 3, "over the bytes limit");
}

/// A folder whose shards have the tables of the elements that are dealt to them, after a change.
fn chained(claim: &Certificate, n: usize, change: impl Fn(usize, &mut Vec<Table>)) -> TempDir {
    let (folder, head) = (TempDir::new().unwrap(), claim.with(|c| c.shards = Some(n as u64)).cbor().bytes());
    fs::write(folder.path().join("head.cbor"), &head).unwrap();
    for k in 1..=n {
        let mut tables = claim.tables.clone().unwrap();
        tables.retain(|table| table.1[0][1].0 % n + 1 == k);
        change(k, &mut tables);
        let header = map(vec![("head", text(sha256(&head))), ("shard", int(k))]);
        let mut bytes = array([text("equicert"), int(2), text("shard"), header]).bytes();
        for part in tables.chunks(2).map(|part| Writer::new(&claim.ring).tables(part).bytes()) {
            bytes.extend([int(part.len()).bytes(), part].concat());
        }
        fs::write(folder.path().join(name(k, n)), bytes).unwrap();
    }
    folder
}

#[test]
fn chained_shards_share_out_the_elements() {
    let claim = claim().in_version_2();
    for n in [1, 2, 3] {
        let json = chained(&claim, n, |_, _| ()).path().verified();
        assert_eq!((&json["pairs"], &json["steps"]), (&claim.verified()["pairs"], &claim.verified()["steps"]));
    }
    for spoilt in [1, 2] {
        let lacking = chained(&claim, 2, |k, tables| tables.truncate(tables.len() - usize::from(k == spoilt)));
        lacking.path().rejected(&format!("{}: the pair", name(spoilt, 2)));
    }
    let everything = chained(&claim, 2, |_, tables| *tables = claim.tables.clone().unwrap());
    everything.path().rejected("its replay is not due");
    fails(chained(&claim, 1, |_, _| ()).path().check_with(&options(&["memory=50"])), 3, "over the memory limit");

    // A shard of the other kind does not stand in.
    let folder = chained(&claim, 1, |_, _| ());
    let mut bytes = fs::read(folder.path().join(name(1, 1))).unwrap();
    bytes[10] = 1;
    fs::write(folder.path().join(name(1, 1)), bytes).unwrap();
    folder.path().rejected("not a shard of this kind of folder");
    let in_version_1 = self::claim().cbor().with("3/proof/pairs", item(r#"{"chained_shards": 1}"#));
    in_version_1.rejected("expected the key \"shards\"");
}

#[test]
fn the_first_chained_shard_answers_for_the_head() {
    let folder = chained(&claim().in_version_2().member("1"), 2, |_, _| ());
    folder.path().rejected("member 1");
    let mut options = options(&[]);
    options.shard = Some((1, 2));
    fails(folder.path().check_with(&options), 1, "member 1");
    options.shard = Some((2, 2));
    fails(folder.path().check_with(&options), 3, "one shard is no theorem");
}
