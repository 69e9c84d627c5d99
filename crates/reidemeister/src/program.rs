//! Words that may be too long to write out.

use cosetta_control::{Control, Stop};
use cosetta_tietze::Shortener;
use cosetta_word::{Letter, Word};

/// The word, its copies while it is shortened, and a hash for each letter.
const BYTES_PER_LETTER: usize = 10 * size_of::<Letter>();

/// A word in `rank` generators, given by lines that each name a product of generators and earlier
/// lines. In a line, generator `rank + i` stands for line `i`. The last line is the word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StraightLineProgram {
    rank: usize,
    lines: Vec<Word>,
}

impl StraightLineProgram {
    pub(crate) fn new(rank: usize, lines: Vec<Word>) -> Self {
        Self { rank, lines }
    }

    /// The number of generators.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The lines, of which there is at least one.
    pub fn lines(&self) -> &[Word] {
        &self.lines
    }

    /// The number of letters before any cancel, saturating at `u64::MAX`.
    pub(crate) fn length_bound(&self) -> u64 {
        let mut lengths = vec![1; self.rank];
        for line in &self.lines {
            let factors = line.iter().map(|letter| lengths[letter.index()]);
            lengths.push(factors.fold(0, u64::saturating_add));
        }
        lengths[lengths.len() - 1]
    }

    /// Multiplies out, shortening every line by `relators`, which must hold in the generators.
    /// Returns `None` if a line would have more than `longest` letters.
    ///
    /// # Panics
    /// If a relator uses a generator beyond [`rank`](Self::rank).
    pub fn expand(
        &self,
        relators: &[Word],
        longest: usize,
        control: &Control,
    ) -> Result<Option<Word>, Stop> {
        let mut shortener = Shortener::new(self.rank, relators, control)?;
        let mut last_uses = vec![0; self.rank + self.lines.len()];
        for (number, line) in self.lines.iter().enumerate() {
            line.iter().for_each(|letter| last_uses[letter.index()] = number);
        }
        let mut values: Vec<Word> = (0..self.rank).map(Word::generator).collect();
        let (mut memory, mut ticker, mut held) = (control.reserve(0)?, control.ticker(), self.rank);
        for (number, line) in self.lines.iter().enumerate() {
            let letters: usize = line.iter().map(|letter| values[letter.index()].len()).sum();
            memory.resize((held * size_of::<Letter>() + letters * BYTES_PER_LETTER) as u64)?;
            ticker.tick(letters)?;
            let value = shortener.shorten(&line.substitute(&values))?;
            if value.len() > longest {
                return Ok(None);
            }
            for letter in line.iter().filter(|letter| last_uses[letter.index()] == number) {
                held -= std::mem::take(&mut values[letter.index()]).len();
            }
            held += value.len();
            values.push(value);
        }
        Ok(values.pop())
    }
}
