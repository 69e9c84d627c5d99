//! Builds a presentation from its relations, and runs all its overlaps to see that it is consistent.
//!
//! There are about `n^3/6` overlaps. Those of three commuting generators say nothing and are
//! skipped, as are those that weigh more than the class.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use cosetta_control::{Control, Stop};
use dashu_int::IBig;

use super::PcPresentation;
use crate::collect::{Collector, Collectors, Overlap, Rules, Workspace};
use crate::int::{Int, Step, Terms, convert, or_big};

/// The relations of one generator, with right sides not yet in normal form.
pub(super) struct RawLevel {
    pub(super) order: u64,
    pub(super) power: Terms<i64>,
    /// The conjugates of all the later generators in turn.
    pub(super) conjugates: Vec<Terms<i64>>,
}

/// The presentation, if it is well formed and consistent.
pub(super) fn build(
    levels: &[RawLevel],
    control: &Control,
) -> Result<Option<PcPresentation>, Stop> {
    let well_formed = levels.iter().enumerate().all(|(i, level)| {
        let mut syllables = level.conjugates.iter().flatten().chain(&level.power);
        level.order >= 2 && syllables.all(|(g, _)| (i + 1..levels.len()).contains(g))
    });
    if !well_formed {
        return Ok(None);
    }
    or_big(build_over::<i64>(levels, control), || build_over::<IBig>(levels, control))
}

fn build_over<I: Int>(levels: &[RawLevel], control: &Control) -> Step<Option<PcPresentation>> {
    let mut rules = Rules::<I>::new(levels.len());
    let mut space = Workspace::new(&rules, control)?;
    for (i, level) in levels.iter().enumerate().rev() {
        let mut collector = Collector::new(&rules, &mut space);
        let mut normal = |word: &Terms<i64>| {
            let syllables: Terms<I> = convert(word)?;
            let is_normal = syllables.is_sorted_by(|left, right| left.0 < right.0)
                && syllables.iter().all(|(g, exponent)| {
                    let exponents = rules.levels[*g].exponents.as_ref();
                    !exponent.is(0) && exponents.is_some_and(|range| range.contains(exponent))
                });
            if is_normal { Ok(syllables) } else { Ok(collector.collect(&syllables)?.word) }
        };
        let power = normal(&level.power)?;
        let conjugates = level.conjugates.iter().map(normal).collect::<Step<Vec<_>>>()?;
        if conjugates.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        rules.set_level(i, I::from_big(level.order.into())?, power, conjugates)?;
    }
    let weights = rules.infer_weights();
    let class = weights.as_ref().and_then(|weights| weights.last().copied()).unwrap_or(0);
    if let Some(weights) = &weights {
        rules.set_weights(weights, class);
    }
    let triples_end = |j: usize, i: usize| match &weights {
        Some(weights) => weights.partition_point(|w| w + weights[j] + weights[i] <= class),
        None => levels.len(),
    };
    let consistent = resolve_all(&rules, triples_end, control, |_| Ok(()))?.is_some();
    Ok(if consistent { Some(PcPresentation { rules: rules.cast()? }) } else { None })
}

/// For each pair `i <= j`, passes `keep` the non-trivial tail relations of the overlaps whose two
/// earliest generators they are. The result is `None` if some overlap gives two different words.
pub(super) fn resolve_all<I: Int, T: Send>(
    rules: &Rules<I>,
    triples_end: impl Fn(usize, usize) -> usize + Sync,
    control: &Control,
    keep: impl Fn(Vec<Terms<I>>) -> Step<T> + Sync,
) -> Step<Option<Vec<T>>> {
    let levels = rules.levels.iter().enumerate().rev();
    let pairs: Vec<_> = levels.flat_map(|(i, l)| (i..l.reach).map(move |j| (j, i))).collect();
    let (inconsistent, done) = (AtomicBool::new(false), AtomicU64::new(0));
    let resolve_pair = |collector: &mut Collector<'_, I>, &(j, i): &(usize, usize)| {
        let mut overlaps = vec![Overlap::Power(i)];
        if j > i {
            overlaps = vec![Overlap::PowerFirst(j, i), Overlap::PowerLast(j, i)];
            overlaps.extend((j + 1..triples_end(j, i)).map(|k| Overlap::Triple(k, j, i)));
        } else {
            let done = done.fetch_add(1, Relaxed);
            control.progress("generators checked for consistency", done, Some(rules.len() as u64));
        }
        collector.tick(overlaps.len())?;
        overlaps.retain(|&overlap| !rules.is_idle(overlap));
        let mut rows = Vec::new();
        for overlap in overlaps.into_iter().take_while(|_| !inconsistent.load(Relaxed)) {
            match collector.resolve(overlap)? {
                Some(row) if row.is_empty() => {}
                Some(row) => rows.push(row),
                None => inconsistent.store(true, Relaxed),
            }
        }
        keep(rows)
    };
    let kept = Collectors::new(control).map(rules, &pairs, resolve_pair)?;
    Ok((!inconsistent.into_inner()).then_some(kept))
}
