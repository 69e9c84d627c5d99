//! Positions to start a descent from.

use std::f64::consts::{FRAC_PI_2, TAU};

use cosetta_control::{Control, Stop};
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

/// Distances in the plane close to those in the graph, by relaxing one pair at a time with a
/// shrinking step (Zheng, Pawar and Goodman, "Graph drawing by stochastic gradient descent").
pub(super) fn by_distances(
    skeleton: &Skeleton,
    rng: &mut Rng,
    control: &Control,
) -> Result<Vec<Point>, Stop> {
    const PASSES: i32 = 30;
    const LAST_STEP: f64 = 0.05;
    let count = skeleton.neighbours.len();
    let mut pairs = Vec::new();
    for start in 0..count {
        let distances = skeleton.distances_from(start);
        pairs.extend((0..start).map(|other| (start, other, f64::from(distances[other]))));
    }
    let first_step = pairs.iter().map(|&(.., distance)| distance * distance).fold(1.0, f64::max);
    let shrink = (LAST_STEP / first_step).powf(f64::from(PASSES - 1).recip());
    let mut points: Vec<_> = (0..count).map(|_| random_point(rng)).collect();
    for pass in 0..PASSES {
        control.check()?;
        rng.shuffle(&mut pairs);
        let step = first_step * shrink.powi(pass);
        for &(a, b, distance) in &pairs {
            let gap = points[b] - points[a];
            let pull = (gap - gap.direction() * distance)
                * ((step / (distance * distance)).min(1.0) / 2.0);
            (points[a], points[b]) = (points[a] + pull, points[b] - pull);
        }
    }
    let centre = points.iter().fold(Point::default(), |sum, &p| sum + p) * (count as f64).recip();
    let radius = points.iter().map(|&point| (point - centre).length()).fold(0.0, f64::max);
    Ok(points.iter().map(|&point| (point - centre) * radius.recip()).collect())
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
