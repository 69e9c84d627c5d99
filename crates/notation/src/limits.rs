//! The limits on what is read. Past any of them, reading stops with an error that states it.
//! The manual lists them all; only the one that a caller needs before reading is public.

use crate::Error;
use crate::error::{Fault, Span};

/// The bytes of one input: 256 MiB.
pub const INPUT_BYTES: usize = 1 << 28;
/// The levels of brackets, exponents and commutators inside one another.
pub(crate) const NESTING: usize = 256;
/// The generators of one group.
pub(crate) const GENERATORS: usize = 1 << 22;
/// The points on which permutations act.
pub(crate) const DEGREE: usize = 1 << 25;
/// The degree times the number of permutations, each of which is stored as a list of images.
pub(crate) const IMAGES: usize = 1 << 28;
/// The rows of a generating matrix.
pub(crate) const DIMENSION: usize = 1 << 10;
/// The rows or columns of an integer matrix.
pub(crate) const INTEGER_MATRIX_SIDE: usize = 1 << 26;
/// The digits of one number.
pub(crate) const DIGITS: usize = 100_000;
/// The letters, points and list items that a script may make by copying and multiplying its
/// values, and that a writer may make by spelling out commutators.
pub(crate) const COPIED_ITEMS: usize = 1 << 24;

pub(crate) fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes <= INPUT_BYTES {
        return Ok(());
    }
    Err(Error::new(format!("the input is larger than the limit of {} MiB", INPUT_BYTES >> 20)))
}

pub(crate) fn too_deep(span: Span) -> Fault {
    Fault::new(span, format!("this is nested too deeply: the limit is {NESTING} levels"))
}

pub(crate) fn too_many(span: Span, what: &str, limit: usize) -> Fault {
    Fault::new(span, format!("too many {what}: the limit is {limit}"))
}
