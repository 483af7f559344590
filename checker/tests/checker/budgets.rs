//! The checker stays small enough to read.

use std::path::Path;

/// The lines of a file or folder that are not blank, comments or tests.
fn lines(path: &Path) -> usize {
    if path.is_dir() {
        return path.read_dir().unwrap().map(|entry| lines(&entry.unwrap().path())).sum();
    }
    if path.extension().is_none_or(|extension| extension != "rs") || path.ends_with("tests.rs") {
        return 0;
    }
    let text = std::fs::read_to_string(path).unwrap();
    let code = text.lines().map(str::trim).take_while(|&line| line != "#[cfg(test)]");
    code.filter(|line| !line.is_empty() && !line.starts_with("//")).count()
}

fn count(part: &str) -> usize {
    lines(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(part))
}

#[test]
fn the_checker_for_ideals() {
    let (all, kernel) = (count("") - count("forms"), count("kernel") + count("prime.rs") + count("parallel.rs"));
    println!("without forms/: {all}, of which the kernel: {kernel}");
    assert!(all <= 2000 && kernel < 1000);
}

#[test]
fn the_checker_for_forms() {
    println!("forms/: {}", count("forms"));
    assert!(count("forms") <= 700);
}
