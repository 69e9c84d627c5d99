//! The question behind `cosetta abelian`.
