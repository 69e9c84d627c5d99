//! The group under investigation, as given and as simplified.

use cosetta_control::{Control, Stop};
use cosetta_notation::write_presentation;
use cosetta_perm::Perm;
use cosetta_tietze::{Effort, Options, simplify};
use cosetta_word::{Alphabet, Expr, Presentation, Word};

use crate::action::{Action, Evaluator, degree};
use crate::finding::{Finding, Topic};
use crate::phrase;

/// A relator with powers that come to more letters than this is evaluated and not multiplied out.
const LONGEST_SHORT_RELATOR: u64 = 1 << 16;
/// Up to this length in all, the relators are also kept multiplied out, for enumeration.
const MOST_LETTERS: u64 = 1 << 24;

/// A presentation with its relators sorted by whether they can be written out.
pub(crate) struct Relators {
    pub(crate) presentation: Presentation,
    /// Cyclically reduced, and not empty.
    pub(crate) short: Vec<Word>,
    pub(crate) long: Vec<Expr>,
    /// The short and the long ones together, if there are long ones and they fit.
    expanded: Option<Vec<Word>>,
}

impl Relators {
    pub(crate) fn new(presentation: Presentation, control: &Control) -> Result<Self, Stop> {
        let is_short = |relator: &Expr| {
            matches!(relator, Expr::Word(_)) || relator.length() <= LONGEST_SHORT_RELATOR
        };
        let (short, long): (Vec<_>, Vec<_>) =
            presentation.relators().iter().cloned().partition(is_short);
        let room = control.available_memory();
        let short = Expr::expand_all(&short, room)
            .map_err(|error| Stop::Memory { needed: error.bytes() })?;
        let short =
            short.iter().map(Word::cyclically_reduced).filter(|word| !word.is_empty()).collect();
        let fits = !long.is_empty() && presentation.length() <= MOST_LETTERS;
        let expanded = fits.then(|| presentation.words(room).ok()).flatten();
        Ok(Self { presentation, short, long, expanded })
    }

    pub(crate) fn from_words(alphabet: Alphabet, words: &[Word]) -> Self {
        let presentation = Presentation::from_words(alphabet, words.iter().cloned());
        let short =
            words.iter().map(Word::cyclically_reduced).filter(|word| !word.is_empty()).collect();
        Self { presentation, short, long: Vec::new(), expanded: None }
    }

    pub(crate) fn rank(&self) -> usize {
        self.presentation.rank()
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        self.presentation.alphabet()
    }

    /// All the relators as words, unless they are too long.
    pub(crate) fn words(&self) -> Option<&[Word]> {
        if self.long.is_empty() { Some(&self.short) } else { self.expanded.as_deref() }
    }

    /// The steps that it takes to trace every short relator once and visit every generator.
    pub(crate) fn size(&self) -> u64 {
        (self.rank() + 1 + self.short.iter().map(|word| word.len()).sum::<usize>()) as u64
    }

    /// The nodes of a low-index search that take about this much work.
    pub(crate) fn low_index_nodes(&self, effort: u64) -> u64 {
        const LEAST_WORK_PER_NODE: u64 = 24;
        effort / (LEAST_WORK_PER_NODE + self.size() / 4)
    }

    /// Each relator as a power of a word that is not itself a power; `None` for a long relator
    /// that is not a power of a short word.
    pub(crate) fn powers(&self) -> impl Iterator<Item = Option<(Word, u128)>> {
        let short = self.short.iter().map(|word| Some(as_power(word, 1)));
        short.chain(self.long.iter().map(long_power))
    }

    /// The quotient in which the root of each long relator has only the order that it has in
    /// `action`; `None` unless that makes every relator short.
    pub(crate) fn with_exponents_of(&self, action: &[Perm]) -> Option<Presentation> {
        let evaluator = Evaluator::new(action);
        let cut = self.long.iter().map(|relator| {
            let (root, _) = long_power(relator)?;
            let order = i64::try_from(evaluator.word(&root).order()).ok()?;
            let power = Expr::Power(Box::new(root.into()), order);
            (power.length() <= LONGEST_SHORT_RELATOR).then_some(power)
        });
        let short = self.short.iter().map(|word| Some(word.clone().into()));
        Some(Presentation::new(self.alphabet().clone(), short.chain(cut).collect::<Option<_>>()?))
    }
}

/// The root and the exponent of `word^times`, where `word` is cyclically reduced.
fn as_power(word: &Word, times: u64) -> (Word, u128) {
    let (root, exponent) = word.root();
    (Word::from(root), exponent as u128 * u128::from(times))
}

/// The same for a conjugate of a long relator or of its inverse, if it is a power of a short word.
fn long_power(relator: &Expr) -> Option<(Word, u128)> {
    let Expr::Power(base, times) = relator else { return None };
    let base = (base.length() <= LONGEST_SHORT_RELATOR).then(|| base.expand(u64::MAX))?.ok()?;
    Some(as_power(&base.cyclically_reduced(), times.unsigned_abs()))
}

