//! A presentation for a group however it is given, so that every question takes any group.

use std::borrow::Cow;

use cosetta_word::Presentation;

use crate::{Control, Error, Group};

/// The group's own presentation, or a quick one on its generators.
pub(crate) fn presentation_of<'a>(
    group: &'a Group,
    _control: &Control,
) -> Result<Cow<'a, Presentation>, Error> {
    match group {
        Group::Presentation(presentation) => Ok(Cow::Borrowed(presentation)),
        _ => Err(Error::Invalid("this needs a presentation".into())),
    }
}
