//! `cosetta verify`.
