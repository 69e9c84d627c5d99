//! Follows one word from many cosets at once.
//!
//! All the paths take each letter together, and those that cross a second uncoloured edge drop
//! out. Nothing branches on a colour and no load waits for another, so neither mispredictions nor
//! cache misses stall the processor, as they do when paths are followed one by one.

use std::hint::select_unpredictable;
use std::ops::Range;

use cosetta_word::Letter;

use crate::Edge;
use crate::colours::Colours;

/// Paths followed together: few enough to stay in the first-level cache.
pub(crate) const BATCH: usize = 256;
/// Paths whose fates are noted in one machine word.
const GROUP: usize = u64::BITS as usize;
const NO_GAP: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Path {
    coset: u32,
    /// The number of the one uncoloured edge crossed so far.
    gap: u32,
}

/// A path with exactly one uncoloured crossing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Find {
    pub(crate) edge_number: u32,
    pub(crate) end: u32,
    /// How many letters into the relator the path ends.
    pub(crate) end_position: u32,
}

/// The working space and results of one thread.
#[derive(Debug, Default)]
pub(crate) struct Scanner {
    paths: Vec<Path>,
    pub(crate) finds: Vec<Find>,
    /// Edges crossed.
    pub(crate) steps: usize,
}

impl Scanner {
    pub(crate) fn scan(
        &mut self,
        colours: &Colours<'_>,
        starts: impl Iterator<Item = u32>,
        letters: &[Letter],
        end_position: usize,
    ) {
        self.paths.clear();
        self.paths.extend(starts.map(|coset| Path { coset, gap: NO_GAP }));
        self.follow(colours, letters, end_position);
    }

    /// As [`Self::scan`], for paths that have just crossed an uncoloured edge of `generator`
    /// backwards, to one of `cosets`.
    pub(crate) fn scan_from_gaps(
        &mut self,
        colours: &Colours<'_>,
        generator: usize,
        cosets: Range<u32>,
        letters: &[Letter],
        end_position: usize,
    ) {
        let first = colours.number(Edge::new(0, generator));
        self.paths.clear();
        colours.for_each_uncoloured(first + cosets.start..first + cosets.end, |gap| {
            self.paths.push(Path { coset: gap - first, gap });
        });
        self.follow(colours, letters, end_position);
    }

    fn follow(&mut self, colours: &Colours<'_>, letters: &[Letter], end_position: usize) {
        let mut live = &mut self.paths[..];
        for &letter in letters {
            if live.is_empty() {
                return;
            }
            self.steps += live.len();
            let kept = match letter.is_inverse() {
                true => advance::<true>(colours, letter, live),
                false => advance::<false>(colours, letter, live),
            };
            live = &mut live[..kept];
        }
        let end_position = end_position as u32;
        let found = live.iter().filter(|path| path.gap != NO_GAP);
        self.finds.extend(found.map(|p| Find { edge_number: p.gap, end: p.coset, end_position }));
    }
}

/// Moves the paths on by one letter, gathers the survivors at the front and counts them.
#[inline]
fn advance<const BACKWARDS: bool>(
    colours: &Colours<'_>,
    letter: Letter,
    paths: &mut [Path],
) -> usize {
    let column = colours.table.column(letter);
    let words = colours.words();
    let first_edge = colours.number(Edge::new(0, letter.index()));
    let mut kept = 0;
    for first in (0..paths.len()).step_by(GROUP) {
        let end = paths.len().min(first + GROUP);
        // Survivors move afterwards: a store whose address waits for a load holds up later loads.
        let mut survivors = 0u64;
        for path in paths[first..end].iter_mut().rev() {
            let next = column.image(path.coset);
            column.prefetch(next);
            let edge = first_edge + if BACKWARDS { next } else { path.coset };
            let coloured = words[(edge / u32::BITS) as usize] >> (edge % u32::BITS) & 1 == 1;
            survivors = 2 * survivors + u64::from(coloured | (path.gap == NO_GAP));
            *path = Path { coset: next, gap: select_unpredictable(coloured, path.gap, edge) };
        }
        if kept == first && survivors.trailing_ones() as usize == end - first {
            kept = end;
            continue;
        }
        while survivors != 0 {
            paths[kept] = paths[first + survivors.trailing_zeros() as usize];
            kept += 1;
            survivors &= survivors - 1;
        }
    }
    kept
}
