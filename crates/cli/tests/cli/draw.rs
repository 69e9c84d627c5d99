//! `cosetta draw`.
