//! Lookahead: scanning the short relators at every coset without defining any.
//!
//! A pass is a row of [surveys](crate::survey), whose wide gaps are passed over.

use crate::graph::{Graph, Halt};
use crate::relators::Relators;
use crate::rows::{BASE, Coset};
use crate::survey::Survey;
use crate::tuning::{
    FIRST_LOOKAHEAD, LOOKAHEAD_GROWTH, LOOKAHEAD_WORK_EARNED, LOOKAHEAD_WORK_SHARE,
};

/// The pass that is under way, if any, and what the last ones left.
#[derive(Debug, Default)]
pub(crate) struct Lookahead {
    cursor: Option<Coset>,
    /// It passes over this many of the relators that were given first.
    old_relators: usize,
    /// The work at which the pass gives up. A thorough pass has none.
    gives_up_at: Option<u64>,
    live_before: usize,
    work_after: u64,
    live_after: usize,
    total_when_thorough: u64,
    survey: Survey,
}

impl Lookahead {
    #[inline(always)]
    pub(crate) fn is_under_way(&self) -> bool {
        self.cursor.is_some()
    }

    /// The live cosets at which HLT should look ahead again.
    pub(crate) fn due_at(&self) -> usize {
        FIRST_LOOKAHEAD.max(self.live_after * LOOKAHEAD_GROWTH)
    }

    /// The cosets that had been defined when the last thorough pass ended.
    pub(crate) fn total_when_thorough(&self) -> u64 {
        self.total_when_thorough
    }

    pub(crate) fn start_thorough(&mut self, from: Coset) {
        (self.cursor, self.gives_up_at, self.old_relators) = (Some(from), None, 0);
    }

    /// Starts a thorough pass of the relators after the first `old`, and those of an unfinished one.
    pub(crate) fn start_on_new_relators(&mut self, old: usize) {
        let old = if self.is_under_way() { self.old_relators } else { old };
        (self.cursor, self.gives_up_at, self.old_relators) = (Some(BASE), None, old);
    }

    pub(crate) fn start_while_it_pays(&mut self, from: Coset, graph: &Graph) {
        (self.cursor, self.old_relators) = (Some(from), 0);
        self.gives_up_at = Some(graph.work + (graph.work - self.work_after) / LOOKAHEAD_WORK_SHARE);
        self.live_before = graph.live;
    }

    /// Scans one more block of cosets, or ends the pass.
    #[inline(never)]
    pub(crate) fn step(&mut self, graph: &mut Graph, relators: &Relators) -> Result<(), Halt> {
        let earned = self.live_before.saturating_sub(graph.live) as u64 * LOOKAHEAD_WORK_EARNED;
        if let Some(cursor) = &mut self.cursor
            && *cursor < graph.next
            && self.gives_up_at.is_none_or(|work| graph.work < work + earned)
        {
            let size = Survey::size(graph, relators);
            let block = *cursor..graph.next.min(cursor.saturating_add(size as Coset));
            *cursor = block.end;
            self.survey.make(block, self.old_relators, graph, relators);
            graph.settle()?;
            return graph.pause_if_due();
        }
        self.cursor = None;
        self.work_after = graph.work;
        // A collapse does not bring the next pass forward by more than one step of growth.
        self.live_after = graph.live.max(self.live_after / LOOKAHEAD_GROWTH);
        if self.gives_up_at.is_none() && self.old_relators == 0 {
            self.total_when_thorough = graph.total;
        }
        Ok(())
    }
}
