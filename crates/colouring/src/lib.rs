#![doc = include_str!("../README.md")]

mod colouring;
mod colours;
mod driver;
mod frontier;
mod relator;
mod scan;
mod textbook;

pub use colouring::{Colouring, Error, Options, Strategy};
pub use colours::{Cause, Deduction, Edge};
pub use driver::{Definition, Step, bytes_needed, defining_relators};
