//! The extended, or modified, Todd–Coxeter enumeration of Campbell's thesis: a coset enumeration
//! in which each entry also records an element of the subgroup, in the given generators.
//!
//! Cosets are defined by two cursors in turn. One fills the first gap of the table (Felsch), and
//! the other completes the relators at one coset after another (Haselgrove, Leech and Trotter).
//! Every new entry is scanned in all its loops, so the table is complete once it has no gap.
//!
//! Invariant: between the steps of `run` no coincidence or deduction is waiting, and no live row
//! names a dead coset. Coincidences are merged lightest label first, which keeps the words short.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::sync::Arc;

use cosetta_control::{Control, Reservation, Stop, Ticker};
use cosetta_word::{Letter, Word};

use crate::labelled::{Gap, LabelledTable, Labels, Rotations, UNDEFINED};
use crate::loops::{essential, loop_starts, require_rank};

/// Filling gaps gives the shortest labels, so it has this many definitions to itself.
const HEAD_START: u64 = 1000;
/// How many definitions or merges pass between reports of progress and memory.
const REPORT_INTERVAL: u64 = 1 << 10;

/// `t(left) = label t(right)`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Coincidence<Label> {
    weight: u64,
    serial: u64,
    left: u32,
    right: u32,
    label: Label,
}

/// The next coset that a cursor will look at, and how many it has defined.
#[derive(Clone, Copy, Default)]
struct Cursor {
    coset: u32,
    defined: u64,
}

pub(crate) struct Enumeration<L: Labels> {
    pub labels: L,
    table: LabelledTable<L>,
    relators: Arc<[Word]>,
    rotations: Arc<Rotations>,
    /// `(d, l)` for coset `c` says that `t(c) = l t(d)`. A live coset is its own parent.
    parents: Vec<(u32, L::Label)>,
    live: usize,
    defined: u64,
    gaps: Cursor,
    rows: Cursor,
    deductions: VecDeque<(u32, Letter)>,
    coincidences: BinaryHeap<Reverse<Coincidence<L::Label>>>,
    events: u64,
    factors: Vec<L::Label>,
    control: Control,
    ticker: Ticker,
    memory: Reservation,
    _rotation_memory: Reservation,
}

impl<L: Labels> Enumeration<L> {
    /// Starts the enumeration over the subgroup with these generators and their labels.
    pub(crate) fn new(
        rank: usize,
        relators: &[Word],
        subgroup: &[(&Word, L::Label)],
        labels: L,
        control: &Control,
    ) -> Result<Self, Stop> {
        let rotation_memory = control.reserve(Rotations::bytes(relators) as u64)?;
        let relators = essential(rank, relators);
        let mut this = Self {
            labels,
            table: LabelledTable::new(rank),
            rotations: Arc::new(Rotations::new(rank, &relators)),
            relators: relators.into(),
            parents: Vec::new(),
            live: 0,
            defined: 0,
            gaps: Cursor::default(),
            rows: Cursor::default(),
            deductions: VecDeque::new(),
            coincidences: BinaryHeap::new(),
            events: 0,
            factors: Vec::new(),
            control: control.clone(),
            ticker: control.ticker(),
            memory: control.reserve(0)?,
            _rotation_memory: rotation_memory,
        };
        this.new_coset()?;
        let mut subgroup = subgroup.to_vec();
        subgroup.sort_by_key(|(word, _)| word.len());
        for (word, label) in subgroup {
            require_rank(rank, word);
            this.complete_loop(0, word, label)?;
        }
        Ok(this)
    }

    /// Goes on until the table is complete, or `most` cosets have been defined in all. Says
    /// whether it is complete.
    pub(crate) fn run(&mut self, most: u64) -> Result<bool, Stop> {
        while let Some((coset, letter)) = self.first_gap() {
            let before = self.defined;
            if before >= most {
                return Ok(false);
            }
            let rows_left = (self.rows.coset as usize) < self.parents.len();
            if rows_left && self.rows.defined + HEAD_START < self.gaps.defined {
                for relator in self.relators.clone().iter() {
                    if self.is_live(self.rows.coset) {
                        self.complete_loop(self.rows.coset, relator, L::identity())?;
                    }
                }
                self.rows.coset += 1;
                self.rows.defined += self.defined - before;
            } else {
                self.define(coset, letter)?;
                self.process_deductions()?;
                self.gaps.defined += 1;
            }
            if self.parents.len() > 2 * self.live + REPORT_INTERVAL as usize {
                self.compact();
            }
        }
        Ok(true)
    }

    /// Makes the definitions of another enumeration's log, in which entry `k` defines coset `k + 1`
    /// from an earlier one, until the labels are settled. No row may have been compacted yet.
    pub(crate) fn replay(&mut self, log: &[(u32, Letter)]) -> Result<(), Stop> {
        let _memory = self.control.reserve((size_of::<u32>() * log.len()) as u64)?;
        let mut rows = Vec::with_capacity(log.len() + 1);
        rows.push(0);
        for &(parent, letter) in log {
            if self.labels.is_settled() {
                break;
            }
            let (parent, _) = self.find(rows[parent as usize])?;
            rows.push(match self.table.image(parent, letter) {
                UNDEFINED => self.define(parent, letter)?,
                known => known,
            });
            self.process_deductions()?;
        }
        Ok(())
    }

