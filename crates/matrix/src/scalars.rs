//! One interface to the arithmetic of GF(q), Z/p^k and Q.
//!
//! All three are local rings, so elimination with unit pivots decides whether vectors span
//! (Nakayama's lemma). Z embeds in Q, and Z/n is the product of its Z/p^k.

use std::hash::Hash;

use dashu_ratio::RBig;

use crate::field::{FieldElement, FiniteField};
use crate::primes::{factorise, inverse_mod, multiply_mod};
use crate::ring::Entry;

pub(crate) trait Scalars {
    type Value: Clone + Eq + Hash;
    const ZERO: Self::Value;
    const ONE: Self::Value;

    fn value(&self, entry: &Entry) -> Option<Self::Value>;
    fn sum(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn product(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn negative(&self, a: &Self::Value) -> Self::Value;
    /// `None` unless `a` is a unit.
    fn reciprocal(&self, a: &Self::Value) -> Option<Self::Value>;
    /// The eigenvalues that a matrix of finite order can have; none unless this is a field.
    fn roots_of_unity(&self) -> Vec<Self::Value>;
}

impl Scalars for FiniteField {
    type Value = FieldElement;
    const ZERO: FieldElement = FieldElement::ZERO;
    const ONE: FieldElement = FieldElement::ONE;

    fn value(&self, entry: &Entry) -> Option<FieldElement> {
        entry.in_field(self)
    }
    fn sum(&self, a: &FieldElement, b: &FieldElement) -> FieldElement {
        self.add(*a, *b)
    }
    fn product(&self, a: &FieldElement, b: &FieldElement) -> FieldElement {
        self.mul(*a, *b)
    }
    fn negative(&self, a: &FieldElement) -> FieldElement {
        self.neg(*a)
    }
    fn reciprocal(&self, a: &FieldElement) -> Option<FieldElement> {
        self.inverse(*a)
    }
    fn roots_of_unity(&self) -> Vec<FieldElement> {
        self.elements().skip(1).collect()
    }
}

/// The integers modulo a prime power.
pub(crate) struct Residues {
    pub(crate) prime: u32,
    pub(crate) modulus: u32,
}

impl Residues {
    /// The factors of Z/`modulus`.
    pub(crate) fn factors_of(modulus: u32) -> impl Iterator<Item = Self> {
        factorise(modulus).into_iter().map(|(prime, k)| Self { prime, modulus: prime.pow(k) })
    }
}

impl Scalars for Residues {
    type Value = u32;
    const ZERO: u32 = 0;
    const ONE: u32 = 1;

    fn value(&self, entry: &Entry) -> Option<u32> {
        entry.residue(self.modulus)
    }
    fn sum(&self, a: &u32, b: &u32) -> u32 {
        a.checked_sub(self.modulus - b).unwrap_or_else(|| a + b)
    }
    fn product(&self, a: &u32, b: &u32) -> u32 {
        multiply_mod(*a, *b, self.modulus)
    }
    fn negative(&self, a: &u32) -> u32 {
        (self.modulus - a) % self.modulus
    }
    fn reciprocal(&self, a: &u32) -> Option<u32> {
        inverse_mod(*a, self.modulus)
    }
    fn roots_of_unity(&self) -> Vec<u32> {
        Vec::new()
    }
}

pub(crate) struct Rationals;

impl Scalars for Rationals {
    type Value = RBig;
    const ZERO: RBig = RBig::ZERO;
    const ONE: RBig = RBig::ONE;

    fn value(&self, entry: &Entry) -> Option<RBig> {
        entry.rational()
    }
    fn sum(&self, a: &RBig, b: &RBig) -> RBig {
        // Integers are the common case, and need no greatest common divisor.
        if a.is_int() && b.is_int() { (a.numerator() + b.numerator()).into() } else { a + b }
    }
    fn product(&self, a: &RBig, b: &RBig) -> RBig {
        if a.is_int() && b.is_int() { (a.numerator() * b.numerator()).into() } else { a * b }
    }
    fn negative(&self, a: &RBig) -> RBig {
        -a
    }
    fn reciprocal(&self, a: &RBig) -> Option<RBig> {
        (!a.is_zero()).then(|| RBig::ONE / a)
    }
    fn roots_of_unity(&self) -> Vec<RBig> {
        vec![RBig::ONE, RBig::NEG_ONE]
    }
}
