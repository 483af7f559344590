//! For each rule, a true theorem that passes and false ones that only this rule stops.

use crate::support::*;
use serde_json::json;

fn line() -> Ring {
    Ring::new(&["x[i]"])
}

fn finite() -> Ring {
    Ring::new(&["x", "y", "z"])
}

/// False: y − z lies in the ideal, and no leading monomial divides it.
fn no_basis() -> Certificate {
    finite().basis(&["x - y", "x - z"])
}

#[test]
fn every_pair_is_replayed() {
    assert_eq!(finite().basis(&["x - y", "x - z", "y - z"]).verified()["pairs"]["replayed"], 1);
    no_basis().rejected("the pair b1 and b2: the steps do not add up");
    no_basis().with(|c| c.pairs.clear()).rejected("the pair b1 and b2: its replay is missing");
}

#[test]
fn an_element_is_paired_with_itself() {
    assert_eq!(example().verified()["pairs"], json!({"overlapping": 1, "chained": 0, "replayed": 1}));
    let false_basis = line().basis(&["x[2] - x[1]^2"]);
    false_basis.rejected("the steps do not add up");
    false_basis.with(|c| c.pairs.clear()).rejected("b1 under (1,3) and b1 under (2,3): its replay is missing");
}

#[test]
fn copies_that_differ_only_in_the_tail_are_a_pair() {
    let false_basis = Ring::new(&["t", "x[i]"]).basis(&["t - x[1]"]);
    false_basis.with(|c| c.pairs.clear()).rejected("b1 under (1) and b1 under (2): its replay is missing");
}

#[test]
fn copies_that_differ_only_on_the_second_axis_are_a_pair() {
    let ring = Ring::new(&["x[i]", "y[j]"]).axes(&["i", "j"]);
    ring.basis(&["x[1] - y[1]", "y[2] - y[1]"]).verified();
    let false_basis = ring.basis(&["x[1] - y[1]"]).with(|c| c.pairs.clear());
    false_basis.rejected("b1 under (1; 1) and b1 under (1; 2): its replay is missing");
}

#[test]
fn the_replays_are_exactly_those_due() {
    let good = line().basis(&["x[2]*x[1]", "x[2]^2", "x[1]"]);
    assert!(good.verified()["pairs"]["chained"] != 0);
    let last = good.pairs.len() - 1;
    for place in 0..=last {
        good.with(|c| _ = c.pairs.remove(place)).rejected("its replay is missing");
    }
    for side in [0, 1] {
        example()
            .with(|c| c.pairs[0] = ([0, 1].map(|_| c.pairs[0].0[side].clone()), steps(&c.ring, 1, &[])))
            .rejected("missing");
    }
    good.with(|c| c.pairs.swap(0, 1)).rejected("the replays are out of order");
    good.with(|c| c.pairs.swap(0, last)).rejected("the replays are out of order");
    good.with(|c| c.pairs = c.replays(Chains::None)).rejected("its replay is");
    good.with(|c| c.pairs.push(c.pairs[last].clone())).rejected("a pair is replayed twice");
    let coprime = finite().basis(&["x", "y"]);
    let replay = |f, h| ([(f, vec![]), (h, vec![])], steps(&finite(), 1, &[]));
    coprime.with(|c| c.pairs.push(replay(0, 1))).rejected("the pair b1 and b2: its replay is not due");
    coprime.with(|c| c.pairs.push(replay(1, 0))).rejected("its replay is not due");
    coprime.with(|c| c.pairs.push(replay(0, 2))).rejected("a fact that is not at hand");
    coprime.with(|c| c.pairs.push(replay(usize::MAX, 0))).rejected("b18446744073709551616");
}

#[test]
fn a_pair_is_met_after_many_blocks() {
    let many = Ring::new(&["x", "y", "z"]).basis(&["1"]).with(|c| {
        c.basis = [vec![c.ring.parse("1"); 150], vec![c.ring.parse("x"); 2]].concat();
        c.ideal.elements = c.basis.iter().map(|b| c.ring.divide(b, &c.basis[..1]).1).collect();
    });
    many.rejected("the pair b151 and b152: its replay is missing");
}

