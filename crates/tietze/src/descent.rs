//! The strategy: a greedy descent, then an iterated local search around what it found.
//!
//! The descent eliminates generators and shortens relators in turn, goes some way past the best
//! presentation in case the relators collapse, and returns to the best. The search perturbs the
//! presentation, descends again, and moves on if the result is not much worse.
//!
//! Invariant: a presentation that may be returned to is an ancestor of the one in hand, so that
//! one history serves them all.

use cosetta_control::Stop;

use crate::eliminate::{Outcome, Round};
use crate::options::{Cost, SLACK};
use crate::state::{State, definition_cost};
use crate::work::Work;
use crate::{Effort, Goal, Options};

/// One round considers at most one in this many generators for eliminations that add letters.
const ROUND_DIVISOR: usize = 8;
/// The first descent may pass the best length by this factor, and by this many letters.
const OVERSHOOT: (usize, usize) = (3, 1000);
/// The same where generators must go at almost any price, measured from the least length seen.
const BLOW_UP: (usize, usize) = (20, 5000);
/// The search walks on from a presentation that is longer than the best by at most this factor.
const TOLERANCE: f64 = 1.04;
/// The search goes back to the best presentation after this many steps without a better one.
const WALK: usize = 24;
/// A search has some steps of work, and a multiple of those of the first descent. It also ends
/// after some number of perturbations without a gain.
const DEFAULT_SEARCH: (u64, u64, usize) = (2_500_000, 1, 300);
const BEST_SEARCH: (u64, u64, usize) = (1_000_000_000, 20, 50_000);

pub(crate) struct Strategy {
    goal: Goal,
    effort: Effort,
    /// Whether even the first descent makes its last choices at random.
    is_varied: bool,
    /// More generators than this are worse than any length.
    most_generators: usize,
    /// No elimination makes the relators longer than this.
    longest: usize,
}

impl Strategy {
    pub(crate) fn new(options: &Options, state: &State) -> Self {
        let Options { goal, effort, seed, .. } = *options;
        let most_generators = if goal == Goal::LeastLength { usize::MAX } else { state.rank() };
        Self { goal, effort, is_varied: seed != 0, most_generators, longest: usize::MAX }
    }

    fn cost(&self, state: &State) -> Cost {
        let size = state.length() as f64 + definition_cost(state.definitions.letters().len());
        let Cost(class, value) = self.goal.cost(state.rank(), size);
        Cost(class + state.rank().saturating_sub(self.most_generators), value)
    }

    /// The first descent, from the input.
    pub(crate) fn descend(&mut self, mut state: State, work: &mut Work) -> Result<State, Stop> {
        let generators = state.rank();
        let mut best = None::<(Cost, State)>;
        let (mut least, mut outcome) = (state.length(), Outcome::Shrank);
        let (mut rounds_unshortened, mut patience) = (0, 1);
        loop {
            if outcome != Outcome::Shrank {
                rounds_unshortened += 1;
                if rounds_unshortened >= patience || outcome == Outcome::Stuck {
                    let paid = state.shorten(work)?;
                    (rounds_unshortened, patience) = (0, if paid { 1 } else { 3 });
                }
            }
            if outcome != Outcome::Shrank || best.is_some() {
                let cost = self.cost(&state);
                if best.as_ref().is_none_or(|(best, _)| cost < *best) {
                    best = Some((cost, state.clone()));
                }
            }
            least = least.min(state.length());
            self.longest = BLOW_UP.0 * least + BLOW_UP.1;
            // Until there is a presentation to come back to, nothing may grow.
            let longest = match &best {
                None => 0,
                Some(_) if self.goal == Goal::FewestGenerators => self.longest,
                Some((_, best)) => OVERSHOOT.0 * best.length() + OVERSHOOT.1,
            };
            let quota = 1 + (state.rank() - state.kept) / ROUND_DIVISOR;
            let noisy = self.is_varied && quota == 1;
            let next = state.eliminate(Round { quota, longest, noisy }, work)?;
            if next == Outcome::Stuck && outcome == Outcome::Stuck {
                let mut best = best.map_or(state, |(_, best)| best);
                best.name_roots(work)?;
                return Ok(best);
            }
            outcome = next;
            let eliminated = (generators - state.rank()) as u64;
            work.control.progress("generators eliminated", eliminated, None);
        }
    }

    /// Improves `best` in place, so that it stands if a limit ends the search.
    pub(crate) fn search(&self, best: &mut State, work: &mut Work) -> Result<(), Stop> {
        let (fixed, multiple, patience) = match self.effort {
            Effort::Fast => return Ok(()),
            Effort::Default => DEFAULT_SEARCH,
            Effort::Best => BEST_SEARCH,
        };
        let allowance = fixed + multiple * work.spent();
        let (start, deadline) = (work.spent(), work.spent() + allowance);
        let mut walker = best.clone();
        // A presentation that has never improved is likely to be as short as it gets.
        let (mut failures, mut failures_allowed) = (0, patience / 5);
        let mut trial = best.clone();
        loop {
            trial = self.settle(trial, deadline, work)?;
            let (cost, record) = (self.cost(&trial), self.cost(best));
            failures += 1;
            if cost < record {
                (*best, failures, failures_allowed) = (trial.clone(), 0, patience);
            }
            if failures % WALK == 0 {
                walker = best.clone();
            } else if cost < Cost(record.0, record.1 * TOLERANCE) {
                walker = trial;
            }
            if failures >= failures_allowed || work.spent() >= deadline || best.relators.len() == 0
            {
                return Ok(());
            }
            work.control.progress(
                "searching for shorter relators",
                work.spent() - start,
                Some(allowance),
            );
            trial = walker.clone();
            trial.perturb(work)?;
        }
    }

    /// A short, noisy descent to a presentation that no single move improves.
    fn settle(&self, mut state: State, deadline: u64, work: &mut Work) -> Result<State, Stop> {
        loop {
            state.shorten(work)?;
            let cost = self.cost(&state);
            let mut fewer = state.clone();
            let longest = match self.goal {
                Goal::LeastLength => state.length() + SLACK,
                Goal::Balanced => OVERSHOOT.0 * state.length() + SLACK,
                Goal::FewestGenerators => self.longest,
            };
            if fewer.eliminate(Round { quota: 1, longest, noisy: true }, work)? != Outcome::Stuck {
                fewer.shorten(work)?;
                if self.cost(&fewer) < cost {
                    state = fewer;
                    if work.spent() < deadline {
                        continue;
                    }
                }
            }
            let mut changed = state.substitute(deadline, work)?;
            while self.goal == Goal::LeastLength
                && work.spent() < deadline
                && state.name_commonest_pair(work)?
            {
                changed = true;
            }
            if !changed {
                return Ok(state);
            }
        }
    }
}
