//! Passing between relators, permutations and matrices, so that every question takes any group.

use std::borrow::Cow;

use cosetta_investigate::{Finding, Recheck, Topic, Verdict, faithful_permutations};
use cosetta_matrix::{ActionError, Finiteness, MatrixGroup, RationalProducts};
use cosetta_notation::{write_group, write_word};
use cosetta_perm::Perm;
use cosetta_schreier_sims::StabiliserChain;
use cosetta_subgroup::{KnownBase, Parent};
use cosetta_word::{Alphabet, Expr, Letter, Word};

use crate::{Control, Error, Group, Stop, UBig};

/// The generators of a finite group in a faithful action.
pub(crate) struct Action<'a> {
    pub generators: Cow<'a, [Perm]>,
    /// What linear algebra knows of its stabiliser chain.
    pub known: KnownBase,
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
        Ok(Self { generators, known: KnownBase::default() })
    }

    pub(crate) fn order(&self, control: &Control) -> Result<UBig, Stop> {
        let options = self.known.chain_options();
        Ok(StabiliserChain::with_options(&self.generators, &options, control)?.order().clone())
    }

    pub(crate) fn to_parent<'b>(&self, names: &'b Alphabet) -> Result<Parent<'b>, Error> {
        let parent = Parent::from_permutations(names, self.generators.to_vec())?;
        Ok(parent.with_known_base(self.known.clone()))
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
            let known = KnownBase::new(action.base, action.order_bound);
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
    let cyclic = write_group(&Group::Matrices(Alphabet::standard(1), cyclic));
    let recheck = Recheck::new("order", cyclic.replace('\n', "; "));
    Ok(Finding::new(Topic::Infinite, text).checked_by(recheck))
}

/// The limit that made `control` ask for a stop.
fn interruption(control: &Control) -> Stop {
    control.check().err().unwrap_or(Stop::Cancelled)
}

#[cfg(test)]
mod tests {
    use cosetta_notation::read_group;

    use super::*;
    use crate::{DrawOptions, LowIndexOptions, PresentOptions, SubgroupSpec};

    #[test]
    fn a_word_in_other_generators_is_an_error_and_no_panic() {
        let (control, word) = (&Control::unlimited(), Expr::from(Word::generator(1)));
        let (words, trivial) = (vec![word.clone()], &SubgroupSpec::trivial());
        let spec = &SubgroupSpec::Words(words.clone());
        for text in ["<a | a^2>", "(1,2)", "over GF(3); a = [[2]]"] {
            let group = &read_group(text).unwrap();
            let present = PresentOptions::default();
            let low_index = LowIndexOptions::new(2).with_contained_words(words.clone());
            let errors = [
                crate::verify(group, &words, control).err(),
                crate::present(group, &present.clone().with_relators(words.clone()), control).err(),
                crate::present(group, &present.with_subgroup(spec.clone()), control).err(),
                crate::cosets(group, spec, &Default::default(), control).err(),
                crate::subgroup(group, spec, &Default::default(), control).err(),
                crate::rewrite(group, trivial, &word, control).err(),
                crate::count_low_index(group, &low_index, control).err(),
                crate::draw(group, &DrawOptions::default().with_subgroup(spec.clone()), control)
                    .err(),
            ];
            assert_eq!(errors, [const { Some(Error::UnknownGenerator) }; 8], "{text}");
        }
    }
}
