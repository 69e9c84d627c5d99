//! The rings that matrices may lie over, and their entries as people write them.

use std::fmt;

use dashu_int::ops::RemEuclid;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::error::RingError;
use crate::field::{FieldElement, FiniteField};
use crate::primes::{inverse_mod, multiply_mod};

/// A ring of matrix entries. It prints as `GF(9)`, `Z/4`, `Z` or `Q`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ring {
    /// GF(q).
    FiniteField(FiniteField),
    /// Z/n, for n at least 2.
    IntegersMod(u32),
    /// Z.
    Integers,
    /// Q.
    Rationals,
}

impl Ring {
    /// GF(`order`).
    pub fn finite_field(order: u64) -> Result<Self, RingError> {
        FiniteField::new(order).map(Self::FiniteField)
    }

    /// Z/`modulus`.
    pub fn integers_mod(modulus: u64) -> Result<Self, RingError> {
        match u32::try_from(modulus) {
            Ok(modulus @ 2..) => Ok(Self::IntegersMod(modulus)),
            _ => Err(RingError::BadModulus(modulus)),
        }
    }

    /// The standard way to write `entry`; `None` if it is not in this ring.
    pub(crate) fn normalise(&self, entry: &Entry) -> Option<Entry> {
        match self {
            Self::FiniteField(field) => entry.in_field(field).map(|x| field.entry(x)),
            Self::IntegersMod(n) => entry.residue(*n).map(|x| Entry::Integer(x.into())),
            Self::Integers | Self::Rationals => {
                let (numerator, denominator) = entry.rational()?.into_parts();
                if denominator.is_one() {
                    return Some(Entry::Integer(numerator));
                }
                (*self == Self::Rationals).then_some(Entry::Fraction(numerator, denominator))
            }
        }
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FiniteField(field) => write!(f, "GF({})", field.order()),
            Self::IntegersMod(modulus) => write!(f, "Z/{modulus}"),
            Self::Integers => f.write_str("Z"),
            Self::Rationals => f.write_str("Q"),
        }
    }
}

/// A matrix entry as written. It prints as `-3`, `-7/6`, `z` or `z^3`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Entry {
    /// An integer, which has an image in every ring.
    Integer(IBig),
    /// A numerator and a denominator. In a finite ring the denominator must be a unit.
    Fraction(IBig, UBig),
    /// A power of the root of the Conway polynomial, in a finite field.
    PowerOfZ(i64),
}

impl Entry {
    /// The element of `field` that this denotes, if any.
    pub fn in_field(&self, field: &FiniteField) -> Option<FieldElement> {
        match self {
            Self::PowerOfZ(exponent) => Some(field.power_of_z(*exponent)),
            _ => self.residue(field.characteristic()).map(|x| field.integer(x.into())),
        }
    }

    pub(crate) fn residue(&self, modulus: u32) -> Option<u32> {
        let reduce = |x: &IBig| u32::try_from(x.rem_euclid(IBig::from(modulus))).ok();
        match self {
            Self::Integer(value) => reduce(value),
            Self::Fraction(numerator, denominator) => {
                let inverse = inverse_mod(denominator % modulus, modulus)?;
                Some(multiply_mod(reduce(numerator)?, inverse, modulus))
            }
            Self::PowerOfZ(_) => None,
        }
    }

    pub(crate) fn rational(&self) -> Option<RBig> {
        match self {
            Self::Integer(value) => Some(value.clone().into()),
            Self::Fraction(numerator, denominator) if !denominator.is_zero() => {
                Some(RBig::from_parts(numerator.clone(), denominator.clone()))
            }
            _ => None,
        }
    }
}

impl From<i64> for Entry {
    fn from(value: i64) -> Self {
        Self::Integer(value.into())
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Fraction(numerator, denominator) => write!(f, "{numerator}/{denominator}"),
            Self::PowerOfZ(1) => f.write_str("z"),
            Self::PowerOfZ(exponent) => write!(f, "z^{exponent}"),
        }
    }
}
