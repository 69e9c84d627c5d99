//! Exact solutions of non-singular systems by p-adic lifting.
//!
//! This is Dixon, "Exact solution of linear equations using p-adic expansions". The matrix is
//! written in base p, so entries of any size need only word arithmetic. Each digit of the
//! solution costs a few products of a matrix and a vector. Lifting ends once the digits give
//! fractions so small that the congruence they satisfy must be an equation.

use super::Dense;
use super::echelon::{Echelon, TERMS_PER_SUM, invert, multiply, short_dot, subtract_dot};
use crate::int::Int;
use crate::meter::Meter;
use cosetta_control::{Control, Stop};
use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use std::collections::VecDeque;

/// A vector of fractions over their least common denominator.
pub(super) struct Solution {
    pub numerators: Vec<IBig>,
    pub denominator: UBig,
}

impl Solution {
    /// The dot product of the numerators and `vector`.
    pub(super) fn dot<'a>(&self, vector: impl Iterator<Item = &'a Int>) -> IBig {
        vector.zip(&self.numerators).map(|(value, numerator)| &*value.as_big() * numerator).sum()
    }
}

pub(super) struct Solver {
    prime: u32,
    size: usize,
    echelon: Echelon,
    inverse_diagonal: Vec<u32>,
    /// The rows of `U` right of the diagonal, last column first.
    upper_rows: Vec<Vec<u32>>,
    /// The balanced base-p digits of the matrix, plus `prime / 2` to make them non-negative.
    planes: Vec<Vec<u32>>,
    entry_bits: usize,
}

impl Solver {
    /// Prepares a matrix that is invertible modulo `prime`.
    pub(super) fn new(square: &Dense, prime: u32, control: &Control) -> Result<Self, Stop> {
        let echelon = Echelon::of(square, prime, control)?;
        let upper_row = |row: usize| {
            let later = echelon.columns()[row + 1..].iter().rev();
            later.map(|&column| echelon.upper[column][row]).collect()
        };
        Ok(Solver {
            prime,
            size: square.width,
            inverse_diagonal: echelon.diagonal.iter().map(|&pivot| invert(pivot, prime)).collect(),
            upper_rows: (0..square.width).map(upper_row).collect(),
            planes: digit_planes(&square.entries, prime, control)?,
            entry_bits: square.entries.iter().map(Int::bits).max().unwrap_or(0),
            echelon,
        })
    }

    /// The `x` with `B x = target`.
    pub(super) fn solve(&self, target: &[Int], control: &Control) -> Result<Solution, Stop> {
        let (prime, bias) = (i128::from(self.prime), i128::from(self.prime / 2));
        let unbiased =
            |plane: Vec<u32>| plane.into_iter().map(|digit| i128::from(digit) - bias).collect();
        // What is left of the target, divided by the power of p reached, as digits with carries due.
        let mut residual: VecDeque<Vec<i128>> =
            digit_planes(target, self.prime, control)?.into_iter().map(unbiased).collect();
        let target_bits = target.iter().map(Int::bits).max().unwrap_or(0);
        let headroom = self.entry_bits.max(target_bits) + UBig::from(self.size + 1).bit_len();
        let mut meter = Meter::new(control);
        let (mut digits, mut next_attempt) = (Vec::new(), 2);
        loop {
            control.check()?;
            residual.resize(residual.len().max(self.planes.len() + 1), vec![0; self.size]);
            let reduced = residual[0].iter().map(|value| value.rem_euclid(prime) as u32);
            let digit = self.solve_modulo_prime(reduced);
            let correction = bias * digit.iter().map(|&value| i128::from(value)).sum::<i128>();
            for (plane, residual) in self.planes.iter().zip(&mut residual) {
                for (row, residual) in plane.chunks_exact(self.size).zip(residual) {
                    let parts = row.chunks(TERMS_PER_SUM).zip(digit.chunks(TERMS_PER_SUM));
                    *residual +=
                        correction - parts.map(|(a, b)| i128::from(short_dot(a, b))).sum::<i128>();
                }
            }
            let cleared = residual.pop_front().unwrap_or_default();
            for (next, carry) in residual[0].iter_mut().zip(cleared) {
                *next += carry / prime;
            }
            digits.push(digit);
            if digits.len() == next_attempt {
                if let Some(solution) = self.reconstruct(&digits, headroom, control)? {
                    return Ok(solution);
                }
                next_attempt += next_attempt.div_ceil(3);
                meter.hold(3 * next_attempt * self.size * size_of::<u32>())?;
                meter.report("lifting: digits", digits.len(), next_attempt);
            }
        }
    }

