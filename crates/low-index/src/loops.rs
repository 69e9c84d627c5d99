//! Relators indexed by the column they start with, for Felsch's deduction.
//!
//! Every relator loop through a new edge is a rotation of a relator or of its inverse that starts
//! with that edge (Holt, Eick and O'Brien, *Handbook of Computational Group Theory*, 5.2). Equal
//! rotations are kept once, so a power `w^n` has `|w|` of them. Relators can be taken off again,
//! newest first.

use crate::grid::{Edge, Grid};
use crate::rules::Relator;

/// A rotation without its first letter, and the inverse of that, as places in `Loops::letters`.
#[derive(Clone, Copy)]
struct Tail {
    forward: usize,
    backward: usize,
    length: usize,
}

#[derive(Clone)]
pub(crate) struct Loops {
    letters: Vec<u32>,
    by_column: Vec<Vec<Tail>>,
    /// The relators of one letter, each with the mark at which it was added.
    units: Vec<(usize, u32)>,
}

impl Loops {
    pub(crate) fn new(width: usize, relators: &[Relator]) -> Self {
        let mut loops =
            Self { letters: Vec::new(), by_column: vec![Vec::new(); width], units: Vec::new() };
        for relator in relators {
            loops.add(relator);
        }
        loops
    }

    pub(crate) fn add(&mut self, relator: &Relator) {
        let length = relator.len();
        let forward = self.letters.len();
        let backward = forward + 2 * length;
        for word in [&relator.forward, &relator.forward, &relator.backward, &relator.backward] {
            self.letters.extend(word);
        }
        if length == 1 {
            self.units.push((forward, relator.forward[0]));
            return;
        }
        let is_rotation =
            |shift: usize, word: &[u32]| self.letters[forward + shift..][..length] == *word;
        let period = (1..length)
            .find(|&shift| length.is_multiple_of(shift) && is_rotation(shift, &relator.forward))
            .unwrap_or(length);
        let reversible = (0..period).any(|shift| is_rotation(shift, &relator.backward));
        let directions = [(forward, backward), (backward, forward)];
        for &(word, inverse) in &directions[..if reversible { 1 } else { 2 }] {
            for shift in 0..period {
                let tail = Tail {
                    forward: word + shift + 1,
                    backward: inverse + length - shift,
                    length: length - 1,
                };
                self.by_column[self.letters[word + shift] as usize].push(tail);
            }
        }
    }

    pub(crate) fn bytes(&self) -> u64 {
        let tails: usize = self.by_column.iter().map(Vec::capacity).sum();
        (tails * size_of::<Tail>() + self.letters.capacity() * size_of::<u32>()) as u64
    }

    /// A point to which [`Loops::go_back`] can return.
    pub(crate) fn mark(&self) -> usize {
        self.letters.len()
    }

    /// Forgets the relators added since `mark`.
    #[inline]
    pub(crate) fn go_back(&mut self, mark: usize) {
        if mark == self.mark() {
            return;
        }
        self.letters.truncate(mark);
        self.units.retain(|&(added, _)| added < mark);
        for tails in &mut self.by_column {
            tails.truncate(tails.partition_point(|tail| tail.forward < mark));
        }
    }

    /// Applies the relators of one letter, which no edge would wake, to a new coset.
    #[inline]
    pub(crate) fn fix_new_coset(&self, grid: &mut Grid<'_>, row: u32) -> bool {
        self.units
            .iter()
            .all(|&(_, column)| grid.connect(row, row, &[column], &[grid.mirror(column)]))
    }

    /// Draws all consequences of the edges numbered `first` and later. Returns `false` on a
    /// contradiction.
    #[inline]
    pub(crate) fn deduce(&self, grid: &mut Grid<'_>, mut first: usize) -> bool {
        while let Some(&Edge { source, column }) = grid.edges.get(first) {
            first += 1;
            let target = grid.cell(source + column);
            for tail in &self.by_column[column as usize] {
                let forward = &self.letters[tail.forward..][..tail.length];
                let backward = &self.letters[tail.backward..][..tail.length];
                if !grid.connect(target, source, forward, backward) {
                    return false;
                }
            }
        }
        true
    }
}
