//! Makes the presentation with tails consistent, from the heaviest overlaps to the lightest.
//!
//! Collecting needs only the rules, and linear algebra only the tails. So while one round of
//! overlaps is being collected, the results of the round before are being solved.

use cosetta_control::Control;

use super::schedule::{Purpose, Schedule};
use super::tails::Tails;
use crate::collect::{Collectors, Overlap, Relation, Rules};
use crate::int::{Int, Step, Terms};
use crate::linear::Scalars;

/// The most overlaps in a round.
const ROUND: usize = 2048;

/// An overlap that has been collected.
struct Equation<I> {
    purpose: Purpose,
    /// The tail that it derives, with its relation.
    derives: Option<(usize, Relation)>,
    /// The product of tails that it makes trivial.
    product: Terms<I>,
}

pub(super) fn make_consistent<I: Int, S: Scalars<I>>(
    schedule: &Schedule<'_>,
    rules: &mut Rules<I>,
    tails: &mut Tails<I, S>,
    collectors: &Collectors<'_, I>,
    control: &Control,
) -> Step {
    let class = schedule.tower.class() + 1;
    let stage = format!("class {class}: weights made consistent");
    let mut pending = Vec::new();
    for weight in (2..=class).rev() {
        control.progress(&stage, (class - weight) as u64, Some(class as u64 - 1));
        let mut overlaps = schedule.overlaps(weight);
        loop {
            let busy = overlaps.by_ref().filter(|(overlap, purpose)| {
                matches!(purpose, Purpose::Derive { .. }) || !rules.is_idle(*overlap)
            });
            let round: Vec<_> = busy.take(ROUND).collect();
            if round.is_empty() {
                break;
            }
            let (collected, trivial) =
                rayon::join(|| collect(&round, rules, collectors), || solve(&pending, tails));
            pending = collected?;
            for relation in trivial? {
                rules.drop_tail(relation);
            }
        }
    }
    solve(&pending, tails).map(drop)
}

fn collect<I: Int>(
    round: &[(Overlap, Purpose)],
    rules: &Rules<I>,
    collectors: &Collectors<'_, I>,
) -> Step<Vec<Equation<I>>> {
    collectors.map(rules, round, |collector, &(overlap, purpose)| {
        let product = collector.resolve(overlap)?.expect("the last class is consistent");
        let derives = match purpose {
            Purpose::Check => None,
            Purpose::Derive { j, i, .. } => {
                let tail = rules.conjugate(j, i).and_then(|rule| rule.tail);
                Some((tail.expect("the commutator has a tail") as usize, Relation::Conjugate(j, i)))
            }
        };
        Ok(Equation { purpose, derives, product })
    })
}

/// Applies the equations, and returns the relations whose tails they show to be trivial.
fn solve<I: Int, S: Scalars<I>>(
    equations: &[Equation<I>],
    tails: &mut Tails<I, S>,
) -> Step<Vec<Relation>> {
    let mut trivial = Vec::new();
    for group in equations.chunk_by(|a, b| a.purpose.stage() == b.purpose.stage()) {
        let rows = tails.map(group, |sum, equation| match equation.derives {
            Some((tail, _)) => tails.solve(sum, tail, &equation.product),
            None => tails.value(sum, &equation.product),
        })?;
        if group[0].derives.is_none() {
            tails.kill(&rows)?;
            continue;
        }
        for ((tail, relation), value) in group.iter().filter_map(|e| e.derives).zip(rows) {
            if value.is_empty() {
                trivial.push(relation);
            }
            tails.set(tail, value)?;
        }
    }
    Ok(trivial)
}
