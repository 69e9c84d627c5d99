//! `cosetta nilpotent-quotient`.
