//! `equicert publish`: what the folder holds, and what is refused.

use equicert_tests::{Desk, problem};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// A desk with `NAME.cbor` for each reference problem.
fn proved(names: &[&str]) -> Desk {
    let desk = Desk::default();
    for name in names {
        desk.copy_problem(name);
        desk.equicert(&["prove", &format!("{name}.toml"), "-o", &format!("{name}.cbor")]).exits(0);
    }
    desk
}

fn text(desk: &Desk, name: &str) -> String {
    String::from_utf8(desk.read(name)).unwrap()
}

/// The SHA-256 of every file below the folder.
fn sums(folder: &Path) -> BTreeMap<String, String> {
    let mut all = BTreeMap::new();
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            all.extend(sums(&entry.path()).into_iter().map(|(file, sum)| (format!("{name}/{file}"), sum)));
        } else {
            let digest = Sha256::digest(fs::read(entry.path()).unwrap());
            all.insert(name, digest.iter().map(|byte| format!("{byte:02x}")).collect());
        }
    }
    all
}

#[test]
fn the_folder_is_reproducible_and_its_readme_commands_work() {
    let desk = proved(&["one-factor"]);
    desk.equicert(&["prove", "one-factor.toml", "--all-pairs", "-o", "shards"]).exits(0);
    desk.write("shards/.notes", "private");
    fs::create_dir(desk.path("again")).unwrap();
    for (output, threads) in [("anc", "1"), ("again", "2")] {
        let arguments = ["publish", "one-factor.cbor", "shards/", "-o", output, "--threads", threads];
        desk.equicert(&arguments).exits(0).says("--author");
    }
    let mut files = sums(&desk.path("anc"));
    assert_eq!(files, sums(&desk.path("again")));
    assert!(files.contains_key("shards/head.cbor") && !files.contains_key("shards/.notes"));
    files.remove("SHA256SUMS");
    let listing: Vec<_> = files.iter().map(|(name, sum)| format!("{sum}  {name}\n")).collect();
    assert_eq!(text(&desk, "anc/SHA256SUMS"), listing.concat());

    let readme = text(&desk, "anc/README.md");
    let commands: Vec<_> = readme.lines().filter_map(|line| line.strip_prefix("    equicert-check ")).collect();
    assert_eq!(commands.len(), 2);
    for command in commands {
        let command = format!("anc/{command}");
        let checked = desk.check(&command.split(' ').collect::<Vec<_>>()).exits(0);
        assert!(readme.contains(&checked.stdout));
        checked.says(&desk.equicert(&["hash", "anc/one-factor.toml"]).exits(0).stdout);
    }
}

#[test]
fn the_table_and_the_appendix_count_the_whole_basis() {
    let desk = proved(&["one-factor"]);
    desk.equicert(&["publish", "one-factor.cbor", "-o", "anc"]).exits(0);
    let (latex, report) = (text(&desk, "anc/one-factor.tex"), text(&desk, "anc/report.html"));
    for row in ["\n2 & 1 & 0 &", "\n3 & 3 & 0 &", "\n4 & 2 & 2 &", "\nall & 6 & 2 &"] {
        assert!(latex.contains(row), "no {row:?} in {latex}");
    }
    let plain = latex.replace("\\penalty9000\\relax ", "").replace('\n', "");
    assert!(plain.contains("$\\mathbf{b}_{1}=y_{2,2}y_{1,1}-y_{2,1}^{2}$"));
    assert!(plain.contains("$\\mathbf{b}_{6}=y_{4,2}y_{3,1}-y_{4,1}y_{3,2}$"));
    assert_eq!(report.matches("<svg").count(), 6);
    assert!(report.contains("1, 45, 210, 210, 45, 1") && report.contains("leaves <math><mn>0</mn></math>."));
    assert!(!["<script", "http:", "https:", "src=", "url("].iter().any(|outside| report.contains(outside)));
}

