//! A polycyclic presentation in the form that the collector reads.
//!
//! Generator `i` has a power relation, unless its relative order is infinite, and one conjugate
//! relation for each later generator. Right sides are normal words in the generators after `i`:
//! ascending, with each exponent among its generator's representatives.
//!
//! Weights are optional. They must not decrease, and a commutator must weigh at least the sum of
//! its entries; then whatever would weigh more than the class is trivial, which gives the
//! shortcuts of combinatorial collection (Havas and Nicholson, 1976).

use crate::bits::Bits;
use crate::int::{Int, Residues, Step, Terms, convert};

/// Names a relation by its left side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    /// A generator to the power of its relative order.
    Power(usize),
    /// `Conjugate(j, i)` is generator `j` conjugated by the earlier generator `i`.
    Conjugate(usize, usize),
}

/// The right side of a relation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rule<I> {
    /// For a conjugate relation it is empty if the two generators commute.
    pub(crate) word: Terms<I>,
    pub(crate) tail: Option<u32>,
}

/// The relations of one generator, and where its shortcuts begin.
#[derive(Clone, Debug, Default)]
pub(crate) struct Level<I> {
    /// `None` if the relative order is infinite.
    pub(crate) exponents: Option<Residues<I>>,
    pub(crate) power: Rule<I>,
    /// For the following generators in turn. Those beyond the end commute with this one.
    pub(super) conjugates: Vec<Rule<I>>,
    /// Contains the later generators whose conjugate relation has a word or a tail.
    pub(super) moved: Bits,
    /// From here on, generators commute with this one and with all after it, without tails.
    pub(crate) reach: usize,
    /// From here on, a commutator with this generator commutes with it and with all after it.
    pub(super) linear_from: usize,
    /// From here on, a generator commutes with its commutators with this one.
    pub(super) steady_from: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Rules<I> {
    pub(crate) levels: Vec<Level<I>>,
    /// The generators from here on commute, without tails.
    pub(super) abelian_from: usize,
    pub(crate) tail_count: usize,
    /// A number known to annihilate every tail.
    pub(crate) tail_exponent: Option<Residues<I>>,
}

impl<I: Int> Rules<I> {
    /// The free abelian group, to be filled in by [`Self::set_level`].
    pub(crate) fn new(generators: usize) -> Self {
        let mut rules = Self { levels: vec![Level::default(); generators], ..Self::default() };
        rules.forget_weights();
        rules
    }

    pub(crate) fn len(&self) -> usize {
        self.levels.len()
    }

    /// Gives generator `i` its relations. Its exponents are balanced around zero if conjugation by
    /// its inverse can be derived, that is, if it only appends later generators to each.
    pub(crate) fn set_level(
        &mut self,
        i: usize,
        order: I,
        power: Terms<I>,
        mut conjugates: Vec<Terms<I>>,
    ) -> Step {
        let mut unipotent = true;
        for (j, word) in (i + 1..).zip(&mut conjugates) {
            match word.as_slice() {
                [(first, exponent)] if *first == j && exponent.is(1) => word.clear(),
                [(first, exponent), ..] => unipotent &= *first == j && exponent.is(1),
                [] => {}
            }
        }
        conjugates.truncate(conjugates.iter().rposition(|w| !w.is_empty()).map_or(0, |at| at + 1));
        let exponents = if unipotent { Residues::balanced } else { Residues::non_negative };
        let level = &mut self.levels[i];
        level.exponents = Some(exponents(order)?);
        level.power.word = power;
        level.conjugates = conjugates.into_iter().map(|word| Rule { word, tail: None }).collect();
        level.index_moved(i);
        Ok(())
    }

    /// Appends a central generator. The weights must then be set again.
    pub(crate) fn push_central(&mut self, exponents: Option<Residues<I>>, power: Terms<I>) {
        let power = Rule { word: power, tail: None };
        self.levels.push(Level { exponents, power, ..Level::default() });
    }

    pub(crate) fn forget_weights(&mut self) {
        let end = self.len();
        self.abelian_from = end;
        for level in &mut self.levels {
            (level.reach, level.linear_from, level.steady_from) = (end, end, end);
        }
    }

    /// Turns on the shortcuts that hold if whatever weighs more than `class` is trivial.
    pub(crate) fn set_weights(&mut self, weights: &[usize], class: usize) {
        self.abelian_from = weights.partition_point(|w| 2 * w <= class);
        for (level, own) in self.levels.iter_mut().zip(weights) {
            level.reach = weights.partition_point(|w| own + w <= class);
            level.linear_from = weights.partition_point(|w| 2 * own + w <= class);
            level.steady_from = weights.partition_point(|w| own + 2 * w <= class);
        }
    }

