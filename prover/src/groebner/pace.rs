//! Sizes the steps of a run by counted work, so that each takes seconds at most and a stop loses little.

use serde::{Deserialize, Serialize};

/// The work that a step should take.
const STEP: u64 = 2_000_000_000;
/// The most pairs that share a matrix.
pub const MOST_IN_A_BATCH: usize = 2048;
const MOST_JOBS: usize = 8192;
const MOST_ELEMENTS: usize = 256;

/// How many pairs the next step reduces, and how many elements the next sweep pairs up.
#[derive(Serialize, Deserialize)]
pub struct Pace {
    pub jobs: usize,
    pub elements: usize,
}

impl Default for Pace {
    fn default() -> Self {
        Self { jobs: 512, elements: 8 }
    }
}

impl Pace {
    pub fn after_jobs(&mut self, done: usize, work: u64) {
        self.jobs = fitted(self.jobs, done, work).clamp(32, MOST_JOBS);
    }

    pub fn after_elements(&mut self, done: usize, work: u64) {
        self.elements = fitted(self.elements, done, work).clamp(2, MOST_ELEMENTS);
    }
}

/// A step that was cut short by a lack of things to do says little, and never shortens the next.
fn fitted(before: usize, done: usize, work: u64) -> usize {
    let fitting = (done as u64 * STEP / work.max(1)) as usize;
    if work <= STEP { fitting.clamp(before, 2 * before) } else { fitting }
}
