//! `cosetta multiplier`.
