//! Which strategy of a race is unlikely to win, and so gets shorter rounds.
//!
//! HLT pays less for each coset and defines more, so it wins if it wastes few, and loses if
//! deductions are cheap. A wrong guess costs only time, as the outsider still runs.

use crate::Strategy;
use crate::run::Run;

/// While HLT has closed this share of its rows, it wastes few cosets.
const THRIFTY_SHARE: f64 = 1.0 / 3.0;
const MIXED_HANDICAP: u64 = 6;
/// If that share grows by this factor while HLT's work doubles, the table is closing up.
const CLOSING_UP: f64 = 1.12;
/// While a coset costs the mixed strategy less than so many times what it costs HLT, the rounds of
/// HLT are shorter by the second number.
const HLT_HANDICAPS: [(u64, u64); 2] = [(6, 12), (9, 3)];
/// More pending coincidences than this are a collapse.
const COLLAPSE_QUEUE: usize = 1 << 10;

/// What is known of HLT from the last time that its work had doubled.
#[derive(Debug, Default)]
pub(crate) struct Handicapper {
    work: u64,
    closed_share: Option<f64>,
    is_closing_up: bool,
}

impl Handicapper {
    /// The strategy that is unlikely to win, if either is, and its handicap.
    pub(crate) fn outsider(&mut self, runs: &[Run]) -> Option<(Strategy, u64)> {
        let find = |strategy| runs.iter().find(|run| run.strategy == strategy);
        let (mixed, hlt) = (find(Strategy::Mixed)?, find(Strategy::Hlt)?);
        let share = hlt.closed_rows() as f64 / hlt.graph.used() as f64;
        if hlt.graph.work > 2 * self.work {
            self.is_closing_up = self.closed_share.is_some_and(|then| share > then * CLOSING_UP);
            (self.work, self.closed_share) = (hlt.graph.work, Some(share));
        }
        if share >= THRIFTY_SHARE {
            return Some((Strategy::Mixed, MIXED_HANDICAP));
        }
        // A collapse makes HLT's cosets look dear just as it is about to win.
        let collapses =
            hlt.graph.live * 2 < hlt.graph.peak_live || hlt.graph.dying.len() > COLLAPSE_QUEUE;
        if collapses || self.is_closing_up {
            return None;
        }
        let cost = |run: &Run| run.graph.work / run.graph.total;
        let cheap = HLT_HANDICAPS.iter().find(|(ratio, _)| cost(mixed) < ratio * cost(hlt));
        cheap.map(|&(_, handicap)| (Strategy::Hlt, handicap))
    }
}
