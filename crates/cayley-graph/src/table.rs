//! The complete coset table: a transitive action of a free group, with base point 0.

use cosetta_word::Letter;

/// The action of the letters on the cosets of a subgroup, which is coset 0.
///
/// A generator that acts as an involution may share one column with its inverse.
#[derive(Clone, Debug)]
pub struct CosetTable {
    /// The column of each letter, by its code.
    columns: Vec<u32>,
    width: usize,
    index: usize,
    entries: Vec<u32>,
}

/// The entries do not describe a transitive action.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("not a coset table: {0}")]
pub struct NotATable(&'static str);

impl CosetTable {
    /// A table from rows with one entry for each letter, in the order of their codes.
    pub fn from_rows(rank: usize, entries: Vec<u32>) -> Result<Self, NotATable> {
        let table = Self::from_trusted_rows((0..2 * rank as u32).collect(), entries);
        if table.index == 0 || table.entries.len() != table.index * table.width {
            return Err(NotATable("the rows are not whole"));
        }
        if table.entries.iter().any(|&entry| entry as usize >= table.index) {
            return Err(NotATable("an entry is out of range"));
        }
        let undone = |coset, letter: Letter| {
            table.image(table.image(coset, letter), letter.inverse()) == coset
        };
        if !table.cosets().all(|coset| Letter::all(rank).all(|letter| undone(coset, letter))) {
            return Err(NotATable("a column is not the inverse of its partner"));
        }
        if table.spanning_tree().order().len() != table.index {
            return Err(NotATable("the action is not transitive"));
        }
        Ok(table)
    }

    /// A table from rows that the caller knows to be right, where the letter with code `i` has
    /// column `columns[i]`. Nothing is checked: wrong rows give wrong answers or panics later.
    pub fn from_trusted_rows(columns: Vec<u32>, entries: Vec<u32>) -> Self {
        let width = columns.iter().max().map_or(0, |&last| last as usize + 1);
        let index = entries.len().checked_div(width).unwrap_or(1);
        Self { columns, width, index, entries }
    }

    /// The number of generators.
    pub fn rank(&self) -> usize {
        self.columns.len() / 2
    }

    /// The number of cosets.
    pub fn index(&self) -> usize {
        self.index
    }

    /// All the cosets.
    pub fn cosets(&self) -> std::ops::Range<u32> {
        0..self.index as u32
    }

    /// `coset * letter`.
    #[inline]
    pub fn image(&self, coset: u32, letter: Letter) -> u32 {
        self.entries[coset as usize * self.width + self.columns[letter.code()] as usize]
    }

    /// `coset * word`.
    pub fn trace(&self, coset: u32, word: &[Letter]) -> u32 {
        word.iter().fold(coset, |coset, &letter| self.image(coset, letter))
    }
}
