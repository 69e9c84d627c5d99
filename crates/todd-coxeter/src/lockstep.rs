//! Scanning one relator at many cosets together.
//!
//! A single scan is a chain of look-ups, each waiting for the last, that ends in a mispredicted
//! branch. Scans from different cosets are independent. So they are taken a step at a time across
//! all the *lanes*, with no branch on what is found, and each asks for its next entry in advance.

use std::ops::Range;

use crate::columns::Column;
use crate::relators::Step;
use crate::rows::{Coset, UNDEFINED, View};

/// One lane for each value of a `u8`, so that lanes need no bounds checks.
pub(crate) const LANES: usize = 1 << u8::BITS;

/// A coset and a small number, packed so that they move together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Tagged(u64);

impl Tagged {
    #[inline(always)]
    fn new(coset: Coset, tag: usize) -> Self {
        Self(u64::from(coset) | (tag as u64) << Coset::BITS)
    }

    #[inline(always)]
    fn coset(self) -> Coset {
        self.0 as Coset
    }

    #[inline(always)]
    fn tag(self) -> usize {
        (self.0 >> Coset::BITS) as usize
    }
}

/// What a scan has left of a loop at `coset`: the steps from `start` to `end` must lead from
/// `from` to `to`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scanned {
    pub coset: Coset,
    pub from: Coset,
    pub to: Coset,
    pub start: u32,
    pub end: u32,
}

#[derive(Debug)]
pub(crate) struct Lanes {
    /// The coset of each lane, and how many lanes are in use.
    cosets: [Coset; LANES],
    count: usize,
    /// The lanes that are still under way, each with the coset that it has reached.
    running: [Tagged; LANES],
    /// For each lane, the last coset from either end, with the number of steps to it.
    ahead: [Tagged; LANES],
    behind: [Tagged; LANES],
    /// The lanes whose loops were not found closed.
    open: [u8; LANES],
    open_count: usize,
}

impl Default for Lanes {
    fn default() -> Self {
        let none = [Tagged::default(); LANES];
        let (cosets, open) = ([UNDEFINED; LANES], [0; LANES]);
        Self { cosets, count: 0, running: none, ahead: none, behind: none, open, open_count: 0 }
    }
}

impl Lanes {
    /// Gives a lane to each of the cosets that are wanted, among at most [`LANES`].
    #[inline(always)]
    pub(crate) fn select(&mut self, cosets: Range<Coset>, is_wanted: impl Fn(Coset) -> bool) {
        let mut count = 0;
        for coset in cosets {
            self.cosets[count % LANES] = coset;
            count += usize::from(is_wanted(coset));
        }
        self.count = count;
    }

    /// Traces a relator from both ends in every lane, and returns the number of look-ups.
    pub(crate) fn scan(&mut self, rows: View<'_>, relator: &[Step]) -> usize {
        for (lane, &coset) in self.cosets[..self.count].iter().enumerate() {
            self.running[lane] = Tagged::new(coset, lane);
        }
        let forwards = relator.iter().map(|step| step.column);
        let steps = trace(rows, &mut self.running, self.count, forwards, &mut self.ahead);
        let mut count = 0;
        for (lane, &coset) in self.cosets[..self.count].iter().enumerate() {
            self.running[count % LANES] = Tagged::new(coset, lane);
            self.open[count % LANES] = lane as u8;
            count += usize::from(self.ahead[lane] != Tagged::new(coset, relator.len()));
        }
        self.open_count = count;
        let backwards = relator.iter().rev().map(|step| step.inverse);
        let steps =
            steps + trace(rows, &mut self.running, count, backwards.clone(), &mut self.behind);
        // Ends that have passed one another show a coincidence, which is where they first meet.
        for lane in self.open[..count].iter().map(|&lane| usize::from(lane)) {
            let left = relator.len() - self.ahead[lane].tag();
            if self.behind[lane].tag() > left {
                let path = backwards.clone().take(left);
                let meeting = path.fold(self.cosets[lane], |coset, column| rows.get(coset, column));
                self.behind[lane] = Tagged::new(meeting, left);
            }
        }
        steps
    }

    /// The loops that the last scan, of a relator of this length, did not find closed.
    #[inline(always)]
    pub(crate) fn open(&self, length: usize) -> impl ExactSizeIterator<Item = Scanned> {
        self.open[..self.open_count].iter().map(move |&lane| {
            let lane = usize::from(lane);
            let (coset, ahead, behind) = (self.cosets[lane], self.ahead[lane], self.behind[lane]);
            let (start, end) = (ahead.tag() as u32, (length - behind.tag()) as u32);
            Scanned { coset, from: ahead.coset(), to: behind.coset(), start, end }
        })
    }

    /// The cosets at which the last scan left a gap of at most one step.
    #[inline(always)]
    pub(crate) fn closing(&mut self, length: usize) -> &[Coset] {
        for &lane in self.open[..self.open_count].iter().rev() {
            let (ahead, behind) = (self.ahead[usize::from(lane)], self.behind[usize::from(lane)]);
            if ahead.tag() + behind.tag() + 1 < length {
                self.count -= 1;
                self.cosets[usize::from(lane)] = self.cosets[self.count % LANES];
            }
        }
        self.open_count = 0;
        &self.cosets[..self.count]
    }
}

/// Follows a word from the first `count` of `running`, and notes in `ends` where each lane stops.
#[inline(always)]
fn trace(
    rows: View<'_>,
    running: &mut [Tagged; LANES],
    mut count: usize,
    word: impl Iterator<Item = Column>,
    ends: &mut [Tagged; LANES],
) -> usize {
    let (mut taken, mut steps, mut word) = (0, 0, word.peekable());
    while let Some(column) = word.next()
        && count > 0
    {
        steps += count;
        let (mut kept, next) = (0, word.peek().copied().unwrap_or(column));
        for slot in 0..count {
            let lane = running[slot % LANES];
            let image = rows.get(lane.coset(), column);
            rows.prefetch(image, next);
            ends[lane.tag() % LANES] = Tagged::new(lane.coset(), taken);
            running[kept % LANES] = Tagged::new(image, lane.tag());
            kept += usize::from(image != UNDEFINED);
        }
        (count, taken) = (kept, taken + 1);
    }
    for lane in &running[..count] {
        ends[lane.tag() % LANES] = Tagged::new(lane.coset(), taken);
    }
    steps
}
