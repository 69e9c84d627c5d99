//! One stage of a chain by coset enumeration, where [`super::over_subgroup`] would colour.
//!
//! An enumeration draws more from each relator than a colouring does, so the group's shortest
//! relators can take the place of the long ones that uncoloured edges give. This is the direct
//! method over a subgroup larger than ⟨w⟩. Its table is smaller by that factor, and the price is
//! that the subgroup's own relators must be stated. Like the direct method, it can fail.

use cosetta_control::{Control, Stop};
use cosetta_word::Word;

use super::plan::Link;
use crate::group::Generated;
use crate::improve::prune::Pruner;
use crate::prove::{Closing, Stage, drop_repeats};
use crate::relators::enumerate::{ball_size, take_until_closed};
use crate::relators::short::ShortRelators;
use crate::tuning::Tuning;
use crate::tuning::improve::FAILED_ROUNDS;

/// Relators that begin with `kept`, given the subgroup's, unless the short relators do not suffice.
pub(super) fn stage(
    group: &Generated,
    link: &Link,
    kept: &[Word],
    lower: &[Word],
    tuning: &Tuning,
    control: &Control,
) -> Result<Option<Stage>, Stop> {
    let mut uses = kept.to_vec();
    uses.extend(lower.iter().map(|relator| relator.substitute(&link.words).cyclically_reduced()));
    drop_repeats(&mut uses, kept.len());
    let (required, index) = (uses.len(), group.index_of(link.group.order()));
    let open = Closing::by_enumeration(link.words.clone(), index, uses, Vec::new());
    let mut candidates = ShortRelators::new(group, ball_size(index, tuning), control)?;
    let Some(mut closing) = take_until_closed(group, open, &mut candidates, tuning, control)?
    else {
        return Ok(None);
    };
    let history = closing.uses.iter().map(|relator| (relator.clone(), None)).collect();
    let taken = closing.uses[required..].to_vec();
    Pruner::new(group, &closing, tuning, control).prune(&mut closing, taken, FAILED_ROUNDS);
    Ok(Some(Stage::new(closing, kept.len(), history)))
}
