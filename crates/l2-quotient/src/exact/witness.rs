//! A representation over a number field, and the exact proof that its image is infinite.
//!
//! An element of finite order has the trace ζ + 1/ζ for a root of unity ζ, as have all its powers.
//! If that is so at each of the d roots of f, the d traces sum to an integer between -2d and 2d.
//! So one power of one element whose traces sum to anything else proves the group infinite.

use std::collections::VecDeque;

use cosetta_control::{Control, Stop};
use cosetta_word::{GroupOps, Letter, Presentation, Word};
use dashu_int::IBig;
use dashu_int::ops::Abs;

use super::number_field::{Number, NumberField};
use crate::algebra::{Algebra, Quaternion, Ring};

/// The shortest words tried for an element of infinite order.
const WORDS_TRIED: usize = 500;
/// Each is squared at most this often.
const SQUARINGS: u32 = 8;

/// A claim that a group has an infinite image in PSL(2) over a number field.
///
/// Let t be a root of [`polynomial`](Self::polynomial), let x, y and z be the
/// [`traces`](Self::traces), and let u be a root of u² − zu + 1. The generators map to the
/// [`images`](Self::images), which are words in A = [[x, −1], [1, 0]] and B = [[0, u], [u − z, y]].
///
/// It is written as one line by `Display` and read back by `FromStr`. It proves nothing until
/// [`check`](Self::check) accepts it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub(super) polynomial: Vec<IBig>,
    pub(super) traces: [Number; 3],
    pub(super) images: Vec<Word>,
}

/// An element of infinite order, with the reason.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    element: Word,
    power: u64,
    trace_sum: Number,
    degree: usize,
}

/// Why a witness was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// It is for a group with this many generators.
    #[error("the witness has images for {0} generators, which is not the group's number")]
    WrongRank(usize),
    /// The relator with this index, from 0, is not shown to hold.
    #[error("relator {} does not follow from the traces", .0 + 1)]
    Relator(usize),
    /// The relators hold, but the image may be finite.
    #[error("the relators hold, but no short word has a trace that proves its order infinite")]
    NoInfiniteOrder,
    /// The check did not finish.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl Witness {
    /// The degree of the polynomial.
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The monic integer polynomial in t, in plain notation.
    pub fn polynomial(&self) -> String {
        Number::new(self.polynomial.clone(), IBig::ONE).to_string()
    }

    /// The traces of A, B and AB as polynomials in t, in plain notation.
    pub fn traces(&self) -> [String; 3] {
        self.traces.each_ref().map(Number::to_string)
    }

    /// The image of each generator, as a word in A (generator 0) and B.
    pub fn images(&self) -> &[Word] {
        &self.images
    }

    /// Proves in exact arithmetic that the relators hold up to sign and that the image is infinite.
    pub fn check(&self, presentation: &Presentation, control: &Control) -> Result<Proof, Refusal> {
        if self.images.len() != presentation.rank() {
            return Err(Refusal::WrongRank(self.images.len()));
        }
        let field = NumberField::new(&self.polynomial, control);
        let traces =
            self.traces.clone().map(|trace| field.reduce(trace.numerator, trace.denominator));
        let mut algebra = Algebra::new(&field, traces);
        let letters = self.images.iter().flat_map(|image| [image.clone(), image.inverse()]);
        let letters = letters.map(|image| algebra.word(&image)).collect();
        let mut image = Image { algebra, letters };
        for (index, relator) in presentation.relators().iter().enumerate() {
            let value = relator.evaluate(&mut image);
            field.status()?;
            if !value[1..].iter().all(Number::is_zero) {
                return Err(Refusal::Relator(index));
            }
        }

        let mut queue = VecDeque::from([(Word::identity(), image.identity())]);
        let mut tried = 0;
        while let Some((prefix, value)) = queue.pop_front().filter(|_| tried < WORDS_TRIED) {
            for letter in Letter::all(presentation.rank())
                .filter(|letter| prefix.last() != Some(&letter.inverse()))
            {
                let element = &prefix * &Word::from(letter);
                let value = image.algebra.multiply(value.clone(), &image.letters[letter.code()]);
                if let Some((power, trace_sum)) =
                    telling_power(&field, image.algebra.trace(&value))?
                {
                    return Ok(Proof { element, power, trace_sum, degree: self.degree() });
                }
                queue.push_back((element, value));
                tried += 1;
            }
        }
        Err(Refusal::NoInfiniteOrder)
    }
}

/// A power of an element with this trace whose traces have a sum that finite order rules out.
fn telling_power(field: &NumberField, mut trace: Number) -> Result<Option<(u64, Number)>, Stop> {
    for squarings in 0..=SQUARINGS {
        field.status()?;
        let sum = field.sum_over_roots(&trace);
        if !sum.denominator.is_one() || sum.constant().abs() > IBig::from(2 * field.degree()) {
            return Ok(Some((1 << squarings, sum)));
        }
        trace = field.minus(field.times(&trace, &trace), &Number::integer(2));
    }
    Ok(None)
}

impl Proof {
    /// A word in the group's generators that has infinite order.
    pub fn element(&self) -> &Word {
        &self.element
    }

    /// The power of the element whose traces are summed.
    pub fn power(&self) -> u64 {
        self.power
    }

    /// The sum of the traces of that power over all roots of the polynomial, as a fraction.
    pub fn trace_sum(&self) -> String {
        self.trace_sum.to_string()
    }

    /// For finite order the sum would be an integer of at most this absolute value.
    pub fn finite_bound(&self) -> usize {
        2 * self.degree
    }
}

/// The group's generators, sent into the algebra.
struct Image<'a> {
    algebra: Algebra<'a, NumberField>,
    /// By the codes of the letters.
    letters: Vec<Quaternion<NumberField>>,
}

impl GroupOps for Image<'_> {
    type Element = Quaternion<NumberField>;

    fn identity(&mut self) -> Self::Element {
        self.algebra.identity()
    }

    fn letter(&mut self, letter: Letter) -> Self::Element {
        self.letters[letter.code()].clone()
    }

    fn multiply(&mut self, left: Self::Element, right: &Self::Element) -> Self::Element {
        self.algebra.multiply(left, right)
    }

    fn invert(&mut self, element: Self::Element) -> Self::Element {
        self.algebra.invert(element)
    }
}
