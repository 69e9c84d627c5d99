#![doc = include_str!("../README.md")]

/// Invertible matrices over one ring.
#[derive(Clone, Debug)]
pub struct MatrixGroup {}
