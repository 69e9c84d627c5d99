//! The question behind `cosetta verify`.
