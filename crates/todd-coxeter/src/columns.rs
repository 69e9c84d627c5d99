//! The columns of the table. A generator whose square is a relator shares one column with its
//! inverse, which saves memory and makes that relator hold without any scan.

use cosetta_word::{Letter, Word};

pub(crate) type Column = u32;

/// Columns are in the order of the letters' codes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Columns {
    of_letter: Vec<Column>,
    letters: Vec<Letter>,
    inverses: Vec<Column>,
}

impl Columns {
    pub(crate) fn new(rank: usize, relators: &[Word]) -> Self {
        let mut is_involution = vec![false; rank];
        for relator in relators {
            if let [first, second] = relator.cyclic_core()
                && first == second
            {
                is_involution[first.index()] = true;
            }
        }
        let mut columns = Self::default();
        for (generator, is_involution) in is_involution.into_iter().enumerate() {
            let (letter, column) = (Letter::generator(generator), columns.width() as Column);
            if is_involution {
                columns.of_letter.extend([column, column]);
                columns.letters.push(letter);
                columns.inverses.push(column);
            } else {
                columns.of_letter.extend([column, column + 1]);
                columns.letters.extend([letter, letter.inverse()]);
                columns.inverses.extend([column + 1, column]);
            }
        }
        columns
    }

    pub(crate) fn rank(&self) -> usize {
        self.of_letter.len() / 2
    }

    pub(crate) fn width(&self) -> usize {
        self.inverses.len()
    }

    pub(crate) fn of(&self, letter: Letter) -> Column {
        self.of_letter[letter.code()]
    }

    pub(crate) fn letter(&self, column: Column) -> Letter {
        self.letters[column as usize]
    }

    #[inline(always)]
    pub(crate) fn inverse(&self, column: Column) -> Column {
        self.inverses[column as usize]
    }

    /// The column of each letter, by its code.
    pub(crate) fn into_map(self) -> Vec<Column> {
        self.of_letter
    }

    /// Cyclically reduces a word, cancelling the squares of involutions too.
    pub(crate) fn reduce(&self, word: &[Column]) -> Vec<Column> {
        let mut reduced = Vec::with_capacity(word.len());
        for &column in word {
            if reduced.pop_if(|last| *last == self.inverse(column)).is_none() {
                reduced.push(column);
            }
        }
        let mut core = &reduced[..];
        while let [first, inner @ .., last] = core
            && *first == self.inverse(*last)
        {
            core = inner;
        }
        core.to_vec()
    }
}
