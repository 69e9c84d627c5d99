#![doc = include_str!("../README.md")]

mod table;
mod tree;

pub use table::{CosetTable, NotATable};
pub use tree::SpanningTree;
