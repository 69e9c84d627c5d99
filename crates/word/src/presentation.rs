//! Finite presentations.

use crate::expr::total_length;
use crate::{Alphabet, Expr, TooLong, Word};

/// Named generators, and relators in them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Presentation {
    alphabet: Alphabet,
    relators: Vec<Expr>,
}

impl Presentation {
    /// A presentation with relators as they were typed.
    ///
    /// # Panics
    /// If a relator uses a generator that the alphabet lacks.
    pub fn new(alphabet: Alphabet, relators: Vec<Expr>) -> Self {
        let in_alphabet = |relator: &Expr| relator.rank() <= alphabet.len();
        assert!(relators.iter().all(in_alphabet), "a relator uses a generator that has no name");
        Self { alphabet, relators }
    }

    /// A presentation with relators that are already rows of letters.
    ///
    /// # Panics
    /// As [`Self::new`] does.
    pub fn from_words(alphabet: Alphabet, relators: impl IntoIterator<Item = Word>) -> Self {
        Self::new(alphabet, relators.into_iter().map(Expr::Word).collect())
    }

    /// The names of the generators.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of generators.
    pub fn rank(&self) -> usize {
        self.alphabet.len()
    }

    /// The relators.
    pub fn relators(&self) -> &[Expr] {
        &self.relators
    }

    /// The relators multiplied out, unless that takes more than `max_bytes`.
    pub fn words(&self, max_bytes: u64) -> Result<Vec<Word>, TooLong> {
        Expr::expand_all(&self.relators, max_bytes)
    }

    /// The total [`Expr::length`] of the relators.
    pub fn length(&self) -> u64 {
        total_length(&self.relators)
    }
}
