//! Shows tableaux to be independent, by a determinant that is not zero modulo a prime.
//!
//! The values of tableaux at integer tensors are integers. A determinant of such values that is not
//! zero modulo a prime is not zero, so no combination of the tableaux vanishes at all those tensors.
//! A badly chosen prime or tensor can only make a true claim fail.

use super::batch::{Batch, WIDTH};
use super::contraction::Plan;
use super::family::Family;
use super::modular::Modulus;
use super::proof::Proof;
use super::space::Space;
use super::tableau::Tableau;
use super::weight::Weight;
use crate::support::failure::Result;
use crate::support::limits::Options;

/// Integer tensors, reduced modulo one prime.
pub struct Samples {
    prime: Modulus,
    count: usize,
    batches: Vec<Batch>,
}

impl Samples {
    fn new(prime: Modulus, tensors: &[Vec<u64>]) -> Result<Self> {
        let batches = tensors.chunks(WIDTH).map(|tensors| Batch::new(prime, tensors)).collect::<Result<_>>()?;
        Ok(Self { prime, count: tensors.len(), batches })
    }

    /// The residues of a tableau's values at the first so many samples.
    fn values_of(&self, plan: &Plan, count: usize) -> Result<Vec<u64>> {
        let mut values = Vec::new();
        for batch in self.batches.iter().take(count.div_ceil(WIDTH)) {
            values.extend(batch.values_of(plan)?);
        }
        values.truncate(count);
        Ok(values)
    }
}

/// The members at the proof's points. They are computed over Z and then reduced, so they are
/// reductions of true members.
pub fn members(family: &Family, proof: &Proof, options: &Options) -> Result<Samples> {
    let mut tensors = Vec::new();
    for coordinates in &proof.points {
        let member = family.integer_tensor(family.point(coordinates)?, options)?;
        tensors.push(member.iter().map(|entry| proof.prime.residue(entry)).collect());
    }
    Samples::new(proof.prime, &tensors)
}

/// The proof's forms. Every list of the right length is the tensor of some form.
pub fn forms(proof: &Proof) -> Result<Samples> {
    Samples::new(proof.prime, &proof.forms)
}

/// Says whether the k tableaux have a non-singular matrix of values at the first k samples.
pub fn are_independent(tableaux: &[Tableau], weight: &Weight, space: &Space, samples: &Samples) -> Result<bool> {
    if samples.count < tableaux.len() {
        return Ok(false);
    }
    let heights = weight.column_heights();
    let mut matrix = Vec::new();
    for tableau in tableaux {
        let plan = Plan::new(tableau, &heights, space)?;
        matrix.push(samples.values_of(&plan, tableaux.len())?);
    }
    Ok(is_non_singular(matrix, samples.prime))
}

/// Gaussian elimination without division, on a square matrix of residues. A row becomes a non-zero
/// multiple of itself less a multiple of the pivot's row, which keeps the rank.
fn is_non_singular(mut rows: Vec<Vec<u64>>, prime: Modulus) -> bool {
    for column in 0..rows.len() {
        let Some(place) = rows.iter().position(|row| row[column] != 0) else { return false };
        let pivot_row = rows.swap_remove(place);
        let pivot = pivot_row[column];
        for row in &mut rows {
            let factor = prime.negative(row[column]);
            for (entry, &above) in row.iter_mut().zip(&pivot_row).skip(column) {
                *entry = prime.sum_of_products([(pivot, *entry), (factor, above)]);
            }
        }
    }
    true
}
