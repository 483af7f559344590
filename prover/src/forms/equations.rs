//! Finds the combinations of each basis that vanish on the family, with integer coefficients.
//!
//! The work goes in rounds. Each finds the relations among the tableaux of every weight that is
//! still open, at one set of samples. A prime or a choice of points can be unlucky. Then everything
//! is done again with the next prime.

use super::basis::Basis;
use super::contraction::Samples;
use super::family::Family;
use super::format::{Part, Proof};
use super::lift::Lift;
use super::pace::{Pace, Paced};
use super::relations::Relations;
use super::residues::Prime;
use super::space::Space;
use super::tableau::Tableau;
use crate::error::{Error, Result};
use fastrand::Rng;
use itertools::Itertools;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

/// Samples beyond the number of tableaux, so that a rank is hardly ever found too low.
const SPARE: usize = 2;

#[derive(Serialize, Deserialize)]
pub struct Equations {
    weights: Vec<OneWeight>,
    /// `None` before the first.
    round: Option<Round>,
}

#[derive(Serialize, Deserialize)]
struct Round {
    goal: Goal,
    prime: Prime,
    /// The prime of the certificate.
    first_prime: Prime,
    /// The members of the family at the seeded points, as far as they are known.
    members: Vec<Option<Vec<u32>>>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Goal {
    /// Choose the free tableaux, at the points of the certificate.
    Free,
    /// See that all tableaux are independent at the forms of the certificate.
    Independent,
    /// Find the equations modulo one more prime.
    Residues,
}

#[derive(Serialize, Deserialize)]
struct OneWeight {
    basis: Basis,
    /// The places in the basis of the `free` tableaux, and then of the others.
    order: Vec<usize>,
    free: usize,
    lift: Lift,
    task: Task,
}

/// What the round has left to do for a weight.
#[derive(Serialize, Deserialize)]
enum Task {
    Open(Relations),
    Done,
    Unlucky,
}

impl Equations {
    pub fn new(bases: Vec<Basis>) -> Self {
        let weight = |basis| OneWeight { basis, order: Vec::new(), free: 0, lift: Lift::new(0, 0), task: Task::Done };
        Self { weights: bases.into_iter().map(weight).collect(), round: None }
    }

    pub fn advance(&mut self, family: &Family, space: &Space, pace: &Pace) -> Paced<Proof> {
        loop {
            pace.watch.report(self.activity());
            if let Some(round) = &mut self.round {
                let samples = round.samples(family, space, pace)?;
                let weights = self.weights.par_iter_mut().with_max_len(1);
                weights.try_for_each(|weight| weight.advance(round.goal, &samples, space, pace))?;
            }
            let is_lucky = !self.weights.iter().any(|weight| matches!(weight.task, Task::Unlucky));
            let is_complete = self.weights.iter().all(|weight| weight.lift.confirmed);
            match self.round.as_ref().filter(|_| is_lucky) {
                None => {
                    let prime = self.next_prime(family)?;
                    self.begin(Goal::Free, prime, prime);
                }
                Some(round) if is_complete => return Ok(self.proof(round.first_prime, family, space)),
                Some(round) if round.goal == Goal::Free => self.begin(Goal::Independent, round.prime, round.prime),
                Some(round) => self.begin(Goal::Residues, self.next_prime(family)?, round.first_prime),
            }
        }
    }

    fn next_prime(&self, family: &Family) -> Result<Prime> {
        let bound = self.round.as_ref().map_or(Prime::BOUND, |round| round.prime.value);
        let prime = Prime::below(bound).find(|&prime| family.is_defined_modulo(prime));
        prime.ok_or_else(|| Error::Limit("the coefficients of the equations are too large to find".to_owned()))
    }

    fn begin(&mut self, goal: Goal, prime: Prime, first_prime: Prime) {
        let spare = if goal == Goal::Independent { 0 } else { SPARE };
        let mut most = 0;
        for weight in self.weights.iter_mut().filter(|weight| goal == Goal::Free || !weight.lift.confirmed) {
            let tableaux = weight.basis.tableaux.len();
            if goal == Goal::Free {
                weight.order = (0..tableaux).collect();
            }
            weight.task = Task::Open(Relations::new(prime, tableaux + spare));
            most = most.max(tableaux + spare);
        }
        self.round = Some(Round { goal, prime, first_prime, members: vec![None; most] });
    }

