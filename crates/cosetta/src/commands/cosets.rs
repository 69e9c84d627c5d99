//! The question behind `cosetta cosets`.
