//! The values of the tails, as combinations of the unknown ones, and the relations among those.

use cosetta_control::{Control, Reservation, Ticker};

use crate::int::{Int, Step};
use crate::linear::{Echelon, Row, Scalars, Sum};
use crate::pool::Pool;

pub(super) struct Tails<I, S: Scalars<I>> {
    pub(super) relations: Echelon<I, S>,
    /// By tail; `None` until derived. The first tails are the unknowns, one to a column.
    values: Vec<Option<Row<I, S>>>,
    /// The blocks in all values.
    size: usize,
    sums: Pool<Sum<I, S>>,
    control: Control,
    room: Reservation,
    ticker: Ticker,
}

impl<I: Int, S: Scalars<I>> Tails<I, S> {
    pub(super) fn new(scalars: S, unknowns: usize, count: usize, control: &Control) -> Step<Self> {
        let relations = Echelon::new(scalars, unknowns);
        let values =
            (0..count).map(|tail| (tail < unknowns).then(|| relations.unit(tail))).collect();
        let (room, ticker) = (control.reserve(0)?, control.ticker());
        Ok(Self {
            relations,
            values,
            size: unknowns,
            sums: Pool::new(),
            control: control.clone(),
            room,
            ticker,
        })
    }

    /// Does every task, on all threads, lending each an empty sum.
    pub(super) fn map<T: Sync, R: Send>(
        &self,
        tasks: &[T],
        work: impl Fn(&mut Sum<I, S>, &T) -> Step<R> + Sync,
    ) -> Step<Vec<R>> {
        self.sums.map(tasks, &self.control, || Ok(self.relations.zero()), work)
    }

    /// The value of a product of tails, as a remainder.
    pub(super) fn value(&self, sum: &mut Sum<I, S>, product: &[(usize, I)]) -> Step<Row<I, S>> {
        product.iter().try_for_each(|(tail, times)| self.add(sum, *tail, times))?;
        self.relations.remainder(sum)
    }

    /// The value of `tail` that makes a product trivial, where it occurs once or as its inverse.
    pub(super) fn solve(
        &self,
        sum: &mut Sum<I, S>,
        tail: usize,
        product: &[(usize, I)],
    ) -> Step<Row<I, S>> {
        let own = product.iter().find(|term| term.0 == tail && (term.1.is(1) || term.1.is(-1)));
        let sign = own.expect("the overlap uses the tail once").1.negated()?;
        for (other, times) in product.iter().filter(|term| term.0 != tail) {
            self.add(sum, *other, &times.times(&sign)?)?;
        }
        self.relations.remainder(sum)
    }

    #[inline]
    fn add(&self, sum: &mut Sum<I, S>, tail: usize, times: &I) -> Step {
        let value = self.values[tail].as_ref().expect("tails are derived before they are used");
        if value.is_empty() { Ok(()) } else { self.relations.add(sum, value, times) }
    }

    pub(super) fn set(&mut self, tail: usize, value: Row<I, S>) -> Step {
        self.size += value.len();
        self.size -= self.values[tail].replace(value).map_or(0, |old| old.len());
        self.account(1)
    }

    /// Makes these values trivial, and says whether any was not.
    pub(super) fn kill(&mut self, rows: &[Row<I, S>]) -> Step<bool> {
        if rows.iter().all(Vec::is_empty) {
            return Ok(false);
        }
        let mut sum = self.relations.zero();
        for row in rows.iter().filter(|row| !row.is_empty()) {
            self.relations.add(&mut sum, row, &I::of(1))?;
            self.relations.insert(&mut sum)?;
            self.account(row.len() * row.len())?;
        }
        let ticker = &mut self.ticker;
        self.relations.back_substitute(&mut sum, |blocks| Ok(ticker.tick(blocks * blocks)?))?;
        self.account(1)?;
        Ok(true)
    }

    /// Reduces the value of a tail by the relations found since, and returns it.
    pub(super) fn refresh(&mut self, sum: &mut Sum<I, S>, tail: usize) -> Step<&Row<I, S>> {
        if self.values[tail].as_ref().is_some_and(|value| !value.is_empty()) {
            let value = self.value(sum, &[(tail, I::of(1))])?;
            self.account(value.len())?;
            self.set(tail, value)?;
        }
        Ok(self.values[tail].as_ref().expect("every tail has been derived"))
    }

    /// Counts steps of work, and the memory now in use, against the budget.
    fn account(&mut self, steps: usize) -> Step {
        let bytes = ((self.size + self.relations.size()) * size_of::<(u32, S::Block)>()) as u64;
        if bytes > self.room.bytes() {
            self.room.resize(bytes + bytes / 16)?;
        }
        Ok(self.ticker.tick(steps)?)
    }
}
