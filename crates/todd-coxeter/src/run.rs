//! One strategy at work on one table: what to do next, and where to find room.
//!
//! All progress is kept in cursors, so a run can halt between any two steps and go on later.
//! Coincidences come first, then deductions, then any lookahead, and only then definitions.

use cosetta_control::{Control, Reservation, Stop};

use crate::felsch::Definer;
use crate::graph::{Graph, Halt};
use crate::hlt::{Closer, Scout};
use crate::lookahead::Lookahead;
use crate::relators::Relators;
use crate::rows::{BASE, MAX_ROWS, UNDEFINED, too_many_rows};
use crate::scan::Gap;
use crate::tuning::{
    IDLE_SCAN_COST, LEAST_GROWTH, LONG_SHARE, MIXED_SHARE, MOST_GROWTH, MOST_GROWTH_ENTRIES, SLICE,
    WORTHWHILE_SHARE,
};
use crate::{Definition, Options, Outcome, Statistics, Strategy};

#[derive(Debug, Default)]
pub(crate) struct Run {
    pub strategy: Strategy,
    pub graph: Graph,
    closer: Closer,
    scout: Scout,
    definer: Definer,
    /// The subgroup generators, and the short relators, that are closed at the base coset.
    generators_done: usize,
    relators_done: usize,
    /// The scans and definitions that `closer` has made, when it takes turns with `definer`.
    closing_cost: u64,
    lookahead: Lookahead,
    memory: Option<Reservation>,
}

impl Run {
    pub(crate) fn reset(&mut self, strategy: Strategy, relators: &Relators, options: &Options) {
        self.strategy = strategy;
        self.graph.reset(&relators.columns, strategy != Strategy::Hlt, options.log_definitions);
        self.closer.reset();
        self.definer.move_to(BASE);
        (self.generators_done, self.relators_done, self.closing_cost) = (0, 0, 0);
        (self.scout, self.lookahead) = Default::default();
    }

    /// Forgets what is known to close, after short relators were added to the first `old`.
    pub(crate) fn reopen(&mut self, old: usize) {
        self.graph.clear_marks();
        self.closer.reset();
        (self.scout.row, self.relators_done) = (BASE, 0);
        self.lookahead.start_on_new_relators(old);
    }

    pub(crate) fn statistics(&self) -> Statistics {
        let graph = &self.graph;
        Statistics {
            strategy: self.strategy,
            live_cosets: graph.live,
            max_cosets: graph.peak_live.max(graph.live),
            total_cosets: graph.total,
            work: graph.work,
        }
    }

    /// The rows at which HLT has closed every relator.
    pub(crate) fn closed_rows(&self) -> usize {
        (self.closer.row - BASE) as usize
    }

    pub(crate) fn bytes(&self) -> u64 {
        self.memory.as_ref().map_or(0, Reservation::bytes)
    }

    /// Counts the table against this budget from now on.
    pub(crate) fn charge_to(&mut self, relators: &Relators, control: &Control) -> Result<(), Stop> {
        self.memory = None;
        let rows = self.graph.rows.len();
        self.memory = Some(control.reserve(self.bytes_for(rows, relators))?);
        self.size_shortcuts(relators);
        Ok(())
    }

    /// Goes on for about `work` more, or until `has_lost` holds of the work so far. The table must
    /// have been charged to `control`.
    pub(crate) fn advance(
        &mut self,
        work: u64,
        has_lost: impl Fn(u64) -> bool,
        relators: &Relators,
        control: &Control,
    ) -> Result<Outcome, Stop> {
        let end = self.graph.work.saturating_add(work);
        while self.graph.work < end && !has_lost(self.graph.work) {
            control.check()?;
            self.graph.pause_at = end.min(self.graph.work + SLICE);
            loop {
                match self.proceed(relators) {
                    Ok(()) => return Ok(Outcome::Closed { index: self.graph.live }),
                    Err(Halt::Pause) => break,
                    Err(Halt::Full) if self.make_room(relators, control)? => {}
                    Err(Halt::Full) => return Ok(Outcome::CosetLimit),
                }
            }
        }
        Ok(Outcome::WorkLimit)
    }