    /// The number of live cosets, which is the index once the table is complete.
    pub(crate) fn live(&self) -> usize {
        self.live
    }

    /// The coset of a word and its labels on the way there, if the table has that path.
    pub(crate) fn trace(&self, word: &[Letter]) -> Option<(u32, Vec<L::Label>)> {
        let mut factors = Vec::new();
        Some((self.table.trace(0, word, &mut factors)?, factors))
    }

    /// Defines the cosets along a word, so that the enumeration works around it.
    pub(crate) fn define_path(&mut self, word: &[Letter]) -> Result<(), Stop> {
        word.iter().try_fold(0, |coset, &letter| match self.table.image(coset, letter) {
            UNDEFINED => self.define(coset, letter),
            next => Ok(next),
        })?;
        self.process_deductions()
    }

    /// Passes the labels the relation of each loop of a complete table.
    pub(crate) fn report_relations(&mut self) -> Result<(), Stop> {
        self.compact();
        for relator in self.relators.iter() {
            for start in loop_starts(self.live, relator, |coset, x| self.table.image(coset, x)) {
                if self.labels.is_settled() {
                    return Ok(());
                }
                self.ticker.tick(relator.len())?;
                self.factors.clear();
                let end = self.table.trace(start, relator, &mut self.factors);
                assert_eq!(end, Some(start), "the enumeration left a loop open");
                self.labels.relation(&self.factors);
            }
        }
        Ok(())
    }

    fn is_live(&self, coset: u32) -> bool {
        self.parents[coset as usize].0 == coset
    }

    fn first_gap(&mut self) -> Option<(u32, Letter)> {
        while (self.gaps.coset as usize) < self.parents.len() {
            let coset = self.gaps.coset;
            let is_gap = |&letter: &Letter| self.table.image(coset, letter) == UNDEFINED;
            if self.is_live(coset)
                && let Some(letter) = self.table.letters().find(is_gap)
            {
                return Some((coset, letter));
            }
            self.gaps.coset += 1;
        }
        None
    }

    /// Counts a definition or a coincidence, and now and then accounts for the memory.
    fn count_event(&mut self) -> Result<(), Stop> {
        self.events += 1;
        // With many generators, even the rows before the first report may be too many.
        let is_early_doubling = self.events < REPORT_INTERVAL && self.events.is_power_of_two();
        if !self.events.is_multiple_of(REPORT_INTERVAL) && !is_early_doubling {
            return Ok(());
        }
        self.control.progress("cosets defined", self.defined, None);
        let row = self.table.bytes_per_row() + size_of::<(u32, L::Label)>();
        // The table may double before the next report.
        let bytes = 2 * self.parents.len() * row
            + self.labels.bytes()
            + self.deductions.capacity() * size_of::<(u32, Letter)>()
            + self.coincidences.capacity() * size_of::<Coincidence<L::Label>>();
        self.memory.resize(bytes as u64)?;
        self.control.check()
    }

    fn new_coset(&mut self) -> Result<u32, Stop> {
        let coset = self.parents.len() as u32;
        if coset == UNDEFINED {
            return Err(Stop::Size("the coset table has 2^32 rows".into()));
        }
        self.count_event()?;
        self.parents.push((coset, L::identity()));
        self.table.resize(self.parents.len());
        self.live += 1;
        self.defined += 1;
        Ok(coset)
    }

    fn define(&mut self, coset: u32, letter: Letter) -> Result<u32, Stop> {
        let new = self.new_coset()?;
        self.enter(coset, letter, new, L::identity());
        Ok(new)
    }

    fn enter(&mut self, from: u32, letter: Letter, to: u32, label: L::Label) {
        self.table.set(from, letter, to, label);
        self.deductions.push_back((from, letter));
    }

    /// Defines cosets until the word leads from `coset` back to it, with the label `value`.
    fn complete_loop(&mut self, coset: u32, word: &[Letter], value: L::Label) -> Result<(), Stop> {
        self.ticker.tick(word.len())?;
        let mut gap = self.table.scan(coset, word);
        while gap.len() > 1 {
            let mut ahead = gap.ahead;
            // A word that is not cyclically reduced may then be traced further from its end.
            let unreduced = ahead == gap.behind && word[gap.start] == word[gap.end - 1].inverse();
            let inner = &word[gap.start..gap.end];
            let core = || inner.iter().zip(inner.iter().rev());
            let count = match unreduced {
                true => core().take_while(|(first, last)| **first == last.inverse()).count(),
                false => gap.len() - 1,
            };
            for &letter in &inner[..count] {
                ahead = self.define(ahead, letter)?;
            }
            gap = self.table.scan(coset, word);
        }
        self.close(coset, word, gap, value)?;
        self.process_deductions()
    }

