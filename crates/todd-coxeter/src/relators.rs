//! Relators and subgroup generators, laid out for scanning.
//!
//! A loop that closes `w^n` at one coset closes it at `n` cosets, and at `2n` if it reads the
//! same backwards, as `(ab)^n` does for involutions. Each row has a bit for each of the relators
//! that gain most from this, and one walk round the loop sets it at all those cosets. For the
//! same reason only the distinct rotations of a relator are scanned after a deduction.

use std::cmp::Reverse;

use cosetta_word::{Letter, Word};

use crate::columns::{Column, Columns};
use crate::long_relator::{LongRelators, long_runs};
use crate::preferred::widest_gap;
use crate::rows::MARK_BITS;
use crate::tuning::{
    LEAST_COUNTED_LENGTH, LONGEST_LEFT_TO_TWINS, LONGEST_SCANNED_EXPONENT,
    LONGEST_SCANNED_LETTER_POWER, SCOUTED_JUMP,
};
use crate::{Options, Strategy};

/// So many short relators have a bit in [`Relators::twinned`].
pub(crate) const SKIP_BITS: usize = u64::BITS as usize;

/// One letter of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub column: Column,
    pub inverse: Column,
    /// The relator's bit, if the loop also reads as the relator from the coset before this step.
    pub mark: u32,
}

impl Step {
    pub(crate) fn reversed(&self) -> Self {
        Self { column: self.inverse, inverse: self.column, mark: 0 }
    }
}

pub(crate) fn path(columns: &Columns, word: impl IntoIterator<Item = Column>) -> Vec<Step> {
    let step = |column| Step { column, inverse: columns.inverse(column), mark: 0 };
    word.into_iter().map(step).collect()
}

/// A rotation of a relator or of its inverse, as a range of [`Relators::doubled`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rotation {
    pub start: usize,
    pub length: usize,
    /// The widest gap in it that gives a preferred definition.
    pub widest_gap: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Relators {
    pub columns: Columns,
    pub subgroup: Vec<Vec<Step>>,
    /// The relators with no long power in them. The first `marked` own the bit of their position.
    pub short: Vec<Vec<Step>>,
    /// For each of them, how many were given before it.
    pub serials: Vec<usize>,
    pub marked: usize,
    /// Their total length.
    pub short_letters: usize,
    /// For each of them, the columns that lead along its loop to a coset where it is the same loop.
    pub twins: Vec<Vec<Column>>,
    /// The columns among those, each with the bits of the relators that have it.
    pub twinned: Vec<(Column, u64)>,
    /// The bits of the relators that are much shorter than the other marked ones, if any are.
    pub scouted: u32,
    /// The bits of the relators that [spread their marks](Self::spreads_marks).
    spreading: u32,
    /// The bits of the powers that are too long to be worth scanning after each deduction.
    pub unscanned: u32,
    pub long: LongRelators,
    /// Whether some short relator has two generators in it. If none has, Felsch's method has
    /// nothing to choose its definitions by.
    pub guides_definitions: bool,
    /// Each short relator and its inverse, written twice over so that rotations are slices.
    pub doubled: Vec<Step>,
    /// For each column, the distinct rotations that start with it.
    pub rotations: Vec<Vec<Rotation>>,
    /// The length of the longest relator or subgroup generator.
    pub longest: usize,
    /// The short relators in the order that they were given.
    cycles: Vec<Cycle>,
}

/// A cyclic word and its symmetries.
#[derive(Debug)]
struct Cycle {
    serial: usize,
    steps: Vec<Step>,
    period: usize,
    /// A position, below the period, from which the word reads the same backwards.
    mirror: Option<usize>,
}

impl Cycle {
    fn new(serial: usize, steps: Vec<Step>) -> Self {
        let length = steps.len();
        let repeats = |shift| steps.iter().zip(&steps[shift..]).all(|(a, b)| a.column == b.column);
        let period =
            (1..length).find(|&p| length.is_multiple_of(p) && repeats(p)).unwrap_or(length);
        let root = &steps[..period];
        let mirror = (0..period).find(|&position| {
            let (before, after) = root.split_at(position);
            let backwards = before.iter().rev().chain(after.iter().rev());
            root.iter().zip(backwards).all(|(a, b)| a.column == b.inverse)
        });
        Self { serial, steps, period, mirror }
    }

