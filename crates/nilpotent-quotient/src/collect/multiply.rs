//! Collection from the left (Leedham-Green and Soicher; Vaughan-Lee; both 1990).
//!
//! To multiply `H * g^e * T` by `g^t`, the part of `T` that `g` moves is lifted out, conjugated
//! and multiplied back. That calls for products only among later generators, so collection ends
//! even if the presentation is inconsistent. Powers cost the logarithm of their exponent.

use std::sync::Arc;

use cosetta_control::Stop;

use super::workspace::{Derived, Element};
use super::{Rules, Tailed, Workspace};
use crate::int::{Int, Residues, Step, Terms};

pub(crate) struct Collector<'a, I> {
    pub(super) rules: &'a Rules<I>,
    pub(super) space: &'a mut Workspace<I>,
    /// Where the thread's stack was when the work began.
    stack_base: usize,
}

/// Pops a stack down to `start`, keeping its capacity.
fn take_from<I: Int>(stack: &mut Terms<I>, start: usize) -> Terms<I> {
    let top = stack[start..].to_vec();
    stack.truncate(start);
    top
}

#[inline(always)]
fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(&marker).addr()
}

impl<'a, I: Int> Collector<'a, I> {
    pub(crate) fn new(rules: &'a Rules<I>, space: &'a mut Workspace<I>) -> Self {
        Self { rules, space, stack_base: stack_position() }
    }

    /// Stops a recursion, through thousands of generators or of binary digits, before it can
    /// overflow the stack.
    #[inline]
    fn check_depth(&self) -> Step {
        /// Half of a thread's usual stack.
        const MOST_BYTES: usize = 1 << 20;
        if self.stack_base.abs_diff(stack_position()) > MOST_BYTES {
            return Err(Stop::Size("collection is nested too deeply".into()).into());
        }
        Ok(())
    }

    /// Counts steps of work against the budget.
    pub(crate) fn tick(&mut self, steps: usize) -> Step {
        Ok(self.space.ticker.tick(steps)?)
    }

    /// The normal form of any word.
    pub(crate) fn collect(&mut self, word: &[(usize, I)]) -> Step<Tailed<I>> {
        self.product(|this, x| this.mul_word(x, word))
    }

    /// A power of a normal word.
    pub(crate) fn power(&mut self, word: &[(usize, I)], exponent: &I) -> Step<Tailed<I>> {
        self.product(|this, x| this.mul_power(x, word, exponent))
    }

    /// `u^-n * (u * z)^n`, where `z` is the last syllable of an ascending word `u * z`. It is the
    /// product of the conjugates of `z` by the powers of `u`, so no generator before `z` is collected.
    pub(crate) fn power_after_prefix(&mut self, word: &[(usize, I)], n: u64) -> Step<Tailed<I>> {
        let (prefix, last) = word.split_at(word.len() - 1);
        self.product(|this, x| {
            this.mul_word(x, last)?;
            for _ in 1..n {
                for (i, t) in prefix {
                    let start = this.pass_commuting(x, *i, t)?;
                    this.pass_rest(x, start, (*i, t), &I::of(0))?;
                }
                this.mul_word(x, last)?;
            }
            Ok(())
        })
    }

    /// The inverse of a normal word, found by cancelling its syllables from the left.
    pub(crate) fn inverse(&mut self, word: &[(usize, I)]) -> Step<Tailed<I>> {
        let (word, tails) = self.counting_tails(|this| {
            let mut x = this.spare_element();
            x.add_multiple(word, &I::of(1))?;
            let mut inverse = Vec::new();
            while let Some(i) = x.support.next(0) {
                let mut exponent = x.exponents[i].negated()?;
                if let Some(exponents) = &this.rules.levels[i].exponents {
                    exponent = exponents.split(&exponent)?.1;
                }
                if !exponent.is(0) {
                    this.mul_generator(&mut x, i, &exponent)?;
                    inverse.push((i, exponent));
                }
                this.settle(&mut x, i)?;
                x.support.remove(i);
            }
            this.space.spare.push(x);
            this.space.log.negate()?;
            Ok(inverse)
        })?;
        Ok(Tailed { word, tails })
    }

