//! The question behind `cosetta simplify`.
