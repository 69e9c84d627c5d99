//! The question behind `cosetta order`.

use cosetta_investigate::{Finding, Verdict};
use cosetta_perm::Perm;
use cosetta_schreier_sims::StabiliserChain;
use cosetta_word::Presentation;

use crate::action::{matrix_action, reason_of};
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
    let of_permutations = |generators: &[Perm]| {
        Ok(Order::Finite(StabiliserChain::new(generators, control)?.order().clone()))
    };
    match group {
        Group::Permutations(_, generators) => of_permutations(generators),
        Group::Matrices(alphabet, matrices) => match matrix_action(alphabet, matrices, control)? {
            Ok(generators) => of_permutations(&generators),
            Err(witness) => Ok(Order::Infinite(witness)),
        },
        Group::Presentation(presentation) => {
            match cosetta_investigate::order(presentation, None, control) {
                Verdict::Finite(order) => Ok(Order::Finite(order)),
                Verdict::Infinite(witness) => Ok(Order::Infinite(witness)),
                other => Err(obstacle(other)),
            }
        }
        _ => Err(Error::Invalid("this kind of group is not supported".into())),
    }
}

/// What is proved about the order of a presented group. The texts give the reason in English.
#[derive(Debug)]
pub(crate) enum PresentedOrder {
    Finite(UBig),
    Infinite(String),
    /// More than the order that was known.
    Larger(String),
}

/// If the group is `known` to have a quotient of some order, this may stop at `Larger`.
pub(crate) fn presented_order(
    presentation: &Presentation,
    known: Option<&UBig>,
    control: &Control,
) -> Result<PresentedOrder, Error> {
    match cosetta_investigate::order(presentation, known, control) {
        Verdict::Finite(order) => Ok(PresentedOrder::Finite(order)),
        Verdict::Infinite(witness) => Ok(PresentedOrder::Infinite(reason_of(&witness))),
        Verdict::Larger(finding) => Ok(PresentedOrder::Larger(reason_of(&finding))),
        other => Err(obstacle(other)),
    }
}

/// The error of a question that needs a finite group and got this verdict.
pub(crate) fn obstacle(verdict: Verdict) -> Error {
    match verdict {
        Verdict::Undecided(stop) => stop.into(),
        Verdict::Infinite(witness) => Error::Infinite(reason_of(&witness)),
        _ => Error::Invalid("the order of the group does not suit this question".into()),
    }
}
