//! The published folder: plain names, a sum for every file, and all of it or nothing.

use crate::certificate::{hex, sha256};
use crate::error::{Error, Result};
use crate::files::{self, Draft};
use crate::verified::HEAD;
use crate::watch::Interruption;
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
    bytes: u64,
    interruption: Interruption,
}

/// The files of a finished folder.
pub struct Contents {
    pub names: Vec<String>,
    pub bytes: u64,
}

impl Folder {
    /// From here on a signal makes writing fail, so that the draft is dropped.
    pub fn draft(path: &Path) -> Result<Self> {
        let interruption = Interruption::catch();
        let parent = path.parent().unwrap_or(path);
        let prefix = Draft::prefix(path);
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o777));
        builder.prefix(&prefix);
        remove_abandoned(parent, &prefix);
        let draft = fs::create_dir_all(parent).and_then(|()| builder.tempdir_in(parent));
        let draft = draft.map_err(|cause| Error::io("write", path, cause.kind()))?;
        Ok(Self { draft, path: path.to_owned(), sums: BTreeMap::new(), bytes: 0, interruption })
    }

    /// Streams the contents into a new file, and returns their SHA-256.
    pub fn write(&mut self, name: &str, mut contents: impl BufRead) -> Result<String> {
        let failed = |cause| Error::io("write", &self.path.join(name), cause);
        let mut file = File::create_new(self.draft.path().join(name)).map_err(failed)?;
        let mut hash = Sha256::new();
        loop {
            let piece = contents.fill_buf().map_err(failed)?;
            self.interruption.check()?;
            if piece.is_empty() {
                break;
            }
            file.write_all(piece).map_err(failed)?;
            hash.update(piece);
            let length = piece.len();
            contents.consume(length);
            self.bytes += length as u64;
        }
        files::settle(&file).map_err(failed)?;
        let sum = hex(&hash.finalize());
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

    /// Lists the sums of all the files so far.
    pub fn write_sums(&mut self) -> Result<()> {
        let sums = self.sums.iter().map(|(name, sum)| format!("{sum}  {name}\n")).join("");
        self.write(SUMS, sums.as_bytes()).map(drop)
    }

    /// Gives the folder its name.
    pub fn finish(mut self) -> Result<Contents> {
        // Neither call can replace a folder that has been filled in the meantime.
        let _ = fs::remove_dir(&self.path);
        fs::rename(self.draft.path(), &self.path).map_err(|cause| Error::io("write", &self.path, cause))?;
        self.draft.disable_cleanup(true);
        Ok(Contents { names: self.sums.into_keys().collect(), bytes: self.bytes })
    }
}

/// Removes the drafts that runs have left which were killed outright.
fn remove_abandoned(parent: &Path, prefix: &str) {
    let entries = parent.read_dir().into_iter().flatten().flatten().collect_vec();
    for entry in entries {
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with(prefix) && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            // Should its run be alive after all, that run must fail, not publish what is left.
            let doomed = parent.join(format!("{name}-removed"));
            let _ = fs::rename(entry.path(), &doomed).and_then(|()| fs::remove_dir_all(&doomed));
        }
    }
}
