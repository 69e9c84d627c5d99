#![doc = include_str!("../README.md")]

mod build;
mod chain;
mod coset_action;
mod double_cosets;
mod element;
mod levels;
mod membership;
mod soluble;
mod support;
mod tree;
mod verify;

pub use chain::{ChainOptions, StabiliserChain, order_lower_bound};
#[doc(hidden)] // `cosetta-present` builds Schreier graphs with it.
pub use coset_action::CosetAction;
#[doc(hidden)] // `cosetta-multiplier` builds polycyclic presentations with it.
pub use soluble::subnormal_generators;
