//! The one collector, shared by p-quotients, nilpotent quotients, consistency checks and
//! multipliers.
//!
//! It multiplies in a polycyclic group by collection from the left. A relation may carry a
//! *tail*, a formal central symbol, and the collector only counts how often it used each. What
//! the tails stand for is left to linear algebra, so collections never depend on one another.

mod conjugate;
mod evaluate;
mod multiply;
mod overlap;
mod rules;
mod threads;
mod workspace;

pub(crate) use multiply::Collector;
pub(crate) use overlap::Overlap;
pub(crate) use rules::{Relation, Rules};
pub(crate) use threads::Collectors;
pub(crate) use workspace::{Tailed, Workspace};
