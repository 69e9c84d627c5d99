//! The question behind `cosetta order`.
