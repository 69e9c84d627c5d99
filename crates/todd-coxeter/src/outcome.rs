//! What an enumeration gives back.

use cosetta_cayley_graph::CosetTable;
use cosetta_control::Stop;
use cosetta_word::Letter;

use crate::Strategy;

/// How a run of an [`Enumerator`](crate::Enumerator) ended within its time and memory budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The table is complete.
    Closed {
        /// The index of the subgroup.
        index: usize,
    },
    /// Going on needs more live cosets than the cap allows.
    CosetLimit,
    /// The cap on work was reached.
    WorkLimit,
}

impl Outcome {
    /// The index, if the table is complete.
    pub fn index(self) -> Option<usize> {
        match self {
            Self::Closed { index } => Some(index),
            Self::CosetLimit | Self::WorkLimit => None,
        }
    }
}

/// The cost of an enumeration. In a race the cosets are those of the winner, or until there is
/// one, of the strategy that has defined most. Those of a [lifted](crate::enumerate) table are
/// added to those of the smaller tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The strategy whose cosets are counted.
    pub strategy: Strategy,
    /// The cosets alive now: the index, once the table is complete.
    pub live_cosets: usize,
    /// The most cosets that were alive at one time.
    pub max_cosets: usize,
    /// All cosets ever defined, the subgroup included.
    pub total_cosets: u64,
    /// The work of all strategies together, in units of about one table look-up.
    pub work: u64,
}

impl Statistics {
    /// With the cost of earlier enumerations added.
    pub(crate) fn after(self, earlier: &Self) -> Self {
        Self {
            max_cosets: self.max_cosets.max(earlier.max_cosets),
            total_cosets: self.total_cosets + earlier.total_cosets,
            work: self.work + earlier.work,
            ..self
        }
    }
}

/// One entry of the log: entry `k` defines coset `k + 1` as `parent * letter`.
///
/// Coset 0 is the subgroup, and these numbers never change. To reach the complete table it is
/// enough to make the definitions and draw all deductions and coincidences from the cyclically
/// reduced relators at every coset and from the subgroup's generators at coset 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Definition {
    /// A coset that was defined earlier.
    pub parent: u32,
    /// The letter that leads from it to the new coset.
    pub letter: Letter,
}

/// A finished enumeration.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Enumeration {
    /// The complete table, with cosets numbered in the shortlex order of their representatives.
    pub table: CosetTable,
    /// What it cost.
    pub statistics: Statistics,
    /// The definitions made, if the options asked for the log; otherwise empty.
    pub definitions: Vec<Definition>,
}

/// Why there is no table.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit was reached, which says nothing about the index.
    #[error("after {} cosets were defined, {stop}", statistics.total_cosets)]
    Stopped {
        /// The limit. A cap set in the options is a [`Stop::Size`].
        stop: Stop,
        /// How far the enumeration got.
        statistics: Statistics,
    },
    /// A word has a letter outside the presentation.
    #[error("a word uses generator {}, but there are only {rank}", generator + 1)]
    UnknownGenerator {
        /// The generator, counted from 0.
        generator: usize,
        /// The number of generators.
        rank: usize,
    },
}

impl Error {
    pub(crate) fn after(self, earlier: &Statistics) -> Self {
        match self {
            Self::Stopped { stop, statistics } => {
                Self::Stopped { stop, statistics: statistics.after(earlier) }
            }
            other => other,
        }
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        match error {
            Error::Stopped { stop, .. } => stop,
            Error::UnknownGenerator { .. } => Self::Size(error.to_string()),
        }
    }
}
