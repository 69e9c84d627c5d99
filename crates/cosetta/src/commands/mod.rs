//! One function for each question: it puts the group in the form that a crate takes, and calls it.

pub(crate) mod cosets;
pub(crate) mod draw;
pub(crate) mod investigate;
pub(crate) mod l2_quotients;
pub(crate) mod low_index;
pub(crate) mod multiplier;
pub(crate) mod order;
pub(crate) mod present;
pub(crate) mod quotients;
pub(crate) mod snf;
pub(crate) mod subgroup;
pub(crate) mod verify;
