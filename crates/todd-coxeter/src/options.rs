//! What the caller chooses.

use std::fmt;

/// The order in which cosets are defined. Every strategy gives the same standardised table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// Races `Mixed` against `Hlt`, on two threads if the pool has them. The race is scored in
    /// work, not time, so the statistics do not depend on the threads. Under any strategy,
    /// free threads share the scans of a table with millions of rows.
    #[default]
    Auto,
    /// Closes every relator at each coset in turn, with lookahead. Cheapest for each coset.
    Hlt,
    /// Draws every consequence of each definition, and prefers definitions that close a
    /// relator. It usually needs the fewest cosets.
    Felsch,
    /// `Felsch`, with a share of the definitions made to close relators as in `Hlt`.
    Mixed,
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Auto => "auto",
            Self::Hlt => "hlt",
            Self::Felsch => "felsch",
            Self::Mixed => "mixed",
        })
    }
}

/// How to enumerate. The default is the automatic strategy, with no caps and no log.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub(crate) strategy: Strategy,
    pub(crate) max_cosets: usize,
    pub(crate) max_work: u64,
    pub(crate) log_definitions: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            strategy: Strategy::Auto,
            max_cosets: usize::MAX,
            max_work: u64::MAX,
            log_definitions: false,
        }
    }
}

impl Options {
    /// Chooses the strategy.
    #[must_use]
    pub fn with_strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Caps the cosets that are alive in a table at one time.
    #[must_use]
    pub fn with_max_cosets(self, max_cosets: usize) -> Self {
        Self { max_cosets, ..self }
    }

    /// Caps [`Statistics::work`](crate::Statistics::work). The run stops at the first safe point
    /// past the cap, which is the same on every machine.
    #[must_use]
    pub fn with_max_work(self, max_work: u64) -> Self {
        Self { max_work, ..self }
    }

    /// Whether to record every [`Definition`](crate::Definition), so that a checker can replay them.
    #[must_use]
    pub fn with_definition_log(self, log_definitions: bool) -> Self {
        Self { log_definitions, ..self }
    }
}
