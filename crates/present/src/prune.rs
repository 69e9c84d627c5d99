//! Removing and exchanging relators while an enumeration still gives a subgroup its true index.
//!
//! Most attempts fail, and a failure costs a whole capped enumeration. So one that would change
//! the abelianisation is not made, and the rest are made two at a time, paired in the same way on
//! any number of threads.

use cosetta_control::Control;
use cosetta_smith_normal_form::{AbelianGroup, Matrix};
use cosetta_todd_coxeter::{Enumerator, Options, Strategy};
use cosetta_word::Word;

use crate::generated::Generated;
use crate::involutions::is_square;
use crate::proof::{Closing, Tree};
use crate::tuning::Tuning;

/// Very many relators are mostly commutators that cannot go, so they earn no more work.
const MOST_COUNTED_ROTATIONS: u64 = 100;
/// A proof scans each rotation of each relator at each coset, for about this many steps.
const STEPS_PER_SCAN: u64 = 4;
/// HLT defines cosets more cheaply than Felsch, and needs more.
const HLT_ROOM: usize = 3;

pub(crate) fn logged(strategy: Strategy, most_cosets: usize) -> Options {
    Options::default().with_strategy(strategy).with_max_cosets(most_cosets).with_definition_log()
}

pub(crate) fn tree_of_log(enumerator: &Enumerator) -> Tree {
    enumerator
        .definitions()
        .iter()
        .map(|definition| (definition.parent, definition.letter))
        .collect()
}

/// Capped enumerations over one subgroup, under one allowance of work. A limit only ends them.
pub(crate) struct Pruner<'a> {
    group: &'a Generated,
    strategy: Strategy,
    most_cosets: usize,
    work_done: u64,
    most_work: u64,
    enumerators: [Enumerator; 2],
    control: &'a Control,
}

impl<'a> Pruner<'a> {
    pub fn new(
        group: &'a Generated,
        closing: &Closing,
        tuning: &Tuning,
        control: &'a Control,
    ) -> Self {
        let rotations: u64 = closing.uses.iter().map(|relator| relator.root().0.len() as u64).sum();
        let one_proof = STEPS_PER_SCAN * rotations.min(MOST_COUNTED_ROTATIONS) * closing.index;
        let most_work = one_proof
            .saturating_mul(tuning.prune_proofs)
            .clamp(tuning.exchange_work, tuning.most_prune_work);
        Self {
            group,
            strategy: Strategy::Felsch,
            most_cosets: tuning.most_cosets(closing.index),
            work_done: 0,
            most_work,
            enumerators: Default::default(),
            control,
        }
    }

    /// Changes the allowance, which counts from the start.
    pub fn allow(&mut self, most_work: u64) {
        self.most_work = most_work;
    }

    /// Chooses how the next attempts enumerate.
    pub fn choose(&mut self, strategy: Strategy) {
        self.strategy = strategy;
    }

    pub fn has_work(&self) -> bool {
        self.work_done < self.most_work && self.control.check().is_ok()
    }

    /// Removes what it can of `candidates`, costliest first, and returns what went, in order.
    /// It gives up after `patience` rounds in a row have failed.
    pub fn prune(
        &mut self,
        closing: &mut Closing,
        mut candidates: Vec<Word>,
        patience: usize,
    ) -> Vec<Word> {
        // An enumeration without the square of an involution is hopeless.
        candidates.retain(|relator| !is_square(relator));
        let mut failures = 0;
        candidates.sort_by_key(|relator| self.group.cost(relator));
        let (total, mut dropped) = (candidates.len() as u64, Vec::new());
        let abelianisation = self.abelianisation(&closing.uses);
        while self.has_work() && failures < patience {
            failures += 1;
            self.control.progress("relators tested", total - candidates.len() as u64, Some(total));
            let mut attempts = Vec::new();
            while attempts.len() < self.enumerators.len()
                && self.has_work()
                && let Some(candidate) = candidates.pop()
            {
                let rest: Vec<Word> =
                    closing.uses.iter().filter(|&used| *used != candidate).cloned().collect();
                self.work_done += rest.iter().map(|word| word.len() as u64).sum::<u64>();
                if self.abelianisation(&rest) == abelianisation {
                    attempts.push((candidate, rest));
                }
            }
            if attempts.is_empty() {
                break;
            }
            let trees = self.enumerate(
                closing,
                [0, 1].map(|turn| attempts.get(turn).map(|(_, rest)| &rest[..])),
            );
            let mut successes = attempts
                .into_iter()
                .zip(trees)
                .filter_map(|(attempt, tree)| Some((attempt, tree?)));
            if let Some(((relator, rest), tree)) = successes.next() {
                (closing.uses, closing.tree) = (rest, tree);
                dropped.push(relator);
                failures = 0;
                // A second success relied on the relator that has now gone.
                candidates.extend(successes.map(|((relator, _), _)| relator));
            }
        }
        dropped
    }

    fn enumerate(
        &mut self,
        closing: &Closing,
        relators: [Option<&[Word]>; 2],
    ) -> [Option<Tree>; 2] {
        let most_cosets = self.most_cosets.saturating_mul(if self.strategy == Strategy::Hlt {
            HLT_ROOM
        } else {
            1
        });
        let (options, control) = (
            logged(self.strategy, most_cosets)
                .with_max_work(self.most_work.saturating_sub(self.work_done)),
            self.control.silent(),
        );
        let rank = self.group.rank();
        let attempt = |enumerator: &mut Enumerator, relators: Option<&[Word]>| {
            let Some(Ok(())) =
                relators.map(|words| enumerator.reset(rank, words, &closing.subgroup, &options))
            else {
                return (None, 0);
            };
            let closed = enumerator
                .run(&control)
                .is_ok_and(|outcome| outcome.index() == Some(closing.index as usize));
            (closed.then(|| tree_of_log(enumerator)), enumerator.statistics().work)
        };
        let [first, second] = &mut self.enumerators;
        let (first, second) =
            rayon::join(|| attempt(first, relators[0]), || attempt(second, relators[1]));
        self.work_done += first.1 + second.1;
        [first.0, second.0]
    }

    fn abelianisation(&self, relators: &[Word]) -> Option<AbelianGroup> {
        let mut exponents = Matrix::new(self.group.rank());
        for relator in relators {
            let (root, power) = relator.root();
            exponents.push_row(
                root.iter().map(|letter| (letter.index(), letter.signed().signum() * power as i64)),
            );
        }
        AbelianGroup::from_relations(&exponents, &self.control.silent()).ok()
    }
}
