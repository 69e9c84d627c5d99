//! Renumbering a complete table in breadth-first order, so that it depends on the subgroup alone
//! (Sims, *Computation with Finitely Presented Groups*, section 4.7).
//!
//! It works in place, with one more `u32` for each coset. The rows are moved one column at a
//! time, through the spare place that the state leaves: unlike following the cycles of the
//! permutation, these look-ups do not wait for each other.

use cosetta_cayley_graph::CosetTable;
use cosetta_control::{Control, Stop, advise_huge_pages};

use crate::graph::Graph;
use crate::rows::{BASE, Coset, DEAD, Rows};

/// Set in the state of a coset that has its new number. No live coset has this bit before.
const NUMBERED: u32 = DEAD;
/// How far along the queue the rows, and then their neighbours, are fetched.
const PREFETCH_DISTANCE: usize = 8;
/// The rows that are moved between two looks at the clock.
const CHUNK: usize = 1 << 16;

pub(crate) fn standardise(graph: Graph, control: &Control) -> Result<CosetTable, Stop> {
    let Graph { mut rows, columns, live: index, dying, deductions, .. } = graph;
    drop((dying, deductions));
    let order = renumber_entries(&mut rows, index, control)?;
    for column in (0..rows.width()).rev() {
        for (first, chunk) in (0..).step_by(CHUNK).zip(order.chunks(CHUNK)) {
            control.check()?;
            for (new, &old) in (first..).zip(chunk) {
                rows.set(new, column + 1, rows.get(old, column));
            }
        }
    }
    let width = columns.width();
    let mut entries = rows.into_entries();
    for row in 0..index {
        for place in row * width..(row + 1) * width {
            entries[place] = entries[place + row + 1];
        }
    }
    entries.truncate(index * width);
    entries.shrink_to_fit();
    Ok(CosetTable::from_trusted_rows(columns.into_map(), entries))
}

/// Replaces every entry by its new number, from 0. Returns the old rows in their new order.
fn renumber_entries(rows: &mut Rows, index: usize, control: &Control) -> Result<Vec<Coset>, Stop> {
    // One spare place lets each image be written down before it is known to be new.
    let mut order = Vec::with_capacity(index + 1);
    advise_huge_pages(&order);
    order.resize(index + 1, BASE);
    rows.set_state(BASE, NUMBERED);
    let (mut found, mut ticker) = (1, control.ticker());
    for visited in 0..index {
        ticker.tick(rows.width() as usize)?;
        if visited + 2 * PREFETCH_DISTANCE < found {
            rows.prefetch(order[visited + 2 * PREFETCH_DISTANCE]);
            let soon = order[visited + PREFETCH_DISTANCE];
            (0..rows.width()).for_each(|column| rows.prefetch(rows.get(soon, column)));
        }
        let coset = order[visited];
        for column in 0..rows.width() {
            let image = rows.get(coset, column);
            let state = rows.state(image);
            let is_new = state & NUMBERED == 0;
            let state = std::hint::select_unpredictable(is_new, NUMBERED | found as u32, state);
            order[found] = image;
            found += usize::from(is_new);
            rows.set_state(image, state);
            rows.set(coset, column, state ^ NUMBERED);
        }
    }
    order.truncate(index);
    Ok(order)
}
