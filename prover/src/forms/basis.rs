//! Finds, for every weight, a basis of the highest weight vectors among tableaux that are cheap to
//! evaluate. The family plays no part here.
//!
//! Highest weight vectors form a ring, so the degrees are taken in turn. Products come first, for
//! their values are known. A random walk among the tableaux under a rising cost finds the rest.

use super::contraction::{Contraction, Samples};
use super::lanes::LANES;
use super::pace::{Pace, Paced};
use super::plethysm::Plethysm;
use super::residues::{Echelon, Prime};
use super::space::{Space, Weight, column_heights};
use super::tableau::Tableau;
use super::walk::Walk;
use crate::error::Error;
use fastrand::Rng;
use itertools::Itertools;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Samples beyond the dimension, so that some bad luck with them does no harm.
const SPARE: usize = 2;

/// A basis of the highest weight vectors of one weight, cheapest first.
#[derive(Serialize, Deserialize)]
pub struct Basis {
    pub weight: Weight,
    pub tableaux: Vec<Tableau>,
}

/// A highest weight vector with its values at the samples.
#[derive(Serialize, Deserialize)]
struct Vector {
    tableau: Tableau,
    cost: f64,
    values: Vec<u32>,
    /// Whether it is no product of others.
    generator: bool,
}

/// The bases of the weights of one degree.
type Level = BTreeMap<Weight, Vec<Vector>>;

#[derive(Serialize, Deserialize)]
pub struct Bases {
    /// For each degree from 0 to that of the equations.
    plethysms: Vec<Plethysm>,
    /// The degrees that are done.
    levels: Vec<Level>,
    /// The weights of the next degree, once that has begun.
    spans: Vec<Span>,
}

/// What all the weights of one degree work with.
struct Context<'a> {
    space: &'a Space,
    samples: &'a Samples,
    levels: &'a [Level],
    pace: &'a Pace<'a>,
}

impl Bases {
    pub fn new(plethysms: Vec<Plethysm>) -> Self {
        Self { plethysms, levels: vec![Level::new()], spans: Vec::new() }
    }

    /// The bases of the last degree, in decreasing order of their weights.
    pub fn advance(&mut self, space: &Space, pace: &Pace) -> Paced<Vec<Basis>> {
        let most = self.plethysms.iter().flat_map(|level| level.values()).max().map_or(0, |a| a + SPARE);
        let prime = Prime::all().next().expect("a prime");
        let samples = Samples::new(prime, &prime.draw(most, space.monomials.len(), &mut Rng::with_seed(0)));
        while let Some(plethysm) = self.plethysms.get(self.levels.len()) {
            let degree = self.levels.len();
            if self.spans.is_empty() {
                let is_last = degree + 1 == self.plethysms.len();
                let span = |((weight, &dimension), seed): ((&Weight, &usize), u64)| Span {
                    weight: weight.clone(),
                    dimension,
                    kept: if is_last { dimension + SPARE } else { most },
                    seed,
                    vectors: Vec::new(),
                    search: Some(Search::new(prime, dimension)),
                };
                self.spans = plethysm.iter().zip(0..).map(span).collect();
            }
            let context = Context { space, samples: &samples, levels: &self.levels, pace };
            let done = AtomicUsize::new(self.weights_done());
            let open = self.spans.par_iter_mut().with_max_len(1).filter(|span| span.search.is_some());
            open.try_for_each(|span| {
                pace.watch.report(activity(degree, done.load(Ordering::Relaxed), plethysm.len()));
                span.complete(&context)?;
                done.fetch_add(1, Ordering::Relaxed);
                Paced::Ok(())
            })?;
            self.levels.push(self.spans.drain(..).map(|span| (span.weight, span.vectors)).collect());
        }
        let basis = |(weight, vectors): (Weight, Vec<Vector>)| Basis {
            weight,
            tableaux: vectors.into_iter().map(|vector| vector.tableau).collect(),
        };
        Ok(self.levels.pop().unwrap_or_default().into_iter().rev().map(basis).collect())
    }

    fn weights_done(&self) -> usize {
        self.spans.iter().filter(|span| span.search.is_none()).count()
    }

    pub fn activity(&self) -> String {
        activity(self.levels.len(), self.weights_done(), self.spans.len())
    }
}

fn activity(degree: usize, done: usize, weights: usize) -> String {
    format!("choosing tableaux: degree {degree}, {done} of {weights} weights")
}

/// The vectors of one weight that have been found so far.
#[derive(Serialize, Deserialize)]
struct Span {
    weight: Weight,
    dimension: usize,
    /// The number of values that a vector keeps, for the sake of its products.
    kept: usize,
    seed: u64,
    vectors: Vec<Vector>,
    /// `None` once the vectors are a basis.
    search: Option<Search>,
}

#[derive(Serialize, Deserialize)]
struct Search {
    /// The span of the vectors' first values.
    echelon: Echelon,
    products_tried: usize,
    /// It begins once all products are tried.
    walk: Option<Walk>,
    candidate: Option<Candidate>,
}