    /// The steps that marks save, of those that scanning at every coset would take.
    fn saving(&self) -> usize {
        let still_needed = if self.mirror.is_some() { self.period / 2 } else { self.period };
        self.steps.len() - still_needed
    }

    /// The steps, forwards and backwards, after which the loop reads as the relator again.
    fn twin_columns(&self) -> Vec<Column> {
        let [first, second, .., last] = self.with_marks(1)[..] else { return Vec::new() };
        let steps = [(second.mark, first.column), (last.mark, last.inverse)];
        steps.into_iter().filter(|&(mark, _)| mark != 0).map(|(_, column)| column).collect()
    }

    fn with_marks(&self, bit: u32) -> Vec<Step> {
        let mut steps = self.steps.clone();
        for root in steps.chunks_mut(self.period) {
            root[0].mark = bit;
            root[self.mirror.unwrap_or(0)].mark = bit;
        }
        steps
    }
}

/// At least the bytes that these words take, with their layout and the copies made on the way.
pub(crate) fn bytes_to_lay_out(relators: &[Word], subgroup: &[Word]) -> u64 {
    const COPIES: usize = 4 * size_of::<Column>();
    /// A letter outside a long power is in `cycles` and `short`, and four times in `doubled`.
    const LAID_OUT: usize = 6 * size_of::<Step>() + 2 * size_of::<Rotation>();
    let relator = |word: &Word| {
        let in_powers: usize = long_runs(word.cyclic_core()).iter().map(|(run, _)| run.len()).sum();
        word.len() as u64 * COPIES as u64 + (word.len() - in_powers) as u64 * LAID_OUT as u64
    };
    let generator =
        |word: &Word| word.len() as u64 * (size_of::<Letter>() + size_of::<Step>()) as u64;
    relators.iter().map(relator).chain(subgroup.iter().map(generator)).sum()
}

impl Relators {
    /// Lays out the columns for these relators, but adds none of them.
    pub(crate) fn reset(&mut self, rank: usize, relators: &[Word]) {
        self.columns = Columns::new(rank, relators);
        self.subgroup.clear();
        self.cycles.clear();
        self.long = LongRelators::default();
        self.longest = 0;
    }

    pub(crate) fn add_subgroup_generator(&mut self, word: &[Letter]) {
        self.longest = self.longest.max(word.len());
        self.subgroup.push(self.path_of(word));
    }

    pub(crate) fn path_of(&self, word: &[Letter]) -> Vec<Step> {
        path(&self.columns, word.iter().map(|&letter| self.columns.of(letter)))
    }

    /// Adds relators. The bits are dealt afresh, so the marks in a table become void.
    pub(crate) fn extend(&mut self, relators: &[Word], options: &Options) {
        for relator in relators {
            let core = relator.cyclic_core();
            let given: Vec<_> = core.iter().map(|&letter| self.columns.of(letter)).collect();
            let reduced = self.columns.reduce(&given);
            if reduced.is_empty() {
                continue;
            }
            // A checker that replays the log knows only the relators as they were given.
            let word = if options.log_definitions { given } else { reduced };
            self.longest = self.longest.max(word.len());
            if !self.long.try_add(&self.columns, &word) {
                self.cycles.push(Cycle::new(self.cycles.len(), path(&self.columns, word)));
            }
        }
        self.guides_definitions = self.cycles.iter().any(|cycle| cycle.period > 1);
        self.deal_bits(options.strategy);
        if options.strategy != Strategy::Hlt {
            self.list_rotations();
        }
    }

    /// Whether some relators hold only where they are closed, since deductions do not cover them.
    #[inline(always)]
    pub(crate) fn need_closing(&self) -> bool {
        self.unscanned != 0 || self.long.len() > 0
    }

    /// Whether a short relator is worth marking all round each loop. A short loop with twins is
    /// passed over nearly as often for its earlier cosets, and that needs no writes to distant rows.
    #[inline(always)]
    pub(crate) fn spreads_marks(&self, number: usize) -> bool {
        self.spreading.checked_shr(number as u32).is_some_and(|bits| bits & 1 == 1)
    }

