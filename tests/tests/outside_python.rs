//! The checker in Python agrees with the checker in Rust.

use equicert_tests::{Desk, Outcome, problem, root};
use fastrand::Rng;
use serde_cbor::Value;

const SMALL: [&str; 10] = [
    "aschenbrenner-hillar",
    "finite-division",
    "finite-fractions",
    "finite-large-prime",
    "finite-unit-ideal",
    "skipped-index-sym",
    "sum-and-product",
    "sum-and-product-f2",
    "tail-wider-than-lead",
    "two-families",
];

/// Checks the files with both. Returns how many both verify, and how many both refuse.
fn compare(desk: &Desk, files: &[String], work: &str) -> [usize; 2] {
    let mut command = desk.command("python3");
    command.arg("-B").arg(root().join("checker/second-opinion/check.py")).args(["--work", work, "--batch"]);
    let lines = Outcome::of(command.args(files)).exits(0).stdout;
    assert_eq!(lines.lines().count(), files.len());
    let mut counts = [0, 0];
    for (file, line) in files.iter().zip(lines.lines()) {
        let python: serde_json::Value = serde_json::from_str(line).unwrap();
        let outcome = desk.check(&[file, "--json", "--threads", "1", "--limit", "pairs=100000000"]);
        let (code, rust) = (outcome.code.unwrap(), outcome.json());

        assert!(code <= 3, "{file}: {}", outcome.stderr);
        if code == 3 || python["verdict"] == "undecided" {
            continue;
        }
        // A file with two faults may be refused as rejected by one and as unusable by the other.
        assert_eq!(
            python["verdict"] == "verified",
            code == 0,
            "{file}: {python} {rust}\n{:02x?}",
            std::fs::read(desk.path(file))
        );
        counts[usize::from(code != 0)] += 1;
        if code == 0 {
            ["overlapping", "chained", "replayed"].iter().for_each(|key| assert_eq!(python[key], rust["pairs"][key]));
            for key in ["field", "steps", "statement_sha256", "unless_characteristic_divides"] {
                assert_eq!(python[key], rust[key], "{file}");
            }
        }
    }
    counts
}

fn prove(desk: &Desk, name: &str) -> String {
    desk.equicert(&["prove", problem(name).to_str().unwrap(), "-o", name, "--no-check"]).exits(0);
    name.to_owned()
}

#[test]
#[ignore = "needs Python"]
fn on_the_reference_problems() {
    let desk = Desk::default();
    let slow = ["two-factor", "two-factor-kernel", "symmetric-rank-three", "three-colouring", "square-times-linear"];
    let files = root().join("tests/problems").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let bases = files.filter(|file| file.extension().is_some_and(|e| e == "basis"));
    let names = bases.map(|file| file.file_stem().unwrap().to_str().unwrap().to_owned());
    let mut files: Vec<_> = names.filter(|name| !slow.contains(&&**name)).map(|name| prove(&desk, &name)).collect();
    let one_factor = problem("one-factor");
    desk.equicert(&["prove", one_factor.to_str().unwrap(), "--all-pairs", "-o", "all", "--shards", "3"]).exits(0);
    files.push("all".to_owned());
    desk.equicert(&["prove", one_factor.to_str().unwrap(), "-o", "chained", "--shards", "3"]).exits(0);
    files.extend(["chained".to_owned(), prove(&desk, "lex-sixteen-points"), prove(&desk, "cyclic-6")]);
    assert_eq!(compare(&desk, &files, "5000000000"), [22, 0]);
}

/// How many items a value has, itself included.
fn size(value: &Value) -> usize {
    1 + match value {
        Value::Array(items) => items.iter().map(size).sum(),
        Value::Map(map) => map.values().map(size).sum(),
        Value::Bytes(part) => serde_cbor::from_slice(part).map_or(0, |list| size(&list)),
        _ => 0,
    }
}

/// Changes the item at a place in the order of the file.
fn mutate(value: &mut Value, place: usize, rng: &mut Rng) {
    if let Some(mut place) = place.checked_sub(1) {
        let children: Vec<_> = match value {
            Value::Array(items) => items.iter_mut().collect(),
            Value::Map(map) => map.values_mut().collect(),
            Value::Bytes(part) => {
                let mut list = serde_cbor::from_slice(part).unwrap();
                mutate(&mut list, place, rng);
                return *part = serde_cbor::to_vec(&list).unwrap();
            }
            _ => unreachable!(),
        };
        for child in children {
            match place.checked_sub(size(child)) {
                Some(rest) => place = rest,
                None => return mutate(child, place, rng),
            }
        }
        return;
    }
    let words = ["inc", "sym", "lex", "deglex", "degrevlex", ">", ">=", "!=", "i", "ij", "ji", "x", "y", ""];
    match value {
        Value::Integer(n) => *n = rng.choice([*n + 1, *n - 1, -*n, 0, 2 * *n, 3]).unwrap(),
        Value::Text(text) => *text = rng.choice(words).unwrap().to_owned(),
        Value::Array(items) if !items.is_empty() => {
            let (i, j) = (rng.usize(..items.len()), rng.usize(..items.len()));
            match rng.u8(..4) {
                0 => drop(items.remove(i)),
                1 => items.insert(i, items[j].clone()),
                2 => items.truncate(i),
                _ => items.swap(i, j),
            }
        }
        Value::Null => *value = Value::Array(Vec::new()),
        _ => *value = Value::Null,
    }
}

#[test]
#[ignore = "needs Python"]
fn on_thousands_of_mutated_certificates() {
    let (desk, mut rng) = (Desk::default(), Rng::with_seed(4));
    let kept = ["axes", "skew", "symmetric"].map(|name| root().join(format!("tests/version-1/{name}.cbor")));
    let originals = SMALL.map(|name| desk.path(&prove(&desk, name)));
    let mut files = Vec::new();
    for original in originals.iter().chain(&kept).map(|path| std::fs::read(path).unwrap()) {
        let tree: Value = serde_cbor::from_slice(&original).unwrap();
        for round in 0..300 {
            let (mut tree, mut bytes) = (tree.clone(), original.clone());
            let (items, place) = (size(&tree), rng.usize(..bytes.len()));
            match round % 6 {
                0 => bytes[place] ^= 1 << rng.u8(..8),
                1 => bytes.insert(place, rng.choice([0x18, 0x00, 0x80, 0x98, 0xc2]).unwrap()),
                // The statement comes first, and a change to it most often leaves a valid certificate.
                kind => {
                    mutate(&mut tree, rng.usize(..if kind == 2 { items.min(60) } else { items }), &mut rng);
                    bytes = serde_cbor::to_vec(&tree).unwrap();
                }
            }
            if bytes != original {
                files.push(format!("{}.cbor", files.len()));
                desk.write(&files[files.len() - 1], bytes);
            }
        }
    }
    let [verified, refused] = compare(&desk, &files, "2000000");
    println!("of {} mutants, both verify {verified} and both refuse {refused}", files.len());
    assert!(verified >= 50 && refused >= 3000);
}