#[test]
fn a_summand_lies_below_the_lcm() {
    let at = [(0, &[][..], 1, "1"), (1, &[], -1, "1")];
    no_basis().with(|c| c.pairs[0].1 = steps(&c.ring, 1, &at)).rejected("a step is not below the lcm");
    // y − z = x·b2 − x·b1 − (x − 1)(y − z), in a basis that holds y − z.
    let above = [(2, &[][..], -1, "1"), (2, &[], 1, "x"), (2, &[], -1, "x")];
    let good = finite().basis(&["x - y", "x - z", "y - z"]);
    good.with(|c| c.pairs[0].1 = steps(&c.ring, 1, &above[..1])).verified();
    good.with(|c| c.pairs[0].1 = steps(&c.ring, 1, &above)).rejected("a step is not below the lcm");
}

#[test]
fn a_chain_is_strict() {
    // Each pair has the third element dividing its lcm xyz, and no lcm is smaller.
    let circular = finite().basis(&["x*y - 1", "x*z - 1", "y*z - 2"]);
    assert_eq!(circular.pairs.len(), 3);
    circular.with(|c| c.pairs.clear()).rejected("its replay is missing");
    let half_strict = finite().basis(&["x*y", "y*z", "x"]);
    assert_eq!(half_strict.verified()["pairs"], json!({"overlapping": 2, "chained": 0, "replayed": 2}));
    let strict = finite().basis(&["x*y", "y*z", "y"]);
    assert_eq!(strict.verified()["pairs"], json!({"overlapping": 3, "chained": 1, "replayed": 2}));
}

/// If the search took y[1] for t, it would propose x[1]·t and overlook the chain through x[1]·y[1].
#[test]
fn a_chain_is_found_among_classes_of_unequal_arity() {
    let basis = ["x[1]*t", "x[1]^2*y[1]", "x[1]*y[1]^2", "x[1]*y[1]"];
    Ring::new(&["x[i]", "t", "y[i]"]).basis(&basis).verified();
}

#[test]
fn a_scale_is_invertible() {
    for (field, scale) in [(0, 0), (7, 0), (7, 7), (7, -14), (2, 2)] {
        let ring = finite().field(field);
        ring.basis(&["x"]).member_by("y", scale, &[]).rejected("member 1: a number is 0 or not reduced");
        let false_basis = ring.basis(&["x - y", "x - z"]).with(|c| c.pairs[0].1 = steps(&ring, scale, &[]));
        false_basis.rejected("the pair b1 and b2: a number is 0 or not reduced");
    }
    example().member_by("0", 1, &[(0, &[1, 2], 0, "1")]).rejected("a number is 0");
    example().with(|c| c.basis.push(vec![])).rejected("b2: a number is 0");
}

#[test]
fn a_map_increases_and_closes_no_gap() {
    let gap = line().basis(&["x[3]*x[1]"]);
    gap.member_by("x[5]*x[2]", 1, &[(0, &[2, 4, 5], 1, "1")]).verified();
    for (false_member, images) in [
        ("x[2]*x[1]", &[1, 2][..]),
        ("x[2]*x[1]", &[1, 1, 2]),
        ("x[2]*x[1]", &[1, 2, 2]),
        ("x[2]*x[1]", &[1, 3, 2]),
        ("x[2]*x[1]", &[2, 3, 1]),
        ("x[1]^2", &[1, 1, 1]),
        ("x[3]*x[1]", &[1, 2, 3, 4]),
    ] {
        gap.member_by(false_member, 1, &[(0, images, 1, "1")]).rejected("a shift is not increasing");
    }
    line().basis(&["x[2]"]).member_by("x[1]", 1, &[(0, &[0, 1], 1, "1")]).rejected("a shift is not increasing");
    example().with(|c| c.pairs[0].0[0].1[0].reverse()).rejected("a shift is not increasing");
}

#[test]
fn a_lemma_uses_only_earlier_lemmas() {
    let ring = finite();
    let fact = |place| steps(&ring, 1, &[(place, &[], 1, "1")]);
    let claim = |generator: &str, uses: &[usize]| {
        ring.prove("inc", &[generator], &["x"]).with(|c| {
            c.ideal.lemmas = uses.iter().map(|&place| (ring.parse("x"), fact(place))).collect();
            c.ideal.elements = vec![fact(2)];
        })
    };
    claim("x", &[0, 1]).verified();
    claim("x^2", &[1, 1]).rejected("lemma 1: a step uses a fact that is not at hand");
    claim("x^2", &[2, 1]).rejected("lemma 1: a step uses a fact that is not at hand");
    claim("x^2", &[0, 1]).rejected("lemma 1: the steps do not add up");
    claim("x", &[0, 2]).rejected("lemma 2: a step uses a fact that is not at hand");
    claim("x", &[0, 0]).rejected("a lemma is never used");
    claim("x", &[0, 1, 2]).rejected("a lemma is never used");
}

