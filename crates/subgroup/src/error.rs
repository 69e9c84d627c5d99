//! Why a question about a subgroup got no answer.

use cosetta_control::Stop;
use cosetta_word::TooLong;

/// Why a question about a subgroup got no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit was reached. This says nothing about the subgroup.
    #[error(transparent)]
    Undecided(#[from] Stop),
    /// A word uses a generator that the group lacks.
    #[error("a word uses a generator that the group lacks")]
    UnknownGenerator,
    /// The abelianisation shows that the index is infinite.
    #[error("the subgroup has infinite index: it lies in the kernel of a map onto Z")]
    InfiniteIndex,
    /// There is not one permutation for each generator.
    #[error("expected one permutation for each generator: {rank}, not {given}")]
    #[non_exhaustive]
    PermutationCount {
        /// The number of generators.
        rank: usize,
        /// The number of permutations.
        given: usize,
    },
    /// The permutations of a map break a relator.
    #[error("the map is no homomorphism: the permutations do not satisfy the relator {relator}")]
    #[non_exhaustive]
    NoHomomorphism {
        /// The relator, in plain notation.
        relator: String,
    },
    /// The low-index listing has no class with this number.
    #[error("there is no class {0} in the low-index listing, whose numbers start at 1")]
    NoSuchClass(usize),
    /// The given generators were to be kept, and no words were given.
    #[error("only a subgroup named by words has given generators")]
    NoGivenGenerators,
}

impl From<TooLong> for Error {
    fn from(error: TooLong) -> Self {
        Self::Undecided(Stop::Memory { needed: error.bytes() })
    }
}
