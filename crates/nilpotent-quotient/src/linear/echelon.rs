//! An echelon form that grows a row at a time: Gauss's over a field, Hermite's over the integers.
//!
//! Each row has a positive lead in a column of its own. A vector has exactly one remainder, with
//! every entry in a leading column as near to zero as the lead allows, so no result depends on the
//! order in which the rows arrived.

use super::Scalars;
use crate::bits::Bits;
use crate::int::{Int, Residues, Step, Terms};

/// The non-zero blocks with their numbers, ascending.
pub(crate) type Row<I, S> = Vec<(u32, <S as Scalars<I>>::Block)>;

/// A dense vector in which rows are added up. It is zero between uses.
pub(crate) struct Sum<I, S: Scalars<I>> {
    blocks: Vec<S::Wide>,
    touched: Bits,
    finished: Row<I, S>,
}

struct Pivot<I, S: Scalars<I>> {
    /// The remainders modulo the lead.
    lead: Residues<I>,
    row: Row<I, S>,
}

pub(crate) struct Echelon<I, S: Scalars<I>> {
    scalars: S,
    /// By leading column.
    pivots: Vec<Option<Pivot<I, S>>>,
    /// For each block, the lanes that have a pivot.
    leading_lanes: Vec<u64>,
    /// The columns whose lead is not 1.
    survivors: usize,
    /// The blocks in all rows.
    size: usize,
}

/// The lanes after this one.
fn lanes_after(lane: usize) -> u64 {
    u64::MAX << lane << 1
}

impl<I: Int, S: Scalars<I>> Echelon<I, S> {
    pub(crate) fn new(scalars: S, columns: usize) -> Self {
        Self {
            scalars,
            pivots: std::iter::repeat_with(|| None).take(columns).collect(),
            leading_lanes: vec![0; columns.div_ceil(S::LANES)],
            survivors: columns,
            size: 0,
        }
    }

    pub(crate) fn zero(&self) -> Sum<I, S> {
        let blocks = self.leading_lanes.len();
        Sum {
            blocks: vec![S::Wide::default(); blocks],
            touched: Bits::new(blocks),
            finished: Vec::new(),
        }
    }

    pub(crate) fn unit(&self, column: usize) -> Row<I, S> {
        vec![((column / S::LANES) as u32, self.scalars.unit(column % S::LANES))]
    }

    pub(crate) fn lead(&self, column: usize) -> Option<&I> {
        self.pivots[column].as_ref().map(|pivot| &pivot.lead.modulus)
    }

    /// The number of columns that are not combinations of later ones, modulo the rows.
    pub(crate) fn survivors(&self) -> usize {
        self.survivors
    }

    /// The number of blocks in all rows.
    pub(crate) fn size(&self) -> usize {
        self.size
    }

    #[inline(always)]
    pub(crate) fn add(&self, sum: &mut Sum<I, S>, row: &Row<I, S>, times: &I) -> Step {
        let factor = self.scalars.factor(times);
        let Sum { blocks, touched, .. } = sum;
        let blocks = blocks.as_mut_slice();
        for (number, block) in row {
            self.scalars.add(&mut blocks[*number as usize], block, &factor)?;
            touched.insert(*number as usize);
        }
        Ok(())
    }

    /// Takes the remainder out of `sum`.
    pub(crate) fn remainder(&self, sum: &mut Sum<I, S>) -> Step<Row<I, S>> {
        let mut next = 0;
        while let Some(number) = sum.touched.next(next) {
            next = number + 1;
            let mut lanes = self.leading_lanes[number];
            while let Some((lane, value)) = self.scalars.first(&sum.blocks[number], lanes) {
                lanes &= lanes_after(lane);
                if let Some(Pivot { lead, row }) = &self.pivots[number * S::LANES + lane] {
                    let quotient = if lead.modulus.is(1) { value } else { lead.split(&value)?.0 };
                    if !quotient.is(0) {
                        self.add(sum, row, &quotient.negated()?)?;
                    }
                }
            }
            sum.touched.remove(number);
            let block = self.scalars.narrow(std::mem::take(&mut sum.blocks[number]));
            if let Some(block) = block {
                sum.finished.push((number as u32, block));
            }
        }
        // A copy takes one allocation, of the right size.
        let row = sum.finished.clone();
        sum.finished.clear();
        Ok(row)
    }

