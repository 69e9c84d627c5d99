//! `cosetta abelian`.
