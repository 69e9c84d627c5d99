//! The test words for consistency (Wamsley, 1974; Sims, *Computation with Finitely Presented
//! Groups*, section 9.8).
//!
//! Let `N` be the group of the generators after `g`. The tests say that conjugation by `g`
//! respects the relations of `N`, fixes the power `w` of `g` that lies in `N`, and has conjugation
//! by `w` as its corresponding power. If `N` is consistent and they hold, then so is `<g, N>`.

use super::workspace::Element;
use super::{Collector, Rules};
use crate::int::{Int, Step, Terms};

/// A word that can be collected in two ways. The generators are listed from last to first.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Overlap {
    /// `g_k * g_j * g_i`.
    Triple(usize, usize, usize),
    /// `g_j^r * g_i`, with `r` the relative order of `g_j`.
    PowerFirst(usize, usize),
    /// `g_j * g_i^r`, with `r` the relative order of `g_i`.
    PowerLast(usize, usize),
    /// `g_i^(r+1)`.
    Power(usize),
}

impl<I: Int> Rules<I> {
    /// Whether both ways of collecting an overlap plainly agree, tails included, because the
    /// generators in it commute.
    pub(crate) fn is_idle(&self, overlap: Overlap) -> bool {
        let inert = |a: usize, b: usize| {
            let rule = if a == b { None } else { self.conjugate(a.max(b), a.min(b)) };
            rule.is_none_or(|rule| rule.word.is_empty() && rule.tail.is_none())
        };
        let power_is_inert = |powered: usize, other: usize| {
            self.levels[powered].power.word.iter().all(|(g, _)| inert(*g, other))
        };
        // Where tails have an exponent it is the relative order, so the pair's own tail cancels.
        let pair_is_idle =
            |j, i| if self.tail_exponent.is_some() { self.commute(j, i) } else { inert(j, i) };
        match overlap {
            Overlap::Triple(k, j, i) => {
                self.commute(j, i) && self.commute(k, i) && self.commute(k, j)
            }
            Overlap::PowerFirst(j, i) => pair_is_idle(j, i) && power_is_inert(j, i),
            Overlap::PowerLast(j, i) => pair_is_idle(j, i) && power_is_inert(i, j),
            Overlap::Power(i) => power_is_inert(i, i),
        }
    }
}

impl<I: Int> Collector<'_, I> {
    /// The product of tails that must be trivial for the two ways to agree, or `None` if their
    /// words differ. An overlap that needs a missing power relation asks for nothing.
    pub(crate) fn resolve(&mut self, overlap: Overlap) -> Step<Option<Terms<I>>> {
        let rules = self.rules;
        let one = &I::of(1);
        let order = |i: usize| rules.levels[i].exponents.as_ref().map(|e| &e.modulus);
        match overlap {
            Overlap::Triple(k, j, i) => self.compare(
                |this, x| [k, j, i].iter().try_for_each(|&g| this.mul_generator(x, g, one)),
                |this, x| {
                    this.mul_generator(x, k, one)?;
                    this.mul_generator(x, i, one)?;
                    this.mul_conjugate(x, (j, one), (i, one))
                },
            ),
            Overlap::PowerFirst(j, i) if let Some(order) = order(j) => self.compare(
                |this, x| {
                    this.mul_carry(x, j, one)?;
                    this.mul_generator(x, i, one)
                },
                |this, x| {
                    let conjugate = this.conjugate_by_power(&[(j, I::of(1))], i, one)?;
                    this.mul_generator(x, i, one)?;
                    this.mul_tailed_power(x, &conjugate, order)
                },
            ),
            Overlap::PowerLast(j, i) if let Some(order) = order(i) => self.compare(
                |this, x| {
                    this.mul_generator(x, j, one)?;
                    this.mul_carry(x, i, one)
                },
                |this, x| {
                    this.mul_carry(x, i, one)?;
                    let base = this.space.lifted.len();
                    this.space.lifted.push((j, I::of(1)));
                    this.mul_lifted(x, base, i, order)
                },
            ),
            Overlap::Power(i) => {
                let power = &rules.levels[i].power.word;
                let conjugate = self.conjugate_by_power(power, i, one)?;
                Ok((conjugate.word == *power).then_some(conjugate.tails))
            }
            Overlap::PowerFirst(..) | Overlap::PowerLast(..) => Ok(Some(Vec::new())),
        }
    }

    fn compare(
        &mut self,
        left: impl FnOnce(&mut Self, &mut Element<I>) -> Step,
        right: impl FnOnce(&mut Self, &mut Element<I>) -> Step,
    ) -> Step<Option<Terms<I>>> {
        let (equal, tails) = self.counting_tails(|this| {
            let (mut x, mut y) = (this.spare_element(), this.spare_element());
            left(this, &mut x)?;
            this.space.log.negate()?;
            right(this, &mut y)?;
            let equal = this.cancel(&mut y, &mut x)?;
            this.space.spare.extend([x, y]);
            Ok(equal)
        })?;
        Ok(equal.then_some(tails))
    }
}
