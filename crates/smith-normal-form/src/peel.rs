//! Shrinks a large relation matrix of a group that needs few generators, in one pass.
//!
//! A relation in which one generator is still unknown, with coefficient 1 or -1, defines it. When
//! no such relation is left, the first unknown generator is declared primary. Every generator
//! thus becomes a short vector over the primaries, and the unused relations span a lattice of
//! relations among those. This is the abelian form of the reduced Reidemeister-Schreier method
//! (Holt, Eick and O'Brien, *Handbook of Computational Group Theory*, section 5.3).
//!
//! Vectors are reduced by the lattice found so far, so they stay short and small. There is no
//! fill: the cost is the number of entries times the length of the vectors. If they grow long
//! the attempt is dropped, and elimination takes the matrix as it was.

use crate::int::Int;
use crate::lattice::{Lattice, Line};
use crate::matrix::Matrix;
use crate::meter::Meter;
use crate::row::{self, Entry, Row};
use cosetta_control::{Control, Stop};
use std::collections::VecDeque;
use std::ops::Range;

/// Below this many generators elimination is quick anyway.
pub(crate) const LEAST_COLUMNS: usize = 4000;
/// The most primaries; each one costs a pass over the lattice.
const MOST_PRIMARIES: u32 = 4096;
/// The most primaries beyond the rank of the lattice.
const MOST_FREE: usize = 48;
/// The size of the longest vector, in bits.
const MOST_BITS: usize = 1 << 14;

/// The same group and elements over fewer generators.
pub(crate) struct Peeled {
    pub relations: Matrix,
    pub elements: Matrix,
}

/// Rewrites `relations` and `elements` over few generators, if that proves easy.
pub(crate) fn peel(
    relations: &Matrix,
    elements: &Matrix,
    control: &Control,
) -> Result<Option<Peeled>, Stop> {
    /// Bytes of bookkeeping for each row and column.
    const LINE_BYTES: usize = 32;
    /// The budget is consulted once in this many relations.
    const CHECK_EVERY: usize = 1024;

    let (height, width) = (relations.row_count(), relations.column_count());
    if width > height + MOST_FREE {
        return Ok(None);
    }
    let fixed_bytes = (height + width) * LINE_BYTES + relations.entry_count() * size_of::<u32>();
    let mut meter = Meter::new(control);
    meter.hold(fixed_bytes)?;
    let mut state = Peeling::new(relations);
    let (mut first_unknown, mut steps) = (0, 0);
    loop {
        while let Some(row) = state.ready.pop_front() {
            if !state.use_relation(row as usize) {
                return Ok(None);
            }
            steps += 1;
            if steps % CHECK_EVERY == 0 {
                control.check()?;
                meter.hold(fixed_bytes + row::bytes(&state.arena))?;
                meter.report("propagation: generators", state.known, width);
            }
        }
        let Some(column) = (first_unknown..width).find(|&at| state.values[at].is_none()) else {
            return Ok(Some(state.finish(elements)));
        };
        first_unknown = column;
        if !state.declare_primary(column) {
            return Ok(None);
        }
    }
}

/// The rows that meet each column.
struct Holders {
    starts: Vec<usize>,
    rows: Vec<u32>,
}

impl Holders {
    fn new(matrix: &Matrix) -> Self {
        let mut starts = vec![0; matrix.column_count() + 1];
        for (column, _) in matrix.sparse_rows().flatten() {
            starts[*column as usize] += 1;
        }
        for column in 1..starts.len() {
            starts[column] += starts[column - 1];
        }
        let mut rows = vec![0; matrix.entry_count()];
        for index in (0..matrix.row_count()).rev() {
            for (column, _) in matrix.sparse_row(index) {
                starts[*column as usize] -= 1;
                rows[starts[*column as usize]] = index as u32;
            }
        }
        Holders { starts, rows }
    }

    fn of(&self, column: usize) -> &[u32] {
        &self.rows[self.starts[column]..self.starts[column + 1]]
    }
}