    /// Works until the table is complete.
    fn proceed(&mut self, relators: &Relators) -> Result<(), Halt> {
        self.graph.settle()?;
        loop {
            self.draw_consequences(relators)?;
            if self.close_at_base(relators)? {
                self.graph.settle()?;
                self.graph.pause_if_due()?;
            } else if self.strategy == Strategy::Hlt {
                if self.close_rows(relators)? {
                    return Ok(());
                }
            } else if !self.define(relators)? {
                return Ok(());
            }
        }
    }

    #[inline(always)]
    fn draw_consequences(&mut self, relators: &Relators) -> Result<(), Halt> {
        loop {
            self.definer.deduce(&mut self.graph, relators, &mut self.closer.shortcuts)?;
            if std::mem::take(&mut self.graph.deductions.lost) {
                self.lookahead.start_thorough(BASE);
            }
            if !self.lookahead.is_under_way() {
                return Ok(());
            }
            self.lookahead.step(&mut self.graph, relators)?;
        }
    }

    /// Closes one more word at the base coset, if one is left. The relators need not be closed
    /// there first, but it gives Felsch's method long loops to work from.
    #[inline(always)]
    fn close_at_base(&mut self, relators: &Relators) -> Result<bool, Halt> {
        if let Some(generator) = relators.subgroup.get(self.generators_done) {
            self.graph.fill(Gap::around(BASE, generator))?;
            self.generators_done += 1;
        } else if let Some(relator) = relators.short.get(self.relators_done) {
            if self.graph.live + relator.len() <= self.graph.live_cap / 2 {
                self.graph.fill(Gap::around(BASE, relator))?;
            }
            self.relators_done += 1;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Runs HLT until the table is complete, which gives true, or a lookahead is due.
    #[inline(never)]
    fn close_rows(&mut self, relators: &Relators) -> Result<bool, Halt> {
        let due = self.lookahead.due_at();
        while self.closer.row < self.graph.next {
            if self.graph.live >= due {
                self.lookahead.start_while_it_pays(self.closer.row, &self.graph);
                return Ok(false);
            }
            self.scout.advance(&mut self.graph, relators)?;
            self.closer.close_block(&mut self.graph, relators)?;
        }
        Ok(true)
    }

    /// Takes one step of a strategy that draws deductions, or returns false at the end.
    #[inline(always)]
    fn define(&mut self, relators: &Relators) -> Result<bool, Halt> {
        let mixed = self.strategy == Strategy::Mixed;
        let share = if relators.need_closing() { LONG_SHARE } else { MIXED_SHARE };
        let mut closing_is_due = self.closing_cost * share <= self.graph.total;
        if !relators.guides_definitions {
            // Blind definitions would only start copies of what closing builds. So, as in HLT, they
            // are made only to complete the rows that it has passed.
            if let Some((coset, column)) = self.definer.first_hole(&self.graph, self.closer.row) {
                return self.graph.define(coset, column).map(|_| true);
            }
            closing_is_due = true;
        }
        if closing_is_due && self.close_one(relators, mixed)? {
            return Ok(true);
        }
        self.graph.pause_if_due()?;
        // Deductions leave out some relators, so those are closed to the last row.
        Ok(self.definer.define_next(&mut self.graph)? || self.close_one(relators, false)?)
    }

    /// Closes the next relator that is open, if there is one.
    #[inline(always)]
    fn close_one(&mut self, relators: &Relators, short_too: bool) -> Result<bool, Halt> {
        if !short_too && !relators.need_closing() {
            return Ok(false);
        }
        while self.closer.row < self.graph.next {
            let before = self.graph.total;
            let closed = if short_too {
                self.closer.close_next(&mut self.graph, relators)
            } else {
                self.closer.close_next_unscanned(&mut self.graph, relators)
            };
            let defined = self.graph.total - before;
            // The closing of relators that deductions leave out must never fade.
            let is_idle = defined == 0 && !relators.need_closing();
            self.closing_cost += if is_idle { IDLE_SCAN_COST } else { 1 + defined };
            if closed? {
                self.graph.pause_if_due()?;
                return Ok(true);
            }
            self.closer.move_to(self.closer.row + 1);
        }
        Ok(false)
    }

    /// Does something towards room for a definition, or returns false if the cap forbids it.
    fn make_room(&mut self, relators: &Relators, control: &Control) -> Result<bool, Stop> {
        if !self.graph.deductions.stack.is_empty() {
            return Ok(true);
        }
        if self.graph.live >= self.graph.live_cap {
            return Ok(self.start_last_lookahead());
        }
        let (used, dead) = (self.graph.used(), self.graph.used() - self.graph.live);
        if dead >= (used / 2).max(LEAST_GROWTH) {
            self.compact(relators);
        }
        let Err(stop) = self.grow(relators, control) else { return Ok(true) };
        if (self.graph.used() - self.graph.live) * WORTHWHILE_SHARE > used {
            self.compact(relators);
            return self.grow(relators, control).map(|()| true);
        }
        if self.start_last_lookahead() { Ok(true) } else { Err(stop) }
    }

    /// Starts a lookahead to free some rows, unless too little is new since the last one.
    fn start_last_lookahead(&mut self) -> bool {
        let new = (self.graph.total - self.lookahead.total_when_thorough()) as usize;
        let worthwhile = self.strategy == Strategy::Hlt && new * WORTHWHILE_SHARE > self.graph.live;
        if worthwhile {
            self.lookahead.start_thorough(self.closer.row);
        }
        worthwhile
    }

    fn compact(&mut self, relators: &Relators) {
        let renumbering = self.graph.compact();
        self.closer.move_to(renumbering.of(self.closer.row));
        self.definer.move_to(renumbering.of(self.definer.row));
        self.scout.row = renumbering.of(self.scout.row);
        self.closer.shortcuts.iter_mut().for_each(Vec::clear);
        self.size_shortcuts(relators);
    }

    /// Adds rows, as many as the budget allows if that is fewer than usual.
    fn grow(&mut self, relators: &Relators, control: &Control) -> Result<(), Stop> {
        let rows = self.graph.rows.len();
        let for_longest =
            relators.longest.min(MOST_GROWTH_ENTRIES / (relators.columns.width() + 1));
        let usual = (rows / 2).clamp(LEAST_GROWTH, MOST_GROWTH).max(for_longest);
        let mut growth = usual.min(MAX_ROWS - rows);
        if growth == 0 || self.graph.log.is_some() && self.graph.total >= MAX_ROWS as u64 {
            return Err(too_many_rows());
        }
        let held = self.bytes();
        let grown = loop {
            let needed = self.bytes_for(rows + growth, relators);
            match self.memory.as_mut().map_or(Ok(()), |memory| memory.resize(needed)) {
                Err(_) if growth > LEAST_GROWTH => growth /= 2,
                Err(stop) => break Err(stop),
                Ok(()) => {
                    if needed < held / 2 {
                        self.graph.rows.shrink();
                    }
                    let allocated = self.graph.rows.grow(rows + growth, control.available_memory());
                    break allocated.map_err(|_| Stop::Memory { needed });
                }
            }
        };
        self.size_shortcuts(relators);
        grown
    }

    fn size_shortcuts(&mut self, relators: &Relators) {
        self.closer.shortcuts.resize_with(relators.long.distinct_powers(), Vec::new);
        for known in &mut self.closer.shortcuts {
            known.resize(self.graph.rows.len(), UNDEFINED);
        }
    }

    /// Each row has its columns, its state, and one word towards the queues of coincidences and
    /// deductions, which standardising reuses. Long powers and the log cost more.
    fn bytes_for(&self, rows: usize, relators: &Relators) -> u64 {
        let logged = self.graph.log.is_some();
        let words =
            relators.columns.width() + 2 + relators.long.distinct_powers() + usize::from(logged);
        let unused = rows.saturating_sub(self.graph.next as usize) as u64;
        let entries = if logged { self.graph.total + unused } else { 0 };
        rows as u64 * (words * size_of::<u32>()) as u64 + entries * size_of::<Definition>() as u64
    }
}
