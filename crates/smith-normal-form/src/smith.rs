//! The Smith normal form: chooses among the methods and joins their results.

use crate::dense::{self, Dense};
use crate::diagonal::{Diagonal, Pivot};
use crate::int::Int;
use crate::matrix::Matrix;
use crate::meter::Meter;
use crate::peel::peel;
use crate::row::{self, Row};
use crate::sparse::{Eliminated, eliminate};
use cosetta_control::{Control, Stop};
use dashu_int::{IBig, UBig};

/// A block with no more rows or columns than this is quicker without modular methods.
const TINY_SIDE: usize = 8;

/// The Smith normal form of a matrix: a diagonal of ones, then the torsion, then zeros.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SmithForm {
    rows: usize,
    columns: usize,
    rank: usize,
    torsion: Vec<UBig>,
}

impl SmithForm {
    fn new(matrix: &Matrix, rank: usize, chain: &Diagonal) -> Self {
        SmithForm {
            rows: matrix.row_count(),
            columns: matrix.column_count(),
            rank,
            torsion: chain.torsion(),
        }
    }

    /// The rank of the matrix.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The invariant factors above 1, each dividing the next.
    pub fn torsion(&self) -> &[UBig] {
        &self.torsion
    }

    /// The form itself, in the shape of the matrix.
    pub fn to_matrix(&self) -> Matrix {
        let ones = std::iter::repeat_n(UBig::ONE, self.rank - self.torsion.len());
        let diagonal = ones.chain(self.torsion.iter().cloned()).enumerate();
        Matrix::from_triples(self.rows, self.columns, diagonal.map(|(at, value)| (at, at, value)))
    }
}

/// The result of [`smith_transforms`]: `U * A * V = D`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SmithTransforms {
    form: SmithForm,
    left: Matrix,
    right: Matrix,
}

impl SmithTransforms {
    /// `D`.
    pub fn form(&self) -> &SmithForm {
        &self.form
    }

    /// The unimodular `U`.
    pub fn left(&self) -> &Matrix {
        &self.left
    }

    /// The unimodular `V`.
    pub fn right(&self) -> &Matrix {
        &self.right
    }
}

/// The rank and invariant factors of a matrix. The answer is proved, not merely probable.
pub fn smith_form(matrix: &Matrix, control: &Control) -> Result<SmithForm, Stop> {
    let width = matrix.column_count();
    let peeled = peel(matrix, &Matrix::new(width), control)?;
    let smaller = peeled.as_ref().map_or(matrix, |peeled| &peeled.relations);
    let diagonal =
        finish_values(eliminate(smaller, Vec::new(), Vec::new(), control)?, smaller, control)?;
    let rank = width - smaller.column_count() + diagonal.pivots.len();
    Ok(SmithForm::new(matrix, rank, &diagonal))
}

/// The Smith normal form with the row and column operations that lead to it.
///
/// On large dense matrices this is much slower than [`smith_form`].
pub fn smith_transforms(matrix: &Matrix, control: &Control) -> Result<SmithTransforms, Stop> {
    let (height, width) = (matrix.row_count(), matrix.column_count());
    let mut meter = Meter::new(control);
    meter.hold((height + width) * (size_of::<Row>() + size_of::<row::Entry>()))?;
    let diagonal = finish_ledgers(
        eliminate(matrix, row::identity(height), row::identity(width), control)?,
        control,
    )?;
    let form = SmithForm::new(matrix, diagonal.pivots.len(), &diagonal);
    let (left, right): (Vec<_>, Vec<_>) =
        diagonal.pivots.into_iter().map(|pivot| (pivot.left, pivot.right)).unzip();
    Ok(SmithTransforms {
        form,
        left: Matrix::from_sparse(height, left.into_iter().chain(diagonal.zero_rows)),
        right: Matrix::from_sparse(width, right.into_iter().chain(diagonal.zero_columns))
            .transposed(),
    })
}

/// Completes the Smith form of `matrix` by the quickest method, which loses the ledgers.
pub(crate) fn finish_values(
    eliminated: Eliminated,
    matrix: &Matrix,
    control: &Control,
) -> Result<Diagonal, Stop> {
    if eliminated.rest.side() <= TINY_SIDE {
        return finish_ledgers(eliminated, control);
    }
    let Eliminated { mut diagonal, rest, keeps_minors } = eliminated;
    let minor_bits = if keeps_minors { dense::minor_bits(matrix) } else { usize::MAX };
    let (dense, _memory) = Dense::from_block(&rest, control)?;
    drop(rest);
    let factors = dense::invariant_factors(&dense, minor_bits, control)?.into_iter();
    diagonal.pivots.extend(factors.map(|factor| Pivot::from(Int::from(IBig::from(factor)))));
    diagonal.make_chain(control)?;
    Ok(diagonal)
}

/// Completes the Smith form by integer operations alone, applying them to the ledgers too.
pub(crate) fn finish_ledgers(eliminated: Eliminated, control: &Control) -> Result<Diagonal, Stop> {
    let Eliminated { mut diagonal, rest, .. } = eliminated;
    diagonal.absorb(rest, control)?;
    diagonal.make_chain(control)?;
    Ok(diagonal)
}
