//! Gradings under which the generators, and so all their shifts, are homogeneous.
//!
//! Working upwards by a positive degree, the algorithm never adds an element that it must drop later.
//! Polynomials of different multidegrees have no monomial in common, and go into different matrices.

use crate::algebra::{Factor, MAX_ARITY, Polynomial, Ring};
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Debug, Clone)]
pub struct Grading {
    /// The degree of each class.
    weights: Vec<u64>,
    pub is_homogeneous: bool,
    /// A generic grading by class, and one by class and letter that each index scales in its own way.
    by_class: Vec<u64>,
    by_letter: Vec<u64>,
}

/// How many assignments of weights are tried one by one, and the largest weight among them.
const ATTEMPTS: usize = 20_000;
const HEAVIEST_TRIED: u64 = 12;
/// The largest weight that is taken from a solution of the equations.
const HEAVIEST: u64 = 1 << 24;

/// The coefficient of each unknown that occurs.
type Equation = BTreeMap<usize, i64>;

impl Grading {
    /// Positive weights that make the generators homogeneous, or else the ordinary degree.
    pub fn find(ring: &Ring, generators: &[Polynomial]) -> Self {
        let classes = ring.declaration.classes.len();
        let (by_class, by_letter) = equations(ring, generators);
        let solved = Solutions::of(&by_class, classes);
        let weights = positive(&solved.with_free(|_| 1)).or_else(|| small_weights(&by_class, classes));
        let generic = |solved: &Solutions| solved.with_free(|unknown| scramble(unknown as u64) >> 32);
        let wrapped = |n: &BigInt| n.mod_floor(&(BigInt::one() << 64_u32)).to_u64().expect("a residue");
        Self {
            is_homogeneous: weights.is_some(),
            weights: weights.unwrap_or(vec![1; classes]),
            by_class: generic(&solved).iter().map(wrapped).collect(),
            by_letter: generic(&Solutions::of(&by_letter, classes * MAX_ARITY)).iter().map(wrapped).collect(),
        }
    }

    pub fn of(&self, ring: &Ring, monomial: &[Factor]) -> u64 {
        monomial.iter().map(|f| self.weights[ring.class(f.variable())] * u64::from(f.exponent())).sum()
    }

    pub fn of_polynomial(&self, ring: &Ring, polynomial: &Polynomial) -> u64 {
        if self.is_homogeneous {
            return polynomial.terms.first().map_or(0, |term| self.of(ring, &term.monomial));
        }
        self.highest(ring, polynomial)
    }

    /// The largest degree of a term, also for a polynomial that is not in the ideal.
    pub fn highest(&self, ring: &Ring, polynomial: &Polynomial) -> u64 {
        polynomial.terms.iter().map(|term| self.of(ring, &term.monomial)).max().unwrap_or(0)
    }

    /// A hash of the multidegree.
    pub fn component(&self, ring: &Ring, monomial: &[Factor]) -> u64 {
        let of_factor = |factor: &Factor| {
            let class = ring.class(factor.variable());
            let letters = ring.indices(factor.variable()).zip(&self.by_letter[class * MAX_ARITY..]);
            let scaled = letters.map(|((axis, index), weight)| {
                weight.wrapping_mul(scramble((axis as u64 + 1) << 32 | u64::from(index)))
            });
            scaled.fold(self.by_class[class], u64::wrapping_add).wrapping_mul(factor.exponent().into())
        };
        monomial.iter().map(of_factor).fold(0, u64::wrapping_add)
    }
}

/// A word that looks random, and is the same on every machine.
pub fn scramble(word: u64) -> u64 {
    let fold = |word: u64, by: u64| {
        let product = u128::from(word) * u128::from(by);
        (product >> 64) as u64 ^ product as u64
    };
    fold(fold(word ^ 0x243f_6a88_85a3_08d3, 0x9e37_79b9_7f4a_7c15), 0xb7e1_5162_8aed_2a6b)
}

/// What it takes for neighbouring terms to have one degree: in weights of the classes, and at each
/// index in weights of their letters.
fn equations(ring: &Ring, generators: &[Polynomial]) -> (BTreeSet<Equation>, BTreeSet<Equation>) {
    let (mut by_class, mut by_letter) = (BTreeSet::new(), BTreeSet::new());
    for terms in generators.iter().flat_map(|p| p.terms.windows(2)) {
        let (mut of_classes, mut at_indices) = (Equation::new(), BTreeMap::<_, Equation>::new());
        for (term, sign) in terms.iter().zip([1, -1]) {
            for factor in term.monomial.iter() {
                let (class, amount) = (ring.class(factor.variable()), sign * i64::from(factor.exponent()));
                *of_classes.entry(class).or_default() += amount;
                for (letter, index) in ring.indices(factor.variable()).enumerate() {
                    *at_indices.entry(index).or_default().entry(class * MAX_ARITY + letter).or_default() += amount;
                }
            }
        }
        let tidy = |equation: Equation| equation.into_iter().filter(|&(_, amount)| amount != 0).collect();
        by_class.insert(tidy(of_classes));
        by_letter.extend(at_indices.into_values().map(tidy));
    }
    (by_class, by_letter)
}

/// A linear system in echelon form. Each pivot is the smallest unknown of its row: in an elimination
/// the variables that stay get their degrees from the parameters.
struct Solutions {
    unknowns: usize,
    rows: BTreeMap<usize, BTreeMap<usize, BigRational>>,
}

impl Solutions {
    fn of(equations: &BTreeSet<Equation>, unknowns: usize) -> Self {
        let mut rows = BTreeMap::<usize, BTreeMap<usize, BigRational>>::new();
        for equation in equations {
            let mut row: BTreeMap<_, _> =
                equation.iter().map(|(&u, &c)| (u, BigRational::from_integer(c.into()))).collect();
            while let Some((pivot, leading)) = row.pop_first() {
                let Some(known) = rows.get(&pivot) else {
                    rows.insert(pivot, row.into_iter().map(|(unknown, c)| (unknown, c / &leading)).collect());
                    break;
                };
                for (&unknown, c) in known {
                    *row.entry(unknown).or_default() -= c * &leading;
                }
                row.retain(|_, c| !c.is_zero());
            }
        }
        Self { unknowns, rows }
    }

    /// The solution with these values of the free unknowns, scaled to integers.
    fn with_free(&self, free: impl Fn(usize) -> u64) -> Vec<BigInt> {
        let mut values = vec![BigRational::zero(); self.unknowns];
        for unknown in (0..self.unknowns).rev() {
            values[unknown] = match self.rows.get(&unknown) {
                Some(row) => -row.iter().map(|(&other, c)| c * &values[other]).sum::<BigRational>(),
                None => BigRational::from_integer(free(unknown).into()),
            };
        }
        let denominator = values.iter().fold(BigInt::one(), |common, value| common.lcm(value.denom()));
        values.iter().map(|value| (value * &denominator).to_integer()).collect()
    }
}

fn positive(weights: &[BigInt]) -> Option<Vec<u64>> {
    weights.iter().map(|weight| weight.to_u64().filter(|weight| (1..=HEAVIEST).contains(weight))).collect()
}

fn small_weights(equations: &BTreeSet<Equation>, classes: usize) -> Option<Vec<u64>> {
    let solves = |weights: &Vec<u64>| {
        equations.iter().all(|row| row.iter().map(|(&class, c)| c * weights[class] as i64).sum::<i64>() == 0)
    };
    let up_to = |most| (0..classes).map(move |_| 1..=most).multi_cartesian_product();
    (1..=HEAVIEST_TRIED).flat_map(up_to).take(ATTEMPTS).find(solves)
}
