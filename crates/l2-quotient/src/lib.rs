#![doc = include_str!("../README.md")]

mod algebra;
mod exact;
mod kernel;
mod polynomial;
mod quotients;
mod reduced;
mod reducible;
mod sl2;
mod traces;

pub use exact::{MAX_DEGREE, MalformedWitness, Proof, Refusal, Witness, infinite_image};
pub use quotients::{Quotient, Quotients, fields};
