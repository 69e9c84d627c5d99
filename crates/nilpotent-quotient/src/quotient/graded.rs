//! Finds the weights and definitions of a presentation that a quotient algorithm could have written.
//!
//! Over the integers and without relators, the next layer of such a tower is `R/[F,R]`, where the
//! group is `F/R` and `F` is free on the generators that are not defined as commutators. A p-th power
//! counts among those, because over the integers its definition does not give its tails.
//!
//! The next layer puts no tail on `[x, y]` if that weighs at least two more than the class. It is
//! indeed trivial in `F/[F,R]`, by induction on the weight of `y`: if `y` is a commutator, by the
//! three subgroups lemma, and if `y = z^p`, because `[x, z]` is central, so that `[x, y] = [x^p, z]`.

use dashu_int::IBig;

use super::{Source, Tower};
use crate::PcPresentation;
use crate::collect::Relation;
use crate::int::Int;

impl Tower {
    /// The tower with this group on top and no relators, if the generators have definitions.
    pub(crate) fn on_top_of(group: &PcPresentation) -> Option<Self> {
        let (weights, commutators) = grading(group, false).or_else(|| grading(group, true))?;
        let mut images = Vec::new();
        let definition = |(generator, commutator): (usize, Option<Relation>)| match commutator {
            Some(relation) => Source::Relation(relation),
            None => {
                images.push(vec![(generator, IBig::ONE)]);
                Source::Image(images.len() - 1)
            }
        };
        let definitions = commutators.into_iter().enumerate().map(definition).collect();
        Some(Self {
            relators: Vec::new(),
            prime: None,
            law: None,
            group: group.clone(),
            images,
            weights,
            definitions,
            is_largest: false,
        })
    }
}

/// The weight of each generator, and the commutator that defines it, if one does. `by_powers` asks
/// for weights as in a p-quotient, where a power adds to the weight and may define a generator.
fn grading(group: &PcPresentation, by_powers: bool) -> Option<(Vec<usize>, Vec<Option<Relation>>)> {
    let count = group.generator_count();
    let (mut weights, mut commutators) = (vec![1; count], vec![None; count]);
    for j in 0..count {
        let heavier = weights[j] + 1;
        if let [(g, exponent)] = group.power(j)
            && by_powers
            && exponent.is(1)
            && weights[*g] < heavier
        {
            (weights[*g], commutators[*g]) = (heavier, None);
        }
        for i in 0..j {
            if let [_, (g, exponent)] = group.rules.conjugate_word(j, i)
                && weights[i] == 1
                && exponent.is(1)
                && (weights[*g], commutators[*g].is_some()) < (heavier, true)
            {
                (weights[*g], commutators[*g]) = (heavier, Some(Relation::Conjugate(j, i)));
            }
        }
    }
    let commutators_add = group.conjugates().all(|(j, i, word)| {
        matches!(word, [(first, exponent), (next, _), ..]
            if *first == j && exponent.is(1) && weights[*next] >= weights[j] + weights[i])
    });
    let power_adds = |j: usize| {
        group.relative_order(j).is_some_and(|order| Some(order) == group.relative_order(0))
            && group.power(j).first().is_none_or(|(g, _)| weights[*g] > weights[j])
    };
    let is_graded =
        weights.is_sorted() && commutators_add && (!by_powers || (0..count).all(power_adds));
    is_graded.then_some((weights, commutators))
}
