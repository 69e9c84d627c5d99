#![doc = include_str!("../README.md")]

mod dot;
mod graph;
mod layout;
mod page;
mod picture;
mod point;
mod scope;
mod stepper;
mod svg;
mod text;

pub use graph::{Graph, Kind};
pub use picture::Picture;
pub use scope::Scope;
// The `cosetta` crate builds its HTML pages from these.
#[doc(hidden)]
pub use {
    page::Page,
    stepper::{Deduction, Round},
};
