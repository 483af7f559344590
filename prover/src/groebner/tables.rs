//! Lists of rows, as a certificate has them and as a saved run keeps them.

use super::combination::Renumbering;
use super::{FactId, Multiple, Pair, Shifted};
use crate::algebra::Monomial;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::sync::Arc;

/// Rows with strictly descending leading monomials.
#[derive(Debug, Clone, Default)]
pub struct Rows(pub Vec<Multiple>);

/// Rows that divide the S-polynomials of some pairs without remainder.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Table {
    pub rows: Rows,
    pub pairs: Vec<Pair>,
}

impl Rows {
    pub fn facts(&self) -> impl Iterator<Item = FactId> {
        self.0.iter().map(|row| row.shifted.fact)
    }

    pub fn renumber(&mut self, renumbering: &mut Renumbering<impl Fn(FactId) -> FactId>) {
        self.0.iter_mut().for_each(|row| renumbering.apply(&mut row.shifted));
    }
}

/// Rows share their shifted facts and multipliers, and are saved with each of those once.
#[derive(Serialize, Deserialize)]
struct Saved {
    shifted: Vec<Arc<Shifted>>,
    multipliers: Vec<Arc<Monomial>>,
    rows: Vec<[usize; 2]>,
}

fn number<T>(item: &Arc<T>, list: &mut Vec<Arc<T>>, by_address: &mut FxHashMap<usize, usize>) -> usize {
    *by_address.entry(Arc::as_ptr(item).addr()).or_insert_with(|| {
        list.push(item.clone());
        list.len() - 1
    })
}

impl Serialize for Rows {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut shifted, mut multipliers, mut known) = Default::default();
        let row = |row: &Multiple| {
            [number(&row.shifted, &mut shifted, &mut known), number(&row.multiplier, &mut multipliers, &mut known)]
        };
        let rows = self.0.iter().map(row).collect();
        Saved { shifted, multipliers, rows }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Rows {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Saved { shifted, multipliers, rows } = Saved::deserialize(deserializer)?;
        let row = |[s, m]: [usize; 2]| {
            Some(Multiple { shifted: shifted.get(s)?.clone(), multiplier: multipliers.get(m)?.clone() })
        };
        rows.into_iter().map(row).collect::<Option<_>>().map(Self).ok_or(de::Error::custom("a row refers to nothing"))
    }
}
