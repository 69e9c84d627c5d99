//! A graph with its vertices placed, and sized in pixels.

use cosetta_control::{Control, Stop};

use crate::graph::Graph;
use crate::layout;
use crate::point::Point;

/// The radius of a vertex that holds a label, and of one that does not.
const LABELLED_RADIUS: f64 = 16.0;
const PLAIN_RADIUS: f64 = 5.0;
/// Labels are written in the vertices if there are at most so many, each at most so long.
const MOST_LABELS: usize = 40;
const LONGEST_LABEL: usize = 8;
/// The room wanted between the centres of two vertices, beyond their radii.
const GAP: f64 = 34.0;
/// The range of the radius of the whole drawing.
const SCALES: (f64, f64) = (170.0, 520.0);
/// Room for loops and curved edges.
const MARGIN: f64 = 50.0;
/// Room for the longest caption.
const LEAST_WIDTH: f64 = 600.0;

/// A [`Graph`] laid out in the plane.
#[derive(Clone, Debug)]
pub struct Picture {
    pub(crate) graph: Graph,
    /// Within the rectangle from the origin to `size`.
    pub(crate) points: Vec<Point>,
    pub(crate) size: Point,
    pub(crate) has_labels: bool,
}

impl Picture {
    /// Lays out `graph`. The work is bounded, and the result depends only on the graph.
    pub fn new(graph: Graph, control: &Control) -> Result<Self, Stop> {
        let unit = layout::positions(&graph, control)?;
        let has_labels = graph.vertex_count() <= MOST_LABELS
            && graph.vertices().all(|v| graph.label(v).chars().count() <= LONGEST_LABEL);
        let mut picture = Self { graph, points: Vec::new(), size: Point::default(), has_labels };
        let mut closest = f64::INFINITY;
        for (i, &point) in unit.iter().enumerate() {
            control.check()?;
            closest = unit[..i].iter().map(|&p| (p - point).square()).fold(closest, f64::min);
        }
        let scale =
            ((2.0 * picture.vertex_radius() + GAP) / closest.sqrt()).clamp(SCALES.0, SCALES.1);
        let corner = |pick: fn(f64, f64) -> f64| {
            unit.iter().fold(unit[0], |a, b| Point { x: pick(a.x, b.x), y: pick(a.y, b.y) }) * scale
        };
        let (least, most) = (corner(f64::min), corner(f64::max));
        let width = LEAST_WIDTH.max(most.x - least.x + 2.0 * MARGIN);
        picture.size = Point { x: width, y: most.y - least.y + 2.0 * MARGIN };
        let shift = (picture.size - least - most) * 0.5;
        picture.points = unit.iter().map(|&point| point * scale + shift).collect();
        Ok(picture)
    }

    /// The graph that is drawn.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub(crate) fn vertex_radius(&self) -> f64 {
        if self.has_labels { LABELLED_RADIUS } else { PLAIN_RADIUS }
    }
}
