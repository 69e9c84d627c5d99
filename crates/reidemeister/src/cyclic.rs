//! The order of a cyclic subgroup `<w>`, from a modified enumeration whose labels are exponents.
//!
//! Every loop of the complete table says that some power of `w` is 1, and these present `<w>`, so
//! the order is their greatest common divisor. Exponents are reduced by the divisor so far, and
//! are exact at any size.

use std::ops::ControlFlow;

use cosetta_control::{Control, Stop};
use cosetta_word::{Letter, Word};
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::enumeration::Enumeration;
use crate::labelled::Labels;

/// The label `±(FIRST_LARGE + i)` stands for plus or minus large exponent `i`.
const FIRST_LARGE: i64 = 1 << 62;

/// A cyclic subgroup of finite index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CyclicSubgroup {
    index: usize,
    order: Option<UBig>,
}

impl CyclicSubgroup {
    /// The index in the group.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The order of the subgroup, or `None` if it is infinite.
    pub fn order(&self) -> Option<&UBig> {
        self.order.as_ref()
    }
}

/// The index and order of the subgroup that `generator` generates. Returns `None` if the
/// enumeration has not closed when `max_cosets` have been defined in all.
///
/// # Panics
/// If a word uses a generator beyond `rank`.
pub fn cyclic_subgroup(
    rank: usize,
    relators: &[Word],
    generator: &Word,
    max_cosets: u64,
    control: &Control,
) -> Result<Option<CyclicSubgroup>, Stop> {
    let table = CyclicTable::new(rank, relators, generator, &[], max_cosets, control)?;
    Ok(table.as_ref().map(CyclicTable::subgroup))
}

/// The complete table of a cyclic subgroup, whose entries carry exponents of its generator. It
/// gives the subgroup's order, also under further relators.
pub struct CyclicTable {
    enumeration: Enumeration<Exponents>,
}

impl CyclicTable {
    /// As [`cyclic_subgroup`], but it begins with the definitions in `log`, which a faster
    /// enumeration has found to be enough: entry `k` defines coset `k + 1` from an earlier one.
    pub fn new(
        rank: usize,
        relators: &[Word],
        generator: &Word,
        log: &[(u32, Letter)],
        max_cosets: u64,
        control: &Control,
    ) -> Result<Option<Self>, Stop> {
        let labels = Exponents::default();
        let mut enumeration = Enumeration::new(rank, relators, &[(generator, 1)], labels, control)?;
        enumeration.replay(log)?;
        Self::complete(enumeration, generator, max_cosets)
    }

    fn complete(
        mut enumeration: Enumeration<Exponents>,
        generator: &Word,
        max_cosets: u64,
    ) -> Result<Option<Self>, Stop> {
        if !enumeration.run(max_cosets)? {
            return Ok(None);
        }
        enumeration.report_relations()?;
        let (_, mut factors) = enumeration.trace(generator).expect("the table is complete");
        factors.push(-1);
        enumeration.labels.relation(&factors);
        Ok(Some(Self { enumeration }))
    }

    /// As [`Self::new`], for a log that is known to be enough, so that no cap need be chosen.
    pub fn along(
        rank: usize,
        relators: &[Word],
        generator: &Word,
        log: &[(u32, Letter)],
        control: &Control,
    ) -> Result<Option<Self>, Stop> {
        Self::new(rank, relators, generator, log, room_for(log, generator), control)
    }

    /// As [`Self::along`], but it breaks off once the generator's order is bounded by `order`.
    /// That mostly happens before half of the work is done.
    #[doc(hidden)]
    pub fn along_until_order(
        rank: usize,
        relators: &[Word],
        generator: &Word,
        log: &[(u32, Letter)],
        order: &UBig,
        control: &Control,
    ) -> Result<ControlFlow<(), Option<Self>>, Stop> {
        let labels = Exponents { sought: Some(order.clone()), ..Exponents::default() };
        let mut enumeration = Enumeration::new(rank, relators, &[(generator, 1)], labels, control)?;
        enumeration.replay(log)?;
        if enumeration.labels.is_settled() {
            return Ok(ControlFlow::Break(()));
        }
        Self::complete(enumeration, generator, room_for(log, generator)).map(ControlFlow::Continue)
    }

