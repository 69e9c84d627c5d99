//! Passing between relators, permutations and matrices, so that every question takes any group.

use std::borrow::Cow;

use cosetta_investigate::{Finding, Recheck, Topic, Verdict, faithful_permutations};
use cosetta_matrix::{Action, ActionError, MatrixGroup, RationalProducts};
use cosetta_notation::{write_group, write_word};
use cosetta_perm::Perm;
use cosetta_subgroup::Parent;
use cosetta_word::{Alphabet, Expr, Letter, Word};

use crate::{Control, Error, Group, Stop};

/// The group with its own relators or a faithful action. Matrices must generate a finite group.
pub(crate) fn parent<'a>(group: &'a Group, control: &Control) -> Result<Parent<'a>, Error> {
    if let Group::Presentation(presentation) = group {
        return Ok(Parent::from_presentation(presentation));
    }
    Ok(Parent::from_permutations(group.alphabet(), permutations(group, control)?.into_owned())?)
}

/// The generators of a finite group in a faithful action.
pub(crate) fn permutations<'a>(
    group: &'a Group,
    control: &Control,
) -> Result<Cow<'a, [Perm]>, Error> {
    Ok(match group {
        Group::Permutations(_, generators) => generators.into(),
        Group::Matrices(alphabet, matrices) => matrix_action(alphabet, matrices, control)?.into(),
        Group::Presentation(presentation) => {
            faithful_permutations(presentation, control).map_err(obstacle)?.into()
        }
        _ => return Err(Error::Invalid("this kind of group is not supported".into())),
    })
}

/// The error of a question that needs a finite group and got this verdict.
pub(crate) fn obstacle(verdict: Verdict) -> Error {
    match verdict {
        Verdict::Undecided(stop) => stop.into(),
        Verdict::Infinite(witness) => Error::Infinite(witness),
        _ => Error::Invalid("the order of the group does not suit this question".into()),
    }
}

pub(crate) fn require_words_of(group: &Group, words: &[Expr]) -> Result<(), Error> {
    let is_foreign = |word: &Expr| word.rank() > group.alphabet().len();
    if words.iter().any(is_foreign) { Err(Error::UnknownGenerator) } else { Ok(()) }
}

fn matrix_action(
    alphabet: &Alphabet,
    matrices: &MatrixGroup,
    control: &Control,
) -> Result<Vec<Perm>, Error> {
    let bytes_per_point = matrices.bytes_per_point() as u64;
    let max_points = control.available_memory() / bytes_per_point;
    let should_stop = |points: usize| {
        control.progress("vectors in orbits", points as u64, None);
        control.check().is_err()
    };
    let permutation =
        |list| Perm::from_images(list).expect("an invertible matrix permutes an orbit");
    match matrices.action(usize::try_from(max_points).unwrap_or(usize::MAX), should_stop) {
        Ok(Action::Finite(images)) => Ok(images.into_iter().map(permutation).collect()),
        Ok(Action::Infinite(word)) => {
            Err(Error::Infinite(infinite_order(alphabet, matrices, &word)))
        }
        Err(ActionError::TooManyPoints(points)) => {
            Err(Stop::Memory { needed: (points as u64 + 1) * bytes_per_point }.into())
        }
        Err(_) => Err(control.check().err().unwrap_or(Stop::Cancelled).into()),
    }
}

fn infinite_order(alphabet: &Alphabet, matrices: &MatrixGroup, generators: &[usize]) -> Finding {
    let word: Word = generators.iter().copied().map(Letter::generator).collect();
    let text = format!(
        "The group is infinite: the matrix {} has infinite order, as its minimal polynomial is not \
         a product of distinct cyclotomic polynomials.",
        write_word(&word, alphabet)
    );
    let products = RationalProducts::new(matrices).expect("a group over a finite ring is finite");
    let product = generators.iter().fold(products.identity(), |m, &g| products.times(&m, g, false));
    let cyclic = MatrixGroup::new(matrices.ring().clone(), vec![product.rows()]);
    let cyclic = Group::Matrices(Alphabet::standard(1), cyclic.expect("it lies in the group"));
    Finding::new(Topic::Infinite, text).checked_by(Recheck::new("order", write_group(&cyclic)))
}