/// The given presentation, and the one that the searches work in.
pub(crate) struct Subject {
    pub(crate) given: Relators,
    simplified: Option<Simplification>,
}

struct Simplification {
    relators: Relators,
    /// The new generators in the old, and the old in the new.
    definitions: Vec<Word>,
    images: Vec<Word>,
}

impl Subject {
    pub(crate) fn new(given: Relators) -> Self {
        Self { given, simplified: None }
    }

    pub(crate) fn working(&self) -> &Relators {
        self.simplified.as_ref().map_or(&self.given, |simplified| &simplified.relators)
    }

    pub(crate) fn is_simplified(&self) -> bool {
        self.simplified.is_some()
    }

    /// Moves to a simpler presentation if Tietze transformations find a clearly better one.
    pub(crate) fn simplify(&mut self, control: &Control) -> Result<Option<Finding>, Stop> {
        /// Longer presentations get no search for substitutions.
        const LONGEST_TO_SEARCH: u64 = 2000;
        let given = &self.given;
        if !given.long.is_empty() {
            return Ok(None);
        }
        let effort = if given.size() <= LONGEST_TO_SEARCH { Effort::Default } else { Effort::Fast };
        let found =
            simplify(given.rank(), &given.short, &Options::default().with_effort(effort), control)?;
        // Searches deduce more from short relators than they save on fewer generators.
        let (length, size) = (found.length() as u64, given.size());
        let shortest = |words: &[Word]| words.iter().map(|word| word.len()).min();
        let is_better = if found.rank() < given.rank() {
            2 * length <= 3 * size
        } else {
            3 * length <= 2 * size && shortest(found.relators()) <= shortest(&given.short)
        };
        if !is_better && found.rank() > 1 {
            return Ok(None);
        }
        let (definitions, images) = (found.definitions().to_vec(), found.images(control)?);
        let kept_name = |word: &Word| match word[..] {
            [letter] if !letter.is_inverse() => Some(given.alphabet().name(letter.index())),
            _ => None,
        };
        let kept = definitions.iter().map(kept_name).collect::<Option<Vec<_>>>();
        let kept = kept.and_then(|names| Alphabet::new(names).ok());
        let is_renamed = kept.is_none();
        let alphabet = kept.unwrap_or_else(|| fresh_names(given.alphabet(), found.rank()));
        let relators = Relators::from_words(alphabet, found.relators());
        let mut text = format!("Tietze transformations give {}", summary(&relators.presentation));
        if is_renamed && relators.size() <= LONGEST_TO_PRINT {
            let define =
                |(name, word)| format!("{name} = {}", phrase::words(&[word], given.alphabet()));
            text += &format!(
                ", where {}",
                phrase::list(relators.alphabet().names().zip(definitions.clone()).map(define))
            );
        }
        self.simplified = Some(Simplification { relators, definitions, images });
        Ok(Some(Finding::new(Topic::Presentation, text + ".")))
    }

    /// An action of the working generators, as one of the given generators.
    pub(crate) fn given_action(&self, action: &[Perm]) -> Action {
        match &self.simplified {
            Some(simplified) => Evaluator::new(action).action_of(&simplified.images),
            None => action.to_vec(),
        }
    }

    /// The same, unless it would take far more than `effort`.
    pub(crate) fn given_action_within(&self, action: &[Perm], effort: u64) -> Option<Action> {
        const SLACK: u64 = 16;
        let images = self.simplified.iter().flat_map(|simplified| &simplified.images);
        let letters: u64 = images.map(|image| image.len() as u64).sum();
        let cost = letters.saturating_mul(degree(action) as u64);
        (cost / SLACK <= effort).then(|| self.given_action(action))
    }

    /// The working generators as words in the given ones.
    pub(crate) fn working_generators(&self) -> Vec<Word> {
        match &self.simplified {
            Some(simplified) => simplified.definitions.clone(),
            None => (0..self.given.rank()).map(Word::generator).collect(),
        }
    }
}

const LONGEST_TO_PRINT: u64 = 1000;

/// The presentation itself, or if it is long, its size.
pub(crate) fn summary(presentation: &Presentation) -> String {
    let text = write_presentation(presentation);
    if text.len() as u64 <= LONGEST_TO_PRINT {
        return text;
    }
    let (generators, relators) = (presentation.rank(), presentation.relators().len());
    format!(
        "a presentation with {} and {} of length {} in all",
        phrase::count(generators, "generator"),
        phrase::count(relators, "relator"),
        presentation.length()
    )
}

/// `x1, x2, ...`, with a longer prefix if `taken` has any of those.
fn fresh_names(taken: &Alphabet, rank: usize) -> Alphabet {
    let mut prefix = "x".to_owned();
    loop {
        let names = Alphabet::numbered(&prefix, rank);
        if names.names().all(|name| taken.index_of(name).is_none()) {
            return names;
        }
        prefix.push('x');
    }
}
