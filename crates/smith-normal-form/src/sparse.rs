//! Fill-aware elimination, for as long as it is cheaper than the dense methods.
//!
//! Pivots are taken smallest first and, among equals, by Markowitz's estimate of the fill:
//! (other entries in the row) x (other entries in the column). See Havas, Holt and Rees,
//! "Recognizing badly presented Z-modules". Unit pivots leave minors of the input as entries.
//! Other pivots need Euclid's algorithm, which can blow entries up, so they are taken only while
//! the matrix is sparse with small entries, or where they cause no fill.
//!
//! Invariants: `counts` is exact; `holders` may also list rows that have lost the entry; a row's
//! queued key may be out of date, and is recomputed when it comes up.

use crate::diagonal::{Block, Diagonal, Pivot};
use crate::int::Int;
use crate::lattice::Line;
use crate::matrix::Matrix;
use crate::meter::Meter;
use crate::row::{self, Change, Entry, Row};
use cosetta_control::{Control, Stop};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Entries up to this size leave the dense methods their speed.
const SMALL_ENTRY: u64 = 1 << 20;
/// The matrix counts as sparse while at most one entry in this many is non-zero.
const SPARSE_ONE_IN: usize = 6;
/// A matrix with so few columns is not worth handing over for its density alone.
const FEW_COLUMNS: usize = 32;

/// The size of a pivot and its fill.
type Key = (u64, u64);
const NOT_QUEUED: Key = (u64::MAX, u64::MAX);

/// What elimination finished and what it left.
pub(crate) struct Eliminated {
    pub diagonal: Diagonal,
    /// It has no zero row or column.
    pub rest: Block,
    /// Whether every minor of `rest` divides a minor of the input.
    pub keeps_minors: bool,
}

/// Eliminates in `matrix`, whose rows and columns start with the ledgers `left` and `right`.
///
/// Either list may be empty, for empty ledgers.
pub(crate) fn eliminate(
    matrix: &Matrix,
    mut left: Vec<Row>,
    mut right: Vec<Row>,
    control: &Control,
) -> Result<Eliminated, Stop> {
    /// Bytes of bookkeeping for each row and column.
    const LINE_BYTES: usize = 128;
    /// Bytes for each entry, with slack in its row and its place among the holders.
    const ENTRY_BYTES: usize = 2 * size_of::<Entry>();

    let (height, width) = (matrix.row_count(), matrix.column_count());
    let mut meter = Meter::new(control);
    let bytes = |entries: usize| (height + width) * LINE_BYTES + entries * ENTRY_BYTES;
    meter.hold(bytes(matrix.entry_count()))?;
    left.resize(height, Row::new());
    right.resize(width, Row::new());
    let mut state = Elimination::new(matrix, left, right);
    while let Some((row, column)) = state.next_pivot() {
        state.pivot_on(row, column, control)?;
        meter.hold(bytes(state.entries + state.ledger_entries))?;
        meter.report("sparse elimination: pivots", state.diagonal.pivots.len(), height.min(width));
    }
    Ok(state.finish())
}

struct Elimination {
    rows: Vec<Row>,
    /// Ledgers; `None` once the row or column has been a pivot's.
    left: Vec<Option<Row>>,
    right: Vec<Option<Row>>,
    /// For each column, the rows with an entry in it, and their number.
    holders: Vec<Vec<u32>>,
    counts: Vec<u32>,
    queue: BinaryHeap<Reverse<(Key, u32)>>,
    queued: Vec<Key>,
    entries: usize,
    ledger_entries: usize,
    live_rows: usize,
    live_columns: usize,
    /// The largest magnitude met so far.
    largest: u64,
    /// Set for good once a non-unit pivot is refused, so that abandoned ones cannot cycle.
    euclid_is_over: bool,
    keeps_minors: bool,
    diagonal: Diagonal,
}

