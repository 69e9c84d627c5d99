//! `cosetta low-index`.
