//! A presentation in the middle of being simplified, and the one way its generators change.
//!
//! Invariants: the square of a generator is never among the relators. Such a generator is marked
//! as an involution, its inverse is never written, and two of it cancel. Every relator is
//! non-empty and cyclically reduced in this sense.

use cosetta_control::Stop;
use cosetta_word::{Letter, Word};
use hashbrown::HashTable;

use crate::word_list::WordList;
use crate::work::Work;

/// Longer duplicates are left to the search for common substrings, which is never quadratic.
const LONGEST_COMPARED: usize = 48;
/// The fixed cost of a pass, mostly allocation, in steps of work.
pub(crate) const PASS_COST: usize = 200;
/// The definitions of the generators may have this many letters almost for nothing.
const FREE_DEFINITION_LETTERS: usize = 400;
/// What a letter of a definition weighs against one of a relator, within and beyond that.
const DEFINITION_WEIGHTS: (f64, f64) = (0.002, 0.125);

/// The inverse of each letter, where an involution is its own.
#[derive(Clone, Debug)]
pub(crate) struct Inverses(Vec<Letter>);

impl Inverses {
    pub(crate) fn free(rank: usize) -> Self {
        Self(Letter::all(rank).map(Letter::inverse).collect())
    }

    pub(crate) fn rank(&self) -> usize {
        self.0.len() / 2
    }

    #[inline]
    pub(crate) fn of(&self, letter: Letter) -> Letter {
        self.0[letter.code()]
    }

    pub(crate) fn of_word(&self, word: &[Letter]) -> impl Iterator<Item = Letter> {
        word.iter().rev().map(|&letter| self.of(letter))
    }

    /// The letter as it is stored.
    #[inline]
    pub(crate) fn normal(&self, letter: Letter) -> Letter {
        self.of(letter.inverse())
    }

    pub(crate) fn is_involution(&self, generator: usize) -> bool {
        !self.of(Letter::generator(generator)).is_inverse()
    }

    pub(crate) fn involutions(&self) -> impl Iterator<Item = usize> {
        (0..self.rank()).filter(|&generator| self.is_involution(generator))
    }

    pub(crate) fn mark_involution(&mut self, generator: usize) {
        self.0[2 * generator] = Letter::generator(generator);
    }

    pub(crate) fn add_generator(&mut self) -> Letter {
        let letter = Letter::generator(self.rank());
        self.0.extend([letter.inverse(), letter]);
        letter
    }

    /// Multiplies a reduced word by a letter.
    #[inline]
    pub(crate) fn push(&self, word: &mut Vec<Letter>, letter: Letter) {
        if word.last() == Some(&self.of(letter)) {
            word.pop();
        } else {
            word.push(self.normal(letter));
        }
    }

    /// A reduced word without the inverse letters at its two ends.
    pub(crate) fn core<'a>(&self, mut word: &'a [Letter]) -> &'a [Letter] {
        while let [first, inner @ .., last] = word
            && *first == self.of(*last)
        {
            word = inner;
        }
        word
    }
}

/// What definitions with this many letters count for, in letters of relators. Without it, a
/// long run of tiny gains makes the definitions exponentially long.
pub(crate) fn definition_cost(letters: usize) -> f64 {
    let excess = letters.saturating_sub(FREE_DEFINITION_LETTERS);
    letters as f64 * DEFINITION_WEIGHTS.0 + excess as f64 * DEFINITION_WEIGHTS.1
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    pub relators: WordList,
    pub inverses: Inverses,
    /// The generators as words in those of the input.
    pub definitions: WordList,
    /// How many generators, from the first, must stay as they are.
    pub kept: usize,
    /// How many steps of the history lead here.
    pub steps: usize,
}

impl State {
    pub(crate) fn new(
        rank: usize,
        relators: &[Word],
        kept: usize,
        work: &mut Work,
    ) -> Result<Self, Stop> {
        assert!(
            relators.iter().all(|relator| relator.rank() <= rank),
            "a relator uses an unknown generator"
        );
        let letters = relators.iter().map(|relator| relator.len()).sum();
        work.make_room(letters + rank)?;
        let mut list = WordList::with_capacity(relators.len(), letters);
        relators.iter().for_each(|relator| list.push(relator));
        let (inverses, definitions) = (Inverses::free(rank), WordList::generators(rank));
        let mut state = Self { relators: list, inverses, definitions, kept, steps: 0 };
        state.tidy(work)?;
        Ok(state)
    }

    pub(crate) fn rank(&self) -> usize {
        self.inverses.rank()
    }

    /// The number of letters, with the squares of the involutions.
    pub(crate) fn length(&self) -> usize {
        self.relators.letters().len() + 2 * self.inverses.involutions().count()
    }

    /// How often each generator occurs, with the squares of the involutions.
    pub(crate) fn occurrences(&self) -> Vec<usize> {
        let mut counts = vec![0; self.rank()];
        self.inverses.involutions().for_each(|generator| counts[generator] = 2);
        self.relators.letters().iter().for_each(|letter| counts[letter.index()] += 1);
        counts
    }

