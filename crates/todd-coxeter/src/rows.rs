//! The storage of a table: for each coset, one `u32` for each column and one of state.
//!
//! Row 0 is no coset and stays empty, so that 0 means "undefined" and can still be looked up.
//! The state of a live coset holds its marks. That of a dead one has the top bit set, and the
//! rest names a smaller coset that is equal to it.

use std::collections::TryReserveError;

use cosetta_control::{Stop, advise_huge_pages, prefetch};

use crate::columns::Column;
use crate::tuning::SPARE_SHARE;

pub(crate) type Coset = u32;

pub(crate) const UNDEFINED: Coset = 0;
/// The coset of the subgroup.
pub(crate) const BASE: Coset = 1;
pub(crate) const MARK_BITS: usize = 31;
pub(crate) const DEAD: u32 = 1 << MARK_BITS;
pub(crate) const MAX_ROWS: usize = DEAD as usize;

pub(crate) fn too_many_rows() -> Stop {
    Stop::Size(format!("a table holds at most {} cosets", MAX_ROWS - 1))
}

#[derive(Debug, Default)]
pub(crate) struct Rows {
    entries: Vec<u32>,
    stride: usize,
    len: usize,
}

/// The rows for reading, as a value that a loop can keep in registers.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    entries: &'a [u32],
    stride: usize,
}

impl View<'_> {
    #[inline(always)]
    pub(crate) fn prefetch(self, coset: Coset, column: Column) {
        prefetch(self.entries, coset as usize * self.stride + column as usize);
    }

    #[inline(always)]
    pub(crate) fn get(self, coset: Coset, column: Column) -> Coset {
        self.entries[coset as usize * self.stride + column as usize]
    }
}

/// As [`View`], for a loop that also sets marks. After a write through [`Rows`], the compiler would
/// load the place and the width of the table again, and each look-up would wait for that.
pub(crate) struct Marker<'a> {
    entries: &'a mut [u32],
    stride: usize,
}

impl Marker<'_> {
    #[inline(always)]
    pub(crate) fn prefetch(&self, coset: Coset, column: Column) {
        View { entries: self.entries, stride: self.stride }.prefetch(coset, column);
    }

    #[inline(always)]
    pub(crate) fn get(&self, coset: Coset, column: Column) -> Coset {
        self.entries[coset as usize * self.stride + column as usize]
    }

    /// Most steps of most relators have no mark, and then nothing is written.
    #[inline(always)]
    pub(crate) fn mark(&mut self, coset: Coset, marks: u32) {
        if marks != 0 {
            self.entries[(coset as usize + 1) * self.stride - 1] |= marks;
        }
    }
}

impl Rows {
    /// Leaves only row 0 and an empty row for the base coset.
    pub(crate) fn reset(&mut self, width: usize) {
        self.stride = width + 1;
        self.len = BASE as usize + 1;
        self.entries.clear();
        self.entries.resize(self.len * self.stride, UNDEFINED);
    }

    /// The rows that are ready for use.
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn width(&self) -> Column {
        (self.stride - 1) as Column
    }

    #[inline(always)]
    pub(crate) fn view(&self) -> View<'_> {
        View { entries: &self.entries, stride: self.stride }
    }

    #[inline(always)]
    pub(crate) fn marker(&mut self) -> Marker<'_> {
        Marker { entries: &mut self.entries, stride: self.stride }
    }

    #[inline(always)]
    pub(crate) fn get(&self, coset: Coset, column: Column) -> Coset {
        self.view().get(coset, column)
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, coset: Coset, column: Column, image: Coset) {
        self.entries[coset as usize * self.stride + column as usize] = image;
    }

    #[inline(always)]
    pub(crate) fn state(&self, coset: Coset) -> u32 {
        self.get(coset, self.width())
    }

    #[inline(always)]
    pub(crate) fn set_state(&mut self, coset: Coset, state: u32) {
        self.set(coset, self.width(), state);
    }

    #[inline(always)]
    pub(crate) fn mark(&mut self, coset: Coset, marks: u32) {
        self.set_state(coset, self.state(coset) | marks);
    }

    #[inline(always)]
    pub(crate) fn is_dead(&self, coset: Coset) -> bool {
        self.state(coset) & DEAD != 0
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, coset: Coset) {
        prefetch(&self.entries, coset as usize * self.stride);
    }

    /// Adds empty rows up to `len`. Address space is taken far ahead, which costs no memory
    /// until it is written, but only a share of `spare_bytes`, since it may be limited too.
    pub(crate) fn grow(&mut self, len: usize, spare_bytes: u64) -> Result<(), TryReserveError> {
        let needed = len * self.stride;
        if needed > self.entries.capacity() {
            let spare = usize::try_from(spare_bytes).unwrap_or(usize::MAX) / size_of::<u32>();
            let ample = ample_capacity(needed).min(needed.saturating_add(spare / SPARE_SHARE));
            let held = self.entries.len();
            if self.entries.try_reserve_exact(ample - held).is_err() {
                self.entries.try_reserve_exact(needed - held)?;
            }
            advise_huge_pages(&self.entries);
        }
        self.entries.resize(needed, UNDEFINED);
        self.len = len;
        Ok(())
    }

    /// Forgets the rows from `len` on.
    pub(crate) fn truncate(&mut self, len: usize) {
        self.entries.truncate(len * self.stride);
        self.len = len;
    }

    /// Gives the memory of forgotten rows back to the system.
    pub(crate) fn shrink(&mut self) {
        self.entries.shrink_to_fit();
    }

    pub(crate) fn into_entries(self) -> Vec<u32> {
        self.entries
    }
}

/// A capacity of at least `needed` entries. A large one fills whole huge pages together with the
/// allocator's header, so that the system aligns the mapping and can move it without copying.
fn ample_capacity(needed: usize) -> usize {
    const SMALL: usize = 1 << 17;
    const BLOCK: usize = 8 << 20;
    const HEADER: usize = 16;
    if needed < SMALL {
        2 * needed
    } else {
        (needed + needed / 2 + HEADER).next_multiple_of(BLOCK) - HEADER
    }
}
