//! Completes generators to the reduced Inc-basis, keeping the derivation of every element.
//!
//! The work is cut into steps that first compute and then change the state, without failing in
//! between. A run can therefore stop at any moment, and go on from its `State` to the same result.

use super::grading::Grading;
use super::{Basis, Combination, Derivation, Element, FactId, Lemma, Pair, Reduction};
use super::{Renumbering, Rules, Step, sweep};
use crate::algebra::{Field, Index, Integer, Monomial, Polynomial, Ring, Shift};
use crate::error::{Error, Result};
use crate::watch::Watch;
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The largest degree and index that a basis element may have.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub degree: u64,
    pub index: Index,
}

impl Bounds {
    pub fn admit(self, ring: &Ring, polynomial: &Polynomial) -> Result<()> {
        let index = polynomial.widths(ring).into_iter().max().unwrap_or(0);
        let (what, value, most) = if polynomial.degree() > self.degree {
            ("degree", polynomial.degree(), self.degree)
        } else if index > self.index {
            ("index", index.into(), self.index.into())
        } else {
            return Ok(());
        };
        Err(Error::Limit(format!(
            "the basis needs an element of {what} {value}, above the {what} limit of {most} (--max-{what})"
        )))
    }
}

/// All that a run needs in order to go on.
#[derive(Default, Serialize, Deserialize)]
pub struct State {
    started: bool,
    lemmas: Vec<Lemma>,
    /// A slot is a leading monomial with widths. Pairs and blocks refer to slots, so they outlive
    /// the reduction of a tail.
    slots: Vec<Slot>,
    agenda: BTreeMap<Level, Tasks>,
    /// The pairs that have been reduced.
    settled: Vec<Settled>,
    /// Whether some tail may be reducible.
    untidy: bool,
    /// Over Q, a multiple of every prime by which an element has been divided.
    inverted: Option<Integer>,
    /// How many pairs the next batch takes, less the smallest batch.
    momentum: usize,
}

#[derive(Serialize, Deserialize)]
struct Slot {
    /// `None` once the element has left the basis.
    fact: Option<FactId>,
    sugar: u64,
}

/// Lower levels are worked off first.
type Level = (u64, u64);

#[derive(Default, Serialize, Deserialize)]
struct Tasks {
    candidates: Vec<Candidate>,
    blocks: Vec<[usize; 2]>,
    pairs: Vec<(u64, Pair)>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Candidate {
    lemma: Lemma,
    sugar: u64,
    postponed: bool,
}

#[derive(Serialize, Deserialize)]
struct Settled {
    pair: Pair,
    /// The reduction to zero, for as long as no change of the basis could alter it.
    #[serde(skip)]
    replay: Option<Reduction>,
}

/// The reduced basis, with what its completion has learnt.
pub struct Completed {
    pub basis: Vec<Polynomial>,
    pub derivation: Derivation,
    /// Among them is every pair that no rule discharges, some with their steps.
    pub pairs: Vec<(Pair, Option<Combination>)>,
}

pub enum Derived {
    All(Derivation),
    /// The target at this place is not in the ideal.
    Outside(usize),
}

impl State {
    /// The basis so far, given the number of generators.
    pub fn basis(&self, generators: usize) -> impl Iterator<Item = &Polynomial> {
        let facts = self.slots.iter().filter_map(|slot| slot.fact);
        facts.map(move |id| &self.lemmas[id.0 - generators].polynomial)
    }
}

const SMALLEST_BATCH: usize = 16;
const LARGEST_BATCH: usize = 4096;

pub struct Completion<'a> {
    generators: usize,
    grading: Grading,
    bounds: Bounds,
    state: &'a mut State,
    /// For each slot.
    elements: Vec<Option<Arc<Element>>>,
    basis: Basis<'a>,
}

