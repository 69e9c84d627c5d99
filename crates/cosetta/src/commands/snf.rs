//! The question behind `cosetta snf`.
