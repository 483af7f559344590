//! Collects the points of a section, by leading the known ones round loops of sections.
//!
//! Each loop is a triangle. In every other one only the right-hand side moves, through r, r + v and
//! r + iv. These lie on one complex line, along which the sum of all the images is an affine function,
//! while that of a proper subset is not. So once every known point has gone round, such a loop is a
//! trace test as well, at no further cost.
//!
//! The other loops move the hyperplanes too. A point that is far out because they nearly meet the
//! family at infinity would otherwise stay far out, and hardly ever trade places with another.

use super::cut::Cut;
use super::images::Images;
use super::system::System;
use super::tracker::Path;
use super::vector::{Vector, length, moved, seeded};
use crate::error::Result;
use crate::forms::pace::{Pace, Paced};
use crate::watch::Watch;
use fastrand::Rng;
use itertools::{Itertools, izip};
use num_complex::Complex64;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

/// The trace test passes if the defect is this small, relative to what was added up.
const TRACE_TOLERANCE: f64 = 1e-10;
const ATTEMPTS_TO_START: u64 = 20;
/// The search gives up after so many laps without a new point, and so many more for each known one.
const PATIENCE: usize = 2000;
const PATIENCE_PER_POINT: usize = 12;
/// The sizes of the loops, each for so many in turn. Small loops are quick, and do for a large degree.
/// A small degree has few branch points, which only large loops are likely to go round.
const SIZES: [f64; 4] = [1.0, 4.0, 10.0, 2.0];
const LOOPS_OF_ONE_SIZE: usize = 8;

/// Why the search has ended.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Ending {
    /// The trace test has passed.
    Complete,
    /// It has not, but no further points turn up.
    Stalled,
    /// There are as many points as were wanted.
    Enough,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Monodromy {
    /// Solutions with distinct images, in the order in which they were found.
    points: Vec<Vector>,
    loops: Vec<Loop>,
    /// The laps since the last new point.
    barren: usize,
    #[serde(skip)]
    images: Images,
}

#[derive(Serialize, Deserialize)]
struct Loop {
    /// The sections after the base.
    corners: [Cut; 2],
    /// So many of the first points have gone round.
    done: usize,
    /// The sum over their laps, or `None` if one is lost or the loop is no trace test.
    trace: Option<Trace>,
}

#[derive(Serialize, Deserialize)]
struct Trace {
    /// By how much the sum of the images fails to be affine on the corners.
    defect: Vector,
    /// The sum of the images' lengths.
    size: f64,
}

/// One point's way round a loop, as far as it could be followed.
#[derive(Default)]
struct Lap {
    trace: Option<Trace>,
    end: Option<Vector>,
}

impl Monodromy {
    pub fn points(&self) -> &[Vector] {
        &self.points
    }

    pub fn activity(&self) -> String {
        format!("collecting the points of a section: {} so far", self.points.len())
    }

    pub(super) fn advance(&mut self, system: &System, wanted: usize, pace: &Pace) -> Paced<Ending> {
        if self.points.is_empty() {
            self.points.push(first_point(system, pace.watch)?);
        }
        self.images.catch_up(system, &self.points);
        loop {
            if let Some(ending) = self.ending(wanted) {
                return Ok(ending);
            }
            pace.watch.report(self.activity());
            let batch = self.batch(system);
            let run =
                |&(number, point): &(usize, usize)| self.loops[number].lap(system, &self.points[point], pace.watch);
            let laps: Vec<Lap> = batch.par_iter().with_max_len(1).map(run).collect::<Result<_>>()?;
            for ((number, _), lap) in batch.into_iter().zip(laps) {
                self.record(system, number, lap);
            }
            pace.step_done()?;
        }
    }

    fn ending(&self, wanted: usize) -> Option<Ending> {
        let count = self.points.len();
        if count <= wanted && self.loops.iter().any(|one| one.done == count && one.is_affine()) {
            Some(Ending::Complete)
        } else if count >= wanted {
            Some(Ending::Enough)
        } else {
            (self.barren > PATIENCE + PATIENCE_PER_POINT * count).then_some(Ending::Stalled)
        }
    }

