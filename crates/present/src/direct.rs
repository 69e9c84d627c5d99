//! Presenting a group with no Cayley graph: finding and proving are separate jobs.
//!
//! Relators come from a ball, shortest first, and join a running Felsch enumeration over a cyclic
//! subgroup ⟨w⟩ unless it already implies them (the hand-over that Cannon suggests in section 5).
//! When it closes at the true index, it remains to show that w has its true order.

use cosetta_control::{Control, Stop};
use cosetta_reidemeister::cyclic_subgroup;
use cosetta_todd_coxeter::{Enumerator, Strategy};
use cosetta_word::Word;
use dashu_int::UBig;

use crate::generated::{Generated, power};
use crate::proof::{Closing, Stage, drop_repeats};
use crate::prune::{Pruner, logged, tree_of_log};
use crate::short_relators::{ShortRelators, long_cycle};
use crate::tuning::Tuning;

/// The ball may be this many times the enumeration's cap.
const BALL_PER_COSET: usize = 2;
/// The enumeration that finds the order of w may define this many times the cosets of the proof.
const ORDER_OVERSHOOT: u64 = 40;

/// A group with the cyclic subgroup that proofs run over.
pub(crate) struct Direct<'a> {
    group: &'a Generated,
    pub cycle: Word,
    pub cycle_order: UBig,
    index: u64,
    tuning: &'a Tuning,
    control: &'a Control,
}

impl<'a> Direct<'a> {
    pub fn new(
        group: &'a Generated,
        tuning: &'a Tuning,
        control: &'a Control,
    ) -> Result<Self, Stop> {
        let (cycle, cycle_order) = long_cycle(group, control)?;
        Ok(Self { group, index: group.index_of(&cycle_order), cycle, cycle_order, tuning, control })
    }

    /// A presentation that begins with `kept`, unless the short relators do not suffice.
    pub fn present(&self, kept: &[Word]) -> Result<Option<Stage>, Stop> {
        let Some(closing) = self.hand_over(kept)? else { return Ok(None) };
        let history = closing.uses.iter().map(|relator| (relator.clone(), None)).collect();
        self.finish(closing, kept.len(), history).map(Some)
    }

    /// The stage with fewer relators, if any can be shown redundant.
    pub fn prune(&self, stage: &Stage) -> Result<Option<Stage>, Stop> {
        let mut closing = self.closing(stage.relators.clone());
        let dropped = self.drop_redundant(&mut closing, stage.kept);
        if dropped.is_empty() {
            return Ok(None);
        }
        self.bound_cycle(&mut closing, dropped)?;
        Ok(Some(Stage::new(closing, stage.kept, stage.history.clone())))
    }

    fn finish(
        &self,
        mut closing: Closing,
        kept: usize,
        history: Vec<(Word, Option<u64>)>,
    ) -> Result<Stage, Stop> {
        let dropped = self.drop_redundant(&mut closing, kept);
        self.bound_cycle(&mut closing, dropped)?;
        Ok(Stage::new(closing, kept, history))
    }

    fn closing(&self, uses: Vec<Word>) -> Closing {
        Closing { subgroup: vec![self.cycle.clone()], index: self.index, uses, tree: Vec::new() }
    }

    fn hand_over(&self, kept: &[Word]) -> Result<Option<Closing>, Stop> {
        let most_cosets = self.tuning.most_cosets(self.index);
        let mut closing =
            self.closing(kept.iter().cloned().chain(self.group.involutions.squares()).collect());
        drop_repeats(&mut closing.uses, kept.len());
        let options = logged(Strategy::Felsch, 1);
        let mut enumerator =
            Enumerator::new(self.group.rank(), &closing.uses, &closing.subgroup, &options)?;
        let mut candidates = ShortRelators::new(
            self.group,
            most_cosets.saturating_mul(BALL_PER_COSET),
            self.control,
        )?;
        let (mut cap, silent) = (0, self.control.silent());
        loop {
            self.control.progress("relators found", closing.uses.len() as u64, None);
            let mut candidate = candidates.next_relator()?;
            // A small table is enough to see that a candidate is old, and cheap to rescan. Only
            // when chance collisions show in the ball is it likely that the relators suffice.
            let ball = candidates.elements();
            let by_chance = UBig::from(ball).sqr() > self.group.order() * 4u8
                && closing.uses.len() > self.group.rank();
            cap = match candidate {
                Some(_) if by_chance => ball.max(cap + cap / 2),
                Some(_) => ball.max(cap),
                None => most_cosets,
            };
            enumerator.set_max_cosets(cap.min(most_cosets));
            if enumerator.run(&silent)?.index() == Some(self.index as usize) {
                closing.tree = tree_of_log(&enumerator);
                return Ok(Some(closing));
            }
            while candidate.as_ref().is_some_and(|relator| enumerator.closes(relator)) {
                candidate = candidates.next_relator()?;
            }
            match candidate {
                Some(relator) => {
                    enumerator.add_relator(&relator)?;
                    closing.uses.push(relator);
                }
                None if cap >= most_cosets => return Ok(None),
                None => {}
            }
        }
    }

    fn drop_redundant(&self, closing: &mut Closing, kept: usize) -> Vec<Word> {
        if !self.tuning.prunes() {
            return Vec::new();
        }
        let Self { group, tuning, control, .. } = *self;
        let pruner = Pruner {
            group,
            tuning,
            strategy: Strategy::Felsch,
            most_cosets: tuning.most_cosets(self.index),
            control,
        };
        pruner.prune(closing, closing.uses[kept..].to_vec())
    }

    /// Adds a relator that gives w its true order, if one is needed: the shortest that will do
    /// of those `dropped`, or else that power of w.
    fn bound_cycle(&self, closing: &mut Closing, mut dropped: Vec<Word>) -> Result<(), Stop> {
        if self.cycle.is_empty() || self.has_true_order(closing) {
            return Ok(());
        }
        let power_cost = &self.cycle_order * self.group.cost(&self.cycle);
        dropped.retain(|relator| UBig::from(self.group.cost(relator)) < power_cost);
        for relator in dropped.into_iter().rev() {
            closing.uses.push(relator);
            if self.has_true_order(closing) {
                return Ok(());
            }
            closing.uses.pop();
        }
        closing.uses.push(power(&self.cycle, &self.cycle_order, self.control)?);
        Ok(())
    }

    /// Whether this is shown. A limit makes the answer no, which costs only a relator.
    fn has_true_order(&self, closing: &Closing) -> bool {
        let root = self.cycle.canonical_relator();
        let is_the_power = |relator: &Word| {
            let (letters, exponent) = relator.root();
            self.cycle_order == exponent.into() && Word::from(letters).canonical_relator() == root
        };
        let most_cosets = ORDER_OVERSHOOT * (closing.tree.len() as u64 + self.tuning.spare_cosets);
        closing.uses.iter().any(is_the_power)
            || cyclic_subgroup(
                self.group.rank(),
                &closing.uses,
                &self.cycle,
                most_cosets,
                &self.control.silent(),
            )
            .is_ok_and(|found| found.is_some_and(|found| found.order() == Some(&self.cycle_order)))
    }
}
