//! The binary: flags, exit codes, output that cannot be written, and small files that ask for much.
#![cfg(target_os = "linux")]

use crate::support::*;
use std::process::{Command, Output, Stdio};
use tempfile::NamedTempFile;

const CHECKER: &str = env!("CARGO_BIN_EXE_equicert-check");

fn file(certificate: &Cbor) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, certificate.bytes()).unwrap();
    file
}

/// Expects an exit code, and a text in what is printed. Returns the standard output.
#[track_caller]
fn ends(command: &mut Command, code: i32, text: &str) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    let printed = if code == 0 { &stdout } else { &stderr };
    assert!(status.code() == Some(code) && printed.contains(text), "{command:?}: {status}\n{stdout}{stderr}");
    stdout
}

#[test]
fn flags_and_exit_codes() {
    let (good, bad) = (file(&example().cbor()), file(&example().member("1").cbor()));
    let hash = sha256(&example().cbor().bytes());
    for (line, code, text) in [
        ("GOOD", 0, "\nVERIFIED\n"),
        ("--threads 4096 GOOD --hilbert-up-to=0 --limit=pairs=13", 0, "\nVERIFIED\n"),
        (&format!("GOOD --sha256 {}", hash.to_uppercase()), 0, &hash),
        ("--help", 0, "Usage:"),
        ("-h", 0, "Usage:"),
        ("--version", 0, concat!("equicert-check ", env!("CARGO_PKG_VERSION"))),
        ("BAD", 1, "REJECTED: member 1"),
        (&format!("GOOD --sha256 {}", "0".repeat(64)), 1, "not the one given"),
        (&format!("GOOD --sha256 {} --sha256 {hash}", "0".repeat(64)), 2, "--sha256 is given twice"),
        (&format!("GOOD --sha256 {}", "g".repeat(64)), 2, "--sha256 cannot be"),
        ("GOOD --sha256 00", 2, "--sha256 cannot be"),
        ("GOOD --sha256", 2, "--sha256 cannot be"),
        ("BAD --help", 2, "is not an option here"),
        ("--force", 2, "is not an option here"),
        ("", 2, "ERROR: give exactly one certificate"),
        ("BAD GOOD", 2, "give exactly one certificate"),
        ("no\u{1b}file", 2, "cannot read \"no\\u{1b}file\""),
        ("GOOD --threads 0", 2, "--threads cannot be"),
        ("GOOD --hilbert-up-to 256", 2, "--hilbert-up-to cannot be"),
        ("GOOD --limit time=1", 2, "is not NAME=NUMBER"),
        ("GOOD --limit work=-1", 2, "is not NAME=NUMBER"),
        ("GOOD --shard 0/2", 2, "--shard cannot be"),
        ("GOOD --shard 3/2", 2, "--shard cannot be"),
        ("GOOD --shard 2/2", 2, "only a folder has shards"),
        ("GOOD --limit bytes=100", 3, "UNDECIDED: over the bytes limit"),
        ("/dev/zero --limit bytes=3000000", 3, "over the bytes limit"),
    ] {
        let paths = [good.path().to_str().unwrap(), bad.path().to_str().unwrap()];
        let words = || line.split_whitespace().map(|word| word.replace("GOOD", paths[0]).replace("BAD", paths[1]));
        let stdout = ends(Command::new(CHECKER).args(words()), code, text);
        assert_eq!(stdout.is_empty(), code != 0, "{line}");
    }
    for (path, flag, code, verdict) in [
        (&good, "--threads=1", 0, "verified"),
        (&bad, "--threads=1", 1, "rejected"),
        (&good, "--threads=0", 2, "rejected"),
        (&good, "--limit=index=1", 3, "undecided"),
    ] {
        let stdout = ends(Command::new(CHECKER).arg(path.path()).args([flag, "--json"]), code, "");
        let json: serde_json::Value = serde_json::from_str(&stdout).unwrap();
        assert_eq!((json["verdict"].as_str(), json["reason"].is_string()), (Some(verdict), code != 0));
    }
}

#[test]
fn a_long_file_is_read_to_its_end() {
    let long = example().cbor().with("3/about", text("x".repeat(1 << 20)));
    let spoilt = file(&Cbor::Raw([long.bytes(), vec![0]].concat()));
    ends(Command::new(CHECKER).arg(spoilt.path()), 1, &format!("trailing bytes from byte {}", long.bytes().len()));
}

#[test]
fn output_that_is_lost_is_no_success() {
    let good = file(&example().cbor());
    let (reader, closed) = std::io::pipe().unwrap();
    drop(reader);
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    for stdout in [Stdio::from(closed), Stdio::from(full)] {
        ends(Command::new(CHECKER).arg(good.path()).stdout(stdout), 2, "cannot write the result");
    }
}

#[test]
fn bombs_are_refused_in_256_megabytes() {
    let empty = Ring::new(&["y[i,j]", "x[i]"]).basis(&[]);
    let staircase = Vec::from_iter((1..=20).map(|i| format!("x[{i}]^{i}"))).join("*");
    let generated =
        |generator: &str| empty.with(|c| (c.symmetry, c.generators) = ("sym", c.ring.generators(&[generator])));
    let lengths = |path, hex| empty.cbor().with(path, raw(hex));
    for (bomb, code, reason) in [
        (empty.with(|c| c.basis.push(c.ring.parse("x[60]"))).cbor(), 3, "over the pairs limit"),
        (generated(&staircase).cbor(), 3, "over the expansion limit"),
        (generated("minors 6 y").cbor(), 3, "over the expansion limit"),
        (generated("minors 20 y").cbor(), 3, "determinants larger than 7"),
        (lengths("3/about", "7b 1000000000000000"), 1, "malformed"),
        (lengths("3/proof/basis", "9b 1000000000000000"), 1, "malformed"),
        (lengths("3/proof/members", "81 9b 1000000000000000 01"), 1, "malformed"),
        (lengths("3/proof/members", "81 81 c2 5b 1000000000000000"), 1, "malformed"),
    ] {
        let (bomb, capped) = (file(&bomb), r#"ulimit -v 262144 && exec "$0" "$@""#);
        let mut command = Command::new("sh");
        // A smaller limit than the default keeps an unoptimised build quick.
        ends(command.args(["-c", capped, CHECKER, "--limit=expansion=100000"]).arg(bomb.path()), code, reason);
    }
}
