#![doc = include_str!("../README.md")]

mod abelian;
mod central;
mod cyclic;
mod enumeration;
mod given;
mod labelled;
mod loops;
mod membership;
mod presentation;
mod program;
mod reduced;
mod stallings;
mod words;

pub use abelian::AbelianRelations;
#[doc(hidden)]
pub use central::{CentralExtension, ColouredEdge};
pub use cyclic::{CyclicSubgroup, CyclicTable, cyclic_subgroup};
pub use given::{present_on_generators, present_with_generators};
pub use membership::{Membership, rewrite};
pub use presentation::{SubgroupPresentation, present_subgroup};
pub use program::StraightLineProgram;
pub use reduced::ReducedSchreier;
pub use stallings::StallingsGraph;