impl Elimination {
    fn new(matrix: &Matrix, left: Vec<Row>, right: Vec<Row>) -> Self {
        let mut holders = vec![Vec::new(); matrix.column_count()];
        for (index, row) in matrix.sparse_rows().enumerate() {
            for (column, _) in row {
                holders[*column as usize].push(index as u32);
            }
        }
        let mut state = Elimination {
            rows: matrix.sparse_rows().map(<[Entry]>::to_vec).collect(),
            left: left.into_iter().map(Some).collect(),
            right: right.into_iter().map(Some).collect(),
            counts: holders.iter().map(|rows| rows.len() as u32).collect(),
            live_rows: matrix.sparse_rows().filter(|row| !row.is_empty()).count(),
            live_columns: holders.iter().filter(|rows| !rows.is_empty()).count(),
            holders,
            queue: BinaryHeap::new(),
            queued: vec![NOT_QUEUED; matrix.row_count()],
            entries: matrix.entry_count(),
            ledger_entries: 0,
            largest: 0,
            euclid_is_over: false,
            keeps_minors: true,
            diagonal: Diagonal::default(),
        };
        for row in 0..matrix.row_count() {
            state.enqueue(row);
        }
        state
    }

    fn key(&self, row: usize, entry: &Entry) -> Key {
        let others_in_column = u64::from(self.counts[entry.0 as usize] - 1);
        (entry.1.magnitude(), (self.rows[row].len() as u64 - 1) * others_in_column)
    }

    /// The key and column of the best pivot in a row.
    fn best_in_row(&self, row: usize) -> Option<(Key, u32)> {
        let mut best: Option<(Key, u32)> = None;
        for entry in &self.rows[row] {
            if best
                .is_none_or(|(key, _)| entry.1.magnitude() <= key.0 && self.key(row, entry) < key)
            {
                best = Some((self.key(row, entry), entry.0));
            }
        }
        best
    }

    fn enqueue(&mut self, row: usize) {
        let magnitudes = self.rows[row].iter().map(|entry| entry.1.magnitude());
        self.largest = magnitudes.fold(self.largest, u64::max);
        if let Some((key, _)) = self.best_in_row(row)
            && key < self.queued[row]
        {
            self.queued[row] = key;
            self.queue.push(Reverse((key, row as u32)));
        }
    }

    fn next_pivot(&mut self) -> Option<(usize, u32)> {
        while let Some(Reverse((old_key, index))) = self.queue.pop() {
            let row = index as usize;
            if self.queued[row] != old_key {
                continue;
            }
            self.queued[row] = NOT_QUEUED;
            match self.best_in_row(row) {
                Some((key, column)) if key <= old_key => return Some((row, column)),
                _ => self.enqueue(row),
            }
        }
        None
    }

    fn is_worthwhile(&mut self, (magnitude, fill): Key) -> bool {
        let sparse = self.entries * SPARSE_ONE_IN <= self.live_rows * self.live_columns;
        let small = self.largest <= SMALL_ENTRY;
        if fill == 0 {
            true
        } else if magnitude == 1 {
            sparse || small
        } else {
            self.euclid_is_over |= !(small && (sparse || self.live_columns <= FEW_COLUMNS));
            !self.euclid_is_over
        }
    }

    /// Clears a pivot's column and row, moving to a smaller pivot whenever a remainder is left.
    fn pivot_on(&mut self, mut row: usize, mut column: u32, control: &Control) -> Result<(), Stop> {
        while let Some(value) = row::find(&self.rows[row], column).cloned() {
            control.check()?;
            if !self.is_worthwhile(self.key(row, &(column, value.clone()))) {
                break;
            }
            if let Some(smaller) = self.reduce_column(row, column, &value) {
                row = smaller;
            } else if let Some(smaller) = self.reduce_row(row, column, &value) {
                column = smaller;
            } else {
                self.retire(row, column, value);
                break;
            }
            self.keeps_minors = false;
        }
        Ok(())
    }

    /// Subtracts the pivot row from the others. Returns the row of the least remainder, if any.
    fn reduce_column(&mut self, row: usize, column: u32, pivot: &Int) -> Option<usize> {
        let source = std::mem::take(&mut self.rows[row]);
        let ledger = self.left[row].take().unwrap_or_default();
        let mut holders = std::mem::take(&mut self.holders[column as usize]);
        holders.sort_unstable();
        holders.dedup();
        let mut least = None;
        holders.retain(|&other| {
            let other = other as usize;
            let Some(value) = row::find(&self.rows[other], column) else {
                return other == row;
            };
            let factor = value.nearest_quotient(pivot).negated();
            if !factor.is_zero() {
                self.add_to_row(other, &factor, &source);
                self.ledger_entries += add_to_ledger(&mut self.left[other], &factor, &ledger);
            }
            let Some(remainder) = row::find(&self.rows[other], column) else {
                return false;
            };
            let candidate = (remainder.magnitude(), self.rows[other].len(), other);
            least = Some(least.map_or(candidate, |best| candidate.min(best)));
            true
        });
        self.holders[column as usize] = holders;
        self.rows[row] = source;
        self.left[row] = Some(ledger);
        least.map(|(_, _, other)| other)
    }

