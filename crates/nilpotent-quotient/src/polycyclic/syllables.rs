//! Relators as cyclic sequences of syllables, with powers of generators not multiplied out.

use cosetta_word::{Expr, GroupOps, Letter};

use crate::int::Terms;

/// A relator with more syllables is not taken for a defining relation. It bounds the work spent on
/// powers of long words.
const MOST_SYLLABLES: usize = 1 << 16;

/// The cyclically reduced syllables of a relator, unless they are too many or too large.
pub(super) fn cyclic_syllables(relator: &Expr) -> Option<Terms<i64>> {
    let mut word = relator.evaluate(&mut Free)?;
    let mut start = 0;
    while word.len() > start + 1 && word[start].0 == word[word.len() - 1].0 {
        let (_, last) = word.pop()?;
        word[start].1 = sum(word[start].1, last)?;
        start += usize::from(word[start].1 == 0);
    }
    word.drain(..start);
    Some(word)
}

pub(super) fn inverse(word: &[(usize, i64)]) -> Terms<i64> {
    word.iter().rev().map(|&(generator, exponent)| (generator, -exponent)).collect()
}

/// Exponents avoid `i64::MIN`, so that they can be negated.
fn sum(left: i64, right: i64) -> Option<i64> {
    left.checked_add(right).filter(|&sum| sum != i64::MIN)
}

fn append(word: &mut Terms<i64>, syllables: impl Iterator<Item = (usize, i64)>) -> Option<()> {
    for (generator, mut exponent) in syllables {
        if let Some((_, last)) = word.pop_if(|last| last.0 == generator) {
            exponent = sum(exponent, last)?;
        }
        if exponent != 0 {
            word.push((generator, exponent));
        }
    }
    (word.len() <= MOST_SYLLABLES).then_some(())
}

/// The free group, in which a word that has grown too large is `None`.
struct Free;

impl GroupOps for Free {
    type Element = Option<Terms<i64>>;

    fn identity(&mut self) -> Self::Element {
        Some(Vec::new())
    }

    fn letter(&mut self, letter: Letter) -> Self::Element {
        self.word(&[letter])
    }

    fn multiply(&mut self, left: Self::Element, right: &Self::Element) -> Self::Element {
        let mut product = left?;
        append(&mut product, right.as_ref()?.iter().copied())?;
        Some(product)
    }

    fn invert(&mut self, element: Self::Element) -> Self::Element {
        Some(inverse(&element?))
    }

    fn word(&mut self, letters: &[Letter]) -> Self::Element {
        let mut word = Vec::new();
        append(&mut word, letters.iter().map(|letter| (letter.index(), letter.signed().signum())))?;
        Some(word)
    }
}
