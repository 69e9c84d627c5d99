//! Polynomials over a finite field, in z and in y and z.
//!
//! Coefficients run from the constant upwards, and the last is never zero.

use cosetta_matrix::{FieldElement, FiniteField};

use crate::algebra::Ring;

const ZERO: FieldElement = FieldElement::ZERO;

pub(crate) type Polynomial = Vec<FieldElement>;

/// A polynomial in z whose coefficients are polynomials in y.
pub(crate) type Bivariate = Vec<Polynomial>;

#[inline]
fn trim(polynomial: &mut Polynomial) {
    while polynomial.pop_if(|last| *last == ZERO).is_some() {}
}

#[inline]
pub(crate) fn evaluate(
    field: &FiniteField,
    polynomial: &[FieldElement],
    at: FieldElement,
) -> FieldElement {
    polynomial
        .iter()
        .rev()
        .fold(ZERO, |value, &coefficient| field.add(field.mul(value, at), coefficient))
}

/// Writes into `result` the polynomial in z that `polynomial` becomes for this `y`.
#[inline]
pub(crate) fn specialise(
    field: &FiniteField,
    polynomial: &Bivariate,
    y: FieldElement,
    result: &mut Polynomial,
) {
    result.clear();
    result.extend(polynomial.iter().map(|in_y| evaluate(field, in_y, y)));
    trim(result);
}

/// Adds `factor * source` to the start of `target`.
#[inline]
fn add_multiple(
    field: &FiniteField,
    target: &mut [FieldElement],
    factor: FieldElement,
    source: &[FieldElement],
) {
    for (entry, &term) in target.iter_mut().zip(source) {
        *entry = field.add(*entry, field.mul(factor, term));
    }
}

/// Leaves a greatest common divisor in `left`, by Euclid's algorithm. `right` is used up.
#[inline]
pub(crate) fn gcd(field: &FiniteField, left: &mut Polynomial, right: &mut Polynomial) {
    while let Some((&leading, lower)) = right.split_last() {
        if lower.is_empty() {
            left.clear();
        }
        let scale = field.neg(field.inverse(leading).expect("a leading coefficient is not zero"));
        while left.len() >= right.len() {
            let (top, shift) = (left[left.len() - 1], left.len() - right.len());
            left.pop();
            add_multiple(field, &mut left[shift..], field.mul(top, scale), lower);
        }
        trim(left);
        std::mem::swap(left, right);
    }
}

/// The ring of [`Bivariate`] polynomials.
pub(crate) struct Plane<'a>(pub(crate) &'a FiniteField);

impl Plane<'_> {
    pub(crate) fn constant(value: FieldElement) -> Bivariate {
        if value == ZERO { Vec::new() } else { vec![vec![value]] }
    }

    pub(crate) fn y() -> Bivariate {
        vec![vec![ZERO, FieldElement::ONE]]
    }

    pub(crate) fn z() -> Bivariate {
        vec![Vec::new(), vec![FieldElement::ONE]]
    }

    /// Adds `factor * y^i * z^j * source` to `target`, where `shift` is `(i, j)`.
    fn add_shifted(
        &self,
        target: &mut Bivariate,
        factor: FieldElement,
        shift: (usize, usize),
        source: &Bivariate,
    ) {
        target.resize(target.len().max(source.len() + shift.1), Vec::new());
        for (row, terms) in target[shift.1..].iter_mut().zip(source) {
            row.resize(row.len().max(terms.len() + shift.0), ZERO);
            add_multiple(self.0, &mut row[shift.0..], factor, terms);
            trim(row);
        }
        while target.pop_if(|row| row.is_empty()).is_some() {}
    }
}

impl Ring for Plane<'_> {
    type Element = Bivariate;

    fn integer(&self, value: i64) -> Bivariate {
        Self::constant(self.0.integer(value))
    }

    fn plus(&self, mut left: Bivariate, right: &Bivariate) -> Bivariate {
        self.add_shifted(&mut left, FieldElement::ONE, (0, 0), right);
        left
    }

    fn minus(&self, mut left: Bivariate, right: &Bivariate) -> Bivariate {
        self.add_shifted(&mut left, self.0.neg(FieldElement::ONE), (0, 0), right);
        left
    }

    /// Takes one pass over `right` for each term of `left`.
    fn times(&self, left: &Bivariate, right: &Bivariate) -> Bivariate {
        let mut product = Vec::new();
        for (z_degree, row) in left.iter().enumerate() {
            for (y_degree, &factor) in row.iter().enumerate().filter(|&(_, &factor)| factor != ZERO)
            {
                self.add_shifted(&mut product, factor, (y_degree, z_degree), right);
            }
        }
        product
    }
}
