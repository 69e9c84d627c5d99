//! The question behind `cosetta draw`.
