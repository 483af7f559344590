//! Shows tableaux to be independent, by a determinant that is not zero modulo a prime.

use super::family::{Family, Space};
use super::polynomial::Polynomial;
use super::proof::Proof;
use super::tableau::{Tableau, Term, contract};
use crate::failure::{Result, require};
use crate::limits::{Budget, Limit, Options};
use num_integer::Integer;

pub const PRIME_BITS: u32 = 20;

/// So many tensors are contracted side by side.
pub const LANES: usize = 8;
type Lanes = [u32; LANES];

/// Tensors modulo a prime, in batches. A batch holds each entry and its negative.
pub struct Samples<'a> {
    space: &'a Space,
    prime: u64,
    batches: Vec<Vec<[Lanes; 2]>>,
}

impl<'a> Samples<'a> {
    /// The members are computed over Z and then reduced, so they are reductions of true members.
    pub fn of_members(family: &'a Family, proof: &Proof, options: &Options) -> Result<Self> {
        let residue = |entry: &Polynomial| {
            let residue = entry.terms.values().next().map(|c| c.mod_floor(&proof.prime.into()));
            residue.and_then(|residue| residue.try_into().ok()).unwrap_or(0)
        };
        let tensor = |point: &Vec<u32>| {
            let values: Vec<_> = point.iter().copied().map(Polynomial::constant).collect();
            let tensor = family.tensor(&values, &Budget::new(options, Limit::Expansion))?;
            Ok(tensor.iter().map(residue).collect())
        };
        let tensors = proof.points.iter().map(tensor).collect::<Result<Vec<_>>>()?;
        Self::new(&family.space, proof.prime, &tensors)
    }

    pub fn new(space: &'a Space, prime: u32, tensors: &[Vec<u32>]) -> Result<Self> {
        let entries = space.monomials.len();
        require!(tensors.iter().all(|t| t.len() == entries), "a form has the wrong length");
        let batch = |tensors: &[Vec<u32>]| {
            let lanes = |entry| std::array::from_fn(|i| tensors.get(i).map_or(0, |t| t[entry]));
            (0..entries).map(lanes).map(|plus: Lanes| [plus, plus.map(|x| prime - x)]).collect()
        };
        Ok(Self { space, prime: prime.into(), batches: tensors.chunks(LANES).map(batch).collect() })
    }

    /// Says whether the k tableaux have a non-singular matrix of values at the first k tensors.
    pub fn separate(&self, weight: &[usize], tableaux: &[Tableau]) -> Result<bool> {
        let mut matrix = Vec::new();
        for tableau in tableaux {
            let (plan, mut row) = (tableau.plan(weight, self.space), Vec::new());
            for batch in self.batches.iter().take(tableaux.len().div_ceil(LANES)) {
                let sum = |states: &[Lanes], terms: &[Term]| Ok(self.sum(batch, states, terms));
                row.extend(contract(&plan, [1; LANES], sum)?.map(u64::from));
            }
            matrix.push(row);
        }
        Ok(is_non_singular(matrix, self.prime))
    }

    /// A product is below 2^40, so a residue and 2^23 products cannot wrap a word.
    fn sum(&self, batch: &[[Lanes; 2]], states: &[Lanes], terms: &[Term]) -> Lanes {
        let mut sum = [0u64; LANES];
        for terms in terms.chunks(1 << 23) {
            for term in terms {
                let (a, b) = (&states[term.state], &batch[term.entry][usize::from(term.negative)]);
                for i in 0..LANES {
                    sum[i] = sum[i].wrapping_add(u64::from(a[i]) * u64::from(b[i]));
                }
            }
            sum = sum.map(|x| x % self.prime);
        }
        sum.map(|x| u32::try_from(x).unwrap_or(0))
    }
}

/// Gaussian elimination, without division, on as many leading columns as there are rows.
fn is_non_singular(mut rows: Vec<Vec<u64>>, prime: u64) -> bool {
    for column in 0..rows.len() {
        let Some(place) = rows.iter().position(|row| row[column] != 0) else { return false };
        let pivot = rows.swap_remove(place);
        for row in &mut rows {
            let (keep, take) = (pivot[column], prime - row[column]);
            row.iter_mut().zip(&pivot).for_each(|(x, y)| *x = (keep * *x + take * y) % prime);
        }
    }
    true
}
