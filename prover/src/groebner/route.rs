//! Ways from the generators to the basis, and a race between them.
//!
//! An inhomogeneous system in lex or with elimination can be trivial as it stands and hopeless by way of
//! degrevlex, or the other way round. So the routes take turns, with a growing allowance of counted
//! work, and the first to finish wins. The clock has no say in that.

use super::completion::{Attempt, Completion, Sought, State, Strategy};
use super::ledger::Ledger;
use super::{Audit, Basis, Element, Engine, FactId, Rounds, Task, fglm};
use crate::algebra::{Order, Polynomial, Ring};
use crate::error::{Error, Result};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The work that a route with a share of 1 gets at its first turn.
const FIRST_ALLOWANCE: u64 = 2_000_000;

/// The reduced basis, how it follows from the generators, and what is known of its pairs.
#[derive(Serialize, Deserialize)]
pub struct Found {
    pub basis: Vec<Polynomial>,
    pub rounds: Rounds,
    pub audit: Audit,
}

pub enum Derived {
    All(Rounds),
    /// The target at this place is not in the ideal.
    Outside(usize),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Stage {
    /// A completion in degrevlex, with nothing eliminated.
    Graded,
    /// From a basis in degrevlex to the order that was asked for: by linear algebra if the quotient is
    /// finite, and otherwise by a homogenised run.
    Convert,
    Target(Strategy),
    /// Reduces a Gröbner basis in the order that was asked for, and settles its pairs.
    Finish,
}

#[derive(Serialize, Deserialize)]
struct Route {
    /// The present stage is the last. Each begins with the basis that the one after it has left.
    stages: Vec<Stage>,
    state: State,
    ledger: Ledger,
    spent: u64,
    /// What the route may have spent by the end of its next turn.
    allowance: u64,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Race {
    /// The first has the turn.
    routes: Vec<Route>,
    pub was_guided: bool,
    /// What all routes together may have spent. The run takes it away when it stops for that reason.
    #[serde(skip)]
    limit: Option<u64>,
}

/// What a turn of a route comes to, short of an error.
enum Turn<T> {
    Won(T),
    NextStage,
    Over,
}

impl Race {
    pub fn complete(&mut self, task: &Task) -> Result<Found> {
        self.run(task, &mut |completion, is_complete| Ok(is_complete.then(|| completion.found())))
    }

    /// Runs until the basis looks complete.
    pub fn candidate(&mut self, task: &Task, sought: &Sought) -> Result<Found> {
        self.run(task, &mut |completion, is_complete| completion.candidate(sought, is_complete))
    }

    /// Runs until every target reduces to zero, or one is seen not to be in the ideal.
    pub fn derive(&mut self, task: &Task, targets: &[Polynomial]) -> Result<Derived> {
        self.run(task, &mut |completion, _| {
            Ok(match completion.attempt(targets)? {
                Attempt::Derived(combinations) => Some(Derived::All(completion.ledger.close(combinations))),
                Attempt::Outside(place) => Some(Derived::Outside(place)),
                Attempt::NotYet => None,
            })
        })
    }

    /// Has `run` go on with the race until it has done so much work in all. Gives `None` if that is too little.
    pub fn within<T>(&mut self, limit: u64, run: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        self.limit = Some(limit);
        let outcome = run(self);
        if self.limit.take().is_none() { Ok(None) } else { outcome.map(Some) }
    }

    /// The state of a route that works in the order that was asked for.
    pub fn state(&self) -> Option<&State> {
        self.routes.iter().find(|route| route.stages.len() == 1).map(|route| &route.state)
    }

