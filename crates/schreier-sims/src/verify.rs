//! Proves a chain complete, from the last level up, or finds an element that it lacks.
//!
//! At each level, `G` is the level's group, `α` its base point and `H` the group below, whose
//! chain is already proved. The claim is that `H` is the whole stabiliser of `α` in `G`. Sifting
//! every Schreier generator shows this at a cost quadratic in the degree, so there are cheaper
//! proofs beside it:
//!
//! - with a known base, only the images of that base are sifted;
//! - if `H` is trivial, the claim is that `G` is regular, which its centraliser shows;
//! - if `H` has few orbits, one Schreier generator stands for a double coset (after Sims's
//!   "Verify"; Seress, *Permutation Group Algorithms*, section 8.2);
//! - if `G` is soluble, [`crate::soluble`] finds its order without Schreier generators.

use std::collections::HashMap;

use cosetta_control::{Control, Stop};
use fastrand::Rng;

use crate::element::{Generator, identity, multiply, orbits, product};
use crate::levels::{Level, Levels, generators, order, random_element, residue, sift_images};
use crate::soluble::soluble_chain;
use crate::tree::Tree;

/// Up to this many Schreier generators times the degree, nothing cleverer pays.
const PLAIN_WORK: usize = 4_000;
/// From this many sifts times the degree, it pays to ask whether the group is soluble.
const HEAVY_WORK: usize = 20_000_000;
/// About what a change of base costs, in sifts for each level.
const BASE_CHANGE_SIFTS: usize = 4;
const SEED: u64 = 0x0dd_c05e7;

/// An element of the group that does not sift, if there is one.
type Missing = Result<Option<Vec<u32>>, Stop>;

pub(crate) struct Verifier<'a> {
    degree: usize,
    known_base: Option<&'a [u32]>,
    plain_work: usize,
    heavy_work: usize,
    /// The groups of this many levels from the top are known to be insoluble.
    insoluble_levels: usize,
    rng: Rng,
    control: &'a Control,
}

impl<'a> Verifier<'a> {
    pub(crate) fn new(degree: usize, known_base: Option<&'a [u32]>, control: &'a Control) -> Self {
        Self {
            degree,
            known_base,
            plain_work: PLAIN_WORK,
            heavy_work: HEAVY_WORK,
            insoluble_levels: 0,
            rng: Rng::with_seed(SEED),
            control,
        }
    }

    /// Verifiers that use each of the proofs even on tiny groups.
    #[cfg(test)]
    pub(crate) fn of_each_kind(degree: usize, base: &'a [u32], control: &'a Control) -> [Self; 4] {
        let usual = || Self::new(degree, None, control);
        [
            usual(),
            Self::new(degree, Some(base), control),
            Self { plain_work: 0, ..usual() },
            Self { plain_work: 0, heavy_work: 0, ..usual() },
        ]
    }

    /// Checks the first `unproved` levels, lowering that number as they are proved.
    pub(crate) fn find_missing(&mut self, levels: &[Level], unproved: &mut usize) -> Missing {
        while let Some(depth) = unproved.checked_sub(1) {
            let mut proved_from = depth;
            if let Some(missing) = self.check_level(levels, &mut proved_from)? {
                return Ok(Some(missing));
            }
            *unproved = proved_from;
        }
        Ok(None)
    }

    /// Checks the level at `depth`, and lowers `depth` if the proof covers higher ones too.
    fn check_level(&mut self, levels: &[Level], depth: &mut usize) -> Missing {
        let (level, below) = (&levels[*depth], &levels[*depth + 1..]);
        let schreier_generators = level.orbit().len() * level.generators.len();
        if level.orbit().len() == 1 {
            return Ok(None);
        }
        if self.known_base.is_some() || schreier_generators * self.degree <= self.plain_work {
            return self.check_schreier_generators(level, below);
        }
        if generators(below).is_empty() {
            return self.check_regular(level);
        }
        let next_point = below.first().map(|next| next.point).filter(|&p| level.tree.contains(p));
        let seeds = next_point.into_iter().chain(level.orbit().iter().copied());
        let suborbits = orbits(self.degree, generators(below), seeds);
        let order_below = order(below);
        // A stabiliser of two points has at least the orbit's length over its order as orbits.
        let longest = suborbits.iter().map(|orbit| orbit.1).max().unwrap_or(1);
        let least_checks = (level.orbit().len() * longest / &order_below).max(suborbits.len());
        if least_checks * self.degree >= self.heavy_work {
            for top in [0, *depth] {
                if top < self.insoluble_levels {
                    continue;
                }
                match soluble_chain(self.degree, &levels[top].generators, self.control)? {
                    Some(complete) => {
                        *depth = top;
                        return self.compare(&levels[top..], &complete.chain.levels);
                    }
                    None => self.insoluble_levels = top + 1,
                }
            }
        }
        let base_changes = suborbits.iter().filter(|o| o.1 > 1 && order_below != o.1.into());
        let sifts = base_changes.count().saturating_sub(1) * BASE_CHANGE_SIFTS * below.len();
        if self.plain_work > 0 && sifts > schreier_generators {
            return self.check_schreier_generators(level, below);
        }
        self.check_double_cosets(level, below, &suborbits)
    }

    /// Compares `levels` with a complete chain for the same group.
    fn compare(&mut self, levels: &[Level], complete: &[Level]) -> Missing {
        if order(levels) == order(complete) {
            return Ok(None);
        }
        loop {
            self.control.check()?;
            let element = random_element(self.degree, complete, &mut self.rng);
            if let Some(missing) = residue(levels, element) {
                return Ok(Some(missing));
            }
        }
    }