/// A tableau of the walk, while it is evaluated.
#[derive(Serialize, Deserialize)]
struct Candidate {
    tableau: Tableau,
    values: Vec<u32>,
    /// Whether the echelon has taken it in.
    is_new: bool,
}

impl Search {
    fn new(prime: Prime, dimension: usize) -> Self {
        Self { echelon: Echelon::new(prime, dimension + SPARE), products_tried: 0, walk: None, candidate: None }
    }
}

impl Span {
    fn complete(&mut self, context: &Context) -> Paced<()> {
        let Some(mut search) = self.search.take() else { return Ok(()) };
        let outcome = self.add_products(&mut search, context).and_then(|()| self.add_generators(&mut search, context));
        match outcome {
            Ok(()) => self.vectors.sort_by(|a, b| a.cost.total_cmp(&b.cost)),
            Err(_) => self.search = Some(search),
        }
        outcome
    }

    fn is_full(&self) -> bool {
        self.vectors.len() == self.dimension
    }

    /// The factors of the products of this weight, cheapest first. Every product has a generator of
    /// at most half its degree for a factor.
    fn factors<'a>(&self, levels: &'a [Level]) -> Vec<(&'a Vector, &'a Vector)> {
        let (degree, mut pairs) = (levels.len(), Vec::new());
        for k in 1..=degree / 2 {
            for (part, vectors) in &levels[k] {
                let rest: Option<Weight> = self.weight.iter().zip(part).map(|(a, b)| a.checked_sub(*b)).collect();
                if let Some(cofactors) = rest.and_then(|rest| levels[degree - k].get(&rest)) {
                    pairs.extend(vectors.iter().filter(|v| v.generator).cartesian_product(cofactors));
                }
            }
        }
        pairs.sort_by(|(a, b), (c, d)| (a.cost + b.cost).total_cmp(&(c.cost + d.cost)));
        pairs
    }

    fn add_products(&mut self, search: &mut Search, context: &Context) -> Paced<()> {
        if search.walk.is_some() {
            return Ok(());
        }
        for (a, b) in self.factors(context.levels).into_iter().skip(search.products_tried) {
            if self.is_full() {
                break;
            }
            let values = a.values.iter().zip(&b.values).take(self.kept);
            let values = values.map(|(&x, &y)| context.samples.prime.multiply(x, y)).collect_vec();
            if search.echelon.insert(&values[..self.dimension + SPARE]).is_none() {
                let (tableau, cost) = (a.tableau.times(&b.tableau), a.cost + b.cost);
                self.vectors.push(Vector { tableau, cost, values, generator: false });
            }
            search.products_tried += 1;
            context.pace.step_done()?;
        }
        Ok(())
    }

    fn add_generators(&mut self, search: &mut Search, context: &Context) -> Paced<()> {
        while !self.is_full() {
            let first = || Tableau::first(column_heights(&self.weight), context.space.degree);
            let walk = search.walk.get_or_insert_with(|| Walk::new(first(), self.seed));
            if let Some(candidate) = &mut search.candidate {
                self.examine(candidate, &mut search.echelon, context)?;
                if let Some(Candidate { tableau, values, is_new: true }) = search.candidate.take() {
                    self.vectors.push(Vector { cost: tableau.cost().products, tableau, values, generator: true });
                    walk.succeeded();
                }
            } else if walk.goes_on() {
                let tableau = walk.step(self.vectors.iter().map(|vector| &vector.tableau));
                search.candidate = tableau.map(|tableau| Candidate { tableau, values: Vec::new(), is_new: false });
            } else {
                return Err(self.shortfall().into());
            }
            context.pace.step_done()?;
        }
        Ok(())
    }

    /// Finds out whether the candidate is independent of the vectors, with no more of its values than
    /// that takes. If it is, it gets all the values that a vector keeps.
    fn examine(&self, candidate: &mut Candidate, echelon: &mut Echelon, context: &Context) -> Paced<()> {
        let contraction = Contraction::new(&candidate.tableau, context.space);
        let evaluate =
            |values: &mut Vec<u32>, count| contraction.evaluate(context.samples, values, count, context.pace);
        let values = &mut candidate.values;
        if !candidate.is_new {
            evaluate(values, LANES)?;
            if values.iter().all(|&value| value == 0) {
                return Ok(());
            }
            evaluate(values, self.dimension + SPARE)?;
            candidate.is_new = echelon.insert(&values[..self.dimension + SPARE]).is_none();
        }
        if candidate.is_new { evaluate(values, self.kept) } else { Ok(()) }
    }

    fn shortfall(&self) -> Error {
        let parts = self.weight.iter().filter(|&&part| part > 0).collect_vec();
        Error::Limit(format!(
            "of the {} highest weight vectors of weight {parts:?}, only {} were found among the tableaux that are cheap enough to evaluate",
            self.dimension,
            self.vectors.len()
        ))
    }
}
