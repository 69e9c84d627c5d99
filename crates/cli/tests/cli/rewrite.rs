//! `cosetta rewrite`.
