//! Gives a proof of either version with every lemma and every step written out.

use super::decode::{decode_rounds, decode_tables};
use super::{Certificate, Equality, Lemmas, Pairs, Part, Proof, Replay};
use crate::algebra::{Polynomial, Ring};
use crate::error::Result;
use crate::groebner::{Basis, Derivation, Engine, FactId, Pair, Renumbering, Table, spell_out_round, spell_out_table};
use crate::watch::Watch;
use rayon::prelude::*;

impl Equality {
    /// A round gives one lemma for each start, and another wherever its later rows reduce that one.
    pub fn derivation(&self, ring: &Ring, generators: &[Polynomial]) -> Result<Derivation> {
        let mut targets = self.elements.clone();
        let parts = match &self.lemmas {
            Lemmas::Stated(lemmas) => return Ok(Derivation { lemmas: lemmas.clone(), targets }),
            Lemmas::Rounds(parts) => parts,
        };
        let mut numbers: Vec<FactId> = (0..generators.len()).map(FactId).collect();
        let mut lemmas = Vec::new();
        for part in parts {
            for mut round in decode_rounds(ring, part)? {
                let mut renumbering = Renumbering::new(|id| numbers[id.0]);
                round.table.renumber(&mut renumbering);
                round.starts.iter_mut().for_each(|start| renumbering.steps(start));
                numbers.extend(spell_out_round(ring, &round, generators, &mut lemmas)?);
            }
        }
        let mut renumbering = Renumbering::new(|id| numbers[id.0]);
        targets.iter_mut().for_each(|target| renumbering.steps(&mut target.steps));
        Ok(Derivation { lemmas, targets })
    }

    /// For each round, the number of its rows and the number of its lemmas.
    pub fn rounds(&self, ring: &Ring) -> Result<Vec<(usize, usize)>> {
        let Lemmas::Rounds(parts) = &self.lemmas else { return Ok(Vec::new()) };
        let mut sizes = Vec::new();
        for part in parts {
            sizes.extend(decode_rounds(ring, part)?.iter().map(|round| (round.table.0.len(), round.starts.len())));
        }
        Ok(sizes)
    }
}

impl Proof {
    /// The replays of this proof whose pairs are wanted, in the order of their pairs.
    pub fn replays(&self, ring: &Ring, is_wanted: impl Fn(&Pair) -> bool + Sync) -> Result<Vec<Replay>> {
        let watch = Watch::idle();
        let engine = Engine::new(&watch, None);
        let basis = Basis::of(ring, &engine, &self.basis);
        let mut replays = match &self.pairs {
            Pairs::Steps(replays) => replays.iter().filter(|replay| is_wanted(&replay.pair())).cloned().collect(),
            Pairs::Tables(parts) => {
                parts.par_iter().map(|part| part.replays(&basis, &is_wanted)).collect::<Result<Vec<_>>>()?.concat()
            }
            Pairs::InShards(_) => Vec::new(),
        };
        replays.sort_by_cached_key(Replay::pair);
        Ok(replays)
    }
}

impl Certificate {
    /// The replays in this file whose pairs are wanted, in the order of their pairs.
    pub fn replays(&self, is_wanted: impl Fn(&Pair) -> bool + Sync) -> Result<Vec<Replay>> {
        self.proof.replays(&self.statement.ring, is_wanted)
    }

    /// The pairs of the first tables, which are those of the lowest degree, or all that have steps.
    pub fn first_pairs(&self, count: usize) -> Result<Vec<Pair>> {
        Ok(match &self.proof.pairs {
            Pairs::Steps(replays) => replays.iter().map(Replay::pair).collect(),
            Pairs::Tables(parts) if !parts.is_empty() => {
                parts[0].tables(&self.statement.ring)?.into_iter().flat_map(|table| table.pairs).take(count).collect()
            }
            _ => Vec::new(),
        })
    }
}

impl Replay {
    pub fn pair(&self) -> Pair {
        let [(f, first), (h, second)] = &self.pair;
        Pair::representing([*f, *h], [first, second]).0
    }
}

impl Part {
    pub fn tables(&self, ring: &Ring) -> Result<Vec<Table>> {
        decode_tables(ring, self)
    }

    /// The replays of those pairs in a part of tables that are wanted.
    fn replays(&self, basis: &Basis, is_wanted: impl Fn(&Pair) -> bool) -> Result<Vec<Replay>> {
        let mut replays = Vec::new();
        for table in self.tables(basis.ring)? {
            let pairs: Vec<Pair> = table.pairs.iter().filter(|pair| is_wanted(pair)).cloned().collect();
            if !pairs.is_empty() {
                let combinations = pairs.iter().zip(spell_out_table(basis, &table, &pairs)?);
                replays.extend(combinations.map(|(pair, combination)| Replay { pair: pair.sides(basis), combination }));
            }
        }
        Ok(replays)
    }
}
