//! Lets several ways to a proof take turns, with a growing allowance of counted work. The first to finish
//! wins, and the clock has no say in that.

use crate::error::{Error, Result};
use crate::groebner::Race;
use serde::{Deserialize, Serialize};

#[derive(Default, Serialize, Deserialize)]
pub struct Contest {
    /// One for each entrant. Those of the losers are emptied.
    races: Vec<Race>,
    /// How many turns are over.
    turns: usize,
    is_decided: bool,
}

impl Contest {
    /// The entrant that has the turn, or has won.
    pub fn entrant(&self) -> usize {
        self.turns % self.races.len().max(1)
    }

    pub fn race(&self) -> Option<&Race> {
        self.races.get(self.entrant())
    }

    pub fn was_guided(&self) -> bool {
        self.race().is_some_and(|race| race.was_guided)
    }

    /// Has `run` work on one entrant after another, each with its share of work at its first turn. An entrant that
    /// meets a limit drops out, unless `is_stopping` says that the limit is that of the whole run.
    pub fn run<T>(
        &mut self,
        shares: &[u64],
        is_stopping: impl Fn() -> bool,
        mut run: impl FnMut(usize, &mut Race) -> Result<T>,
    ) -> Result<T> {
        self.races.resize_with(shares.len(), Race::default);
        let mut limits: Vec<Option<Error>> = vec![None; shares.len()];
        loop {
            let (entrant, round) = (self.entrant(), self.turns / shares.len());
            let race = &mut self.races[entrant];
            if self.is_decided || shares.len() == 1 {
                return run(entrant, race);
            }
            let allowance = shares[entrant].saturating_mul(1 << round.min(63));
            if limits[entrant].is_none() {
                match race.within(allowance, |race| run(entrant, race)) {
                    Ok(Some(result)) => return Ok(self.decide(result)),
                    Ok(None) => {}
                    Err(limit @ Error::Limit(_)) if !is_stopping() => limits[entrant] = Some(limit),
                    Err(error) => return Err(error),
                }
            }
            if limits.iter().all(Option::is_some) {
                // A run with higher limits begins again with the favourite.
                self.turns = round * shares.len();
                return Err(limits.swap_remove(0).expect("each has met a limit"));
            }
            self.turns += 1;
        }
    }

    fn decide<T>(&mut self, result: T) -> T {
        let winner = self.entrant();
        let losers = self.races.iter_mut().enumerate().filter(|(entrant, _)| *entrant != winner);
        losers.for_each(|(_, race)| *race = Race::default());
        self.is_decided = true;
        result
    }
}
