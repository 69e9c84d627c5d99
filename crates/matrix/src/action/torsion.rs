//! The search for a rational matrix of infinite order.
//!
//! If g^n = 1, the minimal polynomial of any vector under g divides x^n - 1, so it is a product
//! of distinct cyclotomic polynomials. A vector for which it is not proves that g has infinite
//! order. A test takes O(d^3) exact operations in dimension d, and never forms a large power.

use dashu_ratio::RBig;
use fastrand::Rng;

use super::Limits;
use super::seeds::{random_vector, random_word};
use crate::error::ActionError;
use crate::linear::{LinearMap, add_multiple, apply_word, minimal_polynomial};
use crate::primes::{factorise, totient};
use crate::scalars::Rationals;

const RANDOM_SEED: u64 = 2;
/// Each round tests this many words, and one more for each `POINTS_PER_EXTRA_WORD` d points of
/// the orbit bound, which keeps the tests a small share of the work on a finite group.
const WORDS_PER_ROUND: usize = 2;
const POINTS_PER_EXTRA_WORD: usize = 64;

pub(super) struct TorsionTest<'a, 'b> {
    maps: &'a [LinearMap<Rationals>],
    limits: &'a Limits<'b>,
    rng: Rng,
    tested: usize,
}

impl<'a, 'b> TorsionTest<'a, 'b> {
    pub(super) fn new(maps: &'a [LinearMap<Rationals>], limits: &'a Limits<'b>) -> Self {
        Self { maps, limits, rng: Rng::with_seed(RANDOM_SEED), tested: 0 }
    }

    /// Tests more words, in proportion to the orbit `bound`, and returns one of infinite order.
    pub(super) fn advance(&mut self, bound: usize) -> Result<Option<Vec<usize>>, ActionError> {
        let (rank, dimension) = (self.maps.len(), self.maps[0].dimension());
        let extra = bound / (POINTS_PER_EXTRA_WORD * dimension);
        let end = self.tested.max(rank) + WORDS_PER_ROUND + extra;
        while self.tested < end {
            let word = match self.tested.checked_sub(rank) {
                None => vec![self.tested],
                // In an infinite Coxeter group this product has infinite order.
                Some(0) => (0..rank).collect(),
                Some(count) => {
                    let longest = rank * (2 + count.ilog2() as usize).pow(2) / 2;
                    let length = self.rng.usize(longest / 2..=longest);
                    random_word(&mut self.rng, rank, length)
                }
            };
            self.tested += 1;
            let start = random_vector(&mut self.rng, &Rationals, dimension);
            let polynomial = minimal_polynomial(&Rationals, start, |vector| {
                self.limits.tick(dimension * word.len())?;
                Ok(apply_word(&Rationals, self.maps, &word, vector))
            })?;
            if !has_only_simple_roots_of_unity(polynomial, self.limits)? {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}

/// Whether a monic polynomial is a product of distinct cyclotomic polynomials.
fn has_only_simple_roots_of_unity(
    mut polynomial: Vec<RBig>,
    limits: &Limits,
) -> Result<bool, ActionError> {
    if !polynomial.iter().all(RBig::is_int) {
        return Ok(false);
    }
    for order in 1u32.. {
        let degree = polynomial.len() - 1;
        // The totient of m is at least sqrt(m/2).
        if order as usize > 2 * degree * degree {
            break;
        }
        limits.tick(degree)?;
        if totient(order) as usize <= degree
            && let Some(quotient) = divide_exactly(&polynomial, &cyclotomic(order))
        {
            polynomial = quotient;
        }
    }
    Ok(polynomial.len() == 1)
}

/// The cyclotomic polynomial, constant first, as the product of (1 - x^k)^mu(order/k).
fn cyclotomic(order: u32) -> Vec<RBig> {
    if order == 1 {
        return vec![RBig::NEG_ONE, RBig::ONE];
    }
    // Each k with the sign of mu(order/k), where that is not zero.
    let mut terms = vec![(order as usize, true)];
    for (prime, _) in factorise(order) {
        let divided: Vec<_> = terms.iter().map(|&(k, sign)| (k / prime as usize, !sign)).collect();
        terms.extend(divided);
    }
    let mut series = vec![RBig::ZERO; totient(order) as usize + 1];
    series[0] = RBig::ONE;
    for (k, multiply) in terms {
        let positions = k..series.len();
        if multiply {
            positions.rev().for_each(|i| series[i] = &series[i] - &series[i - k]);
        } else {
            positions.for_each(|i| series[i] = &series[i] + &series[i - k]);
        }
    }
    series
}

/// The quotient by a monic polynomial of no higher degree, if nothing remains.
fn divide_exactly(dividend: &[RBig], divisor: &[RBig]) -> Option<Vec<RBig>> {
    let mut remainder = dividend.to_vec();
    let mut quotient = vec![RBig::ZERO; dividend.len() + 1 - divisor.len()];
    for shift in (0..quotient.len()).rev() {
        quotient[shift] = remainder[shift + divisor.len() - 1].clone();
        add_multiple(&Rationals, &mut remainder[shift..], &-&quotient[shift], divisor);
    }
    remainder.iter().all(RBig::is_zero).then_some(quotient)
}
