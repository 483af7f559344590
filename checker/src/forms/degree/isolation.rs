//! Shows that a regular solution lies near a point, by Banach's fixed point theorem.
//!
//! The system F(w) = 0 says that the member at w lies on the k hyperplanes. It may have more than k
//! unknowns. Take any matrix Y with k columns, and put T(u) = u − F(point + Yu). If the derivative
//! of T has norm at most 1/2 on the ball of radius 2‖F(point)‖, then T contracts that ball into
//! itself. Its fixed point gives a solution w, at which F′(w)Y is within 1/2 of the identity. So
//! F′(w) has rank k.

use super::chart::{Chart, Majorant};
use super::gaussian::{Gaussian, Matrix, dot, matrix_norm, row_norm, row_times, vector_norm};
use super::inverse::{self, Fraction};
use super::proof::Hyperplane;
use crate::support::failure::{Result, rejected, require};
use num_bigint::BigInt;
use num_integer::Integer;

pub struct System<'a> {
    chart: &'a Chart,
    section: &'a [Hyperplane],
    /// The norm of the matrix of the hyperplanes' normals.
    section_norm: BigInt,
    /// Bounds the change in the chart's Jacobian matrix.
    slope: Majorant,
}

/// A ball that holds the value of the chart at a regular solution.
pub struct Image {
    pub centre: Vec<Gaussian>,
    pub radius: BigInt,
}

impl<'a> System<'a> {
    pub fn new(chart: &'a Chart, section: &'a [Hyperplane]) -> Self {
        let section_norm = section.iter().map(|hyperplane| row_norm(&hyperplane.normal)).max().unwrap_or_default();
        Self { chart, section, section_norm, slope: chart.majorant.derivative() }
    }

    pub fn isolate(&self, point: &[Gaussian]) -> Result<Image> {
        let (centre, chart_jacobian) = self.chart.at(point);
        let derivative = |hyperplane: &Hyperplane| row_times(&hyperplane.normal, &chart_jacobian, point.len());
        let jacobian: Matrix = self.section.iter().map(derivative).collect();
        let y = inverse::propose(&jacobian, point).ok_or_else(|| rejected!("the system is singular there"))?;
        require!(y.denominator > BigInt::ZERO, "the system is singular there");
        let y_norm = matrix_norm(&y.numerator);

        // As u runs over the ball, point + Yu stays within this distance of the point.
        let radius: BigInt = vector_norm(&self.residuals(&centre)) * 2;
        let distance = (radius * &y_norm).div_ceil(&y.denominator);

        // There F′ differs from its value at the point by at most `drift`.
        let point_norm = vector_norm(point);
        let drift = &self.section_norm * self.slope.growth(&point_norm, &distance);

        // T′ = I − F′Y. Both sides are multiplied by the denominator of Y.
        let contraction: BigInt = matrix_norm(&defect(&jacobian, &y)) + drift * y_norm;
        require!(contraction * 2 <= y.denominator, "no regular solution is shown to lie near it");

        Ok(Image { centre, radius: self.chart.majorant.growth(&point_norm, &distance) })
    }

    /// The values of F, given those of the chart.
    fn residuals(&self, values: &[Gaussian]) -> Vec<Gaussian> {
        let residual = |hyperplane: &Hyperplane| {
            let mut residual = dot(&hyperplane.normal, values);
            residual.subtract(&hyperplane.value.scaled(&self.chart.scale));
            residual
        };
        self.section.iter().map(residual).collect()
    }
}

/// JY − I, times the denominator of Y.
fn defect(jacobian: &Matrix, y: &Fraction) -> Matrix {
    let mut product: Matrix = jacobian.iter().map(|row| row_times(row, &y.numerator, jacobian.len())).collect();
    for (place, row) in product.iter_mut().enumerate() {
        row[place].real -= &y.denominator;
    }
    product
}