struct Peeling<'a> {
    relations: &'a Matrix,
    holders: Holders,
    /// For each relation, how many of its generators are unknown.
    unknown: Vec<u32>,
    used: Vec<bool>,
    /// Relations with at most one unknown generator.
    ready: VecDeque<u32>,
    /// For each known generator, where its vector lies in `arena`.
    values: Vec<Option<Range<usize>>>,
    arena: Vec<Entry>,
    known: usize,
    /// Primaries are numbered downwards, so that the lattice eliminates the newest first.
    primaries: u32,
    lattice: Lattice,
    sum: Line,
}

impl<'a> Peeling<'a> {
    fn new(relations: &'a Matrix) -> Self {
        let unknown: Vec<u32> = relations.sparse_rows().map(|row| row.len() as u32).collect();
        Peeling {
            relations,
            holders: Holders::new(relations),
            used: vec![false; unknown.len()],
            ready: (0..unknown.len() as u32).filter(|&row| unknown[row as usize] == 1).collect(),
            unknown,
            values: vec![None; relations.column_count()],
            arena: Vec::new(),
            known: 0,
            primaries: 0,
            lattice: Lattice::default(),
            sum: Line::default(),
        }
    }

    /// Sets `sum` to the reduced value of the known part of `row`, times `sign`.
    fn evaluate(&mut self, row: &[Entry], sign: &Int) {
        self.sum.vector.clear();
        for (column, coefficient) in row {
            if let Some(range) = self.values[*column as usize].clone() {
                let factor = coefficient.times(sign);
                let terms = self.arena[range].iter().map(|(at, value)| (*at, value.times(&factor)));
                self.sum.vector.extend(terms);
            }
        }
        row::normalise_from(&mut self.sum.vector, 0);
        self.lattice.reduce(&mut self.sum);
    }

    /// Returns false if the vectors have outgrown the method.
    fn use_relation(&mut self, index: usize) -> bool {
        if self.used[index] {
            return true;
        }
        let row = self.relations.sparse_row(index);
        let missing = row.iter().find(|entry| self.values[entry.0 as usize].is_none());
        match missing {
            Some((_, coefficient)) if !coefficient.is_unit() => return true,
            Some((_, coefficient)) => self.evaluate(row, &coefficient.negated()),
            None => self.evaluate(row, &Int::ONE),
        }
        self.used[index] = true;
        let size: usize = self.sum.vector.iter().map(|entry| entry.1.bits().max(64)).sum();
        if let Some((column, _)) = missing {
            self.define(*column as usize);
        } else if !self.sum.vector.is_empty() {
            self.lattice.insert(self.sum.clone());
        }
        size <= MOST_BITS
    }

    /// Returns false if there are too many primaries.
    fn declare_primary(&mut self, column: usize) -> bool {
        if self.primaries == MOST_PRIMARIES {
            return false;
        }
        self.primaries += 1;
        self.sum.vector = vec![(MOST_PRIMARIES - self.primaries, Int::ONE)];
        self.define(column);
        self.primaries as usize <= self.lattice.rank() + MOST_FREE
    }

    /// Gives a generator the value `sum`.
    fn define(&mut self, column: usize) {
        let start = self.arena.len();
        self.arena.append(&mut self.sum.vector);
        self.values[column] = Some(start..self.arena.len());
        self.known += 1;
        for &row in self.holders.of(column) {
            let unknown = &mut self.unknown[row as usize];
            *unknown -= 1;
            if *unknown <= 1 {
                self.ready.push_back(row);
            }
        }
    }

    fn finish(mut self, elements: &Matrix) -> Peeled {
        let (width, offset) = (self.primaries as usize, MOST_PRIMARIES - self.primaries);
        let renumber = |row: Row| row.into_iter().map(|(at, value)| (at - offset, value)).collect();
        let values = elements.sparse_rows().map(|element| {
            self.evaluate(element, &Int::ONE);
            renumber(std::mem::take(&mut self.sum.vector))
        });
        let elements = Matrix::from_sparse(width, values);
        let basis = self.lattice.into_basis().map(|line| renumber(line.vector));
        Peeled { relations: Matrix::from_sparse(width, basis), elements }
    }
}
