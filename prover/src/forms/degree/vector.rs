//! Complex vectors in floating point.

use fastrand::Rng;
use num_complex::Complex64;

pub type Vector = Vec<Complex64>;

/// Seeded numbers have so many binary places, so the certificate can give them exactly.
pub const PLACES: i64 = 20;

/// A vector whose real and imaginary parts lie between −1 and 1.
pub fn seeded(length: usize, random: &mut Rng) -> Vector {
    let unit = 1 << PLACES;
    let mut part = || f64::from(random.i32(-unit..=unit)) / f64::from(unit);
    (0..length).map(|_| Complex64::new(part(), part())).collect()
}

pub fn length(vector: &[Complex64]) -> f64 {
    vector.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt()
}

/// The vector a + factor · b.
pub fn moved(a: &[Complex64], factor: f64, b: &[Complex64]) -> Vector {
    a.iter().zip(b).map(|(a, b)| a + b * factor).collect()
}

pub fn dot(a: &[Complex64], b: &[Complex64]) -> Complex64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
