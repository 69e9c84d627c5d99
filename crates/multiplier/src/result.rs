//! What is found about a group, and why it may not be.

use cosetta_control::Stop;
use cosetta_smith_normal_form::AbelianGroup;
use dashu_int::UBig;

/// Random sets of one size that are tried before a larger size is. A random set of the least size
/// generates a group of prime-power order with probability above 0.28.
pub(crate) const GENERATION_TRIALS: usize = 32;

/// The Schur multiplier of a finite group, with what is known of its least number of generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiplier {
    pub(crate) group: AbelianGroup,
    pub(crate) group_order: UBig,
    pub(crate) least_generators: usize,
    pub(crate) generators_proved: bool,
}

impl Multiplier {
    /// The multiplier, a finite abelian group.
    pub fn group(&self) -> &AbelianGroup {
        &self.group
    }

    /// The least number of generators of the multiplier.
    pub fn rank(&self) -> usize {
        self.group.rank()
    }

    /// The order of the group whose multiplier this is.
    pub fn group_order(&self) -> &UBig {
        &self.group_order
    }

    /// A proved lower bound on the number of generators of that group.
    pub fn least_generators(&self) -> usize {
        self.least_generators
    }

    /// Whether [`Self::least_generators`] elements are proved to suffice.
    pub fn generators_proved(&self) -> bool {
        self.generators_proved
    }

    /// No presentation of the group has fewer relators.
    pub fn relator_bound(&self) -> usize {
        self.least_generators + self.rank()
    }
}

/// Why there is no multiplier to report.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit was reached.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// The group has an element of infinite order.
    #[error("the group is infinite")]
    Infinite,
    /// The coset table is that of a subgroup that is not normal.
    #[error("the table is not a Cayley graph")]
    NotRegular,
    /// A relator has a letter outside the presentation.
    #[error("a relator uses a generator beyond the rank")]
    UnknownGenerator,
}
