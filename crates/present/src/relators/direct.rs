//! The direct method: presenting a group without its Cayley graph.
//!
//! Any words that are trivial in G present a group P that maps onto G. To prove that they define G
//! it is enough to show that P is no larger. Take a short word w of high order n. If a coset
//! enumeration shows that ⟨w⟩ has the same index in P as in G, and w has order n in P too, then P
//! has at most |G| elements. That enumeration is n times smaller than the Cayley graph.
//!
//! So the method has four steps. It takes the shortest relators until the enumeration closes. Those
//! taken early often follow from later ones, so it drops what it can. It adds one relator if w's
//! order is still too great. And in a small group it tries spare relators in exchange for others.
//!
//! Invariant: after the first step there is always a closing, and each later step replaces it only
//! by another. The cost is that of some tens of enumerations of the index.

use cosetta_control::{Control, Stop};
use cosetta_word::Word;

use super::enumerate::{ball_size, take_until_closed};
use super::short::ShortRelators;
use crate::group::Generated;
use crate::improve::exchange::{exchange_all, spares};
use crate::improve::prune::{Pruner, drop_redundant};
use crate::prove::Stage;
use crate::prove::cycle::OverCycle;
use crate::tuning::Tuning;

/// A presentation that begins with `kept`, unless the short relators do not suffice.
pub(crate) fn present(
    group: &Generated,
    kept: &[Word],
    tuning: &Tuning,
    control: &Control,
) -> Result<Option<Stage>, Stop> {
    let over = OverCycle::new(group, tuning, control)?;
    let mut candidates = ShortRelators::new(group, ball_size(over.index, tuning), control)?;
    let Some(mut closing) =
        take_until_closed(group, over.closing(kept.to_vec()), &mut candidates, tuning, control)?
    else {
        return Ok(None);
    };
    let mut found = closing.uses.clone();

    let mut pruner = Pruner::new(group, &closing, tuning, control);
    let (dropped, order) = drop_redundant(&over, &mut pruner, &mut closing, kept.len());
    let spares = spares(&over, dropped, &mut candidates, &closing);
    over.bound_order(&mut closing, order, &spares)?;
    exchange_all(&over, &mut pruner, &mut closing, kept.len(), spares);

    found.extend(Vec::from_iter(closing.uses.iter().filter(|used| !found.contains(used)).cloned()));
    let history = found.into_iter().map(|relator| (relator, None)).collect();
    Ok(Some(Stage::new(closing, kept.len(), history)))
}
