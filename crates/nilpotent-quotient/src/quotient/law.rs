//! The few words whose powers decide whether a class has exponent `e = p^m`.
//!
//! In the extension, `x^e` is a tail. Order the normal words, with exponents from 0 to `p - 1`,
//! lexicographically, and let `x` be the first whose power is not a consequence of those tested.
//! Then `x` is one of the words listed here, for these reasons.
//!
//! - It comes first among its conjugates and its powers prime to `p`. So its leading exponent is
//!   1, and it avoids the generators that conjugating, or raising to `1 + p^k`, could cancel.
//! - Say it has `k > 1` letters, the lightest of weight `w`. By Higman's lemma (1959) and the
//!   Hall-Petrescu formula, `x^e` is a product of powers of earlier words and of terms
//!   `Q_j^binomial(e, j)`, where `Q_j` is made of commutators with at least `j` entries that involve
//!   every letter. If `p` does not divide `j`, that is the `e`-th power of an earlier word. So for
//!   some `j = p^s > 1`, the weight of `x` plus `w * max(0, j - k)` plus `m - s` is within the class.
//!
//! A word `u * z` with last syllable `z` comes after `u`. So it is enough to find `u^-e * (u * z)^e`,
//! which lies in the normal closure of `z` and is far cheaper to collect.

use cosetta_control::{Control, Ticker};
use hashbrown::HashMap;

use super::Tower;
use crate::collect::{Collector, Rules, Workspace};
use crate::int::{Int, Step, Terms, convert};
use crate::linear::leading_columns;

/// The law that every element has order dividing `prime` to the power `height`.
#[derive(Clone, Debug)]
pub(crate) struct ExponentLaw {
    prime: u32,
    height: u32,
}

impl ExponentLaw {
    /// What a positive exponent says about a `prime`-group.
    pub(crate) fn new(prime: u32, exponent: u64) -> Self {
        let divides = |height: &u32| {
            u64::from(prime)
                .checked_pow(*height)
                .is_some_and(|power| exponent.is_multiple_of(power))
        };
        Self { prime, height: (1..).take_while(divides).last().unwrap_or(0) }
    }

    /// A product of tails that the law makes trivial. If the test words before this one obey the
    /// law, it is the power of this one.
    pub(super) fn apply<I: Int>(
        &self,
        collector: &mut Collector<'_, I>,
        word: &[(usize, i64)],
    ) -> Step<Terms<I>> {
        /// Beyond this exponent, it is quicker to raise the word to the prime several times.
        const MOST_CONJUGATES: u64 = 9;
        let (word, exponent) = (convert(word)?, u64::from(self.prime).pow(self.height));
        if word.len() > 1 && (self.height == 1 || exponent <= MOST_CONJUGATES) {
            return Ok(collector.power_after_prefix(&word, exponent)?.into_tails());
        }
        // Tails have the prime as their exponent, so those of all but the last power are lost.
        let mut power = collector.collect(&word)?;
        for _ in 0..self.height {
            power = collector.power(&power.word, &I::of(self.prime.into()))?;
        }
        Ok(power.into_tails())
    }
}

/// Takes a word, and says whether to go on.
type Visit<'v> = dyn FnMut(&[(usize, i64)]) -> Step<bool> + 'v;

/// The totals of a word.
#[derive(Clone, Copy)]
struct Size {
    letters: usize,
    weight: usize,
}

/// Lists the test words for the class after that of a tower.
pub(super) struct TestWords<'a, I> {
    tower: &'a Tower,
    law: &'a ExponentLaw,
    class: usize,
    word: Terms<i64>,
    /// The generators that cannot follow the part of `word` in its leading layer.
    cancelled: Vec<bool>,
    /// The same for each leading part met so far, since the words are listed several times.
    known: HashMap<Terms<i64>, Vec<usize>>,
    rules: Rules<I>,
    space: Workspace<I>,
    ticker: Ticker,
}

impl<'a, I: Int> TestWords<'a, I> {
    pub(super) fn new(tower: &'a Tower, law: &'a ExponentLaw, control: &Control) -> Step<Self> {
        let rules = tower.group.rules.cast()?;
        Ok(Self {
            tower,
            law,
            class: tower.class() + 1,
            word: Vec::new(),
            cancelled: vec![false; tower.weights.len()],
            known: HashMap::new(),
            space: Workspace::new(&rules, control)?,
            rules,
            ticker: control.ticker(),
        })
    }

    pub(super) fn count(&mut self) -> Step<u64> {
        let mut count = 0;
        self.visit_all(&mut |_| {
            count += 1;
            Ok(true)
        })?;
        Ok(count)
    }

    /// Passes all `total` words to `test` until it returns false. They come in ever denser
    /// samples, since the first varied few yield nearly all the relations.
    pub(super) fn in_batches(
        &mut self,
        total: u64,
        batch_size: usize,
        mut test: impl FnMut(&[Terms<i64>]) -> Step<bool>,
    ) -> Step {
        const FIRST_SAMPLE: u64 = 64;
        const BITS_PER_ROUND: u32 = 2;
        let sparsest = (total / FIRST_SAMPLE).max(1).ilog2() / BITS_PER_ROUND;
        let mut batch = Vec::new();
        for round in (0..=sparsest).rev() {
            let mut number = 0_u64;
            let going_on = self.visit_all(&mut |word| {
                if (number.trailing_zeros() / BITS_PER_ROUND).min(sparsest) == round {
                    batch.push(word.to_vec());
                }
                number += 1;
                if batch.len() == batch_size { test(&std::mem::take(&mut batch)) } else { Ok(true) }
            })?;
            if !going_on || !(batch.is_empty() || test(&std::mem::take(&mut batch))?) {
                break;
            }
        }
        Ok(())
    }

