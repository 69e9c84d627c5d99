//! Representations into PSL(2) over a number field whose image is infinite.
//!
//! A solution of the trace equations modulo a prime is lifted to the p-adic integers, its
//! coordinates are recognised as algebraic numbers, and the result is proved in exact arithmetic.
//! Only that last step has to be right. This does for any two generators what section 7 of
//! Neubüser and Sidki, "Some computational approaches to groups given by a finite presentation",
//! does by hand for one family.

mod lattice;
mod lift;
mod number_field;
mod recognise;
mod search;
mod text;
mod witness;

pub use search::{MAX_DEGREE, infinite_image};
pub use text::MalformedWitness;
pub use witness::{Proof, Refusal, Witness};
