//! Cuts the long lists of a proof into parts, which a checker can decode one at a time.

use super::encode::encode_list;
use crate::algebra::{Ring, Shift};
use crate::groebner::{Basis, FactId, Round, Rows, Table};
use rayon::prelude::*;

/// A part ends once it has this many rows and steps. Longer parts repeat less, and shorter ones are
/// shared out better among threads.
const ITEMS_IN_A_PART: usize = 20_000;

/// The CBOR of a list of rounds or of tables.
#[derive(Clone)]
pub struct Part(pub Vec<u8>);

/// A table with its pairs as the format has them.
pub(super) struct Listed<'a> {
    pub rows: &'a Rows,
    pub pairs: Vec<[(FactId, Shift); 2]>,
}

fn cut<T>(items: &[T], size: impl Fn(&T) -> usize) -> Vec<&[T]> {
    let mut held = 0;
    let is_last_of_part = |item: &T| {
        held += size(item);
        held >= ITEMS_IN_A_PART && std::mem::take(&mut held) > 0
    };
    items.split_inclusive(is_last_of_part).collect()
}

pub fn encode_rounds(ring: &Ring, rounds: &[Round]) -> Vec<Part> {
    let size = |round: &Round| round.table.0.len() + round.starts.iter().map(Vec::len).sum::<usize>();
    cut(rounds, size).par_iter().map(|rounds| Part(encode_list(ring, rounds))).collect()
}

pub fn encode_tables(basis: &Basis, tables: &[Table]) -> Vec<Part> {
    let part = |tables: &&[Table]| {
        let listed = tables
            .iter()
            .map(|Table { rows, pairs }| Listed { rows, pairs: pairs.iter().map(|pair| pair.sides(basis)).collect() });
        Part(encode_list(basis.ring, &listed.collect::<Vec<_>>()))
    };
    cut(tables, |table| table.rows.0.len() + 2 * table.pairs.len()).par_iter().map(part).collect()
}
