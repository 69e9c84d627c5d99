//! Closing every relator at each coset in turn: the method of Haselgrove, Leech and Trotter (Holt,
//! Eick and O'Brien, *Handbook of Computational Group Theory*, section 5.2).
//!
//! Long relators define most of the cosets, and most of those are redundant if the short relators
//! have not been closed nearby. So when the lengths differ widely, a scout closes the short ones
//! well ahead of the main cursor.
//!
//! In a large table most scans only confirm a loop or deduce one entry. A [survey](crate::survey)
//! makes those for a block of rows at once, and the cursor then closes the other loops in turn.

use crate::graph::{Graph, Halt};
use crate::long_relator::Shortcuts;
use crate::relators::Relators;
use crate::rows::{BASE, Coset, DEAD, UNDEFINED};
use crate::scan::Gap;
use crate::survey::{Link, Survey};
use crate::tuning::{LEAST_SURVEYED_ROWS, ROWS_PER_SURVEYED, SCOUT_SHARE};

/// The cursor of the relators that are closed by definitions.
///
/// Every live coset before `row` closes all of them. At `row` itself, the marked relators are
/// known by their bits and `position` counts the others that are done.
#[derive(Debug, Default)]
pub(crate) struct Closer {
    pub row: Coset,
    position: usize,
    pub shortcuts: Shortcuts,
    /// The gaps in the block that `row` is in, if it is in one, and the next of them at `row`.
    survey: Survey,
    next_gap: Option<Link>,
}

impl Closer {
    pub(crate) fn reset(&mut self) {
        self.shortcuts.clear();
        self.move_to(BASE);
    }

    pub(crate) fn move_to(&mut self, row: Coset) {
        self.step_to(row);
        self.survey.block = row..row;
    }

    #[inline(always)]
    fn step_to(&mut self, row: Coset) {
        (self.row, self.position, self.next_gap) = (row, 0, None);
    }

    /// Closes all relators at the next rows and completes them, as [`Self::close_row`] does. In a
    /// large table a survey goes first, and leaves only the gaps that need definitions.
    #[inline(always)]
    pub(crate) fn close_block(
        &mut self,
        graph: &mut Graph,
        relators: &Relators,
    ) -> Result<(), Halt> {
        if self.row >= self.survey.block.end {
            let unclosed = (graph.next - self.row) as usize;
            let size =
                (graph.live / ROWS_PER_SURVEYED).min(Survey::size(graph, relators)).min(unclosed);
            if size < LEAST_SURVEYED_ROWS || self.position > 0 {
                return self.close_row(graph, relators);
            }
            self.survey.make(self.row..self.row + size as Coset, 0, graph, relators);
            graph.settle()?;
        }
        while self.row < self.survey.block.end {
            self.close_gaps(graph, relators)?;
            while relators.long.len() > 0 && self.close_next_long(graph, relators)? {
                graph.pause_if_due()?;
            }
            graph.complete_row(self.row)?;
            self.step_to(self.row + 1);
            graph.work += 1;
            graph.pause_if_due()?;
        }
        Ok(())
    }

    /// Closes the loops that the survey left open at the current row.
    #[inline(always)]
    fn close_gaps(&mut self, graph: &mut Graph, relators: &Relators) -> Result<(), Halt> {
        let row = self.row;
        let link = self.next_gap.get_or_insert_with(|| self.survey.first_wide(row, &graph.rows));
        while let Some(wide) = self.survey.wide(row, *link) {
            let (gap, relator) = (wide.scanned, &relators.short[wide.relator as usize]);
            if graph.rows.state(row) & (DEAD | relator[0].mark) != 0 {
                // It has been closed since, or is left to the coset that has replaced this one.
            } else if relators.spreads_marks(wide.relator as usize) {
                graph.close_relator(row, relator)?;
            } else {
                let (from, to) = (graph.find(gap.from), graph.find(gap.to));
                graph.fill(Gap {
                    from,
                    steps: &relator[gap.start as usize..gap.end as usize],
                    to,
                })?;
            }
            *link = wide.next;
            graph.settle()?;
        }
        Ok(())
    }

