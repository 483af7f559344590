//! What arXiv and Zenodo would not take of a published folder, and what the author can do about it.

use super::folder::Contents;
use std::path::Path;

/// The most files and bytes in one record of Zenodo.
const ZENODO_FILES: usize = 100;
const ZENODO_BYTES: u64 = 50_000_000_000;

pub fn advice(folder: &Path, contents: &Contents) -> Vec<String> {
    let Contents { names, bytes } = contents;
    let mut notes = Vec::new();
    if folder.ends_with("anc") && names.iter().any(|name| name.ends_with(".tex")) {
        notes.push(
            "arXiv asks for no TeX files in anc/; publish with --tex DIR to keep them out of it and its sums"
                .to_owned(),
        );
    }
    let pack = "upload the folder as one archive, such as a zip file";
    if names.len() > ZENODO_FILES {
        notes.push(format!("Zenodo takes {ZENODO_FILES} files in a record, and these are {}; {pack}", names.len()));
    } else if names.iter().any(|name| name.contains('/')) {
        notes.push(format!("Zenodo keeps no subfolders, and the shards need theirs; {pack}"));
    }
    if *bytes > ZENODO_BYTES {
        notes.push(format!(
            "Zenodo takes 50 GB in a record, and these files have {:.1} GB; compress them, publish the \
            certificates apart, or publish a proof without --all-pairs",
            *bytes as f64 / 1e9
        ));
    }
    notes
}

#[cfg(test)]
mod tests {
    use super::*;

    fn notes(files: usize, bytes: u64) -> String {
        let names = (0..files).map(|number| format!("{number}.cbor")).collect();
        advice(Path::new("record"), &Contents { names, bytes }).join("\n")
    }

    #[test]
    fn zenodo_is_mentioned_only_beyond_its_limits() {
        assert_eq!(notes(100, 50_000_000_000), "");
        assert!(notes(101, 1).contains("100 files in a record, and these are 101"));
        assert!(notes(1, 50_100_000_000).contains("50 GB in a record, and these files have 50.1 GB"));
    }
}
