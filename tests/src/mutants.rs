//! Seeded changes to certificates, on which two checkers have to agree.

use crate::{Desk, root};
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

/// Small certificates of both versions, with nothing that version 1 could not state.
pub fn plain_originals(desk: &Desk) -> Vec<Vec<u8>> {
    let kept = ["axes", "skew", "symmetric"].map(|name| root().join(format!("tests/version-1/{name}.cbor")));
    let proved = SMALL.map(|name| desk.path(&desk.certify(name)));
    proved.iter().chain(&kept).map(|path| std::fs::read(path).expect("a certificate")).collect()
}

/// Writes up to 300 mutants of each certificate, and returns their names.
pub fn write_mutants(desk: &Desk, originals: &[Vec<u8>]) -> Vec<String> {
    let mut rng = Rng::with_seed(4);
    let mut files = Vec::new();
    for original in originals {
        let tree: Value = serde_cbor::from_slice(original).unwrap();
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
            if bytes != *original {
                files.push(format!("{}.cbor", files.len()));
                desk.write(&files[files.len() - 1], bytes);
            }
        }
    }
    files
}
