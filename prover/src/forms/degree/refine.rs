//! Turns points in floating point into a proof.
//!
//! The checker's bounds are coarse, so it needs more places than floating point has. Newton's method
//! gains them from exact residuals, for which a rough Jacobian matrix is enough.

use super::binary::{bits, shifted, to_float, to_integer};
use super::chart::Chart;
use super::system::System;
use super::vector::{PLACES, Vector};
use crate::error::Result;
use crate::forms::format::{DegreeProof, Hyperplane, Number};
use crate::watch::Watch;
use itertools::Itertools;
use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_traits::{One, Zero};
use rayon::prelude::*;

type Gaussian = Complex<BigInt>;

/// A proof for the points, less any that do not refine or that prove to be repeated.
pub fn proof(chart: &Chart, system: &System, points: &[Vector], watch: &Watch) -> Result<DegreeProof> {
    // The separator's values on distinct images are all but sure to differ within so many places.
    let gap = 2 * bits(points.len() as f64) + 24;
    let condition = |point: &Vector| watch.check().map(|()| condition_bits(chart, system, point));
    let conditions: Vec<_> = points.par_iter().map(condition).collect::<Result<_>>()?;
    let exact = Exact::new(chart, system, 2 * conditions.into_iter().flatten().max().unwrap_or(0) + gap + 8);

    let refine = |point: &Vector| watch.check().map(|()| exact.refine(point));
    let refined: Vec<_> = points.par_iter().map(refine).collect::<Result<_>>()?;
    let mut refined = refined.into_iter().flatten().sorted_by(|a, b| a.shadow.cmp(&b.shadow)).collect_vec();
    let closest = shifted(&exact.scale, exact.places - gap as i64);
    refined.dedup_by(|upper, lower| &upper.shadow - &lower.shadow <= closest);
    if refined.is_empty() {
        return Err(super::ill_conditioned());
    }

    let hyperplane = |(normal, value): &(Vec<Gaussian>, Gaussian)| {
        Hyperplane(numbers(normal), Number(value.re.clone()), Number(value.im.clone()))
    };
    Ok(DegreeProof {
        bits: exact.bits,
        chart: chart.coordinates.iter().map(|fixed| fixed.map(|number| Number(number.into()))).collect(),
        points: refined.into_iter().map(|point| numbers(&point.coordinates)).collect(),
        section: exact.section.iter().map(hyperplane).collect(),
        separator: numbers(&exact.separator),
    })
}

/// The bits of a number κ that exceeds the checker's ‖Y‖·‖R‖ times the first two derivatives of its
/// majorant. An error ε in the point then moves the bounds of its test by about κ²ε at most.
fn condition_bits(chart: &Chart, system: &System, point: &Vector) -> Option<u64> {
    let degree = chart.member.degree() as u64;
    let (lightest, heaviest) = system.weights.iter().minmax().into_option()?;
    let section = bits(2.0 * system.weights.len() as f64) + heaviest.abs_diff(*lightest);
    let largest = point.iter().map(Complex64::l1_norm).fold(1.0, f64::max);
    let majorant = system.coefficient_bits() + degree * bits(largest) + 2 * bits(degree as f64);
    Some(bits(system.jacobian(point, &system.base).inverse_size()?) + section + majorant)
}

fn numbers(vector: &[Gaussian]) -> Vec<Number> {
    vector.iter().flat_map(|entry| [&entry.re, &entry.im]).cloned().map(Number).collect()
}

fn gaussian(number: Complex64, exponent: i64) -> Gaussian {
    Gaussian::new(to_integer(number.re, exponent), to_integer(number.im, exponent))
}

fn dot(a: &[Gaussian], b: &[Gaussian]) -> Gaussian {
    a.iter().zip(b).filter(|(a, _)| !a.is_zero()).map(|(a, b)| a * b).sum()
}

