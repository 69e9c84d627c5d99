//! The search for the fewest generators, the fewest relators and then the least length.
//!
//! It is an iterated local search over proved presentations, after Campbell, Havas, Ramsay and
//! Robertson, "Nice efficient presentations for all small simple groups and their covers". Each
//! round starts from a disturbed copy of the best presentation, or from other generators, and
//! descends. All effort is counted in the enumerator's units of work, never by the clock.

mod amalgamate;
mod balanced;
mod census;
mod descent;
mod generators;
mod homology;
mod moves;
mod pairs;
mod prover;
#[cfg(test)]
mod tests;

use cosetta_composition::PermGroup;
use cosetta_control::{Control, Limits, Stop};
use cosetta_word::Word;
use fastrand::Rng;

use self::balanced::Balanced;
use self::census::Census;
use self::descent::Descent;
use self::generators::Variation;
pub(crate) use self::generators::{fewer_generators, shorten_definitions};
use crate::group::Generated;
use crate::prove::Closing;
use crate::tuning::minimise::{
    BRIEF_WORK, CENSUS_CAP_MULTIPLIER, CENSUS_ORDER, FIRST_CENSUS_WORK, LATER_CENSUS_WORK,
    LEAST_PATIENCE, MOST_DOUBLINGS, MOST_PATIENCE, MOST_TIME, MOST_WORK, PAIRS_PER_DESCENT,
    PATIENCE_DIVISOR_AT_BOUND, PATIENCE_IN_PROOFS,
};

const SEED: u64 = 0x6d69_6e69;

/// A presentation to improve.
pub(crate) struct Task<'a> {
    pub group: &'a Generated,
    /// Proved to define the group, and beginning with `kept`.
    pub relators: &'a [Word],
    pub kept: &'a [Word],
    pub multiplier_rank: Option<usize>,
    pub vary_generators: bool,
    /// Keep to relators that an ordinary enumeration has confirmed.
    pub enumerable: bool,
    /// Spend little, and never merge relators, which makes them harder to read.
    pub brief: bool,
}

/// A better presentation, with the enumeration that proves it.
pub(crate) struct Minimised {
    /// The generators as words in those of the task, if they are others.
    pub definitions: Option<Vec<Word>>,
    /// The kept relators come first.
    pub relators: Vec<Word>,
    pub closing: Closing,
}

/// The number of relators, and then their length. Less is better.
type Size = (usize, usize);

fn size_of_relators<'a>(relators: impl IntoIterator<Item = &'a Word>) -> Size {
    relators.into_iter().fold((0, 0), |(count, length), word| (count + 1, length + word.len()))
}

/// Why the search unwinds: it has given up, or a limit was reached.
struct Halt;

impl From<Stop> for Halt {
    fn from(_: Stop) -> Self {
        Self
    }
}

/// What the rounds share: the best so far, and the account of work.
struct Record<'a> {
    best: Option<Minimised>,
    size: Size,
    /// No presentation has fewer relators.
    bound: usize,
    spent: u64,
    spent_at_last_gain: u64,
    patience: u64,
    most_work: u64,
    rng: Rng,
    control: &'a Control,
}

impl Record<'_> {
    /// The work that may still be done without a gain.
    fn allowance(&self) -> u64 {
        let divisor = if self.size.0 <= self.bound { PATIENCE_DIVISOR_AT_BOUND } else { 1 };
        let end = self.most_work.min(self.spent_at_last_gain + self.patience / divisor);
        end.saturating_sub(self.spent)
    }

    fn charge(&mut self, work: u64) -> Result<(), Halt> {
        self.spent = self.spent.saturating_add(work);
        self.control.check()?;
        if self.allowance() == 0 { Err(Halt) } else { Ok(()) }
    }

    fn improve(&mut self, better: Minimised) {
        self.size = size_of_relators(&better.relators);
        tracing::debug!("{} relators of {} letters will do", self.size.0, self.size.1);
        self.best = Some(better);
        self.spent_at_last_gain = self.spent;
    }
}

/// The best presentation found, if any is better than the task's. A limit only ends the search.
pub(crate) fn minimise(task: &Task<'_>, control: &Control) -> Option<Minimised> {
    let unlimited = control.remaining_time().is_none();
    let limits = if unlimited { Limits::default().with_time(MOST_TIME) } else { Limits::default() };
    let inner = control.child(limits).silent();
    let most_work = if unlimited { MOST_WORK } else { u64::MAX };
    let mut record = Record {
        best: None,
        size: size_of_relators(task.relators),
        bound: (task.group.rank() + task.multiplier_rank.unwrap_or(0)).max(task.kept.len()),
        spent: 0,
        spent_at_last_gain: 0,
        patience: MOST_PATIENCE,
        most_work: if task.brief { BRIEF_WORK } else { most_work },
        rng: Rng::with_seed(SEED),
        control: &inner,
    };
    if task.relators.len() > task.kept.len() {
        let varies =
            task.vary_generators && task.kept.is_empty() && !task.brief && !task.enumerable;
        let Err(Halt) = match leaves_generators(task.group, varies, control) {
            true => search_pairs(task, &mut record, control),
            false => search(task, &mut record, control),
        };
    }
    record.best
}

