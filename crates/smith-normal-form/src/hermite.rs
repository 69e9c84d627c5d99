//! The Hermite normal form, by adding the rows to a [`Lattice`] one at a time.

use crate::lattice::{Lattice, Line};
use crate::matrix::Matrix;
use crate::meter::Meter;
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
    let lines = matrix.sparse_rows().map(|row| Line::from(row.to_vec()));
    let (basis, kernel) = echelon(lines, control)?;
    let rows = basis.into_iter().map(|line| line.vector).chain(kernel);
    Ok(Matrix::from_sparse(matrix.column_count(), rows))
}

/// The Hermite normal form with the row operations that lead to it.
pub fn hermite_transform(matrix: &Matrix, control: &Control) -> Result<HermiteTransform, Stop> {
    let lines = matrix.sparse_rows().zip(row::identity(matrix.row_count()));
    let lines = lines.map(|(row, ledger)| Line { vector: row.to_vec(), ledger });
    let (basis, kernel) = echelon(lines, control)?;
    let (mut form, mut left): (Vec<_>, Vec<_>) =
        basis.into_iter().map(|line| (line.vector, line.ledger)).unzip();
    form.resize(matrix.row_count(), Row::new());
    left.extend(kernel);
    Ok(HermiteTransform {
        form: Matrix::from_sparse(matrix.column_count(), form),
        left: Matrix::from_sparse(matrix.row_count(), left),
    })
}

/// The Hermite basis of the lines, and the ledgers of the lines that became zero.
pub(crate) fn echelon(
    lines: impl ExactSizeIterator<Item = Line>,
    control: &Control,
) -> Result<(Vec<Line>, Vec<Row>), Stop> {
    /// Measuring the basis takes a pass over it, so it is done once in this many insertions.
    const MEASURE_EVERY: usize = 16;

    let mut meter = Meter::new(control);
    let (mut lattice, mut kernel) = (Lattice::default(), Vec::new());
    let (mut kernel_bytes, total) = (0, lines.len());
    for (index, line) in lines.enumerate() {
        control.check()?;
        if let Some(ledger) = lattice.insert(line) {
            kernel_bytes += row::bytes(&ledger);
            kernel.push(ledger);
        }
        if (index + 1) % MEASURE_EVERY == 0 {
            meter.hold(lattice.bytes() + kernel_bytes)?;
            meter.report("Hermite form: rows", index, total);
        }
    }
    Ok((lattice.into_basis().collect(), kernel))
}
