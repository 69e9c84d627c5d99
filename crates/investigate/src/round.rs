//! Sharing a budget among methods.
//!
//! Work is done in rounds of growing effort. A method is allowed work in proportion to the effort,
//! counted and not timed, so a run takes the same course on any machine. Where a step's cost can
//! only be estimated, a generous clock stops it from starving the other methods.

use std::collections::BTreeMap;
use std::time::Duration;

use cosetta_control::{Control, Limits, Stop};

/// Each round has this many times the effort of the last.
pub(crate) const GROWTH: u64 = 4;
/// A unit of work is about one look-up in a coset table. A step may take this long for each unit
/// of its round, which is several times the usual.
const NANOSECONDS_ALLOWED_PER_UNIT: u64 = 16;
const LEAST_TIME_ALLOWED: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
pub(crate) struct Round<'a> {
    pub(crate) effort: u64,
    pub(crate) control: &'a Control,
}

/// How a step ended while the whole budget still stood.
pub(crate) enum Attempt<T> {
    Done(T),
    /// It needs a later round.
    Late,
    /// No round will do, for want of memory or by a method's own bound.
    TooLarge,
}

impl<T> Attempt<T> {
    pub(crate) fn done(self) -> Option<T> {
        if let Self::Done(value) = self { Some(value) } else { None }
    }
}

impl Round<'_> {
    /// A round with one part in `parts` of this effort.
    pub(crate) fn share(self, parts: u64) -> Self {
        Self { effort: self.effort / parts, ..self }
    }

    /// Runs a step under the clock. Only the end of the whole budget is an error.
    pub(crate) fn attempt<T>(
        self,
        step: impl FnOnce(&Control) -> Result<T, Stop>,
    ) -> Result<Attempt<T>, Stop> {
        self.control.check()?;
        let allowed =
            Duration::from_nanos(self.effort.saturating_mul(NANOSECONDS_ALLOWED_PER_UNIT));
        let limits = Limits::default().with_time(allowed.max(LEAST_TIME_ALLOWED));
        match step(&self.control.child(limits)) {
            Ok(value) => Ok(Attempt::Done(value)),
            Err(Stop::Time) => self.control.check().map(|()| Attempt::Late),
            Err(_) => self.control.check().map(|()| Attempt::TooLarge),
        }
    }
}

/// Takes `cost` from `allowance` if it is there.
pub(crate) fn spend(allowance: &mut u64, cost: u64) -> bool {
    allowance.checked_sub(cost).map(|left| *allowance = left).is_some()
}

/// Tasks by estimated cost, and among equals in the order that they came.
pub(crate) struct Queue<T> {
    tasks: BTreeMap<(u64, u64), T>,
    arrivals: u64,
}

impl<T> Default for Queue<T> {
    fn default() -> Self {
        Self { tasks: BTreeMap::new(), arrivals: 0 }
    }
}

impl<T> Queue<T> {
    pub(crate) fn push(&mut self, cost: u64, task: T) {
        /// The dearest tasks beyond so many would never have their turn.
        const MOST_TASKS: usize = 1 << 14;
        self.arrivals += 1;
        self.tasks.insert((cost, self.arrivals), task);
        if self.tasks.len() > MOST_TASKS {
            self.tasks.pop_last();
        }
    }

    /// Puts back a task that ran out of time, for the round after next.
    pub(crate) fn postpone(&mut self, task: T, round: Round<'_>) {
        self.push(round.effort.saturating_mul(GROWTH * GROWTH), task);
    }

    /// The cheapest task, if `allowance` pays for it.
    pub(crate) fn pop(&mut self, allowance: &mut u64) -> Option<T> {
        let cheapest = self.tasks.first_entry()?;
        spend(allowance, cheapest.key().0).then(|| cheapest.remove())
    }
}
