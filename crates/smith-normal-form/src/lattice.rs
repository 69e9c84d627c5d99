//! A lattice kept in Hermite normal form while vectors are added to it.
//!
//! This is Kannan and Bachem's order of elimination (Sims, *Computation with Finitely Presented
//! Groups*, chapter 8). Invariant: after every insertion the basis is the Hermite form of the
//! vectors so far, so its entries are bounded by their minors and cannot explode. An insertion
//! costs one row operation per basis vector, and as many again if it enlarges the lattice.

use crate::int::Int;
use crate::meter::Meter;
use crate::row::{self, Row};
use cosetta_control::{Control, Stop};
use std::collections::BTreeMap;

/// A vector with a ledger that undergoes the same operations, to record where it came from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Line {
    pub vector: Row,
    pub ledger: Row,
}

impl From<Row> for Line {
    fn from(vector: Row) -> Self {
        Line { vector, ledger: Row::new() }
    }
}

impl Line {
    fn add_multiple(&mut self, factor: &Int, other: &Line) {
        row::add_multiple(&mut self.vector, factor, &other.vector);
        row::add_multiple(&mut self.ledger, factor, &other.ledger);
    }

    fn combination(s: &Int, a: &Line, t: &Int, b: &Line) -> Line {
        Line {
            vector: row::combination(s, &a.vector, t, &b.vector),
            ledger: row::combination(s, &a.ledger, t, &b.ledger),
        }
    }

    fn pivot(&self) -> &Int {
        &self.vector[0].1
    }
}

#[derive(Default)]
pub(crate) struct Lattice {
    /// The basis, by the position of each vector's first entry, which is positive.
    basis: BTreeMap<u32, Line>,
}

/// A Hermite basis, and the ledgers of the lines that became zero.
type Reduced = (Vec<Line>, Vec<Row>);

impl Lattice {
    /// Adds all the lines to an empty lattice.
    pub(crate) fn echelon(
        lines: impl ExactSizeIterator<Item = Line>,
        control: &Control,
    ) -> Result<Reduced, Stop> {
        Ok(Self::echelon_within(lines, usize::MAX, control)?.expect("it never gives up"))
    }

    /// The same, but gives up once the bytes of big entries in the basis, summed over the
    /// insertions, exceed `patience`.
    pub(crate) fn echelon_within(
        lines: impl ExactSizeIterator<Item = Line>,
        patience: usize,
        control: &Control,
    ) -> Result<Option<Reduced>, Stop> {
        /// Measuring the basis takes a pass over it, so it is done once in this many insertions.
        const MEASURE_EVERY: usize = 16;

        let mut meter = Meter::new(control);
        let (mut lattice, mut kernel) = (Lattice::default(), Vec::new());
        let (mut kernel_bytes, mut work, total) = (0, 0_usize, lines.len());
        for (index, line) in lines.enumerate() {
            if work > patience {
                return Ok(None);
            }
            control.check()?;
            if let Some(ledger) = lattice.insert(line) {
                kernel_bytes += row::bytes(&ledger);
                kernel.push(ledger);
            }
            if (index + 1) % MEASURE_EVERY == 0 {
                meter.hold(lattice.bytes() + kernel_bytes)?;
                meter.report("Hermite form: rows", index, total);
                let digits = lattice.basis.values().map(|line| row::digit_bytes(&line.vector));
                work = work.saturating_add(MEASURE_EVERY * digits.sum::<usize>());
            }
        }
        Ok(Some((lattice.into_basis().collect(), kernel)))
    }

    pub(crate) fn rank(&self) -> usize {
        self.basis.len()
    }

    pub(crate) fn into_basis(self) -> impl Iterator<Item = Line> {
        self.basis.into_values()
    }

    /// Roughly the bytes that the basis takes.
    fn bytes(&self) -> usize {
        let rows = self.basis.values().flat_map(|line| [&line.vector, &line.ledger]);
        rows.map(|row| row::bytes(row)).sum()
    }

    /// Replaces `line` by the canonical member of its coset.
    #[inline]
    pub(crate) fn reduce(&self, line: &mut Line) {
        self.reduce_from(line, 0);
    }

    fn reduce_from(&self, line: &mut Line, mut index: usize) {
        while let Some(&(position, ref value)) = line.vector.get(index) {
            if let Some(base) = self.basis.get(&position) {
                let factor = value.quotient(base.pivot()).negated();
                line.add_multiple(&factor, base);
            }
            let survived = line.vector.get(index).is_some_and(|entry| entry.0 == position);
            index += usize::from(survived);
        }
    }

    /// Adds a vector. If the rank stays, returns the ledger of a combination that is zero.
    pub(crate) fn insert(&mut self, mut line: Line) -> Option<Row> {
        let mut changed = Vec::new();
        let vanished = loop {
            let Some(&(position, ref value)) = line.vector.first() else {
                break Some(line.ledger);
            };
            let Some(base) = self.basis.get_mut(&position) else {
                if value.is_negative() {
                    row::negate(&mut line.vector);
                    row::negate(&mut line.ledger);
                }
                changed.push(position);
                self.basis.insert(position, line);
                break None;
            };
            if base.pivot().divides(value) {
                let factor = value.quotient(base.pivot()).negated();
                line.add_multiple(&factor, base);
            } else {
                let (gcd, s, t) = base.pivot().bezout(value);
                let (u, v) = (value.quotient(&gcd).negated(), base.pivot().quotient(&gcd));
                let rest = Line::combination(&u, base, &v, &line);
                *base = Line::combination(&s, base, &t, &line);
                line = rest;
                changed.push(position);
            }
        };
        self.restore(&changed);
        vanished
    }

    /// Reduces, from the bottom up, each basis vector that meets one of the changed pivots.
    fn restore(&mut self, changed: &[u32]) {
        let Some(&last) = changed.last() else { return };
        let meets = |line: &Line| changed.iter().any(|&at| row::find(&line.vector, at).is_some());
        let stale = self.basis.range(..=last).rev().filter(|(_, line)| meets(line));
        for position in stale.map(|(&position, _)| position).collect::<Vec<_>>() {
            let mut line = std::mem::take(self.basis.entry(position).or_default());
            self.reduce_from(&mut line, 1);
            self.basis.insert(position, line);
        }
    }
}
