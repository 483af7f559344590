//! The inside of a certificate, for people and for programs.

mod json;
mod pair;
mod plan;

pub use json::{any_json, ideal_json};
pub use pair::{explain, replayed};

use crate::algebra::Polynomial;
use crate::certificate::{Certificate, Lemmas, Pairs};
use crate::error::Result;
use crate::groebner::Combination;
use itertools::Itertools;

/// What the theorem does not say: the shape of the basis and the size of each part of the proof.
pub fn statistics(certificate: &Certificate) -> Result<String> {
    let Certificate { statement, proof, .. } = certificate;
    let top = |p: &Polynomial| p.widths(&statement.ring).into_iter().max().unwrap_or(0);
    let mut text = plan::describe(certificate);
    if statement.finds_basis {
        text += "largest index  degree  elements  terms\n";
    }
    let shapes = proof.basis.iter().map(|p| ((top(p), p.degree()), p.terms.len())).into_group_map();
    for ((index, degree), sizes) in shapes.into_iter().sorted() {
        text += &format!("{index:13}  {degree:6}  {:8}  {:5}\n", sizes.len(), sizes.iter().sum::<usize>());
    }
    let mut parts: Vec<(&str, Vec<&Combination>)> = Vec::new();
    // Tables, each by the number of its rows and of what it divides.
    let mut divisions: Vec<(&str, Vec<(usize, usize)>)> = Vec::new();
    let names = [
        [
            "lemmas",
            if statement.finds_basis { "basis from the generators" } else { "members" },
            "generators from the basis",
        ],
        ["lemmas for generated_by", "basis from generated_by", "generated_by from the basis"],
    ];
    for (equality, [lemmas, elements, generators]) in
        std::iter::once(&proof.ideal).chain(&proof.generated_by).zip(names)
    {
        if let Lemmas::Stated(stated) = &equality.lemmas {
            parts.push((lemmas, stated.iter().map(|lemma| &lemma.combination).collect()));
        }
        divisions.push((lemmas, equality.rounds(certificate.ring_of_proof())?));
        parts.push((elements, equality.elements.iter().collect()));
        parts.push((generators, equality.generators.iter().collect()));
    }
    if let Pairs::Steps(replays) = &proof.pairs {
        parts.push(("replayed pairs", replays.iter().map(|replay| &replay.combination).collect()));
    }
    if let Pairs::Tables(encoded) = &proof.pairs {
        let mut sizes = Vec::new();
        for part in encoded {
            sizes.extend(part.tables(&statement.ring)?.iter().map(|table| (table.rows.0.len(), table.pairs.len())));
        }
        divisions.push(("replayed pairs", sizes));
    }
    parts.push(("members", proof.members.iter().collect()));
    parts.push(("non-members", proof.non_members.iter().map(|lemma| &lemma.combination).collect()));
    text += "\npart of the proof               count      steps    longest\n";
    for (name, combinations) in parts.iter().filter(|(_, combinations)| !combinations.is_empty()) {
        let lengths = combinations.iter().map(|combination| combination.steps.len());
        let (steps, longest) = (lengths.clone().sum::<usize>(), lengths.max().unwrap_or(0));
        text += &format!("{name:28} {:8} {steps:10} {longest:10}\n", combinations.len());
    }
    divisions.retain(|(_, tables)| !tables.is_empty());
    if !divisions.is_empty() {
        text += "\ndivided by tables               count     tables       rows\n";
    }
    for (name, tables) in divisions {
        let (rows, count) = tables.iter().fold((0, 0), |sums, table| (sums.0 + table.0, sums.1 + table.1));
        text += &format!("{name:28} {count:8} {:10} {rows:10}\n", tables.len());
    }
    if let Pairs::InShards(shards) = proof.pairs {
        text += &format!("The replayed pairs are in {} shards.\n", shards.count);
    }
    Ok(text)
}