fn search(
    task: &Task<'_>,
    record: &mut Record<'_>,
    watched: &Control,
) -> Result<std::convert::Infallible, Halt> {
    let mut leader = Descent::from_task(task, record)?;
    let patience = PATIENCE_IN_PROOFS.saturating_mul(leader.proof_work());
    let patience = patience.clamp(LEAST_PATIENCE, MOST_PATIENCE);
    record.patience = patience;
    let varies = task.vary_generators && task.kept.is_empty();
    let variation = if varies { Variation::new(task.group, record.control)? } else { None };
    leader.descend(1, record)?;
    let mut balanced = balanced_search(task, record)?;
    let mut round = 0u64;
    loop {
        round += 1;
        watched.progress("relators in the best presentation so far", record.size.0 as u64, None);
        give_turn(&mut balanced, record)?;
        // Such groups are nearly all efficient, so the search goes on until it shows that.
        let persists = balanced.is_some() && record.size.0 > record.bound;
        record.patience = if persists { u64::MAX / 2 } else { patience };
        let cap_multiplier = cap_multiplier(round);
        match variation.as_ref().filter(|_| !round.is_multiple_of(3)) {
            Some(variation) => {
                let Some(words) = variation.propose(leader.definitions(), record)? else {
                    continue;
                };
                let Some(mut rival) = Descent::on_generators(task, words, record)? else {
                    continue;
                };
                rival.descend(cap_multiplier, record)?;
                if rival.best_size() <= leader.best_size() {
                    leader = rival;
                }
            }
            None => {
                leader.disturb(record)?;
                leader.descend(cap_multiplier, record)?;
            }
        }
    }
}

/// The search for two relators, if the group may have such a presentation on other generators.
fn balanced_search<'a>(task: &Task<'a>, record: &Record<'_>) -> Result<Option<Balanced<'a>>, Stop> {
    let varies = task.vary_generators && task.kept.is_empty() && !task.brief;
    let suits = varies && record.bound == 2 && is_perfect_on_two(task.group, record.control);
    suits.then(|| Balanced::new(task.group, record.control)).transpose()
}

/// That search gets half of the work, until there are only two relators.
fn give_turn(balanced: &mut Option<Balanced<'_>>, record: &mut Record<'_>) -> Result<(), Halt> {
    while let Some(balanced) = balanced.as_mut().filter(|it| 2 * it.spent < record.spent)
        && record.size.0 > record.bound
    {
        balanced.advance(record)?;
    }
    Ok(())
}

fn is_perfect_on_two(group: &Generated, control: &Control) -> bool {
    let whole = PermGroup::from_chain(&group.generators, (*group.chain).clone());
    group.rank() == 2
        && whole.derived_subgroup(control).is_ok_and(|derived| derived.order() == whole.order())
}

/// Whether the best effort goes straight to a census of other generators, if it may `vary` them.
/// It does for a large perfect group on two. Those are nearly always efficient, but on few pairs.
pub(crate) fn leaves_generators(group: &Generated, vary: bool, control: &Control) -> bool {
    vary && *group.order() >= CENSUS_ORDER.into() && is_perfect_on_two(group, control)
}

/// The search on the pairs that a [`Census`] favours. Until it meets the bound it does not give up.
fn search_pairs(
    task: &Task<'_>,
    record: &mut Record<'_>,
    watched: &Control,
) -> Result<std::convert::Infallible, Halt> {
    let order = u64::try_from(task.group.order()).unwrap_or(u64::MAX);
    let mut census = Census::new(task.group, record.control)?;
    let mut balanced = balanced_search(task, record)?;
    let (mut leader, mut work) = (None::<Descent>, FIRST_CENSUS_WORK);
    let mut round = 0u64;
    loop {
        round += 1;
        watched.progress("relators in the best presentation so far", record.size.0 as u64, None);
        let is_at_bound = record.size.0 <= record.bound || task.multiplier_rank.is_none();
        record.patience = if is_at_bound { MOST_PATIENCE } else { u64::MAX / 2 };
        give_turn(&mut balanced, record)?;
        let pair = census.next(order.saturating_mul(work), record)?;
        work = LATER_CENSUS_WORK;
        let start = pair.map(|pair| Descent::on_short_relators(task, pair, record));
        if let Some(mut rival) = start.transpose()?.flatten() {
            rival.prune(CENSUS_CAP_MULTIPLIER, record)?;
            if leader.as_ref().is_none_or(|leader| rival.best_size() <= leader.best_size()) {
                leader = Some(rival);
            }
        }
        if let Some(leader) = leader.as_mut().filter(|_| round.is_multiple_of(PAIRS_PER_DESCENT)) {
            leader.disturb(record)?;
            leader.descend(cap_multiplier(round / PAIRS_PER_DESCENT), record)?;
        }
    }
}

/// Every fourth round lets enumerations run longer, every sixteenth longer still, and so on.
fn cap_multiplier(round: u64) -> u64 {
    1 << (round.trailing_zeros() / 2).min(MOST_DOUBLINGS)
}
