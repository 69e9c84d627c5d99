#![doc = include_str!("../README.md")]

mod perm;

pub use perm::{NotAPermutation, Perm};
