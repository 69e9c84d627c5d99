//! The tuned strategy: parallel passes over the frontier of newly coloured edges.
//!
//! Each relator keeps its own place in the history of coloured edges. Invariant: a loop with one
//! uncoloured crossing lies in the part that its relator has yet to sweep, or it contains an edge
//! that its relator has yet to follow up. Work goes to the cheapest relator that has any, so when
//! the colour floods the graph the dear ones are hardly traced at all.
//!
//! A round reads the colours on all threads and only then writes what it found. Rounds do not
//! depend on the number of threads, so neither does the order of deductions.

use std::ops::Range;

use bitvec::prelude::BitVec;
use cosetta_control::{Control, Stop};
use cosetta_word::Letter;
use rayon::prelude::*;

use crate::colours::Colours;
use crate::relator::{Relator, Rotation};
use crate::scan::{BATCH, Scanner};
use crate::textbook::TOO_MANY;

/// The most paths in a round.
const ROUND_PATHS: usize = 128 * BATCH;
/// The most edges that a round could cross, so that the budget is checked often.
const ROUND_STEPS: usize = 1 << 24;
/// Fewer paths than this are not worth waking a thread for.
const PARALLEL_PATHS: usize = 16 * BATCH;
/// Nor is a graph with fewer edges.
const PARALLEL_EDGES: usize = 1 << 19;
/// A sweep in batches follows the loop of `w^n` from `n` cosets. Above this `n`, it is cheaper to
/// follow loops one by one and mark them.
const HIGH_POWER: usize = 24;
/// A path from an uncoloured edge ends at the next one, and never goes round a finished loop, so
/// it costs about this many times less than another.
const GAP_DISCOUNT: usize = 3;
/// Searching this many cosets for uncoloured edges costs about as much as a path.
const COSETS_PER_PATH: usize = 128;
/// Above this length it pays not to follow a loop once for each letter of a run at a fixed point.
const LONG_RELATOR: usize = 64;
const STEPS_PER_CHECK: usize = 1 << 18;

/// What one relator still has to trace.
#[derive(Debug)]
struct Backlog {
    relator: usize,
    unswept: Range<u32>,
    /// Whether the sweep takes the loops through uncoloured edges, not those at every coset.
    from_gaps: bool,
    /// For each generator in the relator: its number, its rotations, and how much of its history
    /// has been followed up.
    generators: Vec<(usize, Range<usize>, usize)>,
}

/// Paths to be followed together.
#[derive(Debug)]
enum Batch {
    Sweep(Range<u32>),
    /// The loops through the uncoloured edges that leave these cosets.
    Gaps(Rotation, Range<u32>),
    /// The loops through a stretch of the history.
    Follow(Rotation, Range<usize>),
}

impl Backlog {
    fn new(number: usize, relator: &Relator, colours: &Colours<'_>) -> Self {
        let mut generators = Vec::new();
        let mut first = 0;
        for run in relator.rotations.chunk_by(|a, b| a.generator == b.generator) {
            generators.push((run[0].generator, first..first + run.len(), 0));
            first += run.len();
        }
        let mut backlog = Self { relator: number, unswept: 0..0, from_gaps: false, generators };
        backlog.start_sweep(colours);
        backlog
    }

    fn start_sweep(&mut self, colours: &Colours<'_>) {
        self.unswept = colours.table.cosets();
        self.from_gaps = self.gap_cost(colours) < colours.table.index();
        for (generator, _, followed) in &mut self.generators {
            *followed = colours.history[*generator].len();
        }
    }

    /// The paths that it would take to follow up the history.
    fn paths(&self, colours: &Colours<'_>) -> usize {
        let paths = |(generator, rotations, followed): &(usize, Range<usize>, usize)| {
            (colours.history[*generator].len() - followed) * rotations.len()
        };
        self.generators.iter().map(paths).sum()
    }

    /// What a sweep from the uncoloured edges would cost, in ordinary paths.
    fn gap_cost(&self, colours: &Colours<'_>) -> usize {
        let search = colours.table.index() / COSETS_PER_PATH;
        let cost = |(generator, rotations, _): &(usize, Range<usize>, usize)| {
            (colours.uncoloured_of(*generator) / GAP_DISCOUNT + search) * rotations.len()
        };
        self.generators.iter().map(cost).sum()
    }

