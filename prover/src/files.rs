//! Reads and writes files so that a failed run leaves nothing that looks finished.

use crate::error::{Error, Result};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

pub fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).map_err(|cause| Error::io("read", path, cause))
}

/// Replaces the file in one step.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let mut draft = Draft::new(path)?;
    draft.append(bytes)?;
    draft.finish()
}

/// Writes a result to standard output. A closed pipe or a full disk is an error.
pub fn print(text: &str) -> Result<()> {
    let mut output = std::io::stdout().lock();
    let written = output.write_all(text.as_bytes()).and_then(|()| output.flush());
    written.map_err(|cause| Error::Input(format!("cannot write to standard output: {cause}")))
}

/// Writes a line to standard error, if that can be done.
pub fn remark(text: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{text}");
}

/// A file that is written under a hidden name beside its final one, and removed if dropped.
pub struct Draft {
    file: BufWriter<NamedTempFile>,
    path: PathBuf,
}

impl Draft {
    pub fn new(path: &Path) -> Result<Self> {
        if path.metadata().is_ok_and(|existing| !existing.is_file()) {
            return Err(Error::io("write", path, "it exists and is not a regular file"));
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let prefix = Self::prefix(path);
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let file = builder.prefix(&prefix).tempfile_in(folder.unwrap_or(Path::new(".")));
        let file = file.map_err(|cause| Error::io("write", path, cause.kind()))?;
        Ok(Self { file: BufWriter::new(file), path: path.to_owned() })
    }

    /// Removes the drafts of this file that killed runs have left.
    pub fn remove_abandoned(path: &Path) {
        let entries = path.parent().and_then(|folder| folder.read_dir().ok()).into_iter().flatten();
        for entry in entries.flatten() {
            if entry.file_name().to_string_lossy().starts_with(&Self::prefix(path)) {
                let _ = std::fs::remove_file(entry.path());
            }
        }
    }

    /// How the hidden names of the drafts of a file begin.
    fn prefix(path: &Path) -> String {
        format!(".{}.draft-", path.file_name().unwrap_or_default().display())
    }

    pub fn append(&mut self, bytes: &[u8]) -> Result<()> {
        self.file.write_all(bytes).map_err(|cause| Error::io("write", &self.path, cause))
    }

    pub fn finish(self) -> Result<()> {
        let failed = |cause: &std::io::Error| Error::io("write", &self.path, cause);
        let file = self.file.into_inner().map_err(|cause| failed(cause.error()))?;
        file.as_file().sync_all().map_err(|cause| failed(&cause))?;
        file.persist(&self.path).map(drop).map_err(|cause| failed(&cause.error))
    }
}
