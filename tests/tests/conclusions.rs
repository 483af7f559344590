//! Kernels, saturations, stages, chosen orders and members alone, from the problem file to the theorem.

use equicert_tests::{Desk, Outcome, root};
use serde_json::{Value, json};

const ONE_INDEX: &str = "symmetry = 'sym'\nvariables = ['x[i]']\n";
const SYMMETRIC: &str = "symmetry = 'sym'\nvariables = ['y[i,j] i>j']\nsymmetric = ['y']\ntarget = ['x[i]']\n";
const TETRADS: &str = "kernel_of = ['y[i,j] -> x[i]*x[j]']\ngenerated_by = ['y[i,j]*y[k,l] - y[i,k]*y[j,l]']\n";
const STAGES: &str = "
[[stages]]
variables = ['x[i]', 'y[i,j] i>=j']
eliminate = ['x']
generated_by = ['minors(2, y)']
[[stages]]
variables = ['y[i,i]', 'y[i,j] i>j']
order = 'lex'
eliminate = ['y[i,i]']
";
const BASIC_MOVE: &str = "
symmetry = 'sym'
axes = ['i', 'j']
variables = ['m[i,j]', 'a[c,i] c=0..1', 'b[c,j] c=0..1', 'p[c,i,j] c=0..1']
generators = ['p[c,i,j] - m[i,j]*a[c,i]*b[c,j]']
members = ['p[0,1,1]*p[0,2,2]*p[1,1,2]*p[1,2,1] - p[1,1,1]*p[1,2,2]*p[0,1,2]*p[0,2,1]', '0']
find_basis = false
";

fn prove(desk: &Desk, problem: &str) -> Outcome {
    desk.write("p.toml", problem);
    desk.equicert(&["prove", "p.toml"])
}

#[track_caller]
fn findings(desk: &Desk, problem: &str) -> Value {
    prove(desk, problem).exits(0);
    desk.check(&["p.cbor", "--json"]).exits(0).json()
}

#[track_caller]
fn conclusions(problem: &str) -> Value {
    let found = findings(&Desk::default(), problem);
    json!([found["radical"], found["prime"], found["holds_from_n"]])
}

#[test]
fn conclusions_go_no_further_than_their_arguments() {
    let plain = |generators: &str| format!("{ONE_INDEX}order = 'lex'\ngenerators = [{generators}]\n");
    assert_eq!(conclusions(&plain("'x[1]*x[2]'")), json!([true, null, 1]));
    assert_eq!(conclusions(&plain("'x[1]^2'")), json!([null, null, 1]));
    assert_eq!(conclusions(&plain("'x[1] - x[2]'")), json!([true, null, 1]));
    // x[1] follows only from three indices.
    assert_eq!(conclusions(&plain("'x[1] + x[2]', 'x[1]*x[2]'")), json!([true, null, 3]));
    // Under shifts alone, x[n] follows only from x[n + 1].
    assert_eq!(conclusions(&plain("'x[2] - x[1]', 'x[2]'").replace("sym'", "inc'")), json!([true, null, null]));
    // The generators are not those of the ideal that is left.
    assert_eq!(conclusions(&(plain("'x[1]*x[2]'") + "nonzero = ['x[1] - 1']")), json!([true, null, null]));
    let wide_tail = "symmetry = 'inc'\nvariables = ['y[i]', 'x[i]']\norder = 'lex'\ngenerators = ['y[1] - x[2]']\n";
    assert_eq!(conclusions(wide_tail), json!([true, null, null]));
    assert_eq!(conclusions(&format!("{wide_tail}eliminate = ['y']")), json!([true, null, null]));
    assert_eq!(conclusions("variables = ['x']\ngenerators = ['x^2 - 1']"), json!([null, null, null]));
}

#[test]
fn a_file_of_version_1_gets_conclusions_in_words_and_no_new_keys() {
    let (desk, file) = (Desk::default(), root().join("tests/version-1/axes.cbor"));
    let found = desk.check(&[file.to_str().unwrap(), "--json"]).exits(0).json();
    assert!(["radical", "prime", "holds_from_n", "order"].iter().all(|key| found.get(key).is_none()));
    desk.check(&[file.to_str().unwrap()]).exits(0).says("is radical");
}

