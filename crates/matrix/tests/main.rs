//! Fields against published Conway polynomials, and actions against a listing of the matrices.

mod actions;
mod errors;
mod fields;

use cosetta_matrix::{Entry, MatrixError, MatrixGroup, Ring};

type IntegerMatrix = Vec<Vec<i64>>;

fn group(ring: Ring, matrices: &[IntegerMatrix]) -> Result<MatrixGroup, MatrixError> {
    let row = |row: &Vec<i64>| row.iter().copied().map(Entry::from).collect();
    MatrixGroup::new(ring, matrices.iter().map(|rows| rows.iter().map(row).collect()).collect())
}

fn matrix<const N: usize>(rows: [[i64; N]; N]) -> IntegerMatrix {
    rows.map(Vec::from).into()
}
