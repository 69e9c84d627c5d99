//! Presenting a group with no Cayley graph: finding and proving are separate jobs.
//!
//! Relators come from a ball, shortest first, and join a running Felsch enumeration over a cyclic
//! subgroup ⟨w⟩ unless it already implies them (the hand-over that Cannon suggests in section 5).
//! When it closes at the true index, it remains to show that w has its true order.

use cosetta_control::{Control, Stop};
use cosetta_todd_coxeter::{Enumerator, Outcome, Strategy};
use cosetta_word::Word;
use dashu_int::UBig;
use hashbrown::HashSet;

use crate::cycle::{Cycle, OrderProof};
use crate::generated::Generated;
use crate::proof::{Closing, Stage, drop_repeats};
use crate::prune::{Pruner, logged, tree_of_log};
use crate::short_relators::{ShortRelators, short_powers};
use crate::tuning::{Tuning, weight};

/// The ball may be this many times the enumeration's cap.
const BALL_PER_COSET: usize = 2;
/// The larger groups, for which chains are rivals, need harder enumerations. So the hand-over may
/// hold this many times the index, and take this many times the work of pruning.
const RIVALLED_ROOM: u64 = 4;
const RIVALLED_WORK: u64 = 3;
/// It gives up at this percentage of the rival's weight, as pruning would not make up the rest.
const RIVALLED_WEIGHT_PERCENT: u64 = 115;
/// The attempts in a round of pruning, while most succeed and once most fail.
const NARROW_ROUND: usize = 2;
const WIDE_ROUND: usize = 4;
/// A round of the hand-over adds one relator for every so many that it has, and at least one.
const RELATORS_PER_EXTRA: usize = 10;
/// How many more relators are taken from the ball, to be offered in exchange.
const SPARE_RELATORS: usize = 40;

struct Dropped {
    /// The costliest first.
    relators: Vec<Word>,
    /// What those that are left say of the order of w.
    order: OrderProof,
}

/// A group with the cyclic subgroup that proofs run over.
pub(crate) struct Direct<'a> {
    group: &'a Generated,
    pub cycle: &'a Cycle,
    index: u64,
    tuning: &'a Tuning,
    control: &'a Control,
}

impl<'a> Direct<'a> {
    pub(crate) fn new(
        group: &'a Generated,
        tuning: &'a Tuning,
        control: &'a Control,
    ) -> Result<Self, Stop> {
        let cycle = group.long_cycle(control)?;
        Ok(Self { group, index: group.index_of(&cycle.order), cycle, tuning, control })
    }

    /// A presentation that begins with `kept`, unless the short relators do not suffice.
    pub(crate) fn present(&self, kept: &[Word]) -> Result<Option<Stage>, Stop> {
        let most_elements = self.most_cosets().saturating_mul(BALL_PER_COSET);
        let mut candidates = ShortRelators::new(self.group, most_elements, self.control)?;
        let Some(mut closing) = self.hand_over(kept, &mut candidates)? else { return Ok(None) };
        let mut history: Vec<_> =
            closing.uses.iter().map(|relator| (relator.clone(), None)).collect();

        let mut pruner = Pruner::new(self.group, &closing, self.tuning, self.control);
        let dropped = self.drop_redundant(&mut pruner, &mut closing, kept.len());
        let spares = self.spares(dropped.relators, &mut candidates, &closing);
        self.bound_cycle(&mut closing, dropped.order, &spares)?;
        let affordable =
            self.index.saturating_mul(self.group.rank() as u64) <= self.tuning.exchange_edges;
        // Each strategy closes tables that the other cannot, so they take turns.
        let strategies = [Strategy::Hlt, Strategy::Felsch].into_iter().cycle();
        pruner.allow(if affordable { self.tuning.exchange_work } else { 0 });
        for (spare, strategy) in
            std::iter::once(None).chain(spares.into_iter().map(Some)).zip(strategies)
        {
            pruner.choose(strategy);
            self.exchange(&mut pruner, &mut closing, kept.len(), spare);
        }
        let late = closing.uses.iter().filter(|&used| history.iter().all(|(word, _)| word != used));
        history.extend(late.map(|relator| (relator.clone(), None)).collect::<Vec<_>>());
        Ok(Some(Stage::new(closing, kept.len(), history)))
    }

    /// The stage with fewer relators, if any can be shown redundant.
    pub(crate) fn prune(&self, stage: &Stage) -> Result<Option<Stage>, Stop> {
        let mut closing = self.closing(stage.relators.clone());
        let mut pruner = Pruner::new(self.group, &closing, self.tuning, self.control);
        let dropped = self.drop_redundant(&mut pruner, &mut closing, stage.kept);
        if dropped.relators.is_empty() {
            return Ok(None);
        }
        self.bound_cycle(&mut closing, dropped.order, &dropped.relators)?;
        Ok(Some(Stage::new(closing, stage.kept, stage.history.clone())))
    }

    fn drop_redundant(
        &self,
        pruner: &mut Pruner<'_>,
        closing: &mut Closing,
        kept: usize,
    ) -> Dropped {
        let mut candidates = closing.uses[kept..].to_vec();
        let mut relators = pruner.prune(closing, &mut candidates, NARROW_ROUND);
        // After the first failures little else goes, so the order of w can be sought meanwhile.
        let so_far = closing.clone();
        let rest = || pruner.prune(closing, &mut candidates, WIDE_ROUND);
        let (late, early) = rayon::join(rest, || self.prove_order(&so_far));
        let order = if late.is_empty() { early } else { self.prove_order(closing) };
        relators.extend(late);
        Dropped { relators, order }
    }

