//! Values of a tableau at several tensors side by side, modulo the certificate's small prime. One
//! pass over the plan then serves them all.

use super::contraction::{Plan, Summand};
use super::modular::Modulus;
use super::polynomial::Sign;
use crate::support::failure::{Result, rejected};

/// The number of tensors in a batch.
pub const WIDTH: usize = 8;

/// A residue for each tensor.
type Residues = [u32; WIDTH];

/// The format's primes are below 2^20.
pub const PRIME_BOUND: u64 = 1_048_576;
/// A sum of a residue and so many products of two is below 2^61.
const PRODUCTS_PER_REDUCTION: usize = 1_048_576;

pub struct Batch {
    prime: Modulus,
    /// Each entry, and its negative.
    entries: Vec<[Residues; 2]>,
}

impl Batch {
    /// Takes up to `WIDTH` tensors of residues, of one length. Zero tensors fill the batch.
    pub fn new(prime: Modulus, tensors: &[Vec<u64>]) -> Result<Self> {
        let small = |residue: u64| u32::try_from(residue).map_err(|_| rejected!("a residue is not below the prime"));
        let mut entries = vec![[[0; WIDTH]; 2]; tensors.first().map_or(0, Vec::len)];
        for (place, tensor) in tensors.iter().enumerate() {
            for ([plus, minus], &residue) in entries.iter_mut().zip(tensor) {
                plus[place] = small(residue)?;
                minus[place] = small(prime.negative(residue))?;
            }
        }
        Ok(Self { prime, entries })
    }

    /// The residues of a tableau's values at the tensors.
    pub fn values_of(&self, plan: &Plan) -> Result<Residues> {
        plan.evaluate([1; WIDTH], |states, summands| Ok(self.add_up(states, summands)))
    }

    #[expect(clippy::arithmetic_side_effects, reason = "a sum stays below 2^61")]
    #[expect(clippy::cast_possible_truncation, reason = "a residue is below 2^20")]
    fn add_up(&self, states: &[Residues], summands: &[Summand]) -> Residues {
        let mut residues = [0; WIDTH];
        for some in summands.chunks(PRODUCTS_PER_REDUCTION) {
            let mut sums = [0_u64; WIDTH];
            for summand in some {
                let state = &states[summand.state];
                let entry = &self.entries[summand.entry][usize::from(summand.sign == Sign::Minus)];
                for place in 0..WIDTH {
                    sums[place] += u64::from(state[place]) * u64::from(entry[place]);
                }
            }
            for place in 0..WIDTH {
                residues[place] = self.prime.remainder(sums[place] + u64::from(residues[place])) as u32;
            }
        }
        residues
    }
}
