//! A relator, prepared so that its loops can be followed from any of their edges.

use cosetta_cayley_graph::CosetTable;
use cosetta_word::{Letter, Word};

use crate::Cause;

/// One way in which a loop passes through an edge. The rest of the loop is read from the coset
/// that the edge leaves. A power `w^n` has only as many of these as `w` has letters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rotation {
    pub(crate) generator: usize,
    /// Where the rest of the loop starts in [`Relator::letters`].
    start: usize,
    /// How many letters into the relator that reading ends.
    pub(crate) end_position: usize,
    /// Whether the letter before is the same. At a fixed point the two then give the same loop.
    pub(crate) continues_run: bool,
}

#[derive(Debug)]
pub(crate) struct Relator {
    number: usize,
    /// What cyclic reduction removed from the front of the word as given.
    conjugator: Vec<Letter>,
    /// The reduced word and one more period of it, then the same for its inverse.
    letters: Vec<Letter>,
    length: usize,
    pub(crate) period: usize,
    /// In the order of their generators.
    pub(crate) rotations: Vec<Rotation>,
}

impl Relator {
    /// `word` must not be empty.
    pub(crate) fn new(number: usize, word: &Word) -> Self {
        let core = word.cyclically_reduced();
        let (length, period) = (core.len(), core.root().0.len());
        let extended = |word: &Word| [&word[..], &word[..period]].concat();
        let rotation = |(position, letter): (usize, &Letter)| {
            let (start, end_position) = match letter.is_inverse() {
                true => (position + 1, position),
                false => (length + 2 * period - position, position + 1),
            };
            let continues_run = core[..position].last() == Some(letter);
            Rotation { generator: letter.index(), start, end_position, continues_run }
        };
        let mut rotations: Vec<_> = core[..period].iter().enumerate().map(rotation).collect();
        rotations.sort_by_key(|rotation| rotation.generator);
        Self {
            number,
            conjugator: word[..(word.len() - length) / 2].to_vec(),
            letters: [extended(&core), extended(&core.inverse())].concat(),
            length,
            period,
            rotations,
        }
    }

    /// The cyclically reduced word.
    pub(crate) fn word(&self) -> &[Letter] {
        &self.letters[..self.length]
    }

    /// The loop without the edge that `rotation` puts first.
    pub(crate) fn rest(&self, rotation: Rotation) -> &[Letter] {
        &self.letters[rotation.start..][..self.length - 1]
    }

    /// Names the loop that is at `coset` after `position` letters.
    pub(crate) fn cause(&self, table: &CosetTable, coset: u32, position: usize) -> Cause {
        let behind = self.conjugator.iter().chain(&self.letters[..position]);
        let coset = behind.rev().fold(coset, |coset, letter| table.image(coset, letter.inverse()));
        Cause::Relator { number: self.number, coset }
    }
}
