//! Permutations for a group that is given by permutations or matrices.

use cosetta_perm::Perm;

use crate::{Control, Error, Group};

/// The generators in a faithful action, or `None` for a presentation.
pub(crate) fn faithful_action(
    group: &Group,
    _control: &Control,
) -> Result<Option<Vec<Perm>>, Error> {
    match group {
        Group::Permutations(_, generators) => Ok(Some(generators.clone())),
        Group::Presentation(_) => Ok(None),
        _ => Err(Error::Invalid("matrices are not supported yet".into())),
    }
}
