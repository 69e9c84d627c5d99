//! The arguments that map the group into one where its claim can be read off.

use cosetta_automatic::{LoadError, SavedStructure};
use cosetta_control::Control;
use cosetta_l2_quotient::{Refusal, Witness};
use cosetta_nilpotent_quotient::NilpotentQuotient;
use cosetta_rewriting::normal_form;
use cosetta_rewriting::{Acceptor, Ordering};
use cosetta_word::{Expr, KnownOrders, Word};
use serde::Deserialize;

use super::argument::{Argument, RuleOrder, Straight};
use super::groups::{in_permutations, nilpotent_order};
use super::rules::Rules;
use super::target::{Rejection, Target, action, conclude, letters, unsuitable};
use super::{coxeter, golod_shafarevich, weighted};

/// Checks a claim that is true of the group if it is true of a quotient: that the target's word is
/// not trivial; or, if it `is_about_order`, that the word has infinite order or the group is infinite.
pub(super) fn in_image(
    target: &Target<'_>,
    argument: &Argument,
    is_about_order: bool,
    control: &Control,
) -> Result<(), Rejection> {
    let rank = target.rank();
    let has_word = target.word.is_some();
    match argument {
        Argument::Permutations { images } if !is_about_order => {
            let mut value = in_permutations(action(images, rank)?, control);
            target.require_relators(|relator| Ok(value(relator)?.is_identity()))?;
            conclude(!value(target.word()?)?.is_identity())
        }
        Argument::WeightedPermutations { images, modulus, weights } => {
            let action = action(images, rank)?;
            weighted::check(target, (&action, modulus, weights), is_about_order, control)
        }
        Argument::Coxeter { orders, subdiagram } if !has_word => {
            coxeter::check_reflections(target, orders, subdiagram, control)
        }
        Argument::Triangle { orders, inverted } if !has_word => {
            coxeter::check_rotations(target, orders, *inverted, control)
        }
        Argument::GolodShafarevich { prime, images } if !has_word => {
            golod_shafarevich::check(target, &action(images, rank)?, *prime, control)
        }
        Argument::Psl2 { representation } if !has_word => {
            let witness = representation.parse::<Witness>();
            let witness = witness.map_err(|error| Rejection::Malformed(error.to_string()))?;
            witness.check(&target.presentation, control).map(drop).map_err(
                |refusal| match refusal {
                    Refusal::Stopped(stop) => stop.into(),
                    Refusal::Relator(position) => target.false_relator(position),
                    Refusal::NoInfiniteOrder => Rejection::ClaimFails,
                    other => Rejection::Malformed(other.to_string()),
                },
            )
        }
        Argument::NilpotentQuotient { class } => {
            let mut quotient = NilpotentQuotient::new(&target.presentation);
            while quotient.factors().len() < *class && quotient.next_class(control)?.is_some() {}
            let order = nilpotent_order(&quotient, target.word()?, control)?;
            conclude(order.is_none_or(|order| !is_about_order && !order.is_one()))
        }
        Argument::RewritingSystem { ordering, rules, straight } => {
            let is_shortlex = *ordering == RuleOrder::Shortlex;
            let ordering = if is_shortlex { Ordering::Shortlex } else { Ordering::Recursive };
            let rules = Rules::checked(rank, ordering, rules, control)?;
            let reduce = |word: &Word| rules.reduce(word, control);
            target.require_relators(|relator| {
                Ok(normal_form(relator, reduce, control)?.is_empty())
            })?;
            let straight = straightened(target, is_about_order, straight)?;
            if let Some((_, equation)) = &straight {
                conclude(normal_form(equation, reduce, control)?.is_empty())?;
            }
            by_normal_forms(target, straight, &rules.acceptor(control)?, |word| {
                Ok(normal_form(word, reduce, control)?)
            })
        }
        // The axioms show only that the group acts on the accepted words. So words are multiplied
        // out, and the equation for a straight power is checked at every point, like a relator.
        Argument::AutomaticStructure { structure, straight } => {
            let saved = SavedStructure::deserialize(structure);
            let saved = saved.map_err(|error| Rejection::Malformed(error.to_string()))?;
            let orders = KnownOrders::of(&target.presentation);
            let expand = |word: &Expr| orders.reduce(word).expand(control.available_memory());
            let straight = straightened(target, is_about_order, straight)?;
            let mut relators = target.presentation.words(control.available_memory())?;
            relators.extend(straight.as_ref().map(|(_, equation)| expand(equation)).transpose()?);
            let action =
                saved.check_action(rank, &relators, control).map_err(|error| match error {
                    LoadError::Stopped(stop) => stop.into(),
                    other => Rejection::NotAutomatic(other.to_string()),
                })?;
            by_normal_forms(target, straight, action.acceptor(), |word| {
                Ok(action.image(&expand(word)?, control)?)
            })
        }
        _ => Err(unsuitable()),
    }
}

/// For a claim that a word has infinite order: the straight word, and the relator which says that
/// it is a conjugate of a power of that word.
fn straightened(
    target: &Target<'_>,
    is_about_order: bool,
    straight: &Option<Straight>,
) -> Result<Option<(Word, Expr)>, Rejection> {
    match (target.word.as_ref().filter(|_| is_about_order), straight) {
        (None, None) => Ok(None),
        (Some(word), Some(Straight { power, conjugator, form })) => {
            let read = |stored| letters(stored, target.rank()).map(Word::from_iter);
            let (conjugator, form) = (Expr::from(read(conjugator)?), read(form)?);
            let power = Expr::Power(Box::new(word.clone()), *power);
            let conjugate = Expr::Conjugate(power.into(), conjugator.into());
            Ok(Some((form.clone(), Expr::Product(vec![conjugate, form.inverse().into()]))))
        }
        _ => Err(unsuitable()),
    }
}

fn by_normal_forms(
    target: &Target<'_>,
    straight: Option<(Word, Expr)>,
    acceptor: &Acceptor,
    normal_form: impl FnOnce(&Expr) -> Result<Word, Rejection>,
) -> Result<(), Rejection> {
    conclude(match (straight, &target.word) {
        (Some((form, _)), _) => !form.is_empty() && acceptor.accepts_all_powers(&form),
        (None, Some(word)) => !normal_form(word)?.is_empty(),
        (None, None) => acceptor.order().is_none(),
    })
}