    /// Closes all relators at the current row and completes it, then moves to the next.
    #[inline(always)]
    fn close_row(&mut self, graph: &mut Graph, relators: &Relators) -> Result<(), Halt> {
        // With many generators or long relators, one row alone can fill the memory.
        while self.close_next(graph, relators)? {
            graph.pause_if_due()?;
        }
        graph.complete_row(self.row)?;
        self.move_to(self.row + 1);
        graph.work += 1;
        graph.pause_if_due()
    }

    /// Closes one more relator at the current row, or returns false if none is left.
    #[inline(always)]
    pub(crate) fn close_next(
        &mut self,
        graph: &mut Graph,
        relators: &Relators,
    ) -> Result<bool, Halt> {
        let state = graph.rows.state(self.row);
        let open = relators.all_marks() & !state;
        if state & DEAD != 0 {
            return Ok(false);
        } else if open != 0 {
            graph.close_relator(self.row, &relators.short[open.trailing_zeros() as usize])?;
        } else if let Some(relator) = relators.short.get(relators.marked + self.position) {
            let is_earlier = |&column| (BASE..self.row).contains(&graph.rows.get(self.row, column));
            if !relators.twins[relators.marked + self.position].iter().any(is_earlier) {
                graph.fill(Gap::around(self.row, relator))?;
            }
            graph.work += 1;
            self.position += 1;
        } else {
            return self.close_next_long(graph, relators);
        }
        graph.settle()?;
        Ok(true)
    }

    /// As [`Self::close_next`], but it passes over the relators that deductions cover.
    #[inline(always)]
    pub(crate) fn close_next_unscanned(
        &mut self,
        graph: &mut Graph,
        relators: &Relators,
    ) -> Result<bool, Halt> {
        let state = graph.rows.state(self.row);
        let open = relators.unscanned & !state;
        if state & DEAD != 0 || open == 0 {
            return self.close_next_long(graph, relators);
        }
        graph.close_relator(self.row, &relators.short[open.trailing_zeros() as usize])?;
        graph.settle()?;
        Ok(true)
    }

    #[inline(always)]
    fn close_next_long(&mut self, graph: &mut Graph, relators: &Relators) -> Result<bool, Halt> {
        let unmarked = relators.short.len() - relators.marked;
        let long = self.position.saturating_sub(unmarked);
        if long == relators.long.len() || graph.rows.is_dead(self.row) {
            return Ok(false);
        }
        relators.long.close(long, self.row, graph, &mut self.shortcuts)?;
        self.position = unmarked + long + 1;
        graph.settle()?;
        Ok(true)
    }
}

impl Graph {
    /// Fills the undefined entries of a live row with new cosets.
    #[inline(always)]
    fn complete_row(&mut self, row: Coset) -> Result<(), Halt> {
        if !self.rows.is_dead(row) {
            for column in 0..self.rows.width() {
                if self.rows.get(row, column) == UNDEFINED {
                    self.define(row, column)?;
                    self.pause_if_due()?;
                }
            }
        }
        Ok(())
    }
}

/// The cursor of the much shorter relators. The table closes without it, only later.
#[derive(Debug, Default)]
pub(crate) struct Scout {
    pub row: Coset,
    definitions: u64,
}

impl Scout {
    /// Closes its relators at further rows until it has made its share of the definitions.
    #[inline(always)]
    pub(crate) fn advance(&mut self, graph: &mut Graph, relators: &Relators) -> Result<(), Halt> {
        if relators.scouted == 0 {
            return Ok(());
        }
        self.row = self.row.max(BASE);
        while self.row < graph.next && self.definitions * SCOUT_SHARE < graph.total {
            let state = graph.rows.state(self.row);
            let open = relators.scouted & !state;
            if open == 0 || state & DEAD != 0 {
                self.row += 1;
                graph.work += 1;
                graph.pause_if_due()?;
                continue;
            }
            let before = graph.total;
            graph.close_relator(self.row, &relators.short[open.trailing_zeros() as usize])?;
            self.definitions += graph.total - before;
            graph.settle()?;
        }
        Ok(())
    }
}