#[test]
fn the_shipped_certificates_print_their_theorems() {
    let check = |name: &str| Desk::default().check(&[root().join("certs").join(name).to_str().unwrap()]).exits(0);
    let theorem = check("two-factor-theorem.cbor").stdout;
    insta::assert_snapshot!(theorem.split("\nLet R").next().unwrap());
    check("commuting-3x3.cbor").says("Over every field K").says("For every n >= 1").says("is radical, and so is");
}

#[test]
fn stages_change_the_proof_and_not_the_statement() {
    let desk = Desk::default();
    let direct = findings(&desk, &format!("{SYMMETRIC}order = 'lex'\n{TETRADS}"));
    let staged = findings(&desk, &format!("{SYMMETRIC}order = 'lex'\n{TETRADS}{STAGES}"));
    assert_ne!(direct["sha256"], staged["sha256"]);
    for key in ["statement_sha256", "basis", "prime", "holds_from_n"] {
        assert_eq!(direct[key], staged[key], "{key}");
    }
    assert_eq!((&staged["prime"], &staged["holds_from_n"]), (&json!(true), &json!(1)));
    desk.equicert(&["show", "p.cbor"]).exits(0).says("y[i,i] -> x[i]^2").says("Stage 2 eliminates y[i,i] in lex");
    let shown = desk.equicert(&["show", "p.cbor", "--json"]).exits(0).json();
    assert_eq!(shown["claim"]["kernel_of"]["images"], json!(["y[i,j] -> x[i]*x[j] for i>j"]));
    assert_eq!(shown["proof"]["plan"]["stages"][0]["generated_by"], json!(["minors(2, y)"]));
    desk.equicert(&["prove", "p.toml", "--all-pairs", "--shards", "2", "-o", "all"]).exits(0).says("is prime");
}

#[test]
fn a_wrong_stage_is_bad_input_and_a_wrong_claim_is_false() {
    let desk = Desk::default();
    let staged = format!("{SYMMETRIC}{TETRADS}{STAGES}");
    prove(&desk, &staged.replace("minors(2", "minors(3")).exits(2).says("stage 1 is wrong");
    prove(&desk, &staged.replace("- y[i,k]", "+ y[i,k]")).exits(1).says("is not in the ideal");
    prove(&desk, &staged.replace("['y[i,i]', ", "['z', 'y[i,i]', ")).exits(2).says("only leading classes");
    prove(&desk, &staged.replace("eliminate = ['y[i,i]']", "")).exits(2).says("y[1,1], which is one too many");
    prove(&desk, &staged.replace("i>=j']", "i>j']").replace("generated_by = ['minors(2, y)']", ""))
        .exits(2)
        .says("one too many");
    prove(&desk, &staged.replace("['x[i]', 'y", "['x[i]', 'z', 'y")).exits(2).says("z has no image");
    prove(&desk, &format!("{staged}members = ['0']")).exits(2).says("unknown key `members`");
    prove(&desk, &format!("{ONE_INDEX}generators = []{STAGES}")).exits(2).says("stages are for the kernel");
}

#[test]
fn bad_maps_are_refused_with_their_cause() {
    let skew = SYMMETRIC.replace("symmetric =", "skew =");
    let full = SYMMETRIC.replace("i>j']\nsymmetric = ['y']", "i!=j']");
    for (ring, images, cause) in [
        (SYMMETRIC, "'y[i,j] -> x[i]^2*x[j]'", "contradicts that y is symmetric"),
        (SYMMETRIC, "'y[i,j] -> x[i]^2*x[j] for i>j'", "contradicts that y is symmetric"),
        (&skew, "'y[i,j] -> x[i]*x[j] for i!=j'", "contradicts that y is skew"),
        (&skew, "'y[i,j] -> x[i]*x[j]'", "contradicts"),
        (&full, "'y[i,j] -> x[i] for i>j', 'y[i,j] -> x[j] for i<j'", "two images"),
        (SYMMETRIC, "", "y[2,1] has no image"),
        (SYMMETRIC, "'y[i,j] -> x[i]*x[j]', 'y[i,j] -> 1'", "y[2,1] has two images"),
        (SYMMETRIC, "'y[i,j] -> x[k]'", "an index that it lacks"),
        (SYMMETRIC, "'y[i,j] -> 2*y[i,j]'", "not of the target"),
        (SYMMETRIC, "'x[i]*x[j] -> y[i,j]'", "not one of `variables`"),
        (SYMMETRIC, "'y[i,j] -> x[i]*x[j]/2'", "denominator 2"),
        (SYMMETRIC, "'y[i,j] - x[i]*x[j]'", "no arrow"),
        (SYMMETRIC, "'y[i,j] -> 1, y[i,j] -> 1'", "second arrow"),
    ] {
        prove(&Desk::default(), &format!("{ring}kernel_of = [{images}]")).exits(2).says(cause).says("p.toml:");
    }
    prove(&Desk::default(), SYMMETRIC).exits(2).says("no `kernel_of`");
    prove(&Desk::default(), &format!("{SYMMETRIC}{TETRADS}generators = []")).exits(2).says("given twice");
}