    fn is_empty(&self, colours: &Colours<'_>) -> bool {
        self.unswept.is_empty() && self.paths(colours) == 0
    }

    /// Moves one round's work into `batches`, and returns the number of paths.
    fn take_round(
        &mut self,
        relator: &Relator,
        colours: &Colours<'_>,
        batches: &mut Vec<Batch>,
    ) -> usize {
        let most = (ROUND_STEPS / relator.word().len()).clamp(1, ROUND_PATHS);
        let mut paths = 0;
        while paths < most && !self.unswept.is_empty() {
            let (start, index) = (self.unswept.start, colours.table.index());
            if self.from_gaps {
                let sparseness = (index * colours.table.rank()).div_ceil(colours.uncoloured.max(1));
                let wanted = BATCH.min(most.div_ceil(relator.period));
                self.unswept.start += self.unswept.len().min(wanted * sparseness) as u32;
                let cosets = start..self.unswept.start;
                batches.extend(relator.rotations.iter().map(|&r| Batch::Gaps(r, cosets.clone())));
                paths += cosets.len().div_ceil(sparseness) * relator.period;
            } else {
                let count = self.unswept.len().min(BATCH).min(most);
                self.unswept.start += count as u32;
                batches.push(Batch::Sweep(start..self.unswept.start));
                paths += count;
            }
        }
        for (generator, rotations, followed) in &mut self.generators {
            let length = colours.history[*generator].len();
            while paths < most && *followed < length {
                let count = (length - *followed).min(BATCH).min(most.div_ceil(rotations.len()));
                let stretch = *followed..*followed + count;
                let rotations = &relator.rotations[rotations.clone()];
                batches.extend(rotations.iter().map(|&r| Batch::Follow(r, stretch.clone())));
                *followed += count;
                paths += count * rotations.len();
            }
        }
        paths
    }
}

