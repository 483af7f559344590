//! Finds, for every weight, a basis of the highest weight vectors among tableaux that are cheap to
//! evaluate. The family plays no part here.
//!
//! Highest weight vectors form a ring, so the degrees are taken in turn. Products come first, for
//! their values are known. A random walk among the tableaux under a rising cost finds the rest.

use super::contraction::{Contraction, LANES, Samples};
use super::residues::{Echelon, Prime};
use super::space::{Space, Weight, column_heights};
use super::tableau::{Tableau, below};
use crate::error::{Error, Result};
use crate::watch::Watch;
use fastrand::Rng;
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The most products in one evaluation, and the most states in one step of it.
const MAX_PRODUCTS: f64 = (1u64 << 30) as f64;
const MAX_WIDTH: f64 = (1 << 23) as f64;
/// So many tableaux in a row may bring nothing new before dearer ones are allowed.
const PATIENCE: usize = 24;
/// So often the walk starts again from the cheapest tableaux, each time with twice the patience.
const ROUNDS: usize = 10;
/// Samples beyond the dimension, so that some bad luck with them does no harm.
const SPARE: usize = 2;

/// A highest weight vector with its values at the samples.
struct Vector {
    tableau: Tableau,
    cost: f64,
    values: Vec<u32>,
    /// Whether it is no product of others.
    generator: bool,
}

/// The bases of the weights of one degree.
type Level = BTreeMap<Weight, Vec<Vector>>;

/// The weights of the degree in decreasing order, each with a basis, cheapest first.
pub fn bases(space: &Space, degree: usize, watch: &Watch) -> Result<Vec<(Weight, Vec<Tableau>)>> {
    let plethysms = space.plethysms(degree, watch)?;
    let most = plethysms.iter().flat_map(|level| level.values()).max().map_or(0, |a| a + SPARE);
    let prime = Prime::all().next().expect("a prime");
    let forms = prime.draw(most, space.monomials.len(), &mut Rng::with_seed(0));
    let samples = Samples::new(prime, &forms);
    let mut levels = vec![Level::new()];
    for (k, plethysm) in plethysms.iter().enumerate().skip(1) {
        let done = AtomicUsize::new(0);
        let basis = |(seed, (weight, &dimension)): (usize, (&Weight, &usize))| {
            let (weights, done) = (plethysm.len(), done.fetch_add(1, Ordering::Relaxed));
            watch.report(format!("choosing tableaux: degree {k}, {done} of {weights} weights"));
            let width = dimension + SPARE;
            let mut span = Span {
                space,
                samples: &samples,
                watch,
                dimension,
                kept: if k < degree { most } else { width },
                echelon: Echelon::new(prime, width),
                vectors: Vec::new(),
            };
            span.add_products(weight, &levels)?;
            span.add_generators(weight, &mut Rng::with_seed(seed as u64))?;
            span.vectors.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            Ok((weight.clone(), span.vectors))
        };
        let weights = plethysm.iter().enumerate().collect_vec();
        levels.push(weights.into_par_iter().with_max_len(1).map(basis).collect::<Result<_>>()?);
    }
    let tableaux = |vectors: Vec<Vector>| vectors.into_iter().map(|v| v.tableau).collect();
    let top = levels.swap_remove(degree).into_iter().rev();
    Ok(top.map(|(weight, vectors)| (weight, tableaux(vectors))).collect())
}

/// The vectors of one weight that have been found so far.
struct Span<'a> {
    space: &'a Space,
    samples: &'a Samples,
    watch: &'a Watch,
    dimension: usize,
    /// The number of values that a vector keeps, for the sake of its products.
    kept: usize,
    echelon: Echelon,
    vectors: Vec<Vector>,
}

