//! Watches a run from a thread of its own: time, memory and signals, and the progress line.

use crate::error::{Error, Result};
use indicatif::ProgressBar;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock, Weak};
use std::time::{Duration, Instant};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Long computations call `check` every few milliseconds, and stop when it fails.
pub struct Watch {
    stop: OnceLock<String>,
    progress: ProgressBar,
}

impl Watch {
    /// A watch that never stops a run and shows nothing.
    pub fn idle() -> Self {
        Self { stop: OnceLock::new(), progress: ProgressBar::hidden() }
    }

    /// Starts watching, until the last reference is dropped. Progress is drawn only on a terminal.
    pub fn start(time: Option<Duration>, megabytes: u64) -> Arc<Self> {
        // A second signal ends a run that is slow to stop. Without a handler the first one does.
        let _ = ctrlc::set_handler(|| {
            if INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(3);
            }
        });
        let watch = Arc::new(Self { stop: OnceLock::new(), progress: ProgressBar::new_spinner() });
        let watched = Arc::downgrade(&watch);
        std::thread::spawn(move || Self::patrol(&watched, time, megabytes));
        watch
    }

    fn patrol(watched: &Weak<Self>, time: Option<Duration>, megabytes: u64) {
        let start = Instant::now();
        while let Some(watch) = watched.upgrade() {
            let used = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem >> 20);
            let reason = if INTERRUPTED.load(Ordering::Relaxed) {
                Some("interrupted".to_owned())
            } else if let Some(time) = time.filter(|time| start.elapsed() >= *time) {
                Some(format!("the time limit of {} s is reached (--time-limit)", time.as_secs_f64()))
            } else {
                (used as u64 > megabytes)
                    .then(|| format!("the memory limit of {megabytes} MB is reached (--memory-limit)"))
            };
            if let Some(reason) = reason {
                watch.stop.get_or_init(|| reason);
            }
            if !watch.progress.is_finished() {
                watch.progress.tick();
            }
            drop(watch);
            std::thread::sleep(Duration::from_millis(40));
        }
    }

    #[inline]
    pub fn check(&self) -> Result<()> {
        self.stop.get().map_or(Ok(()), |reason| Err(Error::Limit(reason.clone())))
    }

    /// Replaces the progress line.
    pub fn report(&self, line: String) {
        self.progress.set_message(line);
    }

    /// Takes the progress line off the terminal.
    pub fn finish(&self) {
        self.progress.finish_and_clear();
    }
}
