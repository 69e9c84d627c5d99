//! How many indices the next pass takes on.
//!
//! Every pass repeats the work of those before it, so each should cost many times the last. The
//! growth per index is estimated from node counts, which are the same on every machine.

/// The ratio aimed at between the work of one pass and of the last.
const GROWTH: f64 = 16.0;
/// A pass over several indices is given up when it costs this many times its forecast.
const PATIENCE: f64 = 16.0;
/// Passes smaller than this are never worth giving up.
const NEGLIGIBLE_NODES: u64 = 1 << 16;

pub(crate) struct Pace {
    /// The bound and the nodes of the last pass.
    last: (u32, f64),
    /// The ratio of work between consecutive indices.
    ratio: f64,
    longest_step: u32,
}

impl Pace {
    pub(crate) fn new() -> Self {
        Self { last: (0, 1.0), ratio: GROWTH, longest_step: u32::MAX }
    }

    /// The bound of the next pass, when all indices up to `done` are finished.
    pub(crate) fn next_bound(&self, done: u32, max_index: u32) -> u32 {
        let wanted = (GROWTH.ln() / self.ratio.ln()).ceil() as u32;
        let step = wanted.min(done / 2).max(1);
        // Equal steps keep the last but one pass well short of the last.
        let left = max_index - done;
        let passes = ((left + step / 2) / step).max(1);
        done + (left / passes).min(self.longest_step)
    }

    /// The nodes after which a pass up to `bound` should be tried again with a shorter step.
    pub(crate) fn allowance(&self, bound: u32) -> u64 {
        let forecast = self.last.1 * self.ratio.powf(f64::from(bound - self.last.0));
        ((PATIENCE * forecast) as u64).max(NEGLIGIBLE_NODES)
    }

    pub(crate) fn finished(&mut self, bound: u32, nodes: u64) {
        let nodes = (nodes as f64).max(self.last.1);
        self.ratio = (nodes / self.last.1).powf(f64::from(bound - self.last.0).recip());
        self.last = (bound, nodes);
    }

    /// Notes that a step of this length was too long.
    pub(crate) fn gave_up(&mut self, step: u32) {
        self.longest_step = (step / 2).max(1);
    }
}