    fn check_schreier_generators(&self, level: &Level, below: &[Level]) -> Missing {
        let base = below.iter().map(|level| level.point);
        let tracked: Vec<u32> = match self.known_base {
            Some(known) => base.chain(known.iter().copied()).collect(),
            None => identity(self.degree),
        };
        let position = |depth: usize| match self.known_base {
            Some(_) => depth,
            None => below[depth].point as usize,
        };
        let (mut to_point, mut images) = (tracked.clone(), tracked.clone());
        for &point in level.orbit() {
            self.control.check()?;
            to_point.copy_from_slice(&tracked);
            level.tree.multiply(&mut to_point, point);
            for generator in &level.generators {
                images.copy_from_slice(&to_point);
                multiply(&mut images, &generator.forward);
                level.tree.divide(&mut images, generator.forward[point as usize]);
                if images != tracked {
                    sift_images(below, &mut images, position);
                }
                if images != tracked {
                    return Ok(Some(schreier_generator(level, point, generator)));
                }
            }
        }
        Ok(None)
    }

    /// The stabiliser of `α` fixes `β` exactly when `α ↦ β` extends to a map that commutes with
    /// `G`. If it fixes the images of `α` under the generators it is normal, and then it is
    /// trivial once it fixes a point of every orbit.
    fn check_regular(&self, level: &Level) -> Missing {
        let neighbours = level.generators.iter().map(|g| g.forward[level.point as usize]);
        let all_orbits = orbits(self.degree, &level.generators, 0..self.degree as u32);
        let others = all_orbits.iter().filter(|orbit| orbit.1 > 1).map(|orbit| orbit.0);
        let mut map = vec![0; self.degree];
        for target in neighbours.chain(others) {
            self.control.check()?;
            level.tree.transport(target, &mut map);
            for generator in &level.generators {
                let image = |point: u32| generator.forward[point as usize];
                let differs = |&&p: &&u32| map[image(p) as usize] != image(map[p as usize]);
                if let Some(&point) = level.orbit().iter().find(differs) {
                    return Ok(Some(schreier_generator(level, point, generator)));
                }
            }
        }
        Ok(None)
    }

    /// For `λ` the chosen point of an orbit of `H`, gives `λh` the coset `H u_λ h`, and shows
    /// that `G` permutes these cosets as it does the points.
    ///
    /// `H` does so if `u_λ` conjugates the stabiliser of `λ` in `H` into `H`. For a further
    /// generator `z`, let `K` be the stabiliser in `H` of the point that `z` takes to `α`. Once
    /// `K^z` lies in `H`, what holds for `z` at one point holds throughout its orbit under `K`.
    fn check_double_cosets(
        &mut self,
        level: &Level,
        below: &[Level],
        suborbits: &[(u32, usize)],
    ) -> Missing {
        let roots: Vec<u32> = suborbits.iter().map(|orbit| orbit.0).collect();
        let forest = Tree::new(self.degree, &roots, generators(below));
        let moves_point = |g: &&Generator| g.forward[level.point as usize] != level.point;
        let further: Vec<_> = level.generators.iter().filter(moves_point).collect();
        let preimage = |generator: &Generator| generator.inverse[level.point as usize];

        let mut stabilisers = HashMap::new();
        for &(root, length) in suborbits {
            let stabiliser = self.stabiliser(below, root, length)?;
            if !stabiliser.is_empty() {
                let to_root = level.tree.element(root);
                for generator in &stabiliser {
                    self.control.check()?;
                    let mut conjugate = product(&to_root, &generator.forward);
                    level.tree.divide(&mut conjugate, root);
                    if let Some(missing) = residue(below, conjugate) {
                        return Ok(Some(missing));
                    }
                }
            }
            if further.iter().any(|generator| forest.root_of(preimage(generator)) == root) {
                stabilisers.insert(root, stabiliser);
            }
        }
        for generator in further {
            let from_root = Generator::new(&forest.element(preimage(generator)));
            let at_root = &stabilisers[&forest.root_of(preimage(generator))];
            let symmetries: Vec<_> =
                at_root.iter().map(|g| from_root.conjugate(&g.forward)).collect();
            for symmetry in &symmetries {
                self.control.check()?;
                if let Some(missing) = residue(below, generator.conjugate(symmetry)) {
                    return Ok(Some(missing));
                }
            }
            for (point, _) in orbits(self.degree, &symmetries, level.orbit().iter().copied()) {
                self.control.check()?;
                let image = generator.forward[point as usize];
                let mut element = level.tree.element(forest.root_of(point));
                forest.multiply(&mut element, point);
                multiply(&mut element, &generator.forward);
                forest.divide(&mut element, image);
                level.tree.divide(&mut element, forest.root_of(image));
                if let Some(missing) = residue(below, element) {
                    return Ok(Some(missing));
                }
            }
        }
        Ok(None)
    }

    /// Generators for the stabiliser of `point` in a group with a complete chain.
    fn stabiliser(
        &mut self,
        group: &[Level],
        point: u32,
        orbit_length: usize,
    ) -> Result<Vec<Generator>, Stop> {
        let group_order = order(group);
        if orbit_length == 1 {
            return Ok(generators(group).to_vec());
        }
        if group_order == orbit_length.into() {
            return Ok(Vec::new());
        }
        if group[0].point == point {
            return Ok(generators(&group[1..]).to_vec());
        }
        let mut rebased = Levels::new(self.degree, &[point]);
        while order(&rebased.levels) < group_order {
            rebased.absorb(random_element(self.degree, group, &mut self.rng), self.control)?;
        }
        Ok(generators(&rebased.levels[1..]).to_vec())
    }
}

fn schreier_generator(level: &Level, point: u32, generator: &Generator) -> Vec<u32> {
    let mut element = level.tree.element(point);
    multiply(&mut element, &generator.forward);
    level.tree.divide(&mut element, generator.forward[point as usize]);
    element
}
