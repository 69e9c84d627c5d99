//! Sparse integer vectors and the elementary operations on them.
//!
//! Invariant: positions increase and no value is zero. Every operation is one merge.

use crate::int::Int;

pub(crate) type Entry = (u32, Int);
pub(crate) type Row = Vec<Entry>;

/// The value at `position`, unless it is zero.
pub(crate) fn find(row: &[Entry], position: u32) -> Option<&Int> {
    let index = row.binary_search_by_key(&position, |entry| entry.0).ok()?;
    Some(&row[index].1)
}

/// The rows of the identity matrix.
pub(crate) fn identity(size: usize) -> Vec<Row> {
    (0..size as u32).map(|index| vec![(index, Int::ONE)]).collect()
}

/// Restores the invariant on `entries[start..]`, adding up the values that share a position.
pub(crate) fn normalise_from(entries: &mut Vec<Entry>, start: usize) {
    let new = &mut entries[start..];
    if new.is_sorted_by(|a, b| a.0 < b.0) && new.iter().all(|entry| !entry.1.is_zero()) {
        return;
    }
    new.sort_unstable_by_key(|entry| entry.0);
    let mut kept = start;
    for index in start..entries.len() {
        if kept > start && entries[kept - 1].0 == entries[index].0 {
            let value = std::mem::replace(&mut entries[index].1, Int::ZERO);
            entries[kept - 1].1.add_product(&value, &Int::ONE);
            kept -= usize::from(entries[kept - 1].1.is_zero());
        } else if !entries[index].1.is_zero() {
            entries.swap(kept, index);
            kept += 1;
        }
    }
    entries.truncate(kept);
}

/// What an addition did to one position of its target.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Change {
    Appeared,
    Vanished,
}

/// `target += factor * source` for a non-zero factor, reporting changes of the support.
#[inline]
pub(crate) fn add_multiple_watching(
    target: &mut Row,
    factor: &Int,
    source: &[Entry],
    mut watch: impl FnMut(u32, Change),
) {
    let mut sum = Vec::with_capacity(target.len() + source.len());
    let mut old = std::mem::take(target).into_iter().peekable();
    for (position, value) in source {
        while let Some(entry) = old.next_if(|entry| entry.0 < *position) {
            sum.push(entry);
        }
        if let Some(mut entry) = old.next_if(|entry| entry.0 == *position) {
            entry.1.add_product(factor, value);
            if entry.1.is_zero() {
                watch(*position, Change::Vanished);
            } else {
                sum.push(entry);
            }
        } else {
            sum.push((*position, factor.times(value)));
            watch(*position, Change::Appeared);
        }
    }
    sum.extend(old);
    *target = sum;
}

/// `target += factor * source`.
#[inline]
pub(crate) fn add_multiple(target: &mut Row, factor: &Int, source: &[Entry]) {
    if !source.is_empty() && !factor.is_zero() {
        add_multiple_watching(target, factor, source, |_, _| {});
    }
}

/// `s * a + t * b`.
pub(crate) fn combination(s: &Int, a: &[Entry], t: &Int, b: &[Entry]) -> Row {
    let mut sum = Row::new();
    add_multiple(&mut sum, s, a);
    add_multiple(&mut sum, t, b);
    sum
}

/// The sum of the multiples of the rows that `factors` lists.
pub(crate) fn product<'a>(factors: &[Entry], row: impl Fn(usize) -> &'a [Entry]) -> Row {
    let mut sum = Row::new();
    for (index, factor) in factors {
        add_multiple(&mut sum, factor, row(*index as usize));
    }
    sum
}

/// The least number of columns that holds these rows.
pub(crate) fn width<'a>(rows: impl IntoIterator<Item = &'a Row>) -> usize {
    rows.into_iter()
        .filter_map(|row| row.last())
        .map(|entry| entry.0 as usize + 1)
        .max()
        .unwrap_or(0)
}

pub(crate) fn negate(row: &mut [Entry]) {
    for (_, value) in row {
        *value = value.negated();
    }
}

/// The columns of the matrix with these rows.
pub(crate) fn transpose<'a>(rows: impl IntoIterator<Item = &'a [Entry]>, width: usize) -> Vec<Row> {
    let mut columns = vec![Row::new(); width];
    for (index, row) in rows.into_iter().enumerate() {
        for (position, value) in row {
            columns[*position as usize].push((index as u32, value.clone()));
        }
    }
    columns
}

/// Roughly the bytes that a row takes.
pub(crate) fn bytes(row: &[Entry]) -> usize {
    size_of_val(row) + digit_bytes(row)
}

/// Roughly the bytes that the entries beyond 64 bits add, judging by the last entry.
pub(crate) fn digit_bytes(row: &[Entry]) -> usize {
    match row.last() {
        Some((_, last @ Int::Big(_))) => row.len() * (last.bits() / u8::BITS as usize),
        _ => 0,
    }
}
