//! Passing between relators, permutations and matrices, so that every question takes any group.

use std::borrow::Cow;

use cosetta_investigate::{Finding, Recheck, Topic, Verdict, faithful_permutations};
use cosetta_matrix::{ActionError, Finiteness, MatrixGroup, RationalProducts};
use cosetta_notation::{write_group, write_word};
use cosetta_perm::Perm;
use cosetta_schreier_sims::{ChainOptions, StabiliserChain};
use cosetta_subgroup::Parent;
use cosetta_word::{Alphabet, Expr, Letter, Word};

use crate::{Control, Error, Group, Stop, UBig};

/// The generators of a finite group in a faithful action.
pub(crate) struct Action<'a> {
    pub generators: Cow<'a, [Perm]>,
    /// What linear algebra knows of its stabiliser chain.
    pub known: ChainOptions,
}

impl<'a> Action<'a> {
    pub(crate) fn of(group: &'a Group, control: &Control) -> Result<Self, Error> {
        let generators = match group {
            Group::Permutations(_, generators) => generators.into(),
            Group::Presentation(presentation) => {
                faithful_permutations(presentation, control).map_err(obstacle)?.into()
            }
            Group::Matrices(names, matrices) => return matrix_action(names, matrices, control),
            _ => return Err(Error::Invalid("this kind of group is not supported".into())),
        };
        Ok(Self { generators, known: ChainOptions::default() })
    }

    pub(crate) fn order(&self, control: &Control) -> Result<UBig, Stop> {
        Ok(StabiliserChain::with_options(&self.generators, &self.known, control)?.order().clone())
    }

    pub(crate) fn to_parent<'b>(&self, names: &'b Alphabet) -> Result<Parent<'b>, Error> {
        let parent = Parent::from_permutations(names, self.generators.to_vec())?;
        Ok(parent.with_chain_options(self.known.clone()))
    }
}

/// The group with its own relators or a faithful action. Matrices must generate a finite group.
pub(crate) fn parent<'a>(group: &'a Group, control: &Control) -> Result<Parent<'a>, Error> {
    match group {
        Group::Presentation(presentation) => Ok(Parent::from_presentation(presentation)),
        _ => Action::of(group, control)?.to_parent(group.alphabet()),
    }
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
) -> Result<Action<'static>, Error> {
    let bytes_per_point = matrices.bytes_per_point() as u64;
    let max_points = control.available_memory() / bytes_per_point;
    let should_stop = |points: usize| {
        control.progress("vectors in orbits", points as u64, None);
        control.check().is_err()
    };
    let permutation =
        |list| Perm::from_images(list).expect("an invertible matrix permutes an orbit");
    match matrices.faithful_action(usize::try_from(max_points).unwrap_or(usize::MAX), should_stop) {
        Ok(Finiteness::Finite(action)) => {
            let known = ChainOptions::default().with_known_base(action.base);
            let known = action.order_bound.into_iter().fold(known, ChainOptions::with_order_bound);
            Ok(Action { generators: action.images.into_iter().map(permutation).collect(), known })
        }
        Ok(Finiteness::Infinite(word)) => {
            Err(Error::Infinite(infinite_order(alphabet, matrices, &word, control)?))
        }
        Err(ActionError::TooManyPoints(points)) => {
            Err(Stop::Memory { needed: (points as u64 + 1) * bytes_per_point }.into())
        }
        Err(_) => Err(interruption(control).into()),
    }
}

fn infinite_order(
    alphabet: &Alphabet,
    matrices: &MatrixGroup,
    generators: &[usize],
    control: &Control,
) -> Result<Finding, Stop> {
    let word: Word = generators.iter().copied().map(Letter::generator).collect();
    let text = format!(
        "The group is infinite: the matrix {} has infinite order, as its minimal polynomial is not \
         a product of distinct cyclotomic polynomials.",
        write_word(&word, alphabet)
    );
    let products = RationalProducts::new(matrices).expect("a group over a finite ring is finite");
    let product = generators.iter().fold(products.identity(), |m, &g| products.times(&m, g, false));
    let (ring, should_stop) = (matrices.ring().clone(), || control.check().is_err());
    // An element of the group is invertible, so only a limit can refuse it.
    let cyclic = MatrixGroup::new_interruptible(ring, vec![product.rows()], should_stop)
        .map_err(|_| interruption(control))?;
    let recheck =
        Recheck::new("order", write_group(&Group::Matrices(Alphabet::standard(1), cyclic)));
    Ok(Finding::new(Topic::Infinite, text).checked_by(recheck))
}

/// The limit that made `control` ask for a stop.
fn interruption(control: &Control) -> Stop {
    control.check().err().unwrap_or(Stop::Cancelled)
}
