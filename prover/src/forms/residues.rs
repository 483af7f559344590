//! Arithmetic and linear algebra modulo the small primes that certificates allow.

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Prime {
    pub value: u32,
    /// The floor of 2^64 over the prime, for Barrett's reduction.
    reciprocal: u64,
}

impl Prime {
    /// All primes of certificates are below this.
    pub const BOUND: u32 = 1 << 20;

    /// The primes between 2^16 and 2^20, from the top. They exceed every number of boxes.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::below(Self::BOUND)
    }

    /// Those of them that are below a bound.
    pub fn below(bound: u32) -> impl Iterator<Item = Self> {
        let is_prime = |&n: &u32| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        let primes = (1 << 16..bound).rev().filter(is_prime);
        primes.map(|value| Self { value, reciprocal: u64::MAX / u64::from(value) })
    }

    #[inline]
    pub fn reduce(self, n: u64) -> u32 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = n.wrapping_sub(quotient.wrapping_mul(self.value.into())) as u32;
        rest.min(rest.wrapping_sub(self.value))
    }

    pub fn residue(self, n: &BigInt) -> u32 {
        n.mod_floor(&self.value.into()).try_into().expect("a residue")
    }

    pub fn negate(self, a: u32) -> u32 {
        self.reduce(u64::from(self.value - a))
    }

    pub fn multiply(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub fn invert(self, a: u32) -> u32 {
        let value = i64::from(self.value);
        i64::from(a).extended_gcd(&value).x.rem_euclid(value) as u32
    }

    /// So many lists of so many random residues.
    pub fn draw(self, count: usize, length: usize, random: &mut Rng) -> Vec<Vec<u32>> {
        (0..count).map(|_| (0..length).map(|_| random.u32(..self.value)).collect()).collect()
    }
}

/// Independent vectors in echelon form. Only their first `width` entries may hold a pivot; any
/// further entries are carried along.
#[derive(Serialize, Deserialize)]
pub struct Echelon {
    prime: Prime,
    width: usize,
    rows: Vec<(usize, Vec<u32>)>,
}

impl Echelon {
    pub fn new(prime: Prime, width: usize) -> Self {
        Self { prime, width, rows: Vec::new() }
    }

    /// Whether the pivots fill the leading columns: so many vectors are independent there alone.
    pub fn is_leading(&self) -> bool {
        self.rows.iter().all(|(pivot, _)| *pivot < self.rows.len())
    }

    /// Takes in an independent vector. Of a dependent one, returns the further entries, reduced.
    pub fn insert(&mut self, vector: &[u32]) -> Option<Vec<u32>> {
        let prime = self.prime;
        let mut sums: Vec<u64> = vector.iter().map(|&x| x.into()).collect();
        pulp::Arch::new().dispatch(Cancel { echelon: self, sums: &mut sums });
        let mut reduced: Vec<u32> = sums.into_iter().map(|sum| prime.reduce(sum)).collect();
        let Some(pivot) = reduced[..self.width].iter().position(|&x| x != 0) else {
            return Some(reduced.split_off(self.width));
        };
        let inverse = prime.invert(reduced[pivot]);
        self.rows.push((pivot, reduced.iter().map(|&x| prime.multiply(x, inverse)).collect()));
        None
    }
}

/// Cancels each pivot in turn, with the widest vectors that the processor has.
struct Cancel<'a> {
    echelon: &'a Echelon,
    sums: &'a mut [u64],
}

impl pulp::WithSimd for Cancel<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) {
        let prime = self.echelon.prime;
        for (pivot, row) in &self.echelon.rows {
            let factor = u64::from(prime.negate(prime.reduce(self.sums[*pivot])));
            // A row is zero before its pivot.
            for (sum, &x) in self.sums[*pivot..].iter_mut().zip(&row[*pivot..]) {
                *sum = sum.wrapping_add(factor.wrapping_mul(x.into()));
            }
        }
    }
}
