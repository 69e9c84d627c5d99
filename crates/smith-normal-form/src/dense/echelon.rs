//! Row echelon form modulo a prime power that fits in 28 bits.
//!
//! Rows are reduced one at a time in Crout's order, so that all the work is in dot products.
//! These vectorise and need one division per 256 terms. The cost is `rows x rank x columns`.

use super::Dense;
use crate::int::Int;
use cosetta_control::{Control, Stop};

/// Every modulus is below `2^MODULUS_BITS`.
pub(super) const MODULUS_BITS: u32 = 28;
/// So many products of residues fit in 64 bits.
pub(super) const TERMS_PER_SUM: usize = 1 << (u64::BITS - 2 * MODULUS_BITS);

/// The primes between `2^(MODULUS_BITS - 1)` and `2^MODULUS_BITS`, downwards.
pub(super) struct Primes {
    last: u32,
}

pub(super) fn primes() -> Primes {
    Primes { last: 1 << MODULUS_BITS }
}

impl Primes {
    /// Each prime adds at least this many bits to a product.
    pub(super) const BITS: usize = MODULUS_BITS as usize - 1;

    pub(super) fn next_prime(&mut self) -> u32 {
        let is_prime = |&n: &u32| n % 2 == 1 && (3..=n.isqrt()).step_by(2).all(|d| n % d != 0);
        let next = (1 << Self::BITS..self.last).rev().find(is_prime);
        self.last = next.expect("no computation lasts for seven million primes");
        self.last
    }
}

/// `sum(a[i] * b[i])` over the shorter slice, without reduction; at most `TERMS_PER_SUM` terms.
#[inline]
pub(super) fn short_dot(a: &[u32], b: &[u32]) -> u64 {
    a.iter().zip(b).fold(0, |sum: u64, (&a, &b)| sum.wrapping_add(u64::from(a) * u64::from(b)))
}

/// `value - sum(a[i] * b[i])` over the shorter slice, reduced.
#[inline]
pub(super) fn subtract_dot(mut value: u32, a: &[u32], b: &[u32], modulus: u32) -> u32 {
    for (a, b) in a.chunks(TERMS_PER_SUM).zip(b.chunks(TERMS_PER_SUM)) {
        let term = (short_dot(a, b) % u64::from(modulus)) as u32;
        value = if value >= term { value - term } else { value + modulus - term };
    }
    value
}

#[inline]
pub(super) fn multiply(a: u32, b: u32, modulus: u32) -> u32 {
    (u64::from(a) * u64::from(b) % u64::from(modulus)) as u32
}

/// The inverse of a unit.
pub(super) fn invert(unit: u32, modulus: u32) -> u32 {
    let (mut old, mut new) = ((i64::from(modulus), 0), (i64::from(unit), 1));
    while new.0 != 0 {
        let quotient = old.0 / new.0;
        (old, new) = (new, (old.0 - quotient * new.0, old.1 - quotient * new.1));
    }
    i64::rem_euclid(old.1, i64::from(modulus)) as u32
}

pub(super) fn residues(row: &[Int], modulus: u32) -> Vec<u32> {
    row.iter().map(|value| value.residue(modulus)).collect()
}

/// The pivot rows so far, as `L * U` with ones on the diagonal of `U`.
pub(super) struct Echelon {
    prime: u32,
    modulus: u32,
    pivot_rows: Vec<usize>,
    pivot_columns: Vec<usize>,
    free_columns: Vec<usize>,
    /// The rows of `L`, without the diagonal.
    pub lower: Vec<Vec<u32>>,
    /// The diagonal of `L`.
    pub diagonal: Vec<u32>,
    /// For each column of the matrix, the column of `U` above the diagonal.
    pub upper: Vec<Vec<u32>>,
}

impl Echelon {
    /// No rows yet; `modulus` is a power of `prime`.
    pub(super) fn new(width: usize, prime: u32, modulus: u32) -> Self {
        Echelon {
            prime,
            modulus,
            pivot_rows: Vec::new(),
            pivot_columns: Vec::new(),
            free_columns: (0..width).collect(),
            lower: Vec::new(),
            diagonal: Vec::new(),
            upper: vec![Vec::new(); width],
        }
    }

    /// The echelon form of a matrix modulo a prime.
    pub(super) fn of(matrix: &Dense, prime: u32, control: &Control) -> Result<Self, Stop> {
        let mut echelon = Echelon::new(matrix.width, prime, prime);
        for (index, row) in matrix.rows().enumerate() {
            if echelon.free_columns.is_empty() {
                break;
            }
            control.check()?;
            echelon.insert(index, &residues(row, prime));
        }
        Ok(echelon)
    }

    pub(super) fn rank(&self) -> usize {
        self.pivot_rows.len()
    }

    pub(super) fn rows(&self) -> &[usize] {
        &self.pivot_rows
    }

    pub(super) fn columns(&self) -> &[usize] {
        &self.pivot_columns
    }

    /// The multiples of the pivot rows in `row`, and what they leave in the free columns.
    pub(super) fn split(&self, row: &[u32]) -> (Vec<u32>, Vec<u32>) {
        let mut multiples = Vec::with_capacity(self.rank());
        for &column in &self.pivot_columns {
            multiples.push(subtract_dot(
                row[column],
                &multiples,
                &self.upper[column],
                self.modulus,
            ));
        }
        let rest = |&at: &usize| subtract_dot(row[at], &multiples, &self.upper[at], self.modulus);
        let rest = self.free_columns.iter().map(rest).collect();
        (multiples, rest)
    }

    /// Makes `row` a pivot row if a unit is left in it after reduction, and says whether it did.
    pub(super) fn insert(&mut self, index: usize, row: &[u32]) -> bool {
        let (multiples, mut rest) = self.split(row);
        let Some(place) = rest.iter().position(|value| value % self.prime != 0) else {
            return false;
        };
        let pivot = rest.remove(place);
        self.pivot_rows.push(index);
        self.pivot_columns.push(self.free_columns.remove(place));
        let inverse = invert(pivot, self.modulus);
        for (&column, value) in self.free_columns.iter().zip(rest) {
            self.upper[column].push(multiply(value, inverse, self.modulus));
        }
        self.lower.push(multiples);
        self.diagonal.push(pivot);
        true
    }

    /// The determinant, for a square matrix.
    pub(super) fn determinant(&self) -> u32 {
        if !self.free_columns.is_empty() {
            return 0;
        }
        let product =
            self.diagonal.iter().fold(1, |all, &pivot| multiply(all, pivot, self.modulus));
        let (mut columns, mut is_odd) = (self.pivot_columns.clone(), false);
        for place in 0..columns.len() {
            while columns[place] != place {
                let home = columns[place];
                columns.swap(place, home);
                is_odd = !is_odd;
            }
        }
        if is_odd { self.modulus - product } else { product }
    }
}
