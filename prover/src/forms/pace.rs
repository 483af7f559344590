//! Tells a computation when to leave off.
//!
//! Every phase keeps all that it has done in a state that can be saved, and changes it in short
//! steps. Wherever it leaves off, calling it again on that state gives the same result in the end.

use crate::error::Error;
use crate::watch::Watch;
use std::time::Instant;

/// Why a phase has left off.
pub enum Halt {
    /// It is time to save the state, and then go on.
    Due,
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub type Paced<T> = Result<T, Halt>;

pub struct Pace<'a> {
    /// May stop the run within a step, which is then lost.
    pub watch: &'a Watch,
    /// The time of the next save.
    pub due: Instant,
}

impl Pace<'_> {
    /// To be called once a step is recorded in the state, so that each call of a phase gets further.
    pub fn step_done(&self) -> Paced<()> {
        self.watch.check()?;
        if Instant::now() >= self.due { Err(Halt::Due) } else { Ok(()) }
    }
}