    fn visit_all(&mut self, visit: &mut Visit<'_>) -> Step<bool> {
        for (first, &weight) in self.tower.weights.iter().enumerate() {
            self.word = vec![(first, 1)];
            if weight + self.law.height as usize <= self.class && !visit(&self.word)? {
                return Ok(false);
            }
            if !self.continue_leading(Size { letters: 1, weight }, visit)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Visits the proper continuations of a word that lies within one layer.
    fn continue_leading(&mut self, size: Size, visit: &mut Visit<'_>) -> Step<bool> {
        let weight = self.tower.weights[self.word[0].0];
        let deeper = self.tower.layer(weight).end;
        if self.can_matter(size, weight + 1) {
            self.mark_cancelled(weight, self.class - size.weight)?;
            if !self.continue_deeper(deeper, size, visit)? {
                return Ok(false);
            }
        }
        let next = self.word[self.word.len() - 1].0 + 1;
        self.append_each(next..deeper, size, visit, |this, _, size, visit| {
            this.continue_leading(size, visit)
        })
    }

    /// Visits the proper continuations of a word by the generators from `next` on.
    fn continue_deeper(&mut self, next: usize, size: Size, visit: &mut Visit<'_>) -> Step<bool> {
        self.append_each(next..self.cancelled.len(), size, visit, |this, last, size, visit| {
            this.continue_deeper(last + 1, size, visit)
        })
    }

    /// Appends each power of each of these generators in turn, visits the word, and calls `then`.
    fn append_each(
        &mut self,
        generators: std::ops::Range<usize>,
        size: Size,
        visit: &mut Visit<'_>,
        then: impl Fn(&mut Self, usize, Size, &mut Visit<'_>) -> Step<bool>,
    ) -> Step<bool> {
        let leading = self.tower.weights[self.word[0].0];
        for generator in generators {
            let weight = self.tower.weights[generator];
            if !self.can_matter(size, weight) {
                break;
            }
            if weight > leading && self.cancelled[generator] {
                continue;
            }
            let mut longer = size;
            for exponent in 1..i64::from(self.law.prime) {
                if !self.can_matter(longer, weight) {
                    break;
                }
                self.ticker.tick(self.word.len())?;
                longer = Size { letters: longer.letters + 1, weight: longer.weight + weight };
                self.word.push((generator, exponent));
                if !visit(&self.word)? || !then(self, generator, longer, visit)? {
                    return Ok(false);
                }
                self.word.pop();
            }
        }
        Ok(true)
    }

    /// Whether a word of this size, with one more letter of the given weight, is light enough.
    /// If not, neither is any continuation.
    fn can_matter(&self, size: Size, weight: usize) -> bool {
        let leading = self.tower.weights[self.word[0].0] as u64;
        let Some(slack) = self.class.checked_sub(size.weight + weight) else { return false };
        (1..=self.law.height).any(|s| {
            let missing = u64::from(self.law.prime).pow(s).saturating_sub(size.letters as u64 + 1);
            missing.saturating_mul(leading).saturating_add((self.law.height - s).into())
                <= slack as u64
        })
    }

    fn mark_cancelled(&mut self, leading: usize, heaviest: usize) -> Step {
        if !self.known.contains_key(&self.word) {
            let cancelled = self.find_cancelled(leading, heaviest)?;
            self.known.insert(self.word.clone(), cancelled);
        }
        self.cancelled.fill(false);
        for &generator in &self.known[&self.word] {
            self.cancelled[generator] = true;
        }
        Ok(())
    }

    /// The generators, of weights from just above `leading` to `heaviest`, that can be cancelled
    /// in any element whose leading layer is the current word.
    fn find_cancelled(&mut self, leading: usize, heaviest: usize) -> Step<Vec<usize>> {
        let (tower, prime, rules) = (self.tower, self.law.prime, &self.rules);
        let mut collector = Collector::new(rules, &mut self.space);
        let mut power = collector.collect(&convert(&self.word)?)?.word;
        let mut cancelled = Vec::new();
        for weight in leading + 1..=heaviest {
            let layer = tower.layer(weight);
            let within = |word: &[(usize, I)], times: i64| -> Step<Terms<i64>> {
                let start = word.partition_point(|(g, _)| *g < layer.start);
                let end = word.partition_point(|(g, _)| *g < layer.end);
                let terms: Terms<i64> = convert(&word[start..end])?;
                Ok(terms.into_iter().map(|(g, e)| (g - layer.start, e * times)).collect())
            };
            let mut shifts = Vec::new();
            if weight - leading < self.law.height as usize {
                power = collector.power(&power, &I::of(prime.into()))?.word;
                shifts.push(within(&power, 1)?);
            }
            for by in tower.layer(weight - leading) {
                let mut commutator = Vec::new();
                for &(g, exponent) in self.word.iter().filter(|(g, _)| *g != by) {
                    let times = if g > by { exponent } else { -exponent };
                    commutator.extend(within(rules.conjugate_word(g.max(by), g.min(by)), times)?);
                }
                shifts.push(commutator);
            }
            self.ticker.tick(shifts.len() * layer.len())?;
            let columns = leading_columns(prime, layer.len(), shifts)?;
            cancelled.extend(columns.into_iter().map(|column| layer.start + column));
        }
        Ok(cancelled)
    }
}
