//! Small integer relations between p-adic numbers, by lattice reduction.
//!
//! The relations that hold modulo p^k form a lattice. One digit is added at a time and the basis
//! is reduced after each (Lenstra, Lenstra and Lovász), so it stays nearly orthogonal and its
//! entries stay small enough to be exact in floating point. A true relation never grows, and soon
//! comes first. The cost is about n^4 operations for each bit of height.

use cosetta_control::{Control, Stop, Ticker};
use dashu_int::IBig;

/// Relations have coefficients of at most this many bits, which leaves room to multiply by p.
pub(super) const MOST_HEIGHT_BITS: u32 = 38;
/// Precision beyond what any short vector could satisfy by chance.
const SPARE_BITS: usize = 128;
const LOVASZ: f64 = 0.9;
/// Rounding errors could keep a reduction going for ever; it gets this many steps times n^2.
const STEPS_PER_ENTRY: usize = 1000;

/// The precision needed to look for a relation between `count` numbers.
pub(super) fn precision_bits(count: usize) -> usize {
    count * MOST_HEIGHT_BITS as usize + SPARE_BITS
}

/// Integers of about `height_bits` bits at most, not all zero, that combine `values` to zero
/// modulo `modulus`, a power of `prime`. The first value must be 1.
pub(super) fn relation(
    values: &[IBig],
    prime: u32,
    modulus: &IBig,
    height_bits: u32,
    control: &Control,
) -> Result<Option<Vec<i64>>, Stop> {
    let unit = |row| (0..values.len()).map(|column| f64::from(u8::from(row == column))).collect();
    let mut basis: Vec<Vec<f64>> = (0..values.len()).map(unit).collect();
    let combine = |row: &[f64]| -> IBig {
        row.iter().zip(values).map(|(&factor, value)| value * factor as i64).sum()
    };
    let height = (1_u64 << height_bits.min(MOST_HEIGHT_BITS)) as f64;
    let (mut satisfied, mut ticker) = (IBig::ONE, control.ticker());
    while satisfied < *modulus && basis[0].iter().all(|entry| entry.abs() <= height) {
        if combine(&basis[0]) % modulus == IBig::ZERO {
            return Ok(Some(basis[0].iter().map(|&entry| entry as i64).collect()));
        }
        let digit = |row: &Vec<f64>| {
            i64::try_from(combine(row) / &satisfied % IBig::from(prime))
                .expect("a remainder is small")
        };
        let digits: Vec<_> = basis.iter().map(digit).collect();
        if !add_digit(&mut basis, &digits, prime.into()) || !reduce(&mut basis, &mut ticker)? {
            break;
        }
        satisfied *= prime;
    }
    Ok(None)
}

/// Passes to the sublattice on which the `digits` combine to zero modulo `prime`.
fn add_digit(basis: &mut [Vec<f64>], digits: &[i64], prime: i64) -> bool {
    let Some(pivot) = digits.iter().position(|&digit| digit != 0) else { return false };
    let inverse = (1..prime)
        .find(|factor| (factor * digits[pivot] - 1) % prime == 0)
        .expect("the modulus is prime");
    let (earlier, later) = basis.split_at_mut(pivot + 1);
    for (row, digit) in later.iter_mut().zip(&digits[pivot + 1..]) {
        let factor = (digit * inverse + prime / 2).rem_euclid(prime) - prime / 2;
        subtract(row, factor as f64, &earlier[pivot]);
    }
    earlier[pivot].iter_mut().for_each(|entry| *entry *= prime as f64);
    true
}

/// LLL reduction in place. Returns `false` if it does not settle.
fn reduce(basis: &mut [Vec<f64>], ticker: &mut Ticker) -> Result<bool, Stop> {
    let size = basis.len();
    // The Gram–Schmidt vectors of the rows before `row`, and their squared lengths.
    let (mut orthogonal, mut norms) = (basis.to_vec(), vec![0.0; size]);
    let mut row = 0;
    for _ in 0..STEPS_PER_ENTRY * size * size {
        if row == size {
            return Ok(true);
        }
        ticker.tick(size * row)?;
        let (earlier, rest) = basis.split_at_mut(row);
        let (earlier_orthogonal, rest_orthogonal) = orthogonal.split_at_mut(row);
        let (current, projected) = (&mut rest[0], &mut rest_orthogonal[0]);
        let mut neighbour = 0.0;
        for other in (0..row).rev() {
            let coefficient = dot(current, &earlier_orthogonal[other]) / norms[other];
            let nearest = coefficient.round();
            if nearest != 0.0 {
                subtract(current, nearest, &earlier[other]);
            }
            if other + 1 == row {
                neighbour = coefficient - nearest;
            }
        }
        projected.copy_from_slice(current);
        for (other, norm) in earlier_orthogonal.iter().zip(&norms) {
            let coefficient = dot(projected, other) / norm;
            subtract(projected, coefficient, other);
        }
        norms[row] = dot(projected, projected);
        if row > 0 && norms[row] < (LOVASZ - neighbour * neighbour) * norms[row - 1] {
            basis.swap(row - 1, row);
            row -= 1;
        } else {
            row += 1;
        }
    }
    Ok(false)
}

/// Four running sums let the compiler use vector instructions.
fn dot(left: &[f64], right: &[f64]) -> f64 {
    let ((left_blocks, left_rest), (right_blocks, right_rest)) =
        (left.as_chunks::<4>(), right.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (left, right) in left_blocks.iter().zip(right_blocks) {
        sums = std::array::from_fn(|lane| sums[lane] + left[lane] * right[lane]);
    }
    let rest = left_rest.iter().zip(right_rest).map(|(left, right)| left * right);
    sums.into_iter().chain(rest).sum()
}

fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(entry, term)| *entry -= factor * term);
}
