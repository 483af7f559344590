//! Tells whether a solution gives a form that is already known.

use super::system::System;
use super::vector::{Vector, dot, length, moved};
use num_complex::Complex64;
use std::collections::BTreeSet;

/// Images that are this close, relative to their length, are the same.
const TOLERANCE: f64 = 1e-7;

/// The places of the known points, by the separator's value on their images.
#[derive(Default)]
pub struct Images(BTreeSet<(i64, usize)>);

fn key(value: f64) -> i64 {
    (value / TOLERANCE) as i64
}

impl Images {
    /// Takes in the points that it does not have yet, which are known to differ.
    pub fn catch_up(&mut self, system: &System, points: &[Vector]) {
        for (place, point) in points.iter().enumerate().skip(self.0.len()) {
            self.0.insert((key(dot(&system.separator, &system.image(point)).re), place));
        }
    }

    /// Whether one of the points that were taken in has the same image.
    pub fn has(&self, system: &System, points: &[Vector], point: &[Complex64]) -> bool {
        let image = system.image(point);
        let (value, close) = (dot(&system.separator, &image).re, TOLERANCE * length(&image));
        let reach = close * length(&system.separator);
        let mut near = self.0.range((key(value - reach), 0)..=(key(value + reach), usize::MAX));
        near.any(|&(_, place)| length(&moved(&image, -1.0, &system.image(&points[place]))) <= close)
    }
}
