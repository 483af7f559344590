//! The orders, divisibility and the sweep against brute force, on seeded random input.

use crate::support::*;
use fastrand::Rng;
use serde_json::json;

fn rings() -> [Ring; 6] {
    [
        Ring::new(&["x[i]", "t", "u[i]"]),
        Ring::new(&["y[i,j] i>j", "y[i,i]", "u[i]"]),
        Ring::new(&["y[j,i]", "u[i]"]),
        Ring::new(&["y[i,j]", "x[j]", "u[i]"]).axes(&["i", "j"]),
        Ring::new(&["x[r,i] r=1..2", "u[i]"]),
        Ring::new(&["z[i,j,a] i!=j a=1..2", "t", "u[i]"]).weights(&[1, 2, 1]),
    ]
}

/// A monomial in the classes from `first` on, with indices up to `width`.
fn monomial(rng: &mut Rng, ring: &Ring, first: usize, factors: usize, width: usize) -> String {
    let mut found = vec!["1".to_owned()];
    while found.len() <= factors {
        let class = &ring.classes[rng.usize(first..ring.classes.len())];
        let indices = Vec::from_iter(class.slots.iter().map(|_| rng.usize(1..=width).to_string()));
        let factor = format!("{}[{}]", class.name, indices.join(","));
        found.extend((!ring.parse(&factor).is_empty()).then_some(factor));
    }
    found.join("*")
}

fn shift(rng: &mut Rng, ring: &Ring, width: usize) -> Shift {
    ring.axes.iter().map(|_| rng.choice(subsets(width, width + 2)).unwrap()).collect()
}

#[test]
fn orders_follow_their_definitions_and_survive_shifts() {
    let rng = &mut Rng::with_seed(1);
    for (ring, order, eliminate) in rings()
        .iter()
        .flat_map(|r| ["lex", "deglex", "degrevlex"].map(|o| (r, o)))
        .flat_map(|(r, o)| [(r, o, 0), (r, o, 1)])
    {
        let ring = ring.clone().order(order).eliminate(eliminate);
        let terms = Vec::from_iter((0..16).map(|i| monomial(rng, &ring, 0, 1 + i % 4, 2)));
        let good = ring.basis(&[]).irreducible(&terms.join(" + "));
        let (p, g) = (&good.non_members[0].0, shift(rng, &ring, 2));
        let shifted: Polynomial = p.iter().map(|(c, m)| (c.clone(), ring.shift(&g, m))).collect();
        good.with(|c| c.non_members.push((shifted.clone(), (shifted, steps(&ring, 1, &[]))))).verified();
        let place = rng.usize(1..p.len());
        good.with(|c| c.non_members[0].0.swap(place - 1, place)).rejected("out of order");
    }
}

#[test]
fn a_divisor_is_found_exactly_if_there_is_one() {
    let (rng, mut outcomes) = (&mut Rng::with_seed(2), [0, 0]);
    for ring in rings().iter().cycle().take(18) {
        let basis = ring.basis(&[&monomial(rng, ring, 0, 2, if ring.axes.len() == 1 { 3 } else { 2 })]);
        let leads = ring.shifts(&basis.basis, &vec![4; ring.axes.len()]);
        for _ in 0..10 {
            let term = monomial(rng, ring, 0, 7, 4);
            let (claim, m) = (basis.irreducible(&term), ring.monomial(&term));
            let reducible = leads.iter().any(|lead| divides(&lead.1, &m));
            if reducible {
                claim.rejected("reduces the remainder")
            } else {
                _ = claim.verified()
            }
            outcomes[usize::from(reducible)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 30), "{outcomes:?}");
}

/// Monomials with tails in the ideal of the u[i] are a Gröbner basis, whatever the tails' widths. The
/// leading monomials skip indices, have exponents and divide each other, and the tails are wider.
#[test]
fn the_boxes_demand_the_pairs_that_brute_force_leaves() {
    let (rng, mut totals) = (&mut Rng::with_seed(3), [[0; 2]; 2]);
    for (round, ring) in rings().iter().cycle().take(30).enumerate() {
        let width = if ring.axes.len() == 1 && round % 4 > 0 { 3 } else { 2 };
        let mut basis = Vec::from_iter([2, 3, 1 + round % 4].map(|factors| monomial(rng, ring, 1, factors, width)));
        if round % 5 == 0 {
            basis[0] += " + u[3]";
            basis.push("u[1]".to_owned());
        }
        let claim = ring.basis(&Vec::from_iter(basis.iter().map(String::as_str)));
        let overlapping = claim.overlapping().len();
        let mut compare = |version: usize, claim: &Certificate, steps: Vec<usize>| {
            let (json, replayed) = (claim.verified(), steps.len());
            let chained = overlapping - replayed;
            assert_eq!(json["pairs"], json!({"overlapping": overlapping, "chained": chained, "replayed": replayed}));
            assert_eq!(json["steps"], steps.iter().sum::<usize>());
            totals[version] = [totals[version][0] + chained, totals[version][1] + replayed];
        };
        if claim.tables.is_none() {
            compare(0, &claim, claim.pairs.iter().map(|replay| replay.1.steps.len()).collect());
        }
        let claim = if claim.tables.is_none() { claim.in_version_2() } else { claim };
        compare(1, &claim, claim.tables.iter().flatten().map(|table| table.0.len()).collect());
    }
    assert!(totals.iter().flatten().all(|&count| count > 100), "{totals:?}");
}
