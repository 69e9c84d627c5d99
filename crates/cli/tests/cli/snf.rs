//! `cosetta snf`.
