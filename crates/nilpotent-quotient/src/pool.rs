//! Runs independent tasks on the current rayon pool, each with a worker that keeps its buffers
//! and caches from one batch to the next. Results come in the order of the tasks.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use crate::int::Step;

/// Waking another thread costs about as much as this many light tasks.
pub(crate) const LIGHT_TASKS_PER_JOB: usize = 32;

pub(crate) struct Pool<W> {
    idle: Mutex<Vec<W>>,
}

impl<W: Send> Pool<W> {
    pub(crate) fn new() -> Self {
        Self { idle: Mutex::new(Vec::new()) }
    }

    /// Does every task, `per_job` of them at a time on one thread.
    pub(crate) fn map<T: Sync, R: Send>(
        &self,
        tasks: &[T],
        per_job: usize,
        hire: impl Fn() -> Step<W> + Sync,
        work: impl Fn(&mut W, &T) -> Step<R> + Sync,
    ) -> Step<Vec<R>> {
        let job = |tasks: &[T]| {
            let idle = self.idle().pop();
            let mut worker = idle.map_or_else(&hire, Ok)?;
            // A worker that fails is left in the middle of a task, so it is not used again.
            let results = tasks.iter().map(|task| work(&mut worker, task));
            let results = results.collect::<Step<Vec<R>>>()?;
            self.idle().push(worker);
            Ok(results)
        };
        if tasks.len() <= per_job {
            return job(tasks);
        }
        let results: Vec<_> = tasks.par_chunks(per_job).map(job).collect::<Step<_>>()?;
        Ok(results.into_iter().flatten().collect())
    }

    fn idle(&self) -> MutexGuard<'_, Vec<W>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
