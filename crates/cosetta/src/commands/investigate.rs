//! The question behind `cosetta investigate`.
