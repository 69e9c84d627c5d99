//! Exact arithmetic in Q[t]/(f), for a monic integer polynomial f.
//!
//! Nothing here needs f to be irreducible: an identity in this ring holds at every root of f.

use std::cell::{OnceCell, RefCell};

use cosetta_control::{Control, Stop, Ticker};
use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd};

use crate::algebra::Ring;

/// A huge power of an element of infinite order would fill the memory; numbers stop here.
const MOST_BITS: usize = 1 << 16;

/// A polynomial in t with rational coefficients, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Number {
    /// From the constant upwards; the last is not zero.
    pub(super) numerator: Vec<IBig>,
    /// Positive.
    pub(super) denominator: IBig,
}

impl Number {
    /// The denominator must not be zero.
    pub(super) fn new(mut numerator: Vec<IBig>, denominator: IBig) -> Self {
        while numerator.pop_if(|last| last.is_zero()).is_some() {}
        if denominator.is_one() {
            return Self { numerator, denominator };
        }
        let common =
            numerator.iter().fold(denominator.clone(), |common, entry| common.gcd(entry).into());
        let common = common.signum() * denominator.signum() * common;
        Self {
            numerator: numerator.iter().map(|entry| entry / &common).collect(),
            denominator: denominator / common,
        }
    }

    pub(super) fn integer(value: impl Into<IBig>) -> Self {
        Self::new(vec![value.into()], IBig::ONE)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.numerator.is_empty()
    }

    /// The numerator of the constant term.
    pub(super) fn constant(&self) -> IBig {
        self.numerator.first().cloned().unwrap_or_default()
    }

    /// This times a fraction.
    pub(super) fn scaled(&self, numerator: &IBig, denominator: &IBig) -> Self {
        Self::new(
            self.numerator.iter().map(|entry| entry * numerator).collect(),
            &self.denominator * denominator,
        )
    }

    fn bits(&self) -> usize {
        self.numerator.iter().map(BitTest::bit_len).fold(self.denominator.bit_len(), usize::max)
    }
}

/// The ring. Once a limit is met every product is zero, and [`NumberField::status`] says why.
pub(super) struct NumberField {
    /// The coefficients of f below the leading 1.
    lower: Vec<IBig>,
    /// The sums of the k-th powers of the roots, for k below the degree.
    power_sums: Vec<IBig>,
    ticker: RefCell<Ticker>,
    stop: OnceCell<Stop>,
}

impl NumberField {
    /// `polynomial` must be monic and not constant.
    pub(super) fn new(polynomial: &[IBig], control: &Control) -> Self {
        let degree = polynomial.len() - 1;
        let mut power_sums = vec![IBig::from(degree)];
        // Newton's identities.
        for k in 1..degree {
            let earlier: IBig = (1..k).map(|i| &polynomial[degree - i] * &power_sums[k - i]).sum();
            power_sums.push(-(earlier + &polynomial[degree - k] * k));
        }
        Self {
            lower: polynomial[..degree].to_vec(),
            power_sums,
            ticker: control.ticker().into(),
            stop: OnceCell::new(),
        }
    }

    pub(super) fn degree(&self) -> usize {
        self.lower.len()
    }

    /// Fails if any result so far is not to be trusted.
    pub(super) fn status(&self) -> Result<(), Stop> {
        self.stop.get().cloned().map_or(Ok(()), Err)
    }

    /// The remainder of a polynomial on division by f.
    pub(super) fn reduce(&self, mut numerator: Vec<IBig>, denominator: IBig) -> Number {
        while numerator.len() > self.degree() {
            let top = numerator.pop().expect("the degree is positive");
            let shift = numerator.len() - self.degree();
            for (entry, coefficient) in numerator[shift..].iter_mut().zip(&self.lower) {
                *entry -= &top * coefficient;
            }
        }
        Number::new(numerator, denominator)
    }

    /// The sum of the values at all roots of f, a rational number.
    pub(super) fn sum_over_roots(&self, number: &Number) -> Number {
        let sum = number
            .numerator
            .iter()
            .zip(&self.power_sums)
            .map(|(entry, power_sum)| entry * power_sum)
            .sum();
        Number::new(vec![sum], number.denominator.clone())
    }

    /// The inverse, from the characteristic polynomial by the recurrence of Faddeev and LeVerrier.
    pub(super) fn inverse(&self, number: &Number) -> Option<Number> {
        let mut cofactor = Number::integer(1);
        for k in 1..self.degree() {
            let product = self.times(number, &cofactor);
            cofactor =
                self.minus(self.sum_over_roots(&product).scaled(&IBig::ONE, &k.into()), &product);
        }
        let norm = self.times(number, &cofactor);
        (norm.numerator.len() == 1).then(|| cofactor.scaled(&norm.denominator, &norm.constant()))
    }

    fn may_multiply(&self, left: &Number, right: &Number) -> Result<(), Stop> {
        self.status()?;
        let bits = left.bits() + right.bits();
        if bits > MOST_BITS {
            return Err(Stop::Size(format!("exact numbers grew beyond {MOST_BITS} bits")));
        }
        let words = 1 + bits / u64::BITS as usize;
        self.ticker.borrow_mut().tick(self.degree().pow(2) * words)
    }
}

impl Ring for NumberField {
    type Element = Number;

    fn integer(&self, value: i64) -> Number {
        Number::integer(value)
    }

    fn plus(&self, left: Number, right: &Number) -> Number {
        let mut sum: Vec<_> =
            left.numerator.into_iter().map(|entry| entry * &right.denominator).collect();
        sum.resize(sum.len().max(right.numerator.len()), IBig::ZERO);
        for (entry, term) in sum.iter_mut().zip(&right.numerator) {
            *entry += term * &left.denominator;
        }
        Number::new(sum, left.denominator * &right.denominator)
    }

    fn minus(&self, left: Number, right: &Number) -> Number {
        self.plus(left, &right.scaled(&IBig::NEG_ONE, &IBig::ONE))
    }

    fn times(&self, left: &Number, right: &Number) -> Number {
        if let Err(stop) = self.may_multiply(left, right) {
            self.stop.get_or_init(|| stop);
            return Number::integer(0);
        }
        let mut product = vec![IBig::ZERO; left.numerator.len() + right.numerator.len()];
        for (shift, factor) in left.numerator.iter().enumerate() {
            for (entry, term) in product[shift..].iter_mut().zip(&right.numerator) {
                *entry += factor * term;
            }
        }
        self.reduce(product, &left.denominator * &right.denominator)
    }
}
