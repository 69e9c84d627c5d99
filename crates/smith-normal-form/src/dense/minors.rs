//! Facts about minors, from Hadamard's bound and their residues modulo enough primes.

use super::Dense;
use super::echelon::{Echelon, Primes, invert, multiply, primes};
use crate::int::Int;
use crate::matrix::Matrix;
use crate::meter::Meter;
use cosetta_control::{Control, Stop};
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use rayon::prelude::*;

/// Sums of squares of the rows and of the columns.
struct Norms {
    rows: Vec<Int>,
    columns: Vec<Int>,
}

impl Norms {
    fn new<'a>(
        (height, width): (usize, usize),
        entries: impl Iterator<Item = (usize, usize, &'a Int)>,
    ) -> Self {
        let mut norms = Norms { rows: vec![Int::ZERO; height], columns: vec![Int::ZERO; width] };
        for (row, column, value) in entries {
            norms.rows[row].add_product(value, value);
            norms.columns[column].add_product(value, value);
        }
        norms
    }

    fn of(matrix: &Dense) -> Self {
        let entries = matrix.rows().enumerate().flat_map(|(row, values)| {
            values.iter().enumerate().map(move |(column, value)| (row, column, value))
        });
        Norms::new((matrix.height(), matrix.width), entries)
    }

    /// Every minor of at most this size is below two to the returned power.
    fn minor_bits(&self, size: usize) -> usize {
        /// Logarithms are rounded up to a multiple of one over this.
        const STEPS: usize = 16;
        /// The leading bits that decide a logarithm.
        const LEADING: usize = 16;

        let scaled_log = |norm: &Int| {
            let shift = norm.bits().saturating_sub(LEADING);
            let leading = (norm.abs() >> shift) + u8::from(shift > 0);
            shift * STEPS + leading.pow(STEPS).bit_len()
        };
        let bound = |norms: &[Int]| {
            let mut logs: Vec<usize> = norms.iter().map(scaled_log).collect();
            logs.sort_unstable();
            logs.iter().rev().take(size).sum::<usize>().div_ceil(2 * STEPS)
        };
        bound(&self.rows).min(bound(&self.columns))
    }
}

/// A bound on the bit length of every minor.
pub(crate) fn minor_bits(matrix: &Matrix) -> usize {
    let shape = (matrix.row_count(), matrix.column_count());
    let entries = matrix.sparse_rows().enumerate().flat_map(|(row, entries)| {
        entries.iter().map(move |(column, value)| (row, *column as usize, value))
    });
    Norms::new(shape, entries).minor_bits(shape.0.min(shape.1))
}

/// Applies `read` to the echelon form modulo each prime, in parallel.
fn modulo_each<T: Send>(
    matrix: &Dense,
    primes: &[u32],
    control: &Control,
    read: impl Fn(Echelon) -> T + Sync,
) -> Result<Vec<T>, Stop> {
    /// Progress is shown after this many primes for each thread.
    const BATCH: usize = 8;

    let meter = Meter::new(control);
    let mut results = Vec::with_capacity(primes.len());
    for batch in primes.chunks(BATCH * rayon::current_num_threads()) {
        let forms = batch.par_iter().map(|&prime| Echelon::of(matrix, prime, control).map(&read));
        results.extend(forms.collect::<Result<Vec<T>, Stop>>()?);
        meter.report("modular elimination: primes", results.len(), primes.len());
    }
    Ok(results)
}

/// Primes that do not divide `avoided` and whose product exceeds `2^bits`.
fn enough_primes(bits: usize, avoided: &UBig, control: &Control) -> Result<Vec<u32>, Stop> {
    let (mut source, mut chosen) = (primes(), Vec::new());
    while chosen.len() * Primes::BITS < bits {
        control.check()?;
        chosen.extend(Some(source.next_prime()).filter(|&prime| avoided % prime != 0));
    }
    Ok(chosen)
}

/// Whether all minors of size `rank + 1` vanish.
pub(super) fn rank_is_at_most(
    matrix: &Dense,
    rank: usize,
    minor_bits: usize,
    control: &Control,
) -> Result<bool, Stop> {
    let bits = Norms::of(matrix).minor_bits(rank + 1).min(minor_bits);
    let primes = enough_primes(bits, &UBig::ONE, control)?;
    let ranks = modulo_each(matrix, &primes, control, |echelon| echelon.rank())?;
    Ok(ranks.into_iter().all(|found| found <= rank))
}

/// `|det square| / divisor`, for a known divisor of the determinant.
pub(super) fn cofactor(
    square: &Dense,
    divisor: &UBig,
    minor_bits: usize,
    control: &Control,
) -> Result<UBig, Stop> {
    let determinant_bits = Norms::of(square).minor_bits(square.width).min(minor_bits);
    // One bit is for the sign, and one for rounding the divisor down.
    let bits = (determinant_bits + 2).saturating_sub(divisor.bit_len()).max(1);
    let primes = enough_primes(bits, divisor, control)?;
    let determinants = modulo_each(square, &primes, control, |echelon| echelon.determinant())?;
    let (mut value, mut modulus) = (UBig::ZERO, UBig::ONE);
    for (prime, determinant) in primes.into_iter().zip(determinants) {
        control.check()?;
        let residue = multiply(determinant, invert(divisor % prime, prime), prime);
        let missing = residue + prime - &value % prime;
        value += &modulus * multiply(missing, invert(&modulus % prime, prime), prime);
        modulus *= prime;
    }
    Ok((modulus - &value).min(value))
}
