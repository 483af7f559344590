//! Saves the state of a run beside its output, so that the next run goes on from there.
//!
//! The saved state is no certificate and no stable format: only this version reads it. The file has
//! a heading that names the version and the statement, the state in CBOR, and the state's SHA-256.

use crate::error::{Error, Result};
use crate::files::{self, Draft};
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The least time between two saves of a run that goes on.
const INTERVAL: Duration = Duration::from_secs(30);
/// A run works at least this many times as long as its last save took, before it saves again.
const WORK_PER_SAVE: u32 = 40;
const HASH_BYTES: usize = 32;

pub struct Checkpoint {
    heading: String,
    path: PathBuf,
    due: Instant,
}

impl Checkpoint {
    /// The file lies beside the output, and its name tells one statement from another.
    pub fn new(statement_sha256: &str, output: &Path) -> Self {
        let name = output.file_stem().unwrap_or("run".as_ref()).display();
        Self {
            heading: format!("UNPROVED: equicert {} stopped on {statement_sha256}\n", env!("CARGO_PKG_VERSION")),
            path: output.with_file_name(format!("{name}.{statement_sha256:.8}.unproved.state")),
            due: Instant::now() + INTERVAL,
        }
    }

    /// The file of the state: `NAME.HASH.unproved.state`.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The saved state, if there is one that can be used. Says so, or why not.
    pub fn load<T: DeserializeOwned>(&self) -> Option<T> {
        let bytes = std::fs::read(&self.path).ok()?;
        let state = self.intact(&bytes).and_then(|state| serde_cbor::from_slice(state).ok());
        let path = self.path.display();
        files::remark(match state {
            Some(_) => format!("resuming from {path}"),
            None => format!("{path} is damaged or from another version: starting afresh"),
        });
        state
    }

    /// The state within a file, if the heading and the hash are right.
    fn intact<'a>(&self, bytes: &'a [u8]) -> Option<&'a [u8]> {
        let (state, hash) = bytes.strip_prefix(self.heading.as_bytes())?.split_last_chunk::<HASH_BYTES>()?;
        (Sha256::digest(state)[..] == hash[..]).then_some(state)
    }

    /// Replaces the saved state in one step, and returns the size of the file in bytes. The state is
    /// written as it is encoded, since a run may be stopping for lack of memory.
    pub fn save(&mut self, state: &impl Serialize) -> Result<u64> {
        let start = Instant::now();
        let written = self.write(state);
        self.due = Instant::now() + pause_after(start.elapsed());
        written
    }

    fn write(&self, state: &impl Serialize) -> Result<u64> {
        let mut draft = Draft::new(&self.path)?;
        draft.append(self.heading.as_bytes())?;
        let mut body = Body { draft, hash: Sha256::new(), bytes: 0 };
        let mut buffered = BufWriter::new(&mut body);
        let mut encoder = serde_cbor::Serializer::new(serde_cbor::ser::IoWrite::new(&mut buffered)).packed_format();
        // These errors come from the draft, and name the file already.
        state.serialize(&mut encoder).map_err(|cause| Error::Input(cause.to_string()))?;
        buffered.into_inner().map_err(|cause| Error::Input(cause.error().to_string()))?;
        body.draft.append(&body.hash.finalize())?;
        body.draft.finish()?;
        Ok(body.bytes + (self.heading.len() + HASH_BYTES) as u64)
    }

    /// When `save_if_due` will next save. Threads that share a state can stop for it then.
    pub fn due(&self) -> Instant {
        self.due
    }

    /// Saves a run that goes on, if it is time. A failure is reported, and does not end the run.
    pub fn save_if_due(&mut self, state: &impl Serialize) {
        if Instant::now() >= self.due
            && let Err(error) = self.save(state)
        {
            files::remark(format!("the run goes on, but is not saved: {error}"));
        }
    }

    /// Removes the state, and any draft of it that a killed run has left.
    pub fn clear(&self) {
        let _ = std::fs::remove_file(&self.path);
        Draft::remove_abandoned(&Path::new(".").join(&self.path));
    }
}

/// How long to work after a save that took this long.
fn pause_after(saving: Duration) -> Duration {
    INTERVAL.max(saving * WORK_PER_SAVE)
}

/// Hashes and counts what it passes on to a draft.
struct Body {
    draft: Draft,
    hash: Sha256,
    bytes: u64,
}

impl Write for Body {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.draft.append(bytes).map_err(|error| io::Error::other(error.to_string()))?;
        self.hash.update(bytes);
        self.bytes += bytes.len() as u64;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HASH: &str = "0123456789abcdef";

    #[test]
    fn only_an_intact_state_of_the_same_statement_is_loaded() {
        let folder = tempfile::tempdir().unwrap();
        let output = folder.path().join("p.cbor");
        let mut checkpoint = Checkpoint::new(HASH, &output);
        assert_eq!(checkpoint.path(), folder.path().join("p.01234567.unproved.state"));
        assert_eq!(checkpoint.load::<Vec<u32>>(), None);

        let state = Vec::from_iter(0..10_000_u32);
        let size = checkpoint.save(&state).unwrap();
        assert_eq!(checkpoint.load(), Some(state));
        assert_eq!(checkpoint.load::<String>(), None);
        assert_eq!(Checkpoint::new("01234567ffffffff", &output).load::<Vec<u32>>(), None);

        let good = std::fs::read(checkpoint.path()).unwrap();
        assert_eq!(good.len() as u64, size);
        let mut altered = good.clone();
        altered[good.len() - HASH_BYTES - 1] ^= 1;
        for damaged in [&altered[..], &good[..good.len() - 1], &good[..checkpoint.heading.len()], &[]] {
            std::fs::write(checkpoint.path(), damaged).unwrap();
            assert_eq!(checkpoint.load::<Vec<u32>>(), None);
        }

        std::mem::forget(Draft::new(checkpoint.path()).unwrap());
        checkpoint.clear();
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }

    #[test]
    fn a_run_that_goes_on_is_saved_when_due() {
        let folder = tempfile::tempdir().unwrap();
        let mut checkpoint = Checkpoint::new(HASH, &folder.path().join("p.cbor"));
        checkpoint.due += Duration::from_secs(1_000_000);
        checkpoint.save_if_due(&1);
        assert_eq!(checkpoint.load::<u8>(), None);

        let now = Instant::now();
        checkpoint.due = now;
        checkpoint.save_if_due(&2);
        assert_eq!(checkpoint.load(), Some(2));
        assert!(checkpoint.due() >= now + INTERVAL);
        assert_eq!(pause_after(Duration::from_secs(3)), Duration::from_secs(120));
    }
}
