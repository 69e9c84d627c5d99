//! A census of generating pairs, to find those on which few relators may suffice.
//!
//! A simple group of order 400,000 has some 100,000 essentially different pairs, and a descent can
//! afford only a handful. But the pairs that have efficient presentations give themselves away: they
//! satisfy relators far shorter than chance would give. Those show in a ball of a thousand elements,
//! which takes a thousandth of the time of one enumeration. So many pairs are sampled, and the
//! descents go to those whose first relators come soonest.
//!
//! "Enough relators" is judged by the Euler characteristic. Two generators and relators that are
//! powers with exponents e₁, e₂, … cannot give a finite group unless the sum of the 1/eᵢ exceeds 1.

use std::collections::BTreeSet;

use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_word::Word;
use hashbrown::HashSet;
use rayon::prelude::*;

use super::homology::dense_exponent_sums;
use super::pairs::Pairs;
use super::{Halt, Record};
use crate::chain::plan::count_orbits;
use crate::group::Generated;
use crate::group::involutions::Involutions;
use crate::relators::short::ShortRelators;
use crate::tuning::minimise::{
    CENSUS_BALL_PER_ROOT, CENSUS_BATCH, CENSUS_WORK_PER_ELEMENT, ENOUGH_CELLS,
};

/// How large the ball was, in sum, when each of a pair's first relators appeared; and their length.
type Score = (usize, usize);

/// What a pair's first relators look like. Short powers slow the growth of the ball.
#[derive(Clone, Copy)]
enum Kind {
    /// Two that are not powers present a perfect group, which may be a covering group.
    Balanced,
    /// At most one is a power of one or two letters.
    FewPowers,
    ManyPowers,
}

pub(super) struct Census<'a> {
    pairs: Pairs<'a>,
    /// The first relators of every pair that has waited, so that an equivalent pair does not.
    seen: HashSet<Vec<Word>>,
    /// By [`Kind`]. Scores compare only within one kind, so the kinds take turns.
    waiting: [BTreeSet<(Score, [usize; 2])>; 3],
    turn: usize,
}

impl<'a> Census<'a> {
    pub(super) fn new(group: &'a Generated, control: &Control) -> Result<Self, Stop> {
        let pairs = Pairs::new(group, control)?;
        Ok(Self { pairs, seen: HashSet::new(), waiting: Default::default(), turn: 0 })
    }

    /// Samples pairs for about `work`, and returns the best that has not had its turn, if any.
    pub(super) fn next(
        &mut self,
        work: u64,
        record: &mut Record<'_>,
    ) -> Result<Option<Vec<Word>>, Halt> {
        let (end, control) = (record.spent.saturating_add(work), record.control);
        let order = usize::try_from(self.pairs.group.order()).unwrap_or(usize::MAX);
        let ball = CENSUS_BALL_PER_ROOT * order.isqrt();
        while record.spent < end {
            let pairs =
                Vec::from_iter((0..CENSUS_BATCH).map(|_| self.pairs.sample(&mut record.rng)));
            let examine = |&pair: &[usize; 2]| self.examine(pair, ball, record.bound, control);
            let results: Vec<_> = pairs.par_iter().map(examine).collect::<Result<_, _>>()?;
            for (pair, found) in pairs.into_iter().zip(results) {
                if let Some((kind, score, relators)) = found
                    && self.seen.insert(relators)
                {
                    self.waiting[kind as usize].insert((score, pair));
                }
            }
            record.charge((CENSUS_BATCH * ball) as u64 * CENSUS_WORK_PER_ELEMENT)?;
        }
        // Most pairs never get a turn, so only now is it worth asking whether one generates.
        let kind = self.turn;
        self.turn = (kind + 1) % self.waiting.len();
        while let Some((_, pair)) = self.waiting[kind].pop_first() {
            if self.pairs.generate(pair, control)? {
                return Ok(Some(self.pairs.words(pair)));
            }
        }
        Ok(None)
    }

    /// The pair's kind, score and first relators, if a ball of this size has enough of them, and they
    /// could be merged into `bound`.
    fn examine(
        &self,
        pair: [usize; 2],
        ball: usize,
        bound: usize,
        control: &Control,
    ) -> Result<Option<(Kind, Score, Vec<Word>)>, Stop> {
        let values = self.pairs.values(pair);
        let orbits =
            |perms: &[Perm]| count_orbits(self.pairs.group.degree(), &Vec::from_iter(perms));
        if orbits(&values) > orbits(&self.pairs.group.generators) {
            return Ok(None);
        }
        // The whole group's base tells elements apart in any subgroup, and no more is used.
        let group = self.pairs.group.with_generators(values, control)?;
        let mut source = ShortRelators::new(&group, ball, control)?;
        let mut relators: Vec<Word> = group.involutions.squares().collect();
        let (mut elements, mut found) = (0, None);
        let length = |relators: &[Word]| relators.iter().map(|relator| relator.len()).sum();
        while relators.len() <= bound + 1
            && let Some(relator) = source.next_relator()?
        {
            // The power of a generator comes at its order, however lucky the pair.
            elements += if relator.root().0.len() > 1 { source.elements() } else { 0 };
            if let Some(other) = relators.iter().find(|other| is_balanced(other, &relator)) {
                let two = [other.clone(), relator];
                return Ok(Some((
                    Kind::Balanced,
                    (0, length(&two)),
                    least_relabelling(&group, &two),
                )));
            }
            relators.push(relator);
            let powers = |most| relators.iter().filter(|it| it.root().0.len() <= most).count();
            let cells: f64 = relators.iter().map(|it| 1.0 / it.root().1 as f64).sum();
            if found.is_none() && cells >= ENOUGH_CELLS && relators.len() <= bound + powers(1) / 2 {
                let kind = if powers(2) < 2 { Kind::FewPowers } else { Kind::ManyPowers };
                found = Some((
                    kind,
                    (elements, length(&relators)),
                    least_relabelling(&group, &relators),
                ));
            }
        }
        Ok(found)
    }
}

/// Whether the exponent sums of two relators on two generators have determinant ±1.
pub(super) fn is_balanced(first: &Word, second: &Word) -> bool {
    let [first, second] = [first, second].map(|word| dense_exponent_sums(2, word));
    (first[0] * second[1] - first[1] * second[0]).abs() == 1
}

/// The same for two pairs that differ only by exchanging or inverting generators.
pub(super) fn least_relabelling(group: &Generated, relators: &[Word]) -> Vec<Word> {
    let relabelled = |[a, b]: [i32; 2]| {
        let images = [Word::from_signed(&[a]), Word::from_signed(&[b])];
        let is_involution =
            [a.abs() - 1, b.abs() - 1].map(|it| group.involutions.by_generator()[it as usize]);
        let involutions = Involutions::new(is_involution.into());
        let key =
            |relator: &Word| involutions.key(&involutions.reduce(&relator.substitute(&images)));
        let mut keys: Vec<Word> = relators.iter().map(key).collect();
        keys.sort();
        keys
    };
    let signs = [[1, 2], [1, -2], [-1, 2], [-1, -2]].into_iter();
    signs.flat_map(|[a, b]| [[a, b], [b, a]]).map(relabelled).min().unwrap_or_default()
}