impl<'a> Completion<'a> {
    /// Starts from the generators, or goes on from a state that the same generators led to.
    pub fn new(
        ring: &'a Ring,
        watch: &'a Watch,
        generators: &[Polynomial],
        bounds: Bounds,
        state: &'a mut State,
    ) -> Self {
        let element = |id: FactId| {
            Element::new(ring, id, state.lemmas[id.0 - generators.len()].polynomial.clone())
        };
        let elements = state.slots.iter().map(|slot| slot.fact.map(element)).collect_vec();
        let basis = Basis::new(ring, watch, elements.iter().flatten().cloned());
        let grading = Grading::find(ring, generators);
        let mut this =
            Self { generators: generators.len(), grading, bounds, state, elements, basis };
        if !std::mem::replace(&mut this.state.started, true) {
            for (place, generator) in generators.iter().enumerate() {
                let sugar = this.grading.of_polynomial(ring, generator);
                this.propose(vec![restate(ring, FactId(place), generator, sugar)]);
            }
        }
        this
    }

    /// Runs until the basis is complete.
    pub fn finish(mut self) -> Result<Completed> {
        while self.step()? {}
        let ring = self.basis.ring;
        let elements = self.elements.iter().flatten().sorted_by(|a, b| {
            let size = |element: &Element| (element.lead().degree(), element.widths.clone());
            size(a).cmp(&size(b)).then_with(|| ring.compare(b.lead(), a.lead()))
        });
        let elements = elements.collect_vec();
        let places: FxHashMap<_, _> =
            elements.iter().zip(0..).map(|(e, place)| (e.id, FactId(place))).collect();
        let slots = &self.state.slots;
        let renumbering = || Renumbering::new(|id| places[&id]);
        let pairs = self.state.settled.par_iter_mut().with_min_len(1024).map_init(
            renumbering,
            |renumbering, settled| {
                let [first, second] =
                    settled.pair.elements.map(|slot| slots[slot.0].fact.map(|id| places[&id]));
                let (pair, swapped) =
                    Pair { elements: [first?, second?], word: settled.pair.word.clone() }
                        .oriented();
                let replay = settled.replay.take().map(|reduction| {
                    let mut combination = renumbering.apply(reduction.combination);
                    combination
                        .multiply(ring.field(), &Integer::Small(if swapped { -1 } else { 1 }));
                    combination
                });
                Some((pair, replay))
            },
        );
        let pairs = pairs.flatten_iter().collect();
        let targets =
            elements.iter().map(|e| restate(ring, e.id, &e.polynomial, 0).lemma.combination);
        let derivation = Derivation::new(self.generators, &self.state.lemmas, targets.collect());
        Ok(Completed {
            basis: elements.iter().map(|e| e.polynomial.clone()).collect(),
            derivation,
            pairs,
        })
    }

    /// Runs until every target reduces to zero, or one is seen not to be in the ideal.
    pub fn derive(mut self, targets: &[Polynomial]) -> Result<Derived> {
        // Trying the target that failed last time first spares the others, and changes no result.
        let (mut obstacle, mut tried) = (0, None);
        while !targets.is_empty() {
            let more = self.step()?;
            if self.state.untidy {
                continue;
            }
            let degree = self.grading.of_polynomial(self.basis.ring, &targets[obstacle]);
            let next = self.state.agenda.first_key_value().map(|(level, _)| level.0);
            let last_chance = !more || self.grading.is_homogeneous && next > Some(degree);
            let lemmas = self.state.lemmas.len();
            if tried.replace(lemmas) == Some(lemmas) && !last_chance {
                continue;
            }
            let mut combinations = BTreeMap::new();
            for place in (obstacle..targets.len()).chain(0..obstacle) {
                let Reduction { combination, remainder, .. } =
                    self.basis.reduce(&targets[place])?;
                if remainder.is_zero() {
                    combinations.insert(place, combination);
                } else if last_chance && place == obstacle {
                    return Ok(Derived::Outside(place));
                } else {
                    obstacle = place;
                    break;
                }
            }
            if combinations.len() == targets.len() {
                let targets = combinations.into_values().collect();
                return Ok(Derived::All(Derivation::new(
                    self.generators,
                    &self.state.lemmas,
                    targets,
                )));
            }
        }
        Ok(Derived::All(Derivation { lemmas: Vec::new(), targets: Vec::new() }))
    }

    /// Does one piece of work. Says whether there was any.
    fn step(&mut self) -> Result<bool> {
        self.basis.watch.check()?;
        if self.state.untidy {
            self.tidy()?;
            return Ok(true);
        }
        let Some((&level, tasks)) = self.state.agenda.first_key_value() else { return Ok(false) };
        self.report(level);
        if !tasks.candidates.is_empty() {
            self.admit(level)?;
        } else if !tasks.blocks.is_empty() {
            self.sweep_blocks(level)?;
        } else if !tasks.pairs.is_empty() {
            self.reduce_pairs(level)?;
        } else {
            self.state.agenda.remove(&level);
        }
        Ok(true)
    }

