//! Taking short relators until a coset enumeration closes, as Cannon (1973, section 5) suggests.
//!
//! One Felsch enumeration over a subgroup runs throughout. A candidate joins it unless the table
//! already shows the candidate to be trivial. The table is kept small until the relators are likely
//! to suffice, because each new relator must be traced at every coset.

use cosetta_control::{Control, Stop};
use cosetta_todd_coxeter::{Enumerator, Outcome, Strategy};
use dashu_int::UBig;

use super::short::ShortRelators;
use crate::group::Generated;
use crate::prove::{Closing, drop_repeats, logged, tree_of_log};
use crate::tuning::Tuning;
use crate::tuning::relators::{
    BALL_PER_COSET, CONTEST_ROOM, CONTEST_WEIGHT_PERCENT, RELATORS_PER_EXTRA,
};

/// The most elements of the ball that supplies the candidates.
pub(crate) fn ball_size(index: u64, tuning: &Tuning) -> usize {
    most_cosets(index, tuning).saturating_mul(BALL_PER_COSET)
}

fn most_cosets(index: u64, tuning: &Tuning) -> usize {
    let contested = tuning.weight_to_beat.map_or(0, |_| index.saturating_mul(CONTEST_ROOM));
    tuning.most_cosets(index).max(usize::try_from(contested).unwrap_or(usize::MAX))
}

/// Adds relators to `closing` until they give its subgroup the true index. `None` if the candidates
/// run out, or if another method's result can no longer be beaten.
pub(crate) fn take_until_closed(
    group: &Generated,
    mut closing: Closing,
    candidates: &mut ShortRelators<'_>,
    tuning: &Tuning,
    control: &Control,
) -> Result<Option<Closing>, Stop> {
    let most_cosets = most_cosets(closing.index, tuning);
    let (most_work, most_weight) = match tuning.weight_to_beat {
        Some(weight) => (tuning.contest_work, weight.saturating_mul(CONTEST_WEIGHT_PERCENT) / 100),
        None => (u64::MAX, u64::MAX),
    };
    let kept = closing.uses.len();
    closing.uses.extend(group.involutions.squares());
    drop_repeats(&mut closing.uses, kept);
    let options = logged(Strategy::Felsch, 1).with_max_work(most_work);
    let mut enumerator = Enumerator::new(group.rank(), &closing.uses, &closing.subgroup, &options)?;
    let (mut cap, silent) = (0, control.silent());
    loop {
        control.progress("relators found", closing.uses.len() as u64, None);
        let mut candidate = candidates.next_relator()?;
        // A small table is enough to see that a candidate is old, and cheap to rescan. Only
        // when chance collisions show in the ball is it likely that the relators suffice.
        let ball = candidates.elements();
        let by_chance =
            UBig::from(ball).sqr() > group.order() * 4u8 && closing.uses.len() > group.rank();
        cap = match candidate {
            Some(_) if by_chance => ball.max(cap + cap / 2).min(most_cosets),
            Some(_) => ball.max(cap).min(most_cosets),
            None => most_cosets,
        };
        enumerator.set_max_cosets(cap);
        let outcome = enumerator.run(&silent)?;
        if outcome == Outcome::WorkLimit {
            return Ok(None);
        }
        if outcome.index() == Some(closing.index as usize) {
            closing.tree = tree_of_log(&enumerator);
            candidate.into_iter().for_each(|unused| candidates.put_back(unused));
            return Ok(Some(closing));
        }
        // Each round rescans the table, so where many relators are needed they come in batches.
        let before = closing.uses.len();
        let batch = if by_chance { (before / RELATORS_PER_EXTRA).max(1) } else { 1 };
        while let Some(relator) = candidate.take() {
            if !enumerator.closes(&relator) {
                enumerator.add_relator(&relator)?;
                closing.uses.push(relator);
            }
            if closing.uses.len() < before + batch {
                candidate = candidates.next_relator()?;
            }
        }
        let is_stuck = closing.uses.len() == before && cap >= most_cosets;
        if is_stuck || group.weight(&closing.uses) > most_weight {
            return Ok(None);
        }
    }
}
