//! `cosetta present`.
