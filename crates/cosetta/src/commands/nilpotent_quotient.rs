//! The question behind `cosetta nilpotent-quotient`.