#[test]
fn the_basis_generates_the_same_ideal() {
    let larger = finite().prove("inc", &["x"], &["x", "y"]);
    larger.rejected("basis element 2: the steps do not add up");
    larger.with(|c| _ = c.ideal.elements.pop()).rejected("2 basis element proofs are due, and 1 are given");
    let smaller = finite().prove("inc", &["x", "y"], &["y"]);
    smaller.rejected("generator 2: the steps do not add up");
    smaller.with(|c| _ = c.ideal.generators.pop()).rejected("2 generator proofs are due, and 1 are given");
    let circular = smaller.with(|c| c.ideal.generators[1] = steps(&c.ring, 1, &[(1, &[], 1, "1")]));
    circular.rejected("generator 2: a step uses a fact that is not at hand");
    example().with(|c| c.ideal.elements.push(c.ideal.elements[0].clone())).rejected("are due, and 2 are given");
    finite().prove("inc", &["0", "-x", "x"], &["x"]).verified();
}

#[test]
fn no_permutation_is_forgotten() {
    let both = ["x[2]^2*x[1]", "x[2]*x[1]^2"];
    line().prove("sym", &["x[7]^2*x[3]"], &both).verified();
    line().prove("sym", &both[..1], &both[..1]).rejected("generator 1: the steps do not add up");
    line().basis(&both[..1]).with(|c| c.symmetry = "sym").rejected("the steps do not add up");
    line().basis(&["x[2]"]).with(|c| c.symmetry = "sym").rejected("a shift is not increasing");
    line().prove("inc", &both[..1], &both).rejected("basis element 2: the steps do not add up");
    // All six orders of three indices, and both orders on each of two axes.
    let (three, two) = (Ring::new(&["x[i]", "y[i]", "z[i]"]), Ring::new(&["x[i]", "y[j]"]).axes(&["i", "j"]));
    for (ring, generator, count) in [(three, "x[2]*y[5]*z[4]", 6), (two, "x[2]^2*x[4]*y[3]^2*y[1]", 4)] {
        let unit = ring.prove("sym", &[generator, "1"], &["1"]);
        assert_eq!(unit.ideal.generators.len(), count + 1);
        unit.verified();
    }
}

/// A claim whose proof passes only if the checker's closed list is that of the test prover.
fn closed(ring: &Ring, symmetry: &'static str, generator: &str) -> Certificate {
    ring.prove(symmetry, &[generator, "1"], &["1"])
}

#[test]
fn entries_and_minors_have_their_signs() {
    let skew = Ring::new(&["y[i,j] i>j"]).skew("y");
    let cubic = Ring::new(&["w[k,i,j] i>j j>k", "t"]).skew("w");
    let square = Ring::new(&["y[j,i]"]);
    for (ring, generator, count) in [
        (&skew, "y[2,1] + y[3,2]", 3),
        (&skew, "y[2,1]^2 + y[3,1]^3", 6),
        (&skew, "minors 1 y", 1),
        (&skew, "minors 2 y", 7),
        (&skew.clone().field(2), "y[2,1] + 1", 1),
        (&skew.clone().field(3), "y[2,1] + 1", 2),
        (&cubic, "w[1,3,2] + t", 2),
        (&Ring::new(&["y[i,i]", "y[i,j] j>i"]).symmetric("y"), "y[1,2] + y[2,2]", 2),
        (&square, "minors 2 y", 13),
        (&square.clone().axes(&["i", "j"]), "minors 3 y", 1),
    ] {
        let claim = closed(ring, "sym", generator);
        assert_eq!(claim.ideal.generators.len(), count + 1, "{generator}");
        claim.verified();
    }
    // The entries of a skew matrix do not all equal 1 in a proper ideal, as those of a symmetric one may.
    let symmetric = Ring::new(&["y[i,j] i>j"]).symmetric("y").prove("sym", &["y[2,1] - 1"], &["y[2,1] - 1"]);
    symmetric.verified();
    symmetric.with(|c| c.ring = skew).rejected("2 generator proofs are due");
    let triangle = Ring::new(&["y[i,j] i>j", "x[i]"]);
    closed(&triangle, "inc", "y[2,1]").verified();
    closed(&triangle, "sym", "y[2,1]").rejected("y[1, 2] is no variable");
    closed(&triangle, "inc", "minors 1 y").rejected("is no variable");
    for minors in ["minors 0 y", "minors 1 x", "minors 1 z"] {
        triangle.basis(&[]).with(|c| c.generators = triangle.generators(&[minors])).rejected("minors need a matrix");
    }
}

