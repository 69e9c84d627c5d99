//! The test that a table is the least in its conjugacy class.
//!
//! Taking another coset as the base gives the table of a conjugate subgroup (Sims, *Computation
//! with Finitely Presented Groups*, 5.6). A base that has given a larger table is dropped for the
//! whole subtree. An undecided one watches the entry at which its comparison stuck, and costs one
//! load per node until that entry is defined.

use crate::grid::Grid;
use crate::rules::Relator;

/// A base coset that may yet give a smaller table.
#[derive(Clone, Copy)]
struct Rival {
    base: u32,
    /// The undefined entry that it waits for. Place 0 is never defined.
    watched: u32,
}

enum Verdict {
    Smaller,
    /// Larger, or not a subgroup that is asked for.
    Harmless,
    Same,
    Waiting(u32),
}

/// The rivals of every table on the search path, one list after another.
pub(crate) struct Rivals {
    stack: Vec<Rival>,
    /// The row that the base under comparison calls by each number.
    row_named: Vec<u32>,
    /// The inverse of `row_named`, as rows; all zero between comparisons.
    name_of: Vec<u32>,
}

impl Rivals {
    pub(crate) fn new(bound: u32) -> Self {
        let names = vec![0; bound as usize + 2];
        Self { stack: Vec::new(), row_named: names.clone(), name_of: names }
    }

    /// The place at which the next list will start.
    pub(crate) fn end(&self) -> usize {
        self.stack.len()
    }

    pub(crate) fn bytes(&self) -> u64 {
        (self.stack.capacity() * size_of::<Rival>()) as u64
    }

    pub(crate) fn go_back(&mut self, end: usize) {
        self.stack.truncate(end);
    }

    /// Appends the list for `grid`, given where its parent's starts and the coset just defined,
    /// if any. Returns `false` if a conjugate containing `words` has a smaller table.
    #[inline]
    pub(crate) fn review(
        &mut self,
        grid: &Grid<'_>,
        parent: usize,
        newcomer: Option<u32>,
        words: &[Relator],
    ) -> bool {
        for place in parent..self.stack.len() {
            let rival = self.stack[place];
            if grid.cell(rival.watched) == 0 {
                self.stack.push(rival);
            } else if !self.judge(grid, rival.base, words) {
                return false;
            }
        }
        newcomer.is_none_or(|base| self.judge(grid, base, words))
    }

    #[inline]
    fn judge(&mut self, grid: &Grid<'_>, base: u32, words: &[Relator]) -> bool {
        let verdict = match self.compare(grid, base) {
            Verdict::Smaller => if_containing(grid, base, words),
            other => other,
        };
        match verdict {
            Verdict::Smaller => return false,
            Verdict::Harmless => {}
            Verdict::Same => self.stack.push(Rival { base, watched: 0 }),
            Verdict::Waiting(watched) => self.stack.push(Rival { base, watched }),
        }
        true
    }

    #[inline]
    fn compare(&mut self, grid: &Grid<'_>, base: u32) -> Verdict {
        let mut named = 1;
        self.row_named[1] = base;
        self.name_of[grid.coset(base) as usize] = grid.row(1);
        let verdict = 'rows: {
            for coset in 1..=grid.cosets {
                let (own_row, their_row) = (grid.row(coset), self.row_named[coset as usize]);
                for column in 0..grid.width() {
                    let (own, theirs) =
                        (grid.cell(own_row + column), grid.cell(their_row + column));
                    if theirs == 0 {
                        break 'rows Verdict::Waiting(their_row + column);
                    }
                    if own == 0 {
                        break 'rows Verdict::Waiting(own_row + column);
                    }
                    let name = &mut self.name_of[grid.coset(theirs) as usize];
                    if *name == 0 {
                        named += 1;
                        *name = grid.row(named);
                        self.row_named[named as usize] = theirs;
                    }
                    if *name != own {
                        break 'rows if *name < own { Verdict::Smaller } else { Verdict::Harmless };
                    }
                }
            }
            Verdict::Same
        };
        for &row in &self.row_named[1..=named as usize] {
            self.name_of[grid.coset(row) as usize] = 0;
        }
        verdict
    }
}

/// What a smaller table at `base` means when only subgroups containing `words` count.
fn if_containing(grid: &Grid<'_>, base: u32, words: &[Relator]) -> Verdict {
    for word in words {
        let stopped = grid.follow(base, &word.forward);
        if let Some(&column) = word.forward.get(stopped.letters) {
            return Verdict::Waiting(stopped.row + column);
        }
        if stopped.row != base {
            return Verdict::Harmless;
        }
    }
    Verdict::Smaller
}
