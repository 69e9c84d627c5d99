//! Diagonal forms, with the operations that lead to them.
//!
//! A matrix is diagonalised by Hermite forms of its rows and of its columns in turn (Kannan and
//! Bachem), which keeps entries polynomial in size. Two or three turns are usual. Pairs of
//! diagonal entries are then replaced by their gcd and lcm until each divides the next.

use crate::hermite::echelon;
use crate::int::Int;
use crate::lattice::Line;
use crate::row::{self, Row};
use cosetta_control::{Control, Stop};
use dashu_int::UBig;

/// A positive diagonal entry with the ledgers of its row and its column.
///
/// Ledgers are empty when the caller does not need the operations.
pub(crate) struct Pivot {
    pub value: Int,
    pub left: Row,
    pub right: Row,
}

impl From<Int> for Pivot {
    fn from(value: Int) -> Self {
        Pivot { value, left: Row::new(), right: Row::new() }
    }
}

/// The finished part of a matrix.
#[derive(Default)]
pub(crate) struct Diagonal {
    pub pivots: Vec<Pivot>,
    /// The ledgers of the rows that are zero.
    pub zero_rows: Vec<Row>,
    /// The ledgers of the columns that are zero.
    pub zero_columns: Vec<Row>,
}

/// The unfinished part of a matrix.
pub(crate) struct Block {
    pub rows: Vec<Line>,
    /// The ledger of each column.
    pub columns: Vec<Row>,
}

impl Block {
    /// The smaller of its dimensions.
    pub(crate) fn side(&self) -> usize {
        self.rows.len().min(self.columns.len())
    }

    fn transposed(self) -> Block {
        let vectors = self.rows.iter().map(|line| line.vector.as_slice());
        let lines = row::transpose(vectors, self.columns.len()).into_iter().zip(self.columns);
        Block {
            rows: lines.map(|(vector, ledger)| Line { vector, ledger }).collect(),
            columns: self.rows.into_iter().map(|line| line.ledger).collect(),
        }
    }
}

impl Diagonal {
    /// Diagonalises `block` and appends it.
    pub(crate) fn absorb(&mut self, mut block: Block, control: &Control) -> Result<(), Stop> {
        loop {
            for zero_lines in [&mut self.zero_rows, &mut self.zero_columns] {
                let (rows, kernel) = echelon(block.rows, control)?;
                zero_lines.extend(kernel);
                block = Block { rows, columns: block.columns }.transposed();
            }
            // The block is now square and triangular.
            if block.rows.iter().all(|line| line.vector.len() == 1) {
                break;
            }
        }
        for (mut line, right) in block.rows.into_iter().zip(block.columns) {
            let value = line.vector.swap_remove(0).1;
            self.pivots.push(Pivot { value, left: line.ledger, right });
        }
        Ok(())
    }

    /// The pivots above 1.
    pub(crate) fn torsion(&self) -> Vec<UBig> {
        self.pivots
            .iter()
            .filter(|pivot| !pivot.value.is_unit())
            .map(|pivot| pivot.value.abs())
            .collect()
    }

    /// Makes each pivot divide the next.
    pub(crate) fn make_chain(&mut self, control: &Control) -> Result<(), Stop> {
        let (mut units, mut others): (Vec<_>, Vec<_>) =
            self.pivots.drain(..).partition(|pivot| pivot.value.is_unit());
        others.sort_by_key(|pivot| pivot.value.magnitude());
        let mut chain: Vec<Pivot> = Vec::new();
        for mut pivot in others {
            control.check()?;
            loop {
                if pivot.value.is_unit() {
                    units.push(pivot);
                    break;
                }
                // The pivot divides all from `place` on; equal values are passed to keep inserts cheap.
                let place = chain.partition_point(|link| {
                    link.value == pivot.value || !pivot.value.divides(&link.value)
                });
                match chain[..place].last_mut() {
                    Some(link) if !link.value.divides(&pivot.value) => {
                        to_gcd_and_lcm(&mut pivot, link)
                    }
                    _ => {
                        chain.insert(place, pivot);
                        break;
                    }
                }
            }
        }
        units.append(&mut chain);
        self.pivots = units;
        Ok(())
    }
}

/// Turns `diag(a, b)` into `diag(gcd, lcm)` by one unimodular operation on each side.
fn to_gcd_and_lcm(a: &mut Pivot, b: &mut Pivot) {
    let (gcd, s, t) = a.value.bezout(&b.value);
    let (a_part, minus_b_part) = (a.value.quotient(&gcd), b.value.quotient(&gcd).negated());
    let lcm = Pivot {
        value: a_part.times(&b.value),
        left: row::combination(&minus_b_part, &a.left, &a_part, &b.left),
        right: row::combination(&t.times(&minus_b_part), &a.right, &s.times(&a_part), &b.right),
    };
    *a = Pivot {
        value: gcd,
        left: row::combination(&s, &a.left, &t, &b.left),
        right: row::combination(&Int::ONE, &a.right, &Int::ONE, &b.right),
    };
    *b = lcm;
}
