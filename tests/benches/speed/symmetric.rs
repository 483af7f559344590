//! Ideals in infinitely many variables: beside Singular, Macaulay2 and the last release.

use crate::cost::{Cost, measure, ratio, run, show};
use crate::programs::Programs;
use equicert_tests::{Desk, root};
use std::path::Path;

/// The 3×3 minors of a symmetric n×n matrix, in the order of the two-factor problem.
fn slimgb(n: usize) -> String {
    let name = |i: usize, j: usize| format!("y{}_{}", i.max(j), i.min(j));
    let diagonal = (1..=n).rev().map(|i| name(i, i));
    let below = (1..=n).rev().flat_map(|i| (1..i).rev().map(move |j| name(i, j)));
    let variables = diagonal.chain(below).collect::<Vec<_>>().join(",");
    let entries = (1..=n).flat_map(|i| (1..=n).map(move |j| name(i, j))).collect::<Vec<_>>().join(",");
    format!("ring r = 0, ({variables}), lp; matrix m[{n}][{n}] = {entries}; size(slimgb(minor(m, 3))); quit;")
}

pub fn two_factor(desk: &Desk) {
    desk.write("minors.sing", slimgb(9));
    let peer = measure("Singular slimgb, 3x3 minors, n = 9", desk.command("Singular").args(["-q", "minors.sing"]));
    let ours = Programs::now().both("two-factor", &Programs::problem("two-factor"), &[]);
    ratio("proving / slimgb", ours.prove.wall / peer.wall);
    ratio("checking / slimgb", ours.check.wall / peer.wall);
    let [before, now] = [Programs::before(), Programs::now()].map(|programs| {
        let job = format!("{}check the published certificate", programs.label);
        measure(&job, &mut programs.check(desk, &root().join("certs/two-factor.cbor"), &[]))
    });
    ratio("before / now", before.wall / now.wall);
}

fn beside_the_release(names: &[&str]) {
    for name in names {
        let [before, now] =
            [Programs::before(), Programs::now()].map(|programs| programs.both(name, &Programs::problem(name), &[]));
        ratio("before / now", before.wall() / now.wall());
        ratio("before / now, in processor time", before.cpu() / now.cpu());
    }
}

pub fn middle(_: &Desk) {
    beside_the_release(&["two-factor-kernel", "square-times-linear", "cube-times-linear", "symmetric-rank-three"]);
}

pub fn orthogonal(_: &Desk) {
    beside_the_release(&["orthogonal-vectors"]);
}

pub fn gram(_: &Desk) {
    beside_the_release(&["gram-rank-three"]);
}

/// Each task has one thread, as on a cluster.
pub fn shards(desk: &Desk) {
    const TASKS: usize = 16;
    let (programs, file) = (Programs::now(), Programs::problem("gram-rank-three"));
    let prove =
        |flags: &[&str]| run(&mut programs.prove(desk, &file, &[&["--no-check", "--threads", "1"], flags].concat()));
    let check =
        |flags: &[&str]| run(&mut programs.check(desk, Path::new("out"), &[&["--threads", "1"], flags].concat()));
    let whole = [show("prove in one run", prove(&[])), show("check in one run", check(&[]))];
    std::fs::remove_file(desk.path("out")).expect("the certificate");
    let head = show("the head", prove(&["--shards", &TASKS.to_string(), "--head-only"]));
    let tasks = |task: &dyn Fn(&[&str]) -> Cost| {
        Vec::from_iter((1..=TASKS).map(|k| task(&["--shard", &format!("{k}/{TASKS}")]).cpu))
    };
    let proving = tasks(&prove);
    assert!(!desk.path("out/remainders").exists(), "the candidate is incomplete");
    let checking = tasks(&check);
    ratio("the head / proving in one run", head.cpu / whole[0].cpu);
    for (what, tasks, whole) in [("proving", proving, whole[0]), ("checking", checking, whole[1])] {
        ratio(&format!("{what}, all tasks / one run"), tasks.iter().sum::<f64>() / whole.cpu);
        ratio(&format!("{what}, the longest task / one run"), tasks.into_iter().fold(0.0, f64::max) / whole.cpu);
    }
}

pub fn egb(desk: &Desk) {
    for name in ["cube-of-sum", "square-times-linear", "two-factor"] {
        let mut command = desk.command("timeout");
        command.args(["60", "M2", "--script"]).arg(root().join(format!("tests/benches/egb/{name}.m2")));
        let peer = measure(&format!("Macaulay2 egb, {name}"), &mut command);
        let ours = measure(
            &format!("prove and check {name}"),
            &mut Programs::now().prove(desk, &Programs::problem(name), &[]),
        );
        ratio(if peer.finished { "egb / equicert" } else { "egb / equicert, at least" }, peer.wall / ours.wall);
    }
}

pub fn hilbert(desk: &Desk) {
    let mut check = Programs::now().check(desk, &root().join("certs/two-factor.cbor"), &["--hilbert-up-to", "16"]);
    measure("check two-factor --hilbert-up-to 16", &mut check);
}

pub fn all_pairs(desk: &Desk) {
    let (programs, file) = (Programs::now(), Programs::problem("two-factor"));
    show("prove two-factor --all-pairs", run(&mut programs.prove(desk, &file, &["--all-pairs", "--no-check"])));
    show("check two-factor, all pairs", run(&mut programs.check(desk, Path::new("out"), &[])));
    let files = desk.path("out").read_dir().expect("the folder");
    let size: u64 = files.map(|file| file.and_then(|file| file.metadata()).expect("a file").len()).sum();
    ratio("folder, GB", size as f64 / 1e9);
}
