//! The depth-first walk over one piece of the search tree.
//!
//! A node is named by its path: the targets chosen for the holes on the way to it. Children are
//! taken in the order of their targets, so complete tables appear in lexicographic order. A walk
//! stops after a fixed amount of work and hands back what is left as smaller pieces, in order.

use std::ops::RangeInclusive;

use cosetta_control::{Control, Reservation, Stop, Ticker};

use crate::class::{Class, Counts};
use crate::leaf;
#[cfg(target_arch = "x86_64")]
use crate::packed::Packed;
use crate::partial::PartialTable;
use crate::rules::Rules;
use crate::scanned::Scanned;

/// A walk stops once its classes hold this many table entries.
const ENTRIES_PER_WALK: usize = 1 << 12;
/// At most this many levels of an unfinished walk become pieces of their own.
const LEVELS_SPLIT: usize = 16;

/// A stretch of the tree in depth-first order.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    /// The node at which it starts.
    path: Vec<u32>,
    /// The least target still to try there; 0 if the node itself has not been looked at.
    next: u32,
    /// It ends with the subtree of the ancestor at this depth.
    floor: usize,
}

impl Piece {
    /// A node and everything below it.
    pub(crate) fn subtree(path: Vec<u32>) -> Self {
        Self { floor: path.len(), next: 0, path }
    }

    /// The same stretch in several pieces. The later ones are nearer the root, so mostly larger.
    fn split(self) -> Vec<Self> {
        let floor = self.path.len().min(self.floor + LEVELS_SPLIT);
        let siblings = |depth: usize| Self {
            path: self.path[..depth].to_vec(),
            next: self.path[depth] + 1,
            floor: depth,
        };
        let later = (self.floor..floor).rev().map(siblings);
        std::iter::once(Self { floor, ..self.clone() }).chain(later).collect()
    }
}

/// What a walk did.
#[derive(Default)]
pub(crate) struct Harvest {
    pub(crate) counts: Counts,
    /// Each class, if they are kept, with the number of nodes tried before it was found.
    pub(crate) classes: Vec<(u64, Class)>,
    /// The table entries in `classes`.
    pub(crate) entries: usize,
    pub(crate) nodes: u64,
    /// Whether a new coset was ever refused for want of room.
    pub(crate) met_bound: bool,
}

/// Holds a walk to its budget.
struct Meter {
    ticker: Ticker,
    memory: Reservation,
}

impl Meter {
    /// The stacks can grow with the square of the cosets, and are measured at every so many.
    const COSETS_PER_MEASURE: u32 = 128;

    #[inline]
    fn step(&mut self, table: &impl PartialTable, rules: &Rules, target: u32) -> Result<(), Stop> {
        if target.is_multiple_of(Self::COSETS_PER_MEASURE) {
            self.memory.resize(table.stack_bytes())?;
        }
        self.ticker.tick(rules.letters + table.cosets() as usize)
    }
}

/// One search of the tree, for the classes with an index in a range.
pub(crate) struct Pass<'a> {
    pub(crate) rules: &'a Rules,
    pub(crate) indices: RangeInclusive<u32>,
    pub(crate) keeps_classes: bool,
}

