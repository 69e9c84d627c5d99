//! The checker's steps that count no cosets: named theorems and extensions.
//!
//! Each asks that certain words be among the relators, up to rotation and inversion, and then bounds
//! the order of the presented group. It never derives anything, so it takes linear time.

use std::collections::HashSet;

use cosetta_control::Control;
use cosetta_perm::Perm;
use cosetta_schreier_sims::StabiliserChain;
use cosetta_word::{Letter, Word};
use dashu_int::UBig;

use super::check::{bound_order, letter, relators_of, require, values, within, words};
use super::{Extension, Reason, Rejection, Rule};
use crate::prove::theorems::{Carmichael, Sunday, reached};

/// The relators of a rule.
struct Relators {
    rank: usize,
    list: Vec<Word>,
    canonical: HashSet<Word>,
}

impl Relators {
    fn new(rank: usize, list: Vec<Word>) -> Self {
        let canonical = list.iter().map(Word::canonical_relator).chain([Word::identity()]);
        Self { rank, canonical: canonical.collect(), list }
    }

    fn require(&self, word: &Word, what: &str) -> Result<(), Rejection> {
        require(self.canonical.contains(&word.canonical_relator()), || format!("{what} is missing"))
    }

    fn letters(&self, signed: &[i64]) -> Result<Vec<Letter>, Rejection> {
        signed.iter().map(|&signed| letter(signed, self.rank)).collect()
    }

    fn require_generating(&self, letters: &[Letter], what: &str) -> Result<(), Rejection> {
        let all = reached(self.rank, &self.list, letters.iter().copied()).into_iter().all(|it| it);
        require(all, || format!("{what} are not shown to generate the group"))
    }

    /// A theorem has a relator of about as many letters as its parameter. So a parameter that
    /// passes this test cannot ask for much more memory than the file has taken.
    fn require_room_for(&self, parameter: usize) -> Result<(), Rejection> {
        let is_long_enough = self.list.iter().any(|relator| relator.len() + 2 >= parameter);
        require(is_long_enough, || "a relator of the theorem is missing".into())
    }
}

/// Checks that the rule's relators, which hold for `generators`, present a group of at most `order`
/// elements.
pub(super) fn check_rule(
    rule: &Rule,
    generators: &[Perm],
    order: &UBig,
    control: &Control,
) -> Result<(), Rejection> {
    const THEOREM: &str = "a relator of the theorem";
    let rank = generators.len();
    let relators = Relators::new(rank, words(&rule.relators, rank)?);
    let bound = match &rule.reason {
        Reason::Carmichael { degree, symmetric, t, c, conjugates } => {
            require(*degree >= 5, || "the degree is less than 5".into())?;
            relators.require_room_for(*degree)?;
            let theorem = Carmichael { degree: *degree, is_symmetric: *symmetric };
            let (t, c) = (letter(*t, rank)?, letter(*c, rank)?);
            let conjugates = relators.letters(conjugates)?;
            for (&before, &name) in [t].iter().chain(&conjugates).zip(&conjugates) {
                let definition = Word::from_iter([name.inverse(), c.inverse(), before, c]);
                relators.require(&definition, "the definition of a conjugate")?;
            }
            for relator in theorem.relators(t, c, &conjugates) {
                control.check()?;
                relators.require(&relator, THEOREM)?;
            }
            require(theorem.has_index(rank, &relators.list, t, c), || {
                "t and c are not shown to generate, with the right index for Alt(n)".into()
            })?;
            theorem.order()
        }
        Reason::Sunday { prime, s, t } => {
            relators.require_room_for(*prime)?;
            let not_prime = || Rejection::Flawed(format!("{prime} is not a prime from 5"));
            let theorem = Sunday::new(*prime).ok_or_else(not_prime)?;
            let (s, t) = (letter(*s, rank)?, letter(*t, rank)?);
            theorem.relators(s, t).iter().try_for_each(|word| relators.require(word, THEOREM))?;
            relators.require_generating(&[s, t], "the theorem's generators")?;
            theorem.order()
        }
        Reason::Bruhat { x, h, t, numbers } => {
            let out_of_range =
                || Rejection::Flawed("a number of the theorem is out of range".into());
            let size = numbers.size().ok_or_else(out_of_range)?;
            relators.require_room_for(numbers.modulus.max(numbers.period) as usize)?;
            let letters = [letter(*x, rank)?, letter(*h, rank)?, letter(*t, rank)?];
            for relator in numbers.relators(letters) {
                control.check()?;
                relators.require(&relator, THEOREM)?;
            }
            relators.require_generating(&letters, "the theorem's generators")?;
            let bound = numbers.order(size);
            // A wrong order is refused below, before it can ask for a long list of vectors.
            require(bound != *order || numbers.covers(size, control)?, || {
                "an orbit of vectors has no relation".into()
            })?;
            bound
        }
        Reason::Extension(extension) => {
            let factor = check_factor(extension, &relators, generators, control)?;
            check_copies(extension, &relators, control)?;
            let quotient = check_quotient(extension, &relators, control)?;
            // Stopping at the claimed order keeps a long list of copies from making a huge number.
            let copies = extension.conjugators.iter();
            copies.fold(quotient, |bound, _| if bound > *order { bound } else { bound * &factor })
        }
    };
    require(bound == *order, || format!("it does not give the order {order}"))
}

fn as_words(letters: &[Letter]) -> Vec<Word> {
    letters.iter().map(|&letter| letter.into()).collect()
}

