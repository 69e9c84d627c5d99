//! The enumerator against published indices, permutation groups and a naive second enumerator.

mod fixtures;
mod large;
mod limits;
mod log;
mod long_powers;
mod random;
mod support;
mod validator;
