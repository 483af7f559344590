//! Watches a run from a thread of its own: time, memory and signals, and the progress line.

mod memory;
mod signals;

pub use signals::Interruption;

use crate::error::{Error, Result};
use crate::files;
use indicatif::{FormattedDuration, ProgressBar};
use std::sync::{Arc, OnceLock, Weak};
use std::time::{Duration, Instant};

const BETWEEN_ROUNDS: Duration = Duration::from_millis(40);
/// Where progress cannot be drawn it is written as plain lines. A short run writes none.
const BEFORE_FIRST_LINE: Duration = Duration::from_secs(10);
const BETWEEN_LINES: Duration = Duration::from_secs(50);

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

    /// Starts watching, until the last reference is dropped.
    pub fn start(time: Option<Duration>, megabytes: u64) -> Arc<Self> {
        let patrol = Patrol {
            interruption: Interruption::catch(),
            time_limit: time,
            memory_limit: megabytes,
            start: Instant::now(),
            next_line: BEFORE_FIRST_LINE,
        };
        let watch = Arc::new(Self { stop: OnceLock::new(), progress: ProgressBar::new_spinner() });
        let watched = Arc::downgrade(&watch);
        std::thread::spawn(move || patrol.run(&watched));
        watch
    }

    #[inline]
    pub fn check(&self) -> Result<()> {
        self.stop.get().map_or(Ok(()), |reason| Err(Error::Limit(reason.clone())))
    }

    /// Replaces the progress line.
    pub fn report(&self, line: String) {
        self.progress.set_message(line);
    }

    /// Ends the progress lines, and takes the last one off a terminal.
    pub fn finish(&self) {
        self.progress.finish_and_clear();
    }
}

/// The watching thread.
struct Patrol {
    interruption: Interruption,
    time_limit: Option<Duration>,
    /// In megabytes.
    memory_limit: u64,
    start: Instant,
    /// How long after the start the next plain line is due.
    next_line: Duration,
}

impl Patrol {
    fn run(mut self, watched: &Weak<Watch>) {
        while let Some(watch) = watched.upgrade() {
            let megabytes = memory::bytes_held().unwrap_or(0) >> 20;
            if let Some(reason) = self.reason_to_stop(megabytes) {
                watch.stop.get_or_init(|| reason);
            }
            if !watch.progress.is_finished() {
                self.show(&watch.progress, megabytes);
            }
            drop(watch);
            std::thread::sleep(BETWEEN_ROUNDS);
        }
    }

    fn reason_to_stop(&self, megabytes: u64) -> Option<String> {
        if let Err(interrupted) = self.interruption.check() {
            return Some(interrupted.to_string());
        }
        if let Some(limit) = self.time_limit
            && self.start.elapsed() >= limit
        {
            return Some(format!("the time limit of {} s is reached (--time-limit)", limit.as_secs_f64()));
        }
        let limit = self.memory_limit;
        (megabytes > limit).then(|| format!("the memory limit of {limit} MB is reached (--memory-limit)"))
    }

    fn show(&mut self, progress: &ProgressBar, megabytes: u64) {
        if !progress.is_hidden() {
            progress.tick();
            return;
        }
        let elapsed = self.start.elapsed();
        if elapsed >= self.next_line {
            self.next_line = elapsed + BETWEEN_LINES;
            let message = progress.message();
            let activity = if message.is_empty() { "starting" } else { &message };
            files::remark(format!("[{}, {megabytes} MB] {activity}", FormattedDuration(elapsed)));
        }
    }
}
