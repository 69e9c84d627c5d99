//! Generators and their inverses.

use std::fmt;

/// A generator or its inverse. Letters are ordered `a < a^-1 < b < b^-1 < …`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Letter(u32);

impl Letter {
    /// The generator with this index, counted from 0.
    ///
    /// # Panics
    /// If the index is 2^31 or more.
    #[inline]
    pub fn generator(index: usize) -> Self {
        Self::from_code(index.saturating_mul(2))
    }

    /// The letter with this [`code`](Self::code).
    ///
    /// # Panics
    /// If the code does not fit in 32 bits.
    #[inline]
    pub fn from_code(code: usize) -> Self {
        Self(u32::try_from(code).expect("there are fewer than 2^31 generators"))
    }

    /// The letters on `rank` generators, in order.
    ///
    /// # Panics
    /// On reaching a generator that [`Self::generator`] refuses.
    pub fn all(rank: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..rank.saturating_mul(2)).map(Self::from_code)
    }

    /// Twice the generator's index, plus one for an inverse.
    #[inline]
    pub fn code(self) -> usize {
        self.0 as usize
    }

    /// The index of the generator.
    #[inline]
    pub fn index(self) -> usize {
        self.code() / 2
    }

    /// Whether this is the inverse of a generator.
    #[inline]
    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    /// The inverse letter.
    #[inline]
    #[must_use]
    pub fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The generator's number counted from 1, negative for an inverse.
    pub fn signed(self) -> i64 {
        let number = i64::from(self.0 / 2) + 1;
        if self.is_inverse() { -number } else { number }
    }
}

impl fmt::Debug for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.signed().fmt(f)
    }
}
