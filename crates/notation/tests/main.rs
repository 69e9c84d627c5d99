//! The tests of reading and printing.

mod round_trip;
