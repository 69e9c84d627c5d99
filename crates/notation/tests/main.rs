//! The tests of reading and printing.

mod corpus;
mod integer_matrices;
mod limits;
mod round_trip;
