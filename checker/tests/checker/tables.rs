//! The pairs in version 2: tables, and the ordered chain rule.

use crate::support::*;
use serde_json::json;

fn finite() -> Ring {
    Ring::new(&["x", "y", "z"])
}

fn row(fact: usize, multiplier: &str) -> Row {
    ((fact, vec![]), finite().monomial(multiplier))
}

fn pair(f: usize, h: usize) -> [Shifted; 2] {
    [(f, vec![]), (h, vec![])]
}

#[test]
fn every_pair_is_divided_without_remainder() {
    let good = finite().basis(&["x - y", "x - z", "y - z"]).in_version_2();
    assert_eq!((&good.verified()["pairs"]["replayed"], &good.verified()["steps"]), (&json!(1), &json!(1)));
    good.with_tables(|tables| tables[0].0.clear()).rejected("the pair b1 and b2: its table leaves a remainder");
    good.with_tables(Vec::clear).rejected("the pair b1 and b2: its replay is missing");
    finite().basis(&["x - y", "x - z"]).in_version_2().rejected("its table leaves a remainder");
    // A row that no division needs does no harm, and is no step.
    assert_eq!(good.with_tables(|tables| tables[0].0.insert(0, row(2, "y"))).verified()["steps"], 1);
}

#[test]
fn a_table_serves_several_pairs() {
    let good = finite().basis(&["x*y - z", "x*z - z", "y*z - z", "z^2 - z"]).in_version_2();
    let shared = good.with_tables(|tables| {
        let mut rows = Vec::from_iter(tables.iter().flat_map(|table| table.0.clone()));
        let lead = |row: &Row| times(&good.basis[row.0.0][0].1, &row.1);
        rows.sort_by(|a, b| finite().compare(&lead(b), &lead(a)));
        rows.dedup_by_key(|row| lead(row));
        *tables = vec![(rows, tables.iter().rev().map(|table| table.1[0].clone()).collect())];
    });
    assert_eq!(shared.verified()["pairs"], good.verified()["pairs"]);
}

/// x·b1 − x·b2 has the S-polynomial y − z only in its tail, and no row below the lcm x can cancel it.
#[test]
fn only_rows_below_the_lcm_count() {
    let ring = Ring::new(&["x", "y", "z"]);
    let claim = ring.basis(&["x - y", "x - z"]).in_version_2();
    for rows in [vec![row(0, "1")], vec![row(0, "x"), row(1, "y"), row(1, "1")]] {
        claim.with_tables(|tables| tables[0].0 = rows).rejected("its table leaves a remainder");
    }
    // A row is cut off by its leading monomial, at every length of the table.
    let good = ring.basis(&["x - y^3", "x - z", "y - z", "z^3 - z"]).in_version_2();
    for above in 0..5 {
        let high = (0..above).map(|e| row(0, &format!("y^{}", above - e)));
        let padded =
            good.with_tables(|tables| tables[0].0 = high.chain([row(1, "1")]).chain(tables[0].0.clone()).collect());
        assert_eq!(padded.verified()["steps"], good.verified()["steps"]);
    }
}

#[test]
fn the_rows_of_a_table_descend() {
    let good = finite().basis(&["x - y^2", "x - z^2", "y - z"]).in_version_2();
    good.verified();
    good.with_tables(|tables| tables[0].0.swap(0, 1)).rejected("the rows of a table are out of order");
    good.with_tables(|tables| tables[0].0.insert(0, row(2, "y"))).rejected("the rows of a table are out of order");
    good.with_tables(|tables| tables[0].0.push(row(3, "1"))).rejected("a fact that is not at hand");
    let shifted = example().in_version_2();
    shifted.with_tables(|tables| tables[0].0[0].0.1[0].reverse()).rejected("a shift is not increasing");
    shifted.with_tables(|tables| tables[0].1[0][0].1[0].reverse()).rejected("a shift is not increasing");
}

