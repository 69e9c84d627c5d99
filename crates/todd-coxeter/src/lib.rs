#![doc = include_str!("../README.md")]

mod coincidence;
mod columns;
mod compact;
mod enumerator;
mod felsch;
mod graph;
mod handicap;
mod hlt;
mod lift;
mod lockstep;
mod long_relator;
mod lookahead;
mod options;
mod outcome;
mod power;
mod preferred;
mod race;
mod relators;
mod rows;
mod run;
mod scan;
mod standardise;
mod survey;
mod trials;
mod tuning;
mod validate;

pub use enumerator::{Enumerator, enumerate, index};
pub use options::{Options, Strategy};
pub use outcome::{Definition, Enumeration, Error, Outcome, Statistics};
pub use validate::{Invalid, validate};