/// The system over the Gaussian integers, for points in units of 2^-bits.
struct Exact<'a> {
    system: &'a System,
    bits: u64,
    /// Those of the system's terms. They give the coefficients of the member, times `scale`.
    coefficients: Vec<BigInt>,
    scale: BigInt,
    /// The section and the separator are 2 to this power times the system's.
    places: i64,
    section: Vec<(Vec<Gaussian>, Gaussian)>,
    separator: Vec<Gaussian>,
}

struct Refined {
    coordinates: Vec<Gaussian>,
    /// The real part of the separator on the image.
    shadow: BigInt,
}

impl<'a> Exact<'a> {
    fn new(chart: &Chart, system: &'a System, bits: u64) -> Self {
        let (member, degree) = (&chart.member, chart.member.degree());
        let raised = |number: &BigInt, unknowns: usize| number << (bits * (degree - unknowns) as u64);
        let places = PLACES - system.weights.iter().copied().fold(0, i64::min);
        let on_coefficients = |function: &[Complex64]| {
            function.iter().zip(&system.weights).map(|(&entry, weight)| gaussian(entry, places + weight)).collect_vec()
        };
        let hyperplane = |row: usize| {
            let mut normal = vec![Complex64::ZERO; system.equations];
            normal[row] = Complex64::ONE;
            normal.extend(&system.base.block[row]);
            (on_coefficients(&normal), gaussian(system.base.values[row], places))
        };
        Self {
            system,
            bits,
            coefficients: member.terms.iter().map(|term| raised(&term.coefficient, term.unknowns.len())).collect(),
            scale: raised(&member.denominator, 0),
            places,
            section: (0..system.equations).map(hyperplane).collect(),
            separator: on_coefficients(&system.separator),
        }
    }

    fn image(&self, point: &[Gaussian]) -> Vec<Gaussian> {
        let mut monomials = vec![Gaussian::one()];
        for &(earlier, unknown) in &self.system.products {
            monomials.push(&monomials[earlier] * &point[unknown]);
        }
        let mut image = vec![Gaussian::zero(); self.system.weights.len()];
        for (term, coefficient) in self.system.terms.iter().zip(&self.coefficients) {
            image[term.place].re += &monomials[term.monomial].re * coefficient;
            image[term.place].im += &monomials[term.monomial].im * coefficient;
        }
        image
    }

    /// `None` unless every round gains a few places, until a correction is at most one unit.
    fn refine(&self, point: &Vector) -> Option<Refined> {
        let jacobian = self.system.jacobian(point, &self.system.base);
        let mut coordinates = point.iter().map(|&entry| gaussian(entry, self.bits as i64)).collect_vec();
        let scale_bits = self.scale.bits() as i64;
        let scale = to_float(&self.scale, -scale_bits);
        for _ in 0..self.bits / 4 {
            let image = self.image(&coordinates);
            let residual = |(normal, value): &(Vec<Gaussian>, Gaussian)| value * &self.scale - dot(normal, &image);
            let residuals = self.section.iter().map(residual).collect_vec();

            // The residuals are brought to about size 1, and the power of two is put back afterwards.
            let size = residuals.iter().map(|entry| entry.re.bits().max(entry.im.bits())).max()? as i64;
            let rough =
                |entry: &Gaussian| Complex64::new(to_float(&entry.re, -size), to_float(&entry.im, -size)) / scale;
            let correction = jacobian.solve(&residuals.iter().map(rough).collect_vec())?;
            let exponent = size - scale_bits - self.places + self.bits as i64;
            let correction = correction.into_iter().map(|entry| gaussian(entry, exponent)).collect_vec();

            let longest = correction.iter().map(|entry| entry.re.bits().max(entry.im.bits())).max()?;
            if longest <= 1 {
                return Some(Refined { shadow: dot(&self.separator, &image).re, coordinates });
            } else if longest > self.bits {
                break;
            }
            coordinates.iter_mut().zip(correction).for_each(|(entry, change)| *entry = &*entry + change);
        }
        None
    }
}
