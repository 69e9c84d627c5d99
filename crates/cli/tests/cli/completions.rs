//! `cosetta completions`.
