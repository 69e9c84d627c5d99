//! Trying two short relators alone, on pair after pair of generators (Campbell, Havas, Ramsay and
//! Robertson, section 3).
//!
//! Two relators that hold in a perfect group present a perfect group if their exponent sums have
//! determinant ±1. Where the multiplier is trivial, the shortest such presentations often define the
//! group itself. A descent seldom finds them, as no third relator leads the way. So they are
//! collected over many pairs, and enumerated in order of length.

use std::collections::BTreeSet;

use cosetta_control::{Control, Stop};
use cosetta_todd_coxeter::{Enumerator, Strategy};
use cosetta_word::Word;
use hashbrown::HashSet;
use rayon::prelude::*;

use super::census::{is_balanced, least_relabelling};
use super::pairs::Pairs;
use super::prover::unless_too_large;
use super::{Halt, Minimised, Record};
use crate::group::Generated;
use crate::prove::{Closing, logged, tree_of_log};
use crate::relators::short::ShortRelators;
use crate::tuning::minimise::{
    BALANCED_BALL_PER_ROOT, BALANCED_BATCH, BALANCED_RELATORS, BALANCED_WORK, CENSUS_BATCH,
    WORK_PER_ELEMENT,
};

/// Its length, its relators, and the pair on which they hold.
type Candidate = (usize, Vec<Word>, [usize; 2]);

pub(super) struct Balanced<'a> {
    pairs: Pairs<'a>,
    /// The relators of every candidate so far, up to relabelling.
    seen: HashSet<Vec<Word>>,
    waiting: BTreeSet<Candidate>,
    /// The work that this search has been charged.
    pub spent: u64,
}

impl<'a> Balanced<'a> {
    pub(super) fn new(group: &'a Generated, control: &Control) -> Result<Self, Stop> {
        let pairs = Pairs::new(group, control)?;
        Ok(Self { pairs, seen: HashSet::new(), waiting: BTreeSet::new(), spent: 0 })
    }

    /// Looks at some more pairs, and then tries the shortest candidates that wait.
    pub(super) fn advance(&mut self, record: &mut Record<'_>) -> Result<(), Halt> {
        let control = record.control;
        let order = usize::try_from(self.pairs.group.order()).unwrap_or(usize::MAX);
        let ball = BALANCED_BALL_PER_ROOT * order.isqrt();
        let pairs = Vec::from_iter((0..CENSUS_BATCH).map(|_| self.pairs.sample(&mut record.rng)));
        let examine = |&pair: &[usize; 2]| self.examine(pair, ball, control);
        let found: Vec<_> = pairs.par_iter().map(examine).collect::<Result<_, _>>()?;
        for (key, candidate) in found.into_iter().flatten() {
            if self.seen.insert(key) {
                self.waiting.insert(candidate);
            }
        }
        let batch =
            Vec::from_iter(std::iter::from_fn(|| self.waiting.pop_first()).take(BALANCED_BATCH));
        let prove = |candidate| unless_too_large(self.prove(candidate, control));
        let trials: Vec<_> =
            batch.par_iter().with_max_len(1).map(prove).collect::<Result<_, _>>()?;
        let mut work = (CENSUS_BATCH * ball) as u64 * WORK_PER_ELEMENT / 4;
        for ((length, relators, pair), trial) in batch.into_iter().zip(trials) {
            let Some((closing, cost)) = trial else { continue };
            work += cost;
            if let Some(closing) = closing.filter(|_| (relators.len(), length) < record.size) {
                record.improve(Minimised {
                    definitions: Some(self.pairs.words(pair)),
                    relators,
                    closing,
                });
            }
        }
        self.spent += work;
        record.charge(work)
    }

    /// The balanced presentations among the first relators of a pair, each with its key.
    fn examine(
        &self,
        pair: [usize; 2],
        ball: usize,
        control: &Control,
    ) -> Result<Vec<(Vec<Word>, Candidate)>, Stop> {
        if !self.pairs.generate(pair, control)? {
            return Ok(Vec::new());
        }
        let group = self.pairs.group.with_generators(self.pairs.values(pair), control)?;
        let mut source = ShortRelators::new(&group, ball, control)?;
        let (mut relators, mut found) = (Vec::from_iter(group.involutions.squares()), Vec::new());
        while relators.len() < BALANCED_RELATORS
            && let Some(relator) = source.next_relator()?
        {
            for other in relators.iter().filter(|other| is_balanced(other, &relator)) {
                let two = vec![other.clone(), relator.clone()];
                found.push((
                    least_relabelling(&group, &two),
                    (other.len() + relator.len(), two, pair),
                ));
            }
            relators.push(relator);
        }
        Ok(found)
    }

    /// The proof that a candidate defines the group, if it is soon found, and the work that it took.
    fn prove(
        &self,
        (_, relators, pair): &Candidate,
        control: &Control,
    ) -> Result<(Option<Closing>, u64), Stop> {
        let group = self.pairs.group.with_generators(self.pairs.values(*pair), control)?;
        let cycle = group.long_cycle(control)?;
        let (subgroup, index) = (cycle.subgroup(), group.index_of(&cycle.order));
        let options = logged(Strategy::Felsch, usize::MAX).with_max_work(index * BALANCED_WORK);
        let mut enumerator = Enumerator::new(2, relators, &subgroup, &options)?;
        let closes = enumerator.run(control)?.index() == Some(index as usize);
        let tree = closes.then(|| tree_of_log(&enumerator));
        let tree = tree.filter(|tree| cycle.prove_order(2, relators, tree, control).is_proved());
        let closing =
            tree.map(|tree| Closing::by_enumeration(subgroup, index, relators.clone(), tree));
        Ok((closing, enumerator.statistics().work))
    }
}
