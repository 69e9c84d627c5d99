//! Permutations for a group that is given by permutations or matrices.

use cosetta_investigate::{Finding, Recheck, Topic};
use cosetta_matrix::{Action, ActionError, MatrixGroup, RationalProducts};
use cosetta_notation::{write_group, write_word};
use cosetta_perm::Perm;
use cosetta_word::{Alphabet, Letter, Word};

use crate::{Control, Error, Group, Stop};

/// The generators in a faithful action, or `None` for a presentation. An infinite matrix group
/// gives [`Error::Infinite`].
pub(crate) fn faithful_action(
    group: &Group,
    control: &Control,
) -> Result<Option<Vec<Perm>>, Error> {
    match group {
        Group::Permutations(_, generators) => Ok(Some(generators.clone())),
        Group::Matrices(alphabet, matrices) => match matrix_action(alphabet, matrices, control)? {
            Ok(generators) => Ok(Some(generators)),
            Err(witness) => Err(Error::Infinite(reason_of(&witness))),
        },
        _ => Ok(None),
    }
}

/// A witness as the rest of the sentence "the group is infinite: ", with its command.
pub(crate) fn reason_of(witness: &Finding) -> String {
    let reason = witness.text().split_once(": ").map_or(witness.text(), |(_, reason)| reason);
    let recheck =
        witness.recheck().map_or(String::new(), |command| format!("\nrecheck: {command}"));
    format!("{}{recheck}", reason.trim_end_matches('.'))
}

/// A faithful action, or the witness that the group is infinite.
pub(crate) fn matrix_action(
    alphabet: &Alphabet,
    matrices: &MatrixGroup,
    control: &Control,
) -> Result<Result<Vec<Perm>, Finding>, Stop> {
    let bytes_per_point = matrices.bytes_per_point() as u64;
    let max_points = control.available_memory() / bytes_per_point;
    let should_stop = |points: usize| {
        control.progress("vectors in orbits", points as u64, None);
        control.check().is_err()
    };
    let permutation =
        |list| Perm::from_images(list).expect("an invertible matrix permutes an orbit");
    match matrices.action(usize::try_from(max_points).unwrap_or(usize::MAX), should_stop) {
        Ok(Action::Finite(images)) => Ok(Ok(images.into_iter().map(permutation).collect())),
        Ok(Action::Infinite(word)) => Ok(Err(infinite_order(alphabet, matrices, &word))),
        Err(ActionError::TooManyPoints(points)) => {
            Err(Stop::Memory { needed: (points as u64 + 1) * bytes_per_point })
        }
        Err(_) => Err(control.check().err().unwrap_or(Stop::Cancelled)),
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