    fn solve_modulo_prime(&self, target: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut forward = Vec::with_capacity(self.size);
        for ((value, row), &inverse) in target.zip(&self.echelon.lower).zip(&self.inverse_diagonal)
        {
            forward.push(multiply(
                subtract_dot(value, row, &forward, self.prime),
                inverse,
                self.prime,
            ));
        }
        let mut backward = Vec::with_capacity(self.size);
        for (value, row) in forward.into_iter().zip(&self.upper_rows).rev() {
            backward.push(subtract_dot(value, row, &backward, self.prime));
        }
        let mut solution = vec![0; self.size];
        for (&column, value) in self.echelon.columns().iter().rev().zip(backward) {
            solution[column] = value;
        }
        solution
    }

    /// One component of the p-adic solution, by Horner's rule on two digits at a time.
    fn component(&self, digits: &[Vec<u32>], index: usize) -> UBig {
        let prime = u64::from(self.prime);
        let mut value = UBig::ZERO;
        for pair in digits.chunks(2).rev() {
            value *= prime * prime;
            value += pair.iter().rev().fold(0, |sum, digit| sum * prime + u64::from(digit[index]));
        }
        value
    }

    /// The solution, if the digits settle it.
    ///
    /// `B * numerators - denominator * target` is a multiple of the modulus. It is at most
    /// `headroom` bits longer than the fractions, so if those are short enough it is zero.
    fn reconstruct(
        &self,
        digits: &[Vec<u32>],
        headroom: usize,
        control: &Control,
    ) -> Result<Option<Solution>, Stop> {
        let modulus = UBig::from(self.prime).pow(digits.len());
        let most_bits = (modulus.bit_len() - 2) / 2;
        if most_bits + headroom >= modulus.bit_len() {
            return Ok(None);
        }
        let (mut numerators, mut denominator) = (Vec::<IBig>::new(), UBig::ONE);
        for index in 0..self.size {
            let scaled = self.component(digits, index) * &denominator % &modulus;
            let room = most_bits + 1 - denominator.bit_len().min(most_bits);
            let Some((numerator, factor)) = fraction(scaled, &modulus, most_bits, room, control)?
            else {
                return Ok(None);
            };
            if !factor.is_one() {
                denominator *= &factor;
                numerators.iter_mut().for_each(|earlier| *earlier *= &factor);
            }
            numerators.push(numerator);
        }
        let sizes = || numerators.iter().map(|numerator| numerator.unsigned_abs());
        if sizes().chain([denominator.clone()]).any(|size| size.bit_len() > most_bits) {
            return Ok(None);
        }
        let common = sizes().fold(denominator.clone(), |common, size| common.gcd(size));
        numerators.iter_mut().for_each(|numerator| *numerator /= &common);
        Ok(Some(Solution { numerators, denominator: denominator / common }))
    }
}

/// A numerator and a denominator, no longer than given, whose ratio is `value`.
fn fraction(
    value: UBig,
    modulus: &UBig,
    numerator_bits: usize,
    denominator_bits: usize,
    control: &Control,
) -> Result<Option<(IBig, UBig)>, Stop> {
    // Throughout, remainder = factor * value up to a sign that alternates.
    let (mut old, mut new) = ((modulus.clone(), UBig::ZERO), (value, UBig::ONE));
    let mut is_negative = false;
    let mut ticker = control.ticker();
    while new.0.bit_len() > numerator_bits {
        ticker.tick(numerator_bits / u64::BITS as usize)?;
        let (quotient, remainder) = old.0.div_rem(&new.0);
        let factor = old.1 + quotient * &new.1;
        if factor.bit_len() > denominator_bits {
            return Ok(None);
        }
        (old, new) = (new, (remainder, factor));
        is_negative = !is_negative;
    }
    let numerator = IBig::from(new.0);
    Ok(Some((if is_negative { -numerator } else { numerator }, new.1)))
}

/// The balanced base-p digits of the values, least first, each plus `prime / 2`.
fn digit_planes(values: &[Int], prime: u32, control: &Control) -> Result<Vec<Vec<u32>>, Stop> {
    let (base, bias) = (Int::Small(prime.into()), prime / 2);
    let mut meter = Meter::new(control);
    let (mut rest, mut planes) = (values.to_vec(), Vec::new());
    while rest.iter().any(|value| !value.is_zero()) {
        control.check()?;
        meter.hold((planes.len() + 1) * values.len() * size_of::<u32>())?;
        let plane = rest.iter_mut().map(|value| {
            let digit = (value.residue(prime) + bias) % prime;
            *value = value.nearest_quotient(&base);
            digit
        });
        planes.push(plane.collect());
    }
    Ok(planes)
}
