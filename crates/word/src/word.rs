//! Freely reduced words.

use std::cmp::Ordering;
use std::ops::{Deref, Mul};

use crate::Letter;

/// An element of a free group: no letter stands beside its inverse. The default is the identity.
///
/// Words are ordered by length, then by their letters.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word(Vec<Letter>);

impl Word {
    /// The empty word.
    pub fn identity() -> Self {
        Self::default()
    }

    /// The generator with this index, counted from 0.
    ///
    /// # Panics
    /// If the index is 2^31 or more.
    pub fn generator(index: usize) -> Self {
        Letter::generator(index).into()
    }

    /// The word with these [`signed`](Letter::signed) letters. A zero is the identity.
    pub fn from_signed(letters: &[i32]) -> Self {
        let letter =
            |&x: &i32| Letter::from_code(2 * (x.unsigned_abs() as usize - 1) + usize::from(x < 0));
        letters.iter().filter(|&&x| x != 0).map(letter).collect()
    }

    /// Multiplies on the right by a letter.
    #[inline]
    pub fn push(&mut self, letter: Letter) {
        if self.0.last() == Some(&letter.inverse()) {
            self.0.pop();
        } else {
            self.0.push(letter);
        }
    }

    /// Multiplies on the right by `letters`.
    pub fn append(&mut self, letters: &[Letter]) {
        self.extend(letters.iter().copied());
    }

    /// Multiplies on the right by the inverse of `letters`.
    pub fn append_inverse(&mut self, letters: &[Letter]) {
        self.extend(letters.iter().rev().map(|letter| letter.inverse()));
    }

    /// The inverse word.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self(self.iter().rev().map(|letter| letter.inverse()).collect())
    }

    /// The power, multiplied out. Exponents from outside belong in an [`Expr`](crate::Expr),
    /// whose expansion is bounded.
    ///
    /// # Panics
    /// If the letters cannot be held in memory.
    #[must_use]
    pub fn pow(&self, exponent: i64) -> Self {
        let core = self.cyclic_core();
        if core.is_empty() || exponent == 0 {
            return Self::identity();
        }
        let margin = (self.len() - core.len()) / 2;
        let repeats = core.repeat(exponent.unsigned_abs() as usize);
        let power = Self([&self[..margin], &repeats, &self[self.len() - margin..]].concat());
        if exponent < 0 { power.inverse() } else { power }
    }

    /// `by^-1 * self * by`.
    #[must_use]
    pub fn conjugate(&self, by: &Self) -> Self {
        &(&by.inverse() * self) * by
    }

    /// `self^-1 * other^-1 * self * other`.
    #[must_use]
    pub fn commutator(&self, other: &Self) -> Self {
        &self.inverse() * &self.conjugate(other)
    }

    /// The image when generator `i` is sent to `images[i]`.
    ///
    /// # Panics
    /// If a generator of the word has no image.
    #[must_use]
    pub fn substitute(&self, images: &[Self]) -> Self {
        let mut image = Self::identity();
        for letter in self.iter() {
            if letter.is_inverse() {
                image.append_inverse(&images[letter.index()]);
            } else {
                image.append(&images[letter.index()]);
            }
        }
        image
    }

    /// The least number of generators over which this is a word.
    pub fn rank(&self) -> usize {
        self.iter().max().map_or(0, |letter| letter.index() + 1)
    }

    pub(crate) fn into_letters(self) -> Vec<Letter> {
        self.0
    }
}

impl Deref for Word {
    type Target = [Letter];

    #[inline]
    fn deref(&self) -> &[Letter] {
        &self.0
    }
}

impl From<Letter> for Word {
    fn from(letter: Letter) -> Self {
        Self(vec![letter])
    }
}

impl From<&[Letter]> for Word {
    fn from(letters: &[Letter]) -> Self {
        letters.iter().copied().collect()
    }
}

impl Extend<Letter> for Word {
    fn extend<I: IntoIterator<Item = Letter>>(&mut self, letters: I) {
        let letters = letters.into_iter();
        self.0.reserve(letters.size_hint().0);
        letters.for_each(|letter| self.push(letter));
    }
}

impl FromIterator<Letter> for Word {
    fn from_iter<I: IntoIterator<Item = Letter>>(letters: I) -> Self {
        let mut word = Self::identity();
        word.extend(letters);
        word
    }
}

impl Mul for &Word {
    type Output = Word;

    fn mul(self, other: Self) -> Word {
        self.iter().chain(other.iter()).copied().collect()
    }
}

impl Ord for Word {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.len(), &self.0).cmp(&(other.len(), &other.0))
    }
}

impl PartialOrd for Word {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
