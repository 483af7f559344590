//! The folders show what is trusted.

use std::path::Path;

fn sources(folder: &Path) -> Vec<(String, String)> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let read = |path: &Path| vec![(path.display().to_string(), std::fs::read_to_string(path).unwrap())];
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { read(&path) }).collect()
}

#[test]
fn the_kernel_imports_only_its_support() {
    let files = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/kernel"));
    assert!(files.len() > 20);
    for (name, text) in files {
        let mut imports = text.split("crate::").skip(1);
        assert!(imports.all(|path| path.starts_with("kernel::") || path.starts_with("support::")), "{name}");
        assert!(!text.contains("super::super::super") && text.starts_with("//! "), "{name}");
    }
}
