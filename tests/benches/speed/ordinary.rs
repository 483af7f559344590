//! Systems in finitely many variables, beside Singular's `std` and, if it is on the `PATH`, msolve.

use crate::cost::{Cost, measure, ratio, run};
use crate::programs::Programs;
use equicert_tests::systems::System;
use equicert_tests::{Desk, Outcome, problem};
use fastrand::Rng;
use std::process::Command;

const FILES: [&str; 6] =
    ["boolean-12", "cyclic-6", "cyclic-7-mod-p", "katsura-8", "katsura-9-mod-p", "lex-sixteen-points"];

fn singular(desk: &Desk, system: &System, seconds: &str) -> Command {
    desk.write("p.sing", system.singular() + "quit;\n");
    let mut command = desk.command("timeout");
    command.args(["-k", "0.1", seconds, "Singular", "-q", "p.sing"]);
    command
}

/// msolve computes in degrevlex, whatever the order of the system.
fn msolve(desk: &Desk, name: &str, system: &System) -> Option<Cost> {
    desk.command("msolve").arg("-h").output().ok().filter(|_| system.order == "degrevlex")?;
    // msolve misreads a polynomial that has a monomial twice, so Singular collects the terms.
    desk.write("terms.sing", system.singular().replace("ideal s = std(i);", "short = 0; string(i); quit;"));
    let collected = Outcome::of(desk.command("Singular").args(["-q", "terms.sing"])).exits(0).stdout;
    let generators = collected.trim().split(',').map(str::to_owned).collect();
    desk.write("p.ms", System { generators, ..system.clone() }.msolve());
    Some(measure(&format!("msolve {name}"), desk.command("msolve").args(["-g", "2", "-f", "p.ms"])))
}

fn compare(desk: &Desk, name: &str, system: &System, seconds: &str) {
    desk.write("p.toml", system.problem());
    let peer = measure(&format!("Singular std {name}"), &mut singular(desk, system, seconds));
    let msolve = msolve(desk, name, system);
    let ours = Programs::now().both(name, &desk.path("p.toml"), &[]);
    let most = if peer.finished { "" } else { ", at most" };
    ratio(&format!("proving / std{most}"), ours.prove.wall / peer.wall);
    ratio(&format!("checking / std{most}"), ours.check.wall / peer.wall);
    msolve.inspect(|msolve| ratio("proving / msolve", ours.prove.wall / msolve.wall));
}

pub fn files(desk: &Desk) {
    for name in FILES {
        compare(desk, name, &System::read(name), "60");
        let mut prove = Programs::now().prove(desk, &problem(name), &["--no-check"]);
        desk.write("basis", Outcome::of(&mut prove).exits(0).stdout);
        measure(&format!("audit {name}"), prove.args(["--basis", "basis"]));
    }
}

pub fn files_before(_: &Desk) {
    for name in &FILES[..5] {
        let [before, now] =
            [Programs::before(), Programs::now()].map(|programs| programs.both(name, &problem(name), &[]));
        ratio("certificate now / before", now.megabytes / before.megabytes);
    }
}

pub fn families(desk: &Desk) {
    let systems = [
        ("katsura-10 mod p", System::katsura(10).modulo(32003)),
        ("cyclic-8 mod p", System::cyclic(8).modulo(32003)),
        ("eco-9", System::eco(9)),
        ("noon-6", System::noon(6)),
        ("reimer-5", System::reimer(5)),
        ("cyclic-6 in lex", System::cyclic(6).in_lex()),
        ("a cubic surface", System::surface(&mut Rng::with_seed(1), 3, Some(5))),
    ];
    systems.iter().for_each(|(name, system)| compare(desk, name, system, "5"));
}

/// Prints each system that Singular does in a second, and that takes over three to prove and check.
pub fn seeded(desk: &Desk) {
    let (mut rng, mut compared, mut slowest) = (Rng::with_seed(1), 0, 0.0_f64);
    for _ in 0..300 {
        let system = System::random(&mut rng);
        if run(&mut singular(desk, &system, "1")).finished {
            desk.write("p.toml", system.problem());
            let ours = run(&mut Programs::now().prove(desk, &desk.path("p.toml"), &["--time-limit", "10"]));
            if ours.wall > 3.0 {
                println!("{:.1} s for\n{}", ours.wall, system.problem());
            }
            (compared, slowest) = (compared + 1, slowest.max(ours.wall));
        }
    }
    println!("  of 300 systems Singular does {compared} in a second; the slowest of those takes {slowest:.2} s here");
}
