//! The levels of a stabiliser chain, complete or not, and sifting through them.
//!
//! Invariants: a level's generators fix the base points above it and include the generators of
//! the level below; its tree spans the orbit of its base point under them. So the product of
//! the orbit lengths never exceeds the order of the group, and equals it exactly when the chain
//! is complete.

use cosetta_control::{Control, Stop};
use dashu_int::UBig;
use fastrand::Rng;

use crate::element::{Generator, identity, is_identity};
use crate::tree::Tree;

#[derive(Clone, Debug)]
pub(crate) struct Level {
    pub(crate) point: u32,
    pub(crate) generators: Vec<Generator>,
    pub(crate) tree: Tree,
}

impl Level {
    fn new(degree: usize, point: u32) -> Self {
        Self { point, generators: Vec::new(), tree: Tree::new(degree, &[point], &[]) }
    }

    /// The same level, with a tree on all its generators, most of which came after the orbit closed.
    pub(crate) fn with_shallow_tree(&self, degree: usize) -> Self {
        let tree =
            Tree::of_bounded_size(degree, &[self.point], &self.generators, self.orbit().len());
        Self { point: self.point, generators: self.generators.clone(), tree }
    }

    pub(crate) fn orbit(&self) -> &[u32] {
        self.tree.points()
    }
}

/// Divides `element` by transversal elements for as long as it can, and returns how many levels
/// it passed.
pub(crate) fn sift(levels: &[Level], element: &mut [u32]) -> usize {
    sift_images(levels, element, |depth| levels[depth].point as usize)
}

/// As [`sift`], on the images of some points only. `position` says where among them each
/// level's base point is.
pub(crate) fn sift_images(
    levels: &[Level],
    images: &mut [u32],
    position: impl Fn(usize) -> usize,
) -> usize {
    for (depth, level) in levels.iter().enumerate() {
        let image = images[position(depth)];
        if !level.tree.contains(image) {
            return depth;
        }
        level.tree.divide(images, image);
    }
    levels.len()
}

/// What is left of `element` after sifting, unless that is the identity.
pub(crate) fn residue(levels: &[Level], mut element: Vec<u32>) -> Option<Vec<u32>> {
    sift(levels, &mut element);
    (!is_identity(&element)).then_some(element)
}

pub(crate) fn order(levels: &[Level]) -> UBig {
    levels.iter().fold(UBig::ONE, |order, level| order * level.orbit().len())
}

pub(crate) fn generators(levels: &[Level]) -> &[Generator] {
    levels.first().map_or(&[], |level| &level.generators)
}

/// A uniformly distributed element, if the levels are complete.
pub(crate) fn random_element(degree: usize, levels: &[Level], rng: &mut Rng) -> Vec<u32> {
    choose_element(degree, levels, |count| rng.u32(..count))
}

/// The element that a position in each orbit names.
pub(crate) fn choose_element(
    degree: usize,
    levels: &[Level],
    mut choose: impl FnMut(u32) -> u32,
) -> Vec<u32> {
    let mut element = identity(degree);
    for level in levels {
        let orbit = level.orbit();
        level.tree.divide(&mut element, orbit[choose(orbit.len() as u32) as usize]);
    }
    element
}

/// A chain that can grow.
#[derive(Clone, Debug)]
pub(crate) struct Levels {
    pub(crate) degree: usize,
    pub(crate) levels: Vec<Level>,
}

impl Levels {
    /// The chain of the trivial group, with `prefix` as its base.
    pub(crate) fn new(degree: usize, prefix: &[u32]) -> Self {
        Self { degree, levels: prefix.iter().map(|&point| Level::new(degree, point)).collect() }
    }

    /// Sifts `element` and keeps what is left. Returns the deepest level that changed.
    pub(crate) fn absorb(
        &mut self,
        mut element: Vec<u32>,
        control: &Control,
    ) -> Result<Option<usize>, Stop> {
        control.check()?;
        let depth = sift(&self.levels, &mut element);
        if is_identity(&element) {
            return Ok(None);
        }
        self.ensure_level(depth, &element);
        self.insert(depth, &element, control)?;
        Ok(Some(depth))
    }

    /// If `depth` is below the last level, opens a level at a point that `element` moves.
    pub(crate) fn ensure_level(&mut self, depth: usize, element: &[u32]) {
        if depth < self.levels.len() {
            return;
        }
        // Within the last orbit, the proof finds the next stabiliser without a change of base.
        let last_orbit = self.levels.last().map_or(&[][..], Level::orbit);
        let mut candidates = last_orbit.iter().copied().chain(0..self.degree as u32);
        let moved = candidates.find(|&point| element[point as usize] != point);
        self.levels.extend(moved.map(|point| Level::new(self.degree, point)));
    }

    /// Fails unless the chain and `more` lists of all points fit in the memory that is left.
    pub(crate) fn require_room(&self, more: usize, control: &Control) -> Result<(), Stop> {
        let lists = 2 * (generators(&self.levels).len() + self.levels.len()) + more;
        control.reserve((lists * self.degree * size_of::<u32>()) as u64).map(drop)
    }

    /// Adds `element`, which fixes the first `depth` base points, as a strong generator.
    pub(crate) fn insert(
        &mut self,
        depth: usize,
        element: &[u32],
        control: &Control,
    ) -> Result<(), Stop> {
        self.require_room(2, control)?;
        let generator = Generator::new(element);
        for level in &mut self.levels[..=depth] {
            level.generators.push(generator.clone());
            if level.orbit().iter().any(|&point| !level.tree.contains(element[point as usize])) {
                level.tree = Tree::new(self.degree, &[level.point], &level.generators);
            }
        }
        Ok(())
    }
}
