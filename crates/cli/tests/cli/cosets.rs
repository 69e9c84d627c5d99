//! `cosetta cosets`.
