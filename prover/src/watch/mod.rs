//! Watches a run from a thread of its own: time, memory and signals, and the progress line.

mod memory;
mod signals;

pub use signals::Interruption;

use crate::error::{Error, Result};
use indicatif::{FormattedDuration, ProgressBar, ProgressDrawTarget};
use std::io::{self, Write};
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
    /// The time between plain lines, if the caller has asked for them.
    pace: OnceLock<Duration>,
}

impl Watch {
    /// A watch that never stops a run and shows nothing.
    pub fn idle() -> Self {
        Self { stop: OnceLock::new(), progress: ProgressBar::hidden(), pace: OnceLock::new() }
    }

    /// Starts watching, until the last reference is dropped.
    pub fn start(time: Option<Duration>, megabytes: u64) -> Arc<Self> {
        let patrol = Patrol {
            interruption: Interruption::catch(),
            time_limit: time,
            memory_limit: megabytes,
            start: Instant::now(),
            last_line: None,
        };
        let watch = Arc::new(Self { progress: ProgressBar::new_spinner(), ..Self::idle() });
        let watched = Arc::downgrade(&watch);
        std::thread::spawn(move || patrol.run(&watched));
        watch
    }

    /// Writes plain lines at this pace, for a program that follows the run. The run stops once that program is gone.
    pub fn write_lines_every(&self, pace: Duration) {
        self.progress.set_draw_target(ProgressDrawTarget::hidden());
        self.pace.get_or_init(|| pace);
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
    /// How long after the start the last plain line was written.
    last_line: Option<Duration>,
}

impl Patrol {
    fn run(mut self, watched: &Weak<Watch>) {
        while let Some(watch) = watched.upgrade() {
            let megabytes = memory::bytes_held().unwrap_or(0) >> 20;
            if let Some(reason) = self.reason_to_stop(megabytes) {
                watch.stop.get_or_init(|| reason);
            }
            if !watch.progress.is_finished() {
                self.show(&watch, megabytes);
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

    fn show(&mut self, Watch { stop, progress, pace }: &Watch, megabytes: u64) {
        if !progress.is_hidden() {
            progress.tick();
            return;
        }
        let elapsed = self.start.elapsed();
        let usual = if self.last_line.is_some() { BETWEEN_LINES } else { BEFORE_FIRST_LINE };
        if elapsed - self.last_line.unwrap_or_default() >= *pace.get().unwrap_or(&usual) {
            self.last_line = Some(elapsed);
            let message = progress.message();
            let activity = if message.is_empty() { "starting" } else { &message };
            let written = writeln!(io::stderr(), "[{}, {megabytes} MB] {activity}", FormattedDuration(elapsed));
            if pace.get().is_some() && written.is_err_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe) {
                stop.get_or_init(|| "nothing reads the progress any more (--progress)".to_owned());
            }
        }
    }
}
