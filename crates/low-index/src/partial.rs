//! What the tree walk needs from an incomplete coset table.
//!
//! Cosets are numbered from 1, and 0 marks an undefined entry. The *hole* is the first undefined
//! entry, reading row by row. New cosets are only ever defined at the hole, so a table is always
//! standard. After every successful step the table is closed under deduction and no other base
//! coset is known to give a smaller table. That closure is unique, so all implementations span
//! the same search tree.

/// A stack of ever larger partial coset tables.
pub(crate) trait PartialTable {
    /// The number of cosets defined.
    fn cosets(&self) -> u32;

    /// The image of `coset` under `column`, or 0.
    fn entry(&self, coset: u32, column: usize) -> u32;

    /// Whether there is no hole.
    fn is_complete(&self) -> bool;

    /// The least coset, `from` or later, that could fill the hole. `cosets() + 1` stands for a
    /// new coset. The table must not be complete.
    fn next_target(&self, from: u32) -> Option<u32>;

    /// Fills the hole with `target`. Returns `false`, with the table unchanged, if no wanted
    /// table extends the result.
    fn push(&mut self, target: u32) -> bool;

    /// Undoes the last successful `push`.
    fn pop(&mut self);

    /// The index of the subgroup in its normaliser. The table must be complete.
    fn symmetries(&self) -> u32;

    /// The memory that grows with the depth of the search, where it is worth counting.
    fn stack_bytes(&self) -> u64 {
        0
    }

    /// The image of `coset` under a word in columns, or 0.
    fn trace(&self, coset: u32, word: &[u32]) -> u32 {
        word.iter().fold(coset, |at, &column| self.entry(at, column as usize))
    }
}
