//! Runs independent tasks on the current rayon pool, each with a worker that keeps its buffers
//! and caches from one batch to the next.
//!
//! A task may take a microsecond or a minute, so a batch starts on one thread and is shared out
//! only once it proves worth it. The clock decides who does a task, never its result or place.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use cosetta_control::Control;
use rayon::prelude::*;

use crate::int::Step;

/// About what it costs to wake another thread.
const JOB: Duration = Duration::from_micros(50);

/// Whether the tasks left, at the pace of those done, would fill a few jobs.
fn is_worth_sharing(start: Instant, done: usize, total: usize) -> bool {
    const FEW: f64 = 3.0;
    let spent = start.elapsed().div_duration_f64(JOB);
    done > 0 && spent >= 1.0 && spent * (total - done) as f64 >= FEW * done as f64
}

pub(crate) struct Pool<W> {
    idle: Mutex<Vec<W>>,
}

impl<W: Send> Pool<W> {
    pub(crate) fn new() -> Self {
        Self { idle: Mutex::new(Vec::new()) }
    }

    /// The result of each task, in order.
    pub(crate) fn map<T: Sync, R: Send>(
        &self,
        tasks: &[T],
        control: &Control,
        hire: impl Fn() -> Step<W> + Sync,
        work: impl Fn(&mut W, &T) -> Step<R> + Sync,
    ) -> Step<Vec<R>> {
        /// However quick the first tasks were, the rest may be slow.
        const MOST_PER_JOB: usize = 64;
        let job = |tasks: &[T], results: &mut Vec<R>| {
            control.check()?;
            let idle = self.idle().pop();
            let mut worker = idle.map_or_else(&hire, Ok)?;
            for task in tasks {
                // A worker that fails is left in the middle of a task, so it is not used again.
                results.push(work(&mut worker, task)?);
            }
            self.idle().push(worker);
            Step::Ok(())
        };
        let mut results = Vec::with_capacity(tasks.len());
        // The first task is always done alone, which would leave nothing to share.
        if tasks.len() <= 2 {
            return job(tasks, &mut results).map(|()| results);
        }
        let (start, mut per_job) = (Instant::now(), 1);
        while results.len() < tasks.len() && !is_worth_sharing(start, results.len(), tasks.len()) {
            per_job = results.len().clamp(1, MOST_PER_JOB);
            job(&tasks[results.len()..tasks.len().min(results.len() + per_job)], &mut results)?;
        }
        let rest = &tasks[results.len()..];
        if rest.is_empty() {
            return Ok(results);
        }
        let jobs = rest.par_chunks(per_job).map(|tasks| {
            let mut results = Vec::with_capacity(tasks.len());
            job(tasks, &mut results).map(|()| results)
        });
        results.extend(jobs.collect::<Step<Vec<_>>>()?.into_iter().flatten());
        Ok(results)
    }

    fn idle(&self) -> MutexGuard<'_, Vec<W>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
