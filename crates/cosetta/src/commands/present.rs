//! The question behind `cosetta present`.
