//! `cosetta subgroup`.