    /// What `multiply` makes of the identity.
    pub(super) fn product(
        &mut self,
        multiply: impl FnOnce(&mut Self, &mut Element<I>) -> Step,
    ) -> Step<Tailed<I>> {
        let (word, tails) = self.counting_tails(|this| {
            let mut x = this.spare_element();
            multiply(this, &mut x)?;
            let start = this.space.lifted.len();
            this.lift(&mut x, 0, this.rules.len())?;
            this.space.spare.push(x);
            Ok(take_from(&mut this.space.lifted, start))
        })?;
        Ok(Tailed { word, tails })
    }

    /// Empties two elements and says whether they were equal. If so, the tails of `x / y` are
    /// logged. Subtracting first leaves few exponents to reduce.
    pub(super) fn cancel(&mut self, x: &mut Element<I>, y: &mut Element<I>) -> Step<bool> {
        x.subtract(y)?;
        let start = self.space.lifted.len();
        self.lift(x, 0, self.rules.len())?;
        let equal = self.space.lifted.len() == start;
        self.space.lifted.truncate(start);
        Ok(equal)
    }

    /// The result of `work` and the tails that it used, which leave the log.
    pub(super) fn counting_tails<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<(T, Terms<I>)> {
        let start = self.space.log.entries.len();
        let outer = std::mem::replace(&mut self.space.log.start, start);
        let result = work(self)?;
        let log = &mut self.space.log;
        log.merge(self.rules.tail_exponent.as_ref())?;
        log.start = outer;
        Ok((result, take_from(&mut log.entries, start)))
    }

    pub(super) fn spare_element(&mut self) -> Element<I> {
        self.space.spare.pop().unwrap_or_else(|| Element::identity(self.rules.len()))
    }

    /// A derived relation, from the cache if it is there.
    pub(super) fn derived(
        &mut self,
        key: Derived<I>,
        derive: impl FnOnce(&mut Self) -> Step<Tailed<I>>,
    ) -> Step<Arc<Tailed<I>>> {
        if let Some(known) = self.space.cache.known.get(&key) {
            return Ok(known.clone());
        }
        self.check_depth()?;
        let value = derive(self)?;
        self.space.cache.insert(key, value)
    }

    #[inline]
    pub(super) fn mul_word(&mut self, x: &mut Element<I>, word: &[(usize, I)]) -> Step {
        word.iter().try_for_each(|(i, exponent)| self.mul_generator(x, *i, exponent))
    }

    pub(super) fn mul_tailed(&mut self, x: &mut Element<I>, factor: &Tailed<I>) -> Step {
        self.space.log.entries.extend_from_slice(&factor.tails);
        self.mul_word(x, &factor.word)
    }

    pub(super) fn mul_tailed_power(&mut self, x: &mut Element<I>, base: &Tailed<I>, n: &I) -> Step {
        self.space.log.count_all(&base.tails, n)?;
        self.mul_power(x, &base.word, n)
    }

    /// Multiplies by the `n`-th power of a normal word.
    pub(super) fn mul_power(&mut self, x: &mut Element<I>, word: &[(usize, I)], n: &I) -> Step {
        if n.is(0) {
            return Ok(());
        }
        if self.syllables_commute(word) {
            return word.iter().try_for_each(|(i, e)| self.mul_generator(x, *i, &e.times(n)?));
        }
        if n.is_negative() {
            let inverse = self.inverse(word)?;
            return self.mul_tailed_power(x, &inverse, &n.negated()?);
        }
        // An odd power takes about as many products by squaring, and those are of longer words.
        if let Some(times @ (1..=3 | 5 | 7)) = n.small() {
            return (0..times).try_for_each(|_| self.mul_word(x, word));
        }
        let digits = n.binary_digits()?;
        let mut power = Tailed { word: word.to_vec(), tails: Vec::new() };
        for (place, &digit) in digits[..digits.len() - 1].iter().enumerate().rev() {
            let next = |this: &mut Self, y: &mut Element<I>| {
                this.space.log.count_all(&power.tails, &I::of(2))?;
                this.mul_word(y, &power.word)?;
                this.mul_word(y, &power.word)?;
                if digit { this.mul_word(y, word) } else { Ok(()) }
            };
            if place == 0 && x.support.next(0).is_none() {
                return next(self, x);
            }
            power = self.product(next)?;
        }
        self.mul_tailed(x, &power)
    }

    fn syllables_commute(&self, word: &[(usize, I)]) -> bool {
        match word {
            [(first, _), (second, _), ..] => *second >= self.rules.levels[*first].reach,
            _ => true,
        }
    }

    /// Multiplies by generator `i` to the power `t`.
    #[inline]
    pub(super) fn mul_generator(&mut self, x: &mut Element<I>, i: usize, t: &I) -> Step {
        if i >= self.rules.abelian_from { x.add(i, t) } else { self.move_into_place(x, i, t) }
    }

