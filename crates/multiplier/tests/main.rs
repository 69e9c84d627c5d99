//! Each route is checked against values from GAP or the literature, and against the others.

mod permutations;
mod presentations;