    fn proof(&self, prime: Prime, family: &Family, space: &Space) -> Proof {
        let most_free = self.weights.iter().map(|weight| weight.free).max().unwrap_or(0);
        let with_equations = self.weights.iter().filter(|weight| weight.free < weight.order.len());
        let most_tableaux = with_equations.map(|weight| weight.order.len()).max().unwrap_or(0);
        Proof {
            forms: seeded_forms(prime, most_tableaux, space),
            prime: prime.value,
            points: seeded_points(prime, most_free, family, space),
            weights: self.weights.iter().map(OneWeight::part).collect(),
        }
    }

    pub fn activity(&self) -> String {
        match &self.round {
            None => "evaluating on the family".to_owned(),
            Some(round) if round.goal == Goal::Residues => {
                format!("finding the equations modulo {}", round.prime.value)
            }
            Some(round) => format!("evaluating on the family modulo {}", round.prime.value),
        }
    }
}

/// The first so many of a sequence that depends only on the prime.
fn seeded_points(prime: Prime, count: usize, family: &Family, space: &Space) -> Vec<Vec<u32>> {
    prime.draw(count, family.point_length(space), &mut Rng::with_seed(prime.value.into()))
}

/// The same for tensors of general forms.
fn seeded_forms(prime: Prime, count: usize, space: &Space) -> Vec<Vec<u32>> {
    prime.draw(count, space.monomials.len(), &mut Rng::with_seed(!u64::from(prime.value)))
}

impl Round {
    /// As many samples as `members` has places.
    fn samples(&mut self, family: &Family, space: &Space, pace: &Pace) -> Paced<Samples> {
        let (prime, count) = (self.prime, self.members.len());
        if self.goal == Goal::Independent {
            return Ok(Samples::new(prime, &seeded_forms(prime, count, space)));
        }
        let points = seeded_points(prime, count, family, space);
        let unknown = self.members.par_iter_mut().zip(points).filter(|(member, _)| member.is_none());
        unknown.try_for_each(|(member, point)| {
            *member = Some(family.tensor(space, &point, prime)?);
            pace.step_done()
        })?;
        Ok(Samples::new(prime, &self.members.iter().flatten().cloned().collect_vec()))
    }
}

impl OneWeight {
    fn advance(&mut self, goal: Goal, samples: &Samples, space: &Space, pace: &Pace) -> Paced<()> {
        let Task::Open(relations) = &mut self.task else { return Ok(()) };
        let tableaux = self.order.iter().map(|&place| &self.basis.tableaux[place]).collect_vec();
        relations.advance(&tableaux, samples, space, pace)?;
        let free = &relations.free;
        let is_lucky = match goal {
            Goal::Free => {
                let bound = (0..tableaux.len()).filter(|place| free.binary_search(place).is_err());
                self.order = free.iter().copied().chain(bound).collect();
                self.free = free.len();
                self.lift = Lift::new(relations.vectors.len(), free.len());
                relations.is_leading()
            }
            Goal::Independent => relations.vectors.is_empty(),
            Goal::Residues => {
                if free.iter().copied().eq(0..self.free) {
                    self.lift.absorb(samples.prime, &relations.vectors);
                }
                // A larger rank shows that the first prime found it too low.
                free.len() <= self.free
            }
        };
        self.task = if is_lucky { Task::Done } else { Task::Unlucky };
        pace.step_done()
    }

    fn part(&self) -> Part {
        let letters =
            |tableau: &Tableau| tableau.letters().map(|letter| letter.iter().copied().sorted().collect()).collect();
        let weight = self.basis.weight.iter().copied().filter(|&part| part > 0).collect();
        let tableaux = self.order.iter().map(|&place| letters(&self.basis.tableaux[place])).collect();
        Part(weight, tableaux, self.lift.equations())
    }
}
