//! `cosetta simplify`.
