//! Gaussian integers, with vectors and matrices of them, and their norms.

use num_bigint::BigInt;

#[derive(Clone, Default)]
pub struct Gaussian {
    pub real: BigInt,
    pub imaginary: BigInt,
}

/// A list of rows.
pub type Matrix = Vec<Vec<Gaussian>>;

impl From<BigInt> for Gaussian {
    fn from(real: BigInt) -> Self {
        Self { real, imaginary: BigInt::ZERO }
    }
}

impl Gaussian {
    pub fn is_zero(&self) -> bool {
        self.real == BigInt::ZERO && self.imaginary == BigInt::ZERO
    }

    /// |a| + |b| for a + bi. The norm of a sum or product is at most the sum or product of the norms.
    pub fn norm(&self) -> BigInt {
        (self.real.magnitude() + self.imaginary.magnitude()).into()
    }

    pub fn add(&mut self, other: &Self) {
        self.real += &other.real;
        self.imaginary += &other.imaginary;
    }

    pub fn subtract(&mut self, other: &Self) {
        self.real -= &other.real;
        self.imaginary -= &other.imaginary;
    }

    pub fn add_product(&mut self, a: &Self, b: &Self) {
        if !a.is_zero() && !b.is_zero() {
            self.add(&a.times(b));
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            real: &self.real * &other.real - &self.imaginary * &other.imaginary,
            imaginary: &self.real * &other.imaginary + &self.imaginary * &other.real,
        }
    }

    pub fn scaled(&self, factor: &BigInt) -> Self {
        Self { real: &self.real * factor, imaginary: &self.imaginary * factor }
    }
}

/// The sum of the products, with nothing conjugated.
pub fn dot(a: &[Gaussian], b: &[Gaussian]) -> Gaussian {
    let mut sum = Gaussian::default();
    for (a, b) in a.iter().zip(b) {
        sum.add_product(a, b);
    }
    sum
}

/// A row times a matrix that has so many columns.
pub fn row_times(row: &[Gaussian], matrix: &Matrix, columns: usize) -> Vec<Gaussian> {
    let mut sums = vec![Gaussian::default(); columns];
    for (factor, entries) in row.iter().zip(matrix) {
        for (sum, entry) in sums.iter_mut().zip(entries) {
            sum.add_product(factor, entry);
        }
    }
    sums
}

/// The norm of a vector: the largest norm of an entry.
pub fn vector_norm(vector: &[Gaussian]) -> BigInt {
    vector.iter().map(Gaussian::norm).max().unwrap_or_default()
}

/// The most by which a linear function can enlarge the norm of a vector.
pub fn row_norm(row: &[Gaussian]) -> BigInt {
    row.iter().map(Gaussian::norm).sum()
}

/// The same for a matrix.
pub fn matrix_norm(matrix: &Matrix) -> BigInt {
    matrix.iter().map(|row| row_norm(row)).max().unwrap_or_default()
}
