//! One short reduction from a certificate, with what is left after each step.

use super::theorem::formula;
use crate::algebra::{Integer, Monomial, Polynomial, Ring, Term};
use crate::certificate::{Certificate, Replay};
use crate::error::{Error, Result};
use crate::groebner::{Combination, Pair, Step};
use itertools::Itertools;
use serde::Serialize;
use std::collections::HashSet;

/// The most steps that are written out.
const SHOWN: usize = 20;
/// Where a certificate has tables, the steps of so many pairs are worked out to choose from.
const CANDIDATES: usize = 200;

/// Every text is a formula.
#[derive(Serialize)]
pub struct Worked {
    /// Absent where a generator is reduced, not an S-polynomial.
    pair: Option<WorkedPair>,
    /// The multiple that is reduced.
    scale: String,
    start: String,
    /// What is subtracted, and what that leaves.
    steps: Vec<(String, String)>,
    omitted: usize,
}

#[derive(Serialize)]
struct WorkedPair {
    /// Equations for the two shifted elements.
    elements: [String; 2],
    lcm: String,
}

impl Worked {
    /// A replayed pair if the file has one, and otherwise a generator, unless the ideal is zero.
    pub fn choose(certificate: &Certificate) -> Result<Option<Self>> {
        let (ring, proof) = (&certificate.statement.ring, &certificate.proof);
        let basis = &proof.basis[..];
        // Three steps show the idea. Beyond that, fewer terms are better.
        let effort = |combination: &Combination| {
            let terms = combination.steps.iter().map(|s| basis[s.shifted.fact.0].terms.len());
            (3usize.saturating_sub(combination.steps.len()), terms.sum::<usize>())
        };
        let candidates: HashSet<Pair> = certificate.first_pairs(CANDIDATES)?.into_iter().collect();
        let replays = certificate.replays(|pair| candidates.contains(pair))?;
        let replays = replays.iter().filter(|replay| !replay.combination.steps.is_empty());
        if let Some(replay) = replays.min_by_key(|replay| effort(&replay.combination)) {
            let (pair, difference) = s_polynomial(ring, basis, replay);
            let start = difference.scaled(ring, &replay.combination.scale);
            return Self::new(ring, basis, Some(pair), start, &replay.combination).map(Some);
        }
        let generators = proof.ideal.generators.iter().filter(|c| !c.steps.is_empty());
        let worked = generators
            .min_by_key(|c| effort(c))
            .map(|combination| Self::new(ring, basis, None, sum(ring, basis, &combination.steps), combination));
        worked.transpose()
    }

    fn new(
        ring: &Ring,
        basis: &[Polynomial],
        pair: Option<WorkedPair>,
        start: Polynomial,
        combination: &Combination,
    ) -> Result<Self> {
        if sum(ring, basis, &combination.steps) != start {
            return Err(Error::False("the prover cannot repeat a checked reduction".to_owned()));
        }
        let lead = |step: &Step| {
            let element = &basis[step.shifted.fact.0];
            step.shifted.shift.monomial(ring, element.leading_monomial()).times(&step.multiplier)
        };
        let ordered = combination.steps.iter().sorted_by(|a, b| ring.compare(&lead(b), &lead(a)));
        let (mut rest, mut steps) = (start.clone(), Vec::new());
        for step in ordered.take(SHOWN) {
            let negated = Step { coefficient: ring.field().neg(&step.coefficient), ..step.clone() };
            let terms = negated.terms(ring, &basis[step.shifted.fact.0]);
            rest = Polynomial::sum(ring, rest.terms.into_iter().chain(terms));
            steps.push((summand(ring, step), written(ring, &rest)));
        }
        let omitted = combination.steps.len() - steps.len();
        let scale = combination.scale.to_string();
        Ok(Self { pair, scale, start: written(ring, &start), steps, omitted })
    }
}

fn sum(ring: &Ring, basis: &[Polynomial], steps: &[Step]) -> Polynomial {
    Polynomial::sum(ring, steps.iter().flat_map(|s| s.terms(ring, &basis[s.shifted.fact.0])))
}

fn s_polynomial(ring: &Ring, basis: &[Polynomial], replay: &Replay) -> (WorkedPair, Polynomial) {
    let [f, h] = replay.pair.each_ref().map(|(id, shift)| basis[id.0].shifted(ring, shift));
    let lcm = f.leading_monomial().lcm(h.leading_monomial());
    let step = |side: usize, coefficient, multiplier| {
        let (id, shift) = replay.pair[side].clone();
        Step::new(coefficient, id, shift, multiplier)
    };
    let steps = [
        step(0, h.leading_coefficient().clone(), lcm.over(f.leading_monomial())),
        step(1, ring.field().neg(f.leading_coefficient()), lcm.over(h.leading_monomial())),
    ];
    let elements = [(0, &f), (1, &h)].map(|(side, element)| {
        let name = summand(ring, &step(side, Integer::ONE, Monomial::default()));
        format!("{name} = {}", written(ring, element))
    });
    (WorkedPair { elements, lcm: term(ring, Integer::ONE, lcm) }, sum(ring, basis, &steps))
}

fn written(ring: &Ring, polynomial: &Polynomial) -> String {
    formula(ring, &polynomial.show(ring))
}

fn term(ring: &Ring, coefficient: Integer, monomial: Monomial) -> String {
    written(ring, &Polynomial { terms: vec![Term { coefficient, monomial }] })
}

/// `-2*x[1]*#3(1,2,4)`: a multiple of the third element, with its indices sent to 1, 2, 4.
fn summand(ring: &Ring, step: &Step) -> String {
    let factor = match term(ring, step.coefficient.clone(), (*step.multiplier).clone()) {
        factor if factor == "1" || factor == "-1" => factor.replace('1', ""),
        factor => factor + "*",
    };
    let shift = &step.shifted.shift;
    let images = if shift.top() == 0 { String::new() } else { shift.to_string() };
    format!("{factor}#{}{images}", step.shifted.fact.0 + 1)
}