    fn report(&self, level: Level) {
        let pairs: usize = self.state.agenda.values().map(|tasks| tasks.pairs.len()).sum();
        let blocks: usize = self.state.agenda.values().map(|tasks| tasks.blocks.len()).sum();
        let index = self.elements.iter().flatten().flat_map(|e| &e.widths).max().unwrap_or(&0);
        let line = format!(
            "degree {}, largest index {index}, basis {}, pairs left {pairs} (and {blocks} sets to list)",
            level.0,
            self.basis.len()
        );
        if std::env::var("TRACE").is_ok() {
            eprintln!("{level:?} {line} lemmas {}", self.state.lemmas.len());
        }
        self.basis.watch.report(line);
    }

    fn level(&self, sugar: u64, degree: u64, width: u64) -> Level {
        static MODE: std::sync::OnceLock<u32> = std::sync::OnceLock::new();
        if self.grading.is_homogeneous {
            return (sugar, width);
        }
        match MODE.get_or_init(|| std::env::var("LEVEL").map_or(0, |s| s.parse().unwrap())) {
            0 => (sugar, width),
            1 => (degree, width),
            2 => (width, sugar),
            3 => (width, degree),
            4 => (width + degree, width),
            _ => (width + sugar, width),
        }
    }

    fn tasks(&mut self, level: Level) -> &mut Tasks {
        self.state.agenda.entry(level).or_default()
    }

    fn propose(&mut self, candidates: Vec<Candidate>) {
        let ring = self.basis.ring;
        for candidate in candidates {
            let polynomial = &candidate.lemma.polynomial;
            let width = polynomial.widths(ring).iter().map(|&width| u64::from(width)).sum();
            let degree = self.grading.of(ring, polynomial.leading_monomial());
            let mut level = self.level(candidate.sugar, degree, width);
            if candidate.postponed {
                level.1 = u64::MAX;
            }
            let waiting = &mut self.tasks(level).candidates;
            let lead = polynomial.leading_monomial();
            let place = waiting.partition_point(|other| {
                let other = &other.lemma.polynomial;
                ring.compare(other.leading_monomial(), lead)
                    .then(other.terms.len().cmp(&polynomial.terms.len()))
                    .is_gt()
            });
            waiting.insert(place, candidate);
        }
    }

    /// Reduces the smallest candidate of the level, and adds what remains to the basis.
    fn admit(&mut self, level: Level) -> Result<()> {
        let (ring, field) = (self.basis.ring, self.basis.ring.field());
        let candidate = self.state.agenda[&level].candidates.last().expect("a candidate");
        let reduction = self.basis.reduce(&candidate.lemma.polynomial)?;
        self.bounds.admit(ring, &reduction.remainder)?;
        let candidate = self.tasks(level).candidates.pop().expect("a candidate");
        let Some(lemma) = remainder_lemma(ring, candidate.lemma.combination, reduction) else {
            return Ok(());
        };
        if field == Field::Rationals {
            // Dividing by a new prime costs the theorem a characteristic, and another candidate
            // may lead to the same element without it.
            let inverted = self.state.inverted.get_or_insert(Integer::ONE);
            let new = (&lemma.combination.scale * lemma.polynomial.leading_coefficient())
                .part_prime_to(inverted);
            if !new.is_one() && !candidate.postponed {
                self.propose(vec![Candidate { lemma, sugar: candidate.sugar, postponed: true }]);
                return Ok(());
            }
            *inverted = &*inverted * &new;
        }
        let element = self.record(lemma);
        let newcomer = Basis::new(ring, self.basis.watch, [element.clone()].into_iter());
        for slot in 0..self.elements.len() {
            let replaced = |old: &mut Arc<Element>| newcomer.divides(old.lead(), |_| true);
            if let Some(old) = self.elements[slot].take_if(replaced) {
                self.state.slots[slot].fact = None;
                self.propose(vec![restate(
                    ring,
                    old.id,
                    &old.polynomial,
                    self.state.slots[slot].sugar,
                )]);
            }
        }
        self.open_slot(element, candidate.sugar);
        self.state.untidy = true;
        self.rebuild();
        Ok(())
    }