/// Returns a bound on the order of the subgroup F that the factor's letters generate.
fn check_factor(
    Extension { factor, .. }: &Extension,
    relators: &Relators,
    generators: &[Perm],
    control: &Control,
) -> Result<UBig, Rejection> {
    let letters = as_words(&relators.letters(&factor.letters)?);
    for word in words(relators_of(&factor.stages, factor.rule.as_deref())?, letters.len())? {
        relators.require(&word.substitute(&letters), "a relator of the factor")?;
    }
    let images = values(&letters, generators, control)?;
    let order = StabiliserChain::new(&images, control)?.order().clone();
    bound_order(&factor.stages, factor.rule.as_deref(), &[], images, order.clone(), control)
        .map_err(within("factor"))?;
    Ok(order)
}

/// Checks that the copies of F commute with one another, and that the generators permute them.
/// Their product is then the normal closure of F.
fn check_copies(
    extension: &Extension,
    relators: &Relators,
    control: &Control,
) -> Result<(), Rejection> {
    let Extension { factor, moves, commuting, .. } = extension;
    let letters = relators.letters(&factor.letters)?;
    let no_rank = || Rejection::Flawed("the factor has too few letters".into());
    let firsts = letters.get(..extension.factor_rank).ok_or_else(no_rank)?;
    let in_factor = reached(relators.rank, &relators.list, firsts.iter().copied());
    require(letters.iter().all(|letter| in_factor[letter.index()]), || {
        "the factor's first letters are not shown to generate it".into()
    })?;
    let movers = relators.letters(&extension.movers)?;
    relators.require_generating(&[firsts, &movers].concat(), "the factor and the movers")?;

    let conjugators = words(&extension.conjugators, relators.rank)?;
    let copies = conjugators.len();
    let is_whole = |row: &Vec<super::Move>| {
        row.len() == movers.len()
            && row.iter().all(|it| it.to < copies && it.images.len() == firsts.len())
    };
    require(conjugators.first().is_some_and(|first| first.is_empty()), || {
        "the first copy is not the factor".into()
    })?;
    require(moves.len() == copies && moves.iter().all(is_whole), || {
        "the table of moves is not complete".into()
    })?;
    let (letters, firsts) = (as_words(&letters), as_words(firsts));
    for (row, from) in moves.iter().zip(&conjugators) {
        for (step, &mover) in row.iter().zip(&movers) {
            let by = &(from * &mover.into()) * &conjugators[step.to].inverse();
            for (generator, image) in firsts.iter().zip(words(&step.images, letters.len())?) {
                control.check()?;
                let relator = &generator.conjugate(&by) * &image.substitute(&letters).inverse();
                relators.require(&relator, "the relator for a move")?;
            }
        }
    }

    // Conjugating a pair of copies that commute gives another such pair.
    let _memory = control.reserve((copies as u64).saturating_pow(2))?;
    let (mut commutes, mut pending) = (vec![false; copies * copies], Vec::new());
    for &copy in commuting {
        require(copy < copies, || format!("there is no copy {copy}"))?;
        for (first, second) in firsts.iter().flat_map(|x| firsts.iter().map(move |y| (x, y))) {
            control.check()?;
            let commutator = first.commutator(&second.conjugate(&conjugators[copy]));
            relators.require(&commutator, "a commutator of two copies")?;
        }
        pending.push((0, copy));
    }
    while let Some((first, second)) = pending.pop() {
        control.check()?;
        if !std::mem::replace(&mut commutes[first.min(second) * copies + first.max(second)], true) {
            pending.extend(moves[first].iter().zip(&moves[second]).map(|(x, y)| (x.to, y.to)));
        }
    }
    let all = (0..copies).all(|last| (0..last).all(|first| commutes[first * copies + last]));
    require(all, || "two copies are not shown to commute".into())
}

/// Returns a bound on the order of the quotient by the normal closure of F. That is presented by
/// the same relators with F's letters struck out.
fn check_quotient(
    Extension { factor, quotient, quotient_images, .. }: &Extension,
    relators: &Relators,
    control: &Control,
) -> Result<UBig, Rejection> {
    let (inside, letters) =
        (relators.letters(&factor.letters)?, relators.letters(&quotient.letters)?);
    relators
        .require_generating(&[&inside[..], &letters].concat(), "the factor and the quotient")?;
    let struck: HashSet<usize> = inside.iter().map(|letter| letter.index()).collect();
    let strike =
        |word: &Word| word.iter().copied().filter(|it| !struck.contains(&it.index())).collect();
    let left = Relators::new(relators.rank, relators.list.iter().map(strike).collect());

    let own = words(relators_of(&quotient.stages, quotient.rule.as_deref())?, letters.len())?;
    let letters = as_words(&letters);
    for word in &own {
        left.require(&word.substitute(&letters), "a relator of the quotient")?;
    }
    let images: Result<Vec<Perm>, _> =
        quotient_images.iter().cloned().map(Perm::from_images).collect();
    let images = images.ok().filter(|images| images.len() == letters.len());
    let images = images.ok_or(Rejection::Flawed("the quotient lacks a permutation".into()))?;
    require(values(&own, &images, control)?.iter().all(Perm::is_identity), || {
        "a relator of the quotient does not hold for its permutations".into()
    })?;
    let order = StabiliserChain::new(&images, control)?.order().clone();
    bound_order(&quotient.stages, quotient.rule.as_deref(), &[], images, order.clone(), control)
        .map_err(within("quotient"))?;
    Ok(order)
}