    /// The bits of all marked relators.
    pub(crate) fn all_marks(&self) -> u32 {
        (1 << self.marked) - 1
    }

    fn deal_bits(&mut self, strategy: Strategy) {
        let mut cycles: Vec<_> = self.cycles.iter().collect();
        self.marked = cycles.len().min(MARK_BITS);
        if cycles.len() > MARK_BITS {
            cycles.sort_by_key(|cycle| Reverse(cycle.saving()));
        }
        let (marked, unmarked) = cycles.split_at_mut(self.marked);
        marked.sort_by_key(|cycle| cycle.steps.len());
        unmarked.sort_by_key(|cycle| cycle.steps.len());
        let length = |cycle: &Cycle| cycle.steps.len().max(LEAST_COUNTED_LENGTH);
        let jumps = marked.windows(2).map(|pair| (length(pair[1]) - 1) / length(pair[0]));
        let widest = jumps.zip(1..).filter(|&(jump, _)| jump >= SCOUTED_JUMP).max();
        self.scouted = widest.map_or(0, |(_, shorter)| (1 << shorter) - 1);
        let is_unscanned = |cycle: &Cycle| {
            let longest = if cycle.period == 1 {
                LONGEST_SCANNED_LETTER_POWER
            } else {
                LONGEST_SCANNED_EXPONENT
            };
            strategy != Strategy::Felsch && cycle.steps.len() / cycle.period > longest
        };
        self.unscanned =
            marked.iter().zip(0..).map(|(cycle, bit)| u32::from(is_unscanned(cycle)) << bit).sum();
        self.short.clear();
        self.short.extend(marked.iter().enumerate().map(|(bit, cycle)| cycle.with_marks(1 << bit)));
        self.short.extend(unmarked.iter().map(|cycle| cycle.steps.clone()));
        self.twins.clear();
        self.twins.extend(cycles.iter().map(|cycle| cycle.twin_columns()));
        self.short_letters = self.short.iter().map(Vec::len).sum();
        self.twinned.clear();
        for (bit, twins) in self.twins.iter().take(SKIP_BITS).enumerate() {
            for &column in twins {
                match self.twinned.iter_mut().find(|(known, _)| *known == column) {
                    Some((_, bits)) => *bits |= 1 << bit,
                    None => self.twinned.push((column, 1 << bit)),
                }
            }
        }
        let spreads = |&bit: &usize| {
            let steps = &self.short[bit];
            steps[1..].iter().any(|step| step.mark != 0)
                && (self.twins[bit].is_empty() || steps.len() > LONGEST_LEFT_TO_TWINS)
        };
        self.spreading = (0..self.marked).filter(spreads).map(|bit| 1 << bit).sum();
        self.serials.clear();
        self.serials.extend(cycles.iter().map(|cycle| cycle.serial));
    }

    fn list_rotations(&mut self) {
        self.doubled.clear();
        self.rotations.resize_with(self.columns.width(), Vec::new);
        self.rotations.iter_mut().for_each(Vec::clear);
        let mut cycles: Vec<_> = self.cycles.iter().collect();
        for bit in (0..self.marked).filter(|bit| self.unscanned >> bit & 1 == 1) {
            cycles.retain(|cycle| cycle.serial != self.serials[bit]);
        }
        cycles.sort_by_key(|cycle| cycle.steps.len());
        for cycle in cycles {
            let length = cycle.steps.len();
            for inverted in [false, true] {
                if inverted && cycle.mirror.is_some() {
                    continue;
                }
                let first = self.doubled.len();
                if inverted {
                    self.doubled.extend(cycle.steps.iter().rev().map(Step::reversed));
                } else {
                    self.doubled.extend(&cycle.steps);
                }
                self.doubled.extend_from_within(first..first + cycle.period);
                for start in first..first + cycle.period {
                    let column = self.doubled[start].column;
                    self.rotations[column as usize].push(Rotation {
                        start,
                        length,
                        widest_gap: widest_gap(length),
                    });
                }
            }
        }
    }
}