    /// Moves to new generators. `images` writes the old ones in the new, and `sources` the new
    /// in the old. The caller answers for the rewritten relators presenting the same group.
    pub(crate) fn change_generators(
        &mut self,
        images: WordList,
        sources: &WordList,
        work: &mut Work,
    ) -> Result<(), Stop> {
        let mut inverses = Inverses::free(sources.len());
        for generator in self.inverses.involutions() {
            match inverses.core(&images[generator]) {
                [letter] => inverses.mark_involution(letter.index()),
                _ => self.relators.push(&[Letter::generator(generator); 2]),
            }
        }
        self.inverses = inverses;
        let grown = self.relators.letters().iter().map(|letter| images[letter.index()].len());
        work.make_room(grown.sum::<usize>().max(self.relators.letters().len()) + self.rank())?;
        self.rewrite(work, |relator, inverses, word| {
            images.substitute(relator, |letter| inverses.push(word, letter));
        })?;
        self.redefine(images, sources, work)
    }

    /// Notes a change of generators that the relators already show.
    pub(crate) fn redefine(
        &mut self,
        images: WordList,
        sources: &WordList,
        work: &mut Work,
    ) -> Result<(), Stop> {
        let mut definitions = WordList::with_capacity(sources.len(), sources.letters().len());
        for source in sources.iter() {
            if let [letter] = source
                && !letter.is_inverse()
            {
                definitions.push(&self.definitions[letter.index()]);
            } else {
                let mut word = Word::identity();
                self.definitions.substitute(source, |letter| word.push(letter));
                definitions.push(&word);
            }
        }
        self.definitions = definitions;
        work.record(self.steps, images);
        self.steps += 1;
        work.spend(PASS_COST + 4 * self.rank() + self.definitions.letters().len())
    }

    /// Restores the invariants and drops duplicates.
    pub(crate) fn tidy(&mut self, work: &mut Work) -> Result<(), Stop> {
        self.rewrite(work, |relator, inverses, word| {
            relator.iter().for_each(|&letter| inverses.push(word, letter));
        })
    }

    /// Replaces each relator by the reduced word that `spell` leaves in its last argument.
    pub(crate) fn rewrite(
        &mut self,
        work: &mut Work,
        mut spell: impl FnMut(&[Letter], &Inverses, &mut Vec<Letter>),
    ) -> Result<(), Stop> {
        let mut distinct = Distinct::like(&self.relators);
        let (mut word, mut squares) = (Vec::new(), Vec::new());
        for relator in self.relators.iter() {
            word.clear();
            spell(relator, &self.inverses, &mut word);
            work.spend(8 + relator.len() + word.len())?;
            match self.inverses.core(&word) {
                [] => {}
                [first, second] if first == second => squares.push(first.index()),
                core => distinct.insert(core, &self.inverses),
            }
        }
        self.relators = distinct.relators;
        if squares.is_empty() {
            return Ok(());
        }
        squares.into_iter().for_each(|generator| self.inverses.mark_involution(generator));
        self.tidy(work)
    }
}

/// Relators of which no two short ones agree up to rotation and inversion.
struct Distinct {
    relators: WordList,
    seen: HashTable<(u64, usize)>,
}

impl Distinct {
    fn like(model: &WordList) -> Self {
        let relators = WordList::with_capacity(model.len(), model.letters().len());
        Self { relators, seen: HashTable::with_capacity(model.len()) }
    }

    fn insert(&mut self, relator: &[Letter], inverses: &Inverses) {
        if relator.len() <= LONGEST_COMPARED {
            let hash = cyclic_hash(relator, inverses);
            let same = |&(other_hash, other): &(u64, usize)| {
                other_hash == hash && same_relator(relator, &self.relators[other], inverses)
            };
            if self.seen.find(hash, same).is_some() {
                return;
            }
            self.seen.insert_unique(hash, (hash, self.relators.len()), |entry| entry.0);
        }
        self.relators.push(relator);
    }
}

/// Scrambles the bits of a number.
#[inline]
pub(crate) fn scramble(number: u64) -> u64 {
    const GOLDEN_RATIO: u128 = 0x9e37_79b9_7f4a_7c15;
    let product = u128::from(number ^ !(GOLDEN_RATIO as u64)) * GOLDEN_RATIO;
    product as u64 ^ (product >> 64) as u64
}

/// A sum over the corners of the relator, each of which reads the same from either side.
fn cyclic_hash(relator: &[Letter], inverses: &Inverses) -> u64 {
    let mut before = relator[relator.len() - 1];
    relator.iter().fold(0, |hash: u64, &letter| {
        let (left, right) = (before.code() as u64, inverses.of(letter).code() as u64);
        before = letter;
        hash.wrapping_add(scramble(left.min(right) << 32 | left.max(right)))
    })
}

fn same_relator(ours: &[Letter], theirs: &[Letter], inverses: &Inverses) -> bool {
    ours.len() == theirs.len()
        && (0..ours.len()).any(|start| {
            let rotated = || ours[start..].iter().chain(&ours[..start]).copied();
            rotated().eq(theirs.iter().copied()) || rotated().eq(inverses.of_word(theirs))
        })
}
