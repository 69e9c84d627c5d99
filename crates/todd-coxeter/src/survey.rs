//! Scanning the short relators at a whole block of cosets, on every thread that is free.
//!
//! A survey only reads the table, so its pieces can be made side by side, each [in
//! lockstep](crate::lockstep). The deductions and coincidences that it finds are then entered in a
//! fixed order, so the table does not depend on the threads. The wider gaps are kept for HLT.

use std::hint::select_unpredictable;
use std::ops::Range;

use rayon::prelude::*;

use crate::columns::Column;
use crate::graph::Graph;
use crate::lockstep::{LANES, Lanes, Scanned};
use crate::relators::{Relators, SKIP_BITS, Step};
use crate::rows::{BASE, Coset, Rows, UNDEFINED};
use crate::tuning::{
    FORCED_WORK, LEAST_SHARED_COSETS, MOST_SURVEYED_LETTERS, PREFETCH_DISTANCE, SHARED_PIECES,
};

/// The findings for a block of rows.
#[derive(Debug, Default)]
pub(crate) struct Survey {
    pub block: Range<Coset>,
    pieces: Vec<Piece>,
    equal: Vec<(Coset, Coset)>,
}

/// The findings for [`LANES`] rows.
#[derive(Debug, Default)]
struct Piece {
    block: Range<Coset>,
    /// For each row, the bits of the first relators that need no scan there.
    skipped: Vec<u64>,
    lanes: Box<Lanes>,
    /// The gaps of at most one step, relator by relator.
    forced: Vec<Scanned>,
    /// The cosets at which a marked relator closes once those are filled, likewise.
    closing: Vec<Coset>,
    /// For each relator that was scanned, its number and where its part of those two lists ends.
    parts: Vec<(usize, usize, usize)>,
    /// The wider gaps, in a linked list for each row, and the first link of each list.
    wide: Vec<Wide>,
    first_wide: Vec<Link>,
    steps: usize,
}

/// A position in [`Piece::wide`], from 1; or 0 for the end of a list.
pub(crate) type Link = u32;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wide {
    pub scanned: Scanned,
    pub relator: u32,
    pub next: Link,
}

impl Survey {
    /// The rows of a block. In a table that may be in this core's cache, another core is no help.
    pub(crate) fn size(graph: &Graph, relators: &Relators) -> usize {
        let pieces = if graph.live < LEAST_SHARED_COSETS { 1 } else { SHARED_PIECES };
        (MOST_SURVEYED_LETTERS / relators.short_letters.max(1)).clamp(1, pieces * LANES)
    }

    /// Scans the relators after the first `old` that were given, and enters what they force. The
    /// coincidences are left pending. A loop that passes an earlier coset may be left to that one.
    pub(crate) fn make(
        &mut self,
        block: Range<Coset>,
        old: usize,
        graph: &mut Graph,
        relators: &Relators,
    ) {
        let count = block.len().div_ceil(LANES);
        if self.pieces.len() < count {
            self.pieces.resize_with(count, Piece::default);
        }
        let pieces = &mut self.pieces[..count];
        for (piece, first) in pieces.iter_mut().zip(block.clone().step_by(LANES)) {
            piece.block = first..block.end.min(first + LANES as Coset);
        }
        let numbers = (0..relators.short.len()).filter(|&number| relators.serials[number] >= old);
        if let [piece] = pieces {
            // Alone, each relator can use the deductions of the shorter ones.
            piece.begin(&graph.rows, relators);
            for number in numbers {
                piece.scan(number, &graph.rows, relators);
                piece.enter(graph, relators, &mut self.equal);
            }
            piece.link_wide_gaps();
        } else {
            pieces.par_iter_mut().with_max_len(1).for_each(|piece| {
                piece.begin(&graph.rows, relators);
                numbers.clone().for_each(|number| piece.scan(number, &graph.rows, relators));
                piece.link_wide_gaps();
            });
            pieces.iter_mut().for_each(|piece| piece.enter(graph, relators, &mut self.equal));
        }
        for (first, second) in self.equal.drain(..) {
            let (first, second) = (graph.find(first), graph.find(second));
            graph.identify(first, second);
        }
        self.block = block;
    }

    #[inline(always)]
    fn place(&self, row: Coset) -> (&Piece, usize) {
        let offset = (row - self.block.start) as usize;
        (&self.pieces[offset / LANES], offset % LANES)
    }

    /// The start of the list of wide gaps at a row, which has the shortest relators first.
    #[inline(always)]
    pub(crate) fn first_wide(&self, row: Coset, rows: &Rows) -> Link {
        let (piece, offset) = self.place(row);
        if offset == 0 {
            for Wide { scanned, .. } in &piece.wide {
                rows.prefetch(scanned.from);
                rows.prefetch(scanned.to);
            }
        }
        piece.first_wide[offset]
    }

    #[inline(always)]
    pub(crate) fn wide(&self, row: Coset, link: Link) -> Option<&Wide> {
        self.place(row).0.wide.get((link as usize).wrapping_sub(1))
    }
}

/// Whether an entry is an earlier coset.
#[inline(always)]
fn leads_back(rows: &Rows, row: Coset, column: Column) -> bool {
    rows.get(row, column).wrapping_sub(BASE) < row - BASE
}