    /// The next laps, as a loop and a point. The oldest loops come first, since they are the closest
    /// to a trace test. The number of laps depends on the points alone, and never on the threads.
    fn batch(&mut self, system: &System) -> Vec<(usize, usize)> {
        let size = (self.points.len() / 32).clamp(8, 256);
        let (mut batch, mut number) = (Vec::new(), 0);
        while batch.len() < size {
            if number == self.loops.len() {
                self.loops.push(Loop::new(system, number));
            }
            let waiting = self.loops[number].done..self.points.len();
            batch.extend(waiting.take(size - batch.len()).map(|point| (number, point)));
            number += 1;
        }
        batch
    }

    fn record(&mut self, system: &System, number: usize, lap: Lap) {
        let one = &mut self.loops[number];
        one.done += 1;
        one.trace = one
            .trace
            .take()
            .zip(lap.trace)
            .map(|(sum, more)| Trace { defect: moved(&sum.defect, 1.0, &more.defect), size: sum.size + more.size });
        self.barren += 1;
        if let Some(end) = lap.end.filter(|end| !self.images.has(system, &self.points, end)) {
            self.points.push(end);
            self.images.catch_up(system, &self.points);
            self.barren = 0;
        }
    }
}

/// Any point solves the system for its own right-hand side, from which a path leads to the base.
fn first_point(system: &System, watch: &Watch) -> Result<Vector> {
    for attempt in 0..ATTEMPTS_TO_START {
        let start = seeded(system.unknowns, &mut Rng::with_seed(!attempt));
        let values = moved(&system.base.values, -1.0, &system.base.shortfall(&system.image(&start)));
        let path = Path { system, from: &Cut { values, ..system.base.clone() }, to: &system.base };
        if let Some(point) = path.follow(&start, watch)? {
            return Ok(point);
        }
    }
    Err(super::ill_conditioned())
}

impl Loop {
    fn new(system: &System, number: usize) -> Self {
        let random = &mut Rng::with_seed(1 + number as u64);
        let size = SIZES[number / LOOPS_OF_ONE_SIZE % SIZES.len()];
        if number % 2 == 1 {
            let step = |()| system.base.moved(0.7 * size, &Cut::seeded(system.equations, system.weights.len(), random));
            let corners = [(); 2].map(step);
            return Self { corners, done: 0, trace: None };
        }
        let side = seeded(system.equations, random);
        let turned = side.iter().map(|entry| entry * Complex64::I).collect_vec();
        let corner = |side: Vector| Cut { values: moved(&system.base.values, size, &side), ..system.base.clone() };
        let trace = Trace { defect: vec![Complex64::ZERO; system.weights.len()], size: 0.0 };
        Self { corners: [side, turned].map(corner), done: 0, trace: Some(trace) }
    }

    fn is_affine(&self) -> bool {
        self.trace.as_ref().is_some_and(|trace| length(&trace.defect) <= TRACE_TOLERANCE * trace.size)
    }

    fn lap(&self, system: &System, start: &[Complex64], watch: &Watch) -> Result<Lap> {
        let follow = |point: &[Complex64], from: &Cut, to: &Cut| Path { system, from, to }.follow(point, watch);
        let [first, second] = &self.corners;
        let Some(at_first) = follow(start, &system.base, first)? else { return Ok(Lap::default()) };
        let Some(at_second) = follow(&at_first, first, second)? else { return Ok(Lap::default()) };
        let images = [start, &at_first, &at_second].map(|point| system.image(point));
        let defect = izip!(&images[0], &images[1], &images[2]).map(|(y, u, v)| v - y - (u - y) * Complex64::I);
        let trace = Trace { defect: defect.collect(), size: images.iter().map(|image| length(image)).sum() };
        Ok(Lap { trace: Some(trace), end: follow(&at_second, second, &system.base)? })
    }
}
