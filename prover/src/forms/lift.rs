//! Recovers equations with integer coefficients from their residues modulo several primes.

use super::format::{Equation, Number};
use super::residues::Prime;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use serde::{Deserialize, Serialize};

/// The equations of one weight, while their residues are gathered.
#[derive(Serialize, Deserialize)]
pub struct Lift {
    /// For each equation, the coefficients of the free tableaux modulo `modulus`.
    residues: Vec<Vec<Number>>,
    modulus: Number,
    /// The simplest equations with those residues.
    guess: Option<Vec<Equation>>,
    /// Whether there are no equations, or the guess has held modulo a prime that it was not made from.
    pub confirmed: bool,
}

impl Lift {
    pub fn new(equations: usize, free: usize) -> Self {
        let residues = vec![vec![Number(BigInt::zero()); free]; equations];
        Self { residues, modulus: Number(BigInt::one()), guess: None, confirmed: equations == 0 }
    }

    /// Takes in the equations modulo one more prime, each with 1 for its own coefficient.
    pub fn absorb(&mut self, prime: Prime, relations: &[Vec<u32>]) {
        let agrees = |(Equation(own, others), relation): (&Equation, &Vec<u32>)| {
            let own = prime.residue(&own.0);
            let scaled = relation.iter().map(|&x| prime.multiply(x, own));
            others.iter().zip(scaled).all(|(c, x)| prime.residue(&c.0) == x)
        };
        self.confirmed = self.guess.as_ref().is_some_and(|g| g.iter().zip(relations).all(agrees));
        if self.confirmed {
            return;
        }
        let Number(modulus) = &mut self.modulus;
        let inverse = prime.invert(prime.residue(modulus));
        for (residues, relation) in self.residues.iter_mut().zip(relations) {
            for (Number(known), &x) in residues.iter_mut().zip(relation) {
                *known += &*modulus * prime.multiply(prime.residue(&(x - &*known)), inverse);
            }
        }
        *modulus *= prime.value;
        self.guess = self.residues.iter().map(|row| reconstruct(row, modulus)).collect();
    }

    pub fn equations(&self) -> Vec<Equation> {
        self.guess.clone().unwrap_or_default()
    }
}

/// Wang's rational reconstruction, with one denominator for all the residues. The margin makes it
/// unlikely that a modulus that is too small gives an answer.
fn reconstruct(residues: &[Number], modulus: &BigInt) -> Option<Equation> {
    let bound = (modulus >> 16u32).sqrt();
    let mut denominator = BigInt::one();
    for Number(residue) in residues {
        let mut remainders = (modulus.clone(), residue * &denominator % modulus);
        let mut factors = (BigInt::zero(), BigInt::one());
        while remainders.1 > bound {
            let (quotient, rest) = remainders.0.div_rem(&remainders.1);
            remainders = (remainders.1, rest);
            factors = (factors.1.clone(), factors.0 - quotient * factors.1);
        }
        denominator *= factors.1.abs();
        if denominator > bound {
            return None;
        }
    }
    let numerator = |Number(residue): &Number| {
        let scaled = residue * &denominator % modulus;
        Number(if &scaled * 2 > *modulus { scaled - modulus } else { scaled })
    };
    let numerators = residues.iter().map(numerator).collect();
    Some(Equation(Number(denominator), numerators))
}
