//! A random walk among the tableaux of one shape, under a ceiling on their cost that rises whenever
//! the walk has brought nothing new for a while.

use super::tableau::{Tableau, below};
use fastrand::Rng;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

/// The most products in one evaluation, and the most states in one step of it.
const MAX_PRODUCTS: f64 = (1u64 << 30) as f64;
const MAX_WIDTH: f64 = (1 << 23) as f64;
/// So many tableaux in a row may bring nothing new before dearer ones are allowed.
const PATIENCE: usize = 24;
/// So often the walk starts again from the cheapest tableaux, each time with twice the patience.
const ROUNDS: usize = 10;

#[derive(Serialize, Deserialize)]
pub struct Walk {
    current: Tableau,
    #[serde(with = "by_seed")]
    random: Rng,
    /// The fingerprints of the tableaux that have been offered, and the sum of their costs.
    seen: FxHashSet<u64>,
    evaluated: f64,
    /// `ROUNDS` once the walk has given up.
    round: usize,
    ceiling: f64,
    /// The largest cost that this round has met.
    dearest: f64,
    /// The tableaux since the last one that was new, or since the ceiling rose.
    failures: usize,
}

impl Walk {
    pub fn new(start: Tableau, seed: u64) -> Self {
        let mut walk = Self {
            current: start,
            random: Rng::with_seed(seed),
            seen: FxHashSet::default(),
            evaluated: 0.0,
            round: 0,
            ceiling: 0.0,
            dearest: 0.0,
            failures: 0,
        };
        walk.begin_round();
        walk.leave_spent_rounds();
        walk
    }

    /// Raises the ceiling if patience has run out. Says whether the walk goes on.
    pub fn goes_on(&mut self) -> bool {
        if self.round < ROUNDS && self.failures >= PATIENCE << self.round {
            self.failures = 0;
            self.ceiling *= 1.5;
            self.leave_spent_rounds();
        }
        self.round < ROUNDS
    }

    fn begin_round(&mut self) {
        wander(&mut self.current, 0.0, 2000, &mut self.random);
        self.ceiling = self.current.cost().products;
        self.dearest = 0.0;
    }

    /// A round ends once the ceiling is well above every tableau that the walk has met.
    fn leave_spent_rounds(&mut self) {
        while self.ceiling > MAX_PRODUCTS || self.dearest != 0.0 && self.ceiling >= 8.0 * self.dearest {
            self.round = if self.evaluated > 1000.0 * MAX_PRODUCTS { ROUNDS } else { self.round + 1 };
            if self.round == ROUNDS {
                return;
            }
            self.begin_round();
        }
    }

    /// Takes one step. Returns the tableau there, if it is worth evaluating.
    pub fn step<'a>(&mut self, found: impl ExactSizeIterator<Item = &'a Tableau>) -> Option<Tableau> {
        self.move_on(found);
        self.find_good_order();
        let cost = self.current.cost();
        self.dearest = self.dearest.max(cost.products);
        self.failures += 1;
        let affordable = cost.products <= 2.0 * self.ceiling && cost.width <= MAX_WIDTH;
        if !affordable || !self.seen.insert(self.current.fingerprint()) {
            return None;
        }
        self.evaluated += cost.products;
        Some(self.current.clone())
    }

    /// Notes that the last tableau was new.
    pub fn succeeded(&mut self) {
        self.failures = 0;
    }

    /// Most tableaux of some shapes are zero, so the walk now and then goes back to one that is not.
    fn move_on<'a>(&mut self, mut found: impl ExactSizeIterator<Item = &'a Tableau>) {
        let mut steps = 8 * self.current.letters().len();
        if found.len() > 0 && self.random.u32(..4) == 0 {
            let place = below(found.len(), &mut self.random);
            self.current.copy(found.nth(place).expect("a place below the length"));
            steps = 1 + below(steps, &mut self.random);
        }
        wander(&mut self.current, self.ceiling, steps, &mut self.random);
    }

    fn find_good_order(&mut self) {
        let letters = self.current.letters().len();
        let mut trial = self.current.clone();
        let mut least = trial.cost().products;
        // An attempt at a better order takes about as long as a hundred products.
        for _ in 0..(2 * letters * letters).min((least / 200.0) as usize) {
            trial.reorder(&mut self.random);
            let cost = trial.cost().products;
            if cost <= least {
                least = cost;
                self.current.copy(&trial);
            } else {
                trial.copy(&self.current);
            }
        }
    }
}

/// Metropolis steps that are free below the ceiling, and drawn back towards it above.
fn wander(tableau: &mut Tableau, ceiling: f64, steps: usize, random: &mut Rng) {
    let (mut trial, mut height) = (tableau.clone(), tableau.cost().products.max(ceiling));
    for _ in 0..steps {
        if random.u32(..4) == 0 {
            trial.reorder(random)
        } else {
            trial.trade(random)
        }
        let next = trial.cost().products.max(ceiling);
        let ratio = height / next;
        if next <= height || random.f64() < ratio * ratio * ratio * ratio * ratio * ratio {
            height = next;
            tableau.copy(&trial);
        } else {
            trial.copy(tableau);
        }
    }
}

/// A generator is saved as the seed from which it would go on.
mod by_seed {
    use fastrand::Rng;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(random: &Rng, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_u64(random.get_seed())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Rng, D::Error> {
        u64::deserialize(from).map(Rng::with_seed)
    }
}
