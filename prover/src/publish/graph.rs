//! Lays out a leading monomial as a graph: a row of vertices for each axis, an edge for each
//! variable. Coordinates are those of SVG, with the first row at height 0.

use crate::algebra::{Index, Polynomial, Ring};
use itertools::Itertools;
use serde::Serialize;
use std::collections::HashMap;

const COLUMN: i32 = 26;
const ROW: i32 = 56;
const MARGIN: i32 = 14;

/// A longer row shows only the indices that occur in the monomial.
const FULL_ROW: Index = 12;

type Point = (i32, i32);

#[derive(Serialize)]
pub struct Graph {
    /// Left, top, width and height.
    frame: [i32; 4],
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
}

#[derive(Serialize)]
struct Vertex {
    index: Index,
    at: Point,
    used: bool,
}

#[derive(Serialize)]
struct Edge {
    path: String,
    /// The hub, or the middle of the curve.
    apex: Point,
    has_hub: bool,
    exponent: u32,
    family: usize,
}

impl Graph {
    /// There is no graph for a leading monomial without indices.
    pub fn new(ring: &Ring, element: &Polynomial, families: &[String]) -> Option<Self> {
        let lead = element.leading_monomial();
        let used = lead.iter().flat_map(|factor| ring.indices(factor.variable())).collect_vec();
        let (mut vertices, mut places) = (Vec::new(), HashMap::new());
        for (axis, &width) in element.widths(ring).iter().enumerate() {
            let row = (1..=width).map(|index| (index, used.contains(&(axis, index))));
            for ((index, used), column) in row.filter(|v| v.1 || width <= FULL_ROW).zip(0..) {
                let at = (column * COLUMN, axis as i32 * ROW);
                places.insert((axis, index), at);
                vertices.push(Vertex { index, at, used });
            }
        }
        let mut edges: Vec<Edge> = Vec::new();
        for factor in lead.iter() {
            let (name, indices) = ring.written(factor.variable());
            let Some(family) = families.iter().position(|family| family == name) else { continue };
            let ends = indices.iter().filter_map(|&(axis, index)| Some(places[&(axis?, index)])).collect_vec();
            if ends.is_empty() {
                continue;
            }
            let is_free = |(_, (x, y)): &(String, Point)| {
                edges.iter().all(|edge| (edge.apex.0 - x).abs() > 8 || (edge.apex.1 - y).abs() > 6)
            };
            let (path, apex) = (0..).map(|level| route(&ends, 10 * level)).find(is_free)?;
            let (has_hub, exponent) = (ends.len() != 2, factor.exponent());
            edges.push(Edge { path, apex, has_hub, exponent, family });
        }
        let label_end = |e: &Edge| (e.apex.0 + 7 * e.exponent.ilog10() as i32, e.apex.1 - 4);
        let points = edges.iter().flat_map(|edge| [edge.apex, label_end(edge)]);
        let points = points.chain(vertices.iter().map(|vertex| vertex.at)).collect_vec();
        let (left, right) = points.iter().map(|point| point.0).minmax().into_option()?;
        let (top, bottom) = points.iter().map(|point| point.1).minmax().into_option()?;
        let frame = [left - MARGIN, top - MARGIN, right - left + 2 * MARGIN, bottom - top + 2 * MARGIN];
        (!edges.is_empty()).then_some(Self { frame, vertices, edges })
    }
}

/// The path and apex of an edge, moved aside by `lift` to keep clear of others.
fn route(ends: &[Point], lift: i32) -> (String, Point) {
    // Edges within the first row go up, and those within a later row go down.
    let outwards = if ends.iter().any(|end| end.1 == 0) { -1 } else { 1 };
    match *ends {
        [(x, y), other] if other == (x, y) => {
            let height = outwards * (21 + lift);
            let (left, right, top) = (x - 24, x + 24, y + height * 4 / 3);
            (format!("M{x} {y}C{left} {top} {right} {top} {x} {y}"), (x, y + height))
        }
        [(x, y), (u, v)] => {
            let side = if x > u { outwards } else { -outwards };
            let (aside, rise) = match y == v {
                true => (0, side * (16 + (x - u).abs().min(3 * COLUMN) / 4 + (x - u).abs() / 8 + lift)),
                false => (lift, 0),
            };
            let apex = ((x + u) / 2 + aside, (y + v) / 2 + rise);
            (format!("M{x} {y}Q{} {} {u} {v}", apex.0 + aside, apex.1 + rise), apex)
        }
        _ => {
            let x = ends.iter().map(|end| end.0).sum::<i32>() / ends.len() as i32;
            let y = ends[0].1 + outwards * (if ends.len() == 1 { 22 } else { 36 } + lift);
            (ends.iter().map(|(u, v)| format!("M{u} {v}L{x} {y}")).join(""), (x, y))
        }
    }
}
