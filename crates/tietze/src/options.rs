//! What a simplification aims at, and how hard it tries.

/// What makes one presentation better than another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The least product of the length and the cube of the number of generators: one generator
    /// in a hundred is worth three letters in a hundred.
    #[default]
    Balanced,
    /// The fewest generators that can be had before the relators blow up.
    FewestGenerators,
    /// The fewest letters, even if that takes new generators.
    LeastLength,
}

/// How much work goes into the search. Work is counted, not timed, so results are repeatable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// Eliminations and common substrings only, in time nearly linear in the input.
    Quick,
    /// Also substitutions and a short random search.
    #[default]
    Default,
    /// A search some hundreds of times as long.
    Best,
}

/// The options of [`simplify`](crate::simplify).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) goal: Goal,
    pub(crate) effort: Effort,
    pub(crate) kept: usize,
}

impl Options {
    /// Sets the goal.
    #[must_use]
    pub fn with_goal(self, goal: Goal) -> Self {
        Self { goal, ..self }
    }

    /// Sets the effort.
    #[must_use]
    pub fn with_effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// Keeps the first `count` generators, unchanged and in their places.
    #[must_use]
    pub fn keeping(self, count: usize) -> Self {
        Self { kept: count, ..self }
    }

    /// The goal.
    pub fn goal(self) -> Goal {
        self.goal
    }

    /// The effort.
    pub fn effort(self) -> Effort {
        self.effort
    }
}