    fn move_into_place(&mut self, x: &mut Element<I>, i: usize, t: &I) -> Step {
        if t.is(0) {
            return Ok(());
        }
        self.check_depth()?;
        let level = &self.rules.levels[i];
        let (carry, exponent) = match &level.exponents {
            None => (I::of(0), x.exponents[i].plus(t)?),
            Some(exponents) if exponents.contains(t) => {
                exponents.split(&x.exponents[i].plus(t)?)?
            }
            Some(exponents) => {
                let (carry, t) = exponents.split(t)?;
                self.move_into_place(x, i, &t)?;
                return self.mul_carry(x, i, &carry);
            }
        };
        if exponent.is(0) {
            x.support.remove(i);
        } else {
            x.support.insert(i);
        }
        x.exponents[i] = exponent;

        // A carry goes in straight after generator `i`, so all that it does not commute with must
        // make way.
        let carried = level.power.word.first().filter(|_| !carry.is(0));
        let start = match carried {
            Some(_) => Some(i + 1),
            None => self.pass_commuting(x, i, t)?,
        };
        self.pass_rest(x, start, (i, t), &carry)
    }

    /// Conjugates by `g_i^t` what [`Self::pass_commuting`] has left, and puts a carry before it.
    #[inline(always)]
    fn pass_rest(
        &mut self,
        x: &mut Element<I>,
        start: Option<usize>,
        (i, t): (usize, &I),
        carry: &I,
    ) -> Step {
        /// What a call costs beside the syllables that it lifts, in the ticker's steps.
        const STEPS: usize = 16;
        let rules = self.rules;
        let base = self.space.lifted.len();
        let mut end = rules.levels[i].linear_from.max(i + 1);
        if let Some(start) = start {
            end = end.max(rules.levels[start].reach);
            self.lift(x, start, end)?;
        }
        self.conjugate_in_place(x, end, i, t)?;
        if !carry.is(0) {
            self.mul_carry(x, i, carry)?;
        }
        self.tick(STEPS + self.space.lifted.len() - base)?;
        if self.space.lifted.len() > base {
            self.mul_lifted(x, base, i, t)?;
        }
        if self.space.log.is_long() {
            self.space.log.merge(rules.tail_exponent.as_ref())?;
        }
        Ok(())
    }

    /// Multiplies by a power of the right side of the power relation of generator `i`.
    pub(super) fn mul_carry(&mut self, x: &mut Element<I>, i: usize, carry: &I) -> Step {
        let rule = &self.rules.levels[i].power;
        self.space.log.count(rule.tail, carry.clone());
        if carry.is(-1) && !self.syllables_commute(&rule.word) {
            let inverse =
                self.derived(Derived::InversePower(i), |this| this.inverse(&rule.word))?;
            return self.mul_tailed(x, &inverse);
        }
        self.mul_power(x, &rule.word, carry)
    }

    /// Reduces the exponent of generator `j`. Only one in the abelian part can need it.
    #[inline(always)]
    pub(super) fn settle(&mut self, x: &mut Element<I>, j: usize) -> Step {
        match &self.rules.levels[j].exponents {
            Some(exponents) if !exponents.contains(&x.exponents[j]) => {
                self.carry_over(x, j, exponents)
            }
            _ => Ok(()),
        }
    }

    fn carry_over(&mut self, x: &mut Element<I>, j: usize, exponents: &Residues<I>) -> Step {
        let power = &self.rules.levels[j].power;
        let (carry, exponent) = exponents.split(&x.exponents[j])?;
        x.exponents[j] = exponent;
        x.add_multiple(&power.word, &carry)?;
        self.space.log.count(power.tail, carry);
        Ok(())
    }

    /// Moves the syllables of the generators `start..end` from `x` to the stack.
    fn lift(&mut self, x: &mut Element<I>, start: usize, end: usize) -> Step {
        let mut next = start;
        while let Some(j) = x.support.next(next).filter(|&j| j < end) {
            next = j + 1;
            self.settle(x, j)?;
            let exponent = x.take(j);
            // Zeros are common and unpredictable, so they are dropped without a branch.
            let kept = self.space.lifted.len() + usize::from(!exponent.is(0));
            self.space.lifted.push((j, exponent));
            self.space.lifted.truncate(kept);
        }
        Ok(())
    }
}
