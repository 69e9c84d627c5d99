//! The value of a word as it was typed, with powers taken by squaring.

use cosetta_word::{Expr, GroupOps, Letter};

use super::workspace::Element;
use super::{Collector, Tailed};
use crate::int::{Halt, Int, Step};

impl<I: Int> Collector<'_, I> {
    /// The images of all letters, indexed by [`Letter::code`], from those of the generators.
    pub(crate) fn letter_images(&mut self, images: Vec<Tailed<I>>) -> Step<Vec<Tailed<I>>> {
        let mut letters = Vec::with_capacity(2 * images.len());
        for image in images {
            let inverse = self.product(|this, x| this.mul_tailed_power(x, &image, &I::of(-1)))?;
            letters.extend([image, inverse]);
        }
        Ok(letters)
    }

    /// The value of `expr`, given [`Self::letter_images`].
    pub(crate) fn evaluate(&mut self, expr: &Expr, letters: &[Tailed<I>]) -> Step<Tailed<I>> {
        let mut evaluation = Evaluation { collector: self, letters, halted: None };
        let value = expr.evaluate(&mut evaluation);
        evaluation.halted.map_or(Ok(value), Err)
    }
}

struct Evaluation<'a, 'c, I> {
    collector: &'a mut Collector<'c, I>,
    letters: &'a [Tailed<I>],
    /// [`GroupOps`] cannot fail, so a failure is kept here and all later work is skipped.
    halted: Option<Halt>,
}

impl<'c, I: Int> Evaluation<'_, 'c, I> {
    fn product(
        &mut self,
        multiply: impl FnOnce(&mut Collector<'c, I>, &mut Element<I>) -> Step,
    ) -> Tailed<I> {
        if self.halted.is_none() {
            match self.collector.product(multiply) {
                Ok(product) => return product,
                Err(halt) => self.halted = Some(halt),
            }
        }
        Tailed::default()
    }
}

impl<I: Int> GroupOps for Evaluation<'_, '_, I> {
    type Element = Tailed<I>;

    fn identity(&mut self) -> Tailed<I> {
        Tailed::default()
    }

    fn letter(&mut self, letter: Letter) -> Tailed<I> {
        self.letters[letter.code()].clone()
    }

    fn multiply(&mut self, left: Tailed<I>, right: &Tailed<I>) -> Tailed<I> {
        self.product(|collector, x| {
            collector.mul_tailed(x, &left)?;
            collector.mul_tailed(x, right)
        })
    }

    fn invert(&mut self, element: Tailed<I>) -> Tailed<I> {
        self.power(element, -1)
    }

    fn power(&mut self, base: Tailed<I>, exponent: i64) -> Tailed<I> {
        self.product(|collector, x| collector.mul_tailed_power(x, &base, &I::of(exponent)))
    }

    fn word(&mut self, word: &[Letter]) -> Tailed<I> {
        let letters = self.letters;
        self.product(|collector, x| {
            word.chunk_by(PartialEq::eq).try_for_each(|run| {
                let image = &letters[run[0].code()];
                collector.tick(1 + image.word.len() + image.tails.len())?;
                collector.mul_tailed_power(x, image, &I::of(run.len() as i64))
            })
        })
    }
}
