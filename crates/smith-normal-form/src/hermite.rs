//! The Hermite normal form, by adding the rows to a [`Lattice`] one at a time.
//!
//! That is quickest while the basis is sparse or small. On a dense matrix the entries grow with
//! every row, and the cost nearly as the fourth power of the size. So once big entries have cost
//! a part of what the modular method would, the work starts again with that.

use crate::dense;
use crate::lattice::{Lattice, Line};
use crate::matrix::Matrix;
use crate::row::{self, Row};
use cosetta_control::{Control, Stop};

/// The result of [`hermite_transform`]: `U * A = H`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HermiteTransform {
    form: Matrix,
    left: Matrix,
}

impl HermiteTransform {
    /// `H`, as [`hermite_form`] gives it.
    pub fn form(&self) -> &Matrix {
        &self.form
    }

    /// The unimodular `U`. Its rows beside the zero rows of `H` are a basis of the left kernel.
    pub fn left(&self) -> &Matrix {
        &self.left
    }
}

/// The Hermite normal form under row operations, in the shape of `matrix`.
///
/// It is in echelon form with zero rows last. Each pivot is positive, and the entries above it
/// are non-negative and smaller.
pub fn hermite_form(matrix: &Matrix, control: &Control) -> Result<Matrix, Stop> {
    let _memory = control.reserve(line_bytes(matrix))?;
    let lines = matrix.sparse_rows().map(|row| Line::from(row.to_vec()));
    let (basis, kernel) = echelon(lines.collect(), control)?;
    let rows = basis.into_iter().map(|line| line.vector).chain(kernel);
    Ok(Matrix::from_sparse(matrix.column_count(), rows))
}

/// The Hermite normal form with the row operations that lead to it.
pub fn hermite_transform(matrix: &Matrix, control: &Control) -> Result<HermiteTransform, Stop> {
    let _memory = control.reserve(line_bytes(matrix))?;
    let lines = matrix.sparse_rows().zip(row::identity(matrix.row_count()));
    let lines = lines.map(|(row, ledger)| Line { vector: row.to_vec(), ledger });
    let (basis, kernel) = echelon(lines.collect(), control)?;
    let (mut form, mut left): (Vec<_>, Vec<_>) =
        basis.into_iter().map(|line| (line.vector, line.ledger)).unzip();
    form.resize(matrix.row_count(), Row::new());
    left.extend(kernel);
    Ok(HermiteTransform {
        form: Matrix::from_sparse(matrix.column_count(), form),
        left: Matrix::from_sparse(matrix.row_count(), left),
    })
}

/// About what the rows take as lines, and again in the result.
fn line_bytes(matrix: &Matrix) -> u64 {
    matrix.bytes() + (2 * matrix.row_count() * size_of::<Line>()) as u64
}

/// The Hermite basis of the lines, and the ledgers of the lines that became zero.
pub(crate) fn echelon(lines: Vec<Line>, control: &Control) -> Result<(Vec<Line>, Vec<Row>), Stop> {
    /// With fewer rows or columns than this, the modular method does not pay.
    const LEAST_SIDE: usize = 48;

    let width = row::width(lines.iter().map(|line| &line.vector));
    let side = width.min(lines.len());
    if side < LEAST_SIDE {
        return Lattice::echelon(lines.into_iter(), control);
    }
    // Elimination modulo a prime takes `rows * width * side` steps; the divisor is measured.
    let patience = (lines.len() * width).saturating_mul(side) / 16;
    match Lattice::echelon_within(lines.iter().cloned(), patience, control)? {
        Some(found) => Ok(found),
        None => {
            Lattice::echelon(dense::reduce_independent(lines, width, control)?.into_iter(), control)
        }
    }
}
