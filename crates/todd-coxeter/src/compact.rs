//! Squeezing the dead rows out of a table. The order of the live ones is kept, so cursors keep
//! their meaning and neighbours stay close. It takes two passes, and two bits for each row.

use crate::graph::Graph;
use crate::rows::{BASE, Coset};

const BLOCK: Coset = Coset::BITS;

/// The map from old rows to new.
pub(crate) struct Renumbering {
    /// For each block of rows: which are kept, and how many are kept before it.
    blocks: Vec<(u32, Coset)>,
}

impl Renumbering {
    /// The new number of the first kept row from this one on.
    #[inline(always)]
    pub(crate) fn of(&self, row: Coset) -> Coset {
        let (kept, before) = self.blocks[(row / BLOCK) as usize];
        before + (kept & ((1 << (row % BLOCK)) - 1)).count_ones()
    }
}

impl Graph {
    /// No coincidence or deduction may be pending.
    pub(crate) fn compact(&mut self) -> Renumbering {
        debug_assert!(self.dying.is_empty() && self.deductions.stack.is_empty());
        let renumbering = self.renumbering();
        let mut new = BASE;
        for old in BASE..self.next {
            if self.rows.is_dead(old) {
                continue;
            }
            for column in 0..self.rows.width() {
                self.rows.set(new, column, renumbering.of(self.rows.get(old, column)));
            }
            self.rows.set_state(new, self.rows.state(old));
            if let Some(log) = &mut self.log {
                log.numbers[new as usize] = log.numbers[old as usize];
            }
            new += 1;
        }
        self.work += (self.used() + self.live * self.columns.width()) as u64;
        self.next = new;
        self.rows.truncate(new as usize);
        if let Some(log) = &mut self.log {
            log.numbers.truncate(new as usize);
        }
        renumbering
    }

    fn renumbering(&self) -> Renumbering {
        let mut before = 0;
        let block = |first: Coset| {
            let rows = first..self.next.min(first + BLOCK);
            let kept: u32 =
                rows.map(|row| u32::from(!self.rows.is_dead(row)) << (row - first)).sum();
            let entry = (kept, before);
            before += kept.count_ones();
            entry
        };
        Renumbering { blocks: (0..=self.next).step_by(BLOCK as usize).map(block).collect() }
    }
}
