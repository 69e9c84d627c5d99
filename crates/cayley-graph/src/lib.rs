#![doc = include_str!("../README.md")]

mod cayley;
mod explore;
mod table;
mod tree;

pub use cayley::{cayley_graph, cayley_graph_bytes};
pub use explore::schreier_graph;
pub use table::{Column, CosetTable, NotATable};
pub use tree::SpanningTree;
