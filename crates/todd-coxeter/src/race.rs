//! Running one strategy, or several against each other.
//!
//! The runs advance in rounds of fixed amounts of work, and the first in the list to close in a
//! round wins. Nothing depends on the clock, so neither does the winner. When memory runs out the
//! largest table is given up, and its strategy gets a turn alone if the others fail too.

use cosetta_control::{Control, Stop};
use rayon::prelude::*;

use crate::relators::Relators;
use crate::run::Run;
use crate::{Options, Outcome, Statistics, Strategy};

/// A round is this share of the work so far, within these bounds.
const ROUND_SHARE: u64 = 32;
const SHORTEST_ROUND: u64 = 1 << 15;
const LONGEST_ROUND: u64 = 1 << 23;
/// Below this much work, waking a second thread costs more than it saves.
const PARALLEL_WORK: u64 = 1 << 18;
/// While HLT has closed one of its rows in this many it wastes few cosets, and the others' rounds
/// are shortened by a factor.
const THRIFTY_SHARE: usize = 3;
const HANDICAP: u64 = 8;

#[derive(Debug, Default)]
pub(crate) struct Race {
    runs: Vec<Run>,
    /// Strategies that were given up for lack of memory, with the bytes that they held.
    waiting: Vec<(Strategy, u64)>,
    /// The work of the runs that are gone.
    past_work: u64,
}

impl Race {
    pub fn reset(&mut self, relators: &Relators, options: &Options) {
        let strategies = match options.strategy {
            Strategy::Auto => &[Strategy::Mixed, Strategy::Hlt][..],
            _ => std::slice::from_ref(&options.strategy),
        };
        self.runs.resize_with(strategies.len(), Run::default);
        for (run, &strategy) in self.runs.iter_mut().zip(strategies) {
            run.reset(strategy, relators, options);
        }
        self.waiting.clear();
        self.past_work = 0;
    }

    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    pub fn reopen(&mut self) {
        self.runs.iter_mut().for_each(Run::reopen);
    }

    /// The run that has defined most cosets: the only one, once a table is complete.
    pub fn leader(&self) -> &Run {
        self.runs.iter().max_by_key(|run| run.graph.total).expect("a race has a run")
    }

    pub fn into_winner(mut self) -> Run {
        self.runs.swap_remove(0)
    }

    pub fn statistics(&self) -> Statistics {
        Statistics { work: self.work(), ..self.leader().statistics() }
    }

    fn work(&self) -> u64 {
        self.past_work + self.runs.iter().map(|run| run.graph.work).sum::<u64>()
    }

    pub fn run(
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
            let results = self.round(&capped, options.max_work, relators, control);
            let is_closed = |result: &_| matches!(result, &Ok(Outcome::Closed { .. }));
            if let Some(winner) = results.iter().position(is_closed) {
                self.runs.swap(0, winner);
                self.past_work += self.runs.drain(1..).map(|run| run.graph.work).sum::<u64>();
                self.waiting.clear();
                return results[winner].clone();
            }
            for (run, result) in self.runs.iter().zip(&results) {
                if *result == Ok(Outcome::CosetLimit) {
                    capped.push(run.strategy);
                }
            }
            match results.into_iter().find_map(Result::err) {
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
    ) -> Vec<Result<Outcome, Stop>> {
        let (done, runners) = (self.work(), self.runs.len() as u64);
        let length = match runners {
            1 => LONGEST_ROUND,
            _ => (done / ROUND_SHARE).clamp(SHORTEST_ROUND, LONGEST_ROUND),
        };
        let length = length.min((max_work - done).div_ceil(runners));
        let hlt_is_thrifty = self.runs.iter().any(|run| {
            run.strategy == Strategy::Hlt
                && !capped.contains(&run.strategy)
                && run.closed_rows() * THRIFTY_SHARE >= run.graph.used()
        });
        let advance = |run: &mut Run| match run.strategy {
            strategy if capped.contains(&strategy) => Ok(Outcome::WorkLimit),
            Strategy::Mixed if hlt_is_thrifty => run.advance(length / HANDICAP, relators, control),
            _ => run.advance(length, relators, control),
        };
        if runners > 1 && done >= PARALLEL_WORK {
            return self.runs.par_iter_mut().map(advance).collect();
        }
        let mut results = Vec::new();
        for run in &mut self.runs {
            results.push(advance(run));
            if matches!(results.last(), Some(Ok(Outcome::Closed { .. }))) {
                break;
            }
        }
        results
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