    /// The remainder of a multiple of a row.
    pub(crate) fn reduce(
        &self,
        sum: &mut Sum<I, S>,
        row: &Row<I, S>,
        times: &I,
    ) -> Step<Row<I, S>> {
        self.add(sum, row, times)?;
        self.remainder(sum)
    }

    /// Takes the vector out of `sum` and adds it to the span.
    pub(crate) fn insert(&mut self, sum: &mut Sum<I, S>) -> Step {
        loop {
            let mut row = self.remainder(sum)?;
            let Some((column, lead)) = self.leading_term(&row)? else { return Ok(()) };
            // Over the integers a row with a larger lead may be there. It goes round again, which
            // is Euclid's algorithm.
            let displaced = self.take_pivot(column);
            let normaliser = self.scalars.normaliser(&lead);
            if !normaliser.is(1) {
                row = self.reduce(sum, &row, &normaliser)?;
            }
            let (_, lead) = self.leading_term(&row)?.expect("a unit multiple of a non-zero row");
            self.put_pivot(column, Pivot { lead: Residues::balanced(lead)?, row });
            match displaced {
                Some(pivot) => self.add(sum, &pivot.row, &I::of(1))?,
                None => return Ok(()),
            }
        }
    }

    /// Reduces each row by the later ones, so that a remainder takes no detours. After each row
    /// it passes its number of blocks to `tick`.
    pub(crate) fn back_substitute(
        &mut self,
        sum: &mut Sum<I, S>,
        mut tick: impl FnMut(usize) -> Step,
    ) -> Step {
        for column in (0..self.pivots.len()).rev() {
            if let Some(Pivot { lead, row }) = self.take_pivot(column) {
                let row = self.reduce(sum, &row, &I::of(1))?;
                let blocks = row.len();
                self.put_pivot(column, Pivot { lead, row });
                tick(blocks)?;
            }
        }
        Ok(())
    }

    fn take_pivot(&mut self, column: usize) -> Option<Pivot<I, S>> {
        let pivot = self.pivots[column].take()?;
        self.leading_lanes[column / S::LANES] &= !(1 << (column % S::LANES));
        self.survivors += usize::from(pivot.lead.modulus.is(1));
        self.size -= pivot.row.len();
        Some(pivot)
    }

    fn put_pivot(&mut self, column: usize, pivot: Pivot<I, S>) {
        self.leading_lanes[column / S::LANES] |= 1 << (column % S::LANES);
        self.survivors -= usize::from(pivot.lead.modulus.is(1));
        self.size += pivot.row.len();
        self.pivots[column] = Some(pivot);
    }

    fn leading_term(&self, row: &Row<I, S>) -> Step<Option<(usize, I)>> {
        Ok(self.terms(&row[..row.len().min(1)])?.into_iter().next())
    }

    /// The non-zero entries with their columns.
    pub(crate) fn terms(&self, row: &[(u32, S::Block)]) -> Step<Terms<I>> {
        let one = self.scalars.factor(&I::of(1));
        let mut terms = Vec::with_capacity(4 * row.len());
        for (number, block) in row {
            let mut wide = S::Wide::default();
            self.scalars.add(&mut wide, block, &one)?;
            let mut lanes = u64::MAX;
            while let Some((lane, value)) = self.scalars.first(&wide, lanes) {
                lanes = lanes_after(lane);
                terms.push((*number as usize * S::LANES + lane, value));
            }
        }
        Ok(terms)
    }
}
