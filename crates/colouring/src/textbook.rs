//! The three strategies of Butler's chapter "Cayley Graph and Defining Relations": Algorithm 1
//! and Exercises 2 and 3. They follow one loop at a time, on one thread.

use cosetta_control::{Control, Reservation, Stop, Ticker};

use crate::Edge;
use crate::colours::{Colours, Gaps};
use crate::relator::Relator;

/// Two uncoloured crossings already show that a loop colours nothing.
pub(crate) const TOO_MANY: usize = 2;

/// Applies the colouring rule to the loop of `relator` at `coset`.
fn apply(colours: &mut Colours<'_>, relator: &Relator, coset: u32, limit: usize) -> Gaps {
    let gaps = colours.gaps(coset, relator.word(), limit);
    if let Some(edge) = gaps.only() {
        colours.colour(edge, |table| relator.cause(table, coset, 0));
    }
    gaps
}

fn pass(colours: &mut Colours<'_>, relator: &Relator, ticker: &mut Ticker) -> Result<(), Stop> {
    for coset in colours.table.cosets() {
        ticker.tick(relator.word().len())?;
        apply(colours, relator, coset, TOO_MANY);
    }
    Ok(())
}

/// Traces every relator around every node, until a whole round colours nothing.
pub(crate) fn close_by_passes(
    colours: &mut Colours<'_>,
    relators: &[Relator],
    control: &Control,
) -> Result<(), Stop> {
    let mut ticker = control.ticker();
    let mut before = usize::MAX;
    while (1..before).contains(&colours.uncoloured) {
        before = colours.uncoloured;
        relators.iter().try_for_each(|relator| pass(colours, relator, &mut ticker))?;
    }
    Ok(())
}

/// A loop with `t` uncoloured crossings is left alone until enough edges have been coloured,
/// anywhere, that it might have only one.
#[derive(Debug, Default)]
pub(crate) struct Counters {
    /// For each relator and node, the number of uncoloured edges at which to trace it again.
    thresholds: Vec<(Vec<u32>, Reservation)>,
}

impl Counters {
    pub(crate) fn close(
        &mut self,
        colours: &mut Colours<'_>,
        relators: &[Relator],
        control: &Control,
    ) -> Result<(), Stop> {
        let index = colours.table.index();
        while self.thresholds.len() < relators.len() {
            let memory = control.reserve((index * size_of::<u32>()) as u64)?;
            self.thresholds.push((vec![u32::MAX; index], memory));
        }
        let mut ticker = control.ticker();
        let mut before = usize::MAX;
        while (1..before).contains(&colours.uncoloured) {
            before = colours.uncoloured;
            for (relator, (thresholds, _)) in relators.iter().zip(&mut self.thresholds) {
                for (threshold, coset) in thresholds.iter_mut().zip(0..) {
                    ticker.tick(relator.word().len())?;
                    if colours.uncoloured <= *threshold as usize {
                        *threshold = Self::trace(colours, relator, coset);
                    }
                }
            }
        }
        Ok(())
    }

    fn trace(colours: &mut Colours<'_>, relator: &Relator, coset: u32) -> u32 {
        if apply(colours, relator, coset, TOO_MANY).count < TOO_MANY {
            return 0;
        }
        // One new edge can fill several crossings, so the wait counts distinct edges.
        let mut here = coset;
        let mut open = Vec::new();
        for &letter in relator.word() {
            let next = colours.table.image(here, letter);
            open.extend(
                Some(Edge::crossed(here, letter, next)).filter(|&e| !colours.is_coloured(e)),
            );
            here = next;
        }
        open.sort_unstable();
        open.dedup();
        (colours.uncoloured + 1 - open.len()) as u32
    }
}

/// Only loops through a newly coloured edge are traced again.
#[derive(Debug, Default)]
pub(crate) struct Worklist {
    /// This many relators have been traced around every node.
    swept: usize,
    /// For each generator, how much of its history has been followed up.
    followed: Vec<usize>,
}

impl Worklist {
    pub(crate) fn close(
        &mut self,
        colours: &mut Colours<'_>,
        relators: &[Relator],
        control: &Control,
    ) -> Result<(), Stop> {
        let mut ticker = control.ticker();
        while let Some(relator) = relators.get(self.swept) {
            pass(colours, relator, &mut ticker)?;
            self.swept += 1;
        }
        self.followed.resize(colours.table.rank(), 0);
        while colours.uncoloured > 0 {
            let waiting = |&g: &usize| self.followed[g] < colours.history[g].len();
            let Some(generator) = (0..self.followed.len()).find(waiting) else { break };
            let coset = colours.history[generator][self.followed[generator]];
            for relator in relators {
                for &rotation in relator.rotations.iter().filter(|r| r.generator == generator) {
                    ticker.tick(relator.word().len())?;
                    let gaps = colours.gaps(coset, relator.rest(rotation), TOO_MANY);
                    if let Some(edge) = gaps.only() {
                        let position = rotation.end_position;
                        colours.colour(edge, |table| relator.cause(table, gaps.end, position));
                    }
                }
            }
            self.followed[generator] += 1;
        }
        Ok(())
    }
}
