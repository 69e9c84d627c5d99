//! Proves one level of a chain with a few Schreier generators for each double coset (after Sims's
//! "Verify"; Seress, *Permutation Group Algorithms*, section 8.2).
//!
//! `G` is the level's group, `α` its base point, `H` the group below, and `A` a subgroup between
//! them with a complete chain. For `λ` the chosen point of an orbit of `A`, the point `λa` is given
//! the coset `H u_λ a`. If `G` permutes these cosets as it does the points, `H` is the stabiliser.
//!
//! `A` does so if `u_λ` conjugates the stabiliser of `λ` in `A` into `H`. For a further generator
//! `z`, let `K` be any subgroup of `A` with `K^z` in `A`. What holds for `z` at one point then
//! holds throughout its orbit under `K`.

use std::collections::HashMap;

use cosetta_control::Stop;
use fastrand::Rng;

use crate::element::{Generator, multiply, orbits};
use crate::levels::{Level, Levels, generators, order, random_element};
use crate::membership::{Membership, Missing};
use crate::soluble::soluble_chain;
use crate::tree::Tree;

/// The orbits within the level's orbit of a subgroup that contains `H`. The first base points of
/// both lead, if they are there, because all or much of their stabilisers is already known.
pub(crate) fn suborbits(
    degree: usize,
    level: &Level,
    below: &[Level],
    subgroup: &[Level],
) -> Vec<(u32, usize)> {
    let tops = subgroup.first().into_iter().chain(below.first());
    let leading = tops.map(|top| top.point).filter(|&p| level.tree.contains(p));
    orbits(degree, generators(subgroup), leading.chain(level.orbit().iter().copied()))
}

/// A complete chain for the normaliser of `H` in `G`, whose orbit of `α` is the points that `H`
/// fixes. `None` if that is just `H`, or is insoluble over it, or if `H` proves too small.
pub(crate) fn normaliser(
    level: &Level,
    below: &[Level],
    membership: Membership,
) -> Result<Option<Levels>, Stop> {
    let degree = membership.degree;
    let mut further = Vec::new();
    let mut reached = Tree::new(degree, &[level.point], &further);
    for &point in level.orbit() {
        let is_fixed = || generators(below).iter().all(|h| h.forward[point as usize] == point);
        if reached.contains(point) || !is_fixed() {
            continue;
        }
        let element = Generator::new(&level.tree.element(point));
        for generator in generators(below) {
            let conjugate =
                |images: &mut [u32]| element.apply_conjugate(&generator.forward, images);
            if membership.residue(below, conjugate)?.is_some() {
                return Ok(None);
            }
        }
        further.push(element);
        reached = Tree::new(degree, &[level.point], &further);
    }
    if further.is_empty() {
        return Ok(None);
    }
    let mut chain = Levels::new(degree, &[level.point]);
    chain.levels[0].generators = generators(below).to_vec();
    chain.levels.extend_from_slice(below);
    Ok(soluble_chain(chain, &further, membership)?.map(|extended| extended.chain))
}

pub(crate) struct DoubleCosets<'a> {
    pub(crate) level: &'a Level,
    pub(crate) below: &'a [Level],
    /// The chain of `A`: either `below`, or one whose base begins with `α`.
    pub(crate) symmetry: &'a [Level],
    pub(crate) rng: &'a mut Rng,
    pub(crate) membership: Membership<'a>,
}

