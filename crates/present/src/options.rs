//! What the caller chooses.

use cosetta_word::Word;

/// How hard to try for a short result. Every effort gives a proved one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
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
    /// Tries those that suit the group, and keeps the shortest result.
    #[default]
    Auto,
    /// Colours the whole Cayley graph. With [`Effort::Fast`] it is Cannon's plain algorithm.
    Single,
    /// Presents one subgroup, then colours its Schreier graph.
    TwoStage,
    /// Works up a chain of subgroups.
    MultiStage,
    /// Uses known presentations of Alt(n), Sym(n) and PSL(2,q), and splits other groups along normal
    /// subgroups. A group or a piece with neither is presented as by `Auto`.
    Structure,
}

/// How to present a group.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) effort: Effort,
    pub(crate) method: Method,
    pub(crate) subgroup: Option<Vec<Word>>,
    pub(crate) relators: Vec<Word>,
    pub(crate) named_words: Vec<Word>,
    pub(crate) program: bool,
    pub(crate) enumerable: bool,
    pub(crate) fewer_generators: bool,
    pub(crate) certificate: bool,
    pub(crate) explain: bool,
    pub(crate) relator_bound: bool,
    /// These two are filled in from the Schur multiplier, if that is found.
    pub(crate) multiplier_rank: Option<usize>,
    pub(crate) least_generators: usize,
}

impl Options {
    /// How hard to try.
    #[must_use]
    pub fn with_effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// How relators are found.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Generators of the subgroup for the top stage, which is otherwise chosen.
    #[must_use]
    pub fn with_subgroup(self, generators: Vec<Word>) -> Self {
        Self { subgroup: Some(generators), ..self }
    }

    /// Relators that the result begins with, letter for letter.
    #[must_use]
    pub fn with_relators(self, relators: Vec<Word>) -> Self {
        Self { relators, ..self }
    }

    /// Whether the relators may use named words, as a [`program`](crate::Presented::program).
    #[must_use]
    pub fn with_program(self, program: bool) -> Self {
        Self { program, ..self }
    }

    /// Lines that a program begins with, and whose names the supplied relators may use. Word `i` is
    /// the letter with index `rank + i`, and may use those before it.
    #[must_use]
    pub fn with_named_words(self, named_words: Vec<Word>) -> Self {
        Self { named_words, ..self }
    }

    /// Whether to favour relators from which a coset enumeration finds the order quickly. The result
    /// is longer, and takes longer to find.
    #[must_use]
    pub fn with_enumerable(self, enumerable: bool) -> Self {
        Self { enumerable, ..self }
    }

    /// Whether to present the group on a small generating set of its own choosing.
    #[must_use]
    pub fn with_fewer_generators(self, fewer_generators: bool) -> Self {
        Self { fewer_generators, ..self }
    }

    /// Whether to make a [`Certificate`](crate::Certificate).
    #[must_use]
    pub fn with_certificate(self, certificate: bool) -> Self {
        Self { certificate, ..self }
    }

    /// Whether to list the [`Step`](crate::Step)s.
    #[must_use]
    pub fn with_steps(self, explain: bool) -> Self {
        Self { explain, ..self }
    }

    /// Whether to find the Schur multiplier, if that is cheap, before a search for fewer relators or
    /// generators. The search then stops at the bounds that it gives, and the result has a
    /// [`relator_bound`](crate::Presented::relator_bound).
    #[must_use]
    pub fn with_relator_bound(self, relator_bound: bool) -> Self {
        Self { relator_bound, ..self }
    }
}
