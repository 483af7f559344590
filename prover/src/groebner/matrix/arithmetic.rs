//! The two kinds of numbers in which rows are added up: residues, and integers without fractions.

use super::columns::Column;
use super::lazy::cost_of_product;
use crate::algebra::{Field, Integer};
use crate::groebner::Element;
use num_bigint::BigInt;

pub trait Arithmetic: Sync {
    type Number: Clone + Send + Sync;
    /// What a column holds while rows are added to it. The default is zero.
    type Sum: Clone + Default + Send;

    fn number(&self, n: &Integer) -> Self::Number;
    fn integer(&self, n: Self::Number) -> Integer;

    /// The coefficients of a multiple of an element that can serve as a pivot.
    fn pivot<'a>(&self, element: &'a Element) -> &'a [Self::Number];
    /// The factor by which those give `coefficient` times the element.
    fn factor(&self, coefficient: &Integer, element: &Element) -> Self::Number;

    /// Empties a sum, and returns it unless it is zero.
    fn take(&self, sum: &mut Self::Sum) -> Option<Self::Number>;
    /// Adds a multiple of a row. Returns the work.
    fn add(&self, sums: &mut [Self::Sum], columns: &[Column], row: &[Self::Number], factor: &Self::Number) -> u64;
    /// The factor of a pivot row that cancels a coefficient, once the sums are scaled as need be.
    fn cancelling(&self, sums: &mut [Self::Sum], coefficient: Self::Number, lead: &Self::Number)
    -> (Self::Number, u64);

    /// What a row has to be divided by to be monic, or primitive with a positive first coefficient.
    fn content(&self, row: &[Self::Number]) -> Self::Number;
    fn divide(&self, row: &mut [Self::Number], content: &Self::Number);
}

/// Residues from 0 to p − 1, for p below 2^63. Every pivot is monic.
#[derive(Clone, Copy)]
pub struct Modular(pub u64);

/// An element modulo a prime: its leading coefficient, and its coefficients divided by that.
pub struct Residues {
    pub lead: u64,
    pub monic: Vec<u64>,
}

impl Residues {
    pub fn new(prime: u64, coefficients: &[Integer]) -> Self {
        let modular = Modular(prime);
        let mut monic: Vec<u64> = coefficients.iter().map(|c| modular.number(c)).collect();
        let lead = monic[0];
        if lead != 0 {
            modular.divide(&mut monic, &lead);
        }
        Self { lead, monic }
    }
}

impl Modular {
    fn product(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }
}

impl Arithmetic for Modular {
    type Number = u64;
    /// The high word stays below p, so that another product always fits.
    type Sum = u128;

    fn number(&self, n: &Integer) -> u64 {
        let rest = match n {
            Integer::Small(n) => *n,
            Integer::Big(n) => i64::try_from(&**n % self.0).expect("a remainder"),
        };
        rest.rem_euclid(self.0 as i64) as u64
    }

    fn integer(&self, n: u64) -> Integer {
        Integer::Small(if n > self.0 / 2 { n as i64 - self.0 as i64 } else { n as i64 })
    }

    fn pivot<'a>(&self, element: &'a Element) -> &'a [u64] {
        &element.residues(self.0).monic
    }

    fn factor(&self, coefficient: &Integer, element: &Element) -> u64 {
        self.product(self.number(coefficient), element.residues(self.0).lead)
    }

    #[inline]
    fn take(&self, sum: &mut u128) -> Option<u64> {
        let sum = Some(std::mem::take(sum)).filter(|&sum| sum != 0)?;
        Some((sum % u128::from(self.0)) as u64).filter(|&residue| residue != 0)
    }

    #[inline]
    fn add(&self, sums: &mut [u128], columns: &[Column], row: &[u64], factor: &u64) -> u64 {
        for (&column, &coefficient) in columns.iter().zip(row) {
            let sum = sums[column as usize] + u128::from(coefficient) * u128::from(*factor);
            let high = (sum >> 64) as u64;
            sums[column as usize] = u128::from(high.min(high.wrapping_sub(self.0))) << 64 | u128::from(sum as u64);
        }
        columns.len() as u64
    }

    fn cancelling(&self, _: &mut [u128], coefficient: u64, _: &u64) -> (u64, u64) {
        (self.0 - coefficient, 20)
    }

    fn content(&self, row: &[u64]) -> u64 {
        row[0]
    }

    fn divide(&self, row: &mut [u64], content: &u64) {
        if *content != 1 {
            let (inverse, _) = Field::Prime(self.0 as i64).fraction(&Integer::ONE, &self.integer(*content));
            let inverse = self.number(&inverse);
            row.iter_mut().for_each(|c| *c = self.product(*c, inverse));
        }
    }
}

/// Integers. A division scales the dividend by as little as it can, as the checker's does.
pub struct Exact;

impl Arithmetic for Exact {
    type Number = Integer;
    type Sum = BigInt;

    fn number(&self, n: &Integer) -> Integer {
        n.clone()
    }

    fn integer(&self, n: Integer) -> Integer {
        n
    }

    fn pivot<'a>(&self, element: &'a Element) -> &'a [Integer] {
        &element.coefficients
    }

    fn factor(&self, coefficient: &Integer, _: &Element) -> Integer {
        coefficient.clone()
    }

    #[inline]
    fn take(&self, sum: &mut BigInt) -> Option<Integer> {
        (*sum != BigInt::ZERO).then(|| std::mem::take(sum).into())
    }

    fn add(&self, sums: &mut [BigInt], columns: &[Column], row: &[Integer], factor: &Integer) -> u64 {
        for (&column, coefficient) in columns.iter().zip(row) {
            let sum = &mut sums[column as usize];
            match (coefficient, factor) {
                (Integer::Small(a), Integer::Small(b)) => *sum += i128::from(*a) * i128::from(*b),
                (Integer::Small(small), Integer::Big(big)) | (Integer::Big(big), Integer::Small(small)) => {
                    *sum += &**big * small;
                }
                (Integer::Big(a), Integer::Big(b)) => *sum += &**a * &**b,
            }
        }
        columns.len() as u64 * (10 + cost_of_product(row.last().map_or(0, Integer::bits), factor.bits()))
    }

    fn cancelling(&self, sums: &mut [BigInt], coefficient: Integer, lead: &Integer) -> (Integer, u64) {
        let (quotient, scale) = Field::Rationals.fraction(&coefficient, lead);
        let mut work = 2 * cost_of_product(coefficient.bits(), lead.bits());
        if !scale.is_one() {
            let big = scale.to_big();
            for sum in sums.iter_mut().filter(|sum| **sum != BigInt::ZERO) {
                work += cost_of_product(sum.bits(), scale.bits());
                *sum *= &big;
            }
            work += sums.len() as u64;
        }
        (-&quotient, work)
    }

    fn content(&self, row: &[Integer]) -> Integer {
        Field::Rationals.content(&row[0], row.iter())
    }

    fn divide(&self, row: &mut [Integer], content: &Integer) {
        if !content.is_one() {
            row.iter_mut().for_each(|c| *c = &*c / content);
        }
    }
}
