//! The ways of naming a subgroup.

use cosetta_word::{Expr, Word};

use crate::{Control, Error, Group};

/// A subgroup, as the user names it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SubgroupSpec {
    /// The subgroup that these words generate.
    Words(Vec<Expr>),
}

impl SubgroupSpec {
    /// The trivial subgroup.
    pub fn trivial() -> Self {
        Self::Words(Vec::new())
    }

    /// Words that generate the subgroup.
    pub(crate) fn generators(&self, _group: &Group, control: &Control) -> Result<Vec<Word>, Error> {
        let Self::Words(words) = self;
        Ok(Expr::expand_all(words, control.available_memory())?)
    }
}
