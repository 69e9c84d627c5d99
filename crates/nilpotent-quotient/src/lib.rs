#![doc = include_str!("../README.md")]

mod bits;
mod collect;
mod int;
mod linear;
mod nilpotent;
mod p_quotient;
mod polycyclic;
mod pool;
mod quotient;

pub use nilpotent::NilpotentQuotient;
pub use p_quotient::{PQuotient, ParameterError};
pub use polycyclic::{PcPresentation, Syllable};
