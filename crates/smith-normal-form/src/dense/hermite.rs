//! The Hermite form of independent rows by solving linear systems, so that nothing swells.
//!
//! Let `B` be a largest submatrix that is non-singular modulo a prime, and `L` its row lattice.
//!
//! 1. For a few solutions `x` of `B x = b`, the vectors whose product with each `x` is an integer
//!    form a lattice `K` that contains `L`, and whose Hermite form is cheap (Pauderis and
//!    Storjohann, "Computing the invariant structure of integer matrices: fast algorithms into
//!    practice").
//! 2. The determinant of `B` gives the index `c` of `L` in `K`, which is usually 1. If not, the rows
//!    of `B` are added to a multiple of `K` that lies in `L`, as `cK` does, which keeps them reduced.
//! 3. With `H` the form of `B`, the unimodular `H B^-1` is applied to the other columns and to the
//!    ledgers, by one solution for each column.
//!
//! An unlucky prime or `b` costs only time. For `n` rows of small entries, a solution takes about
//! `n^3` operations on words.

use super::echelon::{Echelon, primes};
use super::lift::{Solution, Solver};
use super::{Dense, minors, random_vector};
use crate::int::Int;
use crate::lattice::{Lattice, Line};
use crate::meter::Meter;
use crate::row::{self, Row};
use cosetta_control::{Control, Stop};
use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use rayon::prelude::*;

/// Lines with the same span, of which the first are in Hermite form, bottom row first. The others
/// are as given, and almost always in the rational span of those.
pub(crate) fn reduce_independent(
    lines: Vec<Line>,
    width: usize,
    control: &Control,
) -> Result<Vec<Line>, Stop> {
    let (matrix, _memory) = Dense::from_lines(&lines, width, false, control)?;
    let prime = primes().next_prime();
    let profile = Echelon::of(&matrix, prime, control)?;
    if profile.rank() == 0 {
        return Ok(lines);
    }
    let mut columns = profile.columns().to_vec();
    columns.sort_unstable();
    let square = matrix.submatrix(profile.rows(), &columns);
    let solver = Solver::new(&square, prime, control)?;
    let (form, determinant) = square_form(&square, &solver, control)?;

    let (mut outside, mut ledgers, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for (index, mut line) in lines.into_iter().enumerate() {
        if profile.rows().binary_search(&index).is_err() {
            others.push(line);
            continue;
        }
        line.vector.retain(|entry| columns.binary_search(&(entry.0 as usize)).is_err());
        outside.push(line.vector);
        ledgers.push(line.ledger);
    }
    let entry_bytes =
        size_of::<row::Entry>() + size_of::<IBig>() + determinant.bit_len() / u8::BITS as usize;
    let mut transform = Transform {
        solver: &solver,
        form: &form,
        matrix: None,
        entry_bytes,
        bytes: 0,
        meter: Meter::new(control),
        control,
    };
    let (outside, ledgers) = (transform.apply(&outside)?, transform.apply(&ledgers)?);
    let reduced = form.iter().zip(outside).zip(ledgers).map(|((inside, mut vector), ledger)| {
        vector
            .extend(inside.iter().map(|(at, value)| (columns[*at as usize] as u32, value.clone())));
        row::normalise_from(&mut vector, 0);
        Line { vector, ledger }
    });
    Ok(reduced.rev().chain(others).collect())
}

/// The Hermite form of a non-singular matrix, and the absolute value of its determinant.
fn square_form(
    square: &Dense,
    solver: &Solver,
    control: &Control,
) -> Result<(Vec<Row>, UBig), Stop> {
    /// So many solutions nearly always pin down a lattice with one or two invariant factors above 1.
    const SOLUTIONS: u64 = 6;

    let solve = |seed| solver.solve(&random_vector(square.width, seed), control);
    let solutions = (0..SOLUTIONS).into_par_iter().map(solve).collect::<Result<Vec<_>, _>>()?;
    let outer = integral_against(&solutions, square.width, control)?;
    let volume = |basis: &[Row]| basis.iter().map(|row| row[0].1.abs()).product::<UBig>();
    let index = minors::cofactor(square, &volume(&outer), usize::MAX, control)?;
    let determinant = volume(&outer) * &index;
    if index.is_one() {
        return Ok((outer, determinant));
    }
    let with_multiple = |factor: UBig| {
        let factor = Int::from(IBig::from(factor));
        let multiples =
            outer.iter().rev().map(|row| row::combination(&factor, row, &Int::ZERO, &[]));
        let rows = square.rows().map(|row| (0..).zip(row.iter().cloned()).collect());
        basis_of(multiples.chain(rows).collect(), control)
    };
    // The exponent of `K / L` may be far below its order. It nearly always divides the common
    // denominator, and the determinant shows whether it did.
    let denominator = solutions
        .iter()
        .fold(UBig::ONE, |all, x| &x.denominator / (&all).gcd(&x.denominator) * all);
    let guess = with_multiple(denominator.gcd(&index))?;
    let form = if volume(&guess) == determinant { guess } else { with_multiple(index)? };
    Ok((form, determinant))
}

/// The Hermite basis of the vectors whose product with each solution is an integer.
fn integral_against(
    solutions: &[Solution],
    size: usize,
    control: &Control,
) -> Result<Vec<Row>, Stop> {
    // Each vector has its products in front, modulo the denominators. The basis vectors that begin
    // after those places are the ones wanted.
    let front = solutions.len() as u32;
    let numbered = || (0..front).zip(solutions);
    let moduli = numbered().map(|(at, x)| vec![(at, IBig::from(x.denominator.clone()).into())]);
    let units = (0..size).rev().map(|index| {
        let products = numbered().map(|(at, x)| (at, x.numerators[index].clone().into()));
        products.chain([(front + index as u32, Int::ONE)]).collect()
    });
    let basis = basis_of(moduli.chain(units).collect(), control)?;
    let shifted = |row: Row| row.into_iter().map(|(at, value)| (at - front, value)).collect();
    Ok(basis.into_iter().skip(solutions.len()).map(shifted).collect())
}

/// The Hermite basis of ascending rows, which may hold zeros.
fn basis_of(rows: Vec<Row>, control: &Control) -> Result<Vec<Row>, Stop> {
    let lines = rows.into_iter().map(|mut row| {
        row::normalise_from(&mut row, 0);
        Line::from(row)
    });
    let (basis, _) = Lattice::echelon(lines, control)?;
    Ok(basis.into_iter().map(|line| line.vector).collect())
}

/// The unimodular matrix `H B^-1`.
struct Transform<'a> {
    solver: &'a Solver,
    form: &'a [Row],
    /// Its rows, once they have been needed.
    matrix: Option<Vec<Row>>,
    /// About the size of an entry of a product, and of all products so far.
    entry_bytes: usize,
    bytes: usize,
    meter: Meter<'a>,
    control: &'a Control,
}

