//! Each limit admits what reaches it, and refuses what passes it.

use crate::support::*;

fn empty() -> Certificate {
    Ring::new(&["x[i]"]).basis(&[])
}

#[test]
fn each_side_of_each_limit() {
    needs(&example(), "bytes", example().cbor().bytes().len());
    needs(&example(), "index", 3);
    needs(&empty().irreducible("x[9]"), "index", 9);
    needs(&empty().irreducible("x[1]^9"), "exponent", 9);
    needs(&empty().irreducible("255"), "bits", 8);
    needs(&empty().irreducible("-256"), "bits", 9);
    // The Delannoy numbers D(2,2) + D(2,3) + D(3,3), and D(1,1) · D(2,2).
    needs(&empty().ring.basis(&["x[2]", "x[3]"]), "pairs", 13 + 25 + 63);
    needs(&Ring::new(&["y[i,j]"]).axes(&["i", "j"]).basis(&["y[1,2]"]), "pairs", 3 * 13);
}

#[test]
fn what_is_built_counts_as_expansion() {
    let ring = empty().ring;
    // 6 images with 3 indices, each of a coefficient and 3 factors.
    needs(&ring.prove("sym", &["x[3]^3*x[2]^2*x[1]", "1"], &["1"]), "expansion", 6 * 3 * 4);
    // 13 minors of 2 terms with 2 factors, and the 2 + 4 steps that list the permutations.
    needs(&Ring::new(&["y[i,j]"]).prove("inc", &["minors 2 y", "1"], &["1"]), "expansion", 13 * 4 + 6);
    needs(&Ring::new(&["w[i,j,k]"]).basis(&[]), "expansion", 3 + 9 + 27);
    needs(&ring.prove("inc", &["1"], &["1"; 12]), "expansion", 12 * 12 / 8);
    // An S-polynomial of 2 + 2 terms, each times a coefficient and a factor.
    needs(&Ring::new(&["x", "y", "z"]).basis(&["x*y - y", "x*z - z"]), "expansion", 4 * 2);
    // The same with a multiplier of two factors on one side.
    needs(&Ring::new(&["x", "y", "z", "t"]).basis(&["x*y*t - y*t", "x*z - z"]), "expansion", 2 * 2 + 2 * 3);
    // Half of 3 monomials, each from a coefficient and from a term of a coefficient and a factor.
    let unindexed = Ring::new(&["x", "y", "z"]).basis(&["x^200 + y + z"]);
    needs(&unindexed.member_by("0", 1, &[(0, &[], 1, "x"), (0, &[], -1, "x")]), "expansion", 3 * 4 / 2);
    needs(&unindexed.member_by("0", 1, &[(0, &[], 1, "x*y"), (0, &[], -1, "x*y")]), "expansion", 3 * 5 / 2);
    // A quarter of 3 terms times a scale of 4 words.
    let scaled = empty().irreducible("x[2] + x[1] + 1").with(|c| {
        let (remainder, steps) = &mut c.non_members[0].1;
        steps.scale <<= 200;
        remainder.iter_mut().for_each(|term| term.0 <<= 200);
    });
    needs(&scaled, "expansion", 3);
}

#[test]
fn every_long_computation_counts_as_work() {
    let ring = empty().ring;
    let both = [(0, &[1][..], 1, "1"), (0, &[1], -1, "1")];
    let wide = Vec::from_iter((1..=12).map(|i| format!("x[{i}]"))).join("*");
    for claim in [
        ring.basis(&["x[1]"]).member_by("0", 1, &both.repeat(600)),
        ring.basis(&["x[1]^200"]).member_by("0", 1, &both.repeat(600)),
        ring.basis(&["x[2]^2*x[1]"])
            .irreducible(&format!("x[1]*{wide}"))
            .with(|c| c.non_members = vec![c.non_members[0].clone(); 20]),
        ring.basis(&["x[4]*x[3]*x[2]*x[1]"]),
        empty().irreducible(&"9".repeat(300)),
    ] {
        claim.check_with(&options(&["work=1000000"])).unwrap();
        fails(claim.check_with(&options(&["work=2000"])), 3, "over the work limit");
    }
}

/// The amounts are the measured ones. They change with the accounting, and with how well the search prunes.
#[test]
fn work_is_counted_in_full() {
    let ring = empty().ring;
    let both = [(0, &[1, 2, 3][..], 1, "x[6]*x[5]*x[4]"), (0, &[1, 2, 3], -1, "x[6]*x[5]*x[4]")].repeat(600);
    // Sums in machine words, and sums that these cannot hold.
    needs(&ring.basis(&["x[3]"]).member_by("0", 1, &both), "work", 6133);
    let long = Ring::new(&["x", "y", "z", "t"]).basis(&["x^200*y*z*t"]);
    needs(&long.member_by("0", 1, &[(0, &[][..], 1, "x*y*z"), (0, &[], -1, "x*y*z")].repeat(450)), "work", 17_254);
    // The search for a divisor, and the number N.
    needs(&ring.basis(&["x[3]*x[2]*x[1]"]).irreducible("x[9]*x[5]"), "work", 905);
    needs(&empty().irreducible(&"9".repeat(300)), "work", 4130);
    // The walk and the search for chains. With polynomials for generators, no Hilbert series is compared.
    let minors = rank_one().with(|c| {
        c.generators = c.ring.closed("sym", &c.generators).into_iter().map(Generator::Polynomial).collect();
        c.symmetry = "inc";
    });
    needs(&minors, "work", 8341);
}

#[test]
fn the_defaults_are_those_of_the_manual() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/checker.md")).unwrap();
    let defaults = format!("{:?}", options(&[]));
    for name in ["bytes", "index", "exponent", "bits", "expansion", "pairs", "work", "memory"] {
        let row = manual.lines().rfind(|line| line.starts_with(&format!("| `{name}` |"))).unwrap();
        let value = row.split('|').nth(2).unwrap().trim().replace(',', "");
        assert!(defaults.contains(&format!("({name:?}, {value})")), "{name}");
    }
}

#[test]
fn a_raised_limit_never_wraps() {
    let raised = options(&["index=18446744073709551615", "exponent=18446744073709551615"]);
    empty().irreducible("x[65535]^4294967295").check_with(&raised).unwrap();
    fails(empty().irreducible("x[65536]").check_with(&raised), 3, "65536 is too large to hold");
    fails(empty().irreducible("x[1]^4294967296").check_with(&raised), 3, "4294967296 is too large to hold");
    let raised = options(&["index=65535", "pairs=18446744073709551615", "expansion=18446744073709551615"]);
    for width in [27, 32, 33, 60, 65535] {
        let wide = empty().with(|c| c.basis.push(c.ring.parse(&format!("x[{width}]"))));
        fails(wide.check_with(&raised), 3, "over the pairs limit of 4611686018427387904");
    }
    let matrix = Ring::new(&["y[i,j]"]).basis(&[]);
    let minors = |t| matrix.with(|c| c.generators = vec![Generator::Minors(t, "y".to_owned())]).check_with(&raised);
    fails(minors(8), 3, "determinants larger than 7");
    // A size of 7 is within reach, and so gets as far as the limit.
    let seven = Ring::new(&["w[a,b,c,d,e,f,g]"]).basis(&[]);
    fails(seven.check_with(&options(&["expansion=100"])), 3, "over the expansion limit");
    fails(minors(65535), 3, "over the expansion limit");
}