impl Pass<'_> {
    /// Tries at most `nodes` nodes of `piece`. Returns what was found and what is left.
    pub(crate) fn walk(
        &self,
        piece: Piece,
        nodes: u64,
        control: &Control,
    ) -> Result<(Harvest, Vec<Piece>), Stop> {
        let (rules, bound) = (self.rules, *self.indices.end());
        control.check()?;
        #[cfg(target_arch = "x86_64")]
        if let Some(table) = Packed::<4>::new(rules, bound) {
            return self.walk_on(table, piece, nodes, control);
        } else if let Some(table) = Packed::<8>::new(rules, bound) {
            return self.walk_on(table, piece, nodes, control);
        } else if let Some(table) = Packed::<32>::new(rules, bound) {
            return self.walk_on(table, piece, nodes, control);
        }
        let _memory = control.reserve(Scanned::bytes(rules, bound))?;
        self.walk_on(Scanned::new(rules, bound), piece, nodes, control)
    }

    fn walk_on(
        &self,
        mut table: impl PartialTable,
        piece: Piece,
        nodes: u64,
        control: &Control,
    ) -> Result<(Harvest, Vec<Piece>), Stop> {
        let Piece { mut path, mut next, floor } = piece;
        let bound = *self.indices.end();
        let mut harvest = Harvest::default();
        let mut meter = Meter { ticker: control.ticker(), memory: control.reserve(0)? };
        for &target in &path {
            // A shard's subtrees are chosen for the last pass, and may start too deep for this.
            if target > bound {
                return Ok((Harvest { met_bound: true, ..harvest }, Vec::new()));
            }
            meter.step(&table, self.rules, target)?;
            let viable = table.push(target);
            assert!(viable, "a path is replayed under the rules that made it");
        }
        loop {
            let target = if table.is_complete() {
                self.gather(&table, &mut harvest, &mut meter.ticker)?;
                None
            } else {
                table.next_target(next)
            };
            match target {
                Some(target) if target <= bound => {
                    if harvest.nodes >= nodes || harvest.entries >= ENTRIES_PER_WALK {
                        return Ok((harvest, Piece { path, next, floor }.split()));
                    }
                    meter.step(&table, self.rules, target)?;
                    harvest.nodes += 1;
                    next = target + 1;
                    if table.push(target) {
                        path.push(target);
                        next = 0;
                    }
                }
                refused => {
                    harvest.met_bound |= refused.is_some();
                    if path.len() == floor {
                        return Ok((harvest, Vec::new()));
                    }
                    next = path.pop().expect("the path is longer than its floor") + 1;
                    table.pop();
                }
            }
        }
    }

    #[inline]
    fn gather(
        &self,
        table: &impl PartialTable,
        harvest: &mut Harvest,
        ticker: &mut Ticker,
    ) -> Result<(), Stop> {
        if self.indices.contains(&table.cosets())
            && leaf::long_relators_hold(table, self.rules, ticker)?
        {
            harvest.counts.add_class(table.cosets(), leaf::class_sizes(table, self.rules).1);
            if self.keeps_classes {
                let class = leaf::class_of(table, self.rules);
                harvest.entries += class.rows.len();
                harvest.classes.push((harvest.nodes, class));
            }
        }
        Ok(())
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use cosetta_word::{Alphabet, Presentation, Word};

    use super::*;
    use crate::rules::Wanted;

    /// Work limits and shards rely on every processor walking the same tree.
    #[test]
    fn both_representations_walk_the_same_tree() {
        let control = Control::unlimited();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let rank = random.usize(1..=3);
            let mut relator = || {
                let root = (0..random.usize(1..9))
                    .map(|_| random.i32(1..=rank as i32) * [1, -1][random.usize(..2)]);
                Word::from_signed(&root.collect::<Vec<_>>()).pow(random.i64(1..5))
            };
            let presentation =
                Presentation::from_words(Alphabet::standard(rank), [relator(), relator()]);
            let bound = [15, 6, 4][rank - 1];
            let rules =
                Rules::new(&presentation, &Wanted::default(), Some(bound), &control).unwrap();
            let Some(packed) = Packed::<8>::new(&rules, bound) else { return };
            let pass = Pass { rules: &rules, indices: 1..=bound, keeps_classes: true };
            let root = Piece::subtree(Vec::new());
            let (fast, _) = pass.walk_on(packed, root.clone(), u64::MAX, &control).unwrap();
            let (plain, _) =
                pass.walk_on(Scanned::new(&rules, bound), root, u64::MAX, &control).unwrap();
            assert_eq!(
                (fast.nodes, fast.classes),
                (plain.nodes, plain.classes),
                "{presentation:?}"
            );
        }
    }
}
