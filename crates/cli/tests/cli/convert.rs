//! `cosetta convert`.