#[test]
fn a_division_may_scale_by_leading_coefficients() {
    for field in [0, 7] {
        let good = finite().field(field).basis(&["x - y", "x - z^2", "-2*y + 3*z", "2*z^2 - 3*z"]).in_version_2();
        good.verified();
        good.with(|c| c.basis[3][1].0 = 1.into()).rejected("do not add up");
        finite()
            .field(field)
            .basis(&["x - y", "x - z^2", "-2*y + 3*z", "2*z^2 - z"])
            .in_version_2()
            .rejected("remainder");
    }
    // Scales and coefficients on each side of 64 and 128 bits.
    for bits in [31, 62, 63, 64, 100, 127, 128] {
        let n = (num_bigint::BigInt::from(1) << bits) + 1;
        let basis = |last: &str| finite().basis(&["x - y^3", "x - 5*z", &format!("{n}*y - 3"), last]).in_version_2();
        basis(&format!("{}*z - 27", 5 * &n * &n * &n)).verified();
        basis(&format!("{}*z - 27", 5 * &n * &n * &n + 1)).rejected("its table leaves a remainder");
    }
}

#[test]
fn the_pairs_are_exactly_those_due() {
    let good = Ring::new(&["x[i]"]).basis(&["x[2]*x[1]", "x[2]^2", "x[1]"]).in_version_2();
    good.with_tables(|tables| tables.reverse()).verified();
    for place in 0..good.tables.as_ref().unwrap().len() {
        good.with_tables(|tables| _ = tables.remove(place)).rejected("its replay is missing");
        good.with_tables(|tables| tables[place].1[0].reverse()).rejected("its replay is missing");
    }
    good.with_tables(|tables| tables.push(tables[0].clone())).rejected("a pair is replayed twice");
    good.with_tables(|tables| tables.push((vec![], vec![]))).rejected("a table has no pairs");
    let coprime = finite().basis(&["x", "y"]).in_version_2();
    coprime.with_tables(|tables| tables.push((vec![], vec![pair(0, 1)]))).rejected("b1 and b2: its replay is not due");
}

#[test]
fn a_chain_is_no_circle() {
    // Each pair has the third element dividing its lcm xyz. Only the last pair may rest on the others.
    let circular = finite().basis(&["x*y", "x*z", "y*z"]).in_version_2();
    assert_eq!(circular.verified()["pairs"], json!({"overlapping": 3, "chained": 1, "replayed": 2}));
    for (kept, missing) in [([pair(0, 1), pair(1, 2)], "b1 and b3"), ([pair(0, 2), pair(1, 2)], "b1 and b2")] {
        let claim = circular.with_tables(|tables| *tables = vec![(vec![], kept.into())]);
        claim.rejected(&format!("{missing}: its replay is missing"));
    }
    // The same among the shifts of one element.
    let shifts = Ring::new(&["x[i]"]).basis(&["x[2]*x[1]"]).in_version_2();
    assert_eq!(shifts.verified()["pairs"], json!({"overlapping": 3, "chained": 1, "replayed": 2}));
    // Copies of one element whose leading monomials agree do not precede each other.
    Ring::new(&["t", "x[i]"]).basis(&["t - x[1]"]).in_version_2().with_tables(Vec::clear).rejected("is missing");
}

#[test]
fn a_part_is_one_list() {
    let good = example().in_version_2().cbor();
    let part = |item: Cbor| good.with("3/proof/pairs/0", Cbor::Bytes(Box::new(item)));
    part(array([])).rejected("a part is empty");
    part(Cbor::Raw([good.clone().at("3/proof/pairs/0").bytes()[1..].to_vec(), vec![0]].concat()))
        .rejected("trailing bytes");
    good.with("3/proof/pairs/0/0/0", item("[[0, [1,2]]]")).rejected("expected groups of 2 items");
    good.with("3/proof/pairs/0/0/0/0", int(0)).rejected("in the part at byte");
    good.with("1", int(1)).rejected("expected the key \"lemmas\"");
    example().cbor().with("1", int(2)).rejected("expected the key \"rounds\"");
}
