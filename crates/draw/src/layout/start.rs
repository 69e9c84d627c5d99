//! Positions to start a descent from.

use std::f64::consts::{FRAC_PI_2, TAU};

use fastrand::Rng;

use super::energy::Skeleton;
use super::frame::Frame;
use crate::graph::Graph;
use crate::point::Point;

/// Each vertex off the polygon at the mean of its neighbours, by Gauss-Seidel iteration.
pub(super) fn barycentric(skeleton: &Skeleton, frame: &Frame) -> Vec<Point> {
    const SWEEPS: usize = 400;
    let mut points: Vec<_> = frame.pinned.iter().map(|pin| pin.unwrap_or_default()).collect();
    for _ in 0..SWEEPS {
        for (vertex, neighbours) in skeleton.neighbours.iter().enumerate() {
            if frame.pinned[vertex].is_none() {
                let sum = neighbours.iter().fold(Point::default(), |sum, &v| sum + points[v]);
                points[vertex] = sum * (neighbours.len() as f64).recip();
            }
        }
    }
    points
}

/// Each vertex off the polygon anywhere well inside it.
pub(super) fn scattered(frame: &Frame, rng: &mut Rng) -> Vec<Point> {
    const RADIUS: f64 = 0.7;
    frame.pinned.iter().map(|pin| pin.unwrap_or_else(|| random_point(rng) * RADIUS)).collect()
}

/// A uniform point of the unit disc.
pub(super) fn random_point(rng: &mut Rng) -> Point {
    Point::at_angle(TAU * rng.f64()) * rng.f64().sqrt()
}

/// Vertex 0 in the centre and the others on circles by their distance from it. Each has a sector
/// for its descendants in the spanning tree, in proportion to the leaves among them.
pub(super) fn rings(graph: &Graph) -> Vec<Point> {
    let mut leaves = vec![0.0_f64; graph.vertex_count()];
    for vertex in graph.vertices().rev() {
        leaves[vertex as usize] = leaves[vertex as usize].max(1.0);
        if let Some((parent, _)) = graph.parent(vertex) {
            leaves[parent as usize] += leaves[vertex as usize];
        }
    }
    let depth = graph.word(graph.vertices().end - 1).len() as f64;
    let mut unused_from = vec![0.0; graph.vertex_count()];
    let place = |vertex: u32| {
        let Some((parent, _)) = graph.parent(vertex) else { return Point::default() };
        let (from, width) = (unused_from[parent as usize], leaves[vertex as usize]);
        unused_from[vertex as usize] = from;
        unused_from[parent as usize] += width;
        let angle = TAU * (from + width / 2.0) / leaves[0] - FRAC_PI_2;
        Point::at_angle(angle) * (graph.word(vertex).len() as f64 / depth)
    };
    graph.vertices().map(place).collect()
}
