//! Shallow Schreier trees (Seress, *Permutation Group Algorithms*, section 4.4).
//!
//! A tree names, for each point of an orbit, an element that takes the root there. It stores
//! one edge label per point, so that element costs one product per edge of the path. Paths are
//! kept logarithmic in the orbit's length by adding the element of an over-long path as a label.

use std::sync::Arc;

use crate::element::{Generator, identity, multiply};

const ABSENT: u32 = u32::MAX;
const ROOT: u32 = u32::MAX - 1;
/// How much deeper than the binary logarithm of its size a tree may be.
const SPARE_DEPTH: u32 = 4;

/// A Schreier tree, or with several roots in distinct orbits, one tree for each.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    /// Labels `2i` and `2i + 1` are mutually inverse.
    labels: Vec<Arc<[u32]>>,
    /// For each point, the label that takes its parent to it.
    edges: Vec<u32>,
    /// In breadth-first order.
    points: Vec<u32>,
}

impl Tree {
    pub(crate) fn new(degree: usize, roots: &[u32], generators: &[Generator]) -> Self {
        Self::of_bounded_size(degree, roots, generators, degree)
    }

    /// As [`Self::new`], when the orbits are known to have at most `size` points in all.
    pub(crate) fn of_bounded_size(
        degree: usize,
        roots: &[u32],
        generators: &[Generator],
        size: usize,
    ) -> Self {
        let labels = generators.iter().flat_map(|g| [g.forward.clone(), g.inverse.clone()]);
        let mut tree =
            Self { labels: labels.collect(), edges: vec![ABSENT; degree], points: Vec::new() };
        let depth = tree.search(roots, u32::MAX, size);
        let size = tree.points.len();
        let depth_limit = size.max(1).ilog2() + SPARE_DEPTH;
        if depth > depth_limit {
            tree.search(roots, depth_limit, size);
            while tree.points.len() < size {
                let deepest = tree.points[tree.points.len() - 1];
                let shortcut = Generator::new(&tree.element(deepest));
                tree.labels.extend([shortcut.forward, shortcut.inverse]);
                tree.search(roots, depth_limit, size);
            }
        }
        tree
    }

    /// Grows the tree afresh, no deeper than `depth_limit` and up to `size` points, and returns its depth.
    fn search(&mut self, roots: &[u32], depth_limit: u32, size: usize) -> u32 {
        for point in self.points.drain(..) {
            self.edges[point as usize] = ABSENT;
        }
        for &root in roots {
            self.edges[root as usize] = ROOT;
            self.points.push(root);
        }
        let mut layer = 0..self.points.len();
        let mut depth = 0;
        while depth < depth_limit && layer.end < size {
            for (label, code) in self.labels.iter().zip(0..) {
                if self.points.len() == size {
                    break;
                }
                for position in layer.clone() {
                    let image = label[self.points[position] as usize];
                    if self.edges[image as usize] == ABSENT {
                        self.edges[image as usize] = code;
                        self.points.push(image);
                    }
                }
            }
            layer = layer.end..self.points.len();
            if layer.is_empty() {
                break;
            }
            depth += 1;
        }
        depth
    }

    pub(crate) fn points(&self) -> &[u32] {
        &self.points
    }

    pub(crate) fn contains(&self, point: u32) -> bool {
        self.edges[point as usize] != ABSENT
    }

    /// The labels on the path from `point` up to its root, each with the parent it comes from.
    fn ascent(&self, mut point: u32) -> impl Iterator<Item = (usize, u32)> {
        std::iter::from_fn(move || {
            let code = self.edges[point as usize];
            (code != ROOT).then(|| {
                point = self.labels[code as usize ^ 1][point as usize];
                (code as usize, point)
            })
        })
    }

    pub(crate) fn root_of(&self, point: u32) -> u32 {
        self.ascent(point).last().map_or(point, |(_, root)| root)
    }

    /// Multiplies `images` by the inverse of the element for `point`.
    pub(crate) fn divide(&self, images: &mut [u32], point: u32) {
        for (code, _) in self.ascent(point) {
            multiply(images, &self.labels[code ^ 1]);
        }
    }

    /// Multiplies `images` by the element for `point`.
    pub(crate) fn multiply(&self, images: &mut [u32], point: u32) {
        // The recursion is as deep as the tree.
        if let Some((code, parent)) = self.ascent(point).next() {
            self.multiply(images, parent);
            multiply(images, &self.labels[code]);
        }
    }

    /// Sets `map[point]` to the image of `target` under the element for `point`, for every point.
    pub(crate) fn transport(&self, target: u32, map: &mut [u32]) {
        for &point in &self.points {
            map[point as usize] = match self.ascent(point).next() {
                Some((code, parent)) => self.labels[code][map[parent as usize] as usize],
                None => target,
            };
        }
    }

    /// The element that takes the root to `point`.
    pub(crate) fn element(&self, point: u32) -> Vec<u32> {
        let mut element = identity(self.edges.len());
        self.multiply(&mut element, point);
        element
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_reflections_give_a_shallow_tree() {
        let degree = 5000;
        let reflection = |sum: u32| {
            Generator::new(&(0..degree).map(|p| (degree + sum - p) % degree).collect::<Vec<_>>())
        };
        let tree = Tree::new(degree as usize, &[0], &[reflection(0), reflection(1)]);
        assert_eq!(tree.points().len(), degree as usize);
        assert!(tree.labels.len() < 40);
        for point in 0..degree {
            assert!(tree.ascent(point).count() <= 16);
            let mut root = [0];
            tree.multiply(&mut root, point);
            assert_eq!(root, [point]);
        }
    }
}
