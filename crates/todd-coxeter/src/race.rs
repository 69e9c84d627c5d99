//! Running one strategy, or several against each other.
//!
//! The runs advance in rounds of fixed amounts of work, and the one that closes with least work
//! wins. A run gives up only once it has done more than that, so the winner does not depend on
//! the clock or the threads. When memory runs out the largest table is given up, and its strategy
//! gets a turn alone if the others fail too.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use cosetta_control::{Control, Stop};
use rayon::prelude::*;

use crate::handicap::Handicapper;
use crate::relators::Relators;
use crate::run::Run;
use crate::tuning::{
    LEAST_SHARED_COSETS, LONGEST_ROUND, PARALLEL_WORK, ROUND_SHARE, SHORTEST_ROUND,
};
use crate::{Options, Outcome, Statistics, Strategy};

#[derive(Debug, Default)]
pub(crate) struct Race {
    runs: Vec<Run>,
    handicapper: Handicapper,
    /// Strategies that were given up for lack of memory, with the bytes that they held.
    waiting: Vec<(Strategy, u64)>,
    /// The work of the runs that are gone.
    past_work: u64,
}

/// What one run did in one round.
struct Lap {
    /// Its work before the round.
    start: u64,
    /// What each unit of its work scores.
    handicap: u64,
    /// Its score, if it closed.
    finish: Option<u64>,
    result: Result<Outcome, Stop>,
}

impl Lap {
    fn work_at(&self, score: u64) -> u64 {
        self.start + score / self.handicap
    }
}

impl Race {
    pub(crate) fn reset(&mut self, relators: &Relators, options: &Options) {
        let strategies = match options.strategy {
            Strategy::Auto => &[Strategy::Mixed, Strategy::Hlt][..],
            _ => std::slice::from_ref(&options.strategy),
        };
        self.runs.resize_with(strategies.len(), Run::default);
        for (run, &strategy) in self.runs.iter_mut().zip(strategies) {
            run.reset(strategy, relators, options);
        }
        self.waiting.clear();
        (self.past_work, self.handicapper) = Default::default();
    }

    /// Starts again with empty tables, but goes on counting the work.
    pub(crate) fn restart(&mut self, relators: &Relators, options: &Options) {
        let work = self.work();
        self.reset(relators, options);
        self.past_work = work;
    }

    pub(crate) fn runs(&self) -> &[Run] {
        &self.runs
    }

    pub(crate) fn reopen(&mut self, old_relators: usize) {
        self.runs.iter_mut().for_each(|run| run.reopen(old_relators));
    }

    /// The run that has defined most cosets: the only one, once a table is complete.
    pub(crate) fn leader(&self) -> &Run {
        self.runs.iter().max_by_key(|run| run.graph.total).expect("a race has a run")
    }

    pub(crate) fn into_winner(mut self) -> Run {
        self.runs.swap_remove(0)
    }

    pub(crate) fn statistics(&self) -> Statistics {
        Statistics { work: self.work(), ..self.leader().statistics() }
    }

    fn work(&self) -> u64 {
        self.past_work + self.runs.iter().map(|run| run.graph.work).sum::<u64>()
    }

    pub(crate) fn run(
        &mut self,
        relators: &Relators,
        options: &Options,
        control: &Control,
    ) -> Result<Outcome, Stop> {
        for run in &mut self.runs {
            run.graph.live_cap = options.max_cosets;
            run.charge_to(relators, control)?;
        }
        let mut capped = Vec::new();
        while self.work() < options.max_work {
            let laps = self.round(&capped, options.max_work, relators, control);
            let finishes =
                laps.iter().enumerate().filter_map(|(run, lap)| Some((lap.finish?, run)));
            if let Some((finish, winner)) = finishes.min() {
                // How far the losers ran past the finish depends on the clock, so it is not counted.
                let losers = laps.iter().enumerate().filter(|&(run, _)| run != winner);
                self.past_work += losers.map(|(_, lap)| lap.work_at(finish)).sum::<u64>();
                self.runs.swap(0, winner);
                self.runs.truncate(1);
                self.waiting.clear();
                return laps[winner].result.clone();
            }
            for (run, lap) in self.runs.iter().zip(&laps) {
                if lap.result == Ok(Outcome::CosetLimit) {
                    capped.push(run.strategy);
                }
            }
            match laps.into_iter().find_map(|lap| lap.result.err()) {
                None => {}
                Some(stop @ (Stop::Time | Stop::Cancelled)) => return Err(stop),
                Some(stop) => self.free_memory(stop, relators, options, control)?,
            }
            if self.runs.iter().all(|run| capped.contains(&run.strategy)) {
                return Ok(Outcome::CosetLimit);
            }
            control.progress("cosets defined", self.leader().graph.total, None);
        }
        Ok(Outcome::WorkLimit)
    }

    fn round(
        &mut self,
        capped: &[Strategy],
        max_work: u64,
        relators: &Relators,
        control: &Control,
    ) -> Vec<Lap> {
        let (done, runners) = (self.work(), self.runs.len() as u64);
        let length = match runners {
            1 => LONGEST_ROUND,
            _ => (done / ROUND_SHARE).clamp(SHORTEST_ROUND, LONGEST_ROUND),
        };
        let length = length.min((max_work - done).div_ceil(runners));
        let outsider = self
            .handicapper
            .outsider(&self.runs, max_work < u64::MAX)
            .filter(|_| capped.is_empty());
        let first_finish = AtomicU64::new(u64::MAX);
        let lap = |run: &mut Run| {
            let handicap = match outsider {
                _ if capped.contains(&run.strategy) => u64::MAX,
                Some((strategy, handicap)) if strategy == run.strategy => handicap,
                _ => 1,
            };
            let start = run.graph.work;
            let score = |work: u64| (work - start).saturating_mul(handicap);
            let has_lost = |work| score(work) > first_finish.load(Relaxed);
            let result = run.advance(length / handicap, has_lost, relators, control);
            let closed = matches!(result, Ok(Outcome::Closed { .. }));
            let finish = closed.then(|| score(run.graph.work));
            first_finish.fetch_min(finish.unwrap_or(u64::MAX), Relaxed);
            Lap { start, handicap, finish, result }
        };
        if runners > 1 && done >= PARALLEL_WORK || self.leader().graph.live >= LEAST_SHARED_COSETS {
            // Inside the pool, a survey need not put this thread to sleep.
            rayon::scope(|_| self.runs.par_iter_mut().map(lap).collect())
        } else {
            self.runs.iter_mut().map(lap).collect()
        }
    }

    /// Gives up the largest table so that another strategy can go on, if there is one.
    fn free_memory(
        &mut self,
        stop: Stop,
        relators: &Relators,
        options: &Options,
        control: &Control,
    ) -> Result<(), Stop> {
        self.runs.sort_by_key(Run::bytes);
        if self.runs.len() > 1 {
            let largest = self.runs.pop().expect("there are two runs");
            self.past_work += largest.graph.work;
            self.waiting.push((largest.strategy, largest.bytes()));
            return Ok(());
        }
        // A second turn is worth its time only with a good deal more memory than the first had.
        let run = &mut self.runs[0];
        let on_offer = run.bytes().saturating_add(control.available_memory());
        let Some((strategy, _)) = self.waiting.pop_if(|(_, held)| *held + *held / 8 < on_offer)
        else {
            return Err(stop);
        };
        self.past_work += std::mem::take(run).graph.work;
        run.reset(strategy, relators, options);
        run.graph.live_cap = options.max_cosets;
        run.charge_to(relators, control)
    }
}
