//! Walking the tree on all threads, with results in the order of one thread.
//!
//! The tree is a queue of pieces in depth-first order. Each round walks the first few for a
//! bounded time, in parallel, and puts what they found and what they left in their place. Results
//! are handed out from the front. Pieces near the front always go first, and none is started
//! behind a large backlog, so memory does not grow with the number of classes.

use std::collections::VecDeque;

use cosetta_control::{Control, Reservation, Stop};
use rayon::prelude::*;

use crate::walk::{Harvest, Pass, Piece};

const PIECES_PER_THREAD: usize = 64;
/// Walks start short, so that small searches spread over the threads and end promptly.
const FIRST_WALK: u64 = 1 << 9;
const LONGEST_WALK: u64 = 1 << 14;
/// The table entries that may wait, for each thread, before the pieces behind them wait too.
const BACKLOG_PER_THREAD: usize = 1 << 18;
/// The cost of a waiting entry, with its share of the class around it.
pub(crate) const BYTES_PER_ENTRY: u64 = 8;

enum Slot {
    Waiting(Piece),
    Walking,
    Done(Harvest),
}

/// The harvests of a pass, in depth-first order.
pub(crate) struct Schedule<'a> {
    pass: &'a Pass<'a>,
    control: &'a Control,
    queue: VecDeque<Slot>,
    walk_length: u64,
    backlog: usize,
    memory: Reservation,
}

impl<'a> Schedule<'a> {
    pub(crate) fn new(
        pass: &'a Pass<'a>,
        pieces: &[Piece],
        control: &'a Control,
    ) -> Result<Self, Stop> {
        let queue = pieces.iter().cloned().map(Slot::Waiting).collect();
        Ok(Self {
            pass,
            control,
            queue,
            walk_length: FIRST_WALK,
            backlog: 0,
            memory: control.reserve(0)?,
        })
    }

    /// The next harvest, or `None` at the end of the pass.
    pub(crate) fn next(&mut self) -> Result<Option<Harvest>, Stop> {
        if let Some(Slot::Waiting(_)) = self.queue.front() {
            self.round()?;
        }
        let Some(Slot::Done(harvest)) = self.queue.pop_front() else { return Ok(None) };
        self.backlog -= harvest.entries;
        Ok(Some(harvest))
    }

    fn round(&mut self) -> Result<(), Stop> {
        let threads = rayon::current_num_threads();
        // One thread gains nothing by running ahead.
        let most = if threads == 1 { 1 } else { threads * PIECES_PER_THREAD };
        let (mut head, mut pieces, mut passed) = (Vec::new(), Vec::new(), 0);
        while pieces.len() < most && passed < threads * BACKLOG_PER_THREAD {
            match self.queue.pop_front() {
                Some(Slot::Waiting(piece)) => {
                    pieces.push(piece);
                    head.push(Slot::Walking);
                }
                Some(Slot::Done(harvest)) => {
                    passed += harvest.entries;
                    head.push(Slot::Done(harvest));
                }
                _ => break,
            }
        }
        let (pass, control, length) = (self.pass, self.control, self.walk_length);
        let walks =
            pieces.into_par_iter().with_max_len(1).map(|piece| pass.walk(piece, length, control));
        let mut walks = walks.collect::<Result<Vec<_>, Stop>>()?;
        for slot in head.into_iter().rev() {
            if let Slot::Walking = slot {
                let (harvest, rest) = walks.pop().expect("there is one walk for each piece taken");
                rest.into_iter()
                    .rev()
                    .for_each(|piece| self.queue.push_front(Slot::Waiting(piece)));
                self.backlog += harvest.entries;
                self.queue.push_front(Slot::Done(harvest));
            } else {
                self.queue.push_front(slot);
            }
        }
        self.walk_length = (length + length / 4).min(LONGEST_WALK);
        self.memory.resize(self.backlog as u64 * BYTES_PER_ENTRY)
    }
}
