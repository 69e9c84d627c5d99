//! Many words in one allocation, so that a presentation is cheap to copy and to stream through.

use std::ops::Index;

use cosetta_word::Letter;

#[derive(Clone, Debug, Default)]
pub(crate) struct WordList {
    letters: Vec<Letter>,
    ends: Vec<usize>,
}

impl WordList {
    pub(crate) fn with_capacity(words: usize, letters: usize) -> Self {
        Self { letters: Vec::with_capacity(letters), ends: Vec::with_capacity(words) }
    }

    /// Each of `rank` generators as a word.
    pub(crate) fn generators(rank: usize) -> Self {
        Self { letters: (0..rank).map(Letter::generator).collect(), ends: (1..=rank).collect() }
    }

    pub(crate) fn push(&mut self, word: &[Letter]) {
        self.letters.extend_from_slice(word);
        self.ends.push(self.letters.len());
    }

    pub(crate) fn push_letters(&mut self, word: impl IntoIterator<Item = Letter>) {
        self.letters.extend(word);
        self.ends.push(self.letters.len());
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The letters of all the words.
    pub(crate) fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// The word that holds this position of [`Self::letters`], and the position within it.
    pub(crate) fn locate(&self, position: usize) -> (usize, usize) {
        let word = self.ends.partition_point(|&end| end <= position);
        (word, position - self.start(word))
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[Letter]> {
        (0..self.len()).map(|word| &self[word])
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.letters[..]) + size_of_val(&self.ends[..])
    }

    /// Passes `emit` the letters of `word` with generator `i` replaced by word `i` of this list.
    #[inline]
    pub(crate) fn substitute(&self, word: &[Letter], mut emit: impl FnMut(Letter)) {
        for letter in word {
            let image = &self[letter.index()];
            if letter.is_inverse() {
                image.iter().rev().for_each(|letter| emit(letter.inverse()));
            } else {
                image.iter().for_each(|&letter| emit(letter));
            }
        }
    }

    #[inline]
    fn start(&self, word: usize) -> usize {
        if word == 0 { 0 } else { self.ends[word - 1] }
    }
}

impl Index<usize> for WordList {
    type Output = [Letter];

    #[inline]
    fn index(&self, word: usize) -> &[Letter] {
        &self.letters[self.start(word)..self.ends[word]]
    }
}
