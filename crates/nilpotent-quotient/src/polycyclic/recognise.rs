//! Finds the relations of a polycyclic presentation among ordinary relators.
//!
//! A relator belongs to the earliest generator `g` in it. If `g` has one syllable, it is a power
//! relation. If it reads `g^-1 * u * g * v` and `u` is one letter, it gives the conjugate of that
//! letter by `g`; if `v` is one letter, it gives a conjugate by the inverse of `g`, which then
//! takes the place of `g`. The relations chosen are equivalent to their relators, so the group is
//! as they say if they are consistent and the other relators hold in it.

use cosetta_control::{Control, Stop};
use cosetta_word::Presentation;

use super::PcPresentation;
use super::consistency::{RawLevel, build};
use super::syllables::{cyclic_syllables, inverse};
use crate::collect::{Collector, Tailed, Workspace};
use crate::int::{Int, Step, Terms};

pub(super) fn recognise(
    presentation: &Presentation,
    control: &Control,
) -> Result<Option<PcPresentation>, Stop> {
    /// The syllables of a short relator, in the forms that are kept.
    const BYTES_PER_RELATOR: u64 = 320;
    let (count, relators) = (presentation.rank(), presentation.relators());
    if relators.len() < count * (count + 1) / 2 {
        return Ok(None);
    }
    let _room = control.reserve(relators.len() as u64 * BYTES_PER_RELATOR)?;
    let mut ticker = control.ticker();
    let mut words = Vec::with_capacity(relators.len());
    for relator in relators {
        ticker.tick(relator.length().min(1 << 16) as usize)?;
        words.push(cyclic_syllables(relator).unwrap_or_default());
    }
    for reversed in [false, true] {
        if reversed {
            words.iter_mut().flatten().for_each(|syllable| syllable.0 = count - 1 - syllable.0);
        }
        if let Some(reading) = Reading::new(count, &words)
            && let Some(group) = build(&reading.levels, control)?
        {
            let holds = reading.other_relators_hold(presentation, reversed, &group, control)?;
            return Ok(holds.then_some(group));
        }
    }
    Ok(None)
}

/// A right side, and the number of the relator that it came from.
type Found = Option<(Terms<i64>, usize)>;

/// The relations found for one generator.
struct Candidates {
    /// The relative order, and the power.
    order: u64,
    power: Found,
    /// The conjugates of the later generators by this one, and by its inverse.
    conjugates: [Vec<Found>; 2],
}

impl Candidates {
    /// Takes what a relator says about generator `i`, which is its first syllable.
    fn read(&mut self, i: usize, relator: &[(usize, i64)], number: usize) {
        let (first, rest) = (relator[0].1, &relator[1..]);
        let is_involution =
            self.order == 2 && self.power.as_ref().is_some_and(|(word, _)| word.is_empty());
        let mut parts = rest.split(|syllable| syllable.0 == i);
        match (parts.next(), parts.next(), parts.next()) {
            (_, None, _) if first.unsigned_abs() < self.order => {
                self.order = first.unsigned_abs();
                self.power = Some((if first > 0 { inverse(rest) } else { rest.to_vec() }, number));
            }
            (Some(u), Some(v), None) if first.abs() == 1 && rest[u.len()].1 == -first => {
                let side = usize::from(first > 0);
                self.read_conjugate(i, side, u, v, number);
                self.read_conjugate(i, 1 - side, v, u, number);
            }
            // An involution is its own inverse, as in `(g * h)^2`.
            (Some(u), Some(v), None)
                if first.abs() == 1 && rest[u.len()].1 == first && is_involution =>
            {
                self.read_conjugate(i, 0, u, v, number);
                self.read_conjugate(i, 0, v, u, number);
            }
            _ => {}
        }
    }

    /// Notes that the conjugate of `inner` times `outer` is trivial.
    fn read_conjugate(
        &mut self,
        i: usize,
        side: usize,
        inner: &[(usize, i64)],
        outer: &[(usize, i64)],
        number: usize,
    ) {
        if let [(j, exponent @ (1 | -1))] = *inner {
            self.conjugates[side][j - i - 1].get_or_insert_with(|| {
                (if exponent > 0 { inverse(outer) } else { outer.to_vec() }, number)
            });
        }
    }
}

/// The relators read as a polycyclic presentation.
struct Reading {
    levels: Vec<RawLevel>,
    /// For each generator, -1 if its inverse takes its place and otherwise 1.
    signs: Vec<i64>,
    /// For each relator, whether it became a relation.
    used: Vec<bool>,
}

impl Reading {
    fn new(count: usize, relators: &[Terms<i64>]) -> Option<Self> {
        let mut by_level = vec![Vec::new(); count];
        for (number, relator) in relators.iter().enumerate() {
            if let Some(at) = (0..relator.len()).min_by_key(|&at| relator[at].0) {
                by_level[relator[at].0].push((number, at));
            }
        }
        let used = vec![false; relators.len()];
        let mut reading = Self { levels: Vec::new(), signs: Vec::new(), used };
        for (i, mut own) in by_level.into_iter().enumerate() {
            let none = vec![None; count - i - 1];
            let conjugates = [none.clone(), none];
            let mut found = Candidates { order: u64::MAX, power: None, conjugates };
            // A pure power comes first, since it decides how `(g * h)^2` is read.
            own.sort_by_key(|&(number, _)| relators[number].len() > 1);
            for (number, at) in own {
                let relator = &relators[number];
                found.read(i, &[&relator[at..], &relator[..at]].concat(), number);
            }
            reading.choose(found)?;
        }
        let words =
            reading.levels.iter_mut().flat_map(|l| l.conjugates.iter_mut().chain([&mut l.power]));
        words.flatten().for_each(|syllable| syllable.1 *= reading.signs[syllable.0]);
        for (i, level) in reading.levels.iter_mut().enumerate() {
            for (conjugate, &sign) in level.conjugates.iter_mut().zip(&reading.signs[i + 1..]) {
                if sign < 0 {
                    *conjugate = inverse(conjugate);
                }
            }
        }
        Some(reading)
    }

    /// Adds the next generator, with the side on which all its conjugates are known.
    fn choose(&mut self, found: Candidates) -> Option<()> {
        let sides = found.conjugates.into_iter().zip([1, -1]);
        let (conjugates, sign) =
            sides.into_iter().find(|side| side.0.iter().all(Option::is_some))?;
        let mut take = |(word, number): (Terms<i64>, usize)| {
            self.used[number] = true;
            word
        };
        let power = take(found.power?);
        let power = if sign > 0 { power } else { inverse(&power) };
        let conjugates = conjugates.into_iter().flatten().map(take).collect();
        self.levels.push(RawLevel { order: found.order, power, conjugates });
        self.signs.push(sign);
        Some(())
    }

    fn other_relators_hold(
        &self,
        presentation: &Presentation,
        reversed: bool,
        group: &PcPresentation,
        control: &Control,
    ) -> Step<bool> {
        if self.used.iter().all(|&used| used) {
            return Ok(true);
        }
        let mut space = Workspace::new(&group.rules, control)?;
        let mut collector = Collector::new(&group.rules, &mut space);
        let images = self
            .signs
            .iter()
            .enumerate()
            .map(|(i, &sign)| collector.collect(&[(i, Int::of(sign))]));
        let mut images: Vec<Tailed<_>> = images.collect::<Step<_>>()?;
        if reversed {
            images.reverse();
        }
        let letters = collector.letter_images(images)?;
        for (relator, &used) in presentation.relators().iter().zip(&self.used) {
            if !used && !collector.evaluate(relator, &letters)?.word.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
