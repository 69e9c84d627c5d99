//! `cosetta investigate`.
