//! A collector for each thread.

use cosetta_control::Control;

use super::{Collector, Rules, Workspace};
use crate::int::{Int, Step};
use crate::pool::Pool;

/// Keeps the workspaces, and so their caches, from one batch to the next. All batches must have
/// the same rules, except that trivial tails may be dropped.
pub(crate) struct Collectors<'a, I> {
    spaces: Pool<Workspace<I>>,
    control: &'a Control,
}

impl<'a, I: Int> Collectors<'a, I> {
    pub(crate) fn new(control: &'a Control) -> Self {
        Self { spaces: Pool::new(), control }
    }

    /// The result of each task, in order.
    pub(crate) fn map<T: Sync, R: Send>(
        &self,
        rules: &Rules<I>,
        tasks: &[T],
        work: impl Fn(&mut Collector<'_, I>, &T) -> Step<R> + Sync,
    ) -> Step<Vec<R>> {
        let hire = || Workspace::new(rules, self.control);
        self.spaces.map(tasks, self.control, hire, |space, task| {
            work(&mut Collector::new(rules, space), task)
        })
    }
}