#[test]
fn kernels_of_several_kinds() {
    let desk = Desk::default();
    let cusp = "variables = ['y', 'x']\ntarget = ['t']\norder = 'lex'\nkernel_of = ['x ↦ t^2', 'y |-> t^3']\n";
    assert_eq!(findings(&desk, cusp)["basis"], json!(["y^2 - x^3"]));
    let with_elimination = "variables = ['z', 'y', 'x']\ntarget = ['t']\neliminate = ['z']\norder = 'deglex'
        kernel_of = ['x -> t^2', 'y -> t^2 + 1', 'z -> t']\n";
    assert_eq!(findings(&desk, with_elimination)["eliminated_basis"], json!(["y - x - 1"]));
    let skew = SYMMETRIC.replace("symmetric =", "skew =") + "order = 'lex'\nkernel_of = ['y[i,j] -> x[i] - x[j]']";
    assert_eq!(findings(&desk, &skew)["basis"], json!(["y[3,2] - y[3,1] + y[2,1]"]));
    let segre = "symmetry = 'sym'\naxes = ['i', 'j']\nvariables = ['y[i,j]']\ntarget = ['a[i]', 'b[j]']
        kernel_of = ['y[i,j] -> a[i]*b[j]']\ngenerated_by = ['minors(2, y)']";
    prove(&desk, segre).exits(0).says("orbits under Sym(n) x Sym(n)");
}

#[test]
fn a_monomial_map_is_proved_by_a_retraction_on_any_number_of_threads() {
    let desk = Desk::default();
    desk.copy_problem("no-three-way");
    for threads in ["1", "3"] {
        desk.equicert(&["prove", "no-three-way.toml", "--no-check", "--threads", threads, "-o", threads]).exits(0);
    }
    assert_eq!(desk.read("1"), desk.read("3"));
    desk.equicert(&["show", "1"]).exits(0).says("A retraction presents").says("9 in all").says("is prime");
}

#[test]
fn saturation_removes_components_and_counts_its_divisors() {
    let desk = Desk::default();
    let denominators =
        "variables = ['x', 'y']\norder = 'lex'\neliminate = ['x']\ngenerators = ['y/x == 1', 'x*y == x']";
    assert_eq!(findings(&desk, denominators)["eliminated_basis"], json!(["y - 1"]));
    let by_orbit = "symmetry = 'sym'\nvariables = ['x[i]', 'c']\ngenerators = ['c*x[1] - c*x[2]']\n";
    assert_eq!(findings(&desk, &format!("{by_orbit}nonzero = ['x[1] - x[2]']"))["basis"], json!(["c"]));
    let twice = findings(&desk, "variables = ['x', 'y']\ngenerators = ['2*x*y']\nnonzero = ['x']");
    assert_eq!((&twice["basis"], &twice["unless_characteristic_divides"]), (&json!(["y"]), &json!("2")));
}

#[test]
fn the_prover_chooses_an_order_that_works() {
    let desk = Desk::default();
    // In lex these are a basis as they stand. In degrevlex they need an element of degree 3.
    desk.write("p.toml", "variables = ['z', 'y', 'x', 'u', 'v', 'w']\ngenerators = ['z*w - x^2', 'y*v - x*u']");
    let hash = desk.equicert(&["hash", "p.toml"]).exits(0).stdout;
    desk.equicert(&["prove", "p.toml"]).exits(0).says("The term order is degrevlex").says(hash.trim());
    desk.equicert(&["prove", "p.toml", "--max-degree", "2"]).exits(0).says("The term order is lex").says(hash.trim());
    desk.equicert(&["prove", "p.toml", "--max-degree", "1"]).exits(3).says("degree limit");
    prove(&desk, "variables = ['x']\ngenerators = ['x']\nbasis = ['x']").exits(2).says("no `order`");
    desk.write("b", "x\n");
    desk.write("p.toml", "variables = ['x']\ngenerators = ['x']");
    desk.equicert(&["prove", "p.toml", "--basis", "b"]).exits(2).says("names its `order`");
}

