//! The question behind `cosetta rewrite`.
