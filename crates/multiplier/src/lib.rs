#![doc = include_str!("../README.md")]

mod cayley;
mod cocycle;
mod elements;
mod labels;
mod permutations;
mod polycyclic;
mod result;
mod soluble;

pub use cayley::of_cayley_graph;
pub use elements::cayley_graph_of;
pub use permutations::of_permutations;
pub use polycyclic::of_polycyclic;
pub use result::{Error, Multiplier};
