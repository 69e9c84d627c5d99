//! The ways in which a group can be given.

use cosetta_matrix::MatrixGroup;
use cosetta_perm::Perm;
use cosetta_word::{Alphabet, Presentation};

/// A group with named generators.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Group {
    /// Generators and relators.
    Presentation(Presentation),
    /// One permutation for each name, all of one degree.
    Permutations(Alphabet, Vec<Perm>),
    /// One matrix for each name.
    Matrices(Alphabet, MatrixGroup),
}

impl Group {
    /// The names of the generators.
    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Presentation(presentation) => presentation.alphabet(),
            Self::Permutations(alphabet, _) | Self::Matrices(alphabet, _) => alphabet,
        }
    }
}
