#![doc = include_str!("../README.md")]

mod abelian;
mod action;
mod coxeter;
mod decide;
mod finding;
mod finite;
mod investigation;
mod phrase;
mod round;
mod shape;
mod structure;
mod subject;
mod survey;

pub use decide::{Verdict, order};
pub use finding::{Finding, Recheck, Topic};
pub use investigation::{Investigation, investigate, investigate_permutations};
#[doc(hidden)]
pub use structure::faithful_permutations;
