//! The question behind `cosetta p-quotient`.
