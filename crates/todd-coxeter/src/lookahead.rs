//! Lookahead: scanning the short relators at every coset without defining any.
//!
//! Most of these scans find nothing, and one at a time each would wait for memory and end in a
//! mispredicted branch. So a block of cosets is traced in lockstep, without branches, only to
//! measure the gaps. The few scans that will close are then made in earnest.

use crate::graph::{Graph, Halt};
use crate::relators::{Relators, Step};
use crate::rows::{Coset, DEAD, Rows, UNDEFINED};

/// One lane for each value of a `u8`, so that lanes need no bounds checks.
const LANES: usize = 1 << u8::BITS;
/// Steps in lockstep overlap, so several make one unit of work.
const STEPS_PER_WORK: usize = 2;

/// Scans the cosets from `cursor` on, and moves it past those that are done.
pub(crate) fn scan_block(
    graph: &mut Graph,
    relators: &Relators,
    cursor: &mut Coset,
) -> Result<(), Halt> {
    let block = *cursor..graph.next.min(*cursor + LANES as Coset);
    let mut open = [UNDEFINED; LANES];
    for relator in &relators.short {
        let skipped = DEAD | relator[0].mark;
        let mut count = 0;
        for coset in block.clone() {
            open[count % LANES] = coset;
            count += usize::from(graph.rows.state(coset) & skipped == 0);
        }
        let open = &open[..count];
        let (traced, steps) = measure(&graph.rows, open, relator);
        graph.work += ((block.len() + steps) / STEPS_PER_WORK) as u64;
        for (&coset, traced) in open.iter().zip(traced) {
            if traced + 1 >= relator.len() && graph.rows.state(coset) & skipped == 0 {
                // Gaps only shrink, so this defines nothing.
                graph.close_marking(coset, relator)?;
                graph.settle()?;
            }
        }
    }
    *cursor = block.end;
    graph.pause_if_due()
}

/// For each coset, how many steps of the relator are defined at its two ends; and the steps taken.
fn measure(rows: &Rows, cosets: &[Coset], relator: &[Step]) -> ([usize; LANES], usize) {
    let mut traced = [0; LANES];
    let forwards = relator.iter().map(|step| step.column);
    let backwards = relator.iter().rev().map(|step| step.inverse);
    let steps = trace(rows, cosets, forwards, &mut traced);
    let steps = steps + trace(rows, cosets, backwards, &mut traced);
    (traced, steps)
}

/// Adds to each lane the steps of `word` that are defined from its coset.
fn trace(
    rows: &Rows,
    cosets: &[Coset],
    word: impl Iterator<Item = u32>,
    traced: &mut [usize; LANES],
) -> usize {
    let mut lanes = [(UNDEFINED, 0u8); LANES];
    for (lane, &coset) in cosets.iter().enumerate() {
        lanes[lane] = (coset, lane as u8);
    }
    let (mut running, mut steps) = (cosets.len(), 0);
    for column in word {
        if running == 0 {
            break;
        }
        steps += running;
        let mut kept = 0;
        for slot in 0..running {
            let (coset, lane) = lanes[slot % LANES];
            let image = rows.get(coset, column);
            let defined = usize::from(image != UNDEFINED);
            lanes[kept % LANES] = (image, lane);
            traced[usize::from(lane)] += defined;
            kept += defined;
        }
        running = kept;
    }
    steps
}