    fn add_to_row(&mut self, row: usize, factor: &Int, source: &[Entry]) {
        self.entries -= self.rows[row].len();
        // No column dies or comes to life here: the source row holds all that change.
        row::add_multiple_watching(&mut self.rows[row], factor, source, |column, change| {
            if change == Change::Appeared {
                self.counts[column as usize] += 1;
                self.holders[column as usize].push(row as u32);
            } else {
                self.counts[column as usize] -= 1;
            }
        });
        self.entries += self.rows[row].len();
        self.live_rows -= usize::from(self.rows[row].is_empty());
        self.enqueue(row);
    }

    /// Subtracts the pivot column, which holds nothing else, from the others. Returns the column
    /// of the least remainder, if any.
    fn reduce_row(&mut self, row: usize, column: u32, pivot: &Int) -> Option<u32> {
        let ledger = self.right[column as usize].take().unwrap_or_default();
        let mut entries = std::mem::take(&mut self.rows[row]);
        entries.retain_mut(|(other, value)| {
            if *other == column {
                return true;
            }
            let other = *other as usize;
            let factor = value.nearest_quotient(pivot).negated();
            value.add_product(&factor, pivot);
            self.ledger_entries += add_to_ledger(&mut self.right[other], &factor, &ledger);
            if value.is_zero() {
                self.forget_entry(other);
            }
            !value.is_zero()
        });
        self.right[column as usize] = Some(ledger);
        self.rows[row] = entries;
        let others = self.rows[row].iter().filter(|entry| entry.0 != column);
        others.min_by_key(|entry| self.key(row, entry)).map(|entry| entry.0)
    }

    fn forget_entry(&mut self, column: usize) {
        self.entries -= 1;
        self.counts[column] -= 1;
        self.live_columns -= usize::from(self.counts[column] == 0);
        if self.counts[column] == 1 {
            // The entry that is left now costs no fill.
            let holds = |row: &u32| row::find(&self.rows[*row as usize], column as u32).is_some();
            self.holders[column].retain(holds);
            if let Some(&row) = self.holders[column].first() {
                self.enqueue(row as usize);
            }
        }
    }

    fn retire(&mut self, row: usize, column: u32, value: Int) {
        let column = column as usize;
        self.rows[row] = Row::new();
        self.holders[column] = Vec::new();
        self.live_rows -= 1;
        self.forget_entry(column);
        let mut pivot = Pivot {
            value,
            left: self.left[row].take().unwrap_or_default(),
            right: self.right[column].take().unwrap_or_default(),
        };
        if pivot.value.is_negative() {
            pivot.value = pivot.value.negated();
            row::negate(&mut pivot.left);
        }
        self.diagonal.pivots.push(pivot);
    }

    fn finish(self) -> Eliminated {
        let mut diagonal = self.diagonal;
        let mut rest = Block { rows: Vec::new(), columns: Vec::new() };
        let mut renumbered = Vec::with_capacity(self.counts.len());
        for (ledger, count) in self.right.into_iter().zip(self.counts) {
            renumbered.push(rest.columns.len() as u32);
            let place = if count == 0 { &mut diagonal.zero_columns } else { &mut rest.columns };
            place.extend(ledger);
        }
        for (mut vector, ledger) in self.rows.into_iter().zip(self.left) {
            if vector.is_empty() {
                diagonal.zero_rows.extend(ledger);
                continue;
            }
            for (column, _) in &mut vector {
                *column = renumbered[*column as usize];
            }
            rest.rows.push(Line { vector, ledger: ledger.unwrap_or_default() });
        }
        Eliminated { diagonal, rest, keeps_minors: self.keeps_minors }
    }
}

/// Adds to the ledger of a live line and returns how much longer it became.
fn add_to_ledger(target: &mut Option<Row>, factor: &Int, source: &[Entry]) -> usize {
    let Some(target) = target else { return 0 };
    let before = target.len();
    row::add_multiple(target, factor, source);
    target.len().saturating_sub(before)
}
