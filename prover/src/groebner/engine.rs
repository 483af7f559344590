//! What all matrices of one computation share: the guiding prime, the count of work, and the caches.

use super::matrix::Workspace;
use crate::error::{Error, Result};
use crate::watch::Watch;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// The caches are keyed by the numbers of facts, so an engine serves one list of facts in one order.
pub struct Engine<'a> {
    pub watch: &'a Watch,
    /// Over Q, a prime modulo which dense matrices are reduced first. Only the rows that prove useful
    /// there are reduced exactly.
    pub guide: Option<u64>,
    was_guided: AtomicBool,
    /// Work is counted in operations on terms. It never depends on threads or caches.
    spent: AtomicU64,
    allowance: u64,
    idle: Mutex<Vec<Workspace>>,
}

impl<'a> Engine<'a> {
    pub fn new(watch: &'a Watch, guide: Option<u64>) -> Self {
        let (was_guided, spent, idle) = Default::default();
        Self { watch, guide, was_guided, spent, allowance: u64::MAX, idle }
    }

    /// An engine that stops once it has done so much work.
    pub fn allowed(self, allowance: u64) -> Self {
        Self { allowance, ..self }
    }

    pub fn spend(&self, work: u64) -> Result<()> {
        if self.spent.fetch_add(work, Relaxed).saturating_add(work) > self.allowance {
            return Err(Error::Limit("the allowance of work is spent".to_owned()));
        }
        self.watch.check()
    }

    pub fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    pub fn is_exhausted(&self) -> bool {
        self.spent() > self.allowance
    }

    pub(super) fn note_guidance(&self) {
        self.was_guided.store(true, Relaxed);
    }

    /// Whether some row was taken for zero on the word of the guiding prime.
    pub fn was_guided(&self) -> bool {
        self.was_guided.load(Relaxed)
    }

    /// Lends out a workspace, so that what one matrix has looked up serves the next.
    pub(super) fn with_workspace<T>(&self, work: impl FnOnce(&mut Workspace) -> T) -> T {
        let idle = || self.idle.lock().expect("no panic under the lock");
        let mut workspace = idle().pop().unwrap_or_default();
        let result = work(&mut workspace);
        idle().push(workspace);
        result
    }
}
