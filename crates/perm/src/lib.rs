#![doc = include_str!("../README.md")]

mod cycles;
mod perm;

pub use perm::{NotAPermutation, Perm};
