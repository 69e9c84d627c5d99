//! A witness as one line: `v1; f=t^2-t-1; x=0; y=(t+1)/2; z=t; images=A,B^-1*A`.

use std::fmt;
use std::str::FromStr;

use cosetta_word::{Letter, Word};
use dashu_int::IBig;
use dashu_int::ops::Abs;

use super::number_field::Number;
use super::witness::Witness;

const VERSION: &str = "v1";
const MATRICES: [&str; 2] = ["A", "B"];
const LARGEST_DEGREE: usize = 256;
/// In all the images together, which are multiplied out as they are read.
const MOST_LETTERS: usize = 1 << 24;

/// A text that is not a witness.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("in the witness, expected {expected} but found `{found}`")]
pub struct MalformedWitness {
    expected: &'static str,
    found: String,
}

fn expected(expected: &'static str, found: &str) -> MalformedWitness {
    MalformedWitness { expected, found: found.to_owned() }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |(degree, coefficient): (usize, &IBig)| {
            let sign = if *coefficient < IBig::ZERO { '-' } else { '+' };
            let size = coefficient.abs();
            let factor = if size.is_one() { String::new() } else { format!("{size}*") };
            match degree {
                0 => format!("{sign}{size}"),
                1 => format!("{sign}{factor}t"),
                _ => format!("{sign}{factor}t^{degree}"),
            }
        };
        let terms: Vec<_> = self
            .numerator
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, entry)| !entry.is_zero())
            .map(term)
            .collect();
        let sum = terms.concat();
        let sum = sum.trim_start_matches('+');
        match terms.len() {
            0 => write!(f, "0"),
            _ if self.denominator.is_one() => write!(f, "{sum}"),
            1 => write!(f, "{sum}/{}", self.denominator),
            _ => write!(f, "({sum})/{}", self.denominator),
        }
    }
}

fn parse_natural(text: &str) -> Option<IBig> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok())?
}

/// The degree and the coefficient of a term without its sign.
fn parse_term(text: &str) -> Option<(usize, IBig)> {
    let Some((factor, exponent)) = text.split_once('t') else {
        return Some((0, parse_natural(text)?));
    };
    let coefficient =
        if factor.is_empty() { IBig::ONE } else { parse_natural(factor.strip_suffix('*')?)? };
    let degree = if exponent.is_empty() { 1 } else { exponent.strip_prefix('^')?.parse().ok()? };
    (degree <= LARGEST_DEGREE).then_some((degree, coefficient))
}

fn parse_number(text: &str) -> Option<Number> {
    let (sum, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let bracketed = sum.strip_prefix('(').and_then(|sum| sum.strip_suffix(')'));
    let terms = bracketed.unwrap_or(sum).replace('-', "+-");
    let terms: Vec<_> = terms.strip_prefix('+').unwrap_or(&terms).split('+').collect();
    if terms.len() > 1 && bracketed.is_none() && text.contains('/') {
        return None;
    }
    let mut numerator = Vec::new();
    for term in terms {
        let (degree, size) = parse_term(term.strip_prefix('-').unwrap_or(term))?;
        numerator.resize(numerator.len().max(degree + 1), IBig::ZERO);
        numerator[degree] += if term.starts_with('-') { -size } else { size };
    }
    Some(Number::new(numerator, parse_natural(denominator).filter(|value| !value.is_zero())?))
}

fn write_image(word: &Word) -> String {
    let syllable = |run: &[Letter]| {
        let name = MATRICES[run[0].index()];
        match run[0].signed().signum() * run.len() as i64 {
            1 => name.to_owned(),
            exponent => format!("{name}^{exponent}"),
        }
    };
    let syllables: Vec<_> = word.chunk_by(|left, right| left == right).map(syllable).collect();
    if syllables.is_empty() { "1".to_owned() } else { syllables.join("*") }
}

/// Takes its letters from `room`.
fn parse_image(text: &str, room: &mut usize) -> Option<Word> {
    let mut word = Word::identity();
    for syllable in text.split('*').filter(|&syllable| syllable != "1") {
        let (name, exponent) = syllable.split_once('^').unwrap_or((syllable, "1"));
        let exponent: i32 = exponent.parse().ok()?;
        *room = room.checked_sub(exponent.unsigned_abs() as usize)?;
        word.append(
            &Word::generator(MATRICES.iter().position(|&known| known == name)?)
                .pow(exponent.into()),
        );
    }
    Some(word)
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y, z] = &self.traces;
        let images: Vec<_> = self.images.iter().map(write_image).collect();
        write!(
            f,
            "{VERSION}; f={}; x={x}; y={y}; z={z}; images={}",
            self.polynomial(),
            images.join(",")
        )
    }
}

impl FromStr for Witness {
    type Err = MalformedWitness;

    fn from_str(text: &str) -> Result<Self, MalformedWitness> {
        let text: String = text.split_whitespace().collect();
        let mut parts = text.split(';');
        let version = parts.next().unwrap_or_default();
        if version != VERSION {
            return Err(expected("the version v1", version));
        }
        let mut value = |key: &'static str| {
            let part = parts.next().unwrap_or_default();
            part.strip_prefix(key).ok_or_else(|| expected(key, part))
        };
        let number = |text| {
            parse_number(text).ok_or_else(|| expected("a polynomial such as (t^2-3*t+1)/2", text))
        };
        let polynomial_text = value("f=")?;
        let Number { numerator: polynomial, denominator } = number(polynomial_text)?;
        if polynomial.len() < 2 || polynomial.last() != Some(&IBig::ONE) || !denominator.is_one() {
            return Err(expected("a monic integer polynomial of positive degree", polynomial_text));
        }
        let traces = [number(value("x=")?)?, number(value("y=")?)?, number(value("z=")?)?];
        let mut room = MOST_LETTERS;
        let image = |text| {
            parse_image(text, &mut room).ok_or_else(|| {
                expected("words such as A^2*B^-1, of at most 2^24 letters in all,", text)
            })
        };
        let images = value("images=")?.split(',').map(image).collect::<Result<_, _>>()?;
        match parts.next() {
            Some(extra) => Err(expected("the end", extra)),
            None => Ok(Self { polynomial, traces, images }),
        }
    }
}
