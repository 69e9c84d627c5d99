//! The work and memory of one construction.
//!
//! Automata that are built from too few word differences can be far larger than the true ones, so
//! each construction has an allowance of work, and is given up when that is spent.

use cosetta_control::{Control, Reservation, Stop, Ticker};

/// Why a construction was given up.
#[derive(Clone, Debug)]
pub(crate) enum Halt {
    Stop(Stop),
    /// The allowance of work is spent.
    Spent,
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl Halt {
    /// The reason, for a construction whose allowance had no end.
    pub(crate) fn into_stop(self) -> Stop {
        match self {
            Self::Stop(stop) => stop,
            Self::Spent => too_large(),
        }
    }
}

pub(crate) fn too_large() -> Stop {
    Stop::Size("an automaton passed the largest size that can be numbered".into())
}

#[derive(Debug)]
pub(crate) struct Meter {
    pub(crate) control: Control,
    ticker: Ticker,
    allowance: u64,
    pub(crate) work: u64,
}

impl Meter {
    pub(crate) fn new(allowance: u64, control: &Control) -> Self {
        Self { control: control.clone(), ticker: control.ticker(), allowance, work: 0 }
    }

    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Halt> {
        self.work += work as u64;
        if self.work > self.allowance {
            return Err(Halt::Spent);
        }
        Ok(self.ticker.tick(work)?)
    }

    /// Takes work from the allowance that is counted elsewhere.
    pub(crate) fn deduct(&mut self, work: u64) -> Result<(), Halt> {
        self.allowance = self.allowance.saturating_sub(work);
        self.spend(0)
    }

    pub(crate) fn room(&self, bytes: usize) -> Result<Room, Halt> {
        Ok(Room(self.control.reserve(bytes as u64)?))
    }

    /// Does two jobs side by side, each with what is left of the allowance, and counts both.
    pub(crate) fn join<A: Send, B: Send>(
        &mut self,
        one: impl FnOnce(&mut Self) -> Result<A, Halt> + Send,
        other: impl FnOnce(&mut Self) -> Result<B, Halt> + Send,
    ) -> Result<(A, B), Halt> {
        let part = || Self::new(self.allowance.saturating_sub(self.work), &self.control);
        let (mut first, mut second) = (part(), part());
        let (one, other) = rayon::join(|| one(&mut first), || other(&mut second));
        self.work += first.work + second.work;
        Ok((one?, other?))
    }
}

/// Memory for arrays that double as they grow.
#[derive(Debug)]
pub(crate) struct Room(Reservation);

impl Room {
    /// Keeps room for the next doubling of arrays that now hold `bytes`.
    #[inline]
    pub(crate) fn cover(&mut self, bytes: usize) -> Result<(), Halt> {
        if 2 * bytes as u64 > self.0.bytes() {
            self.0.resize(9 * bytes as u64 / 4 + 1024)?;
        }
        Ok(())
    }

    pub(crate) fn resize(&mut self, bytes: usize) -> Result<(), Halt> {
        Ok(self.0.resize(bytes as u64)?)
    }
}