impl DoubleCosets<'_> {
    pub(crate) fn check(mut self) -> Missing {
        let level = self.level;
        let suborbits = suborbits(self.membership.degree, level, self.below, self.symmetry);
        let roots: Vec<u32> = suborbits.iter().map(|orbit| orbit.0).collect();
        let forest = Tree::new(self.membership.degree, &roots, generators(self.symmetry));
        let moves_point = |g: &&Generator| g.forward[level.point as usize] != level.point;
        let further: Vec<_> = level.generators.iter().filter(moves_point).collect();
        let root_behind = |g: &Generator| forest.root_of(g.inverse[level.point as usize]);

        let mut stabilisers = HashMap::new();
        for (root, length) in suborbits {
            let stabiliser = self.stabiliser(root, length)?;
            for generator in &stabiliser {
                let conjugate = |images: &mut [u32]| {
                    level.tree.multiply(images, root);
                    multiply(images, &generator.forward);
                    level.tree.divide(images, root);
                };
                if let Some(missing) = self.residue(conjugate)? {
                    return Ok(Some(missing));
                }
            }
            if further.iter().any(|generator| root_behind(generator) == root) {
                stabilisers.insert(root, stabiliser);
            }
        }
        for generator in further {
            let stabiliser = &stabilisers[&root_behind(generator)];
            if let Some(missing) = self.check_generator(generator, &forest, stabiliser)? {
                return Ok(Some(missing));
            }
        }
        Ok(None)
    }

    fn residue(&self, apply: impl Fn(&mut [u32])) -> Missing {
        self.membership.residue(self.below, apply)
    }

    /// `at_root` generates the stabiliser of the root of the point that `generator` takes to `α`.
    fn check_generator(
        &self,
        generator: &Generator,
        forest: &Tree,
        at_root: &[Generator],
    ) -> Missing {
        let level = self.level;
        let behind = generator.inverse[level.point as usize];
        let from_root = Generator::new(&forest.element(behind));
        let mut symmetries: Vec<_> =
            at_root.iter().map(|g| from_root.conjugate(&g.forward)).collect();
        for symmetry in &symmetries {
            if let Some(missing) =
                self.residue(|images| generator.apply_conjugate(symmetry, images))?
            {
                return Ok(Some(missing));
            }
        }
        symmetries.extend(self.block_symmetries(generator, forest, &from_root)?);
        for (point, _) in orbits(self.membership.degree, &symmetries, level.orbit().iter().copied())
        {
            let image = generator.forward[point as usize];
            let element = |images: &mut [u32]| {
                level.tree.multiply(images, forest.root_of(point));
                forest.multiply(images, point);
                multiply(images, &generator.forward);
                forest.divide(images, image);
                level.tree.divide(images, forest.root_of(image));
            };
            if let Some(missing) = self.residue(element)? {
                return Ok(Some(missing));
            }
        }
        Ok(None)
    }

    /// More of `K`: elements of `A` that move within the block that `generator` takes to `αA`.
    fn block_symmetries(
        &self,
        generator: &Generator,
        forest: &Tree,
        from_root: &Generator,
    ) -> Result<Vec<Vec<u32>>, Stop> {
        let top = self.symmetry.first().filter(|top| top.point == self.level.point);
        let behind = generator.inverse[self.level.point as usize];
        let mut found = Vec::new();
        let mut reached = Tree::new(self.membership.degree, &[behind], &found);
        for &point in top.map_or(&[][..], Level::orbit) {
            let target = generator.inverse[point as usize];
            if reached.contains(target) || forest.root_of(target) != forest.root_of(behind) {
                continue;
            }
            let mut element = from_root.inverse.to_vec();
            forest.multiply(&mut element, target);
            let conjugate = |images: &mut [u32]| generator.apply_conjugate(&element, images);
            if self.membership.residue(self.symmetry, conjugate)?.is_some() {
                break;
            }
            found.push(Generator::new(&element));
            reached = Tree::new(self.membership.degree, &[behind], &found);
        }
        Ok(found.iter().map(|symmetry| symmetry.forward.to_vec()).collect())
    }

    /// Generators for the stabiliser of `point` in `A`.
    fn stabiliser(&mut self, point: u32, orbit_length: usize) -> Result<Vec<Generator>, Stop> {
        let (group, group_order) = (self.symmetry, order(self.symmetry));
        if orbit_length == 1 {
            return Ok(generators(group).to_vec());
        }
        if group_order == orbit_length.into() {
            return Ok(Vec::new());
        }
        if group[0].point == point {
            return Ok(generators(&group[1..]).to_vec());
        }
        let mut rebased = Levels::new(self.membership.degree, &[point]);
        if self.below.first().is_some_and(|top| top.point == point) {
            rebased.levels = self.below.to_vec();
        }
        while order(&rebased.levels) < group_order {
            rebased.absorb(
                random_element(self.membership.degree, group, self.rng),
                self.membership.control,
            )?;
        }
        Ok(generators(&rebased.levels[1..]).to_vec())
    }
}
