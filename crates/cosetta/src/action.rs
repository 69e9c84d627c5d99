//! Permutations for a group that is given by permutations or matrices.

use cosetta_matrix::{Action, ActionError, MatrixGroup};
use cosetta_perm::Perm;
use cosetta_word::Alphabet;

use crate::{Control, Error, Group, Stop};

/// The generators in a faithful action, or `None` for a presentation. An infinite matrix group
/// gives [`Error::Infinite`].
pub(crate) fn faithful_action(
    group: &Group,
    control: &Control,
) -> Result<Option<Vec<Perm>>, Error> {
    match group {
        Group::Permutations(_, generators) => Ok(Some(generators.clone())),
        Group::Matrices(alphabet, matrices) => matrix_action(alphabet, matrices, control).map(Some),
        _ => Ok(None),
    }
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
    match matrices.action(usize::try_from(max_points).unwrap_or(usize::MAX), should_stop) {
        Ok(Action::Finite(images)) => Ok(images
            .into_iter()
            .map(|list| Perm::from_images(list).expect("an invertible matrix permutes an orbit"))
            .collect()),
        Ok(Action::Infinite(word)) => {
            let names: Vec<_> = word.iter().map(|&generator| alphabet.name(generator)).collect();
            Err(Error::Infinite(format!("the matrix {} has infinite order", names.join("*"))))
        }
        Err(ActionError::TooManyPoints(points)) => {
            Err(Stop::Memory { needed: (points as u64 + 1) * bytes_per_point }.into())
        }
        Err(_) => Err(control.check().err().unwrap_or(Stop::Cancelled).into()),
    }
}
