#![doc = include_str!("../README.md")]

mod build;
mod chain;
mod coset_action;
mod double_cosets;
mod element;
mod levels;
mod soluble;
mod support;
mod tree;
mod verify;

pub use chain::{ChainOptions, StabiliserChain, order_lower_bound};
pub use coset_action::CosetAction;
pub use soluble::subnormal_generators;