    /// Draws the conclusion from a loop whose gap has at most one letter.
    #[inline]
    fn close(
        &mut self,
        coset: u32,
        word: &[Letter],
        gap: Gap,
        value: L::Label,
    ) -> Result<(), Stop> {
        let closed = gap.len() == 0 && gap.ahead == gap.behind;
        if closed && !self.labels.wants_relations() {
            return Ok(());
        }
        self.table.bridge(coset, word, gap, value, &mut self.factors);
        if closed {
            self.labels.relation(&self.factors);
            return Ok(());
        }
        let label = self.labels.product(&self.factors)?;
        if gap.len() == 1 {
            self.enter(gap.ahead, word[gap.start], gap.behind, label);
            return Ok(());
        }
        self.postpone(gap.ahead, gap.behind, label)?;
        while let Some(Reverse(coincidence)) = self.coincidences.pop() {
            self.merge(&coincidence)?;
        }
        Ok(())
    }

    fn process_deductions(&mut self) -> Result<(), Stop> {
        let rotations = self.rotations.clone();
        while let Some((coset, letter)) = self.deductions.pop_front() {
            for word in rotations.starting_with(letter) {
                if !self.is_live(coset) {
                    break;
                }
                let gap = self.table.scan(coset, word);
                self.ticker.tick(1 + word.len() - gap.len())?;
                if gap.len() <= 1 {
                    self.close(coset, word, gap, L::identity())?;
                }
            }
        }
        Ok(())
    }

    fn postpone(&mut self, left: u32, right: u32, label: L::Label) -> Result<(), Stop> {
        let (weight, serial) = (self.labels.weight(label), self.events);
        self.coincidences.push(Reverse(Coincidence { weight, serial, left, right, label }));
        self.count_event()
    }

    /// The live coset `d` and the label `l` with `t(coset) = l t(d)`, halving the path to it.
    fn find(&mut self, mut coset: u32) -> Result<(u32, L::Label), Stop> {
        let mut label = L::identity();
        while !self.is_live(coset) {
            let (parent, first) = self.parents[coset as usize];
            let (grandparent, second) = self.parents[parent as usize];
            let step = self.labels.product(&[first, second])?;
            self.parents[coset as usize] = (grandparent, step);
            (coset, label) = (grandparent, self.labels.product(&[label, step])?);
        }
        Ok((coset, label))
    }

    fn merge(&mut self, coincidence: &Coincidence<L::Label>) -> Result<(), Stop> {
        let (left, from_left) = self.find(coincidence.left)?;
        let (right, from_right) = self.find(coincidence.right)?;
        let factors = [L::inverse(from_left), coincidence.label, from_right];
        if left == right {
            self.labels.relation(&factors);
            return Ok(());
        }
        let label = self.labels.product(&factors)?;
        let (dead, kept, shift) =
            if left > right { (left, right, label) } else { (right, left, L::inverse(label)) };
        self.parents[dead as usize] = (kept, shift);
        self.live -= 1;
        for letter in self.table.letters() {
            if let Some((to, label)) = self.table.take(dead, letter) {
                let (to, after) = if to == dead { (kept, shift) } else { (to, L::identity()) };
                let label = self.labels.product(&[L::inverse(shift), label, after])?;
                self.join(kept, letter, to, label)?;
            }
        }
        Ok(())
    }

    /// Records `t(from) letter = label t(to)`, whatever the table says already.
    fn join(&mut self, from: u32, letter: Letter, to: u32, label: L::Label) -> Result<(), Stop> {
        let readings = [(from, letter, to, label), (to, letter.inverse(), from, L::inverse(label))];
        for (from, letter, to, label) in readings {
            let Some((other, old)) = self.table.entry(from, letter) else { continue };
            let factors = [L::inverse(old), label];
            if other != to {
                let difference = self.labels.product(&factors)?;
                return self.postpone(other, to, difference);
            }
            self.labels.relation(&factors);
            if self.labels.weight(label) < self.labels.weight(old) {
                self.table.set(from, letter, to, label);
            }
            return Ok(());
        }
        self.enter(from, letter, to, label);
        Ok(())
    }

    /// Closes the ranks of the live cosets, keeping their order.
    fn compact(&mut self) {
        let mut numbers = vec![UNDEFINED; self.parents.len()];
        let live = (0..self.parents.len()).filter(|&coset| self.is_live(coset as u32));
        live.zip(0..).for_each(|(coset, number)| numbers[coset] = number);
        for cursor in [&mut self.gaps, &mut self.rows] {
            let passed = &numbers[..cursor.coset as usize];
            cursor.coset = passed.iter().filter(|&&number| number != UNDEFINED).count() as u32;
        }
        self.table.renumber(&numbers);
        self.parents = (0..self.live as u32).map(|coset| (coset, L::identity())).collect();
    }
}
