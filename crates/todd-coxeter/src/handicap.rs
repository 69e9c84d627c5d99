//! Which strategy of a race is unlikely to win, and so gets shorter rounds.
//!
//! HLT pays less for each coset and defines more, so it wins if it wastes few, and loses if
//! deductions are cheap. A wrong guess costs only time, as the outsider still runs. HLT is never
//! held back while its table is the smaller, so it wins whenever it needs fewer cosets and less
//! work for each.
//!
//! With a core for each strategy, holding HLT back saves no time, and the guess is often wrong. So
//! it is held back only in proportion to the memory that it takes, unless the caller has capped the
//! work and is thus *frugal* with both cores' time.

use crate::Strategy;
use crate::run::Run;
use crate::tuning::{
    CLOSING_UP, COLLAPSE_QUEUE, FREE_BYTES, FREE_SIZE_RATIO, HLT_HANDICAPS, MIXED_HANDICAP,
    OPENING_WORK, THRIFTY_SHARE,
};

/// What is known of HLT from the last time that its work had doubled.
#[derive(Debug, Default)]
pub(crate) struct Handicapper {
    work: u64,
    closed_share: Option<f64>,
    is_closing_up: bool,
}

impl Handicapper {
    /// The strategy that is unlikely to win, if either is, and its handicap.
    pub(crate) fn outsider(&mut self, runs: &[Run], is_frugal: bool) -> Option<(Strategy, u64)> {
        let find = |strategy| runs.iter().find(|run| run.strategy == strategy);
        let (mixed, hlt) = (find(Strategy::Mixed)?, find(Strategy::Hlt)?);
        let share = hlt.closed_rows() as f64 / hlt.graph.used() as f64;
        if hlt.graph.work > 2 * self.work {
            self.is_closing_up = self.closed_share.is_some_and(|then| share > then * CLOSING_UP);
            (self.work, self.closed_share) = (hlt.graph.work, Some(share));
        }
        // Dead rows are no sign of thrift, whether or not they have been squeezed out.
        if share * hlt.graph.live as f64 >= THRIFTY_SHARE * hlt.graph.total as f64 {
            return Some((Strategy::Mixed, MIXED_HANDICAP));
        }
        // A collapse makes HLT's cosets look dear just as it is about to win.
        let collapses =
            hlt.graph.live * 2 < hlt.graph.peak_live || hlt.graph.dying.len() > COLLAPSE_QUEUE;
        let is_smaller = hlt.graph.live < mixed.graph.live;
        if collapses || self.is_closing_up || is_smaller {
            return None;
        }
        let cost = |run: &Run| run.graph.work / run.graph.total;
        let cheap = HLT_HANDICAPS.iter().find(|(ratio, _)| cost(mixed) < ratio * cost(hlt));
        let most = match is_frugal || mixed.graph.work < OPENING_WORK {
            true => u64::MAX,
            false => (hlt.bytes() / FREE_BYTES.max(FREE_SIZE_RATIO * mixed.bytes())).max(1),
        };
        cheap.map(|&(_, handicap)| (Strategy::Hlt, handicap.min(most)))
    }
}
