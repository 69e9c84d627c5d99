//! Presenting a group up a chain of subgroups, from the smallest (Cannon 1973, section 6).
//!
//! Suppose that a subgroup H of G has been presented. Add to its relators enough others to show that
//! H has no more cosets in the presented group than it has in G. Then the presented group is no
//! larger than G, so it is G. Only the cosets of H are ever held, so a chain with modest indices
//! reaches groups of any order.
//!
//! [`plan`] chooses the chain. [`over_subgroup`] makes one stage, by colouring the graph of
//! [`suborbits`], with words for elements of H from [`factorise`]. The price is length: each stage
//! writes the relators below it in its own generators. The top stage may be [`enumerated`] instead.

mod enumerated;
pub(crate) mod factorise;
mod over_subgroup;
pub(crate) mod plan;
pub(crate) mod redundant;
mod suborbits;

use cosetta_control::{Control, Stop};
use cosetta_word::Word;

use crate::chain::factorise::Factoriser;
use crate::chain::over_subgroup::OverSubgroup;
use crate::chain::plan::Link;
use crate::group::cosets::Cosets;
use crate::group::{Generated, power};
use crate::improve::dehn::shorten;
use crate::prove::{Closing, Proof, Stage};
use crate::relators::direct;
use crate::tuning::Tuning;
use crate::tuning::chain::LONG_CHAIN;
use crate::tuning::relators::SECOND_TRY_ROOM;

/// Relators for `top`. With no links, it is presented directly. `kept` has the relators that `top`
/// must begin with, and may go on with those of the groups below.
pub(crate) fn present(
    top: &Generated,
    links: &[Link],
    kept: &[Vec<Word>],
    tuning: &Tuning,
    control: &Control,
) -> Result<Proof, Stop> {
    let group_at = |depth: usize| depth.checked_sub(1).map_or(top, |above| &links[above].group);
    let kept_at = |depth: usize| kept.get(depth).map_or(&[][..], Vec::as_slice);
    if tuning.enumerates_top
        && let [link, rest @ ..] = links
    {
        let kept_below = kept.get(1..).unwrap_or_default();
        let mut proof = present(&link.group, rest, kept_below, &Tuning::DEFAULT_CHAIN, control)?;
        let stage = enumerated::stage(top, link, kept_at(0), &proof.top.relators, tuning, control)?;
        let mut stage = stage.ok_or_else(too_few_short_relators)?;
        shorten(top.costs(), &mut stage, tuning.shorten_work, control);
        proof.lower.push(std::mem::replace(&mut proof.top, stage));
        return Ok(proof);
    }
    let mut proof = smallest(group_at(links.len()), kept_at(links.len()), tuning, control)?;

    let mut factoriser = Factoriser::new(tuning, control);
    let mut way_down = None;
    for (depth, link) in links.iter().enumerate().rev() {
        factoriser.push(&link.group, way_down.take())?;
        let group = group_at(depth);
        let cosets = Cosets::new(group, &link.group, control)?;
        let stage = OverSubgroup::new(group, link, &cosets.table, tuning, control)?;
        let mut stage = stage.present(kept_at(depth), &proof.top.relators, &mut factoriser)?;
        // In a long chain that only passes generators up, the top stage can do it once for all.
        if depth == 0 || links.len() < LONG_CHAIN || link.words.iter().any(|word| word.len() > 1) {
            shorten(group.costs(), &mut stage, tuning.shorten_work, control);
        }
        proof.lower.push(std::mem::replace(&mut proof.top, stage));
        way_down = Some((cosets, &link.words[..]));
    }
    Ok(proof)
}

/// The direct method; or where short relators do not suffice, a stage over its cyclic subgroup,
/// which cannot fail.
fn smallest(
    group: &Generated,
    kept: &[Word],
    tuning: &Tuning,
    control: &Control,
) -> Result<Proof, Stop> {
    let mut found = direct::present(group, kept, tuning, control)?;
    if found.is_none()
        && tuning.weight_to_beat.is_none()
        && tuning.second_try_cosets > tuning.spare_cosets
    {
        let index = group.index_of(&group.long_cycle(control)?.order);
        // As in a contest, its work is bounded.
        let (spare_cosets, weight_to_beat) =
            (tuning.second_try_cosets.min(index.saturating_mul(SECOND_TRY_ROOM)), Some(u64::MAX));
        let roomy = Tuning { spare_cosets, weight_to_beat, ..*tuning };
        found = direct::present(group, kept, &roomy, control)?;
    }
    let mut proof = match found {
        Some(stage) => Proof::of_one_stage(stage),
        None if tuning.weight_to_beat.is_some() => return Err(too_few_short_relators()),
        None => {
            let cycle = group.long_cycle(control)?;
            let link = Link::new(group, vec![cycle.word.clone()], control)?;
            let generator = Word::generator(0);
            let uses = vec![power(&generator, &cycle.order, control)?];
            let cyclic = Stage::new(
                Closing::by_enumeration(vec![generator], 1, uses, Vec::new()),
                0,
                Vec::new(),
            );
            let mut factoriser = Factoriser::new(tuning, control);
            factoriser.push(&link.group, None)?;
            let cosets = Cosets::new(group, &link.group, control)?;
            let stage = OverSubgroup::new(group, &link, &cosets.table, tuning, control)?;
            let top = stage.present(kept, &cyclic.relators, &mut factoriser)?;
            Proof { lower: vec![cyclic], ..Proof::of_one_stage(top) }
        }
    };
    shorten(group.costs(), &mut proof.top, tuning.shorten_work, control);
    Ok(proof)
}

fn too_few_short_relators() -> Stop {
    Stop::Size("the short relators did not suffice".into())
}
