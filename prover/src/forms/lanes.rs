//! Sums of products modulo a prime, for several forms side by side.
//!
//! Montgomery's reduction needs only products of 32-bit numbers, which vector units have. It divides
//! by 2^32, so the entries of a tensor are multiplied by that beforehand.

use super::contraction::Product;
use super::residues::Prime;

/// So many forms are evaluated side by side.
pub const LANES: usize = 8;
pub type Lanes = [u32; LANES];

/// A sum of so many products of residues is below 2^32 times the prime.
const PRODUCTS_PER_REDUCTION: usize = (1 << 31) / Prime::BOUND as usize;

#[derive(Clone, Copy)]
pub struct Montgomery {
    prime: u32,
    /// Modulo 2^32.
    negated_inverse: u32,
}

impl Montgomery {
    pub fn new(prime: Prime) -> Self {
        // Each step of Newton's method doubles the correct bits, of which an odd number has three.
        let step = |inverse: u32, _| inverse.wrapping_mul(2_u32.wrapping_sub(inverse.wrapping_mul(prime.value)));
        Self { prime: prime.value, negated_inverse: (0..4).fold(prime.value, step).wrapping_neg() }
    }

    pub fn raise(residue: u32, prime: Prime) -> u32 {
        prime.reduce(u64::from(residue) << 32)
    }

    /// The tensor has been raised. The states and the result are plain residues.
    #[inline(always)]
    pub fn sum_of_products(self, products: &[Product], states: &[Lanes], tensor: &[Lanes]) -> Lanes {
        if products.len() <= PRODUCTS_PER_REDUCTION {
            self.short_sum(products, states, tensor)
        } else {
            self.long_sum(products, states, tensor)
        }
    }

    #[inline(never)]
    fn long_sum(self, products: &[Product], states: &[Lanes], tensor: &[Lanes]) -> Lanes {
        products.chunks(PRODUCTS_PER_REDUCTION).fold([0; LANES], |total, some| {
            let more = self.short_sum(some, states, tensor);
            std::array::from_fn(|i| (total[i] + more[i]) % self.prime)
        })
    }

    #[inline(always)]
    fn short_sum(self, products: &[Product], states: &[Lanes], tensor: &[Lanes]) -> Lanes {
        let mut sums = [0_u64; LANES];
        for product in products {
            let (a, b) = (&states[product.state as usize], &tensor[product.entry as usize]);
            for i in 0..LANES {
                sums[i] = sums[i].wrapping_add(u64::from(a[i]) * u64::from(b[i]));
            }
        }
        let mut residues = [0; LANES];
        for i in 0..LANES {
            let multiple = u64::from((sums[i] as u32).wrapping_mul(self.negated_inverse)) * u64::from(self.prime);
            let below_twice = (sums[i].wrapping_add(multiple) >> 32) as u32;
            residues[i] = below_twice.min(below_twice.wrapping_sub(self.prime));
        }
        residues
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_of_every_length_are_reduced() {
        for prime in [Prime::all().next().unwrap(), Prime::all().last().unwrap()] {
            let states = [std::array::from_fn(|i| prime.value - 1 - i as u32)];
            for entry in [0, 1, prime.value - 1] {
                let tensor = [[Montgomery::raise(entry, prime); LANES]];
                for length in [1, 7, PRODUCTS_PER_REDUCTION, PRODUCTS_PER_REDUCTION + 1, 20_000] {
                    let products = vec![Product { state: 0, entry: 0 }; length];
                    let expected = states[0].map(|state| prime.multiply(prime.multiply(state, entry), length as u32));
                    assert_eq!(Montgomery::new(prime).sum_of_products(&products, &states, &tensor), expected);
                }
            }
        }
    }
}
