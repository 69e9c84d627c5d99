//! `cosetta man`.
