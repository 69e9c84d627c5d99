#![doc = include_str!("../README.md")]

mod abelian;
mod dense;
mod diagonal;
mod hermite;
mod int;
mod lattice;
mod matrix;
mod meter;
mod peel;
mod row;
mod smith;
mod sparse;

pub use abelian::{AbelianGroup, AbelianQuotient};
pub use dashu_int::{IBig, UBig};
pub use hermite::{HermiteTransform, hermite_form, hermite_transform};
pub use matrix::Matrix;
pub use smith::{SmithForm, SmithTransforms, smith_form, smith_transforms};