impl Batch {
    fn scan(&self, relator: &Relator, colours: &Colours<'_>, scanner: &mut Scanner) {
        match self {
            Self::Sweep(cosets) => scanner.scan(colours, cosets.clone(), relator.word(), 0),
            Self::Gaps(rotation, cosets) => {
                let (rest, end) = (relator.rest(*rotation), rotation.end_position);
                scanner.scan_from_gaps(colours, rotation.generator, cosets.clone(), rest, end);
            }
            Self::Follow(rotation, stretch) => {
                let starts = colours.history[rotation.generator][stretch.clone()].iter().copied();
                let (rest, end) = (relator.rest(*rotation), rotation.end_position);
                if rotation.continues_run && rest.len() > LONG_RELATOR {
                    let column = colours.table.column(Letter::generator(rotation.generator));
                    let moved = starts.filter(|&coset| column.image(coset) != coset);
                    scanner.scan(colours, moved, rest, end);
                } else {
                    scanner.scan(colours, starts, rest, end);
                }
            }
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Frontier {
    /// Cheapest relator first.
    backlogs: Vec<Backlog>,
    /// The first `idle` backlogs were empty when `idle_at` edges were uncoloured.
    idle: usize,
    idle_at: usize,
    batches: Vec<Batch>,
    scanners: Vec<Scanner>,
    /// Edges crossed so far.
    steps: usize,
}

impl Frontier {
    pub(crate) fn close(
        &mut self,
        colours: &mut Colours<'_>,
        relators: &[Relator],
        control: &Control,
    ) -> Result<(), Stop> {
        for (number, relator) in relators.iter().enumerate().skip(self.backlogs.len()) {
            let is_cheaper = |other: &Backlog| cost(&relators[other.relator]) <= cost(relator);
            let place = self.backlogs.partition_point(is_cheaper);
            self.backlogs.insert(place, Backlog::new(number, relator, colours));
            self.idle = self.idle.min(place);
        }
        let edges = colours.table.index() * colours.table.rank();
        if edges < PARALLEL_EDGES || rayon::current_num_threads() == 1 {
            return self.run(colours, relators, 1, control);
        }
        // From inside the pool, a round hands work over without putting this thread to sleep.
        rayon::scope(|_| self.run(colours, relators, rayon::current_num_threads(), control))
    }

    fn run(
        &mut self,
        colours: &mut Colours<'_>,
        relators: &[Relator],
        threads: usize,
        control: &Control,
    ) -> Result<(), Stop> {
        let index = colours.table.index();
        let chords = (index * colours.table.rank() + 1 - index) as u64;
        let mut next_check = self.steps;
        while colours.uncoloured > 0 {
            if self.steps >= next_check {
                next_check = self.steps + STEPS_PER_CHECK;
                control.check()?;
                let coloured = chords - colours.uncoloured as u64;
                control.progress("edges coloured", coloured, Some(chords));
            }
            if std::mem::replace(&mut self.idle_at, colours.uncoloured) != colours.uncoloured {
                self.idle = 0;
            }
            self.idle +=
                self.backlogs[self.idle..].iter().take_while(|b| b.is_empty(colours)).count();
            let Some(backlog) = self.backlogs.get_mut(self.idle) else { break };
            let relator = &relators[backlog.relator];
            let exponent = relator.word().len() / relator.period;
            let high_power = exponent > HIGH_POWER;
            let sweep_cost = if high_power {
                index * HIGH_POWER / exponent
            } else {
                index.min(backlog.gap_cost(colours))
            };
            if backlog.unswept.is_empty() && backlog.paths(colours) > sweep_cost {
                backlog.start_sweep(colours);
            }
            if high_power && !backlog.unswept.is_empty() {
                sweep_power(relator, colours, control)?;
                backlog.unswept = 0..0;
                self.steps += index * relator.period;
                continue;
            }
            self.batches.clear();
            let paths = backlog.take_round(relator, colours, &mut self.batches);
            self.round(relator, colours, threads.min(paths / PARALLEL_PATHS + 1));
        }
        Ok(())
    }

    /// Scans the batches, in as many consecutive shares as `threads`, and colours the finds.
    fn round(&mut self, relator: &Relator, colours: &mut Colours<'_>, threads: usize) {
        if self.scanners.len() < threads {
            self.scanners.resize_with(threads, Scanner::default);
        }
        let scan = |(scanner, share): (&mut Scanner, &[Batch])| {
            share.iter().for_each(|batch| batch.scan(relator, colours, scanner));
        };
        if threads == 1 {
            scan((&mut self.scanners[0], &self.batches));
        } else {
            let shares = self.batches.par_chunks(self.batches.len().div_ceil(threads));
            self.scanners.par_iter_mut().zip(shares).for_each(scan);
        }
        for scanner in &mut self.scanners[..threads] {
            self.steps += std::mem::take(&mut scanner.steps);
            for find in scanner.finds.drain(..) {
                let position = find.end_position as usize;
                let edge = colours.edge(find.edge_number);
                colours.colour(edge, |table| relator.cause(table, find.end, position));
            }
        }
    }
}

/// Orders relators by what following up one edge costs.
fn cost(relator: &Relator) -> (usize, usize) {
    (relator.period + relator.word().len() / HIGH_POWER, relator.word().len())
}

/// Traces each loop of a power once, rather than once from each coset at which it starts.
fn sweep_power(
    relator: &Relator,
    colours: &mut Colours<'_>,
    control: &Control,
) -> Result<(), Stop> {
    let table = colours.table;
    let root = &relator.word()[..relator.period];
    let mut seen: BitVec = BitVec::repeat(false, table.index());
    let mut ticker = control.ticker();
    for start in table.cosets() {
        let (mut coset, mut laps) = (start, 0);
        while !seen.replace(coset as usize, true) {
            ticker.tick(root.len())?;
            coset = table.trace(coset, root);
            laps += 1;
        }
        // A loop that closes early is gone round again, and crosses each of its edges twice.
        if laps * root.len() == relator.word().len()
            && let Some(edge) = colours.gaps(start, relator.word(), TOO_MANY).only()
        {
            colours.colour(edge, |table| relator.cause(table, start, 0));
        }
    }
    Ok(())
}