    fn record(&mut self, lemma: Lemma) -> Arc<Element> {
        let ring = self.basis.ring;
        let id = FactId(self.generators + self.state.lemmas.len());
        let element = Element::new(ring, id, lemma.polynomial.clone());
        let (degree, top) = (element.lead().degree(), element.lead().top(ring));
        for settled in &mut self.state.settled {
            settled.replay.take_if(|replay| degree <= replay.degree && top <= replay.top);
        }
        self.state.lemmas.push(lemma);
        element
    }

    fn open_slot(&mut self, element: Arc<Element>, sugar: u64) {
        let (ring, slot) = (self.basis.ring, self.elements.len());
        self.state.slots.push(Slot { fact: Some(element.id), sugar });
        self.elements.push(Some(element.clone()));
        // Two leading monomials can be equal only if they are shifts of one that skips an index.
        let used = element.lead().iter().flat_map(|f| ring.indices(f.variable())).unique().count();
        let skips = used < element.widths.iter().map(|&width| usize::from(width)).sum();
        for other in 0..=slot {
            let Some(partner) = &self.elements[other] else { continue };
            let rise = u64::from(other != slot || !skips);
            let degree =
                self.grading.of(ring, partner.lead()).max(self.grading.of(ring, element.lead()));
            let width =
                element.widths.iter().zip(&partner.widths).map(|(a, b)| u64::from(*a.max(b))).sum();
            let level =
                self.level(sugar.max(self.state.slots[other].sugar) + rise, degree + rise, width);
            self.tasks(level).blocks.push([other, slot]);
        }
    }

    fn rebuild(&mut self) {
        self.basis =
            Basis::new(self.basis.ring, self.basis.watch, self.elements.iter().flatten().cloned());
    }

    /// Reduces the tails in which the newest element divides a term.
    fn tidy(&mut self) -> Result<()> {
        let (ring, field) = (self.basis.ring, self.basis.ring.field());
        let newest =
            Basis::new(ring, self.basis.watch, self.elements.last().cloned().flatten().into_iter());
        let mut reduced = Vec::new();
        for (slot, element) in self.elements.iter().enumerate() {
            let Some(element) = element else { continue };
            let (lead, tail) = element.polynomial.terms.split_first().expect("a leading term");
            if tail.iter().any(|term| newest.divides(&term.monomial, |_| true)) {
                let mut reduction = self.basis.reduce(&Polynomial { terms: tail.to_vec() })?;
                let mut lead = lead.clone();
                lead.coefficient = field.mul(&lead.coefficient, &reduction.combination.scale);
                reduction.remainder.terms.insert(0, lead);
                self.bounds.admit(ring, &reduction.remainder)?;
                let old = restate(ring, element.id, &element.polynomial, 0).lemma.combination;
                reduced.extend(remainder_lemma(ring, old, reduction).map(|lemma| (slot, lemma)));
            }
        }
        self.state.untidy = false;
        if reduced.is_empty() {
            return Ok(());
        }
        let mut reshaped = Vec::new();
        for (slot, lemma) in reduced {
            let element = self.record(lemma);
            let old = self.elements[slot].take();
            self.state.slots[slot].fact = None;
            if old.is_some_and(|old| old.widths == element.widths) {
                self.state.slots[slot].fact = Some(element.id);
                self.elements[slot] = Some(element);
            } else {
                reshaped.push((element, self.state.slots[slot].sugar));
            }
        }
        reshaped.into_iter().for_each(|(element, sugar)| self.open_slot(element, sugar));
        self.rebuild();
        Ok(())
    }

    /// The pair of elements that a pair of slots stands for, if both are still in the basis.
    fn resolve(&self, pair: &Pair) -> Option<Pair> {
        let [first, second] = pair.elements.map(|slot| self.state.slots[slot.0].fact);
        Some(Pair { elements: [first?, second?], word: pair.word.clone() })
    }

