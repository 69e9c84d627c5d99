//! The table of the trivial subgroup, lifted from the smaller table of a cyclic subgroup.
//!
//! Suppose that `w^n` is a relator, and that in some action `w` has a cycle of length `n` through a
//! point `p`. Then `w` has order `n`, and every element is `w^i t(c)` for just one residue `i` and
//! one coset `c` of `<w>`, with representative `t(c)`. An edge of the small table says that
//! `t(c) x = w^l t(d)`, and the image of `p` under the left side shows what `l` is. The `n` rows
//! above `c` then follow with no scan at all, so the enumeration is `n` times smaller.

use std::cmp::Reverse;

use cosetta_cayley_graph::CosetTable;
use cosetta_control::{Control, Reservation, Stop};
use cosetta_word::{Letter, Word};

use crate::columns::Columns;
use crate::graph::Graph;
use crate::rows::{BASE, Coset, MAX_ROWS, too_many_rows};
use crate::tuning::{LEAST_LIFTED_EXPONENT, MOST_CYCLIC_SUBGROUPS};
use crate::{Enumerator, Error, Options, Statistics};

/// A complete table, which is not yet standardised.
pub(crate) struct Lifted {
    pub graph: Graph,
    pub statistics: Statistics,
    pub memory: Reservation,
}

/// The table of `<word>`, where `word^exponent` is a relator.
struct Cyclic {
    word: Word,
    exponent: usize,
    table: CosetTable,
    _memory: Reservation,
}

/// The roots of the power relators with their exponents, the greatest first.
pub(crate) fn powers(relators: &[Word]) -> Vec<(Word, usize)> {
    let power = |relator: &Word| {
        let core = relator.cyclically_reduced();
        let (root, exponent) = core.root();
        (exponent >= LEAST_LIFTED_EXPONENT).then(|| (Word::from(root), exponent))
    };
    let mut powers: Vec<_> =
        relators.iter().filter(|it| !it.is_empty()).filter_map(power).collect();
    powers.sort_by_key(|&(_, exponent)| Reverse(exponent));
    powers.truncate(MOST_CYCLIC_SUBGROUPS);
    // A lone subgroup needs a full cycle on its own cosets, so the order is at least the square.
    if matches!(powers[..], [(_, exponent)] if exponent > MAX_ROWS.isqrt()) {
        powers.clear();
    }
    powers
}

/// The lifted table, unless no root of a relator is seen to have its full order. `spent` has the
/// cost so far, and gains that of the enumerations made here.
pub(crate) fn regular_table(
    rank: usize,
    relators: &[Word],
    powers: Vec<(Word, usize)>,
    spent: &mut Statistics,
    control: &Control,
) -> Result<Option<Lifted>, Error> {
    let mut subgroups: Vec<Cyclic> = Vec::new();
    for (word, exponent) in powers {
        let generators = std::slice::from_ref(&word);
        let done = Enumerator::new(rank, relators, generators, &Options::default())?
            .finish(control)
            .map_err(|error| error.after(spent))?;
        *spent = done.statistics.after(spent);
        let stopped = |stop| Error::Stopped { stop, statistics: *spent };
        let (table, defined) = (done.table, done.statistics.total_cosets);
        let most_elements = (table.index() as u64).saturating_mul(exponent as u64);
        let memory = control.reserve(table.bytes()).map_err(stopped)?;
        subgroups.push(Cyclic { word, exponent, table, _memory: memory });
        for base in &subgroups {
            for Cyclic { table: action, .. } in &subgroups {
                if let Some(cycle) = base.full_cycle(action, control).map_err(stopped)? {
                    let columns = Columns::new(rank, relators);
                    let held: u64 = subgroups.iter().map(|cyclic| cyclic.table.bytes()).sum();
                    let room = control.available_memory().saturating_add(held);
                    let bytes = bytes_for(base.table.index() as u64 * cycle.len() as u64, &columns);
                    return match lift(&base.table, action, cycle, &columns, *spent, control) {
                        // The table may fit by itself, though not beside the small ones.
                        Err(Stop::Memory { .. }) if bytes <= room => Ok(None),
                        lifted => lifted.map(Some).map_err(stopped),
                    };
                }
            }
        }
        // The difficulty is then in the presentation, and each further subgroup would meet it too.
        if defined > most_elements {
            break;
        }
    }
    Ok(None)
}

impl Cyclic {
    /// A cycle of the word in an action whose length is the exponent, if there is one.
    fn full_cycle(&self, action: &CosetTable, control: &Control) -> Result<Option<Vec<u32>>, Stop> {
        let _memory = control.reserve(action.index() as u64)?;
        let (mut seen, mut cycle) = (vec![false; action.index()], Vec::new());
        let mut ticker = control.ticker();
        for mut point in action.cosets() {
            cycle.clear();
            while !std::mem::replace(&mut seen[point as usize], true) {
                ticker.tick(self.word.len())?;
                cycle.push(point);
                point = action.trace(point, &self.word);
            }
            if cycle.len() == self.exponent {
                return Ok(Some(cycle));
            }
        }
        Ok(None)
    }
}

/// A row has its columns, its state, and one word for an image, which standardising reuses.
fn bytes_for(rows: u64, columns: &Columns) -> u64 {
    rows.saturating_mul(((columns.width() + 2) * size_of::<u32>()) as u64)
}

/// `base` is the standardised table of `<w>`, and `cycle` a full cycle of `w` in `action`.
fn lift(
    base: &CosetTable,
    action: &CosetTable,
    cycle: Vec<u32>,
    columns: &Columns,
    spent: Statistics,
    control: &Control,
) -> Result<Lifted, Stop> {
    let (n, width) = (cycle.len(), columns.width());
    let order =
        base.index().checked_mul(n).filter(|&it| it < MAX_ROWS).ok_or_else(too_many_rows)?;
    let needed = bytes_for(order as u64, columns);
    let memory = control.reserve(needed)?;
    let mut graph = Graph::default();
    graph.reset(columns, false, false);
    graph.rows.grow(BASE as usize + order, 0).map_err(|_| Stop::Memory { needed })?;
    (graph.next, graph.live) = (BASE + order as Coset, order);

    // Entry `i` of part `c` is the image of the point under `w^i t(c)`. A standardised table meets
    // its cosets in order, so the first edge into each gives its representative.
    let mut images = cycle;
    images.reserve_exact(order - n);
    let (mut ticker, mut targets) = (control.ticker(), Vec::new());
    let letters: Vec<Letter> = (0..width as u32).map(|column| columns.letter(column)).collect();
    for coset in base.cosets() {
        ticker.tick(n * width)?;
        let part = coset as usize * n;
        targets.clear();
        for &letter in &letters {
            let target = base.image(coset, letter) as usize * n;
            if target == images.len() {
                (part..part + n).for_each(|at| images.push(action.image(images[at], letter)));
            }
            let image = action.image(images[part], letter);
            let shift = images[target..][..n].iter().position(|&known| known == image);
            targets.push((target, shift.expect("the edge differs from the tree by a power")));
        }
        for residue in 0..n {
            let row = BASE + (part + residue) as Coset;
            for (&(target, shift), column) in targets.iter().zip(0..) {
                let sum = residue + shift;
                let image = target + sum.min(sum.wrapping_sub(n));
                graph.rows.set(row, column, BASE + image as Coset);
            }
        }
    }
    let (total_cosets, work) = (order as u64, (order * width) as u64);
    let own = Statistics { live_cosets: order, max_cosets: order, total_cosets, work, ..spent };
    Ok(Lifted { graph, statistics: own.after(&spent), memory })
}
