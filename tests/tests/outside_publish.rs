//! The published files, read by the programs for which they are written.

use equicert_tests::{Desk, Outcome, problem};
use std::os::unix::fs::MetadataExt;

const AWKWARD: &str = r#"Gröbner & Erdős: 100% $x_1^2$ #{ \input ~ "q" <script>x</script> @ α ≤ 中 🙂"#;

const PROBLEMS: [&str; 7] = [
    "one-factor",
    "generic-rank-two",
    "two-families",
    "sum-and-product-f2",
    "finite-large-prime",
    "finite-unit-ideal",
    "finite-zero-generator",
];

/// Publishes many kinds of certificate in `anc`, with awkward text. Returns their names too.
fn published() -> (Desk, Vec<&'static str>) {
    let desk = Desk::default();
    let (huge, title) = ("123456789".repeat(30), format!("title = '{AWKWARD}'\nsymmetry = 'inc'\norder = 'lex'"));
    let generators = format!("generators = ['x_y[3,2,1]^1000*alpha - {huge}*alpha']");
    desk.write("odd.toml", format!("{title}\nvariables = ['x_y[i,j,k] i>j>k', 'alpha']\n{generators}"));
    desk.write("zero.toml", "variables = ['x']\norder = 'lex'\ngenerators = ['0']");
    let others =
        [("odd_one", desk.path("odd.toml")), ("zero", desk.path("zero.toml")), ("forms", problem("three-cubes"))];
    let mut names = Vec::new();
    for (name, path) in PROBLEMS.map(|name| (name, problem(name))).into_iter().chain(others) {
        desk.equicert(&["prove", path.to_str().unwrap(), "-o", name]).exits(0);
        names.push(name);
    }
    let author = format!("{AWKWARD}, A and B, C");
    let mut arguments = vec!["publish", "-o", "anc", "--title", AWKWARD, "--author", &author, "--author", "A and B"];
    arguments.extend(["--date", "2024-02-29", "--doi", "10.1234/a_b", "--url", "https://example.org/a%20b#c"]);
    arguments.extend(["--license", "CC-BY-4.0", "--data-version", "1.0"]);
    arguments.extend(&names);
    desk.equicert(&arguments).exits(0);
    desk.equicert(&["publish", "one-factor", "-o", "bare"]).exits(0);
    (desk, names)
}

fn run(desk: &Desk, program: &str, arguments: &[&str]) -> Outcome {
    Outcome::of(desk.command(program).args(arguments)).exits(0)
}

#[test]
#[ignore = "needs sha256sum"]
fn sha256sum_accepts_the_sums() {
    let (desk, _) = published();
    let mut command = desk.command("sha256sum");
    command.current_dir(desk.path("anc")).args(["-c", "--strict", "SHA256SUMS"]);
    Outcome::of(&mut command).exits(0).says("report.html: OK");
    desk.write("anc/report.html", "changed");
    Outcome::of(&mut command).exits(1);
}

#[test]
#[ignore = "needs cffconvert"]
fn the_citation_file_is_valid_with_and_without_metadata() {
    let (desk, _) = published();
    for file in ["anc/CITATION.cff", "bare/CITATION.cff"] {
        run(&desk, "cffconvert", &["--validate", "-i", file]).says("are valid");
    }
}

#[test]
#[ignore = "needs pdflatex, bibtex and pdftotext"]
fn one_paper_inputs_every_theorem_and_cites_them() {
    let (desk, names) = published();
    let inputs: Vec<_> = names.iter().map(|name| format!("\\input{{anc/{name}}}\n")).collect();
    let parts = r"{\def\equicertpart{theorem}\input{anc/forms}} {\def\equicertpart{appendix}\input{anc/one-factor}}";
    let end = r"\nocite{*}\bibliographystyle{plain}\bibliography{anc/citation,bare/citation}\end{document}";
    desk.write("paper.tex", format!("\\documentclass{{article}}\\begin{{document}}\n{}{parts}{end}", inputs.concat()));
    let pdflatex = || run(&desk, "pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "paper"]).stdout;
    let log = pdflatex();
    assert!(!log.contains("Overfull"), "{log}");
    run(&desk, "bibtex", &["paper"]);
    pdflatex();
    let text = run(&desk, "pdftotext", &["paper.pdf", "-"]).says("100%").says("Certificate: ").stdout;
    assert_eq!(text.matches("Proof.").count(), names.len() + 1);
    // Neither the zero ideal nor the forms have a basis.
    assert_eq!(text.matches("The basis of").count(), names.len() - 2 + 1);
}

#[test]
#[ignore = "needs chromium"]
fn chromium_loads_the_report() {
    let (desk, names) = published();
    let mut command = desk.command("chromium");
    command.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    command.args(["--disable-background-networking", "--disable-component-update", "--dump-dom"]);
    command.args((desk.path("").metadata().unwrap().uid() == 0).then_some("--no-sandbox"));
    command.arg(format!("--user-data-dir={}", desk.path("profile").display()));
    command.arg(format!("file://{}", desk.path("anc/report.html").display()));
    let page = Outcome::of(&mut command).exits(0).stdout;
    assert_eq!(page.matches("<b>Theorem.</b>").count(), names.len());
    assert!(page.contains("&lt;script&gt;x&lt;/script&gt;") && !page.contains("<script"));
    assert!(page.contains("<msub>") && page.contains("<svg"));
}
