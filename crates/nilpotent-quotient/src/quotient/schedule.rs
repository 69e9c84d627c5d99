//! Which equations get tails, and which overlaps have to be run, for one more class.
//!
//! Only the images, the power relations and the commutators with generators of weight 1 get
//! unknown tails. Any other commutator has an entry with a definition, and the overlap with that
//! definition gives its tail in terms of commutators that are heavier, or as heavy with a lighter
//! second entry (Celler, Newman, Nickel and Niemeyer, 1993). It is then enough to check that the
//! generators of weight 1 act as automorphisms (Vaughan-Lee, 1984), and the power relations.

use hashbrown::HashMap;

use super::{Source, Tower};
use crate::collect::{Overlap, Relation};

/// Why an overlap is run.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    /// To find the tail of the commutator of `j` with `i`, which weighs `earlier`.
    Derive {
        j: usize,
        i: usize,
        earlier: usize,
    },
    Check,
}

impl Purpose {
    /// Overlaps of one weight and one stage do not depend on each other.
    pub(super) fn stage(self) -> Option<usize> {
        match self {
            Self::Derive { earlier, .. } => Some(earlier),
            Self::Check => None,
        }
    }
}

pub(super) struct Schedule<'a> {
    pub(super) tower: &'a Tower,
    /// The generator that each definition defines.
    defined: HashMap<Source, usize>,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(tower: &'a Tower) -> Self {
        Self { tower, defined: tower.definitions.iter().copied().zip(0..).collect() }
    }

    /// At least the number of tails, unknown or derived.
    pub(super) fn tail_bound(&self) -> u64 {
        let (tower, class) = (self.tower, self.tower.class() + 1);
        let partners = |i: usize| tower.layer(class - tower.weights[i]).end.saturating_sub(i + 1);
        let relations = (0..tower.weights.len()).map(|i| 1 + partners(i) as u64);
        relations.sum::<u64>() + tower.images.len() as u64
    }

    /// The equations with unknown tails. Elimination keeps the last ones, so those that may define
    /// a generator of the new layer come last.
    pub(super) fn unknowns(&self) -> Vec<Source> {
        let tower = self.tower;
        let (rank, top) = (tower.layer(1).len(), tower.layer(tower.class()));
        let power =
            |j: usize| tower.group.rules.levels[j].exponents.as_ref().map(|_| Relation::Power(j));
        let commutators = |j: usize| (0..j.min(rank)).map(move |i| Relation::Conjugate(j, i));
        let lower = (0..top.start).flat_map(|j| power(j).into_iter().chain(commutators(j)));
        let mut unknowns: Vec<_> = (0..tower.images.len()).map(Source::Image).collect();
        unknowns.extend(lower.map(Source::Relation));
        let first_candidate = if tower.class() == 0 { 0 } else { unknowns.len() };
        let powers = top.clone().filter_map(power).map(Source::Relation);
        let commutators = top.flat_map(commutators).map(Source::Relation);
        if tower.prime.is_some() {
            // Backwards, so that the earliest are kept.
            unknowns.extend(commutators.chain(powers));
            unknowns[first_candidate..].reverse();
        } else {
            unknowns.extend(powers.chain(commutators));
        }
        unknowns.retain(|source| !self.defined.contains_key(source));
        unknowns
    }

    /// The pairs `(j, i)` with `i < j` whose weights are as given.
    fn pairs(&self, later: usize, earlier: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (later, earlier) = (self.tower.layer(later), self.tower.layer(earlier));
        earlier.flat_map(move |i| (later.start.max(i + 1)..later.end).map(move |j| (j, i)))
    }

    /// The pairs with these weights, the earlier one at least 2, whose tail has to be derived. If
    /// `j` commutes with the entries of the definition of `i`, the tail is trivial.
    pub(super) fn pairs_to_derive(
        &self,
        later: usize,
        earlier: usize,
    ) -> impl Iterator<Item = (usize, usize)> {
        let rules = &self.tower.group.rules;
        self.pairs(later, earlier).filter(|&(j, i)| match self.tower.definitions[i] {
            Source::Relation(Relation::Conjugate(a, b)) => {
                !rules.commute(j, a) || !rules.commute(j, b)
            }
            Source::Relation(Relation::Power(a)) => !rules.commute(j, a),
            Source::Image(_) => false,
        })
    }

    /// The overlaps of one weight, each after those that derive the tails it uses.
    pub(super) fn overlaps(&self, weight: usize) -> impl Iterator<Item = (Overlap, Purpose)> {
        let derivations = (2..=weight / 2).flat_map(move |earlier| {
            let pairs = self.pairs_to_derive(weight - earlier, earlier);
            pairs.map(move |(j, i)| (self.derivation(j, i), Purpose::Derive { j, i, earlier }))
        });
        derivations.chain(self.checks(weight).map(|overlap| (overlap, Purpose::Check)))
    }

    /// The overlap that gives the tail of the commutator of `j` with `i`, of weight 2 or more.
    fn derivation(&self, j: usize, i: usize) -> Overlap {
        match self.tower.definitions[i] {
            Source::Relation(Relation::Conjugate(a, b)) => Overlap::Triple(j, a, b),
            Source::Relation(Relation::Power(a)) => Overlap::PowerLast(j, a),
            Source::Image(_) => unreachable!("an image defines a generator of weight 1"),
        }
    }

    /// The overlaps of one weight that are still to be checked when its tails have been derived.
    fn checks(&self, weight: usize) -> impl Iterator<Item = Overlap> {
        let tower = self.tower;
        let pairs_weighing =
            move |sum: usize| (1..=sum / 2).flat_map(move |w| self.pairs(sum - w, w));
        let derived_a_tail = move |k: usize, relation: Relation| {
            self.defined.get(&Source::Relation(relation)).is_some_and(|&defined| k > defined)
        };
        let finite = move |g: usize| tower.group.rules.levels[g].exponents.is_some();
        let rank = tower.layer(1).len();

        let triples = pairs_weighing(weight - 1).flat_map(move |(k, j)| {
            (0..j.min(rank))
                .filter(move |&i| !derived_a_tail(k, Relation::Conjugate(j, i)))
                .map(move |i| Overlap::Triple(k, j, i))
        });
        let sum = weight - tower.power_weight();
        let powers_first = self.pairs(sum - 1, 1).filter(move |&(j, _)| finite(j));
        let powers_last = pairs_weighing(sum)
            .filter(move |&(j, i)| finite(i) && !derived_a_tail(j, Relation::Power(i)));
        let powers = tower.layer(sum / 2).filter(move |&i| sum.is_multiple_of(2) && finite(i));
        (powers.map(Overlap::Power))
            .chain(powers_first.map(|(j, i)| Overlap::PowerFirst(j, i)))
            .chain(powers_last.map(|(j, i)| Overlap::PowerLast(j, i)))
            .chain(triples)
    }
}
