//! The Schur multiplier of a finite group `F/R`, as the torsion of `R/[F,R]` (Sag and Wamsley, 1973).
//!
//! In general every relation gets a free tail and every overlap is run, which is about `n^3/6`
//! collections and a Smith form with `n(n+1)/2` columns. If the generators have weights and
//! definitions, as in a p-quotient or a nilpotent quotient, it costs one more class instead.

use std::sync::{Mutex, PoisonError};

use cosetta_control::{Control, Reservation, Stop};
use cosetta_smith_normal_form::{AbelianGroup, Matrix};
use dashu_int::IBig;

use super::PcPresentation;
use super::consistency::resolve_all;
use crate::collect::Relation;
use crate::int::{Int, Step, Terms, or_big};
use crate::quotient::Tower;

/// With no more generators than this, there are too few overlaps for a tower to save anything.
const FEW_GENERATORS: usize = 8;

pub(super) fn schur_multiplier(
    group: &PcPresentation,
    control: &Control,
) -> Result<AbelianGroup, Stop> {
    let tower = (group.generator_count() > FEW_GENERATORS).then(|| Tower::on_top_of(group));
    let relation_module = match tower.flatten() {
        Some(tower) => {
            let _room = control.reserve(group.rules.bytes())?;
            tower.invariants(&tower.next_layer(control)?, control)?
        }
        None => {
            let small = tail_relations::<i64>(group, control);
            let (relations, _room) = or_big(small, || tail_relations::<IBig>(group, control))?;
            AbelianGroup::from_relations(&relations, control)?
        }
    };
    Ok(relation_module.torsion_subgroup())
}

/// The relations of `R/[F,R]` for `F` free on all the generators, with a column for each relator.
fn tail_relations<I: Int>(
    group: &PcPresentation,
    control: &Control,
) -> Step<(Matrix, Reservation)> {
    /// A rule with no word.
    const BYTES_PER_RELATION: u64 = 32;
    let tail_count = group.relation_count();
    if tail_count > Matrix::MAX_DIMENSION {
        return Err(Stop::Size("the presentation has more than 2^31 relations".into()).into());
    }
    let room = control.reserve(group.rules.bytes() + tail_count as u64 * BYTES_PER_RELATION)?;
    let mut rules = group.rules.cast::<I>()?;
    let count = rules.len();
    let powers = (0..count).filter(|&i| group.relative_order(i).is_some()).map(Relation::Power);
    let pairs = (0..count).flat_map(|j| (0..j).map(move |i| Relation::Conjugate(j, i)));
    for (tail, relation) in (0..).zip(powers.chain(pairs)) {
        rules.rule_mut(relation).tail = Some(tail);
    }
    rules.tail_count = tail_count;
    rules.index_moved();
    rules.forget_weights();

    let room = Mutex::new(room);
    let keep = |rows: Vec<Terms<I>>| {
        let terms = rows.iter().map(|row| row.len() + 2).sum::<usize>();
        // Once in these rows, and once in the matrix.
        let bytes = terms * (size_of::<(usize, I)>() + size_of::<(usize, IBig)>());
        let mut room = room.lock().unwrap_or_else(PoisonError::into_inner);
        let total = room.bytes() + bytes as u64;
        room.resize(total)?;
        Ok(rows)
    };
    let rows = resolve_all(&rules, |_, _| count, control, keep)?;
    let mut rows: Vec<_> =
        rows.expect("the presentation is consistent").into_iter().flatten().collect();
    for row in &mut rows {
        row.sort_unstable_by_key(|term| term.0);
        if row[0].1.is_negative() {
            for (_, value) in row {
                *value = value.negated()?;
            }
        }
    }
    rows.sort_unstable();
    rows.dedup();
    let mut matrix = Matrix::new(tail_count);
    for row in rows {
        matrix.push_row(row.into_iter().map(|(tail, value)| (tail, value.to_big())));
    }
    Ok((matrix, room.into_inner().unwrap_or_else(PoisonError::into_inner)))
}