    fn sweep_blocks(&mut self, level: Level) -> Result<()> {
        let (ring, basis) = (self.basis.ring, &self.basis);
        let blocks = &self.state.agenda[&level].blocks;
        let found = blocks.par_iter().with_max_len(1).map(|slots| {
            let mut pairs = Vec::new();
            if let [Some(first), Some(second)] = slots.map(|slot| self.state.slots[slot].fact) {
                sweep(basis, [first, second], Rules::CoprimeAndChain, |pair| {
                    let (_, leads) = pair.leads(basis);
                    let degree = self.grading.of(ring, &leads[0].lcm(&leads[1]));
                    let sugar = |side: usize| {
                        self.state.slots[slots[side]].sugar + degree
                            - self.grading.of(ring, &leads[side])
                    };
                    let sugar = sugar(0).max(sugar(1));
                    let level = self.level(sugar, degree, pair.word.len() as u64);
                    pairs.push((level, sugar, Pair { elements: slots.map(FactId), ..pair }));
                })?;
            }
            Ok(pairs)
        });
        let found: Vec<_> = found.collect::<Result<_>>()?;
        self.tasks(level).blocks.clear();
        for (level, sugar, pair) in found.into_iter().flatten().rev() {
            self.tasks(level).pairs.push((sugar, pair));
        }
        Ok(())
    }

    fn reduce_pairs(&mut self, level: Level) -> Result<()> {
        let (ring, basis) = (self.basis.ring, &self.basis);
        let pairs = &self.state.agenda[&level].pairs;
        let start = pairs.len().saturating_sub(SMALLEST_BATCH + self.state.momentum);
        let outcomes = pairs[start..].par_iter().map(|(sugar, slots)| {
            let Some(pair) = self.resolve(slots).filter(|pair| pair.chain(basis).is_none()) else {
                return Ok(None);
            };
            let reduction = pair.reduce(basis)?;
            let mut settled = Settled { pair: slots.clone(), replay: None };
            if reduction.remainder.is_zero() {
                settled.replay = Some(reduction);
                return Ok(Some((settled, None)));
            }
            let s_polynomial = Combination::of(pair.s_polynomial(basis).into());
            let lemma = remainder_lemma(ring, s_polynomial, reduction);
            Ok(Some((
                settled,
                lemma.map(|lemma| Candidate { lemma, sugar: *sugar, postponed: false }),
            )))
        });
        let outcomes: Vec<_> = outcomes.collect::<Result<_>>()?;
        self.tasks(level).pairs.truncate(start);
        let (settled, candidates): (Vec<_>, Vec<_>) = outcomes.into_iter().flatten().unzip();
        let candidates = candidates.into_iter().flatten().collect_vec();
        self.state.settled.extend(settled);
        self.state.momentum = match candidates.is_empty() {
            true => (2 * self.state.momentum + SMALLEST_BATCH).min(LARGEST_BATCH),
            false => self.state.momentum / 4,
        };
        self.propose(candidates);
        Ok(())
    }
}

/// A fact as a candidate that follows from itself.
fn restate(ring: &Ring, fact: FactId, polynomial: &Polynomial, sugar: u64) -> Candidate {
    let identity = Shift::identity(&polynomial.widths(ring));
    let combination =
        Combination::of(vec![Step::new(Integer::ONE, fact, identity, Monomial::default())]);
    Candidate {
        lemma: Lemma { polynomial: polynomial.clone(), combination },
        sugar,
        postponed: false,
    }
}

/// From a combination for the dividend, the lemma for its normalised remainder, unless that is 0.
fn remainder_lemma(
    ring: &Ring,
    mut combination: Combination,
    reduction: Reduction,
) -> Option<Lemma> {
    let field = ring.field();
    let Reduction { combination: mut quotient, remainder: mut polynomial, .. } = reduction;
    let lead = &polynomial.terms.first()?.coefficient;
    let content = field.content(lead, polynomial.terms.iter().map(|term| &term.coefficient));
    let divide = field.divider(&content);
    polynomial.terms.iter_mut().for_each(|term| term.coefficient = divide(&term.coefficient));
    combination.multiply(field, &std::mem::replace(&mut quotient.scale, Integer::ONE));
    quotient.multiply(field, &Integer::Small(-1));
    combination.add(field, quotient);
    combination.divide(field, &content);
    Some(Lemma { polynomial, combination })
}
