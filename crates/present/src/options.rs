//! What the caller chooses.

use cosetta_word::Word;

/// How hard to try for a short result. Every effort gives a proved one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// The quickest answer. Nothing is pruned.
    Fast,
    /// What a person would want to print, in seconds.
    #[default]
    Default,
    /// The fewest relators, then the least length, until the search stops gaining or a limit ends it.
    Best,
}

/// How relators are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Chooses by the size of the group.
    #[default]
    Auto,
    /// Colours the whole Cayley graph. With [`Effort::Fast`] it is Cannon's plain algorithm.
    Single,
    /// Presents one subgroup, then colours its Schreier graph.
    TwoStage,
    /// Works up a chain of subgroups.
    MultiStage,
}

/// How to present a group.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How hard to try.
    pub effort: Effort,
    /// How relators are found.
    pub method: Method,
    /// Generators of the subgroup for the top stage. It is chosen if they are not given.
    pub subgroup: Option<Vec<Word>>,
    /// Relators that the result begins with, letter for letter.
    pub relators: Vec<Word>,
    /// Whether to present the group on a small generating set of its own choosing.
    pub fewer_generators: bool,
    /// Whether to make a [`Certificate`](crate::Certificate).
    pub certificate: bool,
    /// Whether to list the [`Step`](crate::Step)s.
    pub explain: bool,
    /// The rank of the Schur multiplier, if known: the search stops at that many more relators
    /// than generators, since there can be no fewer.
    pub multiplier_rank: Option<usize>,
    /// A proved lower bound on the number of generators, at which that search stops.
    pub least_generators: usize,
}
