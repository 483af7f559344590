//! Shows forms to be distinct, because one real linear function has different values on them.

use super::gaussian::{Gaussian, dot, row_norm};
use super::isolation::Image;
use crate::support::failure::{Result, require};
use num_bigint::BigInt;

/// A closed interval that holds the function's value on the image of one point.
pub struct Shadow {
    least: BigInt,
    most: BigInt,
    /// The number of the point.
    point: usize,
}

impl Shadow {
    /// The function is the real part of the separator.
    pub fn of(image: &Image, separator: &[Gaussian], point: usize) -> Self {
        let centre = dot(separator, &image.centre).real;
        let radius = row_norm(separator) * &image.radius;
        Self { least: &centre - &radius, most: centre + radius, point }
    }
}

pub fn require_disjoint(mut shadows: Vec<Shadow>) -> Result<()> {
    shadows.sort_by(|a, b| a.least.cmp(&b.least));
    for (lower, upper) in shadows.iter().zip(shadows.iter().skip(1)) {
        let (first, second) = (lower.point.min(upper.point), lower.point.max(upper.point));
        require!(lower.most < upper.least, "points {first} and {second} are not shown to give different forms");
    }
    Ok(())
}
