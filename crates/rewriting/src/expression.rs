//! Normal forms of expressions. A power is reduced after each squaring, so a huge exponent does no
//! harm unless the answer is long.

use cosetta_control::{Control, Stop};
use cosetta_word::{Expr, GroupOps, Letter, Word};

/// Words that are normalised after every product.
struct Normalised<'a, F> {
    normalise: F,
    control: &'a Control,
}

impl<F: FnMut(&Word) -> Result<Word, Stop>> GroupOps for Normalised<'_, F> {
    type Element = Result<Word, Stop>;

    fn identity(&mut self) -> Self::Element {
        Ok(Word::identity())
    }

    fn letter(&mut self, letter: Letter) -> Self::Element {
        self.word(&[letter])
    }

    fn word(&mut self, letters: &[Letter]) -> Self::Element {
        (self.normalise)(&letters.into())
    }

    fn multiply(&mut self, left: Self::Element, right: &Self::Element) -> Self::Element {
        let (mut product, right) = (left?, right.as_ref().map_err(Clone::clone)?);
        self.control.check()?;
        // The factors, the product, and the arrays in which it is reduced.
        let _memory = self.control.reserve(32 * (product.len() + right.len()) as u64)?;
        product.append(right);
        (self.normalise)(&product)
    }

    fn invert(&mut self, element: Self::Element) -> Self::Element {
        (self.normalise)(&element?.inverse())
    }
}

/// The normal form of an expression, where `normalise` gives that of a word.
#[doc(hidden)]
pub fn normal_form(
    word: &Expr,
    normalise: impl FnMut(&Word) -> Result<Word, Stop>,
    control: &Control,
) -> Result<Word, Stop> {
    word.evaluate(&mut Normalised { normalise, control })
}
