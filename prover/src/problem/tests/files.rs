//! Whole files: encodings, equivalent spellings, basis files, and writing them back.

use super::errors::refusal;
use super::{HEAD, assert_same, ideal, ring};
use crate::algebra::Field;
use crate::problem::basis::parse_basis;
use crate::problem::{Problem, read, read_bytes, write};
use itertools::Itertools;
use std::path::Path;

#[test]
fn reference_problems_are_read_and_written_back() {
    let prover = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files =
        ["problems", "../tests/problems", "../certs"].iter().flat_map(|name| prover.join(name).read_dir().unwrap());
    let paths = files.map(|file| file.unwrap().path());
    let (mut ideals, mut forms) = (0, 0);
    for path in paths.filter(|path| path.extension() == Some("toml".as_ref())) {
        let Problem::Ideal { title, statement } = read(&path, None).unwrap() else {
            forms += 1;
            continue;
        };
        let again = ideal(write(&title, &statement)).unwrap();
        assert_eq!(again.0, title);
        assert_same(&again.1, &statement);
        ideals += 1;
    }
    assert!(ideals >= 20 && forms >= 4);
}

#[test]
fn hostile_titles_and_empty_claims_are_written_back() {
    let file = format!("{HEAD}generators = ['0']\nbasis = ['0']\ngenerated_by = []\nmembers = ['0']");
    let statement = ideal(file).unwrap().1;
    assert_eq!((statement.generators.len(), statement.members.len()), (1, 1));
    assert_eq!(statement.basis, Some(vec![]));
    let every_control: String = ('\0'..='\u{a0}').collect();
    for title in ["", "\"\nfield = \"F2", "'''\\", "3\times\r\n", "\u{202e}𝔽", &every_control] {
        let written = write(title, &statement);
        assert!(!written.contains(|c: char| c.is_control() && c != '\n'));
        let again = ideal(written).unwrap();
        assert_eq!(again.0, title);
        assert_same(&again.1, &statement);
    }
}

#[test]
fn encodings() {
    let clean = format!("title = 'Plücker'\n{HEAD}generators = ['''s\n- t²''']\n");
    let marked = format!("\u{feff}{clean}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let variants: [Vec<u8>; 9] = [
        marked.clone().into(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replace(' ', "\u{a0}").into(),
        clean.chars().map(|c| if c == '-' { 0x96 } else { c as u8 }).collect(),
        utf16(&clean, u16::to_le_bytes),
        utf16(&clean, u16::to_be_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
    ];
    for bytes in variants {
        let (title, statement) = ideal(bytes).unwrap();
        assert_eq!(title, "Plücker");
        assert_same(&statement, &ideal(&clean).unwrap().1);
    }
    assert!(refusal(ideal(b"\xef\xbb\xbftitle = '\xfc'")).contains("problem.toml:1:10"));
    assert!(refusal(ideal(b"PK\x03\x04\0\0\0\0")).contains("is not text"));
    // In Shift JIS the second byte of a character may be a backslash.
    assert!(refusal(ideal(b"title = \"\x95\\ \"")).contains("was read as Windows-1252"));
    assert!(refusal(ideal("\u{feff}")).contains("it is empty"));
}

#[test]
fn equivalent_spellings_give_one_statement() {
    let clean = r#"
        symmetry = "inc"
        variables = ["a[i,j] i>j", "a[i,i]", "b[i,j,k] i>j, j>=k", "c[l,m] l!=m"]
        symmetric = ["a", "b"]
        axes = ["ijk", "lm"]
        order = "degrevlex"
        eliminate = ["a[i,j] i>j", "a[i,i]"]
        generators = ["minors(2, a)", "2*c[1,2] - a[2,1]"]"#;
    for (old, new) in [
        ("\"inc\"", "' Inc '\nfield = 'QQ'\nmembers = []\nskew = []"),
        ("a[i,j] i>j", "a_{i, j}, j < i"),
        ("i>j, j>=k", "k ≤ j < i, i>j"),
        ("l!=m", "m != l"),
        (r#"["a", "b"]"#, "['b', 'a', 'b']"),
        (r#"["ijk", "lm"]"#, "['m l', 'k,i,j']"),
        ("degrevlex", "GRevLex"),
        (r#"["a[i,j] i>j", "a[i,i]"]"#, "['a']"),
        (r#"["a[i,j] i>j", "a[i,i]"]"#, "['a[i, i]', 'a[i,j]']"),
        ("minors(2, a)", " minors (2,a)"),
        ("2*c[1,2] - a[2,1]", "c_12 - a_12/2"),
    ] {
        assert!(clean.contains(old));
        assert_same(&ideal(clean.replace(old, new)).unwrap().1, &ideal(clean).unwrap().1);
    }
    let plain = "variables = ['t']\norder = 'lex'\ngenerators = []\n";
    assert_same(&ideal(format!("{plain}symmetry = 'sym'")).unwrap().1, &ideal(plain).unwrap().1);
}

#[test]
fn another_field_applies_before_the_polynomials_are_read() {
    let file = |field| format!("{HEAD}field = '{field}'\ngenerators = ['3s + t/2']");
    let Ok(Problem::Ideal { statement, .. }) = read_bytes(file("F2").as_bytes(), Some(Field::Prime(5))) else {
        panic!("the file is not read over F5");
    };
    assert_same(&statement, &ideal(file("F5")).unwrap().1);
    refusal(read_bytes(file("Q").as_bytes(), Some(Field::Prime(2))));
}

#[test]
fn basis_files() {
    let ring = ring("Q");
    let parse = |text: &str| parse_basis(&ring, "b.txt", text.as_bytes());
    let basis = parse("\u{feff}# A basis\r\n\r\n s/2 - t, # first\r\n0,\n-x_1").unwrap();
    assert_eq!(basis.iter().map(|p| p.show(&ring)).collect_vec(), ["s - 2*t", "-x[1]"]);
    assert_eq!(parse("s\n-t").unwrap().len(), 2);
    for (text, place) in [("s\n\n  t + w", "3:7"), ("s\n+ t", "2:1"), ("s\n- t,\n1", "2:1")] {
        assert!(refusal(parse(text)).contains(&format!("b.txt:{place}: ")), "{text}");
    }
}