#[test]
fn a_run_that_stops_in_a_stage_resumes_to_the_same_bytes() {
    let desk = Desk::default();
    prove(&desk, &format!("{SYMMETRIC}{TETRADS}{STAGES}")).exits(0);
    desk.equicert(&["prove", "p.toml", "-o", "q.cbor", "--max-index", "3"]).exits(3).says("This is stage 1 of 2");
    desk.equicert(&["prove", "p.toml", "-o", "q.cbor"]).exits(0).says("resuming");
    assert_eq!(desk.read("p.cbor"), desk.read("q.cbor"));
}

#[test]
fn members_are_proved_without_a_basis() {
    let desk = Desk::default();
    let found = findings(&desk, BASIC_MOVE);
    assert_eq!((&found["basis"], &found["radical"]), (&Value::Null, &Value::Null));
    desk.equicert(&["show", "p.cbor"]).exits(0).says("These lie in I").says("No Gröbner basis is claimed");
    desk.equicert(&["reduce", "p.cbor", "m[1,1]"]).exits(2).says("has no basis");
    desk.equicert(&["generators", "p.cbor"]).exits(2).says("has no basis");
    prove(&desk, &BASIC_MOVE.replace("- p[1,1,1]", "+ p[1,1,1]")).exits(1).says("is not in the ideal");
    prove(&desk, &format!("{BASIC_MOVE}non_members = ['1']")).exits(2).says("needs a basis");
    prove(&desk, "variables = ['x']\ngenerators = []\nfind_basis = false").exits(2).says("nothing is claimed");
    prove(&desk, "variables = ['x', 'y']\ngenerators = ['x*y', 'x != 0']\nmembers = ['y']\nfind_basis = false")
        .exits(0);
    let tetrad = TETRADS.replace("generated_by", "members");
    prove(&desk, &format!("{SYMMETRIC}{tetrad}find_basis = false")).exits(0).says("kernel");
}

#[test]
fn generators_finds_a_cubic_and_a_quintic_for_two_factor() {
    let desk = Desk::default();
    let found = desk.equicert(&["generators", root().join("certs/two-factor.cbor").to_str().unwrap()]).exits(0);
    let degrees = found.stdout.lines().map(|line| line.split(' ').next().unwrap().matches('y').count());
    assert_eq!(degrees.collect::<Vec<_>>(), [3, 5]);

    let problem = format!("{ONE_INDEX}generators = ['x[1]^2*x[2] - x[1]*x[2]^2', 'x[1]^4 - x[1]']\n");
    prove(&desk, &problem).exits(0);
    let list = desk.equicert(&["generators", "p.cbor"]).exits(0).stdout;
    prove(&desk, &format!("{problem}generated_by = {:?}", Vec::from_iter(list.lines()))).exits(0);
}

#[test]
fn a_publication_states_the_conclusions_and_restates_the_problem() {
    let staged = format!("{SYMMETRIC}{TETRADS}{STAGES}");
    let saturated = format!("{ONE_INDEX}generators = ['x[1]^2 - x[1]']\nnonzero = ['x[1]']");
    for (problem, in_latex, in_problem) in [
        (&staged[..], &["\\mapsto", "the orbits under", "is prime"][..], "[[stages]]"),
        (&saturated, &["the saturation of", "is radical"], "nonzero"),
        (BASIC_MOVE, &["claims no basis"], "find_basis = false"),
    ] {
        let desk = Desk::default();
        prove(&desk, problem).exits(0);
        desk.equicert(&["publish", "p.cbor", "-o", "out"]).exits(0);
        let text = |name: &str| String::from_utf8(desk.read(name)).unwrap();
        assert!(in_latex.iter().all(|words| text("out/p.tex").contains(words)), "{}", text("out/p.tex"));
        assert!(text("out/p.toml").contains(in_problem));
        desk.equicert(&["prove", "out/p.toml", "-o", "again.cbor"]).exits(0);
        assert_eq!(desk.read("again.cbor"), desk.read("p.cbor"));
    }
}
