//! What all the presentations of one simplification share: the count of work, the budget, the
//! random numbers, and the substitutions that led from the input to the presentation in hand.

use cosetta_control::{Control, Reservation, Stop, Ticker};

use crate::word_list::WordList;

/// Covers the copies of the relators and the index of their substrings.
const BYTES_PER_LETTER: u64 = 96;
/// Positions in the index of substrings, which holds each letter four times, have 32 bits.
const MOST_LETTERS: usize = 1 << 29;

pub(crate) struct Work {
    pub control: Control,
    pub random: fastrand::Rng,
    /// Entry `i` writes the generators before step `i` in those after it.
    history: Vec<WordList>,
    history_bytes: usize,
    spent: u64,
    ticker: Ticker,
    memory: Reservation,
}

impl Work {
    pub(crate) fn new(seed: u64, control: &Control) -> Result<Self, Stop> {
        Ok(Self {
            control: control.clone(),
            random: fastrand::Rng::with_seed(seed),
            history: Vec::new(),
            history_bytes: 0,
            spent: 0,
            ticker: control.ticker(),
            memory: control.reserve(0)?,
        })
    }

    /// Counts steps of a few nanoseconds each.
    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.spent += steps as u64;
        self.ticker.tick(steps)
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }

    /// Reserves memory for relators with this many letters.
    pub(crate) fn make_room(&mut self, letters: usize) -> Result<(), Stop> {
        if letters > MOST_LETTERS {
            return Err(Stop::Size(format!("the relators have over {MOST_LETTERS} letters")));
        }
        self.memory.resize(letters as u64 * BYTES_PER_LETTER + self.history_bytes as u64)
    }

    /// Records a step taken after the first `steps`, forgetting any others taken from there.
    pub(crate) fn record(&mut self, steps: usize, images: WordList) {
        self.history_bytes -= self.history.drain(steps..).map(|step| step.bytes()).sum::<usize>();
        self.history_bytes += images.bytes();
        self.history.push(images);
    }

    pub(crate) fn into_history(mut self, steps: usize) -> Vec<WordList> {
        self.history.truncate(steps);
        self.history
    }
}
