//! Sums of products modulo a prime, for several forms side by side.
//!
//! Vector units multiply floating-point numbers fastest, so the integers are held in those. All of them
//! stay below 2^52, where nothing is rounded. A residue has either sign, and is smaller than the prime.

use super::contraction::Product;
use super::residues::Prime;
use pulp::Simd;

/// So many forms are evaluated side by side.
pub const LANES: usize = 16;

/// A residue for each form, on whole lines of the cache.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Lanes(pub [f64; LANES]);

/// A sum of a residue and so many products of two is below 2^52.
const PRODUCTS_PER_REDUCTION: usize = (1 << 51) / (Prime::BOUND as usize).pow(2);

/// Adding this to a number below 2^51 rounds it to an integer.
const ROUNDER: f64 = (3_u64 << 51) as f64;

#[derive(Clone, Copy)]
pub struct Arithmetic<S: Simd> {
    simd: S,
    negated_prime: S::f64s,
    reciprocal: S::f64s,
}

impl<S: Simd> Arithmetic<S> {
    #[inline(always)]
    pub fn new(simd: S, prime: Prime) -> Self {
        let prime = f64::from(prime.value);
        Self { simd, negated_prime: simd.splat_f64s(-prime), reciprocal: simd.splat_f64s(prime.recip()) }
    }

    #[inline(always)]
    pub fn sum_of_products(self, mut products: &[Product], states: &[Lanes], tensor: &[Lanes]) -> Lanes {
        let mut total = Lanes([0.0; LANES]);
        let sums = S::as_mut_simd_f64s(&mut total.0).0;
        while !products.is_empty() {
            let (some, rest) = products.split_at(products.len().min(PRODUCTS_PER_REDUCTION));
            products = rest;
            for product in some {
                let state = S::as_simd_f64s(&states[product.state as usize].0).0;
                let entry = S::as_simd_f64s(&tensor[product.entry as usize].0).0;
                for (place, sum) in sums.iter_mut().enumerate() {
                    *sum = self.simd.mul_add_e_f64s(state[place], entry[place], *sum);
                }
            }
            for sum in sums.iter_mut() {
                *sum = self.reduce(*sum);
            }
        }
        total
    }

    /// Subtracts the nearest multiple of the prime, or nearly that.
    #[inline(always)]
    fn reduce(self, sum: S::f64s) -> S::f64s {
        let rounder = self.simd.splat_f64s(ROUNDER);
        let quotient = self.simd.sub_f64s(self.simd.mul_add_e_f64s(sum, self.reciprocal, rounder), rounder);
        self.simd.mul_add_e_f64s(quotient, self.negated_prime, sum)
    }
}

impl Lanes {
    /// The residues from 0 on. These do not depend on the processor.
    pub fn residues(self, prime: Prime) -> [u32; LANES] {
        self.0.map(|residue| prime.reduce((residue + f64::from(prime.value)) as u64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct LongSums;

    impl pulp::WithSimd for LongSums {
        type Output = ();

        fn with_simd<S: Simd>(self, simd: S) {
            for prime in [Prime::all().next().unwrap(), Prime::all().last().unwrap()] {
                let largest = i64::from(prime.value) - 1;
                let states: [i64; LANES] = std::array::from_fn(|i| (largest - i as i64) * [1, 1, -1][i % 3]);
                let lanes = [Lanes(states.map(|state| state as f64))];
                for entry in [0, 1, largest, 1 - largest] {
                    let tensor = [Lanes([entry as f64; LANES])];
                    for length in [1, 7, PRODUCTS_PER_REDUCTION, PRODUCTS_PER_REDUCTION + 1, 20_000] {
                        let products = vec![Product { state: 0, entry: 0 }; length];
                        let sum = Arithmetic::new(simd, prime).sum_of_products(&products, &lanes, &tensor);
                        let expected = |state: i64| (state * entry * length as i64).rem_euclid(largest + 1) as u32;
                        assert_eq!(sum.residues(prime), states.map(expected));
                    }
                }
            }
        }
    }

    #[test]
    fn sums_of_every_length_are_exact_with_and_without_vectors() {
        pulp::Arch::new().dispatch(LongSums);
        pulp::Arch::Scalar.dispatch(LongSums);
    }
}
