//! Exponents. Every computation runs on machine integers first, with each operation checked,
//! and starts again on big integers if one overflows.

use std::fmt::Debug;
use std::hash::Hash;

use cosetta_control::Stop;
use dashu_int::IBig;
use dashu_int::ops::DivRemEuclid;

/// Why an inner computation ended early. It is small, since the collector returns it everywhere.
#[derive(Debug)]
pub(crate) enum Halt {
    Overflow,
    Stop(Box<Stop>),
}

impl From<Stop> for Halt {
    #[cold]
    fn from(stop: Stop) -> Self {
        Self::Stop(Box::new(stop))
    }
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Overflow => Self::Size("an exponent is too large".into()),
            Halt::Stop(stop) => *stop,
        }
    }
}

pub(crate) type Step<T = ()> = Result<T, Halt>;

/// The result on machine integers or, if that overflowed, the result on big ones.
pub(crate) fn or_big<T>(small: Step<T>, big: impl FnOnce() -> Step<T>) -> Result<T, Stop> {
    match small {
        Err(Halt::Overflow) => Ok(big()?),
        other => Ok(other?),
    }
}

/// Pairs of an index and an integer: the syllables of a word, or a sparse vector.
pub(crate) type Terms<I> = Vec<(usize, I)>;

pub(crate) fn convert<I: Int, J: Int>(terms: &[(usize, I)]) -> Step<Terms<J>> {
    let mut converted = Vec::with_capacity(terms.len());
    for (index, value) in terms {
        converted.push((*index, value.cast()?));
    }
    Ok(converted)
}

/// An integer type whose operations report overflow. The default value is zero.
pub(crate) trait Int: Clone + Debug + Default + Ord + Hash + Send + Sync {
    fn of(value: i64) -> Self;
    fn from_big(value: IBig) -> Step<Self>;
    fn to_big(&self) -> IBig;
    fn small(&self) -> Option<i64>;
    fn plus(&self, other: &Self) -> Step<Self>;
    fn times(&self, other: &Self) -> Step<Self>;
    /// The quotient and the non-negative remainder, for a positive divisor.
    fn divide(&self, divisor: &Self) -> (Self, Self);

    #[inline]
    fn is(&self, value: i64) -> bool {
        *self == Self::of(value)
    }

    #[inline]
    fn is_negative(&self) -> bool {
        *self < Self::of(0)
    }

    #[inline]
    fn negated(&self) -> Step<Self> {
        self.times(&Self::of(-1))
    }

    #[inline]
    fn cast<J: Int>(&self) -> Step<J> {
        self.small().map_or_else(|| J::from_big(self.to_big()), |value| Ok(J::of(value)))
    }

    /// The binary digits of the absolute value, lowest first.
    fn binary_digits(&self) -> Step<Vec<bool>> {
        let mut rest = if self.is_negative() { self.negated()? } else { self.clone() };
        let mut digits = Vec::new();
        while !rest.is(0) {
            let (half, digit) = rest.divide(&Self::of(2));
            digits.push(digit.is(1));
            rest = half;
        }
        Ok(digits)
    }
}

impl Int for i64 {
    #[inline]
    fn of(value: i64) -> Self {
        value
    }
    fn from_big(value: IBig) -> Step<Self> {
        value.small().ok_or(Halt::Overflow)
    }
    fn to_big(&self) -> IBig {
        IBig::from(*self)
    }
    #[inline]
    fn small(&self) -> Option<i64> {
        Some(*self)
    }
    #[inline]
    fn plus(&self, other: &Self) -> Step<Self> {
        self.checked_add(*other).ok_or(Halt::Overflow)
    }
    #[inline]
    fn times(&self, other: &Self) -> Step<Self> {
        self.checked_mul(*other).ok_or(Halt::Overflow)
    }
    #[inline]
    fn divide(&self, divisor: &Self) -> (Self, Self) {
        if *divisor == 2 {
            return (self >> 1, self & 1);
        }
        (self.div_euclid(*divisor), self.rem_euclid(*divisor))
    }
}

impl Int for IBig {
    fn of(value: i64) -> Self {
        value.into()
    }
    fn from_big(value: IBig) -> Step<Self> {
        Ok(value)
    }
    fn to_big(&self) -> IBig {
        self.clone()
    }
    fn small(&self) -> Option<i64> {
        i64::try_from(self).ok()
    }
    fn plus(&self, other: &Self) -> Step<Self> {
        Ok(self + other)
    }
    fn times(&self, other: &Self) -> Step<Self> {
        Ok(self * other)
    }
    fn divide(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.div_rem_euclid(divisor);
        (quotient, remainder.into())
    }
}

/// The representatives `lowest..=highest` of the residues modulo a positive number.
#[derive(Clone, Debug)]
pub(crate) struct Residues<I> {
    pub(crate) modulus: I,
    lowest: I,
    highest: I,
}

impl<I: Int> Residues<I> {
    /// The representatives from zero up.
    pub(crate) fn non_negative(modulus: I) -> Step<Self> {
        Ok(Self { lowest: I::of(0), highest: modulus.plus(&I::of(-1))?, modulus })
    }

    /// The representatives nearest to zero. They keep words short and exponents small.
    pub(crate) fn balanced(modulus: I) -> Step<Self> {
        let highest = modulus.divide(&I::of(2)).0;
        let lowest = highest.plus(&modulus.negated()?)?.plus(&I::of(1))?;
        Ok(Self { modulus, lowest, highest })
    }

    pub(crate) fn cast<J: Int>(&self) -> Step<Residues<J>> {
        let (lowest, highest) = (self.lowest.cast()?, self.highest.cast()?);
        Ok(Residues { modulus: self.modulus.cast()?, lowest, highest })
    }

    #[inline]
    pub(crate) fn contains(&self, value: &I) -> bool {
        self.lowest <= *value && *value <= self.highest
    }

    /// The carry `q` and the representative `r` with `value = q * modulus + r`.
    #[inline]
    pub(crate) fn split(&self, value: &I) -> Step<(I, I)> {
        if self.contains(value) {
            return Ok((I::of(0), value.clone()));
        }
        // Most values are the sum of two representatives, and need no division.
        let carry = I::of(if value.is_negative() { -1 } else { 1 });
        let near = value.plus(&self.modulus.times(&carry)?.negated()?)?;
        if self.contains(&near) {
            return Ok((carry, near));
        }
        let (carry, offset) = value.plus(&self.lowest.negated()?)?.divide(&self.modulus);
        Ok((carry, offset.plus(&self.lowest)?))
    }
}
