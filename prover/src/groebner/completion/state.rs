//! What a completion has found, and what it has yet to do.

use crate::algebra::{Integer, Polynomial};
use crate::groebner::{FactId, Lemma, Pair, Reduction};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// All that a run needs in order to go on.
#[derive(Default, Serialize, Deserialize)]
pub struct State {
    pub(super) started: bool,
    pub(super) lemmas: Vec<Lemma>,
    /// A slot is a leading monomial with widths. Pairs and blocks refer to slots, so they outlive
    /// the reduction of a tail.
    pub(super) slots: Vec<Slot>,
    pub(super) agenda: BTreeMap<Level, Tasks>,
    /// The pairs that have been reduced.
    pub(super) settled: Vec<Settled>,
    /// Whether some tail may be reducible.
    pub(super) untidy: bool,
    /// Over Q, a multiple of every prime by which an element has been divided.
    pub(super) inverted: Option<Integer>,
    /// How many pairs the next batch takes, less the smallest batch.
    pub(super) momentum: usize,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Slot {
    /// `None` once the element has left the basis.
    pub(super) fact: Option<FactId>,
    pub(super) sugar: u64,
}

/// The sugar, which is the degree that a homogenised run would have, and then the number of indices.
/// Lower levels are worked off first.
pub(super) type Level = (u64, u64);

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Tasks {
    pub(super) candidates: Vec<Candidate>,
    pub(super) blocks: Vec<[usize; 2]>,
    pub(super) pairs: Vec<Pair>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Candidate {
    pub(super) lemma: Lemma,
    pub(super) sugar: u64,
    pub(super) postponed: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Settled {
    pub(super) pair: Pair,
    /// The reduction to zero, for as long as no change of the basis could alter it.
    #[serde(skip)]
    pub(super) replay: Option<Reduction>,
}

impl State {
    /// The basis so far, given the number of generators.
    pub fn basis(&self, generators: usize) -> impl Iterator<Item = &Polynomial> {
        let facts = self.slots.iter().filter_map(|slot| slot.fact);
        facts.map(move |id| &self.lemmas[id.0 - generators].polynomial)
    }
}