#[test]
fn awkward_and_equal_names_become_plain_and_distinct() {
    let desk = proved(&["one-factor", "plucker", "finite-unit-ideal"]);
    for (from, to) in [("one-factor", ".Größe $(x).cbor"), ("plucker", "grosse x"), ("finite-unit-ideal", "%.cbor")] {
        desk.write(to, desk.read(&format!("{from}.cbor")));
    }
    desk.equicert(&["publish", ".Größe $(x).cbor", "grosse x", "%.cbor", "-o", "paper/anc"]).exits(0);
    for (from, to) in [("one-factor", "Grosse-x"), ("plucker", "grosse-x-2"), ("finite-unit-ideal", "certificate")] {
        assert_eq!(desk.read(&format!("{from}.cbor")), desk.read(&format!("paper/anc/{to}.cbor")));
    }
}

#[test]
fn metadata_stays_text_and_flags_win() {
    let desk = proved(&["plucker"]);
    desk.write("paper.toml", "title = 'old'\nauthors = ['Gröbner, W.']\ndate = 2024-02-29\nlicense = 'CC0-1.0'\n");
    let title = "<b>\"50%\"\n}";
    desk.equicert(&["publish", "plucker.cbor", "-o", "anc", "--metadata", "paper.toml", "--title", title]).exits(0);
    assert_eq!(desk.read("plucker.cbor"), desk.read("anc/plucker.cbor"));
    for (file, expected) in [
        ("CITATION.cff", r#"title: "<b>\"50%\" }""#),
        ("CITATION.cff", r#"date-released: "2024-02-29""#),
        ("citation.bib", r#"author = {{Gr{\"{o}}bner}, W.},"#),
        ("citation.bib", r"50\%{''} {\textbraceright}}},"),
        ("report.html", "<h1>&lt;b&gt;&quot;50%&quot; }</h1>"),
        ("README.md", r#"# \<b\>"50%" }"#),
    ] {
        let written = text(&desk, &format!("anc/{file}"));
        assert!(written.contains(expected), "no {expected} in {written}");
    }
}

#[test]
fn a_refusal_leaves_everything_as_it_was() {
    let desk = proved(&["plucker"]);
    desk.write("cut.cbor", &desk.read("plucker.cbor")[..80]);
    desk.write("paper.toml", "autors = []");
    fs::create_dir(desk.path("full")).unwrap();
    desk.write("full/mine", "kept");
    let before = sums(&desk.path(""));
    for (arguments, code, cause) in [
        ("-o full", 2, "not an empty folder"),
        ("-o paper.toml", 2, "not an empty folder"),
        ("cut.cbor -o anc", 1, "cut.cbor"),
        ("plucker.cbor -o anc", 2, "the same certificate"),
        ("-o anc --metadata paper.toml", 2, "autors"),
        ("-o anc --date 2023-02-29", 2, "YYYY-MM-DD"),
        ("-o anc --doi 11.1/x", 2, "10.NNNN"),
        ("-o anc --url https://example.org/{", 2, "percent-encoded"),
        ("-o anc --license free", 2, "CC-BY-4.0"),
        ("-o anc --author A --author A", 2, "twice"),
    ] {
        let line = format!("publish plucker.cbor {arguments}");
        desk.equicert(&line.split(' ').collect::<Vec<_>>()).exits(code).says(cause);
        assert!(sums(&desk.path("")) == before && !desk.path("anc").exists(), "{arguments}");
    }
}

#[test]
fn a_family_of_forms_says_how_certain_it_is() {
    let desk = Desk::default();
    let cubes = fs::read_to_string(problem("three-cubes")).unwrap();
    let form = "det([[a*x, b*y], [c*y, d*x + e*y]]) * (f*x + g*y + h*x + k*y + 1/2*x)^7";
    let large = format!("form_variables = ['x', 'y']\nform = '{form}'\nequation_degree = 6");
    for (name, problem, exact) in [("cubes", cubes, true), ("large", large, false)] {
        desk.write("problem.toml", problem);
        desk.equicert(&["prove", "problem.toml", "-o", "forms.cbor"]).exits(0);
        desk.equicert(&["publish", "forms.cbor", "-o", name]).exits(0);
        assert_eq!(desk.check(&["forms.cbor", "--json"]).exits(0).json()["exact"], exact);
        for file in ["README.md", "forms.tex", "report.html"] {
            let written = text(&desk, &format!("{name}/{file}"));
            assert_eq!(written.contains("probability at most"), !exact, "{file}");
            assert_eq!(written.contains("The proof is exact."), exact, "{file}");
        }
    }
    assert!(text(&desk, "cubes/report.html").contains("<tr class=\"equation\"><td>(4,4,4)</td>"));
}
