//! The group in which subgroups are named, with each of its two forms found at most once.

use std::borrow::Cow;
use std::sync::OnceLock;

use cosetta_control::{Control, Stop};
use cosetta_perm::Perm;
use cosetta_present::Effort;
use cosetta_schreier_sims::StabiliserChain;
use cosetta_word::{Alphabet, Expr, GroupOps, Letter, Presentation, Word};

use crate::{Error, KnownBase};

/// A group with relators, or with a faithful action from which relators are found when needed.
#[derive(Clone, Debug)]
pub struct Parent<'a> {
    alphabet: &'a Alphabet,
    action: Option<Vec<Perm>>,
    known: KnownBase,
    presentation: OnceLock<Cow<'a, Presentation>>,
}

impl<'a> Parent<'a> {
    /// The group that this presents.
    pub fn from_presentation(presentation: &'a Presentation) -> Self {
        let (alphabet, presentation) = (presentation.alphabet(), Cow::Borrowed(presentation));
        Self {
            alphabet,
            action: None,
            known: KnownBase::default(),
            presentation: presentation.into(),
        }
    }

    /// The group that these permutations generate, with one name for each.
    pub fn from_permutations(alphabet: &'a Alphabet, generators: Vec<Perm>) -> Result<Self, Error> {
        let (rank, given) = (alphabet.len(), generators.len());
        if given != rank {
            return Err(Error::PermutationCount { rank, given });
        }
        Ok(Self {
            alphabet,
            action: Some(generators),
            known: KnownBase::default(),
            presentation: OnceLock::new(),
        })
    }

    /// Shortens proofs about the permutations. For the `cosetta` crate.
    #[doc(hidden)]
    #[must_use]
    pub fn with_known_base(self, known: KnownBase) -> Self {
        Self { known, ..self }
    }

    /// The names of the generators.
    pub fn alphabet(&self) -> &'a Alphabet {
        self.alphabet
    }

    /// The permutations, if the group was given by them.
    pub fn action(&self) -> Option<&[Perm]> {
        self.action.as_deref()
    }

    /// The group's own presentation, or a quick one on its permutations.
    pub fn presentation(&self, control: &Control) -> Result<&Presentation, Stop> {
        if let Some(presentation) = self.presentation.get() {
            return Ok(presentation);
        }
        let options = self.known.present_options().with_effort(Effort::Fast);
        let generators = self.action().unwrap_or_default();
        match cosetta_present::present(self.alphabet, generators, &options, control) {
            Ok(found) => Ok(self.presentation.get_or_init(|| Cow::Owned(found.presentation))),
            Err(cosetta_present::Error::Undecided(stop)) => Err(stop),
            Err(other) => Err(Stop::Size(other.to_string())),
        }
    }

    /// The stabiliser chain of some elements, for which all that is known of the group holds too.
    pub(crate) fn chain(
        &self,
        elements: &[Perm],
        control: &Control,
    ) -> Result<StabiliserChain, Stop> {
        StabiliserChain::with_options(elements, &self.known.chain_options(), control)
    }

    /// Words in the generators, multiplied out.
    pub(crate) fn expand(&self, words: &[Expr], control: &Control) -> Result<Vec<Word>, Error> {
        if words.iter().any(|word| word.rank() > self.alphabet.len()) {
            return Err(Error::UnknownGenerator);
        }
        Ok(Expr::expand_all(words, control.available_memory())?)
    }

    /// Words as permutations, if the group was given by permutations.
    pub(crate) fn images(
        &self,
        words: &[Word],
        control: &Control,
    ) -> Result<Option<Vec<Perm>>, Stop> {
        let Some(generators) = self.action() else { return Ok(None) };
        let evaluate = |word: &Word| control.check().map(|()| Permutations(generators).word(word));
        words.iter().map(evaluate).collect::<Result<_, _>>().map(Some)
    }
}

/// The position of the first relator that `generators` do not satisfy. For `cosetta::verify`.
///
/// # Panics
/// If a relator has more generators than there are permutations.
pub fn first_false_relator(
    relators: &[Expr],
    generators: &[Perm],
    control: &Control,
) -> Result<Option<usize>, Stop> {
    for (position, relator) in relators.iter().enumerate() {
        control.check()?;
        if !relator.evaluate(&mut Permutations(generators)).is_identity() {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

/// The group that some permutations generate, for evaluating words.
struct Permutations<'a>(&'a [Perm]);

impl GroupOps for Permutations<'_> {
    type Element = Perm;

    fn identity(&mut self) -> Perm {
        Perm::identity(self.0.first().map_or(0, Perm::degree))
    }

    fn letter(&mut self, letter: Letter) -> Perm {
        let generator = &self.0[letter.index()];
        if letter.is_inverse() { generator.inverse() } else { generator.clone() }
    }

    fn multiply(&mut self, left: Perm, right: &Perm) -> Perm {
        &left * right
    }

    fn invert(&mut self, element: Perm) -> Perm {
        element.inverse()
    }
}
