#![doc = include_str!("../README.md")]

mod acceptor;
mod cayley;
mod completion;
mod derivation;
mod expression;
mod index;
mod ordering;
mod overlaps;
mod portfolio;
mod proof;
mod recent;
mod reduce;
mod rulebook;
mod rules;
mod shorten;
mod system;
mod tuning;

pub use acceptor::Acceptor;
pub use completion::Completion;
pub use derivation::{Derivation, Factor, Flaw, Step, derive};
#[doc(hidden)]
pub use expression::normal_form;
pub use ordering::Ordering;
pub use portfolio::Portfolio;
pub use reduce::Reducer;
pub use system::RewritingSystem;
