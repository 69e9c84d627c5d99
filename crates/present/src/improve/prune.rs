//! Removing and exchanging relators while an enumeration still gives a subgroup its true index.
//!
//! Most attempts fail, and a failure costs a whole capped enumeration. So one that would change
//! the abelianisation is not made, and the rest are made in parallel, in rounds that are the same
//! on any number of threads.

use cosetta_control::{Control, Stop};
use cosetta_smith_normal_form::{AbelianGroup, Matrix};
use cosetta_todd_coxeter::{Enumerator, Strategy};
use cosetta_word::Word;
use rayon::prelude::*;

use crate::group::Generated;
use crate::group::involutions::is_square;
use crate::prove::cycle::{OrderProof, OverCycle};
use crate::prove::{Closing, Stage, Tree, logged, tree_of_log};
use crate::tuning::Tuning;
use crate::tuning::improve::{
    ATTEMPTS_PER_ROUND, FAILED_ROUNDS, HLT_ROOM, MOST_COUNTED_ROTATIONS, STEPS_PER_SCAN,
};

/// The stage of a whole group with fewer relators, if any can be shown redundant.
pub(crate) fn prune_stage(over: &OverCycle<'_>, stage: &Stage) -> Result<Option<Stage>, Stop> {
    let mut closing = over.closing(stage.relators.clone());
    let mut pruner = Pruner::new(over.group, &closing, over.tuning, over.control);
    let (dropped, order) = drop_redundant(over, &mut pruner, &mut closing, stage.kept);
    if dropped.is_empty() {
        return Ok(None);
    }
    over.bound_order(&mut closing, order, &dropped)?;
    Ok(Some(Stage::new(closing, stage.kept, stage.history.clone())))
}

/// Drops what it can after the first `kept` relators. Returns those, the costliest first, and what
/// the others say of the order of w.
pub(crate) fn drop_redundant(
    over: &OverCycle<'_>,
    pruner: &mut Pruner<'_>,
    closing: &mut Closing,
    kept: usize,
) -> (Vec<Word>, OrderProof) {
    let dropped = pruner.prune(closing, closing.uses[kept..].to_vec(), FAILED_ROUNDS);
    (dropped, over.prove_order(closing))
}

/// Capped enumerations over one subgroup, under one allowance of work. A limit only ends them.
pub(crate) struct Pruner<'a> {
    group: &'a Generated,
    strategy: Strategy,
    most_cosets: usize,
    work_done: u64,
    most_work: u64,
    enumerators: Vec<Enumerator>,
    control: &'a Control,
}

impl<'a> Pruner<'a> {
    pub(crate) fn new(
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
            enumerators: Vec::new(),
            control,
        }
    }

    /// Changes the allowance, which counts from the start.
    pub(crate) fn allow(&mut self, most_work: u64) {
        self.most_work = most_work;
    }

    /// Chooses how the next attempts enumerate.
    pub(crate) fn choose(&mut self, strategy: Strategy) {
        self.strategy = strategy;
    }

    pub(crate) fn has_work(&self) -> bool {
        self.work_done < self.most_work && self.control.check().is_ok()
    }

    /// Tries to remove `candidates`, costliest first, until so many rounds have failed. Returns what
    /// went, in order.
    pub(crate) fn prune(
        &mut self,
        closing: &mut Closing,
        mut candidates: Vec<Word>,
        mut failures_left: usize,
    ) -> Vec<Word> {
        // An enumeration without the square of an involution is hopeless.
        candidates.retain(|relator| !is_square(relator));
        candidates.sort_by_key(|relator| self.group.cost(relator));
        let (abelianisation, mut dropped) = (self.abelianisation(&closing.uses), Vec::new());
        while failures_left > 0 {
            self.control.progress("relators left", closing.uses.len() as u64, None);
            let mut attempts = Vec::new();
            while attempts.len() < ATTEMPTS_PER_ROUND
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
            let trees = self.enumerate(closing, &attempts);
            let mut successes = attempts
                .into_iter()
                .zip(trees)
                .filter_map(|(attempt, tree)| Some((attempt, tree?)));
            let Some(((relator, rest), tree)) = successes.next() else {
                failures_left -= 1;
                continue;
            };
            (closing.uses, closing.tree) = (rest, tree);
            dropped.push(relator);
            // The other successes relied on the relator that has now gone.
            candidates.extend(successes.rev().map(|((relator, _), _)| relator));
        }
        dropped
    }

    fn enumerate(
        &mut self,
        closing: &Closing,
        attempts: &[(Word, Vec<Word>)],
    ) -> Vec<Option<Tree>> {
        let room = if self.strategy == Strategy::Hlt { HLT_ROOM } else { 1 };
        let options = logged(self.strategy, self.most_cosets.saturating_mul(room))
            .with_max_work(self.most_work.saturating_sub(self.work_done));
        let (rank, control) = (self.group.rank(), self.control.silent());
        let attempt = |(enumerator, (_, relators)): (&mut Enumerator, &(Word, Vec<Word>))| {
            let closed = enumerator.reset(rank, relators, &closing.subgroup, &options).is_ok()
                && enumerator
                    .run(&control)
                    .is_ok_and(|outcome| outcome.index() == Some(closing.index as usize));
            (closed.then(|| tree_of_log(enumerator)), enumerator.statistics().work)
        };
        self.enumerators
            .resize_with(self.enumerators.len().max(attempts.len()), Enumerator::default);
        let runs = self.enumerators.par_iter_mut().zip(attempts).with_max_len(1);
        let (trees, work): (Vec<_>, Vec<u64>) = runs.map(attempt).unzip();
        self.work_done += work.iter().sum::<u64>();
        trees
    }

    fn abelianisation(&self, relators: &[Word]) -> Option<AbelianGroup> {
        let mut exponents = Matrix::new(self.group.rank());
        relators.iter().for_each(|relator| exponents.push_row(relator.exponent_sums()));
        AbelianGroup::from_relations(&exponents, &self.control.silent()).ok()
    }
}