    /// `goal` is shown the last completion of a route before each step, and once it is complete.
    fn run<T>(&mut self, task: &Task, goal: Goal<T>) -> Result<T> {
        if self.routes.is_empty() {
            self.routes = plans(task).into_iter().map(|(stages, share)| Route::new(task, stages, share)).collect();
        }
        loop {
            let is_alone = self.routes.len() == 1;
            let spent = self.routes.iter().map(|route| route.spent).sum();
            let left = self.limit.map_or(u64::MAX, |limit| limit.saturating_sub(spent));
            let route = &mut self.routes[0];
            let own = if is_alone { u64::MAX } else { route.allowance - route.spent };
            let engine = task.engine().allowed(own.min(left));
            let turn = route.take_turn(task, &engine, goal);
            self.was_guided |= engine.was_guided();
            match turn.or_else(|error| if engine.is_exhausted() { Ok(Turn::Over) } else { Err(error) })? {
                Turn::Won(result) => {
                    self.routes.truncate(1);
                    return Ok(result);
                }
                Turn::NextStage => task.pause.offer()?,
                Turn::Over if left < own => {
                    self.limit = None;
                    return Err(Error::Limit("the allowance of work is spent".to_owned()));
                }
                Turn::Over => {
                    route.allowance = route.allowance.saturating_mul(2);
                    self.routes.rotate_left(1);
                }
            }
        }
    }
}

type Goal<'a, T> = &'a mut dyn FnMut(&mut Completion, bool) -> Result<Option<T>>;

/// The stages of each route that is worth trying, and its share of the work.
fn plans(task: &Task) -> Vec<(Vec<Stage>, u64)> {
    use Strategy::{Normal, Sugar};
    let declaration = &task.ring.declaration;
    let has_blocks = (1..declaration.classes.len()).contains(&declaration.eliminate);
    if task.ring.axes() > 0 || task.grading.is_homogeneous {
        // With indices, a basis in another order need not be finite.
        vec![(vec![Stage::Target(Sugar)], 1)]
    } else if declaration.order != Order::Lex && !has_blocks {
        vec![(vec![Stage::Target(Normal)], 1)]
    } else {
        vec![(vec![Stage::Target(Sugar)], 1), (vec![Stage::Graded, Stage::Convert, Stage::Finish], 4)]
    }
}

impl Stage {
    fn ring(self, task: &Task) -> Ring {
        match self {
            Self::Graded | Self::Convert => task.ring.with_order(Order::Degrevlex, 0),
            Self::Target(_) | Self::Finish => task.ring.clone(),
        }
    }

    fn begin<'a>(self, task: &Task, facts: impl Iterator<Item = (FactId, &'a Polynomial)>) -> State {
        let ring = self.ring(task);
        let facts = facts.map(|(id, polynomial)| (id, Arc::new(polynomial.sorted_for(&ring)))).collect();
        match self {
            Self::Graded => State::new(task, &ring, Strategy::Normal, facts),
            Self::Target(strategy) => State::new(task, &ring, strategy, facts),
            Self::Convert | Self::Finish => State::of_basis(task, &ring, facts),
        }
    }
}

impl Route {
    fn new(task: &Task, mut stages: Vec<Stage>, share: u64) -> Self {
        let state = stages[0].begin(task, (0..).map(FactId).zip(task.generators));
        stages.reverse();
        Self { stages, state, ledger: Ledger::new(task.generators.len()), spent: 0, allowance: share * FIRST_ALLOWANCE }
    }

    /// Works on the present stage, until it ends or the engine stops.
    fn take_turn<T>(&mut self, task: &Task, engine: &Engine, goal: Goal<T>) -> Result<Turn<T>> {
        let (stage, is_last, before) = (self.stages[self.stages.len() - 1], self.stages.len() == 1, self.spent);
        let ring = stage.ring(task);
        if stage == Stage::Convert {
            self.convert(task, &ring, engine)?;
            self.spent = before + engine.spent();
            return Ok(Turn::NextStage);
        }
        let mut completion = Completion::new(task, &ring, engine, &mut self.state, &mut self.ledger, is_last);
        let mut is_complete = false;
        loop {
            if is_last && let Some(result) = goal(&mut completion, is_complete)? {
                return Ok(Turn::Won(result));
            }
            if is_complete && !is_last {
                break;
            }
            self.spent = before + engine.spent();
            is_complete = !completion.step()?;
            self.spent = before + engine.spent();
            if !is_complete {
                task.pause.offer()?;
            }
        }
        self.stages.pop();
        self.begin_stage(task);
        Ok(Turn::NextStage)
    }

    fn begin_stage(&mut self, task: &Task) {
        let stage = self.stages[self.stages.len() - 1];
        self.state = stage.begin(task, self.state.basis().map(|(id, polynomial)| (id, &**polynomial)));
    }

    fn convert(&mut self, task: &Task, ring: &Ring, engine: &Engine) -> Result<()> {
        let elements = self.state.basis().map(|(id, polynomial)| Element::new(ring, id, polynomial.clone(), 0));
        let basis = Basis::new(ring, engine, elements.collect());
        if !fglm::has_finite_quotient(&basis) {
            self.stages.pop();
            self.stages.push(Stage::Target(Strategy::Homogenised));
            self.begin_stage(task);
            return Ok(());
        }
        task.watch.report(format!("changing the order of {} elements", basis.len()));
        let converted = fglm::convert(&basis, task.ring, self.ledger.next_fact())?;
        converted.rounds.into_iter().for_each(|round| _ = self.ledger.record(round));
        self.stages.pop();
        self.state = self.stages[0].begin(task, converted.elements.iter().map(|(id, polynomial)| (*id, polynomial)));
        Ok(())
    }
}
