#![doc = include_str!("../README.md")]

mod alphabet;
mod cyclic;
mod exponent_sums;
mod expr;
mod letter;
mod presentation;
mod word;

pub use alphabet::{Alphabet, RepeatedName};
pub use expr::{Expr, GroupOps, TooLong};
pub use letter::Letter;
pub use presentation::Presentation;
pub use word::Word;
