//! Partial tables of any size, on any processor, for every kind of search.
//!
//! Each new edge is scanned against the relator loops through it. In a search for normal
//! subgroups, the subgroup generator that a choice creates becomes a relator for the rest of the
//! subtree (Conder and Dobcsányi, "Applications and adaptations of the low index subgroups
//! procedure"); every complete table is then normal, and no conjugates need comparing.

use std::borrow::Cow;

use crate::grid::{Edge, Grid};
use crate::loops::Loops;
use crate::partial::PartialTable;
use crate::rivals::Rivals;
use crate::rules::{Relator, Rules};

/// The state after one step of the search.
#[derive(Clone, Copy)]
struct Level {
    hole: Edge,
    cosets: u32,
    edges: usize,
    loops: usize,
    rivals_start: usize,
    rivals_end: usize,
}

pub(crate) struct Scanned<'a> {
    rules: &'a Rules,
    grid: Grid<'a>,
    loops: Cow<'a, Loops>,
    rivals: Rivals,
    /// The edge that defined each coset.
    definitions: Vec<Edge>,
    level: Level,
    earlier: Vec<Level>,
}

impl<'a> Scanned<'a> {
    /// The root of a search with at most `bound` cosets.
    pub(crate) fn new(rules: &'a Rules, bound: u32) -> Self {
        let grid = Grid::new(&rules.inverse, bound);
        let hole = Edge { source: grid.row(1), column: 0 };
        let mut table = Self {
            rules,
            grid,
            loops: Cow::Borrowed(&rules.loops),
            rivals: Rivals::new(bound),
            definitions: vec![hole; bound as usize + 1],
            level: Level { hole, cosets: 1, edges: 0, loops: 0, rivals_start: 0, rivals_end: 0 },
            earlier: Vec::new(),
        };
        let consistent = table.loops.fix_new_coset(&mut table.grid, hole.source) && table.deduce();
        debug_assert!(consistent, "the whole group is always a subgroup");
        table.level = table.next_level();
        table
    }

    /// The memory of a table apart from its stacks: an entry may start an edge and a level.
    pub(crate) fn bytes(rules: &Rules, bound: u32) -> u64 {
        const BYTES_PER_ENTRY: u64 = 128;
        (u64::from(bound) + 1) * rules.width() as u64 * BYTES_PER_ENTRY
    }

    /// Draws the consequences of the edges entered since `self.level`.
    #[inline]
    fn deduce(&mut self) -> bool {
        let base = self.grid.row(1);
        let mut done = self.level.edges;
        loop {
            if !self.loops.deduce(&mut self.grid, done) {
                return false;
            }
            done = self.grid.edges.len();
            for word in &self.rules.contained {
                if !self.grid.connect(base, base, &word.forward, &word.backward) {
                    return false;
                }
            }
            if done == self.grid.edges.len() {
                return true;
            }
        }
    }

    /// The columns that lead from `row` back to the first coset.
    fn way_home(&self, mut row: u32) -> Vec<u32> {
        let mut word = Vec::new();
        while row != self.grid.row(1) {
            let edge = self.definitions[self.grid.coset(row) as usize];
            word.push(self.grid.mirror(edge.column));
            row = edge.source;
        }
        word
    }

    /// Makes the loop that `edge` has closed a relator.
    fn impose_everywhere(&mut self, edge: Edge, target: u32) -> bool {
        let way_out =
            self.way_home(edge.source).into_iter().rev().map(|column| self.grid.mirror(column));
        let word = way_out.chain([edge.column]).chain(self.way_home(target));
        let relator = Relator::cyclically_reduced(word, &self.rules.inverse);
        let holds = (1..=self.grid.cosets).all(|coset| {
            let row = self.grid.row(coset);
            self.grid.connect(row, row, &relator.forward, &relator.backward)
        });
        if holds {
            self.loops.to_mut().add(&relator);
        }
        holds
    }

    #[inline]
    fn extend(&mut self, coset: u32) -> bool {
        let (hole, target) = (self.level.hole, self.grid.row(coset));
        let newcomer = (coset > self.grid.cosets).then_some(target);
        self.grid.join(hole.source, hole.column, target);
        let viable = if newcomer.is_some() {
            self.grid.cosets = coset;
            self.definitions[coset as usize] = hole;
            self.loops.fix_new_coset(&mut self.grid, target)
        } else {
            !self.rules.normal || self.impose_everywhere(hole, target)
        };
        viable
            && self.deduce()
            && (self.rules.normal
                || self.rivals.review(
                    &self.grid,
                    self.level.rivals_start,
                    newcomer,
                    &self.rules.contained,
                ))
    }

    #[inline]
    fn next_level(&self) -> Level {
        Level {
            hole: self.grid.first_hole(self.level.hole),
            cosets: self.grid.cosets,
            edges: self.grid.edges.len(),
            loops: self.loops.mark(),
            rivals_start: self.level.rivals_end,
            rivals_end: self.rivals.end(),
        }
    }

    /// Discards everything newer than `self.level`.
    #[inline]
    fn restore(&mut self) {
        self.grid.keep_edges(self.level.edges);
        self.grid.cosets = self.level.cosets;
        self.rivals.go_back(self.level.rivals_end);
        if let Cow::Owned(loops) = &mut self.loops {
            loops.go_back(self.level.loops);
        }
    }
}

impl PartialTable for Scanned<'_> {
    #[inline]
    fn cosets(&self) -> u32 {
        self.grid.cosets
    }

    #[inline]
    fn entry(&self, coset: u32, column: usize) -> u32 {
        self.grid.coset(self.grid.cell(self.grid.row(coset) + column as u32))
    }

    #[inline]
    fn is_complete(&self) -> bool {
        self.level.hole.source > self.grid.row(self.grid.cosets)
    }

    #[inline]
    fn next_target(&self, from: u32) -> Option<u32> {
        let hole = self.level.hole;
        let mirror = self.grid.mirror(hole.column);
        // The rows before the hole's are full.
        (from.max(self.grid.coset(hole.source))..self.grid.cosets + 2).find(|&coset| {
            coset > self.grid.cosets || self.grid.cell(self.grid.row(coset) + mirror) == 0
        })
    }

    #[inline]
    fn push(&mut self, target: u32) -> bool {
        let viable = self.extend(target);
        if viable {
            self.earlier.push(self.level);
            self.level = self.next_level();
        } else {
            self.restore();
        }
        viable
    }

    #[inline]
    fn pop(&mut self) {
        self.level = self.earlier.pop().expect("every pop follows a push");
        self.restore();
    }

    fn stack_bytes(&self) -> u64 {
        self.rivals.bytes() + self.loops.bytes()
    }

    fn symmetries(&self) -> u32 {
        if self.rules.normal {
            return self.grid.cosets;
        }
        // In a complete table the only rivals left are those that give the same table.
        1 + (self.level.rivals_end - self.level.rivals_start) as u32
    }
}
