//! The published folder: plain names, a sum for every file, and all of it or nothing.

use crate::certificate::{hex, sha256};
use crate::error::{Error, Result};
use crate::verified::HEAD;
use itertools::Itertools;
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const SUMS: &str = "SHA256SUMS";

/// The longest stem that is kept of a file's name.
const STEM: usize = 48;

/// The absolute path of a folder that does not exist or is empty.
pub fn vacant(path: &Path) -> Result<PathBuf> {
    let failed = |cause| Error::io("write", path, cause);
    if path.symlink_metadata().is_err() {
        return std::path::absolute(path).map_err(failed);
    }
    if !path.read_dir().is_ok_and(|mut entries| entries.next().is_none()) {
        let cause = "it exists and is not an empty folder; remove it, or choose another";
        return Err(Error::io("write", path, cause));
    }
    let real = path.canonicalize().map_err(failed)?;
    if Path::new(".").canonicalize().is_ok_and(|current| current == real) {
        return Err(Error::io("write", path, "it is the current folder; name a new one"));
    }
    Ok(real)
}

/// A stem of ASCII letters, digits, `_` and `-` that differs, in any case, from those taken.
pub fn plain_name<'a>(source: &Path, taken: impl Iterator<Item = &'a str>) -> String {
    let given = source.file_name().unwrap_or_default().to_string_lossy();
    let ascii = deunicode::deunicode(given.strip_suffix(".cbor").unwrap_or(&given));
    let words = ascii.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let joined = words.filter(|word| !word.is_empty()).join("-");
    let stem = if joined.is_empty() { "certificate" } else { &joined[..joined.len().min(STEM)] };
    let taken = taken.chain([SUMS]).collect_vec();
    let (mut name, mut number) = (stem.to_owned(), 1);
    while taken.iter().any(|other| other.eq_ignore_ascii_case(&name)) {
        number += 1;
        name = format!("{stem}-{number}");
    }
    name
}

/// A folder that is filled under a hidden name beside its final one, and removed if dropped.
pub struct Folder {
    draft: TempDir,
    path: PathBuf,
    sums: BTreeMap<String, String>,
}

impl Folder {
    pub fn draft(path: &Path) -> Result<Self> {
        let parent = path.parent().unwrap_or(path);
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o777));
        builder.prefix(".publish.draft-");
        let draft = fs::create_dir_all(parent).and_then(|()| builder.tempdir_in(parent));
        let draft = draft.map_err(|cause| Error::io("write", path, cause.kind()))?;
        Ok(Self { draft, path: path.to_owned(), sums: BTreeMap::new() })
    }

    /// Streams the contents into a new file, and returns their SHA-256.
    pub fn write(&mut self, name: &str, contents: impl BufRead) -> Result<String> {
        let sum = stream(contents, &self.draft.path().join(name));
        let sum = sum.map_err(|cause| Error::io("write", &self.path.join(name), cause))?;
        self.sums.insert(name.to_owned(), sum.clone());
        Ok(sum)
    }

    /// Copies a head and its shards, and nothing else. Returns the hash of the whole certificate.
    pub fn copy_shards(&mut self, name: &str, head: &[u8], source: &Path) -> Result<String> {
        let made = fs::create_dir(self.draft.path().join(name));
        made.map_err(|cause| Error::io("write", &self.path.join(name), cause))?;
        let entries = source.read_dir().and_then(Iterator::collect::<io::Result<Vec<_>>>);
        let entries = entries.map_err(|cause| Error::io("read", source, cause))?;
        let names = entries.iter().filter_map(|entry| entry.file_name().into_string().ok());
        let shards = names.filter(|name| name.starts_with("shard") && name.ends_with(".cbor"));
        let mut listing = format!("{}  {HEAD}\n", self.write(&format!("{name}/{HEAD}"), head)?);
        for shard in shards.sorted() {
            let path = source.join(&shard);
            let file = File::open(&path).map_err(|cause| Error::io("read", &path, cause))?;
            let contents = BufReader::with_capacity(1 << 20, file);
            let sum = self.write(&format!("{name}/{shard}"), contents)?;
            listing += &format!("{sum}  {shard}\n");
        }
        Ok(sha256(listing.as_bytes()))
    }

    /// Adds the sums and gives the folder its name. Returns the names of its files.
    pub fn finish(mut self) -> Result<Vec<String>> {
        let sums = self.sums.iter().map(|(name, sum)| format!("{sum}  {name}\n")).join("");
        self.write(SUMS, sums.as_bytes())?;
        // Neither call can replace a folder that has been filled in the meantime.
        let _ = fs::remove_dir(&self.path);
        fs::rename(self.draft.path(), &self.path).map_err(|cause| Error::io("write", &self.path, cause))?;
        self.draft.disable_cleanup(true);
        Ok(self.sums.into_keys().collect())
    }
}

fn stream(mut contents: impl BufRead, path: &Path) -> io::Result<String> {
    let (mut file, mut hash) = (File::create_new(path)?, Sha256::new());
    loop {
        let piece = contents.fill_buf()?;
        if piece.is_empty() {
            return file.sync_all().map(|()| hex(&hash.finalize()));
        }
        file.write_all(piece)?;
        hash.update(piece);
        let length = piece.len();
        contents.consume(length);
    }
}
