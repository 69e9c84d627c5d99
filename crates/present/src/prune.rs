//! Dropping relators, longest first, while an enumeration still gives a subgroup its true index.
//!
//! Most attempts fail, and a failure costs a whole capped enumeration, so attempts are made two
//! at a time. They are paired in the same way on any number of threads.

use cosetta_control::{Control, Stop};
use cosetta_todd_coxeter::{Enumerator, Options, Strategy};
use cosetta_word::Word;

use crate::generated::Generated;
use crate::proof::{Closing, Tree};
use crate::tuning::Tuning;

/// Capped enumerations over one subgroup whose index is known.
pub(crate) struct Pruner<'a> {
    pub group: &'a Generated,
    pub tuning: &'a Tuning,
    pub strategy: Strategy,
    pub most_cosets: usize,
    pub control: &'a Control,
}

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

impl Pruner<'_> {
    /// Removes from `closing.uses` what it can of `candidates`, and returns what went, in order.
    /// A limit only ends the attempts.
    pub fn prune(&self, closing: &mut Closing, mut candidates: Vec<Word>) -> Vec<Word> {
        candidates.sort_by_key(|relator| self.group.cost(relator));
        let rotations: u64 = closing.uses.iter().map(|relator| relator.root().0.len() as u64).sum();
        // A proof scans each rotation at each coset, for a few steps each.
        let one_proof = 4
            * rotations.min(MOST_COUNTED_ROTATIONS)
            * closing.index.max(self.most_cosets as u64 / 8);
        let mut work_left =
            one_proof.saturating_mul(self.tuning.prune_proofs) + self.tuning.spare_work;
        let (total, mut dropped) = (candidates.len() as u64, Vec::new());
        let (mut first, mut second) = (Enumerator::default(), Enumerator::default());

        while work_left > 0 && self.control.check().is_ok() {
            self.control.progress("relators tested", total - candidates.len() as u64, Some(total));
            let Some(longest) = candidates.pop() else { break };
            let next = candidates.pop();
            let (without_longest, without_next) = rayon::join(
                || self.attempt(&mut first, closing, &longest, work_left),
                || {
                    next.as_ref()
                        .and_then(|next| self.attempt(&mut second, closing, next, work_left))
                },
            );
            work_left =
                work_left.saturating_sub(first.statistics().work + second.statistics().work);
            let (relator, tree) = match (without_longest, next.zip(without_next)) {
                (Some(tree), also) => {
                    // The next one was tested beside the longest, so it must be tested again.
                    candidates.extend(also.map(|(next, _)| next));
                    (longest, tree)
                }
                (None, Some(next)) => next,
                (None, None) => continue,
            };
            closing.uses.retain(|used| *used != relator);
            closing.tree = tree;
            dropped.push(relator);
        }
        dropped
    }

    fn attempt(
        &self,
        enumerator: &mut Enumerator,
        closing: &Closing,
        without: &Word,
        work: u64,
    ) -> Option<Tree> {
        let relators: Vec<Word> =
            closing.uses.iter().filter(|&used| used != without).cloned().collect();
        let options = logged(self.strategy, self.most_cosets).with_max_work(work);
        enumerator.reset(self.group.rank(), &relators, &closing.subgroup, &options).ok()?;
        let outcome: Result<_, Stop> = enumerator.run(&self.control.silent());
        (outcome.ok()?.index()? as u64 == closing.index).then(|| tree_of_log(enumerator))
    }
}

/// Very many relators are mostly commutators that cannot go, so they earn no more work.
const MOST_COUNTED_ROTATIONS: u64 = 150;
