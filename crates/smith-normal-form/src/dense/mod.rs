//! Invariant factors of a dense matrix by modular methods, with every step proved.
//!
//! The plan follows Eberly, Giesbrecht and Villard, "On computing the determinant and Smith form
//! of an integer matrix", with the guesses replaced by checks:
//!
//! 1. Elimination modulo a prime finds a non-singular square submatrix `B`, and the rank is
//!    proved to be no larger than its size.
//! 2. One system `B x = b` is solved exactly. Its denominator `s` divides the last invariant
//!    factor of `B`, so the cofactor `|det B| / s` is small and takes few primes to find.
//! 3. At primes that do not divide the cofactor, the cokernel of `B` is cyclic and `v -> v.x`
//!    identifies it, so the rest of the matrix acts through a gcd.
//! 4. At the few other primes, the matrix is eliminated modulo a prime power.
//!
//! A poor choice of `b` only makes the cofactor larger. The usual cost is that of a few
//! eliminations in machine words.

mod echelon;
mod hermite;
mod lift;
mod local;
mod minors;

pub(crate) use hermite::reduce_independent;
pub(crate) use minors::minor_bits;

use crate::diagonal::Block;
use crate::int::Int;
use crate::lattice::Line;
use cosetta_control::{Control, Reservation, Stop};
use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use echelon::Echelon;
use lift::{Solution, Solver};

/// A matrix with every entry stored, row by row. It has at least one column.
pub(crate) struct Dense {
    width: usize,
    entries: Vec<Int>,
}

impl Dense {
    /// The block or its transpose, whichever is tall, and the memory that the methods need.
    pub(crate) fn from_block(
        block: &Block,
        control: &Control,
    ) -> Result<(Dense, Reservation), Stop> {
        let width = block.columns.len();
        Self::from_lines(&block.rows, width, block.rows.len() < width, control)
    }

    fn from_lines(
        lines: &[Line],
        columns: usize,
        transpose: bool,
        control: &Control,
    ) -> Result<(Dense, Reservation), Stop> {
        /// The matrix, a submatrix and its transpose, and their residues.
        const COPIES: usize = 4;

        let rows = lines.len();
        let memory =
            control.reserve((rows * columns).saturating_mul(COPIES * size_of::<Int>()) as u64)?;
        let (row_step, column_step) = if transpose { (1, rows) } else { (columns, 1) };
        let mut entries = vec![Int::ZERO; rows * columns];
        for (row, line) in lines.iter().enumerate() {
            for (column, value) in &line.vector {
                entries[row * row_step + *column as usize * column_step] = value.clone();
            }
        }
        Ok((Dense { width: if transpose { rows } else { columns }, entries }, memory))
    }

    fn height(&self) -> usize {
        self.entries.len() / self.width
    }

    fn rows(&self) -> std::slice::ChunksExact<'_, Int> {
        self.entries.chunks_exact(self.width)
    }

    fn at(&self, row: usize, column: usize) -> &Int {
        &self.entries[row * self.width + column]
    }

    fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Dense {
        let row = |&row| columns.iter().map(move |&column| self.at(row, column).clone());
        Dense { width: columns.len(), entries: rows.iter().flat_map(row).collect() }
    }

    fn transposed(&self) -> Dense {
        let column = |column: usize| self.rows().map(move |row| row[column].clone());
        Dense { width: self.height(), entries: (0..self.width).flat_map(column).collect() }
    }
}

/// The non-zero invariant factors, ones included, of a tall non-zero matrix.
///
/// `minor_bits` is any known bound on the bit length of its minors.
pub(crate) fn invariant_factors(
    matrix: &Dense,
    minor_bits: usize,
    control: &Control,
) -> Result<Vec<UBig>, Stop> {
    let mut primes = echelon::primes();
    loop {
        let prime = primes.next_prime();
        let profile = Echelon::of(matrix, prime, control)?;
        if profile.rank() == 0 {
            continue;
        }
        let frame = Frame { matrix, rows: profile.rows(), columns: profile.columns(), minor_bits };
        let square = matrix.submatrix(frame.rows, frame.columns);
        let solver = Solver::new(&square, prime, control)?;
        if frame.has_full_rank(&solver, control)? {
            return frame.invariant_factors(&square, &solver, prime, control);
        }
    }
}