    /// The cap on the hand-over.
    fn most_cosets(&self) -> usize {
        let usual = self.tuning.most_cosets(self.index);
        let rivalled =
            self.tuning.rival_weight.map_or(0, |_| self.index.saturating_mul(RIVALLED_ROOM));
        usual.max(usize::try_from(rivalled).unwrap_or(usize::MAX))
    }

    fn closing(&self, uses: Vec<Word>) -> Closing {
        Closing::by_enumeration(self.cycle.subgroup(), self.index, uses, Vec::new())
    }

    fn hand_over(
        &self,
        kept: &[Word],
        candidates: &mut ShortRelators<'_>,
    ) -> Result<Option<Closing>, Stop> {
        let most_cosets = self.most_cosets();
        let (most_work, most_weight) = match self.tuning.rival_weight {
            Some(rival) => (
                RIVALLED_WORK * self.tuning.most_prune_work,
                rival.saturating_mul(RIVALLED_WEIGHT_PERCENT) / 100,
            ),
            None => (u64::MAX, u64::MAX),
        };
        let mut closing =
            self.closing(kept.iter().cloned().chain(self.group.involutions.squares()).collect());
        drop_repeats(&mut closing.uses, kept.len());
        let mut enumerator = Enumerator::new(
            self.group.rank(),
            &closing.uses,
            &closing.subgroup,
            &logged(Strategy::Felsch, 1).with_max_work(most_work),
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
                Some(_) if by_chance => ball.max(cap + cap / 2).min(most_cosets),
                Some(_) => ball.max(cap).min(most_cosets),
                None => most_cosets,
            };
            enumerator.set_max_cosets(cap);
            let outcome = enumerator.run(&silent)?;
            if outcome == Outcome::WorkLimit {
                return Ok(None);
            }
            if outcome.index() == Some(self.index as usize) {
                closing.tree = tree_of_log(&enumerator);
                candidate.into_iter().for_each(|unused| candidates.put_back(unused));
                return Ok(Some(closing));
            }
            // Each round rescans the table, so where many relators are needed they come in batches.
            let before = closing.uses.len();
            let batch = if by_chance { (before / RELATORS_PER_EXTRA).max(1) } else { 1 };
            while let Some(relator) = candidate.take() {
                if !enumerator.closes(&relator) {
                    enumerator.add_relator(&relator)?;
                    closing.uses.push(relator);
                }
                if closing.uses.len() < before + batch {
                    candidate = candidates.next_relator()?;
                }
            }
            let is_stuck = closing.uses.len() == before && cap >= most_cosets;
            if is_stuck || self.weight(&closing) > most_weight {
                return Ok(None);
            }
        }
    }

    /// Relators that are not in use, cheapest first: those dropped, the next from the ball, and
    /// powers of short words.
    fn spares(
        &self,
        mut spares: Vec<Word>,
        ball: &mut ShortRelators<'_>,
        closing: &Closing,
    ) -> Vec<Word> {
        if self.tuning.prunes() {
            spares.extend(
                std::iter::from_fn(|| ball.next_relator().ok().flatten()).take(SPARE_RELATORS),
            );
            spares.extend(short_powers(self.group, self.control).unwrap_or_default());
        }
        let mut seen: HashSet<Word> =
            closing.uses.iter().map(|used| self.group.involutions.key(used)).collect();
        spares.retain(|spare| seen.insert(self.group.involutions.key(spare)));
        spares.sort_by_key(|spare| self.group.cost(spare));
        spares
    }

    /// Takes `spare` if that lets others go and leaves the presentation smaller.
    fn exchange(
        &self,
        pruner: &mut Pruner<'_>,
        closing: &mut Closing,
        kept: usize,
        spare: Option<Word>,
    ) {
        if !pruner.has_work() || spare.as_ref().is_some_and(|spare| closing.uses.contains(spare)) {
            return;
        }
        let mut trial = closing.clone();
        trial.uses.extend(spare);
        // The power of w never helps to close the table, so its going would show nothing.
        let candidates =
            closing.uses[kept..].iter().filter(|relator| !self.cycle.is_power(relator));
        pruner.prune(&mut trial, &mut candidates.cloned().collect(), NARROW_ROUND);
        if self.weight(&trial) < self.weight(closing) && self.prove_order(&trial).is_proved() {
            *closing = trial;
        }
    }

    /// Unless the order of w is proved, adds the cheapest of `spares` that proves it, or else that
    /// power of w.
    fn bound_cycle(
        &self,
        closing: &mut Closing,
        order: OrderProof,
        spares: &[Word],
    ) -> Result<(), Stop> {
        let spare = match order {
            OrderProof::Proved => return Ok(()),
            OrderProof::Lacking(table) => spares
                .iter()
                .filter(|spare| table.order_with(spare) == self.cycle.order)
                .min_by_key(|spare| self.group.cost(spare)),
            OrderProof::Unknown => None,
        };
        let power_cost = &self.cycle.order * self.group.cost(&self.cycle.word);
        let cheaper = spare.filter(|spare| power_cost > self.group.cost(spare).into());
        closing.uses.push(cheaper.cloned().map_or_else(|| self.cycle.power(self.control), Ok)?);
        Ok(())
    }

    fn weight(&self, closing: &Closing) -> u64 {
        weight(closing.uses.iter().map(|relator| self.group.cost(relator)))
    }

    fn prove_order(&self, closing: &Closing) -> OrderProof {
        self.cycle.prove_order(self.group.rank(), &closing.uses, &closing.tree, self.control)
    }
}
