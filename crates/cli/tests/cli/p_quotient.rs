//! `cosetta p-quotient`.
