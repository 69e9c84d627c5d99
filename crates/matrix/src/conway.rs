//! Conway polynomials, computed from their definition.
//!
//! The Conway polynomial of degree n over GF(p) is the least monic primitive polynomial whose
//! root z is compatible with every subfield: for d dividing n, z^((p^n-1)/(p^d-1)) is a root of
//! the Conway polynomial of degree d. Writing a candidate as the sum of (-1)^(n-i) a_i x^i,
//! "least" compares (a_(n-1), ..., a_0) lexicographically (Holt, Eick and O'Brien, *Handbook of
//! Computational Group Theory*, chapter 2). Fewer than p^n candidates are tried, each with
//! O(n^2 log p^n) operations.

use crate::primes::factorise;

/// The coefficients, constant first and leading 1 included. `prime^degree` is at most 2^16.
pub(crate) fn conway_polynomial(prime: u32, degree: u32) -> Vec<u32> {
    let units = prime.pow(degree) - 1;
    let cofactors: Vec<u32> = factorise(units).iter().map(|&(r, _)| units / r).collect();
    // Compatibility with the maximal subfields implies it with the rest.
    let subfields: Vec<(u32, Vec<u32>)> = factorise(degree)
        .iter()
        .map(|&(r, _)| degree / r)
        .map(|d| (units / (prime.pow(d) - 1), conway_polynomial(prime, d)))
        .collect();
    (1..=units)
        .map(|rank| Quotient::candidate(prime, degree, rank))
        .find(|ring| {
            let one = ring.constant(1);
            subfields.iter().all(|(norm, smaller)| ring.is_root(&ring.power_of_x(*norm), smaller))
                && ring.power_of_x(units) == one
                && cofactors.iter().all(|&cofactor| ring.power_of_x(cofactor) != one)
        })
        .expect("a Conway polynomial exists for every prime and degree")
        .modulus
}

/// The polynomials over GF(prime) modulo a monic one.
struct Quotient {
    prime: u64,
    modulus: Vec<u32>,
}

impl Quotient {
    /// The candidate whose a_i are the digits of `rank`.
    fn candidate(prime: u32, degree: u32, rank: u32) -> Self {
        let coefficient = |i: u32| {
            let digit = rank / prime.pow(i) % prime;
            if (degree - i).is_multiple_of(2) { digit } else { (prime - digit) % prime }
        };
        Self { prime: prime.into(), modulus: (0..degree).map(coefficient).chain([1]).collect() }
    }

    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    fn constant(&self, value: u64) -> Vec<u64> {
        let mut element = vec![0; self.degree()];
        element[0] = value;
        element
    }

    fn multiply(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len()];
        for (i, x) in a.iter().enumerate() {
            for (sum, y) in product[i..].iter_mut().zip(b) {
                *sum += x * y;
            }
        }
        for top in (self.degree()..product.len()).rev() {
            let factor = self.prime - product[top] % self.prime;
            for (sum, &y) in product[top - self.degree()..].iter_mut().zip(&self.modulus) {
                *sum += factor * u64::from(y);
            }
        }
        product[..self.degree()].iter().map(|sum| sum % self.prime).collect()
    }

    fn power_of_x(&self, exponent: u32) -> Vec<u64> {
        let mut power = self.constant(1);
        for bit in (0..=exponent.ilog2()).rev() {
            power = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, &[0, 1]);
            }
        }
        power
    }

    fn is_root(&self, element: &[u64], polynomial: &[u32]) -> bool {
        let mut value = self.constant(0);
        for &coefficient in polynomial.iter().rev() {
            value = self.multiply(&value, element);
            value[0] = (value[0] + u64::from(coefficient)) % self.prime;
        }
        value == self.constant(0)
    }
}
