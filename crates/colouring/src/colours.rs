//! Which edges are coloured, and in what order they became so.
//!
//! An edge is named by its generator and the coset it leaves, and has one bit. So the two edges
//! of an involution are distinct, and an edge crossed backwards is the same edge.

use std::ops::Range;

use bitvec::prelude::{BitVec, Lsb0};
use cosetta_cayley_graph::{CosetTable, SpanningTree};
use cosetta_word::Letter;

/// The edge that leaves a coset under a generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    coset: u32,
    generator: u32,
}

impl Edge {
    /// The edge from `coset` to `coset * generator`.
    #[inline]
    pub fn new(coset: u32, generator: usize) -> Self {
        Self { coset, generator: generator as u32 }
    }

    /// The edge that `letter` crosses, in either direction, between `from` and `to`.
    #[inline]
    pub(crate) fn crossed(from: u32, letter: Letter, to: u32) -> Self {
        Self::new(if letter.is_inverse() { to } else { from }, letter.index())
    }

    /// The coset that it leaves.
    #[inline]
    pub fn coset(self) -> u32 {
        self.coset
    }

    /// The number of its generator.
    #[inline]
    pub fn generator(self) -> usize {
        self.generator as usize
    }
}

/// A loop in which an edge was the only uncoloured one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// A relator, exactly as it was given, traced from a coset.
    Relator {
        /// Relators are numbered from 0 as they are added.
        number: usize,
        /// Where the trace starts and ends.
        coset: u32,
    },
    /// A subgroup loop, traced from coset 0.
    SubgroupLoop {
        /// Subgroup loops are numbered from 0 as they are added.
        number: usize,
    },
    /// No loop: the caller vouched for the edge.
    Assumed,
}

/// One use of the colouring rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deduction {
    /// The edge that was coloured.
    pub edge: Edge,
    /// Its loop, whose other edges were all coloured earlier.
    pub cause: Cause,
}

/// The uncoloured crossings of a path.
pub(crate) struct Gaps {
    pub(crate) count: usize,
    pub(crate) last: Option<Edge>,
    /// Where the path ends, unless the count reached its limit first.
    pub(crate) end: u32,
}

impl Gaps {
    pub(crate) fn only(&self) -> Option<Edge> {
        self.last.filter(|_| self.count == 1)
    }
}

#[derive(Debug)]
pub(crate) struct Colours<'a> {
    pub(crate) table: &'a CosetTable,
    /// One bit for each edge, at its [`Self::number`].
    bits: BitVec<u32, Lsb0>,
    /// For each generator, the cosets of its coloured edges outside the tree, oldest first.
    pub(crate) history: Vec<Vec<u32>>,
    pub(crate) uncoloured: usize,
    /// For each generator, the number of its edges outside the tree.
    chords: Vec<usize>,
    pub(crate) deductions: Option<Vec<Deduction>>,
}

impl<'a> Colours<'a> {
    /// Only the tree is coloured. The number of edges must fit in a `u32`.
    pub(crate) fn new(table: &'a CosetTable, tree: &SpanningTree, record: bool) -> Self {
        let (index, rank) = (table.index(), table.rank());
        let mut bits = BitVec::repeat(false, index * rank);
        let mut chords = vec![index; rank];
        for coset in table.cosets() {
            if let Some((parent, letter)) = tree.parent(coset) {
                let edge = Edge::crossed(parent, letter, coset);
                bits.set(edge.generator() * index + edge.coset() as usize, true);
                chords[edge.generator()] -= 1;
            }
        }
        let uncoloured = chords.iter().sum();
        let history = chords.iter().copied().map(Vec::with_capacity).collect();
        let deductions = record.then(|| Vec::with_capacity(uncoloured));
        Self { table, bits, history, uncoloured, chords, deductions }
    }

    #[inline]
    pub(crate) fn number(&self, edge: Edge) -> u32 {
        edge.generator * self.table.index() as u32 + edge.coset
    }

    pub(crate) fn edge(&self, number: u32) -> Edge {
        let index = self.table.index() as u32;
        Edge { coset: number % index, generator: number / index }
    }

    /// The bits as whole words, least significant first.
    #[inline]
    pub(crate) fn words(&self) -> &[u32] {
        self.bits.as_raw_slice()
    }

    #[inline]
    pub(crate) fn is_coloured(&self, edge: Edge) -> bool {
        self.bits[self.number(edge) as usize]
    }

    pub(crate) fn uncoloured_of(&self, generator: usize) -> usize {
        self.chords[generator] - self.history[generator].len()
    }

    /// Visits the numbers of the uncoloured edges in a range.
    #[inline]
    pub(crate) fn for_each_uncoloured(&self, numbers: Range<u32>, mut visit: impl FnMut(u32)) {
        for word in numbers.start / u32::BITS..numbers.end.div_ceil(u32::BITS) {
            let mut open = !self.words()[word as usize];
            while open != 0 {
                let number = word * u32::BITS + open.trailing_zeros();
                if numbers.contains(&number) {
                    visit(number);
                }
                open &= open - 1;
            }
        }
    }

    /// Colours `edge` unless it is coloured already.
    #[inline]
    pub(crate) fn colour(&mut self, edge: Edge, cause: impl FnOnce(&CosetTable) -> Cause) {
        let number = self.number(edge) as usize;
        if self.bits.replace(number, true) {
            return;
        }
        self.uncoloured -= 1;
        self.history[edge.generator()].push(edge.coset);
        if let Some(deductions) = &mut self.deductions {
            deductions.push(Deduction { edge, cause: cause(self.table) });
        }
    }

    /// Follows `letters` from `start` until `limit` uncoloured crossings have been made. An edge
    /// crossed twice counts twice: such a loop says nothing about the edge alone.
    #[inline]
    pub(crate) fn gaps(&self, start: u32, letters: &[Letter], limit: usize) -> Gaps {
        let mut gaps = Gaps { count: 0, last: None, end: start };
        for &letter in letters {
            let next = self.table.image(gaps.end, letter);
            let edge = Edge::crossed(gaps.end, letter, next);
            gaps.end = next;
            if !self.is_coloured(edge) {
                gaps.count += 1;
                gaps.last = Some(edge);
                if gaps.count == limit {
                    break;
                }
            }
        }
        gaps
    }
}
