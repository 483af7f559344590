//! Runs independent checks on several threads.

use crate::support::failure::Result;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Applies `check` to every item. Returns all the results, or the failure of the earliest item.
pub(crate) fn map<T: Sync, U: Send + Sync>(
    threads: usize,
    items: &[T],
    check: impl Fn(&T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    let results: Vec<OnceLock<Result<U>>> = items.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let work = || {
        while let i = next.fetch_add(1, Relaxed)
            && let Some(item) = items.get(i)
        {
            if results[i].get_or_init(|| check(item)).is_err() {
                next.fetch_max(items.len(), Relaxed);
            }
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..threads.min(items.len()) {
            // A thread that the system refuses leaves its share to the others.
            let _ = std::thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    // An item that no thread reached is checked here, so none is passed over.
    let finish = |(result, item): (OnceLock<_>, _)| result.into_inner().unwrap_or_else(|| check(item));
    results.into_iter().zip(items).map(finish).collect()
}
