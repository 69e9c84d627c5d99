//! Slow, plain algorithms, and matrices whose Smith form is known by construction.

use cosetta_smith_normal_form::{IBig, Matrix, UBig};
use dashu_int::ops::{Gcd, UnsignedAbs};
use fastrand::Rng;

pub(crate) type Rows = Vec<Vec<IBig>>;

pub(crate) fn rows_of(matrix: &Matrix) -> Rows {
    (0..matrix.row_count()).map(|row| matrix.dense_row(row)).collect()
}

/// The absolute determinant, by Bareiss's elimination.
pub(crate) fn determinant(mut rows: Rows) -> UBig {
    let mut previous = IBig::ONE;
    while !rows.is_empty() {
        let Some(place) = rows.iter().position(|row| !row[0].is_zero()) else { return UBig::ZERO };
        let top = rows.swap_remove(place);
        for row in &mut rows {
            *row = (1..top.len())
                .map(|j| (&row[j] * &top[0] - &row[0] * &top[j]) / &previous)
                .collect();
        }
        previous = top[0].clone();
    }
    previous.unsigned_abs()
}

/// The non-zero invariant factors, by their definition as ratios of gcds of minors.
pub(crate) fn factors_by_minors(rows: &Rows) -> Vec<UBig> {
    let subsets = |of: usize, size: u32| {
        let masks = (0u32..1 << of).filter(move |mask| mask.count_ones() == size);
        masks.map(move |mask| (0..of).filter(|bit| mask >> bit & 1 == 1).collect::<Vec<_>>())
    };
    let (mut factors, mut previous) = (Vec::new(), UBig::ONE);
    for size in 1.. {
        let minors = subsets(rows.len(), size).flat_map(|chosen| {
            subsets(rows[0].len(), size).map(move |columns| {
                let row = |&i: &usize| columns.iter().map(|&j| rows[i][j].clone()).collect();
                determinant(chosen.iter().map(row).collect())
            })
        });
        let Some(gcd) = minors.filter(|minor| !minor.is_zero()).reduce(|a, b| a.gcd(b)) else {
            break;
        };
        factors.push(&gcd / previous);
        previous = gcd;
    }
    factors
}

/// A matrix with these invariant factors, hidden by `steps` operations on each side.
pub(crate) fn planted(
    shape: (usize, usize),
    factors: &[UBig],
    steps: usize,
    random: &mut Rng,
) -> Matrix {
    let diagonal = factors.iter().enumerate().map(|(at, factor)| (at, at, factor.clone()));
    let mut matrix = Matrix::from_triples(shape.0, shape.1, diagonal);
    for _side in 0..2 {
        let mut rows = rows_of(&matrix);
        for _ in 0..steps {
            let (from, to) = (random.usize(..rows.len()), random.usize(..rows.len()));
            if from != to {
                let factor = random.i8(-2..=2);
                rows[to] = rows[to].iter().zip(&rows[from]).map(|(a, b)| a + b * factor).collect();
            }
        }
        matrix = Matrix::from_rows(&rows).transposed();
    }
    matrix
}

pub(crate) fn above_one(factors: &[UBig]) -> Vec<UBig> {
    factors.iter().filter(|factor| !factor.is_one()).cloned().collect()
}
