//! The question behind `cosetta multiplier`.
