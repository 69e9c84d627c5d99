//! `cosetta order`.