#[test]
fn generated_by_is_two_inclusions() {
    let ring = finite().eliminate(1);
    let good = ring.basis(&["x", "y", "z"]);
    assert_eq!(good.generated_by(&["z", "y + z"]).verified()["eliminated_basis"], json!(["y", "z"]));
    good.generated_by(&["y"]).rejected("generated_by: basis element 2: the steps do not add up");
    good.generated_by(&["y", "z", "1"]).rejected("generated_by: generator 1: the steps do not add up");
    good.generated_by(&["x", "y", "z"]).rejected("generated_by has an eliminated variable");
    for part in ["3/claim/generated_by", "3/proof/generated_by"] {
        good.generated_by(&["y", "z"]).cbor().with(part, Cbor::Null).rejected("both claimed and proved");
    }
    let permuted = line().prove("sym", &["x[1]"], &["x[1]"]).generated_by(&["x[4]"]);
    permuted.verified();
    line().basis(&["x[1]"]).generated_by(&["x[4]"]).rejected("generated_by: basis element 1");
}

#[test]
fn a_detour_through_larger_indices_counts_unless_setting_them_to_zero_removes_it() {
    let holds_from_n = |symmetry, generator| {
        let detour = steps(&line(), 1, &[(0, &[3, 4], 1, "1"), (0, &[3, 4], -1, "1")]).steps;
        let claim = line().prove(symmetry, &[generator], &[generator]).in_version_2();
        claim.with(|c| c.ideal.elements[0].steps.extend(detour)).verified()["holds_from_n"].clone()
    };
    assert_eq!(holds_from_n("inc", "x[2]*x[1]"), json!(1));
    assert_eq!(holds_from_n("inc", "x[2] - x[1]"), json!(null));
    assert_eq!(holds_from_n("sym", "x[2] - x[1]"), json!(4));
}

#[test]
fn a_member_is_a_combination() {
    let good = example().member("x[5]^2 - x[3]*x[2]");
    good.verified();
    good.member("x[5] + x[1]").rejected("member 2: the steps do not add up");
    example().member("0").cbor().with("3/proof/members", array([])).rejected("1 member proofs are due");
    example().member("0").cbor().with("3/claim/members", array([])).rejected("0 member proofs are due");
}

#[test]
fn a_non_member_leaves_an_irreducible_remainder() {
    example().non_member("x[5] + x[3]").irreducible("x[1] - 1").verified();
    example().non_member("x[5] - x[3]").rejected("non-member 1: the remainder is zero");
    example().irreducible("x[5] - x[3]").rejected("non-member 1: a shift of b1 reduces the remainder");
    finite().basis(&["z^3", "y"]).irreducible("x + y").rejected("a shift of b2 reduces the remainder");
    finite().basis(&["1"]).irreducible("1").rejected("a shift of b1 reduces the remainder");
    let unrelated = example().irreducible("x[1]").with(|c| c.non_members[0].0 = c.ring.parse("x[2] - x[1]"));
    unrelated.rejected("non-member 1: the steps do not add up");
    example().irreducible("1").cbor().with("3/proof/non_members", array([])).rejected("1 non-member proofs are due");
}

#[test]
fn terms_are_in_order() {
    // With z − x and y − x read as if z and y led, the pair would be coprime.
    let false_basis = no_basis().with(|c| (c.basis.iter_mut().for_each(|b| b.reverse()), c.pairs.clear()).1);
    false_basis.rejected("the terms of a polynomial are out of order");
    example().with(|c| c.basis[0][1].1 = c.basis[0][0].1.clone()).rejected("out of order");
    example().with(|c| c.basis[0][1].0 = 0.into()).rejected("a number is 0");
}

#[test]
fn the_earliest_fault_is_named_on_any_number_of_threads() {
    let claims = (0..20).fold(example(), |c, i| c.member(if i % 8 == 7 { "1" } else { "0" }));
    for threads in [0, 1, 3] {
        let mut options = options(&[]);
        options.threads = threads;
        fails(claims.check_with(&options), 1, "member 8:");
    }
}
