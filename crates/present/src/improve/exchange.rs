//! Taking a spare relator where that lets longer ones go.
//!
//! Each exchange costs a round of enumerations and few succeed, so only small groups try them.

use cosetta_todd_coxeter::Strategy;
use cosetta_word::Word;
use hashbrown::HashSet;

use super::prune::Pruner;
use crate::prove::Closing;
use crate::prove::cycle::OverCycle;
use crate::relators::short::{ShortRelators, short_powers};
use crate::tuning::improve::SPARE_RELATORS;

/// Relators that are not in use, cheapest first: those dropped, the next from the ball, and powers
/// of short words.
pub(crate) fn spares(
    over: &OverCycle<'_>,
    dropped: Vec<Word>,
    ball: &mut ShortRelators<'_>,
    closing: &Closing,
) -> Vec<Word> {
    let (group, mut spares) = (over.group, dropped);
    if over.tuning.prunes() {
        let next = std::iter::from_fn(|| ball.next_relator().ok().flatten());
        spares.extend(next.take(SPARE_RELATORS));
        spares.extend(short_powers(group, over.control).unwrap_or_default());
    }
    let mut seen: HashSet<Word> =
        closing.uses.iter().map(|used| group.involutions.key(used)).collect();
    spares.retain(|spare| seen.insert(group.involutions.key(spare)));
    spares.sort_by_key(|spare| group.cost(spare));
    spares
}

/// Tries each of `spares` in turn, if the group is small enough. The first `kept` relators stay.
pub(crate) fn exchange_all(
    over: &OverCycle<'_>,
    pruner: &mut Pruner<'_>,
    closing: &mut Closing,
    kept: usize,
    spares: Vec<Word>,
) {
    let edges = over.index.saturating_mul(over.group.rank() as u64);
    pruner.allow(if edges <= over.tuning.exchange_edges { over.tuning.exchange_work } else { 0 });
    // Each strategy closes tables that the other cannot, so they take turns.
    let strategies = [Strategy::Hlt, Strategy::Felsch].into_iter().cycle();
    for (spare, strategy) in
        std::iter::once(None).chain(spares.into_iter().map(Some)).zip(strategies)
    {
        if !pruner.has_work() || spare.as_ref().is_some_and(|spare| closing.uses.contains(spare)) {
            continue;
        }
        pruner.choose(strategy);
        let mut trial = closing.clone();
        trial.uses.extend(spare);
        // The power of w never helps to close the table, so its going would show nothing.
        let candidates =
            closing.uses[kept..].iter().filter(|relator| !over.cycle.is_power(relator));
        pruner.prune(&mut trial, candidates.cloned().collect(), 1);
        if over.group.weight(&trial.uses) < over.group.weight(&closing.uses)
            && over.prove_order(&trial).is_proved()
        {
            *closing = trial;
        }
    }
}
