//! Proves a chain complete, from the last level up, or finds an element that it lacks.
//!
//! At each level, `G` is the level's group, `α` its base point and `H` the group below, whose
//! chain is already proved. The claim is that `H` is the whole stabiliser of `α` in `G`. Sifting
//! every Schreier generator shows this at a cost quadratic in the degree, so there are cheaper
//! proofs beside it:
//!
//! - with a known base, only the images of that base are sifted;
//! - if `H` is trivial, the claim is that `G` is regular, which its centraliser shows;
//! - if `H` or its normaliser has few orbits, [`crate::double_cosets`] sifts one for each orbit;
//! - if `G` is soluble, [`crate::soluble`] finds its order without Schreier generators.

use cosetta_control::{Control, Stop};
use fastrand::Rng;

use crate::double_cosets::{DoubleCosets, normaliser, suborbits};
use crate::element::{Generator, identity, multiply, orbits};
use crate::levels::{Level, Levels, generators, order, random_element, residue, sift_images};
use crate::soluble::soluble_chain;

/// Up to this many Schreier generators times the degree, nothing cleverer pays.
const PLAIN_WORK: usize = 4_000;
/// From this many sifts at one level, it pays to ask whether the group is soluble.
const MANY_SIFTS: usize = 100;
/// About what a change of base costs, in sifts for each level.
const BASE_CHANGE_SIFTS: usize = 4;
const SEED: u64 = 0x0dd_c05e7;

/// An element of the group that does not sift, if there is one.
pub(crate) type Missing = Result<Option<Vec<u32>>, Stop>;

pub(crate) struct Verifier<'a> {
    degree: usize,
    known_base: Option<&'a [u32]>,
    plain_work: usize,
    many_sifts: usize,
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
            many_sifts: MANY_SIFTS,
            insoluble_levels: 0,
            rng: Rng::with_seed(SEED),
            control,
        }
    }

    /// Verifiers that use each of the proofs even on tiny groups.
    #[cfg(test)]
    pub(crate) fn of_each_kind(degree: usize, base: &'a [u32], control: &'a Control) -> [Self; 5] {
        let usual = || Self::new(degree, None, control);
        [
            usual(),
            Self::new(degree, Some(base), control),
            Self { plain_work: 0, ..usual() },
            Self { plain_work: 0, many_sifts: 0, ..usual() },
            Self { plain_work: 0, many_sifts: 0, insoluble_levels: usize::MAX, ..usual() },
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
        let suborbits = suborbits(self.degree, level, below);
        let order_below = order(below);
        // A stabiliser of two points has at least the orbit's length over its order as orbits.
        let longest = suborbits.iter().map(|orbit| orbit.1).max().unwrap_or(1);
        let least_checks = (level.orbit().len() * longest / &order_below).max(suborbits.len());
        if least_checks >= self.many_sifts {
            for top in [0, *depth] {
                if top < self.insoluble_levels {
                    continue;
                }
                match soluble_chain(
                    Levels::new(self.degree, &[]),
                    &levels[top].generators,
                    self.control,
                )? {
                    Some(complete) => {
                        *depth = top;
                        return self.compare(&levels[top..], &complete.chain.levels);
                    }
                    None => self.insoluble_levels = top + 1,
                }
            }
        }
        let fixed_points = suborbits.iter().filter(|orbit| orbit.1 == 1).count();
        if fixed_points * generators(below).len() >= self.many_sifts
            && let Some(larger) = normaliser(self.degree, level, below, self.control)?
        {
            return self.check_double_cosets(level, below, &larger.levels);
        }
        let base_changes = suborbits.iter().filter(|o| o.1 > 1 && order_below != o.1.into());
        let sifts = base_changes.count().saturating_sub(1) * BASE_CHANGE_SIFTS * below.len();
        if self.plain_work > 0 && sifts > schreier_generators {
            return self.check_schreier_generators(level, below);
        }
        self.check_double_cosets(level, below, below)
    }

    fn check_double_cosets(
        &mut self,
        level: &Level,
        below: &[Level],
        symmetry: &[Level],
    ) -> Missing {
        let Self { degree, control, .. } = *self;
        DoubleCosets { degree, level, below, symmetry, rng: &mut self.rng, control }.check()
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
}

fn schreier_generator(level: &Level, point: u32, generator: &Generator) -> Vec<u32> {
    let mut element = level.tree.element(point);
    multiply(&mut element, &generator.forward);
    level.tree.divide(&mut element, generator.forward[point as usize]);
    element
}
