//! Times both programs beside Singular and Macaulay2, as whole processes, and prints the ratios.
//!
//! `cargo bench -p equicert-tests -- WORD...` runs the parts that are named; see `PARTS`.

use equicert_tests::{Desk, Usage, problem, program, root};
use std::process::{Command, Stdio};
use std::time::Instant;

type Part = fn(&Desk);

/// Without a word, all parts but the last are run.
const PARTS: [(&str, Part); 7] = [
    ("two-factor", two_factor),
    ("egb", egb),
    ("middle", middle),
    ("rank-three", rank_three),
    ("hilbert", hilbert),
    ("forms", forms),
    ("all-pairs", all_pairs),
];

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let names = PARTS.map(|part| part.0);
    assert!(words.iter().all(|word| names.contains(&word.as_str())), "the parts are {names:?}");
    println!("{:<52} {:>10} {:>10} {:>9}", "job", "wall s", "CPU s", "peak MB");
    for (name, part) in PARTS {
        if words.iter().any(|word| word == name) || words.is_empty() && name != "all-pairs" {
            part(&Desk::default());
            println!();
        }
    }
}

#[derive(Clone, Copy)]
struct Cost {
    wall: f64,
    cpu: f64,
    megabytes: u64,
    finished: bool,
}

/// The exit code of `timeout` for a command that it has stopped.
const TIMED_OUT: i32 = 124;

/// The run with the median time, out of as many as fit in a few seconds.
fn measure(job: &str, command: &mut Command) -> Cost {
    let (start, mut costs) = (Instant::now(), Vec::new());
    while costs.is_empty() || costs.len() < 21 && start.elapsed().as_secs() < 6 {
        costs.push(run(command));
    }
    costs.sort_by(|a, b| a.wall.total_cmp(&b.wall));
    show(job, costs[costs.len() / 2])
}

fn show(job: &str, cost: Cost) -> Cost {
    let note = if cost.finished { "" } else { "  stopped unfinished" };
    println!("{job:<52} {:>10.4} {:>10.4} {:>9}{note}", cost.wall, cost.cpu, cost.megabytes);
    cost
}

fn run(command: &mut Command) -> Cost {
    let start = Instant::now();
    let child = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    let used = child.and_then(Usage::wait_for).unwrap_or_else(|e| panic!("cannot run {command:?}: {e}"));
    assert!(matches!(used.status.code(), Some(0 | TIMED_OUT)), "{command:?} failed: {}", used.status);
    Cost {
        wall: start.elapsed().as_secs_f64(),
        cpu: used.cpu.as_secs_f64(),
        megabytes: used.peak_bytes >> 20,
        finished: used.status.success(),
    }
}

fn ratio(what: &str, value: f64) {
    println!("  {what}: {value:.2}");
}

fn prove(desk: &Desk, name: &str, flags: &[&str]) -> Command {
    let mut command = desk.command(program("equicert"));
    command.arg("prove").arg(problem(name)).args(["-o", "out"]).args(flags);
    command
}

fn check(desk: &Desk, flags: &[&str]) -> Command {
    let mut command = desk.command(program("equicert-check"));
    command.arg("out").args(flags);
    command
}

/// Proves without checking, and checks.
fn both(desk: &Desk, name: &str, threads: &str) -> [Cost; 2] {
    let flags = ["--no-check", "--threads", threads];
    [
        measure(&format!("prove {name} --threads {threads}"), &mut prove(desk, name, &flags)),
        measure(&format!("check {name} --threads {threads}"), &mut check(desk, &flags[1..])),
    ]
}

/// The 3×3 minors of a symmetric n×n matrix, in the order of the two-factor problem.
fn slimgb(n: usize) -> String {
    let name = |i: usize, j: usize| format!("y{}_{}", i.max(j), i.min(j));
    let diagonal = (1..=n).rev().map(|i| name(i, i));
    let below = (1..=n).rev().flat_map(|i| (1..i).rev().map(move |j| name(i, j)));
    let variables = diagonal.chain(below).collect::<Vec<_>>().join(",");
    let entries = (1..=n).flat_map(|i| (1..=n).map(move |j| name(i, j))).collect::<Vec<_>>().join(",");
    format!("ring r = 0, ({variables}), lp; matrix m[{n}][{n}] = {entries}; size(slimgb(minor(m, 3))); quit;")
}

fn two_factor(desk: &Desk) {
    desk.write("minors.sing", slimgb(9));
    let peer = measure("Singular slimgb, 3x3 minors, n = 9", desk.command("Singular").args(["-q", "minors.sing"]));
    let (one, two) = (both(desk, "two-factor", "1"), both(desk, "two-factor", "2"));
    ratio("proving / slimgb", two[0].wall / peer.wall);
    ratio("checking / slimgb", two[1].wall / peer.wall);
    ratio("proving, one thread / two", one[0].wall / two[0].wall);
    ratio("checking, one thread / two", one[1].wall / two[1].wall);
    ratio("certificate, MB", desk.read("out").len() as f64 / 1e6);
}

fn egb(desk: &Desk) {
    for name in ["cube-of-sum", "square-times-linear", "two-factor"] {
        let mut command = desk.command("timeout");
        command.args(["60", "M2", "--script"]).arg(root().join(format!("tests/benches/egb/{name}.m2")));
        let peer = measure(&format!("Macaulay2 egb, {name}"), &mut command);
        for (job, flags) in [("prove", &["--no-check"][..]), ("prove and check", &[])] {
            let ours = measure(&format!("{job} {name}"), &mut prove(desk, name, flags));
            ratio(if peer.finished { "egb / equicert" } else { "egb / equicert, at least" }, peer.wall / ours.wall);
        }
    }
}

fn middle(desk: &Desk) {
    for name in ["square-times-linear", "three-colouring", "two-factor-kernel"] {
        measure(&format!("prove and check {name}"), &mut prove(desk, name, &[]));
    }
}

fn rank_three(desk: &Desk) {
    let total = |name| both(desk, name, "2").iter().map(|cost| cost.wall).sum::<f64>();
    let two_factor = total("two-factor");
    ratio("symmetric-rank-three / two-factor", total("symmetric-rank-three") / two_factor);
}

fn hilbert(desk: &Desk) {
    run(&mut prove(desk, "two-factor", &["--no-check"]));
    measure("check two-factor --hilbert-up-to 16", &mut check(desk, &["--hilbert-up-to", "16"]));
}

fn forms(desk: &Desk) {
    for name in ["cubic-symmetroids-10", "cubic-symmetroids-11", "cubic-symmetroids-12", "quartic-symmetroids-8"] {
        both(desk, name, "2");
    }
}

fn all_pairs(desk: &Desk) {
    show("prove two-factor --all-pairs", run(&mut prove(desk, "two-factor", &["--all-pairs", "--no-check"])));
    show("check two-factor, all pairs", run(&mut check(desk, &[])));
    let files = desk.path("out").read_dir().expect("the folder");
    let size: u64 = files.map(|file| file.and_then(|file| file.metadata()).expect("a file").len()).sum();
    ratio("folder, GB", size as f64 / 1e9);
    let mut hash = desk.command("sh");
    hash.args(["-c", "cd out && sha256sum head.cbor shard-*.cbor | sha256sum"]).status().expect("sha256sum runs");
}