impl Span<'_> {
    fn is_full(&self) -> bool {
        self.vectors.len() == self.dimension
    }

    fn is_new(&mut self, values: &[u32]) -> bool {
        self.echelon.insert(&values[..self.dimension + SPARE]).is_none()
    }

    /// Every product has a generator of at most half its degree for a factor.
    fn add_products(&mut self, weight: &Weight, levels: &[Level]) -> Result<()> {
        let (degree, mut pairs) = (levels.len(), Vec::new());
        for k in 1..=degree / 2 {
            for (part, vectors) in &levels[k] {
                let rest: Option<Weight> = weight.iter().zip(part).map(|(a, b)| a.checked_sub(*b)).collect();
                if let Some(cofactors) = rest.and_then(|rest| levels[degree - k].get(&rest)) {
                    pairs.extend(vectors.iter().filter(|v| v.generator).cartesian_product(cofactors));
                }
            }
        }
        pairs.sort_by(|(a, b), (c, d)| (a.cost + b.cost).total_cmp(&(c.cost + d.cost)));
        for (a, b) in pairs {
            self.watch.check()?;
            let values = a.values.iter().zip(&b.values).take(self.kept);
            let values = values.map(|(&x, &y)| self.samples.prime.multiply(x, y)).collect_vec();
            if self.is_new(&values) {
                let (tableau, cost) = (a.tableau.times(&b.tableau), a.cost + b.cost);
                self.vectors.push(Vector { tableau, cost, values, generator: false });
            }
            if self.is_full() {
                break;
            }
        }
        Ok(())
    }

    fn add_generators(&mut self, weight: &Weight, random: &mut Rng) -> Result<()> {
        if self.is_full() {
            return Ok(());
        }
        let mut current = Tableau::first(column_heights(weight), self.space.degree);
        let mut seen = FxHashSet::default();
        let mut evaluated = 0.0;
        for round in 0..ROUNDS {
            wander(&mut current, 0.0, 2000, random);
            let (mut ceiling, mut dearest) = (current.cost().products, 0.0_f64);
            // The round ends once the ceiling is well above every tableau that the walk has met.
            while ceiling <= MAX_PRODUCTS && (dearest == 0.0 || ceiling < 8.0 * dearest) {
                let mut failures = 0;
                while failures < PATIENCE << round {
                    self.watch.check()?;
                    let candidate = self.propose(&mut current, ceiling, random);
                    let cost = candidate.cost();
                    dearest = dearest.max(cost.products);
                    failures += 1;
                    let affordable = cost.products <= 2.0 * ceiling && cost.width <= MAX_WIDTH;
                    if affordable && seen.insert(candidate.fingerprint()) {
                        evaluated += cost.products;
                        if self.offer(candidate)? {
                            failures = 0;
                        }
                    }
                    if self.is_full() {
                        return Ok(());
                    }
                }
                ceiling *= 1.5;
            }
            if evaluated > 1000.0 * MAX_PRODUCTS {
                break;
            }
        }
        let parts = weight.iter().filter(|&&part| part > 0).collect_vec();
        Err(Error::Limit(format!(
            "of the {} highest weight vectors of weight {parts:?}, only {} were found among the tableaux that are cheap enough to evaluate",
            self.dimension,
            self.vectors.len()
        )))
    }

    /// The next tableau of the walk, in a good order. Most tableaux of some shapes are zero, so the
    /// walk now and then goes back to one that is not.
    fn propose(&self, current: &mut Tableau, ceiling: f64, random: &mut Rng) -> Tableau {
        let letters = current.letters().len();
        let mut steps = 8 * letters;
        if !self.vectors.is_empty() && random.u32(..4) == 0 {
            current.copy(&self.vectors[below(self.vectors.len(), random)].tableau);
            steps = 1 + below(steps, random);
        }
        wander(current, ceiling, steps, random);
        let (mut best, mut trial) = (current.clone(), current.clone());
        let mut least = best.cost().products;
        // An attempt at a better order takes about as long as a hundred products.
        for _ in 0..(2 * letters * letters).min((least / 200.0) as usize) {
            trial.reorder(random);
            let cost = trial.cost().products;
            if cost <= least {
                least = cost;
                best.copy(&trial);
            } else {
                trial.copy(&best);
            }
        }
        current.copy(&best);
        best
    }

    /// Keeps the tableau if it is independent of the others, and says so.
    fn offer(&mut self, tableau: Tableau) -> Result<bool> {
        let (contraction, mut values) = (Contraction::new(&tableau, self.space), Vec::new());
        contraction.evaluate(self.samples, &mut values, LANES, self.watch)?;
        if values.iter().all(|&value| value == 0) {
            return Ok(false);
        }
        contraction.evaluate(self.samples, &mut values, self.dimension + SPARE, self.watch)?;
        if !self.is_new(&values) {
            return Ok(false);
        }
        contraction.evaluate(self.samples, &mut values, self.kept, self.watch)?;
        let cost = tableau.cost().products;
        self.vectors.push(Vector { tableau, cost, values, generator: true });
        Ok(true)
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
