//! Presenting a group up a given chain of subgroups, from the smallest.

use cosetta_control::{Control, Stop};
use cosetta_word::Word;

use crate::cosets::Cosets;
use crate::direct::Direct;
use crate::factorise::Factoriser;
use crate::generated::{Generated, power};
use crate::over_subgroup::OverSubgroup;
use crate::plan::Link;
use crate::proof::{Closing, Proof, Stage};
use crate::shorten::shorten;
use crate::tuning::Tuning;

const LONG_CHAIN: usize = 8;

/// Relators for `top` that begin with `kept`. With no links, it is presented directly.
pub(crate) fn present(
    top: &Generated,
    links: &[Link],
    kept: &[Word],
    tuning: &Tuning,
    control: &Control,
) -> Result<Proof, Stop> {
    let group_at = |depth: usize| depth.checked_sub(1).map_or(top, |above| &links[above].group);
    let kept_at = |depth: usize| if depth == 0 { kept } else { &[] };
    let mut proof = smallest(group_at(links.len()), kept_at(links.len()), tuning, control)?;

    let mut factoriser = Factoriser::new(tuning.word_ball, control);
    let mut way_down = None;
    for (depth, link) in links.iter().enumerate().rev() {
        factoriser.push(&link.group, way_down.take())?;
        let group = group_at(depth);
        let cosets = Cosets::new(group, &link.group, control)?;
        let stage = OverSubgroup::new(group, link, &cosets.table, tuning, control)?;
        let mut stage = stage.present(kept_at(depth), &proof.top.relators, &mut factoriser)?;
        // In a long chain that only passes generators up, the top stage can do it once for all.
        if depth == 0 || links.len() < LONG_CHAIN || link.words.iter().any(|word| word.len() > 1) {
            shorten(group, &mut stage, tuning.shorten_work, control);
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
    let direct = Direct::new(group, tuning, control)?;
    let mut proof = match direct.present(kept)? {
        Some(stage) => Proof::of_one_stage(stage),
        None if tuning.rival_weight.is_some() => {
            return Err(Stop::Size("the short relators did not suffice".into()));
        }
        None => {
            let link = Link::new(group, vec![direct.cycle.word.clone()], control)?;
            let generator = Word::generator(0);
            let uses = vec![power(&generator, &direct.cycle.order, control)?];
            let cyclic = Stage::new(
                Closing::by_enumeration(vec![generator], 1, uses, Vec::new()),
                0,
                Vec::new(),
            );
            let mut factoriser = Factoriser::new(tuning.word_ball, control);
            factoriser.push(&link.group, None)?;
            let cosets = Cosets::new(group, &link.group, control)?;
            let stage = OverSubgroup::new(group, &link, &cosets.table, tuning, control)?;
            Proof {
                top: stage.present(kept, &cyclic.relators, &mut factoriser)?,
                lower: vec![cyclic],
            }
        }
    };
    shorten(group, &mut proof.top, tuning.shorten_work, control);
    Ok(proof)
}
