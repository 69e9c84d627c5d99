//! Why a question got no answer.

use cosetta_control::Stop;
use cosetta_word::TooLong;

/// Why a question got no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit was reached. This says nothing about the group.
    #[error(transparent)]
    Undecided(#[from] Stop),
    /// The question needs a finite group, and this one is proved infinite. The text says how.
    #[error("the group is infinite: {0}")]
    Infinite(String),
    /// The question does not make sense for this input. The text names the cause.
    #[error("{0}")]
    Invalid(String),
}

impl From<TooLong> for Error {
    fn from(error: TooLong) -> Self {
        Self::Undecided(Stop::Memory { needed: error.bytes() })
    }
}
