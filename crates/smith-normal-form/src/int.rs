//! An integer that is a machine word until it overflows.
//!
//! Invariant: `Big` holds only values outside `-i64::MAX..=i64::MAX`, so equal values have equal
//! representations and negating a `Small` cannot overflow.

use dashu_int::ops::{BitTest, DivEuclid, ExtendedGcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Int {
    Small(i64),
    Big(Box<IBig>),
}

use Int::{Big, Small};

impl From<IBig> for Int {
    #[inline]
    fn from(value: IBig) -> Self {
        match i64::try_from(&value) {
            Ok(small) if small != i64::MIN => Small(small),
            _ => Big(Box::new(value)),
        }
    }
}

impl Int {
    pub(crate) const ZERO: Int = Small(0);
    pub(crate) const ONE: Int = Small(1);

    pub(crate) fn as_big(&self) -> Cow<'_, IBig> {
        match self {
            Small(value) => Cow::Owned(IBig::from(*value)),
            Big(value) => Cow::Borrowed(value),
        }
    }

    pub(crate) fn to_big(&self) -> IBig {
        self.as_big().into_owned()
    }

    pub(crate) fn abs(&self) -> UBig {
        self.to_big().unsigned_abs()
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub(crate) fn is_unit(&self) -> bool {
        matches!(self, Small(1 | -1))
    }

    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Small(value) => *value < 0,
            Big(value) => value.sign() == Sign::Negative,
        }
    }

    /// A key that grows with the absolute value: exact for words, by bit length beyond.
    #[inline]
    pub(crate) fn magnitude(&self) -> u64 {
        match self {
            Small(value) => value.unsigned_abs(),
            Big(_) => i64::MAX.unsigned_abs() + self.bits() as u64,
        }
    }

    /// The bit length of the absolute value.
    pub(crate) fn bits(&self) -> usize {
        match self {
            Small(value) => (u64::BITS - value.unsigned_abs().leading_zeros()) as usize,
            Big(_) => self.abs().bit_len(),
        }
    }

    #[inline]
    pub(crate) fn negated(&self) -> Int {
        match self {
            Small(value) => Small(-value),
            Big(value) => Big(Box::new(-&**value)),
        }
    }

    #[inline]
    pub(crate) fn times(&self, other: &Int) -> Int {
        let mut product = Int::ZERO;
        product.add_product(self, other);
        product
    }

    /// `self += a * b`.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Int, b: &Int) {
        if let (Small(sum), Small(a), Small(b)) = (&mut *self, a, b)
            && let Some(result) = a.checked_mul(*b).and_then(|ab| ab.checked_add(*sum))
            && result != i64::MIN
        {
            *sum = result;
        } else {
            self.add_big_product(a, b);
        }
    }

    #[inline(never)]
    fn add_big_product(&mut self, a: &Int, b: &Int) {
        let product = &*a.as_big() * &*b.as_big();
        *self = Int::from(match std::mem::replace(self, Int::ZERO) {
            Small(sum) => product + sum,
            Big(sum) => product + *sum,
        });
    }

    /// The quotient that leaves a remainder in `0..|divisor|`.
    #[inline]
    pub(crate) fn quotient(&self, divisor: &Int) -> Int {
        match (self, divisor) {
            (_, Small(1)) => self.clone(),
            (Small(a), Small(b)) => Small(i64::div_euclid(*a, *b)),
            _ => Int::from(self.to_big().div_euclid(divisor.to_big())),
        }
    }

    /// The quotient that leaves the smallest remainder, rounding halves towards zero.
    #[inline]
    pub(crate) fn nearest_quotient(&self, divisor: &Int) -> Int {
        match (self, divisor) {
            (_, Small(1 | -1)) => self.times(divisor),
            (Small(a), Small(b)) => {
                let rounds_away = (a % b).unsigned_abs() * 2 > b.unsigned_abs();
                Small(a / b + i64::from(rounds_away) * a.signum() * b.signum())
            }
            _ => {
                let (a, b) = (self.to_big(), divisor.to_big());
                let rounds_away = (&a % &b).unsigned_abs() * 2u8 > divisor.abs();
                Int::from(&a / &b + IBig::from(u8::from(rounds_away)) * a.signum() * b.signum())
            }
        }
    }

    /// Whether `self`, which is not zero, divides `other`.
    pub(crate) fn divides(&self, other: &Int) -> bool {
        match (self, other) {
            (Small(a), Small(b)) => b % a == 0,
            _ => (&*other.as_big() % &*self.as_big()).is_zero(),
        }
    }

    /// `(g, s, t)` with `g = gcd(self, other) = s * self + t * other`; not both are zero.
    pub(crate) fn bezout(&self, other: &Int) -> (Int, Int, Int) {
        let (gcd, s, t) = self.to_big().gcd_ext(other.to_big());
        (IBig::from(gcd).into(), s.into(), t.into())
    }

    #[inline]
    pub(crate) fn residue(&self, modulus: u32) -> u32 {
        let modulus = i64::from(modulus);
        let small = match self {
            Small(value) => *value,
            Big(value) => &**value % modulus,
        };
        if small.abs() < modulus {
            (if small < 0 { small + modulus } else { small }) as u32
        } else {
            RemEuclid::rem_euclid(small, modulus) as u32
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_big_integers_around_the_word_boundary() {
        let edge = IBig::from(i64::MAX);
        let mut values = vec![IBig::ONE, IBig::from(2), IBig::from(7), &edge * &edge * 6];
        values.extend((-1..3).map(|offset| &edge + offset));
        values.extend(values.clone().into_iter().map(|value| -value));
        for a in &values {
            for b in &values {
                let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
                let mut sum = x.clone();
                sum.add_product(&x, &y);
                assert_eq!(sum, Int::from(a + a * b));
                let remainder = a - x.nearest_quotient(&y).to_big() * b;
                assert!(remainder.unsigned_abs() * 2u8 <= y.abs());
                let remainder = a - x.quotient(&y).to_big() * b;
                assert!(remainder >= IBig::ZERO && remainder < y.abs().into());
                let (gcd, s, t) = x.bezout(&y);
                assert_eq!(gcd.to_big(), s.to_big() * a + t.to_big() * b);
                assert!(gcd.divides(&x) && gcd.divides(&y));
                assert_eq!(
                    IBig::from(x.residue(101)),
                    (a % IBig::from(101) + 101) % IBig::from(101)
                );
            }
        }
    }
}