    /// The least weights that the relations allow, if the generators refine a central series.
    pub(crate) fn infer_weights(&self) -> Option<Vec<usize>> {
        /// Leaves room to add a few weights together.
        const HEAVIEST: usize = usize::MAX / 8;
        let mut weights = vec![1; self.len()];
        for j in 1..self.len() {
            weights[j] = weights[j].max(weights[j - 1]);
            for i in 0..j {
                match self.conjugate_word(j, i) {
                    [] => {}
                    [(first, exponent), (next, _), ..] if *first == j && exponent.is(1) => {
                        let sum = Some(weights[i] + weights[j]).filter(|&sum| sum <= HEAVIEST)?;
                        weights[*next] = weights[*next].max(sum);
                    }
                    _ => return None,
                }
            }
        }
        Some(weights)
    }

    #[inline]
    pub(crate) fn conjugate(&self, j: usize, i: usize) -> Option<&Rule<I>> {
        self.levels[i].conjugates.get(j - i - 1)
    }

    /// The conjugate of generator `j` by generator `i`; empty if they commute.
    pub(crate) fn conjugate_word(&self, j: usize, i: usize) -> &[(usize, I)] {
        self.conjugate(j, i).map_or(&[], |rule| &rule.word)
    }

    /// Whether generator `j` commutes with the earlier generator `i`, up to a tail.
    pub(crate) fn commute(&self, j: usize, i: usize) -> bool {
        self.conjugate_word(j, i).is_empty()
    }

    /// The rule of a relation. Call [`Self::index_moved`] after adding words or tails.
    pub(crate) fn rule_mut(&mut self, relation: Relation) -> &mut Rule<I> {
        match relation {
            Relation::Power(i) => &mut self.levels[i].power,
            Relation::Conjugate(j, i) => {
                let conjugates = &mut self.levels[i].conjugates;
                if conjugates.len() < j - i {
                    conjugates.resize(j - i, Rule::default());
                }
                &mut conjugates[j - i - 1]
            }
        }
    }

    /// Takes off a tail that has been found trivial.
    pub(crate) fn drop_tail(&mut self, relation: Relation) {
        let rule = self.rule_mut(relation);
        rule.tail = None;
        if let (true, Relation::Conjugate(j, i)) = (rule.word.is_empty(), relation) {
            self.levels[i].moved.remove(j);
        }
    }

    pub(crate) fn index_moved(&mut self) {
        for (i, level) in self.levels.iter_mut().enumerate() {
            level.index_moved(i);
        }
    }

    /// The same rules over another integer type.
    pub(crate) fn cast<J: Int>(&self) -> Step<Rules<J>> {
        let rule = |rule: &Rule<I>| Ok(Rule { word: convert(&rule.word)?, tail: rule.tail });
        let level = |level: &Level<I>| {
            Ok(Level {
                exponents: level.exponents.as_ref().map(Residues::cast).transpose()?,
                power: rule(&level.power)?,
                conjugates: level.conjugates.iter().map(rule).collect::<Step<_>>()?,
                moved: level.moved.clone(),
                reach: level.reach,
                linear_from: level.linear_from,
                steady_from: level.steady_from,
            })
        };
        Ok(Rules {
            levels: self.levels.iter().map(level).collect::<Step<_>>()?,
            abelian_from: self.abelian_from,
            tail_count: self.tail_count,
            tail_exponent: self.tail_exponent.as_ref().map(Residues::cast).transpose()?,
        })
    }

    /// About how much memory the rules take.
    pub(crate) fn bytes(&self) -> u64 {
        let rules = self.levels.iter().flat_map(|l| l.conjugates.iter().chain([&l.power]));
        let words = rules.map(|rule| size_of::<Rule<I>>() + size_of_val(rule.word.as_slice()));
        (words.sum::<usize>() + size_of_val(self.levels.as_slice())) as u64
    }
}

impl<I> Level<I> {
    /// The generators from here on commute with this one, which is generator `i`.
    pub(crate) fn commuting_from(&self, i: usize) -> usize {
        i + 1 + self.conjugates.len()
    }

    fn index_moved(&mut self, i: usize) {
        let bound = if self.conjugates.is_empty() { 0 } else { self.commuting_from(i) };
        self.moved = Bits::new(bound);
        for (j, rule) in (i + 1..).zip(&self.conjugates) {
            if !rule.word.is_empty() || rule.tail.is_some() {
                self.moved.insert(j);
            }
        }
    }
}
