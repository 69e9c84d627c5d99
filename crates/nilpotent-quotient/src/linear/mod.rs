//! Linear algebra on tails, over GF(p) or the integers.
//!
//! A row is a sparse list of dense blocks: 64 bits over GF(2), 16 SIMD lanes for primes
//! below 256, 8 numbers for larger ones, one number over the integers. So a nearly empty row costs little, and so does a full one.

mod echelon;
mod scalars;

pub(crate) use echelon::{Echelon, Row, Sum};
pub(crate) use scalars::{Binary, Integers, PrimeField, Scalars, SmallField};

use crate::int::{Step, Terms};

/// The leading columns of an echelon form over GF(`prime`) of sparse rows.
pub(crate) fn leading_columns(
    prime: u32,
    columns: usize,
    rows: impl IntoIterator<Item = Terms<i64>>,
) -> Step<Vec<usize>> {
    let mut echelon = Echelon::new(PrimeField::new(prime), columns);
    let mut sum = echelon.zero();
    for row in rows {
        for (column, value) in &row {
            echelon.add(&mut sum, &echelon.unit(*column), value)?;
        }
        echelon.insert(&mut sum)?;
    }
    Ok((0..columns).filter(|&column| echelon.lead(column).is_some()).collect())
}
