//! Conjugation by a power of a generator.
//!
//! The rules give `g_j^(g_i)`. The conjugates of small powers by small powers, and by powers of
//! two of either sign, are derived when first needed and cached. Any other conjugation is a
//! sequence of these, one for each binary digit of the exponent.

use std::sync::Arc;

use super::workspace::{Derived, Element};
use super::{Collector, Tailed};
use crate::int::{Int, Step};

/// The largest exponent, in absolute value, that has cache entries of its own. It covers every
/// exponent of a normal word for the primes up to 13.
const SMALL: u64 = 6;

fn is_small(exponent: &impl Int) -> bool {
    exponent.small().is_some_and(|exponent| exponent.unsigned_abs() <= SMALL)
}

impl<I: Int> Collector<'_, I> {
    /// Moves `g_i^t` past the leading syllables after `i` that it commutes with, up to tails, and
    /// returns the first generator that has to be lifted out.
    #[inline]
    pub(super) fn pass_commuting(
        &mut self,
        x: &mut Element<I>,
        i: usize,
        t: &I,
    ) -> Step<Option<usize>> {
        let level = &self.rules.levels[i];
        let mut next = i + 1;
        while let Some(j) = x.support.next_common(&level.moved, next)
            && j < level.linear_from
        {
            next = j + 1;
            if x.exponents[j].is(0) {
                continue;
            }
            let rule = &level.conjugates[j - i - 1];
            if !rule.word.is_empty() {
                return Ok(Some(j));
            }
            self.space.log.count(rule.tail, x.exponents[j].times(t)?);
        }
        Ok(None)
    }

    /// Conjugates the syllables from `start` on by `g_i^t`, where that is a bilinear operation.
    #[inline]
    pub(super) fn conjugate_in_place(
        &mut self,
        x: &mut Element<I>,
        start: usize,
        i: usize,
        t: &I,
    ) -> Step {
        let level = &self.rules.levels[i];
        let mut next = start;
        while let Some(j) = x.support.next_common(&level.moved, next) {
            next = j + 1;
            self.settle(x, j)?;
            if x.exponents[j].is(0) {
                x.support.remove(j);
                continue;
            }
            let rule = &level.conjugates[j - i - 1];
            let times = x.exponents[j].times(t)?;
            x.add_multiple(rule.word.get(1..).unwrap_or_default(), &times)?;
            self.space.log.count(rule.tail, times);
        }
        Ok(())
    }

    /// Pops the stack down to `base`, and multiplies by that word conjugated by `g_i^t`.
    pub(super) fn mul_lifted(&mut self, x: &mut Element<I>, base: usize, i: usize, t: &I) -> Step {
        if !is_small(t) {
            let word = self.space.lifted.split_off(base);
            let conjugate = self.conjugate_by_power(&word, i, t)?;
            return self.mul_tailed(x, &conjugate);
        }
        for at in base..self.space.lifted.len() {
            let (j, s) = self.space.lifted[at].clone();
            self.mul_conjugate(x, (j, &s), (i, t))?;
        }
        self.space.lifted.truncate(base);
        Ok(())
    }

    /// A normal word in the generators after `i`, conjugated by `g_i^t` for any `t`.
    pub(super) fn conjugate_by_power(
        &mut self,
        word: &[(usize, I)],
        i: usize,
        t: &I,
    ) -> Step<Tailed<I>> {
        if is_small(t) {
            return self.product(|this, x| this.mul_conjugate_word(x, word, i, t));
        }
        let mut conjugate = Tailed { word: word.to_vec(), tails: Vec::new() };
        let mut step = I::of(if t.is_negative() { -1 } else { 1 });
        for (place, digit) in t.binary_digits()?.into_iter().enumerate() {
            if place > 0 {
                step = step.plus(&step)?;
            }
            if digit {
                conjugate = self.conjugate_once(&conjugate, i, &step)?;
            }
        }
        Ok(conjugate)
    }

    /// The conjugate by `g_i^t`, where `t` is small or a power of two.
    fn conjugate_once(&mut self, element: &Tailed<I>, i: usize, t: &I) -> Step<Tailed<I>> {
        self.product(|this, x| {
            this.space.log.entries.extend_from_slice(&element.tails);
            this.mul_conjugate_word(x, &element.word, i, t)
        })
    }

    fn mul_conjugate_word(
        &mut self,
        x: &mut Element<I>,
        word: &[(usize, I)],
        i: usize,
        t: &I,
    ) -> Step {
        word.iter().try_for_each(|(j, s)| self.mul_conjugate(x, (*j, s), (i, t)))
    }

    /// Multiplies by `g_j^s` conjugated by `g_i^t`, where `t` is small or a power of two.
    #[inline(always)]
    pub(super) fn mul_conjugate(
        &mut self,
        x: &mut Element<I>,
        (j, s): (usize, &I),
        (i, t): (usize, &I),
    ) -> Step {
        let level = &self.rules.levels[i];
        let Some(rule) = level.conjugates.get(j - i - 1) else {
            return self.mul_generator(x, j, s);
        };
        let steady = j >= level.steady_from;
        if rule.word.is_empty() || j >= level.linear_from || (steady && t.is(1)) {
            let times = s.times(t)?;
            self.mul_generator(x, j, s)?;
            x.add_multiple(rule.word.get(1..).unwrap_or_default(), &times)?;
            self.space.log.count(rule.tail, times);
            return Ok(());
        }
        self.mul_nonlinear_conjugate(x, (j, s), (i, t))
    }

    /// The rarer case of [`Self::mul_conjugate`], in which the conjugate is not a multiple of a rule.
    fn mul_nonlinear_conjugate(
        &mut self,
        x: &mut Element<I>,
        (j, s): (usize, &I),
        (i, t): (usize, &I),
    ) -> Step {
        let level = &self.rules.levels[i];
        let (rule, steady) = (&level.conjugates[j - i - 1], j >= level.steady_from);
        if s.is(1) && t.is(1) {
            self.space.log.count(rule.tail, I::of(1));
            self.mul_word(x, &rule.word)
        } else if steady {
            let conjugate = self.conjugate_of_generator(j, i, t)?;
            self.mul_generator(x, j, s)?;
            self.space.log.count_all(&conjugate.tails, s)?;
            x.add_multiple(&conjugate.word[1..], s)
        } else if s.is(1) {
            let conjugate = self.conjugate_of_generator(j, i, t)?;
            self.mul_tailed(x, &conjugate)
        } else {
            let power = |this: &mut Self, y: &mut Element<I>| {
                let conjugate = this.conjugate_of_generator(j, i, t)?;
                this.mul_tailed_power(y, &conjugate, s)
            };
            if !is_small(s) {
                return power(self, x);
            }
            let key = Derived::Conjugate { j, s: s.clone(), i, t: t.clone() };
            let conjugate = self.derived(key, |this| this.product(power))?;
            self.mul_tailed(x, &conjugate)
        }
    }

    /// `g_j` conjugated by `g_i^t`, where the two do not commute.
    fn conjugate_of_generator(&mut self, j: usize, i: usize, t: &I) -> Step<Arc<Tailed<I>>> {
        let rule = &self.rules.levels[i].conjugates[j - i - 1];
        let one = I::of(1);
        let tails = || rule.tail.iter().map(|&tail| (tail as usize, I::of(1))).collect();
        self.derived(Derived::Conjugate { j, s: I::of(1), i, t: t.clone() }, |this| {
            if t.is(1) {
                return Ok(Tailed { word: rule.word.clone(), tails: tails() });
            }
            if t.is(-1) {
                // Negative exponents occur only where every conjugate has the form `g_j * c`. Then
                // the conjugate by the inverse is `g_j` times the inverse of that of `c`.
                let commutator = Tailed { word: rule.word[1..].to_vec(), tails: tails() };
                let pulled_back = this.conjugate_once(&commutator, i, t)?;
                return this.product(|this, x| {
                    this.mul_generator(x, j, &one)?;
                    this.mul_tailed_power(x, &pulled_back, t)
                });
            }
            let half = t.divide(&I::of(2)).0;
            let halfway = this.conjugate_of_generator(j, i, &half)?;
            this.conjugate_once(&halfway, i, &t.plus(&half.negated()?)?)
        })
    }
}
