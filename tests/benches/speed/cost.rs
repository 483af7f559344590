//! Measures whole processes.

use equicert_tests::Usage;
use std::process::{Command, Stdio};
use std::time::Instant;

#[derive(Clone, Copy)]
pub struct Cost {
    pub wall: f64,
    pub cpu: f64,
    pub megabytes: u64,
    pub finished: bool,
}

/// The exit code of `timeout` for a command that it has stopped.
const TIMED_OUT: i32 = 124;
const KILLED: i32 = 137;
const UNDECIDED: i32 = 3;

/// The run with the median time, out of as many as fit in a few seconds.
pub fn measure(job: &str, command: &mut Command) -> Cost {
    let (start, mut costs) = (Instant::now(), Vec::new());
    while costs.is_empty() || costs.len() < 21 && start.elapsed().as_secs() < 3 {
        costs.push(run(command));
    }
    costs.sort_by(|a, b| a.wall.total_cmp(&b.wall));
    show(job, costs[costs.len() / 2])
}

pub fn show(job: &str, cost: Cost) -> Cost {
    let note = if cost.finished { "" } else { "  stopped unfinished" };
    println!("{job:<52} {:>10.4} {:>10.4} {:>9}{note}", cost.wall, cost.cpu, cost.megabytes);
    cost
}

pub fn run(command: &mut Command) -> Cost {
    let start = Instant::now();
    let child = command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    let used = child.and_then(Usage::wait_for).unwrap_or_else(|e| panic!("cannot run {command:?}: {e}"));
    assert!(
        matches!(used.status.code(), Some(0 | UNDECIDED | TIMED_OUT | KILLED) | None),
        "{command:?} failed: {}",
        used.status
    );
    Cost {
        wall: start.elapsed().as_secs_f64(),
        cpu: used.cpu.as_secs_f64(),
        megabytes: used.peak_bytes >> 20,
        finished: used.status.success(),
    }
}

pub fn ratio(what: &str, value: f64) {
    println!("  {what}: {value:.3}");
}
