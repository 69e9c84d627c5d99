//! The question behind `cosetta subgroup`.
