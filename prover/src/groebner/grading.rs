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
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Debug, Clone)]
pub struct Grading {
    /// For each kind of variable that occurs in the generators. Any other has the weight of its class.
    kinds: FxHashMap<u64, Degrees>,
    pub is_homogeneous: bool,
}

#[derive(Debug, Clone)]
struct Degrees {
    weight: u64,
    /// Its degree in a generic grading, and what each of its letters adds, scaled by the index there.
    generic: u64,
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
    /// Positive weights that make the generators homogeneous, or else those of the ring.
    pub fn find(ring: &Ring, generators: &[Polynomial]) -> Self {
        let variables = generators.iter().flat_map(Polynomial::factors).map(|factor| factor.variable());
        let own_weight = |variable| ring.degree(&[Factor::new(variable, 1)]);
        let own: BTreeMap<u64, u64> = variables.map(|variable| (ring.kind(variable), own_weight(variable))).collect();
        let (kinds, own): (Vec<u64>, Vec<u64>) = own.into_iter().unzip();
        let (by_kind, by_letter) = equations(ring, &kinds, generators);
        let solved = Solutions::of(&by_kind, kinds.len());
        let weights = positive(&solved.with_free(|kind| own[kind])).or_else(|| small_weights(&by_kind, kinds.len()));
        let generic = |solved: &Solutions| {
            let wrapped = |n: &BigInt| n.mod_floor(&(BigInt::one() << 64_u32)).to_u64().expect("a residue");
            solved.with_free(|unknown| scramble(unknown as u64) >> 32).iter().map(wrapped).collect_vec()
        };
        let (generic, by_letter) = (generic(&solved), generic(&Solutions::of(&by_letter, kinds.len() * MAX_ARITY)));
        let degrees = itertools::izip!(weights.as_ref().unwrap_or(&own), generic, by_letter.chunks(MAX_ARITY));
        let degrees =
            degrees.map(|(&weight, generic, by_letter)| Degrees { weight, generic, by_letter: by_letter.into() });
        Self { kinds: kinds.into_iter().zip(degrees).collect(), is_homogeneous: weights.is_some() }
    }

    pub fn of(&self, ring: &Ring, monomial: &[Factor]) -> u64 {
        let of_factor = |factor: &Factor| match self.kinds.get(&ring.kind(factor.variable())) {
            Some(degrees) => degrees.weight * u64::from(factor.exponent()),
            None => ring.degree(&[*factor]),
        };
        monomial.iter().map(of_factor).sum()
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
            let Some(degrees) = self.kinds.get(&ring.kind(factor.variable())) else { return 0 };
            let letters = ring.indices(factor.variable()).zip(&degrees.by_letter);
            let scaled = letters.map(|((axis, index), weight)| {
                weight.wrapping_mul(scramble((axis as u64 + 1) << 32 | u64::from(index)))
            });
            scaled.fold(degrees.generic, u64::wrapping_add).wrapping_mul(factor.exponent().into())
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

/// What it takes for neighbouring terms to have one degree: in weights of the kinds, and at each
/// index in weights of their letters.
fn equations(ring: &Ring, kinds: &[u64], generators: &[Polynomial]) -> (BTreeSet<Equation>, BTreeSet<Equation>) {
    let (mut by_kind, mut by_letter) = (BTreeSet::new(), BTreeSet::new());
    for terms in generators.iter().flat_map(|p| p.terms.windows(2)) {
        let (mut of_kinds, mut at_indices) = (Equation::new(), BTreeMap::<_, Equation>::new());
        for (term, sign) in terms.iter().zip([1, -1]) {
            for factor in term.monomial.iter() {
                let kind = kinds.partition_point(|&other| other < ring.kind(factor.variable()));
                let amount = sign * i64::from(factor.exponent());
                *of_kinds.entry(kind).or_default() += amount;
                for (letter, index) in ring.indices(factor.variable()).enumerate() {
                    *at_indices.entry(index).or_default().entry(kind * MAX_ARITY + letter).or_default() += amount;
                }
            }
        }
        let tidy = |equation: Equation| equation.into_iter().filter(|&(_, amount)| amount != 0).collect();
        by_kind.insert(tidy(of_kinds));
        by_letter.extend(at_indices.into_values().map(tidy));
    }
    (by_kind, by_letter)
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

fn small_weights(equations: &BTreeSet<Equation>, kinds: usize) -> Option<Vec<u64>> {
    let solves = |weights: &Vec<u64>| {
        equations.iter().all(|row| row.iter().map(|(&kind, c)| c * weights[kind] as i64).sum::<i64>() == 0)
    };
    let up_to = |most| (0..kinds).map(move |_| 1..=most).multi_cartesian_product();
    (1..=HEAVIEST_TRIED).flat_map(up_to).take(ATTEMPTS).find(solves)
}