/// A matrix with the place of a non-singular square submatrix.
struct Frame<'a> {
    matrix: &'a Dense,
    rows: &'a [usize],
    columns: &'a [usize],
    minor_bits: usize,
}

impl Frame<'_> {
    fn other_rows(&self) -> Vec<usize> {
        complement(self.rows, self.matrix.height())
    }

    fn other_columns(&self) -> Vec<usize> {
        complement(self.columns, self.matrix.width)
    }

    /// Whether the submatrix has the rank of the whole.
    fn has_full_rank(&self, solver: &Solver, control: &Control) -> Result<bool, Stop> {
        /// Solving for one kernel vector costs as much as eliminating this many rows each prime.
        const ROWS_PER_KERNEL_VECTOR: usize = 16;

        let (rank, other_columns) = (self.rows.len(), self.other_columns());
        if other_columns.len() * ROWS_PER_KERNEL_VECTOR > rank {
            return minors::rank_is_at_most(self.matrix, rank, self.minor_bits, control);
        }
        let other_rows = self.other_rows();
        for column in other_columns {
            let target: Vec<_> =
                self.rows.iter().map(|&row| self.matrix.at(row, column).clone()).collect();
            let solution = solver.solve(&target, control)?;
            for &row in &other_rows {
                control.check()?;
                let value = solution.dot(self.columns.iter().map(|&at| self.matrix.at(row, at)));
                if value != self.matrix.at(row, column).to_big() * &solution.denominator {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn invariant_factors(
        &self,
        square: &Dense,
        solver: &Solver,
        prime: u32,
        control: &Control,
    ) -> Result<Vec<UBig>, Stop> {
        let rank = self.rows.len();
        let solution = solver.solve(&random_vector(rank, 0), control)?;
        let mut cofactor =
            minors::cofactor(square, &solution.denominator, self.minor_bits, control)?;
        let determinant = &cofactor * &solution.denominator;
        let row = |row| self.columns.iter().map(move |&column| self.matrix.at(row, column));
        let mut cyclic = common_order(&solution, self.other_rows().into_iter().map(row), control)?;

        if rank < self.matrix.width {
            // The minors of full rank form a matrix of rank one. Their gcd is therefore the gcd
            // over these columns, times the gcd over these rows, divided by the determinant.
            let solver = Solver::new(&square.transposed(), prime, control)?;
            let solution = solver.solve(&random_vector(rank, 0), control)?;
            let column = |column| self.rows.iter().map(move |&row| self.matrix.at(row, column));
            cyclic *=
                common_order(&solution, self.other_columns().into_iter().map(column), control)?;
            cofactor *= &determinant / &solution.denominator;
            cyclic = coprime_part(cyclic, &cofactor) / coprime_part(determinant, &cofactor);
        }
        let mut factors = local::parts_at(self.matrix, rank, cofactor.clone(), control)?;
        factors[rank - 1] *= coprime_part(cyclic, &cofactor);
        Ok(factors)
    }
}

/// The order of the cyclic group that `solution` maps onto, modulo the images of `vectors`.
fn common_order<'a>(
    solution: &Solution,
    vectors: impl Iterator<Item = impl Iterator<Item = &'a Int>>,
    control: &Control,
) -> Result<UBig, Stop> {
    let mut order = solution.denominator.clone();
    for vector in vectors {
        if order.is_one() {
            break;
        }
        control.check()?;
        order = order.gcd(solution.dot(vector).unsigned_abs());
    }
    Ok(order)
}

/// The largest divisor of `number` that is coprime to `other`.
fn coprime_part(mut number: UBig, other: &UBig) -> UBig {
    let mut common = (&number).gcd(other);
    while !common.is_one() {
        number /= &common;
        common = (&number).gcd(common.sqr());
    }
    number
}

fn complement(chosen: &[usize], size: usize) -> Vec<usize> {
    let mut is_chosen = vec![false; size];
    for &index in chosen {
        is_chosen[index] = true;
    }
    (0..size).filter(|&index| !is_chosen[index]).collect()
}

fn random_vector(length: usize, seed: u64) -> Vec<Int> {
    let mut random = fastrand::Rng::with_seed(length as u64 + (seed << u32::BITS));
    (0..length).map(|_| IBig::from(random.i16(..)).into()).collect()
}