    /// The subgroup's index and order.
    pub fn subgroup(&self) -> CyclicSubgroup {
        let order = Some(self.enumeration.labels.modulus.clone()).filter(|order| !order.is_zero());
        CyclicSubgroup { index: self.enumeration.live(), order }
    }

    /// A multiple of the subgroup's order once `relator` holds too, or 0 if none is known. It is
    /// the order itself if the relator closes at every coset, for then it generates a normal subgroup.
    pub fn order_with(&self, relator: &[Letter]) -> UBig {
        let labels = &self.enumeration.labels;
        let exponent = match self.enumeration.trace(relator) {
            Some((0, factors)) => labels.sum(&factors).unsigned_abs(),
            _ => UBig::ZERO,
        };
        if exponent.is_zero() { labels.modulus.clone() } else { exponent.gcd(&labels.modulus) }
    }
}

/// The loop of the generator is laid down before the log, and takes cosets of its own.
fn room_for(log: &[(u32, Letter)], generator: &Word) -> u64 {
    2 * (log.len() + generator.len()) as u64
}

#[derive(Default)]
struct Exponents {
    /// A multiple of the order; 0 until a relation is found.
    modulus: UBig,
    /// The modulus, if it is not 0 and a small label could hold it.
    small_modulus: Option<i64>,
    /// The modulus that would end the search for relations.
    sought: Option<UBig>,
    large: Vec<IBig>,
    large_bytes: usize,
}

impl Exponents {
    /// The reduced sum, if machine integers are enough for it.
    fn small_sum(&self, terms: &[i64]) -> Option<i64> {
        let is_small = |exponent: &i64| exponent.unsigned_abs() < FIRST_LARGE as u64;
        let add = |sum: i64, term: &i64| sum.checked_add(*Some(term).filter(|x| is_small(x))?);
        let sum = terms.iter().try_fold(0, add).filter(is_small)?;
        Some(match self.small_modulus {
            Some(modulus) if sum.abs() >= modulus => sum % modulus,
            _ => sum,
        })
    }

    fn sum(&self, terms: &[i64]) -> IBig {
        let value = |&term: &i64| match usize::try_from(term.abs() - FIRST_LARGE) {
            Ok(place) => &self.large[place] * term.signum(),
            Err(_) => IBig::from(term),
        };
        let sum: IBig = terms.iter().map(value).sum();
        if self.modulus.is_zero() { sum } else { sum % self.modulus.as_ibig() }
    }
}

impl Labels for Exponents {
    type Label = i64;

    fn identity() -> i64 {
        0
    }

    fn inverse(label: i64) -> i64 {
        -label
    }

    fn product(&mut self, factors: &[i64]) -> Result<i64, Stop> {
        if let Some(sum) = self.small_sum(factors) {
            return Ok(sum);
        }
        let sum = self.sum(factors);
        if let Ok(small) = i64::try_from(&sum)
            && small.unsigned_abs() < FIRST_LARGE as u64
        {
            return Ok(small);
        }
        self.large_bytes += 2 * size_of::<IBig>() + sum.bit_len() / 8;
        self.large.push(sum);
        Ok(FIRST_LARGE + self.large.len() as i64 - 1)
    }

    fn weight(&self, label: i64) -> u64 {
        u64::from(label.unsigned_abs() >= FIRST_LARGE as u64)
    }

    fn relation(&mut self, factors: &[i64]) {
        if self.small_sum(factors) == Some(0) {
            return;
        }
        let exponent = self.sum(factors).unsigned_abs();
        if !exponent.is_zero() {
            self.modulus = exponent.gcd(&self.modulus);
            self.small_modulus = i64::try_from(&self.modulus).ok();
        }
    }

    fn wants_relations(&self) -> bool {
        self.sought.is_some() || self.small_modulus.is_none() && !self.large.is_empty()
    }

    fn is_settled(&self) -> bool {
        self.sought.as_ref() == Some(&self.modulus)
    }

    fn bytes(&self) -> usize {
        self.large_bytes
    }
}
