//! `cosetta batch`.
