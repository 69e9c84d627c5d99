//! What one thread needs in order to collect: spare elements, the count of tails, and a cache of
//! derived relations.

use std::sync::Arc;

use cosetta_control::{Control, Reservation, Ticker};
use hashbrown::HashMap;

use super::Rules;
use crate::bits::Bits;
use crate::int::{Int, Residues, Step, Terms};

/// A normal word times a product of tails.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tailed<I> {
    pub(crate) word: Terms<I>,
    pub(crate) tails: Terms<I>,
}

impl<I> Tailed<I> {
    /// The tails of an element that is known to be trivial without them.
    pub(crate) fn into_tails(self) -> Terms<I> {
        assert!(self.word.is_empty(), "the last class satisfies the relators and the law");
        self.tails
    }
}

/// An exponent vector. In the abelian part, exponents stay unreduced until they are read.
pub(crate) struct Element<I> {
    pub(super) exponents: Vec<I>,
    /// Contains every generator whose exponent is not zero.
    pub(super) support: Bits,
}

impl<I: Int> Element<I> {
    pub(super) fn identity(generators: usize) -> Self {
        Self { exponents: vec![I::default(); generators], support: Bits::new(generators) }
    }

    #[inline]
    pub(super) fn add(&mut self, generator: usize, exponent: &I) -> Step {
        let entry = &mut self.exponents[generator];
        *entry = entry.plus(exponent)?;
        self.support.insert(generator);
        Ok(())
    }

    /// Multiplies by a power of a word in the abelian part.
    #[inline]
    pub(super) fn add_multiple(&mut self, word: &[(usize, I)], factor: &I) -> Step {
        let exponents = self.exponents.as_mut_slice();
        for (generator, exponent) in word {
            exponents[*generator] = exponents[*generator].plus(&exponent.times(factor)?)?;
            self.support.insert(*generator);
        }
        Ok(())
    }

    /// Subtracts the exponents of `other`, which becomes the identity.
    pub(super) fn subtract(&mut self, other: &mut Self) -> Step {
        let Self { exponents, support } = self;
        other.support.drain(|generator| {
            let exponent = std::mem::take(&mut other.exponents[generator]);
            exponents[generator] = exponents[generator].plus(&exponent.negated()?)?;
            support.set(generator, !exponents[generator].is(0));
            Ok(())
        })
    }

    #[inline]
    pub(super) fn take(&mut self, generator: usize) -> I {
        self.support.remove(generator);
        std::mem::take(&mut self.exponents[generator])
    }
}

/// The tails used so far. Nested computations own successive parts of one log.
pub(super) struct TailLog<I> {
    pub(super) entries: Terms<I>,
    /// Where the part of the innermost computation begins.
    pub(super) start: usize,
    /// Zero between merges.
    totals: Vec<I>,
}

impl<I: Int> TailLog<I> {
    #[inline]
    pub(super) fn count(&mut self, tail: Option<u32>, times: I) {
        if let Some(tail) = tail {
            self.entries.push((tail as usize, times));
        }
    }

    #[inline]
    pub(super) fn count_all(&mut self, tails: &[(usize, I)], times: &I) -> Step {
        for (tail, count) in tails {
            self.entries.push((*tail, count.times(times)?));
        }
        Ok(())
    }

    /// Inverts the tails of the innermost computation.
    pub(super) fn negate(&mut self) -> Step {
        for (_, count) in &mut self.entries[self.start..] {
            *count = count.negated()?;
        }
        Ok(())
    }

    /// Whether merging would at least halve the innermost part.
    #[inline]
    pub(super) fn is_long(&self) -> bool {
        const ALWAYS_SHORT: usize = 1 << 14;
        self.entries.len() - self.start > ALWAYS_SHORT + 2 * self.totals.len()
    }

    /// Leaves at most one entry for each tail in the innermost part.
    pub(super) fn merge(&mut self, exponent: Option<&Residues<I>>) -> Step {
        for (tail, count) in &self.entries[self.start..] {
            self.totals[*tail] = self.totals[*tail].plus(count)?;
        }
        let mut kept = self.start;
        for at in self.start..self.entries.len() {
            let tail = self.entries[at].0;
            let mut total = std::mem::take(&mut self.totals[tail]);
            if let Some(exponent) = exponent {
                total = exponent.split(&total)?.1;
            }
            let counts = !total.is(0);
            self.entries[kept] = (tail, total);
            kept += usize::from(counts);
        }
        self.entries.truncate(kept);
        Ok(())
    }
}

/// A relation derived from the rules, by its left side.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Derived<I> {
    /// The inverse of the right side of a power relation.
    InversePower(usize),
    /// Generator `j` to the power `s`, conjugated by generator `i` to the power `t`.
    Conjugate { j: usize, s: I, i: usize, t: I },
}

/// Derived relations. Forgetting them changes no result.
pub(super) struct Cache<I> {
    pub(super) known: HashMap<Derived<I>, Arc<Tailed<I>>>,
    bytes: u64,
    room: Reservation,
}

impl<I: Int> Cache<I> {
    pub(super) fn insert(&mut self, key: Derived<I>, value: Tailed<I>) -> Step<Arc<Tailed<I>>> {
        const MOST_BYTES: u64 = 1 << 29;
        const BYTES_PER_ENTRY: usize = 192;
        if self.bytes > MOST_BYTES {
            self.known.clear();
            self.bytes = 0;
        }
        let terms = value.word.capacity() + value.tails.capacity();
        self.bytes += (BYTES_PER_ENTRY + terms * size_of::<(usize, I)>()) as u64;
        if self.bytes > self.room.bytes() {
            self.room.resize(self.bytes + self.bytes / 4)?;
        }
        let value = Arc::new(value);
        self.known.insert(key, value.clone());
        Ok(value)
    }
}

pub(crate) struct Workspace<I> {
    pub(super) spare: Vec<Element<I>>,
    /// Syllables lifted out of an element, to be multiplied back once conjugated.
    pub(super) lifted: Terms<I>,
    pub(super) log: TailLog<I>,
    pub(super) cache: Cache<I>,
    pub(super) ticker: Ticker,
    _room: Reservation,
}

impl<I: Int> Workspace<I> {
    /// A workspace for these rules, and for any that follow from them.
    pub(crate) fn new(rules: &Rules<I>, control: &Control) -> Step<Self> {
        let room = control.reserve((rules.tail_count * size_of::<I>()) as u64)?;
        let totals = vec![I::default(); rules.tail_count];
        Ok(Self {
            spare: Vec::new(),
            lifted: Vec::new(),
            log: TailLog { entries: Vec::new(), start: 0, totals },
            cache: Cache { known: HashMap::new(), bytes: 0, room: control.reserve(0)? },
            ticker: control.ticker(),
            _room: room,
        })
    }
}
