//! The question behind `cosetta low-index`.
