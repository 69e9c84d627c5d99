//! The question behind `cosetta order`.

use cosetta_investigate::{Finding, Verdict};

use crate::forms::{Action, obstacle};
use crate::{Control, Error, Group, UBig};

/// The order of a group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// It is this number.
    Finite(UBig),
    /// It is infinite, by this witness.
    Infinite(Finding),
}

/// The order of any group. For a presentation this runs the methods of [`investigate`] until one
/// of them decides.
///
/// [`investigate`]: fn@crate::investigate
pub fn order(group: &Group, control: &Control) -> Result<Order, Error> {
    let found = match group {
        Group::Presentation(presentation) => {
            match cosetta_investigate::order(presentation, None, control) {
                Verdict::Finite(order) => Ok(order),
                other => Err(obstacle(other)),
            }
        }
        _ => Action::of(group, control).and_then(|action| Ok(action.order(control)?)),
    };
    match found {
        Err(Error::Infinite(witness)) => Ok(Order::Infinite(witness)),
        other => other.map(Order::Finite),
    }
}
