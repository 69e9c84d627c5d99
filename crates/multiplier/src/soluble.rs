//! A polycyclic presentation for a soluble permutation group (Sims, "Computing the order of a
//! solvable permutation group").
//!
//! Generators join from the bottom of a subnormal series up. Each enlarges one orbit of a
//! stabiliser chain by a factor, its relative order, so sifting spells any element in the
//! generators that had joined by then. The cost is the degree times the cube of their number.

use crate::polycyclic;
use crate::result::Multiplier;
use cosetta_control::{Control, Stop};
use cosetta_nilpotent_quotient::PcPresentation;
use cosetta_perm::Perm;
use cosetta_schreier_sims::subnormal_generators;
use std::collections::HashMap;

/// The multiplier of the group, if it is soluble.
pub(crate) fn multiplier(
    generators: &[Perm],
    control: &Control,
) -> Result<Option<Multiplier>, Stop> {
    let Some(series) = subnormal_generators(generators, control)? else { return Ok(None) };
    let mut sequence = Sequence::default();
    for element in series {
        sequence.extend(element, control)?;
    }
    let Some(presentation) = sequence.presentation(control)? else { return Ok(None) };
    polycyclic::finite_multiplier(&presentation, generators.len(), control).map(Some)
}

/// A generator, counted from the bottom, and an exponent.
type Power = (usize, i64);

struct Level {
    base: u32,
    /// The orbit of `base`, with the power that brought each other point into it.
    arrivals: HashMap<u32, Power>,
}

impl Level {
    fn contains(&self, point: u32) -> bool {
        point == self.base || self.arrivals.contains_key(&point)
    }
}

#[derive(Default)]
struct Sequence {
    generators: Vec<Perm>,
    relative_orders: Vec<i64>,
    levels: Vec<Level>,
}

impl Sequence {
    /// Divides `element` on the right until it leaves a level's orbit, and returns that level
    /// and the divisors in order.
    fn sift(&self, element: &mut Perm) -> (usize, Vec<Power>) {
        let mut divisors = Vec::new();
        for (depth, level) in self.levels.iter().enumerate() {
            while let Some(&(generator, exponent)) = level.arrivals.get(&element.image(level.base))
            {
                *element *= &self.generators[generator].pow(-exponent);
                divisors.push((generator, exponent));
            }
            if element.image(level.base) != level.base {
                return (depth, divisors);
            }
        }
        (self.levels.len(), divisors)
    }

    /// Adds an element that normalises the group so far.
    fn extend(&mut self, mut element: Perm, control: &Control) -> Result<(), Stop> {
        control.check()?;
        let (depth, _) = self.sift(&mut element);
        let Some(base) = element.moved_points().next() else { return Ok(()) };
        if depth == self.levels.len() {
            self.levels.push(Level { base, arrivals: HashMap::new() });
        }
        // The old orbit is a block. The power that first returns to it belongs to later levels.
        let level = &self.levels[depth];
        let path = std::iter::successors(Some(level.base), |&point| Some(element.image(point)));
        let blocks = 1 + path.skip(1).take_while(|&point| !level.contains(point)).count() as i64;
        self.extend(element.pow(blocks), control)?;

        let level = &mut self.levels[depth];
        for mut point in level.arrivals.keys().copied().chain([level.base]).collect::<Vec<_>>() {
            for exponent in 1..blocks {
                point = element.image(point);
                level.arrivals.insert(point, (self.generators.len(), exponent));
            }
        }
        self.generators.push(element);
        self.relative_orders.push(blocks);
        Ok(())
    }

    fn presentation(&self, control: &Control) -> Result<Option<PcPresentation>, Stop> {
        // The presentation counts generators from the top.
        let flip = |index: usize| self.generators.len() - 1 - index;
        let spell = |mut element: Perm| {
            control.check()?;
            let divisors = self.sift(&mut element).1.into_iter().rev();
            Ok(divisors
                .map(|(generator, exponent)| (flip(generator), exponent))
                .collect::<Vec<_>>())
        };
        let (mut powers, mut conjugates) = (Vec::new(), Vec::new());
        for (index, generator) in self.generators.iter().enumerate() {
            control.progress(
                "polycyclic generators",
                index as u64,
                Some(self.generators.len() as u64),
            );
            powers.push(spell(generator.pow(self.relative_orders[index]))?);
            let lower =
                self.generators[..index].iter().map(|lower| spell(lower.conjugate(generator)));
            conjugates.push(lower.collect::<Result<Vec<_>, Stop>>()?);
        }
        let orders: Vec<_> =
            self.relative_orders.iter().rev().map(|order| order.unsigned_abs()).collect();
        PcPresentation::from_relations(
            &orders,
            |i| powers[flip(i)].clone(),
            |j, i| conjugates[flip(i)][flip(j)].clone(),
            control,
        )
    }
}
