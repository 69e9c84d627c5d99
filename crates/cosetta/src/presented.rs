//! Passing between the two ways to hold a group, so that every question takes any group.

use std::borrow::Cow;

use cosetta_investigate::faithful_permutations;
use cosetta_perm::Perm;
use cosetta_present::{Effort, Options};
use cosetta_word::Presentation;

use crate::action::faithful_action;
use crate::commands::obstacle;
use crate::{Control, Error, Group};

/// The group's own presentation, or a quick one on its generators.
pub(crate) fn presentation_of<'a>(
    group: &'a Group,
    control: &Control,
) -> Result<Cow<'a, Presentation>, Error> {
    if let Group::Presentation(presentation) = group {
        return Ok(Cow::Borrowed(presentation));
    }
    let options = Options::default().with_effort(Effort::Fast);
    let generators = permutations_of(group, control)?;
    let found = cosetta_present::present(group.alphabet(), &generators, &options, control)?;
    Ok(Cow::Owned(found.presentation))
}

/// The generators of a finite group in a faithful action.
pub(crate) fn permutations_of(group: &Group, control: &Control) -> Result<Vec<Perm>, Error> {
    match group {
        Group::Presentation(presentation) => {
            faithful_permutations(presentation, control).map_err(obstacle)
        }
        _ => Ok(faithful_action(group, control)?.unwrap_or_default()),
    }
}

impl From<cosetta_present::Error> for Error {
    fn from(error: cosetta_present::Error) -> Self {
        match error {
            cosetta_present::Error::Undecided(stop) => Self::Undecided(stop),
            other => Self::Invalid(other.to_string()),
        }
    }
}
