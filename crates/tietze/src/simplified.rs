//! The entry point and its result.

use cosetta_control::{Control, Stop};
use cosetta_word::{Letter, Word};

use crate::descent::Strategy;
use crate::state::{Inverses, State};
use crate::word_list::WordList;
use crate::work::Work;
use crate::{Options, Shortener};

/// An image is shortened by the relators whenever it passes this many letters.
const SHORT_IMAGE: usize = 16;

/// A simpler presentation of the same group, with the isomorphism in both directions.
#[derive(Clone, Debug)]
pub struct Simplified {
    relators: Vec<Word>,
    definitions: Vec<Word>,
    /// The images as a straight-line program, which may be far smaller than they are.
    history: Vec<WordList>,
    cut_short: Option<Stop>,
}

/// Simplifies the presentation with these relators on `rank` generators.
///
/// A limit that is reached during the search for further gains is no error: the best
/// presentation so far is returned, and [`Simplified::cut_short`] names the limit.
///
/// # Panics
/// If a relator uses a generator beyond `rank`.
pub fn simplify(
    rank: usize,
    relators: &[Word],
    options: &Options,
    control: &Control,
) -> Result<Simplified, Stop> {
    let mut work = Work::new(options.seed, control)?;
    let state = State::new(rank, relators, options.kept.min(rank), &mut work)?;
    let mut strategy = Strategy::new(options, &state);
    let mut state = strategy.descend(state, &mut work)?;
    let cut_short = strategy.search(&mut state, &mut work).err();

    let squares = state.inverses.involutions().map(|generator| Word::generator(generator).pow(2));
    let others = state.relators.iter().map(|relator| readable(relator, &state.inverses));
    let mut relators: Vec<Word> = squares.chain(others).collect();
    relators.sort_unstable();
    relators.dedup();
    // A kept generator that is trivial needs no square.
    let trivial: Vec<Word> = relators.iter().take_while(|word| word.len() == 1).cloned().collect();
    relators
        .retain(|word| word.len() != 2 || trivial.binary_search(&word.root().0.into()).is_err());
    let definitions = state.definitions.iter().map(Word::from).collect();
    Ok(Simplified { relators, definitions, history: work.into_history(state.steps), cut_short })
}

/// The form of a relator that has fewer inverses and splits no power between its ends.
fn readable(relator: &[Letter], inverses: &Inverses) -> Word {
    let least = Word::from(relator).canonical_relator();
    let forwards: Word = least.iter().map(|&letter| inverses.normal(letter)).collect();
    let backwards: Word = inverses.of_word(&forwards).collect();
    let inverse_letters = |word: &Word| word.iter().filter(|letter| letter.is_inverse()).count();
    if inverse_letters(&backwards) < inverse_letters(&forwards) { backwards } else { forwards }
}

impl Simplified {
    /// The number of new generators.
    pub fn rank(&self) -> usize {
        self.definitions.len()
    }

    /// The relators in the new generators, shortest first.
    pub fn relators(&self) -> &[Word] {
        &self.relators
    }

    /// The total number of letters in the relators.
    pub fn length(&self) -> usize {
        self.relators.iter().map(|relator| relator.len()).sum()
    }

    /// The new generators as words in the old.
    pub fn definitions(&self) -> &[Word] {
        &self.definitions
    }

    /// The limit that ended the search early, if one did.
    pub fn cut_short(&self) -> Option<&Stop> {
        self.cut_short.as_ref()
    }

    /// The old generators as words in the new. These can be exponentially longer than the
    /// relators, so they are multiplied out only here, within the budget.
    pub fn images(&self, control: &Control) -> Result<Vec<Word>, Stop> {
        let mut shortener = Shortener::new(self.rank(), &self.relators, control)?;
        let (mut memory, mut ticker) = (control.reserve(0)?, control.ticker());
        let mut images: Vec<Word> = (0..self.rank()).map(Word::generator).collect();
        for step in self.history.iter().rev() {
            let letters: usize = step.letters().iter().map(|x| images[x.index()].len()).sum();
            // Two generations of images are alive, and shortening needs a hash for each letter.
            memory.resize(letters as u64 * 10 * size_of::<Letter>() as u64)?;
            ticker.tick(letters / SHORT_IMAGE)?;
            let image = |word: &[Letter]| {
                let image = Word::from(word).substitute(&images);
                let is_new = word.len() > 1 && image.len() > SHORT_IMAGE;
                if is_new { shortener.shorten(&image) } else { Ok(image) }
            };
            images = step.iter().map(image).collect::<Result<_, _>>()?;
        }
        images.iter().map(|image| shortener.shorten(image)).collect()
    }
}