impl Piece {
    fn begin(&mut self, rows: &Rows, relators: &Relators) {
        self.wide.clear();
        self.skipped.resize(LANES, 0);
        for (skipped, row) in self.skipped.iter_mut().zip(self.block.clone()) {
            let known = if rows.is_dead(row) { u64::MAX } else { rows.state(row).into() };
            *skipped = relators.twinned.iter().fold(known, |known, &(column, bits)| {
                known | select_unpredictable(leads_back(rows, row, column), bits, 0)
            });
        }
        self.steps += self.block.len() * relators.twinned.len();
    }

    fn scan(&mut self, number: usize, rows: &Rows, relators: &Relators) {
        let (view, relator, block) = (rows.view(), &relators.short[number], self.block.clone());
        if number < SKIP_BITS {
            let skipped = |row| self.skipped[(row - block.start) as usize % LANES];
            self.lanes.select(block.clone(), |row| skipped(row) >> number & 1 == 0);
        } else {
            let twins = &relators.twins[number];
            self.lanes.select(block, |row| {
                !rows.is_dead(row) && !twins.iter().any(|&column| leads_back(rows, row, column))
            });
        }
        self.steps += self.block.len() / 2 + self.lanes.scan(view, relator);
        self.sort_gaps(number, relator.len());
        if relators.spreads_marks(number) {
            self.closing.extend(self.lanes.closing(relator.len()));
        }
        self.parts.push((number, self.forced.len(), self.closing.len()));
    }

    fn link_wide_gaps(&mut self) {
        self.first_wide.clear();
        self.first_wide.resize(self.block.len(), 0);
        for (at, wide) in self.wide.iter_mut().enumerate().rev() {
            let first = &mut self.first_wide[(wide.scanned.coset - self.block.start) as usize];
            wide.next = std::mem::replace(first, at as Link + 1);
        }
    }

    /// Writes each gap to both lists and keeps it in one, since a branch could not be predicted.
    #[inline(always)]
    fn sort_gaps(&mut self, number: usize, length: usize) {
        let (gaps, mut forced, mut wide) =
            (self.lanes.open(length), self.forced.len(), self.wide.len());
        self.forced.resize(forced + gaps.len(), Scanned::default());
        self.wide.resize(wide + gaps.len(), Wide::default());
        for scanned in gaps {
            self.forced[forced] = scanned;
            self.wide[wide] = Wide { scanned, relator: number as u32, next: 0 };
            let is_wide = scanned.end - scanned.start > 1;
            (forced, wide) = (forced + usize::from(!is_wide), wide + usize::from(is_wide));
        }
        self.forced.truncate(forced);
        self.wide.truncate(wide);
    }

    /// Makes the deductions and sets the marks, and adds the coincidences to `equal`.
    fn enter(&mut self, graph: &mut Graph, relators: &Relators, equal: &mut Vec<(Coset, Coset)>) {
        let (mut forced, mut closing) = (0, 0);
        for &(number, forced_end, closing_end) in &self.parts {
            let relator = &relators.short[number][..];
            for at in forced..forced_end {
                if let Some(soon) = self.forced.get(at + 2 * PREFETCH_DISTANCE) {
                    graph.rows.prefetch(soon.from);
                    graph.rows.prefetch(soon.to);
                }
                equal.extend(graph.force(self.forced[at], relator));
            }
            if closing < closing_end {
                self.steps +=
                    mark(&mut graph.rows, &mut self.closing[closing..closing_end], relator);
            }
            (forced, closing) = (forced_end, closing_end);
        }
        // Steps in lockstep overlap, so each costs less than a look-up alone.
        graph.work += (self.steps * 2 / 3) as u64 + FORCED_WORK * self.forced.len() as u64;
        self.forced.clear();
        self.closing.clear();
        self.parts.clear();
        self.steps = 0;
    }
}

impl Graph {
    /// Fills a gap of one step, or gives two cosets that the loop shows to be equal.
    #[inline(always)]
    fn force(&mut self, gap: Scanned, relator: &[Step]) -> Option<(Coset, Coset)> {
        let Scanned { from, to, .. } = gap;
        if gap.start == gap.end {
            return Some((from, to));
        }
        // Another loop of the same survey may have filled either end.
        let step = relator[gap.start as usize];
        match (self.rows.get(from, step.column), self.rows.get(to, step.inverse)) {
            (UNDEFINED, UNDEFINED) => self.link(from, step.column, step.inverse, to),
            (UNDEFINED, source) => return Some((from, source)),
            (image, _) if image != to => return Some((image, to)),
            _ => {}
        }
        None
    }
}

/// Sets the marks along a path from each coset, and returns the number of look-ups. A path that a
/// pending coincidence cuts short goes on in row 0, whose marks mean nothing.
fn mark(rows: &mut Rows, cosets: &mut [Coset], path: &[Step]) -> usize {
    let Some(last) = path.iter().rposition(|step| step.mark != 0) else { return 0 };
    let mut rows = rows.marker();
    for (step, next) in path[..last].iter().zip(&path[1..]) {
        for coset in cosets.iter_mut() {
            rows.mark(*coset, step.mark);
            *coset = rows.get(*coset, step.column);
            rows.prefetch(*coset, next.column);
        }
    }
    cosets.iter().for_each(|&coset| rows.mark(coset, path[last].mark));
    cosets.len() * (last + 1)
}
