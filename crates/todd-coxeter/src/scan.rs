//! Tracing a word through the table from both of its ends.

use crate::graph::{Graph, Halt};
use crate::relators::Step;
use crate::rows::{Coset, UNDEFINED, View};
use crate::tuning::SCAN_WORK;

/// The part of a path that is not yet traced: `steps` must lead from `from` to `to`.
#[derive(Clone, Copy)]
pub(crate) struct Gap<'a> {
    pub from: Coset,
    pub steps: &'a [Step],
    pub to: Coset,
}

impl<'a> Gap<'a> {
    /// A path that must return to its start.
    pub(crate) fn around(coset: Coset, steps: &'a [Step]) -> Self {
        Self { from: coset, steps, to: coset }
    }

    /// Follows defined entries inwards from both ends.
    #[inline(always)]
    pub(crate) fn narrow(mut self, rows: View<'_>) -> Self {
        while let [step, rest @ ..] = self.steps {
            let image = rows.get(self.from, step.column);
            if image == UNDEFINED {
                break;
            }
            (self.from, self.steps) = (image, rest);
        }
        while let [rest @ .., step] = self.steps {
            let image = rows.get(self.to, step.inverse);
            if image == UNDEFINED {
                break;
            }
            (self.to, self.steps) = (image, rest);
        }
        self
    }
}

impl Graph {
    /// Traces a path and draws the deduction or notes the coincidence, if that closes it.
    /// Returns the gap that was found.
    #[inline(always)]
    fn scan<'a>(&mut self, path: Gap<'a>) -> Gap<'a> {
        let gap = path.narrow(self.rows.view());
        self.work += SCAN_WORK + (path.steps.len() - gap.steps.len()) as u64;
        match gap.steps {
            [] => self.identify(gap.from, gap.to),
            [step] => self.link(gap.from, step.column, step.inverse, gap.to),
            _ => {}
        }
        gap
    }

    /// Closes a path, defining the cosets that it lacks. If room runs out, the definitions stay.
    #[inline(always)]
    pub(crate) fn fill(&mut self, mut path: Gap<'_>) -> Result<(), Halt> {
        loop {
            path = self.scan(path);
            let [step, rest @ ..] = path.steps else { return Ok(()) };
            if rest.is_empty() {
                return Ok(());
            }
            (path.from, path.steps) = (self.define(path.from, step.column)?, rest);
            // The scans that follow a definition hold no surprise.
            self.work -= SCAN_WORK - 1;
        }
    }

    /// Closes a relator at a coset, and marks it wherever the same loop closes it.
    #[inline(always)]
    pub(crate) fn close_relator(&mut self, coset: Coset, relator: &[Step]) -> Result<(), Halt> {
        if !self.has_room(relator.len()) {
            self.fill(Gap::around(coset, relator))?;
            let survivor = self.find(coset);
            self.rows.mark(survivor, relator[0].mark);
            return Ok(());
        }
        self.close_marking(coset, relator)
    }

    /// As [`Self::fill`], but it marks as it goes, so there must be room to finish.
    #[inline(always)]
    pub(crate) fn close_marking(&mut self, coset: Coset, relator: &[Step]) -> Result<(), Halt> {
        let Gap { mut from, mut steps, mut to } = Gap::around(coset, relator);
        self.work += SCAN_WORK + relator.len() as u64;
        loop {
            let mut rows = self.rows.marker();
            while let [step, rest @ ..] = steps {
                rows.mark(from, step.mark);
                let image = rows.get(from, step.column);
                if image == UNDEFINED {
                    break;
                }
                (from, steps) = (image, rest);
            }
            while let [rest @ .., step] = steps {
                let image = rows.get(to, step.inverse);
                if image == UNDEFINED {
                    break;
                }
                rows.mark(image, step.mark);
                (to, steps) = (image, rest);
            }
            match steps {
                [] => self.identify(from, to),
                [step] => self.link(from, step.column, step.inverse, to),
                [step, rest @ ..] => {
                    (from, steps) = (self.define(from, step.column)?, rest);
                    continue;
                }
            }
            return Ok(());
        }
    }
}