impl Transform<'_> {
    /// Its product with the matrix that has these rows.
    fn apply(&mut self, rows: &[Row]) -> Result<Vec<Row>, Stop> {
        let size = self.form.len();
        let columns = row::transpose(rows.iter().map(Vec::as_slice), row::width(rows));
        let used = columns.iter().filter(|column| !column.is_empty()).count();
        // The product is held twice while it is transposed.
        self.bytes += 2 * size * used * self.entry_bytes;
        self.meter.hold(self.bytes)?;
        if self.matrix.is_none() && used <= size {
            return self.by_solving(&columns);
        }
        if self.matrix.is_none() {
            self.matrix = Some(self.apply(&row::identity(size))?);
        }
        let product = |factors: &Row| {
            self.control.check()?;
            Ok(row::product(factors, |index| &rows[index]))
        };
        self.matrix.par_iter().flatten().map(product).collect()
    }

    fn by_solving(&self, columns: &[Row]) -> Result<Vec<Row>, Stop> {
        /// Progress is shown after this many columns for each thread.
        const BATCH: usize = 16;

        let mut products = Vec::with_capacity(columns.len());
        for batch in columns.chunks(BATCH * rayon::current_num_threads()) {
            let found = batch.par_iter().map(|column| self.times_column(column));
            products.extend(found.collect::<Result<Vec<Row>, Stop>>()?);
            self.meter.report("Hermite form: columns", products.len(), columns.len());
        }
        Ok(row::transpose(products.iter().map(Vec::as_slice), self.form.len()))
    }

    fn times_column(&self, column: &Row) -> Result<Row, Stop> {
        if column.is_empty() {
            return Ok(Row::new());
        }
        let mut target = vec![Int::ZERO; self.form.len()];
        for (index, value) in column {
            target[*index as usize] = value.clone();
        }
        let Solution { numerators, denominator } =
            self.solver.solve(&target, &self.control.silent())?;
        let entry = |row: &Row| {
            let terms = row.iter().map(|(at, value)| &*value.as_big() * &numerators[*at as usize]);
            Int::from(terms.sum::<IBig>() / &denominator)
        };
        Ok((0..).zip(self.form.iter().map(entry)).filter(|entry| !entry.1.is_zero()).collect())
    }
}
